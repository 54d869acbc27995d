"""menuapp smenu beside smenu, fzf, fzy and bare Python."""

import statistics
import sys
import time
from collections.abc import Callable, Sequence

from pickers import MILLION, ONE_LATE, launch_to_answer, loaded, memory, query
from stopwatch import FZF, MENUAPP, RUNS, Run, bare_python, first_frame, heading, medians, needs, row
from words import FIRST, paths, table

INLINE, FULL = [MENUAPP, "--inline", "smenu"], [MENUAPP, "smenu"]
SMENU = ["smenu", "-lim", "w:99999999"]
F7, F8, F9, F12 = (f"\x1b[{code}~" for code in (18, 19, 20, 24))
# Each matches no word, one late word, or four words in five.
QUERIES = {"nothing": "scxgba", "one late word": ONE_LATE, "most words": "source"}


def starts() -> None:
    heading("First frame")
    few, many = paths(1000), paths(MILLION)
    for name, command in (("inline", INLINE), ("full screen", FULL)):
        frames = (first_frame(command, FIRST, words) for words in (few, many))
        python, small, large = medians(bare_python, *frames, runs=21)
        row(f"{name}, 1,000 words", small, "`python -c pass`", python)
        row(f"{name}, 1,000,000 words", large, "1,000 words", small)
        if command is INLINE:
            row(f"{name}, 1,000,000 words", large, "smenu", first_frame(SMENU, FIRST, many)())
    rows = table(100_000, 8)
    ours, theirs = medians(*(first_frame([*each, "-c"], FIRST, rows) for each in (INLINE, SMENU)), runs=1)
    row("inline, 100,000 rows of 8, `-c`", ours, "smenu", theirs)


def answers() -> None:
    heading("Launch to answer, 1,000,000 words")
    ours = (launch_to_answer(command, "/" + ONE_LATE, paths(MILLION)) for command in (INLINE, FULL))
    inline, full, fzf, fzy = medians(
        *ours, launch_to_answer([FZF], ONE_LATE, paths(MILLION)), launch_to_answer(["fzy"], ONE_LATE, paths(MILLION))
    )
    row("inline", inline, "fzf", fzf)
    row("full screen", full, "fzf", fzf)
    row("full screen", full, "fzy", fzy)
    for options in ("", " -c"):
        (taken,) = medians(refusal(options), runs=3)
        print(f"| `yes \\| menuapp smenu{options}` is refused after | {taken:,.0f} ms | | | |")


def refusal(options: str) -> Callable[[], float]:
    def measure() -> float:
        with Run(["sh", "-c", f'yes | "$0" smenu{options}', MENUAPP]) as run:
            return run.until("more words than the limit")

    return measure


def slowest_echo(text: str) -> float:
    """Typing a letter every 30 ms: the longest that one took to appear."""
    with loaded(FULL, paths(MILLION)) as run:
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
        with loaded(FULL, paths(count)) as run:
            times = []
            for _ in range(19):
                run.send("\x1b[B")
                times.append(run.until(r"\d/1"))
                run.quiet(0.02)
            return statistics.median(times)

    return measure


def leaving(command: Sequence[str]) -> Callable[[], float]:
    def measure() -> float:
        with loaded(command, paths(MILLION)) as run:
            run.send("\r")
            return run.until_exit()

    return measure


def at_work() -> None:
    heading("Once loaded, 1,000,000 words")
    for name, text in QUERIES.items():
        ours, fzf, fzy = medians(
            query(FULL, "/" + text, paths(MILLION)),
            query([FZF], text, paths(MILLION)),
            query(["fzy"], text, paths(MILLION)),
            runs=3,
        )
        row(f"a query that matches {name}", ours, "fzf", fzf)
        row(f"a query that matches {name}", ours, "fzy", fzy)
    many, few = medians(move(MILLION), move(1000), runs=1)
    row("a cursor move", many, "1,000 words", few)
    (echo,) = medians(lambda: slowest_echo(QUERIES["one late word"]), runs=3)
    row("the slowest letter of a query to appear", echo, "a cursor move", many)
    inline, full, python = medians(leaving(INLINE), leaving(FULL), bare_python, runs=3)
    row("Enter to exit, inline", inline, "`python -c pass`", python)
    row("Enter to exit, full screen", full, "`python -c pass`", python)
    row(
        "peak memory, with a query",
        memory(FULL, "/source", paths(MILLION)),
        "fzf",
        memory([FZF], "source", paths(MILLION)),
        "MB",
    )
    with loaded(FULL, paths(MILLION)) as run:
        before = run.cpu_milliseconds()
        run.quiet(5)
        print(f"| CPU time in 5 idle seconds | {run.cpu_milliseconds() - before:.0f} ms | | | |")


def view_change(key: str, option: str) -> tuple[Callable[[], float], Callable[[], float]]:
    """Return measures of a change of view and of a start with its option. Both end with the cursor on the last word."""
    last_word = "1,000,000/1,000,000"

    def change() -> float:
        with loaded(FULL, paths(MILLION)) as run:
            run.send("\n")  # Ctrl-J
            run.idle()
            run.send(key)
            return run.idle()

    def start() -> float:
        with Run([*FULL, *option.split(), "-s", "#last"], paths(MILLION)) as run:
            return run.until(last_word)

    return change, start


def views() -> None:
    heading("A change of view, on the last of 1,000,000 words")
    changes = {
        "Lines": (F7, "-l"),
        "Columns": (F12 + ",", r"-c -W ,\u0a"),
        "Tagging": (F8, "-T"),
        "Numbers": (F9, "-N"),
    }
    for name, (key, option) in changes.items():
        change, start = medians(*view_change(key, option), runs=min(RUNS, 3))
        row(name, change, f"starting with `{option}`", start)


if __name__ == "__main__":
    needs("smenu", "fzy", FZF)
    for part in sys.argv[1:] or ("starts", "answers", "at_work", "views"):
        {"starts": starts, "answers": answers, "at_work": at_work, "views": views}[part]()
