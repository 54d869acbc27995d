"""The manual's examples do what it says, and its links lead somewhere."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from menuapp.cli import main
from menuapp.core.config import is_key
from menuapp.core.input.keys import key_sequence
from menuapp.systems.pick.arguments.table import BY_NAME

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCKS = {
    f"{page.stem}-{number}": block
    for page in PAGES
    for number, block in enumerate(re.findall(r"(?s)```console\n(.*?)```", page.read_text()), 1)
}
ARROWS = {"←": "left", "→": "right", "↑": "up", "↓": "down"}


def typed(word):
    name = ARROWS.get(word) or word.lower().replace("-", "+")
    return key_sequence(name) if word in ARROWS or (len(word) > 1 and word[0].isupper() and is_key(name)) else word


@pytest.mark.parametrize("name", BLOCKS)
def test_a_console_block(name, spawn):
    """A command that ends in `# press KEYS` gets a terminal, and those keys."""
    assert main(["examples", "."]) == 0
    for example in re.split(r"(?m)^\$ ", BLOCKS[name])[1:]:
        command, printed = re.fullmatch(r"(?s)(.*?[^\\|])\n(.*)", example).groups()
        command, _, keys = command.partition("# press ")
        if keys:
            pty = spawn(f"{{ {command}\n}} > printed")
            pty.wait_for(lambda pty=pty: pty.text)
            pty.send("".join(map(typed, keys.split())))
            assert pty.finish() == 0, command
            got = Path("printed").read_text()
        else:
            options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
            got = subprocess.run(["bash", "-c", command], text=True, start_new_session=True, **options).stdout
        assert got.rstrip() == printed.rstrip(), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"(?s)```.*?```", "", page.read_text())
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w-]", "", each.lower().replace(" ", "-")) for each in headings], anchor


def test_every_option_of_pick_is_on_a_page():
    pages = (ROOT / "docs/pick.md").read_text() + (ROOT / "docs/fzf.md").read_text()
    # An option counts only where it opens a piece of inline code, so one that merely appears in an example does not.
    documented = set(re.findall(r"`([-+][\w-]+)", pages))
    assert [name for name in BY_NAME if name not in documented] == []


def test_the_sample_lesson_passes_its_check(capfd):
    lesson = re.search(r"(?s)```toml\n(.*?)```", (ROOT / "docs/teaching.md").read_text())[1]
    Path("lesson.toml").write_text(lesson)
    assert main(["tour", "lesson.toml", "--check"]) == 0
    assert capfd.readouterr() == ("lesson.toml: 2 steps, all played\n", "")


def test_the_readmes_recording_is_small():
    assert 0 < os.path.getsize(ROOT / "docs/pictures/menuapp.svg") < 500_000
