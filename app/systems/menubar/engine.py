"""menubar as one state machine: the bar, the pane under it, and the console under that."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from ...core.display import scrollbar
from ...core.display.attributes import BOLD, DIM, PLAIN, REVERSE, Attr
from ...core.display.cells import visible
from ...core.display.rows import Row, crop_row, fit_row
from ...core.display.scrollbar import Slider
from ...core.engine import Display, Engine, FocusTracker, Outcome, Pointer, PointerTracker, Status
from ...core.explanation import Facts, Section
from ...core.input.keymap import KeyMap, character, is_function_key
from ...core.input.keys import Key, key_sequence
from ...pane.process import Process
from . import keys
from .console import CommandLine, lines_for_help
from .controls import Controls, described
from .menus.view import MenuView, shortened
from .mouse import PaneMouse
from .session import SCROLL_BAR, Remark, Session

CONSOLE_LINES = 8
RETRY_SECONDS = 0.0002, 0.02
"""The shortest and longest wait before input is offered again to a program that was not ready for it."""
_LAST_READS = 4
"""How many reads follow the program's end. Without a limit, a background job could keep the pane open for ever."""

_PALETTE = {
    **dict.fromkeys(("bar", "title", "arrow", "cursor"), Attr(styles=REVERSE)),
    **dict.fromkeys(("bar_cursor", "mark", "prompt", "problem"), Attr(styles=BOLD)),
    **dict.fromkeys(("label", "scroll", "done"), Attr(styles=DIM)),
    **dict.fromkeys(("menu", "border", "right", "console", "pane"), PLAIN),
}


