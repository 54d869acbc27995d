"""The rule for Tab: whatever the plain shell does with a line, ours does the same or opens the menu.

Each seeded line is typed into both shells. The menu is replaced by a stand-in that notes its matches and cancels.
TAB_LINES=500 runs more lines than the usual few.
"""

import os
import random
import re
import select
import shutil
import subprocess
import time
from contextlib import closing
from pathlib import Path

import pytest
from support.pty import PATIENCE, Pty

LINES = int(os.environ.get("TAB_LINES", "25"))
COMPLETERS = "/usr/share/bash-completion/bash_completion"
FILES = [
    *("Makefile", "main.c", "main.o", "report", "report.bak", "my file", "my other", "it's", "a=b", "x:y", ".hidden"),
    *("src/left.c", "src/right.c", "src/lib/one", "docs/Guide.md", "empty/", "a.tar", "é.txt"),
]
COMMANDS = ["cat", "ls -l", "cd", "show", "tool", "ll", "tar xf", "git", "sudo cat", "A=1 cat", "true | cat", "./src/x"]
WORDS = [
    *("Makefile", "main.c", "report.bak", "my\\ file", '"my other"', "'my file'", "it\\'s", "a=b", "x:y", ".hidden"),
    *("src/left.c", "src/lib/one", "./docs/Guide.md", "empty/", "link/right.c", "src/*.c", "*.tar", "é.txt", "nothing"),
    *("$MINE_A", "${MINE_B}", "$DIR/left.c", '"$DIR/lib"', "~/notes", "~root", "> report", "2>src/left.c", "<main.c"),
    *("--color=auto", "--file=src/left.c", "alpha", "alps", "checkout", "$(mine-b)", "; mine-a", "&& echo src/lib"),
]
WHOLE_LINES = ["FOO=src/left.c", "FOO=report cat", "mine-a report", "printf x", "./src/lib/one", "echo `mine-b`"]
WHOLE_LINES += ["if true; then mine-a x", "A=1 mine-a x", "(mine-a x", "{ mine-a x", "! mine-a x", "cat $(cat src/l"]

BASH = r"""
PS1='> ' MINE_A=1 MINE_B=2 DIR=src FIGNORE=.o
mine-a() { :; }; mine-b() { :; }
alias ll='ls -l' git='LANG=C git'
complete -W 'alpha alps beta' show
_tool() { COMPREPLY=($(compgen -W 'alpha alps --color= --file=' -- "$2")); }; complete -o default -F _tool tool
bind 'set completion-display-width 0'; bind 'set page-completions off'; bind 'set completion-query-items -1'
report() { printf '\n@@%s %s@@\n' "$READLINE_POINT" "$READLINE_LINE"; }; bind -x '"\C-o": report'
state() { declare -p; set -o; shopt; trap; echo "$!"; bind -psvX; complete -p | sort; }
"""
FISH = r"""
set fish_autosuggestion_enabled 0; function fish_prompt; echo -n '> '; end; function fish_greeting; end
set MINE_A 1; set MINE_B 2; set DIR src
function mine-a; end; function mine-b; end; alias ll='ls -l'
complete -c show -f -a 'alpha alps beta'; complete -c tool -l color -x -a 'auto always'; complete -c tool -l file -r
bind \co 'printf "\n@@%s %s@@\n" (commandline -C) "$(commandline)"'
bind \cg 'commandline -f cancel; commandline ""'
"""
STAND_INS = {
    "bash": r"""_menuapp_run() { tr '\0' '\n' > ~/menu; printf 'line\n\n.'; }""",
    "fish": r"function __menuapp_run; echo > ~/menu; printf 'words\n\n\n'; end",
}
CHANGING = (
    r"_menuapp|_minimal ll|declare -\S+ (_|BASH\w*|\w*RANDOM|\w*SECONDS|EPOCH\w*|HISTCMD|LINENO|PPID|PIPESTATUS)\b"
)


class Shell:
    def __init__(self, name, script):
        self.name = name
        rc = Path.home() / f"rc{len(script)}"
        rc.write_text(script + "\necho started\n")
        # fish 4 would wait for the terminal's answers, which nothing gives here.
        commands = {"bash": f"bash --rcfile {rc}", "fish": f"fish --features no-query-term -C 'source {rc}'"}
        self.pty = Pty(f"exec {commands[name]}", size=(200, 50))
        self._read_until(r"started(?s:.*)> ")

    def close(self):
        self.pty.close()

    def _read_until(self, pattern):
        """Without the emulator, which would be slow on a long listing."""
        text, deadline = "", time.monotonic() + PATIENCE
        while not re.search(pattern, text):
            assert time.monotonic() < deadline, text
            if select.select([self.pty.master], [], [], 0.1)[0]:
                text += os.read(self.pty.master, 1 << 16).decode(errors="replace")
        return text

    def tab(self, line, cursor, presses):
        """Return the cursor and the line afterwards, and the names that were listed."""
        emptied = "\x05\x15" if self.name == "bash" else "\x07"
        self.pty.send(emptied + line + "\x02" * (len(line) - cursor) + "\t" * presses + "\x0f")
        text = re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]|\a", "", self._read_until(r"@@\d+ .*@@\r"))
        listed = [row.strip() for row in text.split("\r\n")[1:] if "> " not in row and "@@" not in row]
        return re.search(r"@@(\d+ .*)@@", text)[1], names(listed)

    def state(self):
        self.pty.send("\x05\x15state > ~/state; echo SAVED | tr A-Z a-z\r")
        self._read_until(r"saved(?s:.*)> ")
        return {line for line in (Path.home() / "state").read_text().split("\n") if not re.search(CHANGING, line)}


