"""menuapp pick beside fzf, fzy and bare Python, on this machine's own paths."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence

from pickers import MILLION, launch_to_answer, memory, query
from stopwatch import FZF, MENUAPP, Run, bare_python, first_frame, heading, medians, needs, row
from words import FIRST, real_paths

INLINE, FULL = [MENUAPP, "--inline", "pick"], [MENUAPP, "pick"]
COMMON_LETTERS, ONE_MATCH, SOME, MOST = "opt/la", "latequartzwy", "docsrc", "lib"
SELECTIVE = "optlatetern"
"""Common letters too, so that no block can be passed over, but in an order that few lines have."""


def starts() -> None:
    heading("First frame, 1,000,000 lines")
    for name, command in (("inline", INLINE), ("full screen", FULL)):
        python, ours = medians(bare_python, first_frame(command, FIRST, real_paths(MILLION)), runs=21)
        row(name, ours, "`python -c pass`", python)


def compared(what: str, times: list[float]) -> None:
    inline, full, fzf, fzy = times
    row(f"{what}, inline", inline, "fzf", fzf)
    row(f"{what}, full screen", full, "fzf", fzf)
    row(f"{what}, full screen", full, "fzy", fzy)


def share(text: str) -> str:
    """Return how many of the lines a query matches."""
    with real_paths(MILLION).open() as lines:
        matches = subprocess.run([FZF, "-f", text], stdin=lines, capture_output=True).stdout.count(b"\n")
    return "one match" if matches == 1 else f"{matches / MILLION:.0%} match"


def answers() -> None:
    lines = real_paths(MILLION)
    heading(f"1,000,000 paths, {lines.stat().st_size / 1e6:.0f} MB")
    commands = (INLINE, FULL, [FZF], ["fzy"])
    for text in (SELECTIVE, COMMON_LETTERS):
        times = medians(*(launch_to_answer(command, text, lines) for command in commands))
        compared(f"launch to answer, {share(text)}", times)


def loaded() -> None:
    lines = real_paths(MILLION)
    commands = (INLINE, FULL, [FZF], ["fzy"])
    for text in (ONE_MATCH, SOME):
        compared(f"once loaded, {share(text)}", medians(*(query(each, text, lines) for each in commands), runs=3))
    fzf = memory([FZF], SOME, lines)
    for name, command in (("inline", INLINE), ("full screen", FULL)):
        row(f"peak memory, {name}", memory(command, SOME, lines), "fzf", fzf, "MB")


def filtering(command: Sequence[str], text: str) -> Callable[[], float]:
    def measure() -> float:
        with real_paths(MILLION).open() as lines:
            start = time.perf_counter()
            subprocess.run([*command, "--filter", text], stdin=lines, stdout=subprocess.DEVNULL, check=True)
            return (time.perf_counter() - start) * 1000

    return measure


def filters() -> None:
    for text in (SOME, MOST):
        ours, fzf = medians(filtering(FULL, text), filtering([FZF], text), runs=3)
        row(f"`--filter`, {share(text)}", ours, "fzf", fzf)


def growth() -> None:
    def cost(count: int) -> tuple[float, float]:
        with Run(FULL, real_paths(count)) as run:
            run.until_raw()
            run.type_ahead(ONE_MATCH)
            taken = run.until("quartz-wyvern")
            run.idle()
            return taken, run.peak_megabytes()

    heading("Ten times the input")
    small, large = cost(MILLION), cost(10 * MILLION)
    row("10,000,000 lines: launch to answer, one match", large[0], "1,000,000", small[0])
    row("10,000,000 lines: peak memory", large[1], "1,000,000", small[1], "MB")


if __name__ == "__main__":
    needs("fzy", FZF)
    PARTS = {part.__name__: part for part in (starts, answers, loaded, filters, growth)}
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
