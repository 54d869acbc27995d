from pathlib import Path

import pytest

from menuapp.web import npm


@pytest.fixture
def fetches(monkeypatch, tmp_path):
    """Stands in for npm, and lists its runs."""
    commands = []

    def install(command):
        commands.append(command)
        directory = Path(command[command.index("--prefix") + 1], "node_modules")
        directory.mkdir(parents=True, exist_ok=True)
        (directory / "a.js").write_text("whole")

    monkeypatch.setattr(npm, "run", install)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return commands


def script():
    return npm.packages(["a.js"], scratch=Path("scratch").absolute()) / "a.js"


@pytest.mark.parametrize("left", ["", "who"])
def test_a_damaged_package_is_fetched_again_once(fetches, left):
    script()
    script().write_text(left)
    assert [script().read_text(), script().read_text()] == ["whole", "whole"]
    assert len(fetches) == 2


def test_a_cache_that_cannot_be_written_is_done_without(fetches):
    Path("cache").touch()
    assert script().read_text() == "whole"
