import os
import subprocess
from pathlib import Path

import pytest
from support.apps import screen_text, suite, use

from menuapp.screens.suite.launcher import LauncherScreen
from menuapp.systems import SYSTEMS
from menuapp.teaching.examples import load_purpose

SCRIPT = '#!/usr/bin/env -S menuapp mc --shell\nmenu main; option "Leave a mark", action { touch MARK }, exit;\n'


@pytest.mark.parametrize("size", [(50, 15), (80, 24)])
def test_every_system_says_what_it_is_for_and_the_lesson_is_an_entry(size):
    async def scenario(user):
        for system in SYSTEMS:
            await user.sees(load_purpose(system))
        await user.press("up")
        await user.sees("menuapp tour smenu-lesson")
        await user.press("enter")
        await user.sees("step 1 of")

    use(suite(LauncherScreen), scenario, size=size)


def test_odd_and_broken_files_are_previewed_without_running_anything(monkeypatch):
    started = []
    monkeypatch.setattr(subprocess, "Popen", lambda *arguments, **settings: started.append(arguments))
    os.mkfifo("pipe")
    Path("a[bold]\x1b.mc").write_text('menu main; option "In C", action { puts(""); };')
    Path("b.mc").write_text("menu main; option;")
    Path("c.menu").write_text("[menu:c]\n[read:pipe]\n")
    Path("d.toml").write_text('system = "smenu"\nsetup.input.file = "pipe"\n[[step]]\ntask = "Wait for ever."')

    async def scenario(user):
        await user.press("f")
        await user.sees("mc: a[bold]^[.mc")
        await user.sees("In C")
        await user.press("down")
        await user.sees("b.mc: line 1")
        assert "In C" not in screen_text(user.app)
        await user.press("down")
        await user.sees("c.menu: line 2: pipe is not a regular file")
        await user.press("down")
        await user.sees("Wait for ever.")
        await user.press("enter")
        await user.sees("pipe: not a regular file")

    use(suite(LauncherScreen), scenario)
    assert started == []


def test_a_file_is_opened_by_its_path_and_runs_only_after_enter():
    os.mkdir("sub")
    Path("sub/job").write_text(SCRIPT)

    async def scenario(user):
        await user.press("o x enter")
        await user.sees("x: No such file")
        await user.press("backspace s tab tab enter")
        await user.sees("menuapp mc sub/job")
        assert not Path("MARK").exists()
        await user.press("enter enter")
        await user.waits_for(Path("MARK").exists)

    use(suite(LauncherScreen), scenario)


def test_a_new_file_needs_a_free_name_and_opens_in_the_workbench():
    Path("mine.mc").write_text(SCRIPT)

    async def scenario(user):
        await user.press("n enter")
        await user.sees("mine.mc already exists")
        await user.press("down enter")
        await user.sees("[title:My bar]")
        await user.press("escape")
        await user.sees("menubar: mine.menu")

    use(suite(LauncherScreen), scenario)
    assert Path("mine.mc").read_text() == SCRIPT
