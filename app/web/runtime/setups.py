"""How the systems that run programs start in a browser, which has no processes."""

from __future__ import annotations

from ...core.display.cells import visible
from ...core.engine import Engine, Outcome
from ...core.files.places import example_file
from ...systems import use_setup_class
from ...systems.mc.setup import MenucSetup
from ...systems.menubar.engine import MenuBar
from ...systems.menubar.session import Session
from ...systems.menubar.setup import MenuBarSetup
from . import NO_PROGRAMS

_CTRL_D = b"\x04"


class PreviewedMenuc(MenucSetup):
    """mc, which starts as its preview."""

    def start(self, running: Engine | None = None) -> Engine:
        engine = self.preview()
        engine.notices.append(f"{NO_PROGRAMS}, so an item shows its action.")
        return engine


class Echo:
    """Stands in for a pane's program. It prints what it is sent, with control characters spelled out, like `cat -v`.

    Ctrl-D ends it, as it would a shell.
    """

    def __init__(self) -> None:
        self.unsent = bytearray()
        self.output = f"{NO_PROGRAMS}, so this pane shows what it is sent. Ctrl-D leaves.\r\n".encode()
        self.has_ended = False

    def write(self, data: bytes = b"") -> bool:
        if data == _CTRL_D:
            self.has_ended = True
        for char in data.decode(errors="surrogateescape"):
            self.output += visible(char).encode()
            if char in "\r\n":
                self.output += b"\r\n"
        return bool(data)

    def read(self, size: int) -> bytes:
        data = self.output[:size]
        self.output = self.output[size:]
        return data


class EchoSession(Session):
    """A menubar session whose pane is connected to an `Echo`."""

    def __init__(self) -> None:
        super().__init__([example_file("menubar")], "menuapp", trusts_output=False, encoding=None)
        self.ring.shown = True
        self.echo = Echo()

    @property
    def connection(self) -> Echo:
        return self.echo


class EchoEngine(MenuBar):
    """menubar's engine, which has no descriptor to wait on, and so is busy while the echo has output."""

    session: EchoSession

    @property
    def busy(self) -> bool:
        return bool(self.session.echo.output) or self.session.is_behind

    def work(self, now: float) -> None:
        self.session.pump()
        super().work(now)
        if self.session.echo.has_ended:
            self.outcome = Outcome()


class EchoedMenuBar(MenuBarSetup):
    """menubar, over an `Echo`."""

    def start(self, running: Engine | None = None) -> Engine:
        self.preview()  # raises any error
        session = EchoSession()
        session.report(self._load(session))
        return EchoEngine(session, None)


def use_browser_setups() -> None:
    use_setup_class(PreviewedMenuc)
    use_setup_class(EchoedMenuBar)
