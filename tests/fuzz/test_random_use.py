import pytest
from fuzz.targets import draws_harmlessly
from hypothesis import given, settings
from hypothesis import strategies as st
from support.engines import settle

from menuapp.core.display.rows import row_width
from menuapp.core.engine import Pointer, PointerTracker
from menuapp.systems import SYSTEMS
from menuapp.teaching.examples import load_examples

EXAMPLES = {system: load_examples(system) for system in SYSTEMS}
_sizes = st.tuples(st.integers(1, 70), st.integers(1, 16))
_pointers = st.builds(
    Pointer,
    st.integers(0, 70),
    st.integers(0, 16),
    st.sampled_from(["left", "middle", "right", "wheel-up", "wheel-down"]),
    st.booleans(),
    st.sampled_from(["press", "press", "move", "release"]),
)


@pytest.mark.parametrize("system", SYSTEMS)
@settings(max_examples=25)
@given(data=st.data())
def test_any_keys_clicks_and_resizes_draw_within_the_screen(system, data):
    engine = data.draw(st.sampled_from(EXAMPLES[system])).setup.preview()
    bound = sorted({key for keymap in engine.keymaps.values() for each in keymap.bindings for key in each.keys})
    keys = st.sampled_from([*bound, *"aer1/[é", "space"])
    width, height = data.draw(_sizes)
    engine.resize(width, height)
    for event in data.draw(st.lists(st.one_of(keys, keys, keys, _sizes, _pointers), min_size=20, max_size=60)):
        if settle(engine).outcome:
            break
        if isinstance(event, Pointer):
            engine.point(event if isinstance(engine, PointerTracker) else event._replace(phase="press"), 0)
        elif isinstance(event, tuple):
            width, height = event
            engine.resize(width, height)
        draws_harmlessly(engine, event if isinstance(event, str) else "")
        assert len(engine.rows()) <= height
        assert all(row_width(row) <= width for row in engine.rows())
