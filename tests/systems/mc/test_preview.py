import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import highlighted, lines, press, preview, settle

from menuapp.core.display.rows import row_width
from menuapp.core.engine import Pointer
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for

FILE = """{
#define TITLE "Set" "up" /* note */
#define ALIAS TITLE
}
menu top, title ALIAS, x=0, y=1, no box;
    option MSG_disk, action { system("touch ran"); process_menu(MENU_ask, 0); };
    option unknown_symbol, sub menu long;
    option { wprintw(menu->mw, "%d", n); }, exit;
menu ask; option "Really", exit;
menu long, h=3, scrollable, y=1, x=0;
    option "one", exit; option "two", exit; option "東京", exit; option "four", exit;
    help "Some help";
"""


def start():
    return preview(FILE, messages={"disk": "Disk"})


def test_macros_and_messages_are_resolved_and_other_symbols_named():
    assert lines(start())[1:6] == [
        " Setup",
        "",
        ">a: Disk",
        " b: unknown_symbol",
        ' c: { wprintw(menu->mw, "%d", n); }',
    ]


def test_an_action_is_shown_and_not_run_and_its_menu_opens(tmp_path):
    engine = press(start(), "enter")
    assert lines(engine)[:3:2] == [
        "t.mc:6: not run in a preview. Enter goes on.",
        'system("touch ran"); process_menu(MENU_ask, 0);',
    ]
    assert highlighted(press(engine, "enter")) == "a: Really"
    assert not (tmp_path / "ran").exists()


def test_tab_lists_every_menu():
    assert highlighted(press(start(), "tab c enter")) == "a: one"


def test_the_mouse_runs_a_line_and_turns_pages():
    engine = start()
    engine.point(Pointer(5, 4, "left"), 0)
    engine.point(Pointer(20, 5, "left"), 0)
    assert highlighted(engine) == "d: four"
    engine.point(Pointer(0, 0, "wheel-up"), 0)
    assert highlighted(engine) == "c: 東京"


@pytest.mark.parametrize("keys", ["a", "?", "enter"])
@pytest.mark.parametrize("small", [(24, 14), (60, 6), (30, 7), (5, 2)])
def test_shrinking_and_growing_leaves_no_piece_of_the_old_menu(keys, small):
    text = 'menu a; option "Open the other", sub menu b; help "Hi"; menu b; option "Something else";'
    engine = press(preview(text, display="framed"), keys)
    expected = press(preview(text, size=(90, 20), display="framed"), keys)

    engine.resize(*small)
    engine.resize(90, 20)
    assert lines(press(engine, "x")) == lines(press(expected, "x"))


def test_a_resize_leaves_no_hole_in_a_menu_that_stays_in_view():
    text = 'menu a, no clear, x=20, y=5; option "Stays in view", sub menu b; menu b; option "Moves";'
    engine = press(preview(text), "enter")
    engine.resize(120, 30)
    assert "a: Stays in view" in lines(engine)[6]


def test_a_resize_places_the_menu_again():
    engine = preview('menu a; option "x", exit;', size=(60, 14))
    engine.resize(20, 6)
    assert lines(engine) == ["", "      ┌──────┐", "      │>a: x │", "      │ x: Ex│", "      └──────┘", ""]


def test_menus_nest_deeper_than_pythons_stack():
    engine = press(preview('menu a; option "again", sub menu a;', size=(20, 6)), "enter " * 1200)
    assert len(engine.runtime.visits) == 1201


KEYS = st.sampled_from(["enter", "up", "down", "<", ">", "a", "b", "x", "?", "tab", "escape", "v"])


@given(st.lists(KEYS | st.tuples(st.integers(1, 70), st.integers(1, 14)), max_size=20))
def test_any_keys_and_sizes_give_rows_that_fill_the_screen(events):
    engine, size = preview(FILE, display="framed"), (60, 14)
    for event in events:
        if engine.outcome is None and isinstance(event, str):
            engine.press(event, 0)
        elif engine.outcome is None:
            size = event
            engine.resize(*size)
        assert [row_width(row) for row in settle(engine).rows()] == [size[0]] * size[1]


