"""A command, made ready to run for the picker's present line and query."""

from __future__ import annotations

import os
import re
import shlex
from contextlib import suppress
from functools import lru_cache

from ....core.errors import MenuError
from ..errors import NoLine
from ..input.fields import Fields, joined, splitter
from ..state import PickState
from .placeholder import Placeholder, placeholders_in
from .template import Template

_LONGEST_VARIABLE = 1 << 14
_CURRENT_ITEM = re.compile(r"\$FZF_CURRENT_ITEM\b|\$\{FZF_CURRENT_ITEM\b(?!:?[-=?+])")
"""A use of the variable that does not provide for its being empty, as `${FZF_CURRENT_ITEM:-none}` does."""
_template = lru_cache(maxsize=64)(Template)


class Invocation:
    """A command's words and environment, with its placeholders filled in. Closing it removes the files of `{f}`."""

    def __init__(self, state: PickState, command: str, size: tuple[int, int] | None = None) -> None:
        """Fill a command in. `size` is the preview's.

        Raises NoLine if it names a line and there is none, and Refused for a line that it would run.
        """
        self._state = state
        self._files: list[str] = []
        self.lines: list[str] = []
        """The text from the input that it is given."""

        # Every command passes through here. With an empty word for the line, `rm -r dir/{}` would remove all of `dir`.
        if name := missing_line(state, command):
            raise NoLine(f"Not run: there is no line for {name}.")

        shell = _words(state.options.shell)
        template = _template(command, tuple(state.catalogue.shape.names), os.path.basename(shell[0]))
        try:
            script, variables = template.filled(self._values)
        except BaseException:
            self.close()
            raise
        fzf_variables = self._fzf_variables(size)
        if "FZF_CURRENT_ITEM" in command:
            self.lines.append(fzf_variables["FZF_CURRENT_ITEM"])
        self.words = [*shell, script]
        self.environ = {**os.environ, **fzf_variables, **variables}

    def __enter__(self) -> Invocation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        while self._files:
            with suppress(OSError):
                os.unlink(self._files.pop())

    def _values(self, placeholder: Placeholder) -> list[str]:
        state = self._state
        if placeholder.subject == "query":
            if not placeholder.spans:
                return [state.query]
            return [_selected(splitter(None)(state.query), placeholder, splits_at_whitespace=True)]

        values = [self._value(placeholder, place) for place in self._places(placeholder)]
        self.lines += values
        if placeholder.is_file:
            return [self._file_of(values)]
        return values or [""]

    def _places(self, placeholder: Placeholder) -> list[int]:
        """Return the places in the input of the lines that a placeholder stands for."""
        state = self._state
        if placeholder.subject == "matches":
            # Only the best matches have a rank so far, and this needs them all.
            results = state.position.results.deepened(state.position.results.count)
            while results.is_behind:
                results.step()
            return [results[rank] for rank in range(results.known)]

        if placeholder.subject == "tagged" and state.tags.places:
            return list(state.tags.places)
        if state.position.place is None:
            return []
        return [state.position.place]

    def _value(self, placeholder: Placeholder, place: int) -> str:
        catalogue = self._state.catalogue
        if placeholder.is_place:
            return str(place)
        line = catalogue.shape.plain(catalogue.store[place])
        if not placeholder.spans:
            return line

        options = catalogue.options
        splits_at_whitespace = not (options.delimiter or options.table or options.csv)
        return _selected(catalogue.shape.split(line), placeholder, splits_at_whitespace)

    def _file_of(self, values: list[str]) -> str:
        import tempfile

        with tempfile.NamedTemporaryFile(prefix="menuapp-", delete=False) as file:
            self._files.append(file.name)
            file.write(self._state.catalogue.output(values).encode(errors="surrogateescape"))
        return file.name

    def _fzf_variables(self, size: tuple[int, int] | None) -> dict[str, str]:
        """Return the environment variables that fzf gives to its commands."""
        state = self._state
        options = self._state.options
        place = state.position.place
        box = state.view.pane_box
        values = {
            "FZF_COLUMNS": state.view.size[0],
            "FZF_LINES": state.view.height,
            "FZF_DIRECTION": "up" if state.options.is_upward else "down",
            "FZF_TOTAL_COUNT": state.catalogue.store.count - len(state.catalogue.store.excluded),
            "FZF_MATCH_COUNT": state.position.results.count,
            "FZF_SELECT_COUNT": len(state.tags.places),
            "FZF_POS": 0 if place is None else state.position.rank + 1,
            "FZF_CURRENT_ITEM": "" if place is None else state.catalogue.shape.plain(state.catalogue.store[place]),
            "FZF_QUERY": state.query,
            "FZF_INPUT_STATE": "enabled" if options.searches else "disabled",
            "FZF_NTH": options.nth or "",
            "FZF_PROMPT": options.prompt,
            "FZF_GHOST": options.ghost,
            "FZF_BORDER_LABEL": options.border_label,
            "FZF_PREVIEW_LABEL": options.preview_label,
            "FZF_KEY": _as_fzf_writes(state.last_key),
        }
        if box:
            values |= {"FZF_PREVIEW_COLUMNS": box.width, "FZF_PREVIEW_LINES": box.height}
        if size:
            values |= {"COLUMNS": size[0], "LINES": size[1]}
        return {name: str(value).replace("\0", "")[:_LONGEST_VARIABLE] for name, value in values.items()}


def missing_line(state: PickState, command: str) -> str | None:
    """Return the placeholder or variable that keeps a command from running, since there is no line for it.

    As in fzf, a command that names the query runs all the same.
    """
    placeholders = placeholders_in(command, tuple(state.catalogue.shape.names))
    if state.position.place is not None or any(each.subject == "query" for each in placeholders):
        return None

    for placeholder in placeholders:
        has_tags = placeholder.subject == "tagged" and bool(state.tags.places)
        is_empty_file = placeholder.subject == "matches" and placeholder.is_file
        if not (has_tags or is_empty_file):
            return placeholder.written

    return "$FZF_CURRENT_ITEM" if _CURRENT_ITEM.search(command) else None


def _words(shell: str) -> list[str]:
    with suppress(ValueError):
        if words := shlex.split(shell):
            return words
    raise MenuError(f"--with-shell: {shell!r} is not a command, such as 'bash -c'")


def _selected(fields: Fields, placeholder: Placeholder, splits_at_whitespace: bool) -> str:
    parts = fields.parts(placeholder.spans)
    text = joined(fields.text, parts)
    if not placeholder.keeps_whitespace:
        return text.strip()

    # With no --delimiter, fzf counts the whitespace after a field as part of it.
    if splits_at_whitespace and parts and isinstance(parts[-1], slice):
        rest = fields.text[parts[-1].stop :]
        text += rest.removesuffix(rest.lstrip(" \t"))
    return text


def _as_fzf_writes(key: str) -> str:
    names = {"escape": "esc", "shift+tab": "btab", "pageup": "page-up", "pagedown": "page-down"}
    if len(key) == 1:  # it may be `+` itself
        return key
    return names.get(key, key.replace("+", "-"))
