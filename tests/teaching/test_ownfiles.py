import os
from pathlib import Path

import pytest

from menuapp.core.errors import MenuError
from menuapp.teaching import ownfiles
from menuapp.teaching.checking import check
from menuapp.teaching.newfiles import TEMPLATES, create_file
from menuapp.teaching.ownfiles import OwnFile, completions, identify, list_own_files, read_menu_file
from menuapp.teaching.tours import load_tour

SCRIPT = '#!/usr/bin/env -S menuapp mc --shell\nmenu main; option "Go";\n'
LESSON = 'system = "smenu"\n[[step]]\ntask = "Read this."\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_menu_files_scripts_and_lessons_are_listed_and_nothing_else(encoding):
    texts = {"a.mc": "", "Bar.menu": "", "deploy": SCRIPT, "class.toml": LESSON, "pyproject.toml": "[project]"}
    for name, text in (texts | {"other": "#!/bin/sh\n# menuapp mc\n", ".hidden.mc": ""}).items():
        Path(name).write_text(text, encoding=encoding, newline="\r\n")
    for name in ("pipe.mc", "pipe.toml", "pipe"):
        os.mkfifo(name)
    os.mkdir("directory.menu")
    os.symlink("loop.mc", "loop.mc")

    expected = [("a.mc", "mc"), ("Bar.menu", "menubar"), ("class.toml", "lesson"), ("deploy", "mc")]
    assert list_own_files() == (expected, "")


def test_in_a_large_directory_the_likeliest_names_are_examined_first(monkeypatch):
    monkeypatch.setattr(ownfiles, "MAX_EXAMINED", 5)
    for number in range(20):
        Path(f"{number}.jpg").touch()
    Path("zoo.mc").touch()
    Path("zip").write_text(SCRIPT)
    assert list_own_files() == ([("zip", "mc"), ("zoo.mc", "mc")], "large directory: there may be more")


def test_a_path_is_completed_to_directories_and_files_that_can_be_opened():
    os.makedirs("work/menus")
    for name in ("main.mc", "main.c", "other.mc"):
        Path("work", name).touch()
    assert completions("work/m") == ["main.mc", "menus/"]
    assert completions("nowhere/") == []


def test_a_message_file_of_the_same_name_is_used():
    Path("setup.mc").write_text("allow dynamic messages; menu main; option MSG_go;")
    Path("setup.msg").write_text("message go {Go}")
    assert read_menu_file(OwnFile("setup.mc", "mc")).command() == "menuapp mc setup.mc --messages setup.msg"


@pytest.mark.parametrize("template", TEMPLATES)
def test_each_template_works_and_is_listed(template):
    file = identify(create_file(template, "first"))
    assert list_own_files().files == [file]
    if file.kind == "lesson":
        warnings = []
        check(load_tour(file.path), warnings)
        assert warnings == []
    else:
        assert read_menu_file(file).preview().name == file.kind


def test_a_new_file_replaces_nothing_and_follows_no_link():
    Path("kept.mc").write_text("mine")
    os.symlink("target", "link.mc")
    for name in ("kept.mc", "kept", "link.mc"):
        with pytest.raises(MenuError, match="already exists"):
            create_file(TEMPLATES[0], name)
    assert Path("kept.mc").read_text() == "mine"
    assert not Path("target").exists()
