"""Each theme's sixteen colours look like their names, and can be read."""

import colorsys

import pytest

from menuapp.core.display.attributes import REVERSE, Attr
from menuapp.core.display.theme import load_theme
from menuapp.core.errors import MenuError

HUES = {1: 0, 2: 120, 3: 55, 4: 225, 5: 300, 6: 185}
"""In degrees, for red, green, yellow, blue, magenta and cyan."""
every_theme = pytest.mark.parametrize("name", ["dark", "light", "contrast"])


def luminance(rgb):
    parts = [part / 255 for part in rgb]
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one, other):
    """Return the ratio that WCAG defines."""
    darker, lighter = sorted((luminance(one), luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.fixture
def own_theme(tmp_path):
    def load(text):
        path = tmp_path / "own.toml"
        path.write_text(f"format = 1\n{text}")
        return load_theme(str(path))

    return load


@every_theme
def test_each_colour_has_the_hue_of_its_name(name):
    sixteen = load_theme(name).palette.sixteen
    assert len(set(sixteen)) == 16

    for index, wanted in HUES.items():
        for rgb in (sixteen[index], sixteen[index + 8]):
            hue, saturation, _ = colorsys.rgb_to_hsv(*rgb)
            assert abs((hue * 360 - wanted + 180) % 360 - 180) <= 15, rgb
            assert saturation >= 0.3, rgb


@every_theme
def test_each_colour_can_be_read_on_the_background(name):
    theme = load_theme(name)
    # These serve as backgrounds, and as text on other colours.
    like_the_background = {0} if theme.dark else {7, 15}

    for index in set(range(16)) - like_the_background:
        assert contrast(theme.palette.sixteen[index], theme.colours["background"]) >= 4.5, index


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ("", "dark"),
        ('extends = "contrast"', "contrast"),
        ('extends = "light"', "light"),
        ('dark = false\n[colours]\nbackground = "#fdf6e3"', "light"),
        ('[colours]\nbackground = "#ffffff"', "light"),
        ('extends = "contrast"\n[colours]\nbackground = "230"', "light"),
        ('extends = "light"\n[colours]\nbackground = "#101010"', "dark"),
    ],
)
def test_a_users_theme_inherits_a_palette_that_fits_its_background(own_theme, text, source):
    assert own_theme(text).palette == load_theme(source).palette


def test_a_users_theme_changes_one_colour(own_theme):
    theme = own_theme('[ansi]\nbright-red = "#ff0102"\nbleu = "#0000ff"')
    assert theme.as_shown(Attr(9)).fg == (255, 1, 2)
    assert theme.as_shown(Attr(4)) == load_theme("dark").as_shown(Attr(4))
    assert theme.problems == ("own.toml: [ansi]: unknown key 'bleu'; did you mean blue?",)


@pytest.mark.parametrize(
    "text", ['[ansi]\nred = "default"', '[ansi]\nred = "blue"', '[ansi]\nred = "#12"', "[ansi]\nred = 1", "ansi = 1"]
)
def test_a_bad_palette_is_refused(own_theme, text):
    with pytest.raises(MenuError, match=r"own\.toml: \[?ansi"):
        own_theme(text)


@every_theme
@pytest.mark.parametrize("term", ["xterm", "screen", "linux"])
def test_sixteen_colours_get_reverse_video_on_the_terminals_background(name, term):
    theme = load_theme(name).for_terminal({"TERM": term})
    assert theme.name == name
    assert theme.as_shown(theme.roles["smenu"]["cursor"]) == Attr(styles=REVERSE)


@pytest.mark.parametrize("term", ["xterm-256color", "xterm-ghostty", "alacritty"])
def test_a_richer_terminal_keeps_the_theme(term):
    assert load_theme("light").for_terminal({"TERM": term}) == load_theme("light")
