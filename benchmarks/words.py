"""The inputs: this machine's own paths, and made-up words that are the same on every run."""

import os
import random
import sysconfig
from functools import cache
from itertools import cycle, islice
from pathlib import Path

from stopwatch import scratch

FIRST = "first-word"
LATE = "opt/late/quartz-wyvern.js"
_PARTS = (
    "src lib test docs build core util main index config server client model view data assets images scripts common "
    "internal parser render network storage account billing report search import export shared plugin theme locale"
)


@cache
def paths(count: int) -> Path:
    """About 35 characters each. Most start with `source/`, and the one before last is LATE."""
    chance, parts = random.Random(count), _PARTS.split()
    roots, endings = ["source"] * 4 + ["var"], ["py", "c", "txt", "md", "html"]
    with (path := scratch(f"paths-{count}.txt")).open("w") as file:
        print(FIRST, file=file)
        for number in range(1, count):
            directories = "/".join(chance.choices(parts, k=3))
            word = f"{chance.choice(roots)}/{directories}{number}.{chance.choice(endings)}"
            print(LATE if number == count - 2 else word, file=file)
    return path


@cache
def real_paths(count: int) -> Path:
    """Return a file of the paths under /usr and Python's directory, repeated. Its second line from the end is LATE."""
    roots = dict.fromkeys(["/usr", sysconfig.get_path("data"), sysconfig.get_path("stdlib")])
    found = [os.path.join(directory, name) for root in roots for directory, _, names in os.walk(root) for name in names]
    lines = list(islice(cycle(sorted(filter(str.isprintable, found))), count - 3))
    (path := scratch(f"real-paths-{count}.txt")).write_text("\n".join([FIRST, *lines, LATE, lines[0], ""]))
    return path


@cache
def table(rows: int, columns: int) -> Path:
    chance, parts = random.Random(rows), _PARTS.split()
    lines = (" ".join(chance.choices(parts, k=columns)) for _ in range(rows - 1))
    (path := scratch("table.txt")).write_text("\n".join([" ".join([FIRST] * columns), *lines, ""]))
    return path
