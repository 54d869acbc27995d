"""complist, from its options, its variables and its matches."""

from __future__ import annotations

import os
import shlex
from argparse import Namespace
from typing import NamedTuple

from ...core.authoring.language import Language
from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.optionline import error_at, read_field
from ...core.setup import Field, FieldError, Setup, as_operand, piped
from ...core.shell.quoting import join
from . import keys
from .arguments import parser, settings_from
from .browser.engine import engine_for
from .display.colours import KEYS
from .engine import Complist
from .matching.sources import BadMatch, Listed, MatchSource, Shell
from .matching.written import is_json
from .settings import VARIABLES, Settings

_NAMES = (*VARIABLES, "ZLS_COLOURS")


class _Assignment(NamedTuple):
    """A variable's value, and where that starts in the text."""

    value: str
    line: int
    column: int


class ComplistSetup(Setup):
    """complist's options, variables and matches, as texts."""

    system = "complist"
    fields = (
        Field("options", "Options", "--line 'ls ' --list", lines=2),
        Field("variables", "Variables, one to a line", "ZLS_COLORS=di=1;34:ma=7;33", lines=5),
        Field("matches", "Matches", "Words or JSON Lines; with none, files", file_name="matches.jsonl"),
    )
    keymaps = (*keys.KEYMAPS, keys.BROWSER)
    reads_pipes = True

    @classmethod
    def of(cls, options: Namespace, matches: str) -> Setup:
        words = []
        if options.line is not None:
            words.append(f"--line={options.line}")
        if options.list:
            words.append("--list")
        words += [f"--bind={each}" for each in options.bind]
        if options.height:
            words.append(f"--height={options.height}")
        flags = ("no-list-types", "ignore-case", "ls-colors")
        words += [f"--{flag}" for flag in flags if getattr(options, flag.replace("-", "_"))]

        variables = "\n".join(f"{name}={os.environ[name]}" for name in _NAMES if name in os.environ)
        files = {"matches": options.matches} if options.matches not in (None, "-") else {}
        return cls({"options": shlex.join(words), "variables": variables, "matches": matches}, files)

    def _assignments(self) -> dict[str, _Assignment]:
        assignments = {}
        for number, line in enumerate(self.texts["variables"].split("\n"), 1):
            name, equals, value = line.partition("=")
            if equals and name in _NAMES:
                assignments[name] = _Assignment(value, line=number, column=len(name) + 2)
            elif equals and (name in KEYS or line.startswith(("=", "*", "("))):
                raise FieldError("a colour rule goes after ZLS_COLORS=, on the same line", "variables", number, 1)
            elif line.strip():
                raise FieldError(f"write NAME=value, with one of {', '.join(VARIABLES)}", "variables", number, 1)
        return assignments

    def _variables(self) -> dict[str, str]:
        variables = {}
        for name, (value, line, column) in self._assignments().items():
            try:
                Settings.from_environment({name: value})
            except MenuError as error:
                raise FieldError(error, "variables", line, column) from None
            variables[name] = value
        return variables

    @property
    def _is_json(self) -> bool:
        return is_json(self.texts["matches"])

    def _source(self) -> MatchSource:
        text = self.texts["matches"]
        if not text.strip():
            return Shell(os.environ)
        if not self._is_json:
            return Listed.from_lines(text, "standard input")
        try:
            return Listed.from_json_lines(text, self.names["matches"])
        except BadMatch as error:
            raise error_at(error, "matches", text, error.offset) from None

    def start(self, running: Engine | None = None) -> Complist:
        environ = {"LS_COLORS": os.environ.get("LS_COLORS", ""), **self._variables()}

        def read_settings(words: list[str]) -> Settings:
            options = parser().parse_quietly(words)
            if options.matches:
                raise MenuError("--matches: the matches have a text of their own here")
            if options.once:
                raise MenuError("--once is for a shell's Tab key; try it there")
            return settings_from(options, environ)

        return engine_for(read_field(self, "options", read_settings), self._source())

    def preview(self) -> Complist:
        engine = self.start()
        if not engine.notices:
            return engine

        colours = self._assignments().get(engine.state.settings.colours_variable)
        if colours is None:  # it is LS_COLORS, from the environment
            raise FieldError(engine.notices[0], "variables")
        column = colours.column + engine.state.colours.first_problem_at
        raise FieldError(engine.notices[0], "variables", colours.line, column)

    def language(self, field: str) -> Language:
        from .editing.matches import MatchesLanguage
        from .editing.options import OptionsLanguage
        from .editing.variables import VariablesLanguage

        if field == "options":
            return OptionsLanguage(self)
        if field == "variables":
            return VariablesLanguage(self)
        return MatchesLanguage(self)

    def meaning(self) -> dict[str, str]:
        from .meaning import meaning

        return meaning(self.preview().state)

    def command(self, assume_saved: bool = False) -> str:
        variables = self._variables()
        text = self.texts["matches"]
        start = "".join(f"{name}={join([value])} " for name, value in variables.items())
        if unset := [f"-u {name} " for name in _NAMES if name in os.environ and name not in variables]:
            start = "env " + "".join(unset) + start
        command = start + join(["menuapp", "complist", *self.words("options")])

        if not text.strip():
            return command
        if assume_saved or not self.is_piped("matches"):
            redirection = "--matches" if self._is_json else "<"
            return f"{command} {redirection} {join([as_operand(self.names['matches'])])}"
        if self._is_json:
            command += " --matches -"
        return piped(text) + command


SETUP = ComplistSetup
