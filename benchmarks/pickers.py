"""What is measured of any picker on a file of paths."""

from collections.abc import Callable, Sequence
from pathlib import Path

from stopwatch import Run
from words import FIRST, LATE

MILLION = 1_000_000
ONE_LATE = "qtzwyv"


def loaded(command: Sequence[str], lines: Path) -> Run:
    run = Run(command, lines)
    run.until(FIRST)
    run.idle()
    return run


def launch_to_answer(command: Sequence[str], keys: str, lines: Path) -> Callable[[], float]:
    """The keys are typed as soon as the program takes the terminal, and the clock stops when the line shows."""

    def measure() -> float:
        with Run(command, lines) as run:
            run.until_raw()
            run.type_ahead(keys)
            return run.until(LATE)

    return measure


def query(command: Sequence[str], keys: str, lines: Path) -> Callable[[], float]:
    """From the keys, sent at once, to the last change of the screen, which is the final count of matches."""

    def measure() -> float:
        with loaded(command, lines) as run:
            run.send(keys)
            return run.idle()

    return measure


def memory(command: Sequence[str], keys: str, lines: Path) -> float:
    with loaded(command, lines) as run:
        run.send(keys)
        run.idle()
        return run.peak_megabytes()
