import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from support.apps import use

import menuapp

EXAMPLES = Path(__file__).parents[2] / "examples"


def script(spawn, code):
    Path("script.py").write_text("import menuapp\n" + code)
    return spawn("python script.py")


def test_every_public_name_exists_and_the_import_is_light():
    assert all(getattr(menuapp, name).__name__ == name for name in menuapp.__all__)
    code = "import sys, menuapp; menuapp.select; sys.exit('textual' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", code]) == 0


def test_the_select_example(spawn):
    pty = spawn(f"python {EXAMPLES / 'choose.py'}")
    pty.expect("Which fruit?")
    pty.send("l\r")
    pty.expect("Tag the toppings")
    pty.send("tllt\r")
    assert pty.finish() == 0
    assert pty.restored
    assert pty.text.endswith("blood orange with cream and mint")


@pytest.mark.parametrize(("key", "result"), [("\r", r"'\ufeff a\n[b]\x1b\udcff'"), ("q", "None"), ("\x03", "None")])
def test_select_returns_the_word_as_given_or_none(spawn, key, result):
    pty = script(spawn, r"print(ascii(menuapp.select(['\ufeff a\n[b]\x1b\udcff'], title='-a\\n')))")
    pty.expect("-a\\n")
    pty.send(key)
    assert pty.finish() == 0
    assert pty.text == result


def test_select_without_words_or_with_bad_arguments():
    assert menuapp.select([]) is None
    with pytest.raises(menuapp.MenuError, match="unknown option -y"):
        menuapp.select(["a"], options=["-y"])
    with pytest.raises(TypeError):
        menuapp.select("one string")


def test_the_menu_example(spawn):
    pty = spawn(f"python {EXAMPLES / 'shop.py'}")
    pty.expect("Basket (0)")
    pty.send("b\rc\rd\r")
    pty.expect("What would you like?")
    pty.send("jam\r")
    pty.expect("Added jam.")
    pty.send("a\r")
    pty.click_on("Put back the bread")
    pty.expect("Basket (2)")
    pty.send("e\r")
    assert pty.finish() == 0
    assert pty.restored
    assert pty.text.endswith("Total: 8")


def test_an_action_s_exception_reaches_the_caller(spawn):
    Path("m.mc").write_text('menu m; option "Fail", action { divide(1, 0); };')
    pty = script(spawn, "try: menuapp.run_mc('m.mc', {'divide': divmod})\nexcept ZeroDivisionError: print('caught')")
    pty.click_on("Fail")
    assert pty.finish() == 0
    assert pty.restored
    assert pty.text == "caught"


@pytest.mark.parametrize(
    ("block", "message"),
    [("x = 1;", "holds only calls"), ("g();", "no action named 'g'"), ("f(x);", "strings or numbers")],
)
def test_a_block_that_python_cannot_run_is_refused_at_its_line(block, message):
    Path("m.mc").write_text(f'menu m;\noption "A", action {{ {block} }};')
    with pytest.raises(menuapp.MenuError, match=f"m.mc:2:.*{message}"):
        menuapp.run_mc("m.mc", {"f": print})


def test_the_widgets_example(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)

    async def scenario(user):
        await user.press("right enter")
        await user.sees("words: green")
        await user.press("t left t enter")
        await user.sees("words: red, green")
        await user.press("f2 b enter")
        await user.sees("item: Bread in shop")
        await user.press("f2 enter backspace enter")
        await user.sees("line: git stash")
        await user.press("f2 f10 enter")
        await user.sees("sent: Shell/Date")

    use(runpy.run_path(EXAMPLES / "embedded.py")["Embedded"](), scenario)
