"""menuapp smenu beside smenu, fzf, bare Python and a one-widget Textual app."""

import shutil
import statistics
import sys
import time
from collections.abc import Callable, Sequence

from stopwatch import MENUAPP, ONE_WIDGET, PYTHON, Run, first_frame, heading, medians, row
from words import FIRST, paths, table

INLINE, FULL = [MENUAPP, "--inline", "smenu"], [MENUAPP, "smenu"]
SMENU, FZF = ["smenu", "-lim", "w:99999999"], ["fzf"]
MILLION = 1_000_000
# Each matches no word, one late word, or four words in five.
QUERIES = {"nothing": "scxgba", "one late word": "qtzwyv", "most words": "source"}


def bare_python() -> float:
    with Run([PYTHON, "-c", "pass"]) as run:
        return run.until_exit()


def starts() -> None:
    heading("First frame")
    few, many = paths(1000), paths(MILLION)
    (smenu,) = medians(first_frame(SMENU, FIRST, many), runs=1)
    for name, command in (("inline", INLINE), ("full screen", FULL)):
        other = bare_python if command is INLINE else first_frame(ONE_WIDGET, "one widget")
        commands = ((command, few), (command, many), ([*command, "--verbatim"], many))
        base, small, flow, verbatim = medians(other, *(first_frame(c, FIRST, words) for c, words in commands), runs=15)
        against = ("`python -c pass`", base, 4) if command is INLINE else ("one-widget app", base, 1.2)
        row(f"{name}, 1,000 words", small, *against)
        for layout, large in (("flow", flow), ("`--verbatim`", verbatim)):
            row(f"{name}, 1,000,000, {layout}", large, "1,000 words", small, 1.3)
            if command is INLINE:
                row(f"{name}, 1,000,000, {layout}", large, "smenu", smenu, 1 / 20)
    rows = table(100_000, 8)
    ours, theirs = medians(*(first_frame([*each, "-c"], FIRST, rows) for each in (INLINE, SMENU)), runs=3)
    row("inline, 100,000 rows of 8, `-c`", ours, "smenu", theirs, 1 / 5)


def loaded(command: Sequence[str], count: int) -> Run:
    run = Run(command, paths(count))
    run.until(FIRST)
    run.idle()
    return run


def query(command: Sequence[str], keys: str) -> Callable[[], float]:
    """From the keys, sent at once, to the last change of the screen, which is the final count of matches."""

    def measure() -> float:
        with loaded(command, MILLION) as run:
            run.send(keys)
            return run.idle()

    return measure


def smenu_at_work(keys: str) -> tuple[float, float]:
    """Its time and memory, from one run. It drops keys that come at once, so their times are added up."""
    with loaded(SMENU, MILLION) as run:
        taken = 0.0
        for key in keys:
            run.send(key)
            taken += run.idle()
        return taken, run.peak_megabytes()


def slowest_echo(text: str) -> float:
    """Typing a letter every 30 ms: the longest that one took to appear."""
    with loaded(FULL, MILLION) as run:
        run.send("/")
        run.quiet(0.1)
        times = []
        for letter in text:
            run.send(letter)
            times.append(run.until("(?s)fuzzy"))
            time.sleep(0.03)
            run.quiet(0)
        return max(times)


def move(count: int) -> Callable[[], float]:
    def measure() -> float:
        with loaded(FULL, count) as run:
            times = []
            for _ in range(19):
                run.send("\x1b[B")
                times.append(run.until(r"\d/1"))
                run.quiet(0.02)
            return statistics.median(times)

    return measure


def leaving(command: Sequence[str]) -> Callable[[], float]:
    def measure() -> float:
        with loaded(command, MILLION) as run:
            run.send("\r")
            return run.until_exit()

    return measure


def memory(command: Sequence[str], keys: str) -> float:
    with loaded(command, MILLION) as run:
        run.send(keys)
        run.idle()
        return run.peak_megabytes()


def at_work() -> None:
    heading("1,000,000 words")
    for name, text in QUERIES.items():
        ours, fzf = medians(query(FULL, "/" + text), query(FZF, text), runs=5)
        row(f"a query that matches {name}", ours, "fzf", fzf, 2)
        if name == "one late word":
            original, original_memory = smenu_at_work("/" + text)
            row(f"a query that matches {name}", ours, "smenu", original)
    many, few = medians(move(MILLION), move(1000), runs=3)
    row("a cursor move", many, "1,000 words", few, 1.5)
    (echo,) = medians(lambda: slowest_echo(QUERIES["one late word"]), runs=5)
    row("the slowest letter of a query to appear", echo, "a cursor move", many)
    inline, full, python = medians(leaving(INLINE), leaving(FULL), bare_python, runs=5)
    row("Enter to exit, inline", inline, "`python -c pass`", python, 3)
    row("Enter to exit, full screen", full, "`python -c pass`", python, 3)
    row("peak memory, with a query", peak := memory(FULL, "/source"), "fzf", memory(FZF, "source"), 1.5, "MB")
    row("peak memory, with a query", peak, "smenu", original_memory, unit="MB")
    with loaded(FULL, MILLION) as run:
        before = run.cpu_milliseconds()
        run.quiet(5)
        print(f"| CPU time in 5 idle seconds | {run.cpu_milliseconds() - before:.0f} ms | | | | none |")


if __name__ == "__main__":
    if missing := [name for name in ("smenu", "fzf") if not shutil.which(name)]:
        sys.exit(f"the benchmark needs {' and '.join(missing)}: apt-get install smenu fzf")
    for part in sys.argv[1:] or ("starts", "at_work"):
        {"starts": starts, "at_work": at_work}[part]()
