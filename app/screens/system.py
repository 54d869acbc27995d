"""What every system's screen has: its view alone, or inside the frame."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.frame import frame_rows
from ..core.input.keymap import Binding, KeyMap, key_label
from ..core.input.keys import Key
from ..terminal.textual_internals import set_frame_interval
from ..widgets.bars import StatusLine, TitleBar
from ..widgets.engineview import EngineView, TrackingView
from .base import ResultScreen, SuiteScreen
from .keys import WORKBENCH, in_workbench, offered_over, suite_keymap

if TYPE_CHECKING:
    from ..core.authoring.reference import Entry
    from ..core.setup import Setup
    from ..widgets.inspector import Inspector
    from .panel import ScreenPanel

_SPARE_KEY = "f24"
FRAME_SECONDS = 0.004
"""The wait before a frame is drawn. Most keys take an engine less time than Textual would wait for its next frame."""


def screen_class(system: str) -> type[SystemScreen]:
    kind: type[SystemScreen] = importlib.import_module(f".{system}", __package__).SCREEN
    return kind


class SystemScreen(ResultScreen):
    """Shows one running engine. Each system has a subclass, for what only that system needs."""

    VIEW: ClassVar[type[EngineView]] = TrackingView
    TITLE_BAR: ClassVar[type[TitleBar]] = TitleBar

    def __init__(
        self, engine: Engine, setup: Callable[[], Setup] | None = None, panel: ScreenPanel | None = None
    ) -> None:
        """Show an engine, under a `panel` if there is one. `setup` is asked for only if the workbench is opened."""
        super().__init__()
        self.panel = panel
        self.set_class(self.framed, "framed")
        self._setup = cache(setup) if setup else None
        engine = self.equipped(engine)
        self.adopt(engine)
        self.view = self.VIEW(engine, reserved=self.reserves)
        self.inspector: Inspector | None = None
        self.title_bar = self.TITLE_BAR(engine.name, engine.subject)
        self._status = StatusLine()

        self._is_editing = False
        self._running_texts: dict[str, str] | None = None
        """The texts of what is running, while the workbench is open or holds changes that were not run."""
        self._held_result: Outcome | MenuError | None = None
        """How the engine ended while the workbench was open."""

    @property
    def framed(self) -> bool:
        return self.app.display_mode == "framed"

    def compose(self) -> ComposeResult:
        if self.framed:
            yield self.title_bar
            if self.panel:
                yield self.panel
            yield from (Horizontal(self.view), self._status, self.footer)
        else:
            yield self.view

    def on_mount(self) -> None:
        set_frame_interval(self, FRAME_SECONDS)
        if self.panel:
            self.panel.begin()
        self.set_focus(self.view, scroll_visible=False)

        columns, lines = self.app.size  # waiting for the layout to say so would leave the first frame empty
        if self.framed:
            lines -= frame_rows(lines)
        self.view.fit(columns - self.view.styles.gutter.width, lines)
        self.update_frame()

    def on_resize(self) -> None:
        for bar in (self.title_bar, self._status, self.footer):
            bar.display = bool(frame_rows(self.app.size.height))
        if self.panel:
            self.panel.draw()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if self.panel:
            self.panel.focus_moved(event.widget)

    def on_unmount(self) -> None:
        self.app.retire(self.view.engine)

    # Keys

    def offered(self) -> Sequence[str]:
        actions = offered_over(self.view.engine, self.app.display_mode, bool(self._setup), self.app.has_settings)
        if self.inspector:
            actions += ["inspector-up", "inspector-down"]
        return self.panel.offered(actions) if self.panel else actions

    def own_keymaps(self) -> list[KeyMap]:
        return self.panel.keymaps() if self.panel else []

    def suite_keymap(self) -> KeyMap:
        keymap = suite_keymap(self.app.user_config, self.offered(), self.view.engine)
        if self.panel and self.panel.shows_workbench:
            return in_workbench(keymap)
        return keymap

    def live_keymaps(self) -> list[KeyMap]:
        if self.panel and self.panel.is_playing:
            return self.own_keymaps()
        engine = self.view.engine
        return [*self.own_keymaps(), engine.keymap.without(engine.unavailable)]

    def perform(self, action: str) -> None:
        if self.panel and self.is_active and self.panel.perform(action):
            return
        super().perform(action)

    def run_binding(self, keymap_name: str, binding: Binding) -> None:
        engine = self.view.engine
        if keymap_name != engine.keymap.name:
            super().run_binding(keymap_name, binding)
        elif binding.keys:
            for key in binding.keys[0].split():
                self.view.press(Key(key, ""))
        else:  # an engine runs actions only for keys, so this one is lent a key for a moment
            keymap = engine.keymaps[keymap_name]
            engine.keymaps[keymap_name] = keymap.bound(_SPARE_KEY, binding.action)
            self.view.press(Key(_SPARE_KEY, ""))
            engine.keymaps[keymap_name] = keymap

    def reserves(self, key: str) -> bool:
        """Return whether a key is the screen's. One that the system binds is the system's, unless a panel holds it."""
        if self.panel and self.panel.holds_keys:
            return True
        return self.action_for(key) is not None and self.view.engine.keymap.action(key) is None

    def press(self, key: Key) -> bool:
        if self.reserves(key.name):
            return super().press(key)
        if self.view.engine.wants(key.name):
            self.view.press(key)
        return True

    def keymaps_for_help(self) -> list[KeyMap]:
        engine = self.view.engine
        others = [keymap for keymap in engine.keymaps.values() if keymap.name != engine.keymap.name]
        current, *others = (keymap.without(engine.unavailable) for keymap in (engine.keymap, *others))
        return [*self.own_keymaps(), current, self.suite_keymap(), *others]

    # The frame

    def update_footer(self) -> None:
        engine = self.view.engine
        bindings: Sequence[Binding] = engine.keymap.without(engine.unavailable).bindings
        if self.panel:
            bindings = self.panel.footer_keys(bindings)
        self.footer.update(bindings, self.suite_keymap().bindings)

    def update_status(self) -> None:
        status = self.panel.status() if self.panel else None
        self._status.update(status or self.view.engine.status())

    def update_frame(self) -> None:
        if self.framed:
            engine = self.view.engine
            self.title_bar.update(engine.name, engine.subject)
            self.update_status()
            self.update_footer()
            if self.inspector:
                self.inspector.update(engine)
            if self.panel:
                self.panel.system_changed()

    def on_engine_view_changed(self) -> None:
        self.update_frame()

    def do_inspector(self) -> None:
        from ..widgets.inspector import Inspector

        if self.inspector:
            self.inspector.remove()
            self.inspector = None
        else:
            self.inspector = Inspector()
            self.mount(self.inspector, after=self.view)
        self.update_frame()

    def do_inspector_up(self) -> None:
        if self.inspector:
            self.inspector.state.scroll_page_up(animate=False)

    def do_inspector_down(self) -> None:
        if self.inspector:
            self.inspector.state.scroll_page_down(animate=False)

    # Changing and ending

    def equipped(self, engine: Engine) -> Engine:
        """Return the engine to run for one that is new here. A screen may put another around it."""
        return engine

    def adopt(self, engine: Engine) -> None:
        """Prepare an engine that is about to run here."""
        self.app.adopt(engine)
        if self.panel:
            self.panel.adopt(engine)

    def do_reference(self) -> None:
        if self._setup:
            self.app.open_reference(type(self._setup()), None, self.keymaps_for_help(), self.insert)

    def insert(self, entry: Entry) -> None:
        self.do_workbench()
        workbench = self.app.screen
        if workbench is not self and isinstance(workbench, SuiteScreen):
            workbench.call_later(workbench.insert, entry)  # by then it is mounted

    def do_workbench(self) -> None:
        if self._setup:
            self._is_editing = True
            self._running_texts = self._running_texts or dict(self._setup().texts)
            self.app.open_workbench(self._setup(), self.view.engine, self._workbench_closed)

    def _workbench_closed(self, engine: Engine | None) -> None:
        result = self._held_result
        self._held_result = None
        self._is_editing = False
        if engine or (self._setup and self._setup().texts == self._running_texts):
            self._running_texts = None

        if engine:
            self.replace_engine(engine)
        elif result:
            self.ended(result)
        elif self._running_texts:
            self._say_changes_were_not_run()

    def _say_changes_were_not_run(self) -> None:
        bindings = (self.suite_keymap().binding("workbench"), self.app.user_config.apply(WORKBENCH).binding("run"))
        labels = [key_label(binding.keys[0]) for binding in bindings if binding and binding.keys]
        if len(labels) == len(bindings):
            advice = f"{' and then '.join(labels)} runs them."
        else:  # the user has unbound one of the two
            advice = "The workbench has them."
        self.notify(f"Your changes were not run. {advice}", markup=False)

    def replace_engine(self, engine: Engine) -> None:
        if engine is not self.view.engine:
            retired = self.view.engine
            engine = self.equipped(engine)
            self.adopt(engine)
            self.view.swap(engine)
            self.app.retire(retired)
        self.view.restyle()

    def on_engine_view_ended(self, event: EngineView.Ended) -> None:
        if event.engine is not self.view.engine:  # it was replaced while the message was in the queue
            return
        self.app.retire(event.engine)
        result = event.result
        if isinstance(result, Outcome):
            result = event.engine.completed(result)

        if self._is_editing:
            self._held_result = result
            self.app.notify("What was running has ended. Run this to start again, or go back to leave.")
        else:
            self.ended(result)

    def ended(self, result: Outcome | MenuError) -> None:
        if self.panel:
            self.panel.system_ended(result)
        else:
            self.leave(result)
