import asyncio
from pathlib import Path

import pytest
from support.apps import screen_text, use
from textual.app import App

from menuapp import Completer, MenuBarTerminal, MenuError, MenuFile, Picker, WordSelector
from menuapp.core.input.keys import Key

WORDS = ["north", "south", "east"]
MAKERS = {
    "selector": lambda **more: WordSelector(WORDS, **more),
    "picker": lambda **more: Picker(WORDS, **more),
    "completer": lambda **more: Completer(WORDS, **more),
    "menus": lambda **more: MenuFile("m.mc", **more),
    "terminal": lambda **more: MenuBarTerminal("example.menu", ["sh", "-c", "echo south; cat"], **more),
}
every_widget = pytest.mark.parametrize("kind", MAKERS)


class Host(App):
    def __init__(self, widget):
        super().__init__()
        self.widget, self.heard = widget, []

    def compose(self):
        yield self.widget

    def on_key(self, event):
        self.heard.append(event.key)

    def _note(self, event):
        fields = [value for value in vars(event).values() if value is not event.control]
        self.heard.append((type(event).__name__, *fields))

    on_word_selector_selected = on_word_selector_highlighted = on_picker_selected = on_picker_highlighted = _note
    on_completer_selected = on_menu_file_selected = _note


@pytest.fixture(autouse=True)
def menu_file():
    Path("m.mc").write_text('menu m; option "north"; option "south"; option "east";')


@every_widget
def test_a_widget_works_after_it_is_mounted_again(kind):
    async def scenario(user):
        widget = user.app.widget
        await user.sees("south")
        await widget.remove()
        await user.waits_for(lambda: "south" not in screen_text(user.app))
        await user.app.mount(widget)
        await user.sees("south")
        widget.focus()
        await user.press("down x y" if kind == "terminal" else "enter enter")
        await user.waits_for(lambda: "xy" in screen_text(user.app) or "Selected" in str(user.app.heard))

    use(Host(MAKERS[kind]()), scenario)


@pytest.mark.parametrize(
    ("kind", "rows"), [("selector", 3), ("picker", 4), ("completer", 2), ("menus", 8), ("terminal", 12)]
)
def test_height_auto_fits_the_content(kind, rows):
    async def scenario(user):
        await user.sees("south")
        await user.waits_for(lambda: user.app.widget.size.height == rows)

    widget = MAKERS[kind](name="mine")
    widget.styles.height, widget.styles.max_height = "auto", 12
    use(Host(widget), scenario)
    assert widget.name == "mine"


@every_widget
def test_a_disabled_widget_takes_no_key(kind):
    async def scenario(user):
        await user.sees("south")
        await user.press("enter")
        assert "enter" in user.app.heard
        assert "Selected" not in str(user.app.heard)

    use(Host(MAKERS[kind](disabled=True)), scenario)


@pytest.mark.parametrize(
    ("kind", "keys", "bubbled"),
    [
        ("selector", "d t escape q / d escape escape l", "d t escape q escape"),
        ("picker", "d escape tab ctrl+o down", "escape tab ctrl+o"),
        ("completer", "down enter down escape d", "down escape"),
        ("menus", "c d escape question_mark down", "d escape question_mark"),
        ("terminal", "d escape f2 tab", "f2"),
    ],
)
def test_keys_with_no_use_reach_the_app(kind, keys, bubbled):
    async def scenario(user):
        await user.sees("south")
        await user.press(keys)
        assert [each for each in user.app.heard if isinstance(each, str)] == bubbled.split()

    use(Host(MAKERS[kind]()), scenario)


def test_the_terminal_passes_on_keys_with_modifiers():
    async def scenario(user):
        await user.press("ctrl+left alt+f alt+full_stop shift+tab ctrl+a")
        await user.sees("^[[1;5D^[f^[.^[[Z^A")

    use(Host(MenuBarTerminal("example.menu", ["cat"])), scenario)


def test_mistakes_are_raised_at_construction():
    for make in (
        lambda: WordSelector(WORDS, options=["-e", "."]),
        lambda: WordSelector(options=["-y"]),
        lambda: MenuBarTerminal("example.menu", ["no-such-program"]),
    ):
        with pytest.raises(MenuError):
            make()


