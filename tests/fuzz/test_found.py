"""Each target's seeds, and every input that once broke one. A file in found/ is named TARGET-WHAT."""

from pathlib import Path

import pytest
from fuzz.targets import TARGETS

from menuapp.core.errors import MenuError

FOUND = sorted(Path(__file__).with_name("found").glob("*"))


@pytest.mark.parametrize("name", TARGETS)
def test_the_first_seed_is_accepted(name):
    function, seeds = TARGETS[name]
    assert function(seeds[0]) is None


@pytest.mark.parametrize("path", FOUND, ids=lambda path: path.name)
def test_an_input_that_once_failed_is_accepted_or_refused_with_a_message(path):
    try:
        TARGETS[path.name.partition("-")[0]][0](path.read_bytes())
    except MenuError as error:
        assert str(error)
