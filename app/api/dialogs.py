"""Functions that ask a question. In an action of `run_mc` it appears over the menus, and elsewhere at the cursor."""

from __future__ import annotations

import asyncio
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..commands.host import Look
from ..core.engine import Outcome
from ..systems.mc.actions.performer import current
from ..systems.mc.question import Question, was_accepted
from ..systems.mc.runtime.dialogs.ask import Ask
from ..systems.mc.runtime.dialogs.base import Dialog, Progress
from ..systems.mc.runtime.dialogs.confirm import Confirm
from ..systems.mc.runtime.dialogs.lists import Checklist, Choice, Choose
from ..systems.mc.runtime.dialogs.validation import Validation
from ..systems.mc.runtime.keypress import Pressed
from .checks import WrongTypeError, as_list, require_function, require_text
from .showing import NO_DEFAULT, Showing, handover
from .validators import Validator

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_TextCheck = Callable[[str], object] | re.Pattern[str]
_CANCELLED = "(cancelled)"


@dataclass
class _Asking(Generic[_Result]):
    """A dialog, and how its answer becomes a function's result."""

    dialog: Dialog
    result: Callable[[bool], _Result]
    """Gives the result. Like `answer_text`, it is told whether the dialog was accepted."""
    answer_text: Callable[[bool], str]
    """Gives the text that stays on the screen after the question."""
    default: _Result
    validator: Validator | None = None

    def wait(self) -> _Result:
        if performer := current.get():
            return self.result(performer.converse(self.dialog))
        return self._result_of(self._alone().wait())

    async def wait_async(self) -> _Result:
        if self.validator:
            self.validator.loop = asyncio.get_running_loop()
        if performer := current.get():
            return self.result(await asyncio.to_thread(performer.converse, self.dialog))
        return self._result_of(await self._alone().wait_async())

    def _alone(self) -> Showing:
        question = Question(self.dialog, self.answer_text)
        return Showing(question, Look("inline"), has_default=self.default is not NO_DEFAULT, erases=False, mouse=False)

    def _result_of(self, outcome: Outcome | None) -> _Result:
        if outcome is None:
            return self.default
        handover.keep(event.key for event in self.dialog.unread if isinstance(event, Pressed))
        return self.result(was_accepted(outcome))


def _message(text: str, default: bool) -> _Asking[bool]:
    require_text("text", text)
    return _Asking(Dialog(text), result=bool, answer_text=lambda is_accepted: "", default=default)


def _ask(prompt: str, default: str | None, secret: bool, validate: _TextCheck | None) -> _Asking[str | None]:
    require_text("prompt", prompt)
    first_text = ""
    if default and default is not NO_DEFAULT:
        require_text("default", default)
        first_text = default

    validator = validation = None
    if validate:
        validator = Validator(validate, is_secret=secret)
        validation = Validation(lambda: validator.check(dialog.answer[0]))
    dialog: Ask = Ask(prompt, first_text, is_secret=secret, validation=validation)

    def answer_text(is_accepted: bool) -> str:
        if not is_accepted:
            return _CANCELLED
        return "(hidden)" if secret else dialog.answer[0]

    return _Asking(
        dialog,
        result=lambda is_accepted: dialog.answer[0] if is_accepted else None,
        answer_text=answer_text,
        default=default,
        validator=validator,
    )


def _confirm(question: str, default: bool) -> _Asking[bool]:
    require_text("question", question)
    if default is NO_DEFAULT or default is None:
        dialog = Confirm(question)
    elif default in (True, False):
        dialog = Confirm(question, default)
    else:  # such as "no", which is true
        raise WrongTypeError.of("default", "True or False", default)
    return _Asking(dialog, result=bool, answer_text=lambda is_accepted: "yes" if is_accepted else "no", default=default)


def _choices(items: list[_Item], label: Callable[[_Item], str]) -> list[Choice]:
    require_function("label", label)
    labels = [str(label(item)) for item in items]
    return [Choice(text, text) for text in labels]


def _ticks(items: list[_Item], name: str, ticked: Iterable[_Item]) -> list[bool]:
    """Return for each item whether it is one of those that the argument of this name lists."""
    wanted = as_list(name, ticked)
    if isinstance(ticked, str) and any(letter not in items for letter in wanted):
        raise WrongTypeError.of(name, "a list of items", ticked)
    try:
        hashed = set(wanted)
        return [item in hashed for item in items]
    except TypeError:  # such items as dictionaries can only be compared one by one
        return [item in wanted for item in items]


