"""An action behaves as the same lines would in a plain script.

Each preamble is the opening block of a menu whose items are the bodies. The plain script has the same lines one after
the other. Both print the bodies' output and statuses and some variables, and may write a log.
"""

import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from support.engines import lines, until

from menuapp.systems.mc.actions.shell.program import ShellProgram
from menuapp.systems.mc.engine import Menus
from menuapp.systems.mc.language.project import Project

SHELLS = [["dash"], ["bash"], ["bash", "--posix"], ["busybox", "sh"]]
# For a shell that no package has, such as bash 3.2.
SHELLS += [[path] for path in os.environ.get("EXTRA_TEST_SHELLS", "").split()]

PREAMBLES = {
    "none": ":",
    "strict": "set -eu",
    "options": "set -aCf; umask 077",
    "commas": "IFS=,:",
    "digits": "IFS='0123456789 '",
    "traps": "trap 'echo \"bye $?\"' EXIT; trap 'echo hup' HUP; trap - INT; trap : WINCH",
    "log": "exec 2>>log; echo opened >&2",
    "quiet": "exec >>log 2>&1 </dev/null",
    "descriptors": "exec 3>log 8>&3 9>&3; echo nine >&9",
    "sourcing": ". ./library; mkdir inner; cd inner; readonly v=fixed PAGER=most",
    "functions": "printf() { echo no; }; read() { :; }; cat() { :; }; kill() { :; }; cd() { echo moved; }",
    "arguments": "shift; alias say='echo said'; PATH=/usr/bin:/bin",
}
BASH_PREAMBLES = {
    "strict bash": "set -euo pipefail; IFS=$'\\n\\t'",
    "declare": 'declare -r v=/srv/app; declare -a list=(a b); . ./tables; echo "${BASH_SOURCE[0]}"',
    "err": "trap 'echo \"failed $? at $LINENO\"' ERR",
    "errtrace": "set -E; trap 'echo \"failed $? at $LINENO\"' ERR",
    "shopt": "shopt -s nullglob extglob; TMOUT=1",
}
BODIES = [
    'n=1; echo "first $# ${1-} ${v-} ${list-} ${from_library-} ${PWD##*/}"; umask',
    'echo problem >&2; echo "$IFS" | od -c; echo "$-" | tr -cd aCefu; echo',
    "twice() { n=$((n * 2)); return 3; }; twice || echo $?; alias say >/dev/null 2>&1 && say hello; :",
    "(trap 'echo inner' EXIT; exit 4) || echo $?; trap '' INT; trap - INT",
    "case $- in *e*) ;; *) fail() { false; true; }; fail; x=$(false; echo on); sh -c 'exit 5';; esac; echo $?",
    'sleep 0 & wait "$!"; nosuchcommand 2>/dev/null || echo $?',
    'echo "last $n"; exit 6',
]
BASH_BODIES = ["tidy() { local t=mine; trap 'echo \"tidy ${t-}\"; trap - RETURN' RETURN; echo work; }; tidy; echo end"]


def cases():
    for shell in SHELLS:
        is_bash = shell[0].endswith("bash")
        preambles = PREAMBLES | BASH_PREAMBLES if is_bash else PREAMBLES
        for name, preamble in preambles.items():
            bodies = BASH_BODIES + BODIES if is_bash else BODIES
            yield pytest.param(shell, preamble, bodies, id=f"{' '.join(shell)}-{name}")


def prepare(directory, monkeypatch):
    """Both runs have a working directory of the same name."""
    (directory / "work").mkdir(parents=True)
    monkeypatch.chdir(directory / "work")
    Path("library").write_text("from_library=yes\n")
    Path("tables").write_text("declare -a from_library=(table)\n")


def started(shell, text, arguments=()):
    if not shutil.which(shell[0]):
        pytest.skip(f"{shell[0]} is not installed")
    Path("m.mc").write_text(text)
    engine = Menus(ShellProgram(Project.load(["m.mc"], [], is_shell=True)._replace(shell=shell), arguments))
    engine.is_scripted = True
    engine.resize(200, 30)
    return engine


def choose(engine, letter):
    """Run an item, and return the text of its window."""
    engine.press(letter, time.monotonic())
    engine.press("enter", time.monotonic())
    return result(engine)


def result(engine):
    until(engine, lambda: engine.outcome or engine.keymap.name in ("mc", "mc-message"))
    if engine.outcome or engine.keymap.name == "mc":
        return ""
    window = engine.runtime.dialog
    engine.press("enter", time.monotonic())
    until(engine, lambda: engine.outcome or engine.keymap.name == "mc")
    return window.printed() + re.sub(r"( · )?Enter$", "", window.hint)


