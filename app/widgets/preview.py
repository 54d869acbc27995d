"""A setup's preview, which runs no code, in a box. When it ends, the box says what it printed and starts it again."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from textual.message import Message
from textual.widget import Widget

from ..core.errors import MenuError
from ..core.setup import Setup, warm_up
from .engineview import EngineView, TrackingView
from .sections import styled


class Preview(Widget):
    """A box that runs a setup's preview."""

    DEFAULT_CSS = """
    Preview {
        border: round $muted;
        border-title-color: $muted;
        padding: 0 1;

        &:focus-within { border: round $primary; border-title-color: $primary; }
    }
    """

    class Changed(Message):
        """The preview's state may have changed."""

    def __init__(self, reserved: Callable[[str], bool] | None = None) -> None:
        """Make an empty box. Without `reserved`, it takes the mouse but no keys."""
        super().__init__()
        self.view: EngineView | None = None
        self._reserved = reserved
        self._setup: Setup | None = None

    def show(self, setup: Setup, keys: Sequence[str] = ()) -> None:
        """Show a setup, after some keys. If that has an error, raise MenuError and keep the last result."""
        engine = setup.preview()
        warm_up(engine, self.content_size.width or 80, self.content_size.height or 24, keys)
        self._setup = setup
        self.border_subtitle = ""
        if self.view:
            self.view.swap(engine)
        elif self.is_attached:
            self.view = TrackingView(engine, reserved=self._reserved)
            self.view.can_focus = self._reserved is not None
            self.mount(self.view)

    def on_engine_view_changed(self, event: EngineView.Changed) -> None:
        event.stop()
        self.post_message(self.Changed())

    def on_engine_view_ended(self, event: EngineView.Ended) -> None:
        event.stop()
        result = event.result
        try:
            if isinstance(result, MenuError):
                raise result
            if self._setup:
                self.show(self._setup)
            self.border_subtitle = styled(self, f"printed: {result.output.strip() or 'nothing'}", "good")
        except MenuError as error:
            self.border_subtitle = styled(self, str(error), "bad")
