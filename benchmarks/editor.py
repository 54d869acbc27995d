"""The workbench: how soon a typed letter appears in a long menu file, against Textual's bare TextArea."""

import statistics
from collections.abc import Callable, Sequence

from stopwatch import MENUAPP, PYTHON, Run, heading, medians, row, scratch

F3, END, LEFT = "\x1bOR", "\x1b[F", "\x1b[D"
LETTERS = "abcdefghi"
BARE = """
import sys
from textual.app import App
from textual.widgets import TextArea

class Bare(App):
    def compose(self):
        yield TextArea(open(sys.argv[1]).read())

Bare().run()
"""


def menu_file() -> str:
    """Write a menu file of 2,000 lines, and return its path."""
    menu = """/* Menu number {0} */
menu m{0}, title "Menu {0}";
  option "Go", sub menu m{1};
  option "Do", action {{ count++; }}, exit;
"""
    menus = "".join(menu.format(number, (number + 1) % 499) for number in range(499))
    path = scratch("long.mc")
    path.write_text(f'{{ int count; }}\nmenu zz;\n  option "Begin", sub menu m0;\n\n{menus}')
    return str(path)


def typing(command: Sequence[str], opening_keys: str, pause: float | None) -> Callable[[], float]:
    """Lengthen the first menu's name. Each letter comes `pause` seconds after the last, or when the program is idle."""

    def measure() -> float:
        with Run(command) as run:
            run.until("Begin")
            run.idle()
            for keys in (opening_keys, "\x1b[B" + END + LEFT):
                run.send(keys)
                run.idle()

            times = []
            for count, letter in enumerate(LETTERS, start=1):
                run.send(letter)
                times.append(run.until(f"zz{LETTERS[:count]};"))
                if pause is None:
                    run.idle()
                while pause and run.elapsed < pause * 1000:
                    run.pump(0.002)
            return statistics.median(times)

    return measure


def main() -> None:
    heading("A typed letter appears, 2,000 lines")
    path = menu_file()
    for what, pause in (("after a pause", None), ("at 8 letters a second", 0.125)):
        workbench = typing([MENUAPP, "mc", "--preview", path], F3, pause)
        bare = typing([PYTHON, "-c", BARE, path], "", pause)
        ours, theirs = medians(workbench, bare)
        row(what, ours, "TextArea", theirs)


if __name__ == "__main__":
    main()
