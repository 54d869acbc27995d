import asyncio
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from textual.app import App

import menuapp
from menuapp.testing import OutOfKeysError, answering

HOSTS = ["web", "db", "mail"]


@pytest.mark.parametrize(
    ("call", "keys", "result"),
    [
        (lambda: menuapp.ask("Port?", validate=int), ["x", "enter", "backspace", "80", "enter"], "80"),
        (lambda: menuapp.ask("Name?", "Ada"), ["escape"], None),
        (lambda: menuapp.confirm("Sure?"), ["enter", "n"], False),
        (lambda: menuapp.confirm("Sure?", default=True), ["enter"], True),
        (lambda: menuapp.choose("Which", [1, 2, 3], default=2), ["down", "enter"], 3),
        (lambda: menuapp.checklist("Which", HOSTS, default=["db"]), [" ", "enter"], ["web", "db"]),
        (lambda: menuapp.message("Done"), ["enter"], True),
        (lambda: menuapp.pick(HOSTS, default="db"), ["enter"], "db"),
        (lambda: menuapp.pick(iter(HOSTS), default="db"), ["down", "enter"], "mail"),
        (lambda: menuapp.pick(HOSTS, multiple=True, default=["db", "mail"]), ["enter"], ["db", "mail"]),
        (lambda: menuapp.pick(HOSTS), ["ctrl+c"], None),
        (lambda: menuapp.pick(HOSTS, raise_on_interrupt=True), ["escape"], None),
        (lambda: menuapp.select(HOSTS, default="db"), ["enter"], "db"),
        (lambda: menuapp.select(HOSTS, multiple=True, default=["db", "mail"]), ["enter"], ["db", "mail"]),
        (lambda: asyncio.run(menuapp.ask_async("Name?")), ["a b\n"], "a b"),
    ],
)
def test_keys_answer_a_call(call, keys, result):
    with answering(*keys) as script:
        assert call() == result
    assert script.unused == []


@pytest.mark.parametrize(
    "call",
    [
        lambda: menuapp.ask("Name?"),
        lambda: menuapp.confirm("Sure?"),
        lambda: menuapp.choose("Which", HOSTS),
        lambda: menuapp.pick(HOSTS, raise_on_interrupt=True),
        lambda: menuapp.select(HOSTS, raise_on_interrupt=True),
    ],
)
def test_ctrl_c_raises(call):
    with answering("ctrl+c"), pytest.raises(KeyboardInterrupt):
        call()


def test_running_out_of_keys_shows_the_screen_even_if_the_program_catches_it():
    with pytest.raises(OutOfKeysError, match=r"(?s)> ma.*mail"), answering("ma"), suppress(Exception):
        menuapp.pick(HOSTS)


def test_keys_answer_a_menu_file_and_its_dialogs():
    Path("m.mc").write_text('menu m, title "Main"; option "Greet", action { greet(); };')

    async def greet():
        menuapp.progress(50)
        return f"Hello, {await menuapp.ask_async('Name?')}"

    with answering("enter", "Ada\n", "x\n") as script:
        menuapp.run_mc("m.mc", {"greet": greet})
    assert "Hello, Ada" in script.screens[0]
    assert "Name?" in script.screens[1]


def test_a_preview_may_be_async():
    async def preview(host):
        await asyncio.sleep(0)
        return f"{host} is up"

    with answering("enter", "down", "enter") as script:
        menuapp.pick(HOSTS, preview=preview)
        asyncio.run(menuapp.pick_async(HOSTS, preview=preview))
    assert "web is up" in script.screens[0]
    assert "db is up" in script.screens[1]


def test_a_word_that_is_no_string_is_refused():
    with pytest.raises(menuapp.MenuError, match="1 is not"):
        menuapp.select([1, 2])


def test_with_no_terminal_a_default_is_the_answer():
    program = (
        "import menuapp\n"
        "print(menuapp.pick([1], default=None), menuapp.select(['a'], default='a'), menuapp.ask('?', ''))\n"
        "menuapp.confirm('?')"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, start_new_session=True)
    assert done.stdout == "None a \n"
    assert "NoTerminalError: a terminal is needed" in done.stderr


def test_a_secret_is_not_left_on_the_screen(spawn):
    pty = spawn("""python -c 'import menuapp; print(len(menuapp.ask("Key?", secret=True)))'""")
    pty.expect("Key?")
    pty.send("swordfish\r")
    assert pty.finish() == 0
    assert pty.text == "Key? (hidden)\n9"


def test_a_picker_can_be_appended_to_and_its_tags_set():
    picker = menuapp.Picker(HOSTS, multiple=True, tagged=["db"])

    class Hosts(App):
        def compose(self):
            yield picker

    async def use():
        async with Hosts().run_test() as pilot:
            await pilot.press("n")
            picker.append("news")
            assert (picker.highlighted, picker.tagged) == (3, ("db",))
            picker.tagged = ["web"]
            await pilot.press("tab")
            assert picker.tagged == ("web", "news")

    asyncio.run(use())
