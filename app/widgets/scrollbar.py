"""Textual's scroll bars, drawn like those in the engines' rows."""

from __future__ import annotations

from rich.color import Color
from rich.segment import Segment, Segments
from rich.style import Style
from textual.scrollbar import ScrollBar, ScrollBarRender
from textual.widget import Widget

from ..core.display.scrollbar import Slider
from ..terminal.textual_internals import AppInternals

_DEFAULT = Color.default()


class SliderRender(ScrollBarRender):
    """Draws a `Slider` on the background of the widget that scrolls."""

    @classmethod
    def render_bar(
        cls,
        size: int = 25,
        virtual_size: float = 50,
        window_size: float = 20,
        position: float = 0,
        thickness: int = 1,
        vertical: bool = True,
        back_color: Color = _DEFAULT,
        bar_color: Color = _DEFAULT,
    ) -> Segments:
        top = round(position)
        shown = int(window_size or virtual_size)  # Textual gives 0 when everything is in view
        slider = Slider(size, int(virtual_size), range(top, top + shown))
        thumb = slider.thumb

        cells = []
        for cell, glyph in enumerate(slider.draw(across=not vertical)):
            if cell in thumb:
                action = "grab"
            elif cell < thumb.start:
                action = "scroll_up"
            else:
                action = "scroll_down"
            style = Style(color=bar_color, dim=cell not in thumb, meta={"@mouse.down": action})
            # A bar that is given more room stays one cell wide, and a gutter with nothing to scroll stays empty.
            text = glyph if window_size else " "
            cells.append(Segment(text.rjust(thickness) if vertical else text, style))

        if vertical:
            return Segments(cells, new_lines=True)
        return Segments([*[Segment.line()] * (thickness - 1), *cells, Segment.line()])


class SliderBars(AppInternals):
    """A mixin for an app, all of whose scroll bars are then sliders. Other apps in the process keep their own."""

    def widget_starting(self, widget: Widget) -> None:
        if isinstance(widget, ScrollBar):
            widget.renderer = SliderRender  # type: ignore[misc]
