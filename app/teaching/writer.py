"""Makes a lesson's steps from what a teacher does."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ..core.config import is_key
from ..core.errors import MenuError
from ..core.explanation import Facts
from ..core.input.keymap import character
from ..systems import setup_class
from .desk import NEXT_KEY, Texts
from .lessonfile import LessonFile
from .proposals import ENDED, LIKE_SOLUTION, Proposal, propose_facts, propose_text


def play_entries(keys: Sequence[str]) -> list[str]:
    """Return keys as `play` has them, with typed characters joined."""
    entries: list[str] = []
    for is_typed, group in groupby(keys, key=lambda key: character(key) is not None):
        names = list(group)
        text = "".join(character(key) or "" for key in names)
        if is_typed and len(text) > 1 and not is_key(text):
            entries.append(text)
        else:
            entries += names
    return entries


class Description(NamedTuple):
    """What the teacher says of a step that has been done."""

    task: str
    hint: str
    title: str
    """The title of the whole lesson."""
    until: Sequence[Proposal]
    """The proposals that were left ticked."""


class TourWriter:
    """Follows the step that is being done, and adds it to the lesson's file when it ends."""

    def __init__(self, file: LessonFile, texts: Texts, title: str = "") -> None:
        """`texts` are those that the next step starts with."""
        self.file = file
        self.title = title or file.title
        self.added = 0
        """How many steps this writer has added."""
        self.keys: list[str] = []
        """The keys of the present step, since its last edit."""
        self._saved_title = file.title
        self._starts_afresh = not file.step_count
        self._texts = dict(texts)
        self._facts: Facts = {}

    def start_afresh(self, texts: Texts) -> None:
        """Make these texts the present step's setup."""
        self._starts_afresh = True
        self._texts = dict(texts)
        self.keys.clear()

    def starts_from(self, facts: Facts) -> None:
        """Note the facts before the step's first key."""
        if not self.keys:
            self._facts = facts

    def edited(self, texts: Texts) -> list[str]:
        """Return the names of the texts that the present step has changed."""
        return [name for name, text in texts.items() if text != self._texts[name]]

    def proposals(self, facts: Facts, texts: Texts) -> list[Proposal]:
        """Return what the present step could wait for, if it ended with these facts and texts."""
        edited = self.edited(texts)
        proposals = [self._propose_edit(edited[0], texts)] if edited else []
        if self.keys:
            proposals += propose_facts(self.file.system, self._facts, facts, has_edit=bool(edited))
        if facts["ended"]:
            proposals.insert(sum(each.is_ticked for each in proposals), ENDED)
        return proposals

    def _propose_edit(self, name: str, texts: Texts) -> Proposal:
        kind = setup_class(self.file.system)
        old = self._texts[name]
        try:
            changes_result = kind({**texts, name: old}).meaning() != kind(texts).meaning()
        except MenuError:  # the step fixes an error
            changes_result = False
        if changes_result and not self.file.keeps_format_1:
            return LIKE_SOLUTION
        return propose_text(name, old, texts[name])

    def end_step(self, description: Description, texts: Texts) -> None:
        """Add the step to the file. Raises MenuError, after which the step can still be ended."""
        step: dict[str, Any] = {"task": description.task}
        if description.hint:
            step["hint"] = description.hint

        play = play_entries(self.keys)
        setup = dict(texts)
        edited = self.edited(texts)
        if edited:
            step |= {"edit": edited[0], "solution": texts[edited[0]]}
            setup[edited[0]] = self._texts[edited[0]]
            if play:  # the keys are for the result, and an edit leaves the focus in the text
                play = [NEXT_KEY, *play]
        if play:
            step["play"] = play

        head: dict[str, Any] = {}
        title = description.title or self.title
        if title != self._saved_title:
            head["title"] = title
        if not self.file.step_count:
            head["setup"] = {name: text for name, text in setup.items() if text}
        elif self._starts_afresh or len(edited) > 1:  # a step edits one text, so the others are given
            step["setup"] = setup

        until = {each.key: each.value for each in description.until}
        if "printed" in until:  # which says that it has ended
            until.pop(ENDED.key, None)
        if until:
            step["until"] = until

        self.file.add_step(step, head)
        self.title = self._saved_title = self.file.title
        self.added += 1
        self._starts_afresh = False
        self._texts = dict(texts)
        self.keys.clear()
