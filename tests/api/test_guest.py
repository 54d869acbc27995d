"""The functions, in processes that are not plain scripts."""

import os
import signal
from pathlib import Path

import pytest
from support.pty import ps

from menuapp import pick

START = "import asyncio, atexit, itertools, menuapp, os, signal, sys, threading, time\nW = ['north', 'south']\n"
MENU = 'menu m; option "Plain", action { act(); }; option "Lent", action (endwin) { act(); };'


@pytest.fixture
def script(spawn):
    def started(code):
        Path("m.mc").write_text(MENU)
        Path("script.py").write_text(START + code)
        return spawn("exec python script.py")

    return started


def ends_with(pty, text, status=0):
    assert pty.finish() == status, pty.text
    assert pty.restored
    assert pty.text.endswith(text), pty.text


@pytest.mark.parametrize(
    "code",
    [
        "async def main(): print(menuapp.select(W))\nasyncio.run(main())",
        "threading.Thread(target=lambda: print(menuapp.pick(W))).start()",
        "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (2000, 2000))\n"
        "[os.dup(0) for _ in range(1100)]; print(menuapp.select(W))",
    ],
    ids=["loop", "thread", "many files"],
)
def test_a_call_works_and_follows_a_resize(script, code):
    pty = script(code)
    pty.wait_for(lambda: pty.textual_has_drawn)
    pty.resize(60, 10)
    pty.wait_for(lambda: "F1 help" in pty.lines[-1])
    pty.send("\r")
    ends_with(pty, "north")


@pytest.mark.parametrize("waits", [False, True])
def test_the_process_is_as_it_was(script, waits):
    pty = script(
        "asyncio.set_event_loop(loop := asyncio.new_event_loop())\n"
        "for number in (signal.SIGWINCH, signal.SIGTSTP, signal.SIGTERM): signal.signal(number, print)\n"
        "def state(): return ([signal.getsignal(n) for n in range(1, 32)], asyncio.get_event_loop(),\n"
        "    threading.enumerate(), sys.stdout, sys.stderr, os.listdir('/dev/fd'), os.isatty(1))\n"
        "before = state(); print('first', end=' '); menuapp.select(W)\n"
        "print('changed:', [now for was, now in zip(before, state()) if now != was])"
    )
    pty.wait_for(lambda: "south" in pty.text and (pty.textual_has_drawn or not waits))
    pty.send("\r")
    ends_with(pty, "first changed: []")
    assert pty.output.index(b"first") < pty.output.index(b"north")


def test_the_callers_handler_finally_and_atexit_run_on_sigterm(script):
    pty = script(
        "signal.signal(signal.SIGTERM, lambda *_: sys.exit(3)); atexit.register(print, 'atexit')\n"
        "try: menuapp.pick(W)\nfinally: print('finally')"
    )
    pty.wait_for(lambda: pty.textual_has_drawn)
    pty.process.terminate()
    ends_with(pty, "finally\natexit", 3)


def test_with_no_handler_the_signal_still_ends_the_process(script):
    pty = script("menuapp.pick(W, inline=True)")
    pty.expect("south")
    pty.process.terminate()
    ends_with(pty, "", -signal.SIGTERM)


def test_ctrl_z_stops_the_job_and_fg_brings_the_menu_back(shell):
    Path("script.py").write_text(START + "print('got', menuapp.pick(W))")
    shell.send("python script.py\r")
    shell.expect("south")
    shell.send("\x1a")
    shell.expect("Stopped")
    shell.send("fg\r")
    shell.expect("south")
    shell.send("s\r")
    shell.expect("got south")


def test_an_endless_generator_and_tags_from_the_start(script):
    pty = script(
        "items = ({'n': n} for n in itertools.count())\n"
        "print(menuapp.pick(items, label='<{0[n]}>'.format, multiple=True, tagged=[{'n': 5}], query='<77>'))"
    )
    pty.expect("<770>")
    pty.send("\t\r")
    ends_with(pty, "[{'n': 5}, {'n': 77}]")


