"""Ten times the words: the time until all are read and laid out, and the memory that the words take."""

from stopwatch import MENUAPP, Run, heading, row
from words import FIRST, paths


def cost(count: int, *options: str) -> tuple[float, float]:
    with Run([MENUAPP, "smenu", *options], paths(count)) as run:
        run.until(FIRST)
        return run.idle(), run.peak_megabytes()


def main() -> None:
    heading("Ten times the input")
    cost(1000)
    for count, options in ((10_000_000, ()), (1_000_000, ("-e", "[.]md$", "-S", "/source/src/", "-N"))):
        rounds = [(cost(count // 10, *options), cost(count, *options)) for _ in range(3)]
        small, large = (sorted(each)[1] for each in zip(*rounds, strict=True))
        what = f"{count:,} words{', `-e`, `-S` and `-N`' * bool(options)}"
        row(f"{what}: time", large[0], f"{count // 10:,}", small[0])
        row(f"{what}: memory", large[1], f"{count // 10:,}", small[1], "MB")


if __name__ == "__main__":
    main()
