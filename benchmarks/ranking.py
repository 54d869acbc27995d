"""Where the line that was meant is listed, by menuapp pick and by fzf: the mean of 1/rank."""

import os
import random
import re
import statistics
import subprocess
import sys
import sysconfig
from collections.abc import Callable, Iterator
from pydoc_data.topics import topics
from typing import NamedTuple

from stopwatch import FZF, needs

from menuapp.core.files.source import BytesSource
from menuapp.systems.pick.arguments import parse
from menuapp.systems.pick.catalogue import Catalogue

TREES = sys.argv[1:] or [sysconfig.get_path("stdlib"), "/usr/include", "/usr/share"]
FILES_MEANT = int(os.environ.get("FILES_MEANT", "150"))
SEED = int(os.environ.get("SEED", "1"))
LISTED = 500
MODULES = sorted(name for name in sys.stdlib_module_names if name.isalpha() and name.islower())
QUERIES: dict[str, Callable[[str, str], str]] = {
    "its name, less the ending": lambda directory, name: name,
    "its directory's and its name's first letters": lambda directory, name: directory[:3] + name[:4],
    "two terms: its name's start, its directory's start": lambda directory, name: f"{name[:5]} {directory[:4]}",
}


def files_under(root: str) -> list[str]:
    paths = (os.path.join(directory, name) for directory, _, names in os.walk(root) for name in names)
    return sorted(os.path.relpath(path, root) for path in paths if path.isprintable() and "__pycache__" not in path)


def ours(catalogue: Catalogue, query: str) -> list[str]:
    catalogue.ask(query)
    while not catalogue.is_complete:
        catalogue.step()
    return [catalogue.printed(catalogue.results[rank]) for rank in range(min(catalogue.results.known, LISTED))]


def theirs(text: bytes, query: str, scheme: str) -> list[str]:
    listed = subprocess.run([FZF, "--scheme", scheme, "-f", query], input=text, capture_output=True).stdout
    return listed.decode().split("\n")[:LISTED]


class Trial(NamedTuple):
    lines: list[str]
    searches: list[tuple[str, str, str]]
    """The kind of query, the query, and the line that was meant."""
    scheme: str = "default"


def paths(chance: random.Random) -> Iterator[Trial]:
    for root in TREES:
        files = files_under(root)
        nested = [path for path in files if "/" in path and " " not in path and "/." not in path]
        searches = []
        for path in chance.sample(nested, min(FILES_MEANT, len(nested))):
            *_, directory, name = path.lower().split("/")
            searches += [(kind, make(directory, name.partition(".")[0]), path) for kind, make in QUERIES.items()]
        yield Trial(files, searches)


def branches(chance: random.Random) -> Trial:
    """Make up the output of `git branch -a`, in which a local branch is meant."""
    names = [chance.choice(("", "", "fix/", "feature/")) + name for name in chance.sample(MODULES, 150)]
    lines = [f"  {remote}{name}" for remote in ("", "remotes/origin/", "remotes/upstream/") for name in sorted(names)]
    return Trial(lines, [("a branch's name", name.rpartition("/")[2], f"  {name}") for name in names])


def commands(chance: random.Random) -> Trial:
    """Make up a history with the latest first, in which the latest command with a word is meant."""
    forms = ("make {}", "rm -rf build/{}", "git switch {}", "cd src/{}", "pytest -k {} tests/", "less docs/{}.md")
    words = chance.sample(MODULES, 150)
    used = [(chance.choice(forms).format(word), word) for word in chance.choices(words, k=1000)]
    latest = {word: command for command, word in reversed(used)}
    searches = [("a word of a command", word, command) for word, command in latest.items()]
    return Trial(list(dict.fromkeys(command for command, _ in used)), searches, "history")


def prose(chance: random.Random) -> Trial:
    """Take the lines of Python's help topics, and look for one by two of its words."""
    lines = sorted({line.strip() for text in topics.values() for line in text.splitlines() if len(line.split()) > 7})
    searches = []
    for line in chance.sample(lines, 3 * FILES_MEANT):
        if len(words := re.findall(r"\b[a-z]{4,}\b", line)) > 1:
            searches.append(("two words of a line of prose", " ".join(chance.sample(words, 2)), line))
    return Trial(lines, searches)


def main() -> None:
    needs(FZF)
    chance = random.Random(SEED)
    ranks: dict[str, list[list[float]]] = {}
    for lines, searches, scheme in [*paths(chance), branches(chance), commands(chance), prose(chance)]:
        text = "\n".join(lines).encode()
        catalogue = Catalogue(BytesSource(text), parse(["--scheme", scheme]), [])
        for kind, query, meant in searches:
            lists = ours(catalogue, query), theirs(text, query, scheme)
            ranks.setdefault(kind, []).append([1 / (each.index(meant) + 1) if meant in each else 0 for each in lists])
    print("\n| Mean reciprocal rank, when the query is | menuapp | fzf |\n|---|--:|--:|")
    for kind, pairs in ranks.items():
        mine, other = (statistics.mean(column) for column in zip(*pairs, strict=True))
        print(f"| {kind} | {mine:.3f} | {other:.3f} |")


if __name__ == "__main__":
    main()
