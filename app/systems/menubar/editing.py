"""What the workbench's editor knows about a menu file."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...core.authoring.language import Completion, Language, Suggestion, Token
from ...core.engine import Engine
from .language.lexer import command_start, pieces
from .preview import MenuBarPreview

_MENU_PATH = re.compile(r'^[ \t"]*\+?((?:/[^/{}*\n]+)+)', re.MULTILINE)
_BAR_NAME = re.compile(r"\[menu:([^]\n]+)\]")
_KEYWORD = re.compile(r"\[\w+\*?[]:]|<\w>")
"""The part of a command's form that is typed as it stands."""


def _line_at(text: str, cursor: int) -> tuple[int, str]:
    """Return where the cursor's line starts, and the line."""
    start = text.rfind("\n", 0, cursor) + 1
    return start, text[start:].partition("\n")[0]


class MenuFileLanguage(Language):
    """menuBar commands, one to a line."""

    def tokens(self, text: str) -> Iterator[Token]:
        offset = 0
        for line in text.split("\n"):
            for start, end, role, _ in pieces(line):
                if role:
                    yield Token(offset + start, offset + end, role)
            offset += len(line) + 1

    def name_at(self, text: str, cursor: int) -> str | None:
        start, line = _line_at(text, cursor)
        line_pieces = pieces(line)
        if not line_pieces:
            return None

        begun = [piece for piece in line_pieces if piece.start <= cursor - start]
        piece = begun[-1] if begun else line_pieces[0]
        if self.setup.reference().find(piece.name):
            return piece.name
        return None

    # Completion

    def complete(self, text: str, cursor: int) -> Completion | None:
        start, line = _line_at(text, cursor)
        typed = line[: cursor - start]
        command = typed[command_start(typed) :]
        other_lines = text[:start] + text[start + len(line) :]

        if command.startswith("["):
            return self._in_brackets(command, cursor, other_lines)
        if re.fullmatch(r"[-+]?/[^{}]*", command):
            return Completion(cursor - len(command.lstrip("-+")), _menu_paths(other_lines))
        if command.startswith("<") and (arrow := re.search(r"<\w?\Z", command)):
            return Completion(cursor - len(arrow[0]), self._keywords("<"))

        is_in_action = command.startswith("<") or ("}" in command and not command.startswith("#"))
        backslashes = len(command) - len(command.rstrip("\\"))
        if is_in_action and backslashes % 2:  # the last backslash is not itself escaped
            return Completion(cursor - 1, self._named(r"\\[abEnrt]"))
        return None

    def _in_brackets(self, command: str, cursor: int, other_lines: str) -> Completion | None:
        if keyword := re.search(r"(?:\A|(?<=\]))\[\w*\Z", command):
            return Completion(cursor - len(keyword[0]), self._keywords("["))
        if name := re.search(r"\[(?:menu|done|rm):([^]]*)\Z", command):
            bars = dict.fromkeys(_BAR_NAME.findall(other_lines))
            return Completion(cursor - len(name[1]), [Suggestion(f"{bar}]", "A bar of this file.") for bar in bars])
        if re.search(r"\[title:(?:[^]%]|%[^]])*%\Z", command):
            return Completion(cursor - 1, self._named("%."))
        return None

    def _keywords(self, opening: str) -> list[Suggestion]:
        """Suggest the keywords that start with `[` or with `<`."""
        abouts: dict[str, str] = {}
        for entry in self.setup.reference().entries:
            for form in entry.forms:
                if form.startswith(opening):
                    for keyword in _KEYWORD.findall(form):
                        abouts.setdefault(keyword, entry.about)
        return [Suggestion(keyword, about) for keyword, about in abouts.items()]

    def _named(self, pattern: str) -> list[Suggestion]:
        entries = self.setup.reference().entries
        return [Suggestion(entry.name, entry.about) for entry in entries if re.fullmatch(pattern, entry.name)]

    # The result

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        if isinstance(preview, MenuBarPreview):
            preview.show_line(text.count("\n", 0, cursor) + 1)

    def current_span(self, preview: Engine, text: str) -> range | None:
        if not isinstance(preview, MenuBarPreview):
            return None
        number = preview.current_line()
        lines = text.split("\n")
        if number is None or number > len(lines):
            return None

        line = lines[number - 1]
        start = sum(len(earlier) + 1 for earlier in lines[: number - 1])
        return range(start + command_start(line), start + len(line))


def _menu_paths(text: str) -> list[Suggestion]:
    """Return the full paths that a text names, each after the menus above it."""
    paths: dict[str, None] = {}
    for path in dict.fromkeys(_MENU_PATH.findall(text)):
        steps = path.rstrip().split("/")
        for depth in range(2, len(steps) + 1):
            paths["/".join(steps[:depth])] = None
    return [Suggestion(path, "A menu of this file.") for path in paths]