def test_a_selector_starts_empty_and_has_its_words_and_cursor_set():
    async def scenario(user):
        selector = user.app.widget
        await user.press("enter")
        assert selector.highlighted is None
        assert user.app.heard == ["enter"]
        selector.words = WORDS
        await user.sees("south")
        selector.highlighted = 2
        await user.press("left enter")
        assert user.app.heard[-3:] == [
            ("Highlighted", "east", 2),
            ("Highlighted", "south", 1),
            ("Selected", ("south",)),
        ]
        selector.words = []
        await user.waits_for(lambda: "south" not in screen_text(user.app))

    use(Host(WordSelector()), scenario)


def test_a_picker_takes_objects_as_they_come():
    async def numbers():
        for number in range(3000):
            yield complex(number)

    async def scenario(user):
        picker = user.app.widget
        picker.items = numbers()
        await user.sees("3,000/3,000")
        picker.value = "9"
        picker.highlighted = 2989
        await user.sees("twice: 5978")
        await user.press("enter")
        assert user.app.heard[-2:] == [("Highlighted", 2989 + 0j, 2989), ("Selected", (2989 + 0j,))]

    use(Host(Picker(preview=lambda item: f"twice: {2 * item.real:.0f}")), scenario)


def test_an_async_action_runs_in_the_apps_loop():
    async def later():
        await asyncio.sleep(0.01)
        return "done later"

    async def scenario(user):
        await user.press("enter")
        await user.sees("done later")

    Path("m.mc").write_text('menu m; option "go", action { later(); };')
    use(Host(MenuFile("m.mc", {"later": later})), scenario)


def test_the_colours_follow_the_apps_theme():
    def cursor_colour(app):
        return next(each.style.bgcolor for each in app.screen._compositor.render_strips()[0] if "north" in each.text)

    async def scenario(user):
        await user.sees("north")
        for theme in ("nord", "textual-light"):
            user.app.theme = theme
            await user.waits_for(
                lambda: cursor_colour(user.app).name == user.app.theme_variables["text-primary"].lower()
            )

    use(Host(WordSelector(WORDS)), scenario)


def selected(app):
    return [each[1] for each in app.heard if each[0] == "Selected"]


@pytest.mark.parametrize("kind", ["list", "generator", "objects"])
def test_cursor_query_and_tags_stay_with_their_items(kind):
    def made(names):
        items = [{"name": name, "load": len(names)} for name in names] if kind == "objects" else names
        return iter(items) if kind == "generator" else items

    def name_of(item):
        return item["name"] if kind == "objects" else item

    async def scenario(user):
        picker = user.app.widget
        await user.sees("dev-a")
        await user.press("d down tab up up tab down")
        picker.items = made(["new-d", "dev-c", "prod", "x", "dev-b", "dev-a"])
        await user.press("enter")
        await user.waits_for(lambda: selected(user.app))
        assert picker.value == "d"
        assert name_of(picker.items[picker.highlighted]) == "dev-c"

    app = Host(Picker(made(["prod", "x", "dev-a", "dev-b", "dev-c"]), label=name_of, multiple=True))
    use(app, scenario)
    assert list(map(name_of, selected(app)[0])) == ["dev-b", "dev-a"]


def test_an_enter_just_before_or_after_new_items_is_not_lost():
    async def slowly():
        for name in ("prod", "dev"):
            await asyncio.sleep(0.05)
            yield name

    async def scenario(user):
        picker = user.app.widget
        await user.sees("dev")
        await user.press("down")
        for items in (["prod", "test", "dev"], slowly()):
            picker._view.press(Key("enter", ""))
            picker.items = items
            picker._view.press(Key("enter", ""))
        await user.waits_for(lambda: selected(user.app) == [("dev",)] * 4)

    use(Host(Picker(["prod", "dev"])), scenario)


def test_cursor_search_and_tags_stay_with_their_words():
    async def scenario(user):
        selector = user.app.widget
        await user.press("t / s o")
        selector.words = ["west", "east", "south", "north"]
        await user.press("u enter")
        assert selector.highlighted == 2
        await user.press("left")
        selector.words = ["east", "north"]
        assert selector.highlighted == 0
        await user.press("enter")
        await user.waits_for(lambda: selected(user.app) == [("north",)])

    use(Host(WordSelector(WORDS, multiple=True)), scenario)


def test_untagging_all_selects_none():
    async def scenario(user):
        await user.sees("south")
        await user.press("tab enter")
        await user.waits_for(lambda: selected(user.app) == [()])

    use(Host(Picker(WORDS, multiple=True, tagged=["north"])), scenario)
