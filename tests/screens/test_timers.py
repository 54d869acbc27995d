"""A busy machine can take the processor away at any point, also while a timer is starting."""

import itertools
import time
from types import SimpleNamespace

import pytest
from support.apps import running, suite, use
from textual import timer

from menuapp.core.engine import Outcome
from menuapp.screens.tours.guided import TourScreen
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching.progress import Progress
from menuapp.teaching.tours import load_tour


@pytest.fixture(autouse=True)
def late_timers(monkeypatch):
    """Each of Textual's timers loses a second right after its first look at the clock."""
    run, clock = timer.Timer._run, SimpleNamespace()

    async def run_late(self):
        await self._active.wait()
        clock.get_time = itertools.chain([time.monotonic() - 1], iter(time.monotonic, None)).__next__
        await run(self)

    monkeypatch.setattr(timer, "_time", clock)
    monkeypatch.setattr(timer.Timer, "_run", run_late)


def test_a_played_tour_goes_on():
    steps = load_tour("complist")

    async def scenario(user):
        await user.waits_for(lambda: user.app.return_value is not None)

    app = suite(lambda: TourScreen(Progress(steps, playing=True), pace=0))
    assert use(app, scenario) == Outcome()


def test_the_screen_still_follows_a_resize():
    async def scenario(user):
        await user.sees("apple banana")
        await user.pilot.resize_terminal(10, 10)
        await user.sees("apple\n banana")

    use(suite(running(SmenuSetup({"input": "apple banana"}))), scenario)
