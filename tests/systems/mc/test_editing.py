import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import highlighted, lines, press

from menuapp.core.setup import FieldError, warm_up
from menuapp.systems.mc.editing.scanner import Scanner
from menuapp.systems.mc.setup import MenucSetup

SHELL = "#!/usr/bin/env -S menuapp mc --shell\n"
TEXTS = {"source": "menu m; option MSG_tea; option MSG_cake;", "messages": "message tea {Green tea}"}


def at_cursor(marked, field="source"):
    """Return the language, the text and the cursor of a text in which ▏ is the cursor."""
    text = marked.replace("▏", "")
    return MenucSetup(TEXTS | {field: text}).language(field), text, marked.index("▏")


def offered(marked, field="source"):
    language, text, cursor = at_cursor(marked, field)
    start, suggestions = language.complete(text, cursor) or (cursor, [])
    return [each.text for each in suggestions if each.text.startswith(text[start:cursor])]


def coloured(text, field="source"):
    return {text[start:end]: role for start, end, role in MenucSetup({}).language(field).tokens(text)}


def test_each_part_of_a_menu_file_has_its_colour():
    roles = coloured('/* a /* b */ */ menu box, x=3;\n.if A\noption "Go", action { return 7; }; help { if }')
    assert roles == {
        "/* a /* b */ */": "comment",
        **dict.fromkeys(["menu", "x", "option", "action", "return", "help"], "keyword"),
        "box": "name",
        "3": "number",
        ".if A": "option",
        '"Go"': "string",
        "7": "number",
        "{ if }": "string",
    }


def test_the_first_line_decides_the_language_of_the_blocks():
    menus = 'menu m; option "a", action { while :; do :; done };'
    assert coloured(SHELL + menus)["done"] == "keyword"
    assert "done" not in coloured(menus)


def test_an_unclosed_block_leaves_the_next_statement_its_colours():
    assert coloured('menu m; option "a", action { beep(\n  option "b", exit;')["exit"] == "keyword"


def test_a_message_has_its_escapes_marked():
    roles = coloured(r"message n {Got %d\}}", "messages")
    assert roles == {
        "message": "keyword",
        "n": "name",
        "{Got ": "string",
        "%d": "escape",
        r"\}": "escape",
        "}": "string",
    }


@pytest.mark.parametrize(
    ("marked", "wanted"),
    [
        ("{ int n; } me▏", ["menu"]),
        ("menu m; ex▏", ["exit action", "expand action"]),
        ("menu m, ex▏;", ["exitstring", "exit"]),
        ('menu m; option "a",\n /* , */ ex▏', ["exit"]),
        ('menu m\n option "a", n▏', ["next menu"]),
        ("default no s▏", ["shortcut", "scrollable", "sub menu"]),
        ("allow dynamic m▏", ["menus", "messages"]),
        ('menu main; option "a", sub menu m▏;\nmenu more, box; option "b", next menu missing;', ["main", "more"]),
        ("menu m, title M▏", ["MSG_tea"]),
        ('menu m; option "a", action (e▏', ["endwin"]),
        ("menu m▏", []),
        ('menu m; option "a, ex▏', []),
        ("/* me▏", []),
        ("menu m; help { msg_▏ }", []),
        ('menu top; option "a", action { process_menu(MENU_▏', ["MENU_top"]),
        ("{ msg_display(MSG_t▏) }", ["MSG_tea"]),
        ("{ m->cu▏ }", ["cursel"]),
        ('{ puts("msg_▏"); }', []),
        (SHELL + "{ a=$(ch▏", ["choose", "checklist"]),
        (SHELL + "{ echo ch▏ }", []),
        (SHELL + '{ echo "a; ch▏" }', []),
        (SHELL + 'menu top; option "a", action { menu t▏ };', ["top"]),
    ],
)
def test_completion_offers_what_fits_the_place(marked, wanted):
    assert offered(marked) == wanted


def test_a_message_file_is_offered_the_names_that_it_lacks():
    assert offered("message tea {a} m▏", "messages") == ["message"]
    assert offered("message tea {a} message ▏", "messages") == ["cake"]
    assert offered("message tea {a m▏}", "messages") == []


