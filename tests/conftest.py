import gc
import os
import sys

import pytest
from hypothesis import HealthCheck, settings
from support.pty import Pty

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Keep the garbage collector from walking the thousands of collected tests and modules again and again."""
    gc.freeze()
    gc.set_threshold(50_000, 10, 10)


@pytest.fixture(autouse=True)
def home(tmp_path, tmp_path_factory, monkeypatch):
    """Every test has an empty home and working folder, and a known environment."""
    folder = tmp_path_factory.mktemp("home")
    for name in list(os.environ):
        if name.startswith(("LC_", "XDG_", "ZLS_", "MENU")) or name in ("NO_COLOR", "ESCDELAY", "ENV"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))
    monkeypatch.setenv("LANG", "C.UTF-8")
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"])
    monkeypatch.chdir(tmp_path)
    return folder


@pytest.fixture
def spawn():
    """Starts a shell command on a pseudo-terminal of its own."""
    started = []

    def start(command, **settings):
        started.append(Pty(command, **settings))
        return started[-1]

    yield start
    for pty in started:
        pty.close()


@pytest.fixture
def shell(spawn):
    """An interactive bash with job control, at its prompt."""
    pty = spawn("PS1='$ ' exec bash --norc --noprofile")
    pty.expect("$")
    return pty
