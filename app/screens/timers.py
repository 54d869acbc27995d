"""One-shot timers that cannot be lost."""

from __future__ import annotations

from textual.message_pump import MessagePump
from textual.timer import Timer, TimerCallback


class SureTimers(MessagePump):
    """Textual skips a tick that is overdue when its timer starts, even if it is the only one.

    So a short `set_timer` never fires if the process loses the processor just then: a played tour would stand still,
    and the app would never again follow a resize.
    """

    def set_timer(
        self, delay: float, callback: TimerCallback | None = None, *, name: str | None = None, pause: bool = False
    ) -> Timer:
        timer = super().set_timer(delay, callback, name=name, pause=True)
        timer._skip = False
        if not pause:
            timer.resume()
        return timer
