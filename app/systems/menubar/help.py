"""The console's `help` and `help NAME`, from the reference."""

from __future__ import annotations

from ...core.authoring.reference import Entry, Reference, read_reference
from ...core.display.cells import visible
from .language.lexer import pieces

_LISTED_SECTIONS = (("Commands",), ("Menus and items", "Quick arrows"), ("Escapes in actions",))
"""Each makes one paragraph. Together they fit the console's usual rows at 80 columns."""


def answer(topic: str) -> list[str]:
    """Return the paragraphs that explain a topic, or without one, list the commands."""
    reference = read_reference("menubar")
    if not topic:
        return [*_overview(reference), "help NAME explains one, as in: help read"]
    if entry := _entry_for(reference, topic):
        return ["  ".join(entry.forms), entry.about]
    return [f"There is no help on '{visible(topic[:40])}'. help lists the commands."]


def _overview(reference: Reference) -> list[str]:
    return [
        " ".join(_short_form(entry) for entry in reference.entries if entry.section in sections)
        for sections in _LISTED_SECTIONS
    ]


def _short_form(entry: Entry) -> str:
    if entry.name.startswith("["):
        return entry.forms[0]
    return entry.name


def _entry_for(reference: Reference, topic: str) -> Entry | None:
    """Find an entry by its name, with or without brackets, or by a command that uses it, or by any of its words."""
    names = [topic, f"[{topic.lower()}]", f"{{{topic.lower()}}}", *(piece.name for piece in pieces(topic)[:1])]
    named = [entry for name in names if (entry := reference.find(name))]
    return next(iter(named or reference.search(topic)), None)
