"""A lesson's task, as `task.js` shows it."""

from __future__ import annotations

from ...core.input.keymap import KeyMap, key_label
from ...teaching.panel import state_of
from ...teaching.progress import Progress
from ...teaching.tasks import task_html

_LONGEST_REMARK = 500
_CHANGING_LABELS = ("hint", "skip")
"""These buttons say what they would do now, such as Solve once the hint is shown."""


def describe(progress: Progress, keymap: KeyMap) -> dict[str, object]:
    """Return the task's parts as escaped HTML, and a button for each of the tour's actions that works now."""
    buttons = {}
    for binding in keymap.bindings:
        buttons[binding.action] = {
            "label": binding.label.capitalize() if binding.action in _CHANGING_LABELS else "",
            "key": key_label(binding.keys[0]) if binding.keys else "",
        }

    state = state_of(progress)
    remark = progress.attempt.remark[:_LONGEST_REMARK]
    if state.is_done:
        remark = f"✓ Done. {remark}"

    return {
        "title": state.title,
        "heading": state.heading,
        "text": task_html(state.task, state.has_inline_code),
        "hint": task_html(f"Hint: {state.hint}", state.has_inline_code) if state.hint else "",
        "feedback": task_html(remark, has_code=False) + task_html(state.feedback, has_code=True),
        "isDone": state.is_done,
        "buttons": buttons,
    }
