from pathlib import Path

from menuapp.core.config import config_path

F1, F2 = "\x1bOP", "\x1bOQ"


def test_the_launcher_runs_c_by_mouse_and_shows_what_it_printed(spawn):
    pty = spawn("menuapp")
    pty.click_on("Menus that run shell or C")
    pty.expect("The Tea House")
    pty.click_on("  A tea house")
    pty.expect("Enter run  x exit line")
    pty.send("d\r")
    pty.expect("Your name?")
    pty.send("Ada\r")
    pty.expect("Enter run  x exit line")
    pty.send("x\r")
    pty.expect("│ Goodbye, Ada. Cups served: 0.")
    pty.send("q")
    assert pty.finish() == 0
    assert pty.restored


def test_a_played_tour_shows_its_keys_and_can_be_left(spawn):
    pty = spawn("menuapp tour smenu --play --pace 0.1")
    pty.expect("│  →   →")
    pty.send("q")
    assert pty.finish() == 0
    assert pty.restored


def test_help_works_over_the_plain_display(spawn):
    pty = spawn("echo apple | menuapp --plain smenu")
    pty.expect("apple")
    pty.send(F2 + F1)
    pty.expect("Previous word")
    pty.send("q")
    pty.expect_gone("Previous word")
    pty.send("\r")
    assert pty.finish() == 0
    assert pty.text == "apple"


def test_a_timeout_ends_a_system_under_its_help(spawn):
    pty = spawn("echo apple | menuapp smenu -X current 2", typed_ahead=F1)
    assert pty.finish() == 0
    assert pty.restored
    assert pty.text.endswith("apple")


def test_own_keys_work_inline_and_a_mistyped_action_is_reported(spawn):
    Path(config_path()).parent.mkdir(parents=True)
    Path(config_path()).write_text('[keys.smenu]\nright = "x"\nrihgt = "y"')
    pty = spawn("echo a b | menuapp --inline smenu > out", typed_ahead="x\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "b"
    assert "[keys.smenu] has no action 'rihgt'" in pty.text


def test_dark_panels_stay_dark_with_256_colours(spawn):
    pty = spawn("echo apple | env -u COLORTERM menuapp smenu")
    pty.expect("F1 help")
    assert pty.display.buffer[0][40].bg == "3a3a3a"


def test_the_suites_options_work_after_the_command(spawn):
    pty = spawn("echo a b | menuapp smenu -d --inline --theme light > out", typed_ahead="l\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "b"
    assert b"\x1b[?1049h" not in pty.output


def test_the_bare_name_of_an_example_opens_it_and_says_so(spawn):
    pty = spawn("menuapp mc example.mc")
    pty.expect("The Tea House")
    pty.expect("no example.mc here, so this is the example")


def test_mistakes_in_the_settings_and_the_theme_get_notices(spawn):
    Path(config_path()).parent.mkdir(parents=True)
    Path(config_path()).write_text('Theme = "x"')
    Path("t.toml").write_text('[colors]\nprimary = "red"')
    pty = spawn("menuapp --theme t.toml menubar -- cat", size=(160, 10))
    pty.expect("t.toml: unknown table 'colors'; did you mean colours?")
    pty.expect("config.toml: unknown key 'Theme'; did you mean theme?")
