import pytest

from menuapp.core.display.attributes import BOLD, Attr
from menuapp.core.display.theme import _read_shipped, load_theme, theme_files
from menuapp.core.errors import MenuError
from menuapp.core.files.tomlfile import read_toml


@pytest.fixture
def write(home):
    folder = home / ".config/menuapp/themes"
    folder.mkdir(parents=True)
    return lambda name, text: (folder / f"{name}.toml").write_text(text)


def test_every_shipped_theme_has_every_role():
    roles = {name: {table: set(each) for table, each in load_theme(name).roles.items()} for name in theme_files()}
    assert set(roles) == {"dark", "light", "contrast", "terminal"}
    assert all(each == roles["dark"] for each in roles.values())


def test_shipped_themes_read_the_same_without_tomllib():
    for path in theme_files().values():
        assert _read_shipped(path) == read_toml(path)


def test_a_colour_changes_the_roles_that_use_it(write):
    write("mine", 'extends = "light"\n[colours]\nprimary = "red"')
    theme = load_theme("mine")
    assert not theme.dark
    assert theme.roles["smenu"]["message"] == Attr(1, None, BOLD)


def test_a_users_theme_can_replace_the_one_it_extends(write):
    write("dark", '[colours]\nprimary = "red"')
    assert load_theme("dark").colours["primary"] == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[colours\n", r"bad.toml: .*line 1"),
        ('[smenu]\ncursor = "mauve"', r"bad.toml: \[smenu\] cursor: 'mauve' is not a colour"),
        ("[colours]\nprimary = 3", "primary must be text"),
        ('extends = "bad"', "circle"),
        ("format = 99", "needs a newer menuapp"),
    ],
)
def test_mistakes_are_named(write, text, message):
    write("bad", text)
    with pytest.raises(MenuError, match=message):
        load_theme("bad")


def test_mistyped_names_get_a_suggestion_and_own_colours_do_not(write):
    write(
        "t", 'Dark = false\n[colours]\nprimry = "red"\nmine = "red"\n[smenu]\ncursr = "$mine"\n[complist]\nfi = "red"'
    )
    assert load_theme("t").problems == (
        "t.toml: unknown key 'Dark'; did you mean dark?",
        "t.toml: [colours]: unknown key 'primry'; did you mean primary?",
        "t.toml: [smenu]: unknown key 'cursr'; did you mean cursor?",
    )
    assert not any(load_theme(name).problems for name in ("dark", "light", "contrast", "terminal"))
