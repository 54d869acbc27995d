import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import menu_file

from menuapp.systems.mc.language.lint import warnings
from menuapp.systems.mc.language.messages import parse_messages, unescape
from menuapp.systems.mc.language.model import MC, OPT
from menuapp.systems.mc.language.source import SourceError, SourceFile

ITEM = 'option "x", exit;'


def mistakes(text):
    with pytest.raises(SourceError) as caught:
        menu_file(text)
    found = sorted(caught.value.diagnostics, key=lambda each: each.place.offset)
    return [f"{each.place.line}:{each.place.column}: {each.message}" for each in found]


def test_defaults_accumulate_and_menus_override_them():
    file = menu_file(
        f'default x=3, no box, no exit; default scrollable, y=-2; menu a, box, exitstring "Go"; {ITEM} menu b; {ITEM}'
    )
    assert file.menus["a"].settings[:5] == (3, -2, 0, 0, MC.SCROLL)
    assert file.menus["b"].settings.flags == MC.SCROLL | MC.NOBOX | MC.NOEXITOPT


def test_menus_are_numbered_by_first_mention():
    file = menu_file(f'menu a; option "x", sub menu c, action (endwin) {{ }}; menu b; {ITEM} menu c; {ITEM}')
    assert file.numbers == {"a": 1, "c": 2, "b": 3}
    assert file.menus["a"].items[0].flags == OPT.SUB | OPT.ENDWIN


def test_comments_nest_and_braces_count_everywhere():
    file = menu_file(f'/* a /* b */ {{ */ {{ "{{" /* }} */ }} menu a; {ITEM} help {{\n"x"\\t\n}};')
    assert file.prologue.text == ' "{" /* } */ '
    assert file.menus["a"].help.source == r'"\"x\"\t\n"'


def test_one_run_reports_every_mistake():
    text = 'menu a, colour;\n option "x", sub menu nowhere\n option "y", sub menu a, next menu a;\nmenu a;\n#if\n'
    assert mistakes(text) == [
        "1:9: expected a menu option such as box, title or x=, not 'colour'",
        "2:23: menu 'nowhere' is not defined",
        "3:2: expected ';', not 'option'",
        "3:26: an item can have only one sub menu or next menu",
        "4:6: menu 'a' has no option",
        "4:6: menu 'a' is already defined at t.mc:1",
        "5:1: unexpected '#'; C belongs inside braces, and # starts a comment only with --shell",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("/* /* */", "1:1: this comment is never closed"),
        ("/*" * 2000, "1:1: this comment nests deeper than the limit of 1,000"),
        ('menu a; option "x", action { {};', "1:28: this block is never closed"),
        ('menu a; option "x, exit;', "1:16: this string is never closed"),
        (f"menu a; expand action {{}}; {ITEM}", "1:9: an expand action needs 'allow expand;'"),
        (f"menu a; {ITEM} display action {{}};", "1:27: 'display' cannot follow 'option'"),
        (f"menu a, h=99999; {ITEM}", "1:11: h must be from 0 to 32767"),
        (ITEM, "1:1: 'option' is outside any menu"),
        ("", "1:1: the file defines no menu"),
        (f".if A\nmenu a; {ITEM}", "1:1: this .if has no .endif"),
    ],
)
def test_one_mistake_is_one_message(text, message):
    (found,) = mistakes(text)
    assert found.startswith(message)


def test_a_report_shows_the_line_and_a_caret():
    with pytest.raises(SourceError) as caught:
        menu_file('menu a;\n\toption "東", oops;')
    assert str(caught.value).split("\n")[1:] == ['            option "東", oops;', " " * 25 + "^"]


@pytest.mark.parametrize(("defines", "names"), [({}, "c"), ({"B": "1"}, "a"), ({"A": "1", "C": "1"}, "ab")])
def test_conditional_lines(defines, names):
    text = f".if A || B\nmenu a; {ITEM}\n.if C\nmenu b; {ITEM}\n.endif\n.else\nmenu c; {ITEM}\n.endif"
    assert "".join(menu_file(text, defines).menus) == names


WORDS = ["menu a", "menu b", "option", '"x"', "action", "{", "}", "{}", "sub menu a", "exit", "help", "x=1", "/*", "*/"]


@given(st.lists(st.sampled_from([*WORDS, ",", ";", ";", "\n", '"', "default", "no", ITEM]), max_size=20))
def test_any_text_is_a_file_or_a_list_of_placed_mistakes(words):
    text = " ".join(words)
    try:
        file = menu_file(text)
    except SourceError as error:
        assert all(0 <= each.place.offset <= len(text) for each in error.diagnostics)
        assert str(error)
    else:
        assert set(file.numbers) == set(file.menus)


def test_warnings():
    file = menu_file(
        "{ int main() { process_menu(MENU_a, 0); } }\n"
        'menu a; option "x", action { process_menu(MENU_b, 0); }; option "y", action {}, sub menu d, exit;\n'
        'menu b, no exit; option "x", next menu c;\n'
        'menu c, no exit; option "x", next menu b;\n'
        'menu d, no exit; option "x", next menu a;\n'
    )
    assert [(each.place.line, each.message) for each in warnings(file)] == [
        (2, "warning: with an action and exit, 'd' never opens"),
        (3, "warning: menu 'b' cannot be left"),
        (4, "warning: menu 'c' cannot be left"),
        (5, "warning: menu 'd' cannot be reached, unless another C file opens it"),
    ]


def test_messages():
    text = "/* a /* b */ */ message one {a {b} \\} \\t}\n.if X\nmessage two {no}\n.endif\nmessage two {@@V@@}"
    assert parse_messages([SourceFile("m", text)], {"V": "9"}) == {"one": "a {b} } \t", "two": "9"}
    with pytest.raises(SourceError, match=r"m:2:1: expected message NAME"):
        parse_messages([SourceFile("m", "message a {}\nmesage b {}")])


def test_c_escapes():
    assert unescape(r"\x41\102\303\251\u00e9\"\n") == 'ABéé"\n'
