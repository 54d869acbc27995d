"""`menuapp mc` as one state machine: it feeds keys to a program's menus, and shows their canvas."""

from __future__ import annotations

import signal
from collections import deque
from collections.abc import Mapping

from ...core.display.attributes import BOLD, PLAIN, Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.display.scrollbar import Grip
from ...core.engine import Display, Engine, Outcome, Pointer, PointerTracker, Status
from ...core.errors import MenuError
from ...core.explanation import Facts, Section
from ...core.files.decoding import unix_lines
from ...core.input.keymap import KeyMap, character
from ...terminal.lender import Console
from . import keys
from .actions.ending import ProgramEnded, ProgramFailed
from .actions.program import Program
from .language.model import MC
from .runtime.controls import Bar, Hint, key_at
from .runtime.descriptor import LETTERS
from .runtime.dialogs.base import draw_stacked
from .runtime.keypress import RESIZED, Pressed
from .runtime.process_menu import Runtime
from .runtime.steps import QUICK_SECONDS, Step, Wait

MAX_NESTING = 2_000
FORCE_QUIT_PRESSES, FORCE_QUIT_SECONDS = 3, 2.0
"""Pressing Ctrl-C this many times in a row, within this time, ends even a program that ignores it."""

_ROLES = (
    *("screen", "window", "border", "title", "item", "letter", "cursor", "ignored"),
    *("bare_title", "bare_item", "bare_ignored", "comment", "keyword", "string", "number"),
)
_SCROLLS = ("down", "up", "page-down", "page-up")
_CODE_COLOURS = {"comment": Attr(6), "keyword": Attr(styles=BOLD), "string": Attr(3), "number": Attr(2)}


