"""The interface of every menu system. Keys, clicks and the time go in; styled rows and an outcome come out."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, ClassVar, Literal

from .display.attributes import Attr
from .display.rows import Row
from .input.keymap import KeyMap, is_function_key
from .input.keys import Key
from .records import NamedTuple

if TYPE_CHECKING:
    from .config import Config
    from .explanation import Facts, Section

Display = Literal["framed", "plain", "inline"]
Button = Literal["left", "middle", "right", "wheel-up", "wheel-down", "none"]
BUTTONS: tuple[Button, ...] = ("none", "left", "middle", "right")
Phase = Literal["press", "release", "move"]

INTERRUPTED = 130
"""The exit status after Ctrl-C: 128 and the number of SIGINT."""

Effect = Literal["bell", "suspend", "repaint"]
"""Something that only the terminal can do."""


class Outcome(NamedTuple):
    """How a system ended."""

    output: str = ""
    """The text for standard output. Lone surrogates stand for raw bytes."""
    status: int = 0
    choices: tuple[str, ...] = ()
    """What was chosen, one by one."""
    message: str = ""
    """The text for standard error, printed once the terminal is restored."""


class Pointer(NamedTuple):
    """A button press or a turn of the wheel, at a cell of the engine's rows."""

    x: int
    y: int
    button: Button
    ctrl: bool = False
    phase: Phase = "press"
    shift: bool = False
    alt: bool = False


class Status(NamedTuple):
    """The status line's parts, all printable text."""

    mode: str = ""
    """What is being typed, such as "fuzzy"."""
    text: str = ""
    """The text typed in that mode, or a remark on the present item."""
    notice: str = ""
    """A warning."""
    counts: tuple[str, ...] = ()
    """Short figures for the right edge, such as "3 tagged" and "12/480"."""


class Tool(NamedTuple):
    """A switch at the right of the title. A click on it runs its action."""

    action: str
    label: str
    is_on: bool
    key: str = ""
    """The key that is shown before the label."""


class PointerTracker:
    """An engine whose `point` also takes releases and moves. During a drag they may lie outside its rows."""


class FocusTracker(ABC):
    """An engine that wants to know whether it has the keyboard."""

    @abstractmethod
    def focus(self, has_it: bool) -> None:
        """Note that the keys have come to this engine, or have gone elsewhere."""


class Engine(ABC):
    """The state of one running system. Times are seconds on any one monotonic clock.

    `resize` comes first. After any call, whoever runs it looks at `outcome`, `take_effects`, `rows`, `busy`,
    `waits_on` and `deadline`. Any call may raise MenuError, which ends the system.
    """

    name: ClassVar[str]
    """The system's name, which is also its table in a theme."""

    def __init__(self, keymaps: Iterable[KeyMap]) -> None:
        self._shipped_keymaps = tuple(keymaps)
        self.keymaps = {keymap.name: keymap for keymap in self._shipped_keymaps}
        self.unavailable: frozenset[str] = frozenset()
        """Actions that the options have turned off."""

        self.log: deque[tuple[str, str | None]] = deque(maxlen=200)
        """The latest keys, each with the action it ran."""
        self.keys_logged = 0

        self.outcome: Outcome | None = None
        self.notices: list[str] = []
        """Warnings about the input: for the status line, or for standard error where there is none."""
        self.subject = ""
        """What the title shows after the system's name. It is usually the file's name."""
        self.is_scripted = False
        """Whether the keys come from a tour, which may press one before its question is shown."""
        self._effects: list[Effect] = []

    @property
    @abstractmethod
    def keymap(self) -> KeyMap:
        """The key map in force."""

    @abstractmethod
    def resize(self, width: int, height: int) -> None:
        """Set the space that the rows may take."""

    @abstractmethod
    def restyle(self, roles: Mapping[str, Attr]) -> None:
        """Take a theme's attributes. They override the original's defaults, but not the user's own options."""

    @abstractmethod
    def rows(self) -> list[Row]:
        """Return what to draw, from the top. There may be fewer rows than there is space for."""

    @abstractmethod
    def status(self) -> Status:
        """Return what the status line shows."""

    @abstractmethod
    def press(self, key: str, now: float) -> None:
        """Handle a key, by its name."""

    @abstractmethod
    def point(self, pointer: Pointer, now: float) -> None:
        """Handle a button press or the wheel."""

    @abstractmethod
    def explain(self) -> list[Section]:
        """Return the present state, for the inspector."""

    @abstractmethod
    def facts(self) -> Facts:
        """Return the present state, for a tour's conditions. The names are always the same."""

    def rebind(self, config: Config) -> None:
        """Take the user's own keys."""
        self.keymaps = {keymap.name: config.apply(keymap) for keymap in self._shipped_keymaps}

    def wants(self, key: str) -> bool:
        """Return whether a key is this system's. Function keys belong to the suite unless the key map binds them."""
        return not is_function_key(key) or self.keymap.action(key) is not None

    def has_use_for(self, key: str) -> bool:
        """Return whether a key would do anything now. In a widget, the others are the app's."""
        action = self.keymap.action(key)
        return action is not None and action not in self.unavailable

    def chooses(self, key: str) -> bool:
        """Return whether a key may choose or run something, so that the user must have seen the screen."""
        return False

    def press_raw(self, key: Key, now: float) -> None:
        """Handle a key together with the bytes that the terminal sent for it."""
        self.press(key.name, now)

    @abstractmethod
    def paste(self, text: str, now: float) -> None:
        """Handle pasted text. It must never act as commands."""

    def tools(self) -> list[Tool]:
        """Return the switches for the title. They take no row from the system, so its pages keep their size."""
        return []

    def hint_at(self, x: int, y: int) -> str | None:
        """Return the key that a hint at this cell of the rows names. A click there presses it."""
        return None

    def cursor(self) -> tuple[int, int] | None:
        """Return the cell for the terminal's own cursor, if it is to be seen."""
        return None

    @property
    def ready(self) -> bool:
        """Whether there is a first frame. Until there is, the terminal is left to whoever produces the input."""
        return True

    @property
    def busy(self) -> bool:
        """Whether `work` has something to do right now."""
        return False

    @property
    def waits_on(self) -> tuple[int, ...]:
        """The file descriptors to watch. `work` must be called when one can be read."""
        return ()

    @property
    def takes_keys(self) -> bool:
        """Whether a key pressed now is likely to be served without `work`."""
        return not (self.busy or self.waits_on)

    @property
    def deadline(self) -> float | None:
        """The time at which `work` must next be called."""
        return None

    def work(self, now: float) -> None:  # noqa: B027 - an engine without timers or input has no work
        """Run due timers, and do a few milliseconds of reading or searching. Never blocks."""

    def close(self) -> None:  # noqa: B027 - most engines hold nothing
        """Release files and end child processes. It may be called more than once."""

    def completed(self, outcome: Outcome) -> Outcome:
        """Return the outcome, with whatever closing has added to it."""
        return outcome

    def record(self, key: str, action: str | None) -> None:
        """Log a key and the action that it ran, for the inspector."""
        self.log.append((key, action))
        self.keys_logged += 1

    def take_effects(self) -> list[Effect]:
        """Return the effects asked for since the last call."""
        effects = self._effects.copy()
        self._effects.clear()
        return effects
