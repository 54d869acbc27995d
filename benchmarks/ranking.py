"""Where the file that was meant is listed, by menuapp pick and by fzf: the mean of 1/rank, on real trees."""

import os
import random
import statistics
import subprocess
import sys
import sysconfig
from collections.abc import Callable

from stopwatch import FZF, needs

from menuapp.core.files.source import BytesSource
from menuapp.systems.pick.catalogue import Catalogue
from menuapp.systems.pick.options import Options

TREES = sys.argv[1:] or [sysconfig.get_path("stdlib"), "/usr/include", "/usr/share"]
FILES_MEANT = int(os.environ.get("FILES_MEANT", "150"))
SEED = int(os.environ.get("SEED", "1"))
LISTED = 500
QUERIES: dict[str, Callable[[str, str], str]] = {
    "its name, less the ending": lambda folder, name: name,
    "its folder's and its name's first letters": lambda folder, name: folder[:3] + name[:4],
    "two terms: its name's start, its folder's start": lambda folder, name: f"{name[:5]} {folder[:4]}",
}


def files_under(root: str) -> list[str]:
    paths = (os.path.join(folder, name) for folder, _, names in os.walk(root) for name in names)
    return sorted(os.path.relpath(path, root) for path in paths if path.isprintable() and "__pycache__" not in path)


def ours(catalogue: Catalogue, query: str) -> list[str]:
    catalogue.ask(query)
    while not catalogue.is_complete:
        catalogue.step()
    return [catalogue.printed(catalogue.results[rank]) for rank in range(min(catalogue.results.known, LISTED))]


def theirs(text: bytes, query: str) -> list[str]:
    return subprocess.run([FZF, "-f", query], input=text, capture_output=True).stdout.decode().split("\n")[:LISTED]


def main() -> None:
    needs(FZF)
    ranks: dict[str, list[list[float]]] = {kind: [] for kind in QUERIES}
    for root in TREES:
        files = files_under(root)
        text = "\n".join(files).encode()
        catalogue = Catalogue(BytesSource(text), Options(), [])
        nested = [path for path in files if "/" in path and " " not in path and "/." not in path]
        for path in random.Random(SEED).sample(nested, min(FILES_MEANT, len(nested))):
            *_, folder, name = path.lower().split("/")
            for kind, make in QUERIES.items():
                query = make(folder, name.partition(".")[0])
                lists = ours(catalogue, query), theirs(text, query)
                ranks[kind].append([1 / (listed.index(path) + 1) if path in listed else 0 for listed in lists])
    print("\n| Mean reciprocal rank, when the query is | menuapp | fzf | Target |\n|---|--:|--:|---|")
    for kind, pairs in ranks.items():
        mine, other = (statistics.mean(column) for column in zip(*pairs, strict=True))
        print(f"| {kind} | {mine:.3f} | {other:.3f} | at least fzf's{'' if mine >= other else ', missed'} |")


if __name__ == "__main__":
    main()
