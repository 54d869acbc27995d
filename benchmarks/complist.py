"""complist beside zsh, in a directory of 100,000 files."""

import os
import shutil
import statistics
from collections.abc import Callable
from pathlib import Path

from stopwatch import MENUAPP, Run, bare_python, first_frame, heading, medians, row, scratch

ZSHRC = """zmodload zsh/complist; bindkey -e; setopt menu_complete; MENUSELECT=0; LISTMAX=999999; PS1='%% '
zle-line-init() { LBUFFER='ls '; zle -U $'\\t' }; zle -N zle-line-init
"""
FIRST_MENU = "file-000001"  # the line itself shows file-000000


def directory_of(count: int) -> Path:
    directory = scratch(f"files-{count}")
    directory.mkdir()
    for number in range(count):
        (directory / f"file-{number:06}").touch()
    return directory


def command(*display: str) -> list[str]:
    return [MENUAPP, *display, "complist", "--line", "ls "]


def cursor_move(directory: Path) -> Callable[[], float]:
    def measure() -> float:
        with Run(command(), cwd=directory) as run:
            run.until(FIRST_MENU)
            times = []
            for number in range(1, 11):
                run.quiet(0.05)
                run.send("\x1b[B")
                times.append(run.until(f"ls file-{number:06}"))
            return statistics.median(times)

    return measure


def tab_menu() -> None:
    heading("complist as Tab")
    (words := scratch("words")).write_text("".join(f"word-{number}\n" for number in range(50)))
    once = [MENUAPP, "complist", "--once", "--ls-colors", "--files", "--sort"]
    python, alone, in_bash = medians(bare_python, first_frame(once, "word-1", words), after_tab, runs=21)
    row("`--once`, first frame", alone, "`python -c pass`", python)
    row("from Tab in bash to the menu", in_bash, "`python -c pass`", python)


def after_tab() -> float:
    with Run(["bash", "--norc"], PATH=f"{Path(MENUAPP).parent}:{os.environ['PATH']}") as run:
        run.send('eval "$(menuapp shell bash --tab)"; complete -W "one two" x; echo rea""dy\r')
        run.until("ready")
        run.until_raw()
        run.send("x \t")
        return run.until("one  two")


def main() -> None:
    tab_menu()
    heading("complist, 100,000 files")
    many, few = directory_of(100_000), directory_of(100)
    if shutil.which("zsh"):
        scratch(".zshrc").write_text(ZSHRC)
        commands = (command("--plain"), command(), ["zsh", "-d"])
        plain, framed, zsh = medians(*(first_frame(each, FIRST_MENU, cwd=many) for each in commands))
        row("first menu, `--plain`", plain, "zsh", zsh)
        row("first menu, default display", framed, "zsh", zsh)
    among_many, among_few = medians(cursor_move(many), cursor_move(few), runs=3)
    row("a cursor move", among_many, "100 files", among_few)


if __name__ == "__main__":
    main()
