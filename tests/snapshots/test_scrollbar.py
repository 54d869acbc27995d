import asyncio

from textual.app import App
from textual.containers import ScrollableContainer
from textual.scrollbar import ScrollBar, ScrollBarRender
from textual.widgets import Static

from menuapp.widgets.scrollbar import SliderBars


class Scrolling(SliderBars, App):
    CSS = "ScrollableContainer { scrollbar-size: 1 1; scrollbar-color: grey; } Static { width: 90; }"

    def compose(self):
        with ScrollableContainer():
            yield Static("\n".join(f"line {number}" for number in range(27)))


def test_both_bars(snap_compare):
    assert snap_compare(Scrolling(), terminal_size=(30, 10))


def test_the_thumb_can_be_dragged_and_other_apps_keep_their_bars():
    async def drag():
        app = Scrolling()
        async with app.run_test(size=(30, 10)) as pilot:
            await pilot.mouse_down(offset=(29, 0))
            await pilot.hover(offset=(29, 3))
            await pilot.wait_for_scheduled_animations()
            return app.query_one(ScrollableContainer).scroll_y

    assert asyncio.run(drag()) == 9
    assert ScrollBar.renderer is ScrollBarRender
