"""`menuapp shell --tab`, in the real shells."""

import os
import shutil
import subprocess
import termios
from pathlib import Path

import pytest
from support.shells import at_prompt

COMPLETERS = "/usr/share/bash-completion/bash_completion"
WORDS = {"bash": "complete -W 'alpha alps beta' show", "fish": "complete -c show -f -a 'alpha alps beta'"}
both_shells = pytest.mark.parametrize("name", [name for name in WORDS if shutil.which(name)])


def make(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()


def menu(pty, keys, marked):
    pty.send(keys)
    pty.wait_for(lambda: pty.reversed_text.startswith(marked))


def ends(pty, keys, line):
    """The menu is gone, and nothing but the line is left."""
    pty.send(keys)
    pty.wait_for(lambda: pty.text == f"ready\n> {line}".strip())


@both_shells
def test_the_menu_opens_under_the_line_and_enter_only_accepts(start, name):
    pty = start(name, "--tab", WORDS[name])
    menu(pty, "show alp\t", "alpha")
    pty.wait_for(lambda: pty.text == "ready\n> show alp\nalpha  alps")
    ends(pty, "\t\rtyped on", "show alps typed on")


@both_shells
@pytest.mark.parametrize("key", ["\x1b", "\x07", "\x03"])
def test_cancelling_in_the_middle_of_a_line_leaves_it(start, name, key):
    pty = start(name, "--tab", WORDS[name])
    menu(pty, "show alp end\x02\x02\x02\x02\t", "alpha")
    assert pty.lines[1] == "> show alp end"
    ends(pty, key, "show alp end")
    menu(pty, "\t", "alpha")
    ends(pty, "\r", "show alpha end")


@both_shells
def test_no_python_starts_unless_there_is_a_choice_and_after_a_failure_the_shell_lists(start, name):
    broken = {
        "bash": "_menuapp_run() { touch started; false; }",
        "fish": "function __menuapp_run; touch started; false; end",
    }
    pty = start(name, "--tab", f"{WORDS[name]}; {broken[name]}")
    ends(pty, "show z\t\x7fb\t", "show beta")
    ends(pty, "a\t", "show beta alp")
    assert not Path("started").exists()
    pty.send("\x15show alp\t")
    pty.wait_for(Path("started").exists)
    pty.expect("> show alp\nalpha  alps")
    assert not pty.reversed_text


@both_shells
def test_the_menu_opens_after_menuapp_has_left_the_path(start, name):
    pty = start(name, "--tab", f"{WORDS[name]}; export PATH=/usr/bin:/bin")
    menu(pty, "show alp\t", "alpha")


@both_shells
@pytest.mark.parametrize(
    ("keys", "line"),
    [
        ("h2024 x", "show alph2024 x"),
        ("\x1b[200~'é\n;\x1b[201~", "show alp'é ;"),
        ("\x15x", "x"),
        ("h\x17x", "show x"),
        ("\x7f\x7fx", "show ax"),
        ("\t\x0b x", "show alps  x"),
        ("\x1ax", "show alpx"),
        ("ñ%s", "show alpñ%s"),
        ("\t|x", "show alps|x"),
        ("\t\t;x", "show alpha;x"),
        ("\tz", "show alps z"),
    ],
)
def test_what_the_menu_has_no_use_for_goes_to_the_line(start, name, keys, line):
    pty = start(name, "--tab", WORDS[name])
    menu(pty, "show alp\t", "alpha")
    ends(pty, keys, line)


@pytest.mark.skipif(not shutil.which("zsh"), reason="needs zsh")
@both_shells
def test_what_follows_a_match_that_was_moved_to_is_as_in_zsh(start, name):
    make("log1", "log2", "log3/a", "log4&5")
    zsh, ours = start("zsh", "--tab"), start(name, "--tab")
    for keys in ("\t&", "\t>", "\t\t;"):
        menu(zsh, "cat log\t\t", "log1")
        zsh.send(keys + "X")
        zsh.wait_for(lambda: zsh.text.endswith("X"))

        menu(ours, "cat log\t", "log1")
        ends(ours, keys + "X", zsh.lines[1].removeprefix("> "))
        for pty in (zsh, ours):
            ends(pty, "\x15", "")


def test_a_debug_trap_can_tell_tab_from_a_command(start):
    """These are the two signs that bash-preexec 0.5 goes by."""
    hook = 'hook() { [[ ! -t 1 || $COMP_LINE ]] || echo "$BASH_COMMAND" >> seen; }'
    pty = start("bash", "--tab", f"{WORDS['bash']}; {hook}; trap hook DEBUG")
    Path("seen").unlink()
    menu(pty, "show b\talp\t", "alpha")
    pty.send("\t\x0b\r")
    pty.expect("<beta><alps>")
    assert Path("seen").read_text() == "show beta alps\n"


def test_bash_undoes_the_menu_in_one_step(start):
    make("report", "report.bak")
    pty = start("bash", "--tab")
    menu(pty, "show report\t", "report")
    ends(pty, "\t\r", "show report.bak")
    ends(pty, "\x1f!", "show report!")


@pytest.mark.parametrize("mode", ["-eu", "-o posix"])
def test_bash_is_afterwards_as_it_was(start, mode):
    make("Makefile", "one", "other")
    pty = start("bash", "--tab", before=f"set {mode}; trap 'echo trapped' ERR")
    pty.send("read -e x; echo got $x\r")
    pty.wait_for(lambda: pty.cursor == (0, 2) and not termios.tcgetattr(pty.slave)[3] & termios.ICANON)
    pty.send("Make\t\r")
    pty.expect("got Makefile")
    at_prompt(pty)
    menu(pty, "show Make\tzz\t o\t", "one")
    pty.send("\r$_\r")
    pty.expect("<Makefile><zz><one><Makefile>")
    assert "trapped" not in pty.text


def test_a_completers_description_is_shown_and_not_inserted(start):
    completer = "_s() { COMPREPLY=('apply    (Make it so)' 'approve  (Say (yes))'); }; complete -F _s show"
    pty = start("bash", "--tab", completer)
    menu(pty, "show app\t", "apply")
    pty.expect("approve  -- Say (yes)")
    ends(pty, "\t\rx", "show approve x")


def test_mark_directories_and_fignore_hold_in_the_menu(start):
    make("a/x", "a.c", "a.o")
    pty = start("bash", "--tab", "FIGNORE=.o; bind 'set mark-directories off'")
    menu(pty, "show a\t", "a/")
    pty.wait_for(lambda: pty.lines[2].split() == ["a/", "a.c"])
    ends(pty, "\r!", "show a!")


@pytest.mark.skipif(not shutil.which("fish"), reason="needs fish")
def test_fish_asks_once_for_one_match_and_keeps_its_pager_shut(start):
    pty = start("fish", "--tab", "complete -c show -f -a '(echo >> asked; echo alpha; echo alps; echo beta)'")
    ends(pty, "show b\t", "show beta")
    assert Path("asked").read_text() == "\n"
    pty.send("a\t")
    pty.expect("show beta alp")
    menu(pty, "\t", "alpha")
    ends(pty, "\r", "show beta alpha")


@pytest.mark.skipif(not shutil.which("fish"), reason="needs fish")
def test_fish_prefers_matches_that_begin_as_typed(start):
    make("Notes", "notary", "Plan", "plot", "plum")
    pty = start("fish", "--tab", "complete -c show -l sort; complete -c show -l no-sort")
    ends(pty, "show not\t--so\t", "show notary --sort")
    menu(pty, "pl\t", "plot")
    pty.wait_for(lambda: pty.lines[2] == "plot  plum")


@both_shells
def test_typing_narrows_and_a_space_accepts(start, name):
    pty = start(name, "--tab", WORDS[name])
    menu(pty, "show \t", "alpha")
    menu(pty, "alps", "alps")
    ends(pty, " x", "show alps x")


@both_shells
@pytest.mark.parametrize("typed", ["", "~/", "$HOME/", '"$HOME/'])
def test_names_are_quoted_once_and_never_run(start, name, typed, home):
    folder = home if typed else Path()
    names = ["x $(touch ran)", "x `touch ran`", "x'\"*"]
    make(*(folder / each for each in names))
    pty = start(name, "--tab")
    menu(pty, f"show {typed}x\t", "x ")
    pty.send("\r")
    pty.wait_for(lambda: "touch" in pty.lines[1] and not pty.lines[2])
    menu(pty, f"{typed}x\t", "x ")
    pty.send("\t\x1ba\r")
    pty.wait_for(lambda: "*" in "".join(pty.lines[1:3]) and "taken" not in pty.text and not pty.reversed_text)
    assert typed.strip('"') in pty.lines[1]
    pty.send("\r")
    pty.wait_for(lambda: all(f"<{folder / each}>" in "".join(pty.lines) for each in names))
    assert not Path("ran").exists()


@both_shells
def test_slash_descends_and_a_folder_has_its_colour_and_no_space(start, name):
    make("my src/lib/a", "my src/main.c", "other")
    pty = start(name, "--tab")
    menu(pty, "show \t", "my src/")
    menu(pty, "/", "lib/")
    menu(pty, "\t", "main.c")
    x, y = pty.find("lib/")
    assert pty.display.buffer[y][x].fg == "blue"
    ends(pty, "\t\rx", "show my\\ src/lib/x")


@both_shells
def test_a_long_menu_keeps_to_its_height_and_the_prompt_stays(start, name):
    make(*(f"file-{number:03}-with-a-long-name" for number in range(200)))
    prompt = "PS1='top\\n> '" if name == "bash" else "function fish_prompt; echo top; echo -n '> '; end"
    pty = start(name, "--tab --height 4", prompt)
    pty.send("seq 30\r")
    pty.expect("30\ntop")
    at_prompt(pty)
    menu(pty, "show file-\t", "file-000")
    pty.wait_for(lambda: pty.lines[-6:-4] == ["top", "> show file-"] and pty.lines[-1] == "1/200")
    pty.send("\r")
    at_prompt(pty, "show file-000-with-a-long-name")
    pty.wait_for(lambda: pty.text.endswith("30\ntop\n> show file-000-with-a-long-name"))


@pytest.mark.skipif(not shutil.which("fish"), reason="needs fish")
def test_fish_gives_descriptions(start):
    pty = start(
        "fish", "--tab", "complete -c show -f -l all -d Everything; complete -c show -f -a '--size=' -d 'So big'"
    )
    menu(pty, "show --\t", "--all")
    pty.wait_for(lambda: pty.lines[2:4] == ["--all    -- Everything", "--size=  -- So big"])
    ends(pty, "\t\r3", "show --size=3")


@pytest.mark.parametrize(
    ("spec", "typed", "line"),
    [
        ("complete -W 'a.c a.h b.c' -X '!*.c' -S % show", "show ", "show b.c% x"),
        ("complete -C 'printf \"%s\\n\" one two #' show", "true | show ", "true | show two x"),
        ("_s() { COMPREPLY=(--z= --a=); compopt -o nospace -o nosort; }; complete -F _s show", "show --", "show --a=x"),
        ("complete -W 'one two' show; alias s='show -v'", "s ", "s two x"),
        ("complete -d show", "show ", "show second/x"),
        ("MINE_A=1 MINE_B=2", "show $MINE_", "show $MINE_B x"),
        ("mine-a() { :; }; mine-b() { :; }", "mine-", "mine-b x"),
        ("set -u -o vi", "show ./", "show ./second/x"),
    ],
)
def test_each_kind_of_completer_in_bash(start, spec, typed, line):
    make("first/a", "second/a")
    pty = start("bash", "--tab", spec + "; complete -p > ~/before")
    pty.send(typed + "\t")
    pty.wait_for(lambda: pty.reversed_text)
    ends(pty, "\t\rx", line)
    pty.send("\x15complete -p | sort | cmp - <(sort ~/before) && echo SAME | tr A-Z a-z\r")
    pty.expect("same")


@pytest.mark.skipif(not (os.path.exists(COMPLETERS) and shutil.which("git")), reason="needs bash-completion and git")
@pytest.mark.parametrize(
    ("typed", "marked", "keys", "line"),
    [
        ("git switch topic-", "topic-a", "\t\r", "git switch topic-b x"),
        ("git che", "checkout", "rry-\r", "git cherry-pick x"),
        ("git log --pretty=", "email", "onel\r", "git log --pretty=oneline x"),
        ("ssh me@web-", "me@web-1", "\t\r", "ssh me@web-2 x"),
        ("tar xf ", "a.tar", "\t\r", "tar xf b\\ c.tar x"),
        ("cd ", "docs/", "\t/", "cd src/"),
        ("sudo git switch topic-", "topic-a", "\r", "sudo git switch topic-a x"),
        ("g switch topic-", "topic-a", "\r", "g switch topic-a x"),
    ],
)
def test_with_bash_completion(start, home, typed, marked, keys, line):
    make("a.tar", "b c.tar", "notes", "docs/a", "src/one/a", "src/two/a", "src/file", home / ".ssh/config")
    (home / ".ssh/config").write_text("Host web-1 web-2\n")
    commit = "-c user.name=t -c user.email=t@example.org commit -qm m --allow-empty"
    for command in ("init -q --separate-git-dir ~/git", commit, "branch topic-a", "branch topic-b"):
        subprocess.run(f"git {command}", shell=True, check=True)
    pty = start("bash", "--tab", f". {COMPLETERS}; alias g=git")
    menu(pty, typed + "\t", marked)
    if keys.endswith("/"):
        menu(pty, keys, "one/")
        pty.wait_for(lambda: pty.lines[2] == "one/  two/")
        ends(pty, "\x07", line)
    else:
        ends(pty, keys + "x", line)


def test_a_file_name_with_a_newline_is_one_match_in_bash(start):
    make("a b", "a\nz")
    pty = start("bash", "--tab")
    pty.send("show a\t")
    pty.expect("a b")
    assert pty.lines[2].split() == ["a^Jz", "a", "b"]
