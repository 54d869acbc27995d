"""What a student is told about a valid text that does not do its step yet."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..core.explanation import Facts
from .answers import Answer
from .conditions import MEANING, TEXT, Condition, changed_parts
from .desk import Desk, Texts, changed_span, meaning_of
from .tasks import as_code
from .tours import Step

NOT_YET = "The text has no error, but it does not do what the task asks yet."
HALF_TYPED = "Finish the word, or type a space if it is complete."
_LONGEST_VALUE = 60
_PLURAL_NAME = re.compile(r"The (\w+ )?\w*[^su\W]s( (of|in|that|on|for)\b|$)")
"""It matches "The items of the menu", but not "The status" or "The address"."""


def is_half_typed(step: Step, desk: Desk) -> bool:
    """Return whether the cursor follows the first letters of a word that the solution adds, as in `-s ca`."""
    if not desk.is_editing:
        return False
    text = desk.texts[desk.focus]
    cursor = desk.cursors[desk.focus]
    words = re.findall(r"\w+", text[:cursor])
    if not words or not text.endswith(words[-1], 0, cursor) or re.match(r"\w", text[cursor:]):
        return False

    before = step.before[desk.focus]
    added = _added_words(before, step.after[desk.focus])
    whole = added.union(*(_added_words(before, answer.text) for answer in step.right))
    return words[-1] not in whole and any(word.startswith(words[-1]) for word in added)


def _added_words(old: str, new: str) -> set[str]:
    start, _, end = changed_span(old, new)
    return {word[0] for word in re.finditer(r"\w+", new) if word.end() > start and word.start() < end}


def feedback_on(step: Step, texts: Texts, facts: Facts, shows_hint: bool) -> str:
    """Return a remark, with inline code, on texts that do not do the step. It is empty if only keys may be missing."""
    for answer in step.wrong:
        if answer.remark and _is_like(answer, step, texts, facts):
            return answer.remark

    # A tour of format 1 was not written to have its conditions shown.
    tells_wanted = shows_hint or (step.format >= 2 and not step.is_last_edit)
    for condition in _unmet(step, facts):
        if condition.fact.startswith(MEANING):
            return _on_part(condition, facts, tells_wanted)
        return _on_text(condition) if tells_wanted else NOT_YET

    if step.system_keys or not step.has_edits:
        return ""
    return NOT_YET


def _unmet(step: Step, facts: Facts) -> Iterator[Condition]:
    return (each for each in step.until if each.is_about_texts and not each.holds(facts))


def _is_like(answer: Answer, step: Step, texts: Texts, facts: Facts) -> bool:
    """Return whether the student made a wrong answer's error, in whatever spelling."""
    if texts[step.edit].split() == answer.text.split():
        return True
    wrong = meaning_of(step.setup, step.texts_with(answer))
    if wrong is None:
        return False

    from_start = changed_parts(meaning_of(step.setup, step.before) or {}, wrong)
    from_solution = changed_parts(meaning_of(step.setup, step.after) or {}, wrong)
    # An answer that means the same as either of those could not be told from it.
    return bool(from_start and from_solution) and all(each.holds(facts) for each in (*from_start, *from_solution))


def _on_part(condition: Condition, facts: Facts, tells_wanted: bool) -> str:
    part = condition.fact.removeprefix(MEANING)
    part = part[:1].upper() + part[1:]
    value = condition.found(facts)
    is_plural = _PLURAL_NAME.match(part) is not None
    if value == "":
        found = "there are none" if is_plural else "there is none"
    else:
        found = f"{'they are' if is_plural else 'it is'} {_quoted(value)}"

    if not tells_wanted and condition.test == "contains":
        return f"{part} {'lack' if is_plural else 'lacks'} something that the task asks for."
    if not tells_wanted:
        return f"{part} {'are' if is_plural else 'is'} not right yet: {found}."
    if condition.value == "":
        return f"{part} should not be set, but {found}."
    verb = {"equals": "be", "contains": "include", "lacks": "not include"}[condition.test]
    return f"{part} should {verb} {_quoted(condition.value)}, but {found}."


def _on_text(condition: Condition) -> str:
    verb = {"equals": "be", "contains": "contain", "lacks": "not contain"}[condition.test]
    wanted = _quoted(condition.value) if condition.value else "empty"
    return f"The {condition.fact.removeprefix(TEXT)} should {verb} {wanted}."


def _quoted(value: object) -> str:
    text = " ".join(str(value).split())
    if len(text) > _LONGEST_VALUE:
        text = text[: _LONGEST_VALUE - 1] + "…"
    return as_code(text)