def log_text():
    return Path("log").read_text() if Path("log").exists() else None


@pytest.mark.parametrize(("shell", "preamble", "bodies"), list(cases()))
def test_a_menu_does_what_the_plain_script_does(tmp_path, monkeypatch, shell, preamble, bodies):
    prepare(tmp_path / "menu", monkeypatch)
    items = "".join(f'{"menu m; " * (body is bodies[0])}option "x", action {{ {body} }};\n' for body in bodies)
    engine = started(shell, f"{{ {preamble} }}\n{items}", ["one", "two words"])
    try:
        printed = result(engine) + "".join(choose(engine, letter) for letter in "abcdefgh"[: len(bodies)])
    finally:
        engine.close()
    in_menu = (printed + engine.console.printed.decode(), engine.outcome.status, log_text())

    prepare(tmp_path / "plain", monkeypatch)
    Path("m.mc").write_text("\n".join([preamble, *bodies]))
    command = [*shell, "./m.mc", "one", "two words"]
    if shell[0].endswith("bash"):
        command[1:1] = [] if "--posix" in shell else ["-O", "expand_aliases"]
    plain = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    assert (in_menu[0].split(), *in_menu[1:]) == (plain.stdout.split(), plain.returncode, log_text())


@pytest.fixture(params=SHELLS, ids=" ".join)
def menu(request):
    """Starts a menu file with each shell in turn."""
    engines = []

    def start(text):
        engines.append(started(request.param, text))
        return engines[-1]

    yield start
    for engine in engines:
        engine.close()


@pytest.mark.parametrize("failure", ["false", 'echo "$never"', "set -- ${never?}", ". ./missing"])
def test_a_failure_ends_the_action_and_keeps_traps_streams_and_the_sub_menu_shut(menu, failure):
    engine = menu(
        f"""{{ set -eu; exec 2>>log; trap 'echo "bye $?"' EXIT; fail() {{ {failure}; echo went on; }} }}
        menu a; option "Fail", action {{ n=1; fail >file; echo went on }}, sub menu b;
            option "Show", action {{ echo "n=$n"; echo logged >&2 }};
            option "End", action {{ exit 3 }};
            option "Version", action {{ echo "${{BASH_VERSION-}}" }};
        menu b; option "Erase";"""
    )
    result(engine)
    is_bash_3 = choose(engine, "d").startswith("3.")  # which survives only one such error
    for _ in range(1 if is_bash_3 else 2):
        assert re.search(r"Status [1-9]", choose(engine, "a"))
        assert "Erase" not in "".join(lines(engine))
        assert choose(engine, "b") == "n=1\n"

    choose(engine, "c")
    engine.close()
    assert (engine.outcome.status, engine.console.printed) == (3, b"bye 3\n")
    assert log_text().count("logged") == (1 if is_bash_3 else 2)
    assert Path("file").read_text() == ""


def test_a_trace_shows_only_the_script(menu):
    engine = menu(
        """{ set -x; n=1 }
        menu a; option { echo "Label $n" }, action { echo hi; progress 5; false };"""
    )
    assert result(engine).lstrip("+ ") == "n=1\n"
    assert "a: Label 1" in "".join(lines(engine))
    traced = [line.lstrip("+ ") for line in choose(engine, "a").splitlines()]
    assert traced == ["echo hi", "hi", "progress 5", "false", "Status 1"]


@pytest.mark.parametrize("before", [":", "trap '' INT; trap - INT", "trap : 2; trap 2", "set -e"])
def test_ctrl_c_ends_only_the_action(menu, before):
    engine = menu(
        f"""{{ n=global; nap() {{ local n=local; sh -c 'echo napping; exec sleep 99'; touch went-on; }} }}
        menu a; option "Nap", action {{ {before}; nap; touch went-on }}; option "Show", action {{ echo $n }};"""
    )
    result(engine)
    engine.is_scripted = False  # a script's Ctrl-C would wait for the action's end
    for _ in range(2):
        engine.press("a", time.monotonic())
        engine.press("enter", time.monotonic())
        until(engine, lambda: "napping" in "".join(lines(engine)))
        engine.press("ctrl+c", time.monotonic())
        assert result(engine).endswith("Stopped")

    assert choose(engine, "b") == "global\n"
    assert not Path("went-on").exists()


def test_an_opening_block_that_fails_ends_the_program_as_it_would_a_script(menu):
    engine = menu('{ set -e; cd /no/such/place; dir=/srv } menu a; option "Clean";')
    result(engine)
    engine.close()
    assert engine.outcome.status > 0
    assert b"/no/such/place" in engine.console.printed
