"""menuapp pick beside fzf, fzy and bare Python."""

import sys

from pickers import MILLION, ONE_LATE, launch_to_answer, memory, query
from stopwatch import FZF, MENUAPP, Run, bare_python, first_frame, heading, medians, needs, row
from words import FIRST, paths

INLINE, FULL = [MENUAPP, "--inline", "pick"], [MENUAPP, "pick"]
A_SIXTH, COMMON_LETTERS = "bil", "opt/la"


def starts() -> None:
    heading("First frame, 1,000,000 lines")
    for name, command, most in (("inline", INLINE, 3), ("full screen", FULL, 5)):
        python, ours = medians(bare_python, first_frame(command, FIRST, paths(MILLION)), runs=21)
        row(name, ours, "`python -c pass`", python, most)


def compared(what: str, times: list[float]) -> None:
    inline, full, fzf, fzy = times
    row(f"{what}, inline", inline, "fzf", fzf, 1)
    row(f"{what}, full screen", full, "fzf", fzf, 1)
    row(f"{what}, full screen", full, "fzy", fzy)


def answers() -> None:
    heading("1,000,000 lines")
    commands = (INLINE, FULL, [FZF], ["fzy"])
    for what, text in (("rare letters", ONE_LATE), ("common letters", COMMON_LETTERS)):
        compared(f"launch to answer, {what}", medians(*(launch_to_answer(command, text) for command in commands)))
    for what, text in (("one match", ONE_LATE), ("a sixth match", A_SIXTH)):
        compared(f"once loaded, {what}", medians(*(query(command, text) for command in commands), runs=3))
    fzf = memory([FZF], A_SIXTH)
    for name, command in (("inline", INLINE), ("full screen", FULL)):
        row(f"peak memory, {name}", memory(command, A_SIXTH), "fzf", fzf, 1, "MB")


def growth() -> None:
    def cost(count: int) -> tuple[float, float]:
        with Run(FULL, paths(count)) as run:
            run.until_raw()
            run.type_ahead(ONE_LATE)
            taken = run.until("quartz-wyvern")
            run.idle()
            return taken, run.peak_megabytes()

    heading("Ten times the input")
    small, large = cost(MILLION), cost(10 * MILLION)
    row("10,000,000 lines: launch to answer", large[0], "1,000,000", small[0], 10)
    row("10,000,000 lines: peak memory", large[1], "1,000,000", small[1], 10, "MB")


if __name__ == "__main__":
    needs("fzy", FZF)
    for part in sys.argv[1:] or ("starts", "answers", "growth"):
        {"starts": starts, "answers": answers, "growth": growth}[part]()