def _checklist(
    title: str,
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str],
    ticked: Iterable[_Item],
    default: list[_Item] | None,
    validate: Callable[[list[_Item]], object] | None,
) -> _Asking[list[_Item] | None]:
    require_text("title", title)
    listed = as_list("items", items)
    ticks = _ticks(listed, "ticked", ticked)
    if default and default is not NO_DEFAULT:
        ticks = [any(pair) for pair in zip(ticks, _ticks(listed, "default", default), strict=True)]

    def chosen() -> list[_Item]:
        return [listed[place] for place in dialog.places]

    validator = validation = None
    if validate:
        require_function("validate", validate)
        validator = Validator(validate)
        validation = Validation(lambda: validator.check(chosen()))
    dialog: Checklist = Checklist(title, _choices(listed, label), ticks, validation)

    def answer_text(is_accepted: bool) -> str:
        if not is_accepted:
            return _CANCELLED
        return ", ".join(dialog.answer) or "(none)"

    return _Asking(
        dialog,
        result=lambda is_accepted: chosen() if is_accepted else None,
        answer_text=answer_text,
        default=default,
        validator=validator,
    )


def _choose(
    title: str, items: Iterable[_Item], label: Callable[[_Item], str], default: _Item | None
) -> _Asking[_Item | None]:
    require_text("title", title)
    listed = as_list("items", items)
    start = next((place for place, item in enumerate(listed) if default is not NO_DEFAULT and item == default), 0)
    dialog = Choose(title, _choices(listed, label), start)
    return _Asking(
        dialog,
        result=lambda is_accepted: listed[dialog.places[0]] if is_accepted else None,
        answer_text=lambda is_accepted: dialog.answer[0] if is_accepted else _CANCELLED,
        default=default,
    )


def message(text: str, *, default: bool = NO_DEFAULT) -> bool:
    """Show a text until Enter. Return False after Esc."""
    return _message(text, default).wait()


async def message_async(text: str, *, default: bool = NO_DEFAULT) -> bool:
    """Do as `message` does, while other tasks run."""
    return await _message(text, default).wait_async()


def ask(
    prompt: str,
    default: str | None = NO_DEFAULT,
    *,
    secret: bool = False,
    validate: _TextCheck | None = None,
) -> str | None:
    """Return a line of text, or None after Esc.

    `validate` is a compiled pattern that the whole answer must match, or a function, which may be async. A function
    refuses an answer by returning False or a string, or by raising ValueError. Any other result accepts, None too.
    """
    return _ask(prompt, default, secret, validate).wait()


async def ask_async(
    prompt: str,
    default: str | None = NO_DEFAULT,
    *,
    secret: bool = False,
    validate: _TextCheck | None = None,
) -> str | None:
    """Do as `ask` does, while other tasks run."""
    return await _ask(prompt, default, secret, validate).wait_async()


def confirm(question: str, *, default: bool = NO_DEFAULT) -> bool:
    """Return whether the answer is y. Enter gives the default, if there is one."""
    return _confirm(question, default).wait()


async def confirm_async(question: str, *, default: bool = NO_DEFAULT) -> bool:
    """Do as `confirm` does, while other tasks run."""
    return await _confirm(question, default).wait_async()


def checklist(
    title: str,
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    ticked: Iterable[_Item] = (),
    default: list[_Item] | None = NO_DEFAULT,
    validate: Callable[[list[_Item]], object] | None = None,
) -> list[_Item] | None:
    """Return the items that are ticked at Enter, or None after Esc. `validate` checks that list, as for `ask`."""
    return _checklist(title, items, label=label, ticked=ticked, default=default, validate=validate).wait()


async def checklist_async(
    title: str,
    items: Iterable[_Item],
    *,
    label: Callable[[_Item], str] = str,
    ticked: Iterable[_Item] = (),
    default: list[_Item] | None = NO_DEFAULT,
    validate: Callable[[list[_Item]], object] | None = None,
) -> list[_Item] | None:
    """Do as `checklist` does, while other tasks run."""
    return await _checklist(title, items, label=label, ticked=ticked, default=default, validate=validate).wait_async()


def choose(
    title: str, items: Iterable[_Item], *, label: Callable[[_Item], str] = str, default: _Item | None = NO_DEFAULT
) -> _Item | None:
    """Return one of the items, or None after Esc."""
    return _choose(title, items, label, default).wait()


async def choose_async(
    title: str, items: Iterable[_Item], *, label: Callable[[_Item], str] = str, default: _Item | None = NO_DEFAULT
) -> _Item | None:
    """Do as `choose` does, while other tasks run."""
    return await _choose(title, items, label, default).wait_async()


def progress(percent: float, text: str = "") -> None:
    """Show a gauge, until the next call or the action's end."""
    if (performer := current.get()) is None:
        raise RuntimeError("a gauge can only be shown by a menu's action")
    require_text("text", text)
    performer.converse(Progress(percent, text))
