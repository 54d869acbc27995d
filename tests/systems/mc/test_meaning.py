"""What a lesson compares: the parts of a menu file, whatever their spelling."""

import pytest

from menuapp.core.setup import FieldError
from menuapp.systems.mc.language.tidy import tidy_c, tidy_shell
from menuapp.systems.mc.setup import MenucSetup


def meaning(source, messages=""):
    return MenucSetup({"source": source, "messages": messages}).meaning()


def test_each_part_is_named_and_defaults_are_left_out():
    source = """#!menuapp mc --shell
    default no box;
    menu top, title "Jobs", w=20, y=0;
        option "Print", action (endwin) { lp }, exit;
        option { echo hi }, sub menu rest;
        help { Pick
               one. };
    menu rest, box;
        option "Print", next menu top;
        option "Print", action {};"""
    assert meaning(source) == {
        "the language of the actions": "shell",
        "the first menu": "top",
        "the items of menu top": "Print, { echo hi }",
        "the title of menu top": "Jobs",
        "the help text of menu top": "Pick one.",
        "the width of menu top": "20",
        "the box setting of menu top": "off",
        "the action of item Print": "lp",
        "the exit setting of item Print": "on",
        "the endwin setting of item Print": "on",
        "the sub menu of item number 2 in menu top": "rest",
        "the items of menu rest": "Print, Print",
        "the next menu of item Print in menu rest": "top",
        "the action of item number 2 in menu rest": "empty",
    }


def test_messages_and_macros_are_resolved_and_nothing_passes_for_another_label():
    source = '{\n#define B "Two"\n}\nmenu m; option MSG_a; option B; option Three; option "4, 5";'
    items = meaning(source, "message a {One}")["the items of menu m"]
    assert items == 'One, Two, Three without quotes, "4, 5"'


def test_an_error_is_raised_as_by_a_preview():
    with pytest.raises(FieldError, match="has no option"):
        meaning("menu m;")


@pytest.mark.parametrize(
    ("code", "tidied"),
    [
        ("\n  cd /tmp # first\n\n  ls   -l ;\n", "cd /tmp; ls -l"),
        ("a&&\n b|c \\\n d", "a && b | c d"),
        ("if a\nthen\n b\nfi", "if a; then b; fi"),
        ("n='1' m=\"${n}\" o=${n}x p=${n}", 'n=1 m="$n" o=${n}x p=$n'),
        ("echo 'a  b' '${n}' $# a#b \\; \"#;\"", 'echo "a  b" \'${n}\' $# a#b \\; "#;"'),
        ('echo "open', 'echo "open'),
    ],
)
def test_shell_loses_only_what_makes_no_difference(code, tidied):
    assert tidy_shell(code) == tidied


def test_c_loses_its_comments_and_layout():
    assert tidy_c(' int  n = f ( "a  // b" ,1 ) ; /* c */\n n ++; // d') == 'int n=f("a  // b", 1); n++;'