class Menus(Engine, PointerTracker):
    """mc's engine. It keeps a stack of generators, and resumes the top one with each key."""

    name = "mc"

    def __init__(self, program: Program, display: Display = "framed", colour: bool = True) -> None:
        super().__init__(keys.KEYMAPS)
        self.program = program
        self.subject = visible(program.file.shown_name)
        self.notices += program.notices
        self.runtime = Runtime(program, self._effects.append, strict=display != "framed")
        self.console = Console()
        """What the actions borrow after endwin(). Set it before the first `work`."""

        self._framed = display == "framed"
        base = Attr(7, 4) if colour and not self._framed else PLAIN
        self._defaults = {role: (_CODE_COLOURS.get(role, PLAIN) if colour else PLAIN).over(base) for role in _ROLES}
        self._palette = self._defaults

        self._stack: list[Step[int] | Step[None]] = []
        self._started = False
        self._wait = Wait(seconds=0)
        self._due: float | None = 0.0
        self._running_since: float | None = None

        self._inputs = self.runtime.inputs
        self._interrupts: deque[float] = deque(maxlen=FORCE_QUIT_PRESSES)
        self._held: tuple[Bar, Grip] | None = None
        """The scroll bar that is being dragged."""

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        return self.keymaps[self._wait.keymap or "mc-program"]

    @property
    def ready(self) -> bool:
        return self.runtime.canvas.shown is not None

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self._palette = {**self._defaults, **roles}

    def resize(self, width: int, height: int) -> None:
        canvas = self.runtime.canvas
        if (height, width) != (canvas.height, canvas.width):
            canvas.resize(height, width)
            if self._wait.keymap in ("mc", "mc-reading"):
                self._advance(RESIZED, self._due or 0.0)

    def rows(self) -> list[Row]:
        canvas = self.runtime.canvas
        pager = self.runtime.pager
        dialog = self.runtime.dialog
        if pager:
            return pager.rows(self._palette, canvas.height, canvas.width)
        if not dialog:
            return canvas.rows(self._palette)

        behind = self.runtime.behind
        windows = draw_stacked(dialog, behind, canvas.height, canvas.width)
        return (behind or dialog).painted(canvas.rows(self._palette, *windows), self._palette)

    def cursor(self) -> tuple[int, int] | None:
        runtime = self.runtime
        position = None
        if runtime.dialog and runtime.behind and self._wait.is_for_program:  # a prompt above a gauge
            position = runtime.behind.cursor
        elif runtime.dialog:
            position = runtime.dialog.cursor
        elif self._wait.keymap == "mc-reading" or (self._wait.keymap == "mc" and not self._framed):
            position = runtime.canvas.cursor if runtime.shows_cursor else None

        if position is None:
            return None
        row, column = position
        return column, row

    def status(self) -> Status:
        visits = self.runtime.visits
        path = " › ".join(visible(self.runtime.name_of(visit)) for visit in visits[-12:])
        counts = (f"{visits[-1].menu.cursor + 1}/{visits[-1].menu.lines}",) if visits else ()

        if self.program.previews:
            mode = "preview"
        elif self._wait.is_for_program:
            mode = "running"
        else:
            mode = ""

        # A notice takes the path's place until the first key. In a preview it stays.
        notice = ""
        if self.program.previews or not self.keys_logged:
            notice = "; ".join(self.notices)
        return Status(mode, "" if notice else path, notice, counts)

    def explain(self) -> list[Section]:
        from .explain import explain

        return explain(self.runtime)

    def facts(self) -> Facts:
        from .explain import facts

        return facts(self.runtime)

    def show_menu(self, number: int, line: int | None) -> None:
        """Make a preview show a menu, on a line or else where it starts. Leaving that menu goes back to the first."""
        if not self.program.previews or self.outcome:
            return

        if self._wait.keymap != "mc" or self.runtime.visits[-1].number != number:
            self._start_again()
        if self.runtime.visits[-1].number != number:
            self._stack.append(self.program.detour(number))
            self._advance(None, 0)

        menu = self.runtime.visits[-1].menu
        if line is None:
            menu.start()
        else:
            menu.go_to(line)
        self._advance(RESIZED, 0)  # as after a resize, the menu is drawn again

    def _start_again(self) -> None:
        canvas = self.runtime.canvas
        self.runtime = Runtime(self.program, self._effects.append, strict=not self._framed)
        self.runtime.canvas.resize(canvas.height, canvas.width)
        self._inputs = self.runtime.inputs
        self._held = None
        self._started = True
        self._stack = [self.program.main(self.runtime, self.console)]
        self._advance(None, 0)

    # Input

    def has_use_for(self, key: str) -> bool:
        if self._wait.keymap is None:  # it will be served by a menu, once the code has run
            return key in set(LETTERS) or self.keymaps["mc"].action(key) is not None

        letters = ""
        if self.runtime.visits and self.keymap.name == "mc":
            menu = self.runtime.visits[-1].menu
            if not menu.has(MC.NOSHORTCUT):
                letters = LETTERS[: len(menu.entries)]

        is_typed = self.keymap.name in keys.TAKING_TEXT and character(key) is not None
        return is_typed or key in set(letters) or super().has_use_for(key)

    def chooses(self, key: str) -> bool:
        return self.keymap.action(key) not in ("interrupt", "suspend", *_SCROLLS)

    def press(self, key: str, now: float) -> None:
        action = self.keymap.action(key)
        if self._wait.keymap == "mc-reading" and self.runtime.is_raw:
            self._enqueue(key, now)
        elif action == "suspend":
            self._effects.append("suspend")
        elif action == "interrupt":
            self._interrupt(key, now)
        else:
            self._interrupts.clear()
            self._enqueue(key, now)

    def _interrupt(self, key: str, now: float) -> None:
        """Handle Ctrl-C: pass it to the program, or else end."""
        self._interrupts.append(now)
        is_forced = len(self._interrupts) == FORCE_QUIT_PRESSES and now - self._interrupts[0] < FORCE_QUIT_SECONDS
        if not is_forced and self.program.interrupt():
            self._inputs.clear()
            if self._wait.keymap:
                self._enqueue(key, now)
        elif not self._wait.is_for_program:
            self.outcome = Outcome(status=128 + signal.SIGINT)
        else:
            raise ProgramFailed(f"{self.runtime.whereabouts()} was interrupted", 128 + signal.SIGINT)

    def paste(self, text: str, now: float) -> None:
        """Type a pasted text, less its control characters, if a text is being read.

        In a menu, its letters would choose.
        """
        if self._wait.keymap == "mc-action":
            text = unix_lines(text)
        elif self._wait.keymap in keys.TAKING_TEXT:
            text = text.replace("\n", "").replace("\r", "")
        else:
            return
        names = {" ": "space", "\n": "enter"}
        for key in (names.get(char, char) for char in text if char.isprintable() or char in names):
            self._enqueue(Pressed(key, None), now)  # with no action, so that a space or an `a` ticks nothing

    def _enqueue(self, event: str | Pressed | Pointer, now: float) -> None:
        self._held = None  # the input may close the bar's window
        self._inputs.append(event)
        if self._wait.keymap:
            self.work(now)

    # The pointer

    def _controls(self) -> tuple[list[Bar], list[Hint]]:
        """Return the scroll bars and key hints that work now."""
        runtime = self.runtime
        if not self._framed:
            return [], []
        if self._wait.keymap == "mc":
            bar, hints = runtime.menu_controls()
            return [bar] if bar else [], hints

        candidates = [runtime.pager] if runtime.pager else [runtime.dialog, runtime.behind]
        shown = [each for each in candidates if each]
        return [each.bar for each in shown if each.bar], [hint for each in shown for hint in each.hints]

    def hint_at(self, x: int, y: int) -> str | None:
        _, hints = self._controls()
        return key_at(hints, x, y)

    def point(self, pointer: Pointer, now: float) -> None:
        if pointer.phase == "release":
            self._held = None
        elif pointer.phase == "move" or self._grab(pointer):
            self._drag(pointer, now)
        elif self._wait.keymap:
            self._enqueue(pointer, now)

    def _grab(self, pointer: Pointer) -> bool:
        """Take hold of the scroll bar that a press is on, and return whether there is one."""
        bars, _ = self._controls()
        for bar in bars:
            if pointer.button == "left" and bar.covers(pointer.x, pointer.y):
                self._held = (bar, bar.slider.grab(bar.cell(pointer.y)))
                return True
        return False

    def _drag(self, pointer: Pointer, now: float) -> None:
        if not self._held or pointer.button != "left":
            return

        # Each frame has new bars, so find the one that stands where the held one did.
        held, grip = self._held
        bars, _ = self._controls()
        for bar in bars:
            if bar.window.y + bar.row == held.window.y + held.row:
                bar.scroll_to(grip.top(bar.cell(pointer.y)))
                if self._wait.keymap == "mc":
                    self._advance(RESIZED, now)  # as after a resize, the menu is stored and drawn again

    # Running the steps

    @property
    def _has_input_to_serve(self) -> bool:
        """Whether a step waits for input that is there.

        A script's keys are for the menus, and wait for an action to end.
        """
        is_held = self.is_scripted and self._wait.is_for_program
        return bool(self._inputs and self._wait.keymap) and not is_held

    @property
    def busy(self) -> bool:
        is_running_flat_out = self._wait.is_for_program and self._wait.seconds == 0
        return self.outcome is None and (self._has_input_to_serve or is_running_flat_out)

    @property
    def waits_on(self) -> tuple[int, ...]:
        return self.program.fds if self._wait.is_for_program else ()

    @property
    def takes_keys(self) -> bool:
        """Whether keys are to be read now. One left unread could not be told from one typed after the next question."""
        return self.program.drops_early_keys or super().takes_keys

    @property
    def deadline(self) -> float | None:
        return self._due

    def work(self, now: float) -> None:
        self.runtime.is_scripted = self.is_scripted
        if not self._started:
            self._started = True
            self._stack.append(self.program.main(self.runtime, self.console))

        if self._has_input_to_serve:
            event = self._inputs.popleft()
            if isinstance(event, str):
                self._record(event)
                event = Pressed(event, self.keymap.action(event))
            self._advance(event, now)
        elif self._wait.is_for_program or (self._due is not None and self._due <= now):
            self._advance(None, now)

    def _record(self, key: str) -> None:
        if self.keymap.name in ("mc-ask", "mc-action") and character(key):
            self.record("•", "type")  # it may be part of a password
        else:
            otherwise = {"mc": "shortcut" if key in set(LETTERS) else None, "mc-reading": "to the program"}
            self.record(key, self.keymap.action(key) or otherwise.get(self.keymap.name))

    def _advance(self, value: Pressed | Pointer | None, now: float) -> None:
        """Resume the top step with a value, and go on until some step waits."""
        while self.outcome is None:
            try:
                asked = self._stack[-1].send(value)
            except ProgramEnded as end:
                self.outcome = Outcome(status=end.status)
            except StopIteration as end:
                self._stack.pop()
                if not self._stack:
                    self.outcome = Outcome(status=end.value or 0)
            else:
                if isinstance(asked, Wait):
                    self._begin_waiting(asked, now)
                    return

                # Otherwise it has yielded another step, which runs on top of it.
                if len(self._stack) > MAX_NESTING:
                    raise MenuError(
                        f"{self.runtime.whereabouts()} nests menus deeper than the limit of {MAX_NESTING:,}"
                    )
                self._stack.append(asked)
            value = None

    def _begin_waiting(self, wait: Wait, now: float) -> None:
        self._wait = wait
        self._due = None if wait.seconds is None else now + wait.seconds
        self._drop_early_keys(wait, now)

        menu = self.runtime.visits[-1].menu if self.runtime.visits else None
        missing = {
            "index": not self.program.previews,
            "help": not menu or menu.help is None,
            "exit-line": not menu or menu.has(MC.NOEXITOPT),
            "back": not self.runtime.can_go_back,
        }
        self.unavailable = frozenset(action for action, is_missing in missing.items() if is_missing)
        if self.runtime.dialog:
            self.unavailable |= self.runtime.dialog.unavailable

    def _drop_early_keys(self, wait: Wait, now: float) -> None:
        """Drop the keys that were typed before a question, or during an action that was not quick."""
        if wait.is_for_program:
            if self._running_since is None:
                self._running_since = now
            return

        was_slow = self._running_since is not None and now - self._running_since > QUICK_SECONDS
        self._running_since = None
        is_early = was_slow or (wait.is_new_question and self.program.drops_keys_before_questions)
        if is_early and self.program.drops_early_keys and not self.is_scripted:
            self._inputs.clear()

    def close(self) -> None:
        self.program.close()

    def completed(self, outcome: Outcome) -> Outcome:
        """Return the outcome with what the program printed on its way out, if there was no terminal to take that."""
        return outcome._replace(output=self.console.printed.decode(errors="surrogateescape") + outcome.output)
