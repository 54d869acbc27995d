import os
import tomllib
from pathlib import Path

import pytest
from support.apps import example, running, screen_text, suite, use

from menuapp.cli import main
from menuapp.core.config import Config, config_path, load_config
from menuapp.core.configwriter import save_config
from menuapp.core.errors import MenuError
from menuapp.screens.keys import KEYMAPS, every_keymap
from menuapp.screens.suite.launcher import LauncherScreen
from menuapp.systems import SYSTEMS, setup_class

FORMAT_1 = 'format = 1\ntheme = "light"\n[keys.smenu]\nright = "x"\nquit = ["ctrl+g", "f12"]\n'


@pytest.fixture
def file():
    Path(config_path()).parent.mkdir(parents=True)
    return Path(config_path())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_format_1_is_read(file, encoding):
    file.write_text(FORMAT_1, encoding, newline="\r\n")
    assert load_config() == Config("light", {"smenu": {"right": ("x",), "quit": ("ctrl+g", "f12")}})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("theme = ", "config.toml: Invalid value"),
        ("format = 2", "needs a newer menuapp"),
        ("keys = 1", "keys must be a table"),
        ('keys.smenu.quit = "Ctrl-Q"', r"\[keys.smenu\] quit: 'Ctrl-Q' is not a key"),
    ],
)
def test_a_file_that_is_not_understood_is_not_overwritten(file, text, message):
    file.write_text(text)
    with pytest.raises(MenuError, match=message):
        save_config(Config(), Config("light"))
    assert file.read_text() == text


def test_saving_keeps_unknown_keys_the_link_and_the_mode(file):
    real = Path("dotfiles.toml").absolute()
    real.write_text('later = 1\n[keys.smenu]\nteleport = "z"\nquit = "x"\n[plugins.a]\nb = [1]\n')
    real.chmod(0o640)
    file.symlink_to(real)
    save_config(load_config(), Config("light", {"smenu": {"teleport": ("z",)}}))
    expected = {"later": 1, "keys": {"smenu": {"teleport": "z"}}, "plugins": {"a": {"b": [1]}}}
    assert tomllib.loads(real.read_text()) == expected | {"format": 1, "theme": "light"}
    assert file.is_symlink()
    assert real.stat().st_mode & 0o777 == 0o640
    assert os.listdir() == [real.name]


def test_the_screen_saves_a_theme_and_a_key_which_works_at_once():
    async def scenario(user):
        await user.press("f4 down tab enter x ctrl+s")
        await user.sees("x choose")
        await user.press("enter right x")

    assert use(suite(running(example("smenu"))), scenario).output == "Venus"
    assert load_config() == Config("light", {"smenu": {"accept": ("x",)}})


def test_cancelling_puts_the_theme_back():
    async def scenario(user):
        await user.press("f4 down")
        assert user.app.suite_theme.name == "light"
        await user.press("escape")
        assert user.app.suite_theme.name == "dark"

    use(suite(running(example("smenu"))), scenario)
    assert not os.path.exists(config_path())


def test_help_follows_rebinding(file):
    file.write_text('keys.suite.help = "f11"\nkeys.smenu.accept = "ctrl+y"')

    async def scenario(user):
        await user.press("f11")
        await user.waits_for(lambda: "Ctrl-Y Print the choice" in " ".join(screen_text(user.app).split()))

    use(suite(running(example("smenu"))), scenario)


def test_the_printed_keys_are_a_valid_file_that_changes_nothing(file, capfd):
    assert main(["config"]) == 0
    assert capfd.readouterr().out == f"{file}\n"
    main(["config", "--keys"])
    printed = capfd.readouterr().out
    file.write_text(printed)
    assert main(["config", "--keys"]) == 0
    assert capfd.readouterr().out == printed


def test_mistyped_key_maps_and_actions_are_named(file, capfd):
    file.write_text('[keys.smneu]\nquit = "x"\n[keys.suite]\nhlep = "f9"\n[keys.other]\na = "x"')
    expected = [
        "config.toml: there is no key map 'smneu'; did you mean smenu?",
        "config.toml: [keys.suite] has no action 'hlep'; did you mean help?",
        "config.toml: there is no key map 'other'",
    ]
    assert main(["config", "--keys"]) == 0
    assert capfd.readouterr().err.splitlines() == [f"menuapp config: {line}" for line in expected]

    async def scenario(user):
        await user.sees(expected[0])
        await user.press("down")
        await user.sees("$  menuapp smenu")

    use(suite(LauncherScreen), scenario)


@pytest.mark.parametrize("system", [*map(setup_class, SYSTEMS)])
def test_no_system_takes_the_key_maps_of_another_for_errors(system):
    config = Config(keys={keymap.name: {} for keymap in every_keymap()})
    assert list(config.problems((*system.keymaps, *KEYMAPS), are_all=False)) == []


@pytest.mark.parametrize(
    "keys", ['[keys.smenu]\nquit = "x"', 'keys.smenu.quit = "x"', 'keys = { smenu = { quit = "x" } }']
)
def test_saving_keeps_comments(file, keys):
    file.write_text(f"# mine\n{keys}  # not q\n")
    after = Config("light", {"smenu": {"quit": ("x",), "right": ("y",)}, "suite": {"help": ("f11",)}})
    copy = save_config(load_config(), after)
    assert load_config() == after
    assert copy is None or keys.startswith("keys.")
    kept = Path(copy or file).read_text()
    assert "# mine\n" in kept
    assert "# not q\n" in kept


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_saving_keeps_the_line_ends_the_encoding_and_the_comments_of_a_list(file, encoding):
    text = 'format = 1\n[keys.smenu]\nquit = [\n  # why\n  "x",  # as in vi\n  "y",  # mine\n]\n'
    file.write_text(text, encoding, newline="\r\n")
    assert save_config(load_config(), Config(keys={"smenu": {"quit": ("x", "y", "z")}})) is None
    assert file.read_bytes() == text.replace("\n]", '\n  "z",\n]').replace("\n", "\r\n").encode(encoding)
    for keys in ({"quit": ("z",)}, {}):
        assert save_config(load_config(), Config(keys={"smenu": keys})) is None
        assert load_config().keys == {"smenu": keys}
        assert all(comment in file.read_text(encoding) for comment in ("# why", "# as in vi", "# mine"))


@pytest.mark.parametrize(
    ("theme", "keys", "saved"), [("dark", "down up", None), ("light", "", None), ("light", "enter tab", "light")]
)
def test_only_a_theme_that_was_chosen_is_saved(theme, keys, saved):
    async def scenario(user):
        await user.press(f"f4 {keys} tab enter x ctrl+s")
        await user.sees("x choose")

    use(suite(running(example("smenu")), theme), scenario)
    assert load_config().theme == saved


def test_a_long_dotted_key_is_refused_and_a_long_text_is_not(file):
    file.write_text(f'note = """\n{"a." * 20_000}"""  # {"b." * 200}\n')
    assert load_config().theme is None
    file.write_text("format = 1\n" + '"a".' * 20_000 + "a = 1")
    with pytest.raises(MenuError, match=r"config\.toml:2: a dotted key has more parts than the limit of 100"):
        load_config()