@pytest.mark.parametrize(
    ("marked", "name"),
    [
        ("▏menu m;", "menu"),
        ("menu m, exit▏;", "exit"),
        ('menu m; option "a", ▏exit;', "exit (item)"),
        ("menu m; ex▏it action { };", "exit action"),
        ('menu m; option "a", s▏ub menu m;', "sub menu (item)"),
        ("def▏ault no box;", "default"),
        ("menu m, def▏ault exit;", "default exit"),
        ("menu m, no b▏ox;", "no box"),
        ('menu m, title "say n▏o";', "title"),
        ("menu m, x=1▏2;", "x"),
        ("menu m;\n▏\n", None),
        ("{ in▏t n; }", "{ }"),
        ('menu m; option "a", action { ex▏it(1); };', "action"),
        ("{ m->ti▏tle = MSG_tea; }", "->title"),
        ("{ m->title = MSG_t▏ea; }", "MSG_name"),
        (SHELL + '{ true && message "Hel▏lo" }', "message (shell)"),
    ],
)
def test_a_word_is_named_by_its_place(marked, name):
    language, text, cursor = at_cursor(marked)
    assert language.name_at(text, cursor) == name


PIECES = st.sampled_from([*'{}";\\\n\n a', "/*", "*/", "\n.if A", '\noption "a"', "#", "'"])


@given(st.lists(st.tuples(st.integers(0, 40), st.integers(0, 2), PIECES, st.integers(0, 60)), max_size=30))
def test_the_scanner_gives_after_any_edits_what_a_new_one_gives(edits):
    scanner = Scanner()
    text = ""
    for start, deleted, typed, until in edits:
        text = text[:start] + typed + text[start + deleted :]
        assert scanner.spans(text, until) == Scanner().spans(text, until)


SHOP = """.if NEVER
menu hidden; option "Hidden";
.endif
menu main;
    option "Order", action { order(); };
    option "Size", sub menu size;
menu size, default exit;
    option "Small", exit;
    option MSG_tea,
        exit;
"""


def previewed(source):
    setup = MenucSetup(TEXTS | {"source": source})
    engine = setup.preview()
    warm_up(engine)
    return setup, engine


@pytest.mark.parametrize("keys", ["", "enter", "b enter", "tab"])
@pytest.mark.parametrize(
    ("place", "item", "span"),
    [
        ('    option "Size"', "Size", 'option "Size", sub menu size;'),
        ("menu size, default", "Exit", "size"),
        ("  exit;", "Green tea", "option MSG_tea,\n        exit;"),
    ],
)
def test_the_preview_and_the_source_follow_each_other(keys, place, item, span):
    setup, engine = previewed(SHOP)
    language = setup.language("source")
    language.reveal(press(engine, keys), SHOP, SHOP.index(place))
    assert item in highlighted(engine)
    assert ("Order" in "".join(lines(engine))) == (item == "Size")

    marked = language.current_span(engine, SHOP)
    assert SHOP[marked.start : marked.stop] == span


def test_a_message_reveals_its_item_and_leaving_that_menu_shows_the_first():
    setup, engine = previewed(SHOP)
    setup.language("messages").reveal(engine, TEXTS["messages"], 15)
    assert "Green tea" in highlighted(engine)
    assert "Order" in highlighted(press(engine, "enter"))


def test_an_error_has_its_line_and_column():
    with pytest.raises(FieldError) as error:
        previewed('menu m;\n  option "a", oops;')
    assert (error.value.field, error.value.line, error.value.column) == ("source", 2, 15)


@pytest.mark.parametrize(
    ("code", "is_shown"),
    [
        ("message Hello", True),
        ("a=$(ask 'Hello' you)", True),
        ('if confirm -n "Hello"; then :; fi', True),
        ("choose Title \\\n Hello there", True),
        ('message "Hello $USER"', False),
        ("message Hello *", False),
        ("echo '; message Hello;'", False),
        ("# a; message Hello\n", False),
        ("ls | choose Hello", False),
        ("ask Hello too many", False),
    ],
)
def test_a_preview_shows_the_dialogs_whose_words_are_literal(code, is_shown):
    _, engine = previewed(SHELL + f'menu m; option "Go", action {{ {code} }};')
    assert ("Hello" in "".join(lines(press(engine, "enter enter")))) == is_shown
