from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.display.scrollbar import Slider


def test_the_thumb_is_as_long_as_the_share_in_view():
    assert Slider(8, 40, range(10, 20)).draw(across=True) == "──━━────"
    assert Slider(4, 8, range(4, 8)).draw() == "││┃┃"
    assert Slider(4, 1000, range(4)).draw(utf8=False) == "#|||"


@given(length=st.integers(3, 50), shown=st.integers(1, 50), before=st.integers(0, 500), after=st.integers(0, 500))
def test_the_thumb_tells_the_ends_and_reaches_them(length, shown, before, after):
    slider = Slider(length, before + shown + after, range(before, before + shown))
    assert (slider.thumb.start == 0) == (before == 0)
    assert (slider.thumb.stop == length) == (after == 0)

    grip = slider.grab(slider.thumb.start)
    assert grip.top(slider.thumb.start) == before
    assert grip.top(-length) == 0
    assert grip.top(2 * length) == before + after
