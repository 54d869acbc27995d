"""The parts of a browser's runtime that also run under CPython."""

from support.engines import lines, press, settle

from menuapp.web.runtime.setups import EchoedMenuBar, PreviewedMenuc
from menuapp.web.runtime.storage import Home


def started(setup):
    engine = setup.start()
    engine.resize(90, 14)
    return settle(engine)


def test_mc_shows_an_action_and_does_not_run_it(tmp_path):
    source = '#!/usr/bin/env -S menuapp mc --shell\nmenu main;\noption "Mark", action { touch MARK; };'
    engine = started(PreviewedMenuc({"source": source}))
    assert "A browser runs no programs, so an item shows its action." in engine.notices
    press(engine, "enter")
    assert any("touch MARK" in line for line in lines(engine))
    assert not (tmp_path / "MARK").exists()


def test_menubars_pane_spells_out_what_it_is_sent_until_ctrl_d():
    engine = started(EchoedMenuBar({"menus": "[menu:test]\n/File/{Save}\\E:w\\r"}))
    press(engine, "f10 enter")
    assert "^[:w^M" in lines(engine)
    assert engine.outcome is None
    press(engine, "ctrl+d")
    assert engine.outcome.status == 0


def test_every_byte_of_a_file_comes_back_in_the_next_visit(tmp_path):
    stored = {}
    home = Home(tmp_path / "first", {"notes/old": "kept"}, stored.__setitem__)
    (tmp_path / "first/notes/new").write_bytes(bytes(range(256)))
    home.store_changes()

    Home(tmp_path / "second", stored, stored.__setitem__)
    assert (tmp_path / "second/notes/new").read_bytes() == bytes(range(256))


def test_only_changes_are_stored_so_another_tabs_files_are_left_alone(tmp_path):
    calls = []
    home = Home(tmp_path, {"same": "1", "edited": "2", "removed": "3"}, lambda *call: calls.append(call))
    (tmp_path / "edited").write_text("22")
    (tmp_path / "removed").unlink()
    home.store_changes()
    home.store_changes()
    assert sorted(calls) == [("edited", "22"), ("removed", None)]


def test_another_tabs_files_are_taken_and_not_stored_again(tmp_path):
    calls = []
    home = Home(tmp_path, {"edited": "1", "removed": "2"}, lambda *call: calls.append(call))
    home.take({"edited": "newer", "removed": None})
    home.store_changes()
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"edited": "newer"}
    assert calls == []