def test_what_a_generator_raises_reaches_the_caller(script):
    pty = script("try: menuapp.pick(1 / n for n in (1, 0))\nexcept ZeroDivisionError: print('caught')")
    ends_with(pty, "caught")


def test_pick_without_items_or_with_one_string():
    assert pick([]) is None
    with pytest.raises(TypeError):
        pick("one string")


def test_other_tasks_run_their_prints_are_kept_and_cancelling_closes_the_menu(script):
    pty = script(
        "async def main():\n"
        "    task = asyncio.create_task(menuapp.select_async(W))\n"
        "    while not os.path.exists('go'): await asyncio.sleep(0.01)\n"
        "    print('meanwhile'); task.cancel(); await asyncio.wait([task]); print(task.cancelled())\n"
        "asyncio.run(main())"
    )
    pty.wait_for(lambda: pty.textual_has_drawn)
    Path("go").touch()
    ends_with(pty, "meanwhile\nTrue")


RUN = "try: menuapp.run_mc('m.mc', {'act': act})\nexcept KeyboardInterrupt: print('\\ncaught')\n"


@pytest.mark.parametrize("keys", ["a\r", "b\r"])
@pytest.mark.parametrize("action", ["input('busy?')", "print('busy', flush=True) or time.sleep(99)"])
def test_ctrl_c_in_an_action_is_keyboard_interrupt_at_once(script, keys, action):
    pty = script(f"def act(): open('began', 'w'); {action}\n" + RUN)
    pty.wait_for(lambda: pty.textual_has_drawn)
    pty.send(keys)
    pty.wait_for(lambda: os.path.exists("began") and ("busy" in pty.text or "running" in pty.text))
    pty.wait_for(lambda: ps("stat", pty.process.pid).startswith("S"))  # Python misses a signal just before a read
    pty.send("\x03")
    ends_with(pty, "caught")


def test_sys_exit_in_an_action_is_quiet(script):
    pty = script("def act(): sys.exit(4)\n" + RUN)
    pty.wait_for(lambda: pty.textual_has_drawn)
    pty.send("\r")
    assert pty.finish() == 4
    assert pty.restored
    assert pty.text == ""


@pytest.mark.parametrize("in_a_loop", [False, True])
def test_an_async_action_runs_and_what_it_prints_is_shown_and_kept(script, in_a_loop):
    pty = script(
        "async def act(): await asyncio.sleep(0.05); print('printed', 6 * 7)\n"
        "def run(): menuapp.run_mc('m.mc', {'act': act})\n"
        "async def main(): run()\n" + ("asyncio.run(main())" if in_a_loop else "run()")
    )
    pty.click_on("Plain")
    pty.wait_for(lambda: "printed 42" in pty.text and "Lent" in pty.text)
    pty.send("x\r")
    ends_with(pty, "printed 42")


def test_an_ordinary_action_runs_in_the_callers_thread_and_can_open_a_menu(script):
    pty = script("def act(): return f'{menuapp.select(W)} in {threading.current_thread().name}'\n" + RUN)
    pty.click_on("Plain")
    pty.expect("south")
    pty.send("l\r")
    pty.expect("south in MainThread")
    pty.send("x\r")
    ends_with(pty, "")


def test_an_action_has_the_dialogs(script):
    pty = script(
        "def act():\n"
        "    menuapp.progress(50, 'half')\n"
        "    return str([menuapp.ask('Name?'), menuapp.checklist('Which', W, ticked=W[1:]), menuapp.confirm('Sure?'),\n"
        "        menuapp.message('Told')])\n" + RUN
    )
    for shown, keys in (("Plain", "\r"), ("Name?", "Ada\r"), ("[x] south", "\r"), ("Sure?", "n"), ("Told", "\r")):
        pty.expect(shown)
        pty.send(keys)
    pty.expect("['Ada', ['south'], False, True]")
