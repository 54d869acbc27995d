"""The runner alone: it is driven by whoever has it, from any thread or event loop."""

import asyncio
import os
from concurrent.futures import ThreadPoolExecutor

from support.engines import lines, smenu_options

from menuapp.core.errors import MenuError
from menuapp.core.files.source import BytesSource, FileSource
from menuapp.core.files.waiting import readable
from menuapp.systems.smenu.engine import Smenu
from menuapp.terminal.runner import Runner, Wait


def runner_of(source, arguments=""):
    engine, frames, effects = Smenu(smenu_options(arguments), source, "inline"), [], []
    runner = Runner(engine, lambda: frames.append(lines(engine)), effects.append)
    runner.act(lambda now: engine.resize(40, 5))
    return runner, frames, effects


def work_until(runner, condition):
    while not condition():
        readable(*runner.wait().at_most(20))
        runner.work()


def test_an_idle_engine_waits_for_nothing():
    runner, frames, _ = runner_of(BytesSource(b"a b"), "-T")
    work_until(runner, lambda: not runner.engine.busy)
    assert frames[-1] == ["a b"]
    assert runner.wait().fds == ()
    assert runner.wait().seconds != 0


def test_a_frame_that_was_put_off_is_drawn_though_nothing_more_arrives():
    outlet, inlet = os.pipe()
    runner, frames, _ = runner_of(FileSource(outlet, "pipe"))
    for word in ("a", "b", "c"):
        os.write(inlet, f"{word}\n".encode())
        runner.work()
    work_until(runner, lambda: frames[-1][:1] and frames[-1][0].startswith("a b c"))
    assert outlet in runner.wait().fds


def test_effects_are_passed_on_and_an_error_is_the_result():
    runner, _, effects = runner_of(BytesSource(b"a"))
    work_until(runner, lambda: runner.engine.ready)
    runner.act(lambda now: runner.engine.press("ctrl+z", now))
    assert effects == ["suspend"]
    runner, _, _ = runner_of(BytesSource(b""))
    work_until(runner, lambda: runner.result)
    assert isinstance(runner.result, MenuError)


def test_it_runs_in_a_thread_and_in_an_event_loop():
    def choose():
        runner, _, _ = runner_of(BytesSource(b"a b"))
        runner.act(lambda now: [runner.engine.press(key, now) for key in ("right", "enter")])
        work_until(runner, lambda: runner.result)
        return runner.result.output

    async def in_a_loop():
        return choose()

    with ThreadPoolExecutor() as pool:
        assert pool.submit(choose).result() == asyncio.run(in_a_loop()) == "b"


def test_the_shorter_limit_wins():
    assert Wait((3,), None).at_most(2).at_most(None).at_most(5) == Wait((3,), 2)
    assert Wait().at_most(-1).seconds == 0