def test_a_paste_chooses_nothing():
    engine = preview('menu m; option "One"; option "Two";')
    before = engine.facts()
    engine.paste("b", 0)
    assert engine.facts() == before
    assert not engine.log


@pytest.mark.parametrize(("keys", "is_forced"), [("ctrl+c ctrl+c ctrl+c", True), ("ctrl+c ctrl+c down ctrl+c", False)])
def test_only_three_ctrl_cs_in_a_row_end_a_program_that_catches_them(keys, is_forced, monkeypatch):
    engine = preview(FILE)
    monkeypatch.setattr(engine.program, "interrupt", lambda: True)
    press(engine, keys)
    assert (engine.outcome is not None) == is_forced


MESSAGES = {"intro": "Found %d disks.\nPick one.\n", "more": "\n90% full\n", "sure": "Sure?\n"}
WITH_MESSAGES = """default x=0, y=-1, no box, no exit;
menu top; display action { msg_display(MSG_intro, n); msg_display_add(MSG_more); };
    option "Erase", action { msg_display(MSG_sure); process_menu(MENU_ask, 0); msg_display_add("Done"); };
menu ask; option "Yes", exit;
"""


def text_of(engine):
    return "\n".join(lines(engine)).rstrip()


@pytest.mark.parametrize("detour", ["", "enter enter enter", "tab x enter"])
def test_a_display_actions_messages_stand_above_the_menu(detour):
    engine = press(preview(WITH_MESSAGES, messages=MESSAGES), detour)
    assert text_of(engine) == "Found … disks.  Pick one.\n\n90% full\n>a: Erase"


def test_an_actions_message_stands_above_the_menu_that_it_opens():
    assert text_of(press(preview(WITH_MESSAGES, messages=MESSAGES), "enter enter")) == "Sure?\n>a: Yes"


def test_a_sub_menus_message_goes_when_it_is_left():
    menus = 'menu a; option "Go", sub menu b; menu b; display action { msg_display("Inside"); }; option "Back", exit;'
    engine = press(preview(menus), "enter")
    assert "Inside" in text_of(engine)
    assert "Inside" not in text_of(press(engine, "enter"))


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ('/* msg_display("no"); */ puts("msg_display(no)"); msg_fmt_display("a" " %s", "%s", b);', "a …"),
        ('if (n) msg_display("a"); else msg_display("b"); msg_display_add("c");', "a c"),
        ('if (n) { msg_display("a"); } else { msg_display_add("b"); } msg_printf("c");', "a c"),
        ('msg_display("a"); switch (n) { case 1: msg_display_add("b"); } msg_table_add("  c");', "a  c"),
        ('msg_display("\\033[2J");', "^[[2J"),
    ],
)
def test_of_several_branches_only_the_first_message_is_shown(code, shown):
    assert lines(preview(f'menu a; display action {{ {code} }}; option "x";'))[0] == shown


def test_the_preview_fills_text_as_the_runtime_does():
    chance = random.Random(1)
    pieces = ["a", "word", "end.", "why?", "a-rather-long-word", " ", " ", " ", "\\n", "\\n", "\\t"]
    calls = []
    for _ in range(60):
        function = chance.choice(["msg_display_add", "msg_display_add", "msg_printf", "msg_table_add"])
        calls.append(f'{function}("{"".join(chance.choices(pieces, k=chance.randint(0, 8)))}");')
    menus = f'menu a, y=-1; display action {{ {" ".join(calls)} }}; option "Last";'
    Path("t.mc").write_text(menus)

    running = engine_for(Project.load(["t.mc"])._replace(messages={"m": "m"}), "plain")
    running.resize(30, 120)
    while running.outcome is None and "Last" not in text_of(running):
        running.work(0)
    wanted = text_of(running)
    running.close()

    assert "a-rather-long-word" in wanted
    assert text_of(preview(menus, size=(30, 120))) == wanted
