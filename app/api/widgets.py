"""The systems as widgets for other Textual apps."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from rich.style import Style
from textual import events
from textual.app import ComposeResult
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.input.keymap import character, is_function_key
from ..widgets.engineview import EngineView, TrackingView
from .functions import Actions, Path, python_menus, word_selector

_LEFT_TO_THE_APP = ("quit", "interrupt", "suspend")


class _GuestView(TrackingView, can_focus=False):
    """Someone else's app hides the terminal's cursor, so this draws one."""

    def render_line(self, y: int) -> Strip:
        strip = super().render_line(y)
        cell = self.engine.cursor() if self.rows and isinstance(self.parent, Widget) and self.parent.has_focus else None
        if not cell or cell[1] != y or cell[0] >= strip.cell_length:
            return strip
        before, under, after = (strip.crop(*ends) for ends in ((0, cell[0]), (cell[0], cell[0] + 1), (cell[0] + 1,)))
        return Strip.join([before, under.apply_style(Style(reverse=True)), after])


class _SystemWidget(Widget, can_focus=True):
    """Keys that the system has no use for bubble up to the app."""

    DEFAULT_CSS = "_SystemWidget { height: 1fr; & > EngineView { height: 100%; } }"

    def __init__(self, engine: Engine, id: str | None, classes: str | None) -> None:
        super().__init__(id=id, classes=classes)
        self._view = _GuestView(engine, reserved=self._leaves_to_the_app)

    def compose(self) -> ComposeResult:
        yield self._view

    async def _on_key(self, event: events.Key) -> None:
        self._view.on_key(event)

    def _on_paste(self, event: events.Paste) -> None:
        self._view.on_paste(event)

    def _on_focus(self, event: events.Focus) -> None:
        self._view.refresh()

    def _on_blur(self, event: events.Blur) -> None:
        self._view.refresh()

    def _leaves_to_the_app(self, key: str) -> bool:
        keymap = self._view.engine.keymap
        unused = keymap.action(key) is None and character(key) is None and not keymap.starts_sequence(key)
        return unused or keymap.action(key) in _LEFT_TO_THE_APP

    def _on_engine_view_changed(self, event: EngineView.Changed) -> None:
        event.stop()
        self._view.refresh()  # the cursor may have moved

    def _on_engine_view_requested(self, event: EngineView.Requested) -> None:
        event.stop()
        if event.effect == "bell":
            self.app.bell()

    def _on_engine_view_ended(self, event: EngineView.Ended) -> None:
        event.stop()
        event.engine.close()
        if isinstance(event.result, MenuError):
            raise event.result
        self._ended(event.result)

    def _ended(self, outcome: Outcome) -> None:
        raise NotImplementedError

    def _on_unmount(self) -> None:
        self._view.engine.close()


class WordSelector(_SystemWidget):
    """smenu. The arguments are those of `select`."""

    @dataclass
    class Selected(Message):
        """Enter or a double click. The selector goes on working."""

        selector: WordSelector
        choices: tuple[str, ...]

        @property
        def control(self) -> WordSelector:
            return self.selector

    def __init__(
        self,
        words: Iterable[str],
        *,
        multiple: bool = False,
        title: str | None = None,
        options: Sequence[str] = (),
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        if (engine := word_selector(words, multiple, title, options, "framed")) is None:
            raise MenuError("there are no words to choose from")
        super().__init__(engine, id, classes)

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Selected(self, outcome.choices))
        self._view.engine.outcome = None
        self._view.swap(self._view.engine)


class MenuFile(_SystemWidget):
    """A .mc file with Python actions. The arguments are those of `run_mc`."""

    @dataclass
    class Selected(Message):
        menu_file: MenuFile
        menu: str
        item: str

        @property
        def control(self) -> MenuFile:
            return self.menu_file

    @dataclass
    class Closed(Message):
        """The first menu was left."""

        menu_file: MenuFile

        @property
        def control(self) -> MenuFile:
            return self.menu_file

    def __init__(
        self,
        path: Path,
        actions: Actions | None = None,
        *,
        start: str | None = None,
        messages: Path | None = None,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        engine = python_menus(path, actions or {}, start, messages)
        super().__init__(engine, id, classes)
        engine.runtime.on_choice = lambda menu, item: self.post_message(self.Selected(self, menu, item))

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Closed(self))


class Completer(_SystemWidget):
    """complist: a command line that completes from `matches`, or else from file names."""

    @dataclass
    class Selected(Message):
        """Enter on the line, which is quoted for a shell. The completer then starts again."""

        completer: Completer
        line: str

        @property
        def control(self) -> Completer:
            return self.completer

    def __init__(
        self, matches: Iterable[str] | None = None, *, line: str = "", id: str | None = None, classes: str | None = None
    ) -> None:
        from ..systems.complist.engine import Complist
        from ..systems.complist.matching.matches import Candidate
        from ..systems.complist.matching.sources import Files, Listed
        from ..systems.complist.settings import Settings

        listed = Listed("matches")
        for match in filter(None, matches or ()):
            listed.add(Candidate(match))
        settings = Settings.from_environment(os.environ)._replace(line=line)
        self._fresh: Callable[[], Engine] = lambda: Complist(settings, Files(os.environ) if matches is None else listed)
        super().__init__(self._fresh(), id, classes)

    def _leaves_to_the_app(self, key: str) -> bool:
        """The line editor has keys that the map in force does not list."""
        editing = self._view.engine.keymaps["emacs"]
        edits = editing.starts_sequence(key) or editing.action(key) not in (None, *_LEFT_TO_THE_APP)
        return super()._leaves_to_the_app(key) and not edits

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Selected(self, outcome.choices[0]))
        self._view.swap(self._fresh())


class MenuBarTerminal(_SystemWidget):
    """menubar: the bars of a menu file, over `command` or the user's shell."""

    @dataclass
    class Selected(Message):
        """An item or a quick arrow was sent. `menu` is a path such as "File/Recent"."""

        terminal: MenuBarTerminal
        menu: str
        item: str

        @property
        def control(self) -> MenuBarTerminal:
            return self.terminal

    @dataclass
    class Closed(Message):
        """The program has ended."""

        terminal: MenuBarTerminal
        status: int

        @property
        def control(self) -> MenuBarTerminal:
            return self.terminal

    def __init__(
        self, path: Path, command: Sequence[str] = (), *, id: str | None = None, classes: str | None = None
    ) -> None:
        from ..systems.menubar.engine import MenuBar
        from ..systems.menubar.launch import load, new_session, shell

        session = new_session()
        session.report(load(session.interpreter, os.fspath(path)))
        engine = MenuBar(session, command or shell(), "plain")
        super().__init__(engine, id, classes)
        engine.on_choice = lambda menu, item: self.post_message(self.Selected(self, menu, item))

    def _leaves_to_the_app(self, key: str) -> bool:
        return is_function_key(key) and super()._leaves_to_the_app(key)

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Closed(self, outcome.status))
