"""What must hold of the project's own files."""

import re
import runpy
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_manual_pages_are_up_to_date():
    wanted = runpy.run_path(str(ROOT / "docs/manpages.py"))["pages"]()
    assert {path.name: path.read_text() for path in ROOT.glob("docs/man/*")} == wanted, "run `make man`"


def test_no_pattern_for_re_has_a_possessive_or_atomic_group():
    """Python matched them wrongly until 3.11.5. The regex module does not."""
    texts = {path: path.read_text() for path in ROOT.glob("app/**/*.py")}
    users_of_re = {path.name: text for path, text in texts.items() if "\nimport regex\n" not in text}
    assert len(users_of_re) > 100
    assert [name for name, text in users_of_re.items() if re.search(r"\)[*+?]\+|\(\?>", text)] == []
