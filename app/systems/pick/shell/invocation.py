"""A command, made ready to run for the picker's present line and query."""

from __future__ import annotations

import os
import shlex
from contextlib import suppress
from functools import lru_cache

from ....core.errors import MenuError
from ..input.fields import Fields, joined, splitter
from ..state import State
from .template import Placeholder, Template

_LONGEST_VARIABLE = 1 << 14
_template = lru_cache(maxsize=64)(Template)


class Invocation:
    """A command's words and environment, with its placeholders filled in. Closing it removes the files of `{f}`."""

    def __init__(self, pick: State, command: str, size: tuple[int, int] | None = None) -> None:
        """Fill a command in. `size` is the preview's. Raises Refused for a line that the command would run."""
        self._pick = pick
        self._files: list[str] = []
        self.lines: list[str] = []
        """The text from the input that it is given."""
        self.lacks_a_line = False
        """Whether it asks for the current line, and there is none."""
        shell = _words(pick.options.shell)
        template = _template(command, tuple(pick.catalogue.shape.names), os.path.basename(shell[0]))
        try:
            script, variables = template.filled(self._values)
        except BaseException:
            self.close()
            raise
        state = self._state(size)
        if "FZF_CURRENT_ITEM" in command:
            self.lines.append(state["FZF_CURRENT_ITEM"])
        self.words = [*shell, script]
        self.environ = {**os.environ, **state, **variables}

    def __enter__(self) -> Invocation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        while self._files:
            with suppress(OSError):
                os.unlink(self._files.pop())

    def _values(self, placeholder: Placeholder) -> list[str]:
        pick = self._pick
        if placeholder.is_query:
            return [_selected(splitter(None)(pick.query), placeholder) if placeholder.spans else pick.query]
        current = [] if pick.position.place is None else [pick.position.place]
        places = list(pick.tags.places) if placeholder.is_each_tagged and pick.tags.places else current
        self.lacks_a_line |= not places
        values = [self._value(placeholder, place) for place in places]
        self.lines += values
        return [self._file_of(values)] if placeholder.is_file else values or [""]

    def _value(self, placeholder: Placeholder, place: int) -> str:
        catalogue = self._pick.catalogue
        if placeholder.is_place:
            return str(place)
        line = catalogue.shape.plain(catalogue.store[place])
        return _selected(catalogue.shape.split(line), placeholder) if placeholder.spans else line

    def _file_of(self, values: list[str]) -> str:
        import tempfile

        with tempfile.NamedTemporaryFile(prefix="menuapp-", delete=False) as file:
            self._files.append(file.name)
            file.write(self._pick.catalogue.output(values).encode(errors="surrogateescape"))
        return file.name

    def _state(self, size: tuple[int, int] | None) -> dict[str, str]:
        """Return fzf's variables."""
        pick = self._pick
        options = self._pick.options
        place = pick.position.place
        box = pick.view.pane_box
        state = {
            "FZF_COLUMNS": pick.view.size[0],
            "FZF_LINES": pick.view.height,
            "FZF_DIRECTION": "up" if pick.view.is_upward else "down",
            "FZF_TOTAL_COUNT": pick.catalogue.store.count - len(pick.catalogue.store.excluded),
            "FZF_MATCH_COUNT": pick.position.results.count,
            "FZF_SELECT_COUNT": len(pick.tags.places),
            "FZF_POS": 0 if place is None else pick.position.rank + 1,
            "FZF_CURRENT_ITEM": "" if place is None else pick.catalogue.shape.plain(pick.catalogue.store[place]),
            "FZF_QUERY": pick.query,
            "FZF_INPUT_STATE": "enabled" if options.searches else "disabled",
            "FZF_NTH": options.nth or "",
            "FZF_PROMPT": options.prompt,
            "FZF_GHOST": options.ghost,
            "FZF_BORDER_LABEL": options.border_label,
            "FZF_PREVIEW_LABEL": options.preview_label,
            "FZF_KEY": _as_fzf_writes(pick.last_key),
        }
        if box:
            state |= {"FZF_PREVIEW_COLUMNS": box.width, "FZF_PREVIEW_LINES": box.height}
        if size:
            state |= {"COLUMNS": size[0], "LINES": size[1]}
        return {name: str(value).replace("\0", "")[:_LONGEST_VARIABLE] for name, value in state.items()}


def _words(shell: str) -> list[str]:
    with suppress(ValueError):
        if words := shlex.split(shell):
            return words
    raise MenuError(f"--with-shell: {shell!r} is not a command, such as 'bash -c'")


def _selected(fields: Fields, placeholder: Placeholder) -> str:
    return joined(fields.text, fields.parts(placeholder.spans)).strip()


def _as_fzf_writes(key: str) -> str:
    names = {"escape": "esc", "shift+tab": "btab", "pageup": "page-up", "pagedown": "page-down"}
    return names.get(key, key if len(key) == 1 else key.replace("+", "-"))
