"""The dialogs that an action of `run_mc` can put over its menus."""

from __future__ import annotations

from collections.abc import Iterable

from ..systems.mc.actions.performer import current
from ..systems.mc.runtime.dialogs import Ask, Confirm, Dialog, Progress
from ..systems.mc.runtime.lists import Checklist, Choice


def _converse(dialog: Dialog) -> bool:
    if (performer := current.get()) is None:
        raise RuntimeError("a dialog can only be opened by a menu's action")
    return performer.converse(dialog)


def message(text: str) -> bool:
    """Show a text until Enter. False after Esc."""
    return _converse(Dialog(text))


def ask(prompt: str, default: str = "", *, secret: bool = False) -> str | None:
    """A line of text, or None after Esc."""
    return dialog.answer[0] if _converse(dialog := Ask(prompt, default, secret)) else None


def confirm(question: str) -> bool:
    """Whether the answer is y."""
    return _converse(Confirm(question))


def checklist(title: str, items: Iterable[str], *, ticked: Iterable[str] = ()) -> list[str] | None:
    """The items that are ticked at Enter, or None after Esc."""
    listed, wanted = list(items), set(ticked)
    dialog = Checklist(title, [Choice(item, item) for item in listed], [item in wanted for item in listed])
    return dialog.answer if _converse(dialog) else None


def progress(percent: float, text: str = "") -> None:
    """Show a gauge, until the next call or the action's end."""
    _converse(Progress(percent, text))
