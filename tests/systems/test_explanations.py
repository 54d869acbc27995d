import pytest
from support.engines import complist, menubar, press, preview, smenu


def explained(engine):
    return [f"{label} {text}".strip() for section in engine.explain() for label, text in section.entries]


@pytest.mark.parametrize(
    ("words", "arguments", "expected"),
    [
        ("ab cd", "-i a", ["included -i a", "cd: no rule includes it"]),
        ("ab cd", "-e a -2 d", ["ab: -e a", "coloured -2 d"]),
        ("ab cd", "-N b", ["numbered 1, by -N b"]),
        ("ab cd", "-N -U a", ["no number -U a"]),
        ("7ab", "-F -D n:1", ["numbered 7, by -F, from the word"]),
        (
            "ab",
            "-ES /a/x/ -i x -S /b/y/s -I /y/z/",
            ["rewritten -ES /a/x/: ab → xb", "rewritten -S /b/y/s: xb → xy", "xy"],
        ),
        (
            "a b\nc d",
            "-c -Re1 -C a1:3 -n",
            ["a, b: -R, row 1", "coloured -C, column 1", "Main -c, opens Columns", "Columns -n"],
        ),
    ],
)
def test_smenu(words, arguments, expected):
    assert set(expected) <= set(explained(smenu(words, arguments)))


def test_mc():
    source = 'menu a;\n  option "B", sub menu b;\n'
    source += 'menu b;\n  option "Go",\n    action (endwin) { go(); }, exit;\n exit action { };'
    lines = explained(press(preview(source), "enter"))
    assert lines[:4] == ["1 a", "2 b", 'option "Go",', "action (endwin) { go(); }, exit;"]
    assert lines[5:8] == ["2 the item's action", "3 the menu's exit action", "4 the menu is left"]


def test_complist():
    lines = explained(press(complist(source="aa bb", environ={"ZLS_COLORS": "=b*=31"}), "ctrl+f"))
    assert {"coloured =b*=31", "keymap emacs, as menuselect does not bind it", "widget forward-char"} <= set(lines)


def test_menubar():
    lines = explained(press(menubar(r"/M/{x} ^@\E[m", "./Sub"), "f10"))
    assert "bytes 1b 5b 6d" in lines
    assert lines[3].startswith("goes to the terminal")
    assert lines[4:] == ["└ M/", "├ x", "└ Sub/"]


def test_keys_for_the_program_stay_out_of_the_log():
    assert {key for key, _ in press(menubar(), "p w").log} == {"•"}