class MenuBar(Engine, PointerTracker, FocusTracker):
    """menubar's engine."""

    name = "menubar"

    def __init__(
        self, session: Session, command: Sequence[str] | None, display: Display = "framed", directory: str | None = None
    ) -> None:
        """Show a session. Without a command the pane stays empty, as for a preview."""
        super().__init__(keys.KEYMAPS)
        self.session = session
        self.on_choice: Callable[[str, str], object] = lambda menu, item: None
        """Called with the menu's path and the item's name whenever an item is sent."""
        self.controls = Controls(session, lambda menu, item: self.on_choice(menu, item))
        self.mouse = PaneMouse(session, framed=display == "framed")
        self.command_line = CommandLine()
        self.console_open = False

        self.command = command
        self._directory = directory
        self._framed = display == "framed"
        self._palette = _PALETTE
        self._size = (0, 0)
        self._pane_size = (0, 0)
        self._passes_a_key = False

        self._is_output_flowing = False
        self._last_reads = _LAST_READS
        self._now = 0.0
        self._input_taken_at = 0.0

        session.emulator.ring = self._ring
        self.subject = self._command_text = visible(" ".join(command or ()))

    def _ring(self) -> None:
        if "bell" not in self._effects:
            self._effects.append("bell")

    # Layout

    @property
    def _bar_height(self) -> int:
        """The rows above the pane."""
        return 1 if self.session.ring.shown else 0

    @property
    def _console_lines(self) -> int:
        if not self.console_open:
            return 0
        width, height = self._size
        usual = min(CONSOLE_LINES, height // 2)
        if usual <= 2:
            return usual

        # The console grows to show the help that it has just given.
        for_help = min(lines_for_help(self.session.remarks, width), height * 3 // 4)
        return max(usual, for_help)

    def resize(self, width: int, height: int) -> None:
        self._size = (width, height)
        self._fit()

    def _fit(self) -> None:
        """Bring the pane's size and the outer terminal up to date, and start the program if it has not started.

        Commands and modes change both, so this follows every input.
        """
        session = self.session
        if not session.ring.shown:
            self.controls.navigator.path = []

        title = visible(session.title)
        self.subject = title or self._command_text
        session.outer.follow(title, session.emulator.cursor_shape, session.emulator.wants_focus)

        width, height = self._size
        scroll_bar_width = 1 if session.modes[SCROLL_BAR] else 0
        size = (max(width - scroll_bar_width, 1), max(height - self._bar_height - self._console_lines, 1))
        if size == self._pane_size:
            return

        self._pane_size = size
        self.mouse.selection = None
        session.scrollback.resize(*size)
        if session.process:
            session.process.resize(*size)
        elif self.command:
            session.process = Process(self.command, *size, self._directory)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self._palette = {**_PALETTE, **roles}
        self.session.colours = self._palette["pane"]

    def _menu_view(self) -> MenuView:
        width, height = self._size
        if not self._framed:
            height -= 1  # the last row says what the highlighted item sends
        return MenuView(
            self.controls.navigator, self._palette, size=(width, height), keymap=self.keymap, framed=self._framed
        )

    def hint_at(self, x: int, y: int) -> str | None:
        if self.controls.question or not self._bar_height:
            return None
        return self._menu_view().hint_at(x, y)

    def _pane_rows(self) -> list[Row]:
        session = self.session
        scrollback = self.session.scrollback
        selection = self.mouse.selection
        rows = [scrollback.row(at, selection.columns(at) if selection else range(0)) for at in scrollback.in_view]
        rows = session.pixmap.behind(rows, self._pane_size[0])
        if not (session.modes[SCROLL_BAR] and scrollback.depth):
            return rows

        bar = self.mouse.scroll_bar()
        attr = self._palette["scroll"]
        if isinstance(bar, Slider):
            spans = bar.spans(attr)
        else:
            spans = [(glyph, attr) for glyph in bar.draw(scrollbar.VERTICAL)]
        return [[*fit_row(row, self._size[0] - 1), span] for row, span in zip(rows, spans, strict=True)]

    def _console_rows(self) -> tuple[list[Row], int]:
        ring = self.session.ring
        state = "no bar"
        if ring.current:
            state = f"{visible(ring.current.name)}, {ring.access}"
        size = (self._size[0], self._console_lines)
        return self.command_line.rows(self.session.remarks, f"console: {state}", self._palette, *size)

    def rows(self) -> list[Row]:
        session = self.session
        width, height = self._size
        view = self._menu_view()
        bar = [view.bar_row(session.name)] if self._bar_height else []
        console = self._console_rows()[0] if self._console_lines else []
        rows = view.with_popups([*bar, *self._pane_rows(), *console][:height])

        # The plain display has no status bar, so its last row stands in for one.
        notice = "" if self.console_open else session.notice
        if not self._framed and (text := self._highlighted_action() or notice):
            rows[-1] = fit_row([(shortened(text, width), self._palette["bar"])], width, self._palette["bar"])

        if question := self.controls.question:
            rows = question.over(rows, self._palette, width, self._framed)
        return [crop_row(row, width) for row in rows]

    def cursor(self) -> tuple[int, int] | None:
        if self.controls.question or self.controls.navigator.path:
            return None
        if self._console_lines:
            return self._console_rows()[1], self._size[1] - 1

        cell = self.session.emulator.cursor
        if cell is None or self.session.scrollback.back:
            return None
        x, y = cell
        return x, y + self._bar_height

    def _highlighted_action(self) -> str:
        item = self.controls.highlighted_item()
        if item and item.action:
            return described(item.action)
        return ""

    def status(self) -> Status:
        session = self.session
        item = self.controls.highlighted_item()
        if item:
            mode = "unconfirmed" if item.unconfirmed else "sends"
            return Status(mode, shortened(self._highlighted_action(), self._size[0] - len(mode) - 5))

        bars = session.ring.bars
        back = session.scrollback.back
        counts = [f"{back:,} back"] if back else []
        if not bars:
            counts.append("no bar")
        elif len(bars) == 1:
            counts.append(visible(bars[0].name))
        else:
            counts.append(f"{visible(bars[0].name)} (1 of {len(bars)})")

        # Notices from the start are shown only until the first key.
        notice = session.notice
        if not notice and not self.keys_logged:
            notice = "; ".join(self.notices)
        return Status(notice=notice, counts=tuple(counts))

    def explain(self) -> list[Section]:
        from .explain import explain

        return explain(self.session.ring, self.controls)

    def facts(self) -> Facts:
        from .explain import facts

        return facts(self.session.ring, self.controls)

    # Input

    @property
    def keymap(self) -> KeyMap:
        if self.controls.question:
            return self.keymaps[keys.QUESTION.name]
        if self.controls.navigator.path:
            return self.keymaps[keys.MENUS.name]
        if self._passes_a_key:
            return keys.PASSING
        if self.console_open:
            return self.keymaps[keys.CONSOLE.name]
        return self.keymaps[keys.PANE.name]

    def wants(self, key: str) -> bool:
        return True

    def has_use_for(self, key: str) -> bool:
        return not is_function_key(key) or super().has_use_for(key)

    def press(self, key: str, now: float) -> None:
        self.press_raw(Key(key, ""), now)

    def press_raw(self, key: Key, now: float) -> None:
        controls = self.controls
        session = self.session
        self._now = now
        keymap = self.keymap
        typed = character(key.name)
        action = keymap.action(key.name)

        goes_to_program = keymap is keys.PASSING or (keymap.name == "menubar" and not action)
        if goes_to_program:
            self.record("•", "to the program")  # it may be part of a password
        else:
            self.record(key.name, action or ("type" if typed else None))

        session.notice = ""
        self._passes_a_key = False
        if goes_to_program:
            self._note_typing()
            session.emulator.key(key_sequence(key.name) or key.raw)
        elif controls.question:
            controls.answer(action == "yes")
        elif action == "pass-key":
            session.notice = "the next key goes to the program"
            self._passes_a_key = True
        elif action == "console":
            self.console_open = not self.console_open
            controls.navigator.path = []
        elif action == "menus":
            session.ring.shown = True
            controls.navigator.along_bar(0)
        elif controls.navigator.path and action:
            controls.run(action, max(self._size[1] - 4, 1))
        elif controls.navigator.path and typed:
            controls.navigator.go_to_letter(typed)
        elif keymap.name == "menubar-console":
            self._in_console(action, typed)
        elif action:
            page = max(self._pane_size[1] - 1, 1)
            session.scrollback.back += page if action == "scroll-up" else -page
        self._fit()

    def _note_typing(self) -> None:
        self.session.typed()
        self.mouse.selection = None
        self._input_taken_at = self._now

    def _in_console(self, action: str | None, typed: str | None) -> None:
        if action == "run" and (command := self.command_line.take()):
            self._run_typed(command)
        elif action:
            self.command_line.run(action)
        elif typed:
            self.command_line.insert(typed)

    def _run_typed(self, command: str) -> None:
        """Run a line of the console. `help` is the console's own, so a file or a program cannot ask for it."""
        word, _, topic = command.strip().partition(" ")
        if word.lower() not in ("help", "?"):
            self.session.run(command)
            return

        from .help import answer

        self.session.remarks.append(Remark(visible(command[:300]), "typed"))
        self.session.remarks.extend(Remark(paragraph, "help") for paragraph in answer(topic.strip()))

    def paste(self, text: str, now: float) -> None:
        self._now = now
        if self.keymap.name == "menubar":
            self._note_typing()
            self.session.emulator.paste(text)
        elif self.keymap.name == "menubar-console":
            *whole, rest = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
            for line in whole:
                self.command_line.insert(line)
                self._in_console("run", None)
            self.command_line.insert(rest)
        self._fit()

    def point(self, pointer: Pointer, now: float) -> None:
        controls = self.controls
        is_free = not self.mouse.is_held  # a drag that began in the pane stays there, even over a menu
        self._now = now
        if is_free and (question := controls.question):
            if pointer.phase == "press" and pointer.button == "left":
                controls.answer(question.is_yes(pointer.x, pointer.y, self._palette, *self._size))
        elif not (is_free and self._bar_height and controls.point(pointer, self._menu_view())):
            self.mouse.point(pointer._replace(y=pointer.y - self._bar_height), now)
        self._fit()

    def focus(self, has_it: bool) -> None:
        self.session.emulator.focus(has_it)

    # The program

    @property
    def busy(self) -> bool:
        return self._is_output_flowing and self.outcome is None

    @property
    def waits_on(self) -> tuple[int, ...]:
        process = self.session.process
        if not process:
            return ()
        if process.hung_up:
            return (process.end_fd,)
        return (process.end_fd, process.fd)

    @property
    def deadline(self) -> float | None:
        if not (self.session.process and self.session.process.unsent):
            return self.mouse.deadline

        # The longer the program has not read its input, the less often it is offered.
        least, most = RETRY_SECONDS
        return self._now + min(max(self._now - self._input_taken_at, least), most)

    def work(self, now: float) -> None:
        self._now = now
        if process := self.session.process:
            self._serve(process)
        self.mouse.work(now)

    def _serve(self, process: Process) -> None:
        """Write to the program, show some of its output, and end once it has ended and all is shown."""
        status = process.status  # before the read, so that the last output is not lost
        if has_taken := process.write():
            self._input_taken_at = self._now
        self._is_output_flowing = self.session.pump() or has_taken
        self._fit()

        if status is not None and not self.session.is_behind:
            self._last_reads -= 1
            if not self._is_output_flowing or self._last_reads <= 0:
                self.outcome = Outcome(status=status, message=self._last_screen() if status else "")

    def _last_screen(self) -> str:
        """Return what a failed program left on the screen, unless it was in use and so has been seen."""
        if self.session.was_typed_to:
            return ""
        return self.session.text(self.session.scrollback.in_view)

    def close(self) -> None:
        if self.session.process:
            self.session.process.close()
