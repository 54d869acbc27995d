"""mc: a cached start, and how parsing grows."""

import gc
import time
from collections.abc import Callable

from stopwatch import MENUAPP, bare_python, first_frame, heading, medians, row

from menuapp.core.files.places import example_file
from menuapp.systems.mc.language.parser import parse
from menuapp.systems.mc.language.source import SourceFile


def parsing(count: int) -> Callable[[], float]:
    menu = 'menu m{0}, title "Menu {0}";\n option "Go", sub menu m{1};\n option "Do", action {{ n++; }}, exit;\n'
    text = "".join(menu.format(number, (number + 1) % count) for number in range(count))

    def measure() -> float:
        gc.collect()
        start = time.perf_counter()
        parse([SourceFile("many.mc", text)])
        return (time.perf_counter() - start) * 1e6 / count

    return measure


def main() -> None:
    heading("mc")
    example = first_frame([MENUAPP, "mc", example_file("mc", "example.mc")], "Tea House")
    ours, least = medians(example, bare_python, runs=21)
    row("first frame, build cached", ours, "`python -c pass`", least)
    gc.disable()  # as the command does until its first frame
    many, few = medians(parsing(5000), parsing(500))
    row("parse time a menu, 5,000 menus", many, "500 menus", few, "µs")


if __name__ == "__main__":
    main()
