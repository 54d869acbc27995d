import os
import resource
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from menuapp.core.config import Config, load_config
from menuapp.core.configwriter import save_config
from menuapp.core.display.theme import theme_files
from menuapp.core.errors import MenuError
from menuapp.core.files import locking
from menuapp.core.files.places import is_shipped
from menuapp.core.unsaved import keep_unsaved
from menuapp.systems import SYSTEMS, setup_class
from menuapp.systems.menubar.language.dump import write_dump
from menuapp.systems.menubar.language.syntax import Ignored
from menuapp.systems.menubar.setup import MenuBarSetup
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching.examples import example_files


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_example_is_saved_under_its_file_name(system):
    kind = setup_class(system)
    field = next(each.name for each in kind.fields if each.file_name)
    example = example_files()[0]
    setup = kind({field: "text"}, {field: str(example)})
    assert setup.names[field] == example.name

    Path(example.name).write_text("text")
    assert setup.would_lose(field, example.name)


def test_only_a_texts_own_file_is_replaced_without_asking():
    for name in ("mine", "backup"):
        Path(name).write_text("text")
    setup = SmenuSetup({"input": "text"}, {"input": "mine"})
    assert [setup.would_lose("input", name) for name in ("./mine", "backup", "new")] == [False, True, False]


def test_a_shipped_file_is_known_through_a_link():
    Path("link").symlink_to(theme_files()["dark"])
    assert is_shipped("link")
    assert not is_shipped("dark.toml")


def test_settings_that_are_saved_at_once_are_all_kept():
    changes = [Config(keys={"suite": {f"action-{number}": ("f9",)}}) for number in range(8)]
    with ThreadPoolExecutor(len(changes)) as pool:
        list(pool.map(lambda after: save_config(Config(), after), changes))
    assert len(load_config().keys["suite"]) == len(changes)


def test_settings_are_saved_where_there_are_no_locks(monkeypatch):
    monkeypatch.delattr("fcntl.flock")
    save_config(Config(), Config(theme="light"))
    assert load_config().theme == "light"


def test_a_lock_that_is_never_released_does_not_block(monkeypatch, home):
    monkeypatch.setattr(locking, "MAX_WAIT_SECONDS", 0.02)
    with locking.locked(str(home / ".config/menuapp/config.toml")):
        save_config(Config(), Config(theme="light"))
    assert load_config().theme == "light"


def test_without_a_home_nothing_is_written_into_the_working_directory(monkeypatch):
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    with pytest.raises(MenuError, match="no home directory"):
        save_config(Config(), Config(theme="light"))
    assert os.listdir() == []


def test_unsaved_edits_are_kept_even_without_a_state_directory(monkeypatch, tmp_path):
    Path("file").touch()
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "file"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    setup = SmenuSetup({})
    setup.texts["input"] = "my words"
    (message,) = keep_unsaved(setup)
    assert Path(message.partition("kept in ")[2]).read_text() == "my words"


def test_a_dump_that_does_not_fit_leaves_no_file():
    ring = MenuBarSetup({"menus": "[menu]\n/File"}).preview().session.ring
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (10, limits[1]))
    try:
        with pytest.raises(Ignored, match="dump: File too large"):
            write_dump(ring, "dump")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert os.listdir() == []
