"""`menuapp tour --check`: plays a tour with no terminal, and says what a student would trip over."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..core.config import is_key
from ..core.display.theme import DEFAULT, load_theme
from ..core.errors import MenuError
from ..core.input.keymap import character
from .recording.player import CHECKING_PACE, failures, play, refusal
from .recording.recorder import as_on_a_modern_terminal
from .recording.studio import Studio
from .tours import Step

_SIZE = (80, 24)
_OTHER_NAMES = {"esc": "escape", "return": "enter", "pgup": "pageup", "pgdn": "pagedown", "del": "delete"}


def _mistyped_keys(step: Step) -> Iterator[str]:
    for group in step.play:
        # A text such as "<Esc>" or "ctrl-a" was probably meant as a key's name.
        text = "".join(character(key) or "" for key in group)
        name = re.sub(r"(ctrl|alt|shift)-", r"\1+", text.lower().strip("<>"))
        name = _OTHER_NAMES.get(name, name)
        if len(name) > 1 and is_key(name):
            yield f'{step.where}: warning: play: "{text}" is typed letter by letter; the key is "{name}"'


def check(steps: Sequence[Step], warnings: list[str]) -> None:
    """Add to `warnings`, and raise MenuError for the first step that fails, or for all misjudged answers."""
    warnings += [warning for step in steps for warning in _mistyped_keys(step)]
    studio = _studio(steps)
    with as_on_a_modern_terminal():
        play(steps, studio, CHECKING_PACE, warnings)
        errors = [error for step in steps for error in _misjudged_answers(step, studio)]
    if errors:
        raise MenuError("\n".join(errors))


def _misjudged_answers(step: Step, studio: Studio) -> Iterator[str]:
    for answer in step.wrong:
        if refusal(step, answer, studio) is None:
            yield f"{answer.where} is accepted: `until` does not tell it from the solution"
    for answer in step.right:
        if (reason := refusal(step, answer, studio)) is not None:
            yield f"{answer.where} is refused: {reason}"


def failing_steps(steps: Sequence[Step]) -> list[int]:
    """Return the indexes of all the steps that fail."""
    with as_on_a_modern_terminal():
        return failures(steps, _studio(steps))


def _studio(steps: Sequence[Step]) -> Studio:
    return Studio(steps, _SIZE, load_theme(DEFAULT), shows_task=True)
