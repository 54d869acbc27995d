import os
from pathlib import Path

import pytest

from menuapp.cli import main
from menuapp.core.errors import MenuError
from menuapp.systems.mc.compiler import build
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for


def built(**settings):
    path = build.build(Project.load(["t.mc"])._replace(**settings), build.find_compiler())
    return path, os.stat(path).st_ino


def test_the_cache_covers_included_files_and_flags():
    Path("my label.h").write_text('#define LABEL "one"')
    Path("t.mc").write_text('{\n#include "my label.h"\n}\nmenu a; option LABEL, exit;')
    first = built()
    assert built() == first
    assert built(defines={"X": "1"}) != first
    Path("my label.h").write_text('#define LABEL "second"')
    assert b"second" in Path(built()[0]).read_bytes()


def test_compiler_messages_point_into_the_menu_file():
    Path("t.mc").write_text('menu a;\n  option "x", action {\n  nothing++; };\n  option UNSET, exit;')
    with pytest.raises(MenuError, match=r"(?s)t\.mc:3:3: error: .*nothing.*t\.mc:4:10: error: .*UNSET"):
        built()


def test_without_a_compiler_it_previews_and_says_how_to_get_one(monkeypatch):
    Path("t.mc").write_text('menu a; option "x", exit;')
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(build.importlib.util, "find_spec", lambda name: None)
    status = engine_for(Project.load(["t.mc"]), "framed").status()
    assert status.mode == "preview" and "ziglang" in status.notice


def test_check_needs_no_terminal(capfd):
    Path("t.mc").write_text('menu a; option "x", exit;\r\nmenu b; option "x", exit;', encoding="utf-16")
    assert main(["mc", "--check", "t.mc"]) == 0
    assert capfd.readouterr().err.startswith("t.mc:2:6: warning: menu 'b' cannot be reached")
    Path("t.mc").write_text("menu a")
    assert main(["mc", "--check", "t.mc"]) == 1
    assert "t.mc:1:7: expected ';'" in capfd.readouterr().err


def test_menudef_replaces_the_runtime(monkeypatch, tmp_path):
    Path("t.mc").write_text('menu a; option "x", exit;')
    Path("menu_sys.def").write_text("/* another runtime */\n")
    monkeypatch.setenv("MENUDEF", str(tmp_path))
    assert main(["menuc", "t.mc"]) == 0
    assert Path("menu_defs.c").read_text().endswith("/* another runtime */\n")
    assert "#define MENU_a 1" in Path("menu_defs.h").read_text()
