"""Questions. In an action of `run_mc` they stand over its menus, and elsewhere at the cursor."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..commands.host import Look
from ..core.engine import Outcome
from ..systems.mc.actions.performer import current
from ..systems.mc.question import Question, was_accepted
from ..systems.mc.runtime.dialogs import Ask, Confirm, Dialog, Progress, Validator
from ..systems.mc.runtime.lists import Checklist, Choice, Choose
from .showing import NO_DEFAULT, Showing

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_CANCELLED = "(cancelled)"


@dataclass
class _Asking(Generic[_Result]):
    """A dialog, and how its answer becomes a function's result."""

    dialog: Dialog
    result: Callable[[bool], _Result]
    """Gives the result. Like `answer_text`, it is told whether the dialog was accepted."""
    answer_text: Callable[[bool], str]
    default: _Result = NO_DEFAULT

    def wait(self) -> _Result:
        if performer := current.get():
            return self.result(performer.converse(self.dialog))
        return self._result_of(self._alone().wait())

    async def wait_async(self) -> _Result:
        import asyncio

        if performer := current.get():
            return self.result(await asyncio.to_thread(performer.converse, self.dialog))
        return self._result_of(await self._alone().wait_async())

    def _alone(self) -> Showing:
        question = Question(self.dialog, self.answer_text)
        return Showing(question, Look("inline"), self.default is not NO_DEFAULT, erases=False, mouse=False)

    def _result_of(self, outcome: Outcome | None) -> _Result:
        return self.default if outcome is None else self.result(was_accepted(outcome))


def _message(text: str, default: bool) -> _Asking[bool]:
    return _Asking(Dialog(text), bool, lambda is_accepted: "", default)


def _ask(prompt: str, default: str | None, secret: bool, validate: Validator | None) -> _Asking[str | None]:
    dialog = Ask(prompt, "" if default is NO_DEFAULT else default or "", secret, validate)

    def answer_text(is_accepted: bool) -> str:
        if not is_accepted:
            return _CANCELLED
        return "(hidden)" if secret else dialog.answer[0]

    return _Asking(dialog, lambda is_accepted: dialog.answer[0] if is_accepted else None, answer_text, default)


def _confirm(question: str, default: bool) -> _Asking[bool]:
    dialog = Confirm(question, None if default is NO_DEFAULT else default)
    return _Asking(dialog, bool, lambda is_accepted: "yes" if is_accepted else "no", default)


def _checklist(
    title: str, items: Iterable[str], ticked: Iterable[str], default: list[str] | None
) -> _Asking[list[str] | None]:
    listed = list(items)
    wanted = {*ticked, *([] if default is NO_DEFAULT else default or [])}
    dialog = Checklist(title, [Choice(item, item) for item in listed], [item in wanted for item in listed])
    return _Asking(
        dialog,
        lambda is_accepted: dialog.answer if is_accepted else None,
        lambda is_accepted: (", ".join(dialog.answer) or "(none)") if is_accepted else _CANCELLED,
        default,
    )


def _choose(
    title: str, items: Iterable[_Item], label: Callable[[_Item], str], default: _Item | None
) -> _Asking[_Item | None]:
    listed = list(items)
    labels = [str(label(item)) for item in listed]
    start = next((place for place, item in enumerate(listed) if default is not NO_DEFAULT and item == default), 0)
    dialog = Choose(title, [Choice(text, text) for text in labels], start)
    return _Asking(
        dialog,
        lambda is_accepted: listed[dialog.places[0]] if is_accepted else None,
        lambda is_accepted: dialog.answer[0] if is_accepted else _CANCELLED,
        default,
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
    validate: Callable[[str], object] | None = None,
) -> str | None:
    """Return a line of text, or None after Esc. `validate` refuses one with False, a message or ValueError."""
    return _ask(prompt, default, secret, validate).wait()


async def ask_async(
    prompt: str,
    default: str | None = NO_DEFAULT,
    *,
    secret: bool = False,
    validate: Callable[[str], object] | None = None,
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
    title: str, items: Iterable[str], *, ticked: Iterable[str] = (), default: list[str] | None = NO_DEFAULT
) -> list[str] | None:
    """Return the items that are ticked at Enter, or None after Esc."""
    return _checklist(title, items, ticked, default).wait()


async def checklist_async(
    title: str, items: Iterable[str], *, ticked: Iterable[str] = (), default: list[str] | None = NO_DEFAULT
) -> list[str] | None:
    """Do as `checklist` does, while other tasks run."""
    return await _checklist(title, items, ticked, default).wait_async()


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
    performer.converse(Progress(percent, text))
