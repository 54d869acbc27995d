"""complist, from its options, its variables and its matches."""

from __future__ import annotations

import os
import shlex
from argparse import Namespace

from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.setup import Field, Mistake, Setup, as_operand, piped
from ...core.shell.quoting import join
from . import keys
from .arguments import parser, settings_from
from .browser.engine import engine_for
from .matching.sources import Listed, MatchSource, Shell
from .settings import VARIABLES, Settings

_NAMES = (*VARIABLES, "ZLS_COLOURS")


class ComplistSetup(Setup):
    """complist's options, variables and matches, as texts."""

    system = "complist"
    fields = (
        Field("options", "Options", "--line 'ls ' --list", lines=2),
        Field("variables", "Variables, one to a line", "ZLS_COLORS=di=1;34:ma=7;33   MENUPROMPT=%S%p%s", lines=5),
        Field("matches", "Matches", "Words or JSON Lines; with none, files", file_name="matches.jsonl"),
    )
    keymaps = (*keys.KEYMAPS, keys.BROWSER)
    reads_pipes = True

    @classmethod
    def of(cls, options: Namespace, matches: str) -> Setup:
        words = [f"--line={options.line}"] if options.line is not None else []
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

    def _variables(self) -> dict[str, str]:
        variables = {}
        for number, line in enumerate(self.texts["variables"].split("\n"), 1):
            name, equals, value = line.partition("=")
            if equals and name in _NAMES:
                variables[name] = value
            elif line.strip():
                raise Mistake(f"write NAME=value, with one of {', '.join(VARIABLES)}", "variables", number)
        return variables

    @property
    def _is_json(self) -> bool:
        return self.texts["matches"].lstrip().startswith(("{", "[{", '["', "[\n"))

    def _source(self) -> MatchSource:
        text = self.texts["matches"]
        if self._is_json:
            return Listed.from_json_lines(text, self.names["matches"])
        return Listed.from_lines(text, "standard input") if text.strip() else Shell(os.environ)

    def start(self, running: Engine | None = None) -> Engine:
        variables = self._variables()
        field = "variables"
        try:
            Settings.from_environment(variables)
            field = "options"
            options = parser().parse_quietly(self.words(field))
            if options.matches:
                raise MenuError("--matches: the matches have a text of their own here")
            if options.once:
                raise MenuError("--once is for a shell's Tab key; try it there")
            settings = settings_from(options, {"LS_COLORS": os.environ.get("LS_COLORS", ""), **variables})
            field = "matches"
            return engine_for(settings, self._source())
        except MenuError as error:
            raise Mistake(error, field) from None

    def preview(self) -> Engine:
        engine = self.start()
        if engine.notices:
            raise Mistake(engine.notices[0], "variables")
        return engine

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
            return f"{command} {'--matches' if self._is_json else '<'} {join([as_operand(self.names['matches'])])}"
        return piped(text) + command + (" --matches -" if self._is_json else "")


SETUP = ComplistSetup
