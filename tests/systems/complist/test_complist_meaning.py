import pytest

from menuapp.core.errors import MenuError
from menuapp.systems.complist.setup import ComplistSetup

MATCHES = """\
{"word": "apple", "group": "fruit"}
{"word": "apricot", "group": "fruit"}
{"word": "leek", "group": "greens"}
"""


def meaning(rules="", options=""):
    texts = {"options": f"--line 'eat ' {options}", "variables": f"ZLS_COLORS={rules}", "matches": MATCHES}
    return ComplistSetup(texts).meaning()


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("=leek=1;33", "(greens)=*=33;01"),
        ("=ap*=31", "(fruit)no=0;31"),
        ("=*=32:=leek=31", "no=32"),
        ("=(#b)(ap)*=0=31", "=(#b)ap(*)=31=0"),
        ("ma=7", ""),
    ],
)
def test_rules_with_the_same_effect_mean_the_same(one, other):
    assert meaning(one) == meaning(other)


@pytest.mark.parametrize(
    ("rules", "part", "value"),
    [
        ("=leek=1;33", "the colour of leek", "bold yellow"),
        ("=(#b)(ap)*=0=31", "the colour of apple", "red for ap and plain for ple"),
        ("ma=30;46", "the colour of the mark", "black on cyan"),
        ("(fruit)ma=31", "the colour of the mark", "red in fruit and reverse in greens"),
    ],
)
def test_each_colour_has_a_readable_part(rules, part, value):
    assert meaning(rules)[part] == value
    assert part not in meaning()


def test_a_key_means_what_its_last_binding_does():
    bound = meaning(options="--bind ^T=undo --bind ^t=down-history")
    assert bound["the action of the key Ctrl-T"] == "one line down"
    assert bound == meaning(options=r"--bind '\C-t=down-line-or-search'")


def test_a_broken_rule_is_an_error():
    with pytest.raises(MenuError, match="not a key"):
        meaning("zz=31")