def names(listed):
    return {each.strip().rstrip("/").rpartition("/")[2] for each in listed if "menu" not in each} - {""}


def seeded_lines(seed):
    """Give lines with a cursor. Half of them end at the cursor, as while typing."""
    chance = random.Random(seed)
    for _ in range(LINES):
        line = " ".join([chance.choice(COMMANDS), *chance.choices(WORDS, k=chance.randint(1, 2))])
        line = chance.choice(WHOLE_LINES) if chance.random() < 0.15 else line
        cursor = chance.randint(max(len(line) - 14, 2), len(line))
        yield line[:cursor] if chance.random() < 0.6 else line, cursor


def pair(name, script):
    loading = 'eval "$(menuapp shell bash --tab)"' if name == "bash" else "menuapp shell fish --tab | source"
    return closing(Shell(name, script)), closing(Shell(name, f"{script}\n{loading}\n{STAND_INS[name]}"))


def took_menu():
    """Return the names that the menu was given since the last call, or None if it was not opened."""
    path = Path.home() / "menu"
    if not path.exists():
        return None
    listed = names(path.read_text().split("\n"))
    path.unlink()
    return listed


@pytest.fixture(autouse=True)
def files(home):
    subprocess.run(["mkdir", "-p", "src/lib", "docs", "empty", home / ".local/share/fish/generated_completions"])
    for name in (*FILES, home / "notes"):
        Path(name).touch()
    os.symlink("src", "link")


@pytest.mark.parametrize("completers", ["", COMPLETERS], ids=["alone", "bash-completion"])
def test_bash(completers):
    if completers and not os.path.exists(completers):
        pytest.skip("needs bash-completion")
    first, second = pair("bash", f". {completers}\n{BASH}" if completers else BASH)
    differences = []
    with first as plain, second as ours:
        plain_before, ours_before = plain.state(), ours.state()
        for line, cursor in seeded_lines(len(completers)):
            for presses in (1, 2):
                got, menu = ours.tab(line, cursor, presses), took_menu()
                wanted = plain.tab(line, cursor, presses)
                if menu is not None and got[0] == f"{cursor} {line}" != wanted[0] and "\\$" in wanted[0]:
                    continue  # bash-completion escapes the variable in "$DIR/, and so spoils the word
                if menu is not None:
                    got, wanted = (got[0], menu), (wanted[0], plain.tab(line, cursor, presses + 1)[1])
                if got != wanted:
                    differences.append((line[:cursor] + "▌" + line[cursor:], got[0], wanted[0], got[1] ^ wanted[1]))
        assert not differences, "\n".join(map(str, differences))
        assert ours.state() ^ ours_before == plain.state() ^ plain_before


def seeded_names():
    """Make files and options whose names differ in case or contain one another. Give lines that begin them."""
    chance = random.Random(0)
    words = sorted({"".join(chance.choices("abcAB", k=chance.randint(3, 5))) for _ in range(30)})
    Path("mixed").mkdir()
    for word in words:
        Path("mixed", word).touch()
    script = "".join(f"complete -c mixed -l {word}\n" for word in words)

    beginnings = ["cat mixed/", "cat 'mixed/", "cat a=mixed/", "mixed --"]
    lines = [chance.choice(beginnings) + chance.choice(words)[: chance.randint(1, 3)] for _ in range(LINES)]
    lines = [line.lower() if chance.random() < 0.5 else line for line in lines]
    return script, [(line, len(line)) for line in lines]


@pytest.mark.skipif(not shutil.which("fish"), reason="needs fish")
def test_fish():
    script, mixed_lines = seeded_names()
    first, second = pair("fish", FISH + script)
    differences = []
    with first as plain, second as ours:
        for line, cursor in (*seeded_lines(0), *mixed_lines):
            got, wanted = ours.tab(line, cursor, 1)[0], plain.tab(line, cursor, 1)[0]
            if got != wanted:
                differences.append((line[:cursor] + "▌" + line[cursor:], got, wanted))
    assert not differences, "\n".join(map(str, differences))
