"""Options from a parsed command line, the .smenu files and the environment."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal

from ....core.display.attributes import Attr, parse_smenu
from ....core.display.capabilities import capabilities
from ....core.display.cells import clusters
from ....core.errors import MenuError
from ....core.files.decoding import locale_is_utf8, text_encoding
from . import values
from .escapes import printable, resolve
from .grammar import CommandLine, Use
from .model import Limits, Numbering, Options, Timers
from .palette import ROLES
from .rcfile import Settings

_SWITCHES: dict[str, dict[str, Any]] = {
    "-Q": {"quotes": False},
    "-b": {"substitute": " "},
    "--verbatim": {"verbatim": True},
    "--read0": {"verbatim": True, "read0": True},
    "--print0": {"print0": True},
    "-c": {"mode": "column"},
    "-l": {"mode": "line"},
    "-w": {"wide": True},
    "-M": {"centre": True},
    "-q": {"scroll_bar": False},
    "-hbar": {"horizontal_bar": "always"},
    "-no_hbar": {"horizontal_bar": "never"},
    "-d": {"erase": True},
    "-is": {"keep_search": True},
    "-r": {"auto_validate": True},
    "-v": {"visual_bell": True},
    "-p": {"auto_tag": True},
    "-0": {"no_auto_tag": True},
    "-k": {"keep_spaces": True},
    "-nm": {"mouse": False},
}
_TEXTS = {"-W": "word_separators", "-L": "line_separators", "-z": "zapped", "-!": "interrupt_output"}
_SUBSTITUTIONS = {
    "-ES": "early_substitutions",
    "-S": "substitutions",
    "-I": "included_substitutions",
    "-E": "excluded_substitutions",
}
_AXES: dict[str, Literal["column", "row", "word"]] = {"-C": "column", "-R": "row", "-al": "word"}
_LIMITS = {"w": "words", "l": "word_length", "c": "columns"}
_PREFIXES = {prefix: role for role, (prefix, *_) in ROLES.items() if prefix}


def configure(command: CommandLine, settings: Settings, environ: Mapping[str, str]) -> Options:
    """Return the options. The command line beats the .smenu files."""
    builder = _Builder(settings, environ)
    # -D refines -N, -U and -F wherever it stands, and -b beats `-.`.
    for use in sorted(command.uses, key=lambda use: use.option.key in ("-D", "-b")):
        try:
            builder.apply(use)
        except ValueError as error:
            raise MenuError(f"{use.name}: {error}") from None
    return builder.finish(command)


class _Builder:
    """Collects the fields of `Options`, an option at a time."""

    def __init__(self, settings: Settings, environ: Mapping[str, str]) -> None:
        def section(name: str) -> dict[str, Any]:
            return {keyword: value for (within, keyword), value in settings.items() if within == name}

        self.attributes: dict[str, Attr] = section("colors")
        self.classic = section("colors").get("method") == "classic"
        self.attributes.pop("method", None)

        self.limits = section("limits")
        self.timers = section("timers")
        self.timers.pop("window", None)  # a resize is redrawn at once
        if ("mouse", "double_click_delay") in settings:
            self.timers["double_click"] = settings["mouse", "double_click_delay"]

        self.utf8 = locale_is_utf8(environ)
        terminal = capabilities(environ)
        self.fields: dict[str, Any] = {
            "utf8": self.utf8,
            "colour": terminal.colour,
            "dim": terminal.dim,
            "height": settings.get(("window", "lines")),
            "search_method": settings.get(("misc", "default_search_method"), "fuzzy"),
            "levels": {},
        }

    def _add(self, field: str, *items: object) -> None:
        self.fields[field] = (*self.fields.get(field, ()), *items)

    def apply(self, use: Use) -> None:
        key = use.option.key
        first = use.arguments[0] if use.arguments else ""
        if key in _SWITCHES:
            self.fields |= _SWITCHES[key]
        elif key in _TEXTS:
            self.fields[_TEXTS[key]] = resolve(first)
        elif key in _SUBSTITUTIONS:
            from .substitution import Substitution

            self._add(_SUBSTITUTIONS[key], Substitution.parse(first, use.name))
        elif key in _AXES:
            for argument in use.arguments:
                self._add("selectors", *values.selectors(argument, _AXES[key], use.name))
        elif key[1] in "123456789":
            self.fields["levels"][int(key[1])] = values.pattern(first, use.name)
            if len(use.arguments) > 1:
                self.attributes[f"special{key[1]}"] = parse_smenu(use.arguments[1])
        elif key in ("-N", "-U", "-F", "-D"):
            self.fields["numbering"] = self._numbering(use)
        else:
            self._apply_other(use, first)

    def _apply_other(self, use: Use, first: str) -> None:
        fields = self.fields
        key = use.option.key
        arguments = use.arguments

        match key:
            # Whichever of -i and -e comes first decides about the words that neither matches.
            case "-i":
                fields.setdefault("included_by_default", False)
                self._add("include", values.pattern(first, use.name))
            case "-e":
                fields.setdefault("included_by_default", True)
                self._add("exclude", values.pattern(first, use.name))
            case "-A":
                fields["first_column"] = values.pattern(first, use.name)
            case "-Z":
                fields["last_column"] = values.pattern(first, use.name)
            case "-.":
                if not values.glyph(first).isascii():
                    raise ValueError(f"'{first}' is not an ASCII character")
                fields["substitute"] = values.glyph(first)
            case "-sb":
                fields["space_fill"] = values.glyph(first or "_")
            case "-lim":
                for name, value in self._prefixed(arguments, _LIMITS):
                    self.limits[name] = values.integer(value, 1)
            case "-a":
                for role, value in self._prefixed(arguments, _PREFIXES):
                    self.attributes[role] = parse_smenu(value)
            case "--encoding":
                fields["encoding"] = text_encoding(first)
            case "-t":
                fields |= {"mode": "tab", "tab_columns": values.integer(first, 1) if arguments else None}
            case "-g":
                drawn = printable(resolve(first), utf8=self.utf8) or ("│" if self.utf8 else "|")
                fields["gutter"] = tuple(map(values.glyph, clusters(drawn)))
            case "-n":
                fields["height"] = values.integer(first) if arguments else 0
            case "-m":
                fields["message"] = resolve(first)
            case "-s":
                fields["start"] = values.start(first)
            case "-/":
                fields["search_method"] = values.keyword(first, values.METHODS)
            case "-T" | "-P":
                fields["tagging"] = "tag" if key == "-T" else "pin"
                fields["tag_separator"] = resolve(first) if arguments else " "
            case "-x" | "-X":
                fields["timeout"] = values.timeout(arguments, shown=key == "-x")
            case "-f":
                self.timers["forgotten"] = values.integer(first)
            case "-dc":
                self.timers["double_click"] = values.double_click(first)
            case "-br":
                fields["buttons"] = tuple(values.integer(argument, 1, 3) for argument in arguments)
                if len(set(fields["buttons"])) == 1:
                    raise ValueError("the two buttons must differ")

    @staticmethod
    def _prefixed(arguments: tuple[str, ...], names: Mapping[str, str]) -> list[tuple[str, str]]:
        """Read items such as `w:100`. Return each value with the full name of its prefix."""
        pairs = []
        for item in " ".join(arguments).split():
            prefix, _, value = item.partition(":")
            if prefix not in names:
                raise ValueError(f"'{item}' does not start with one of {' '.join(name + ':' for name in names)}")
            pairs.append((names[prefix], value))
        return pairs

    def _numbering(self, use: Use) -> Numbering:
        key = use.option.key
        numbering: Numbering | None = self.fields.get("numbering")
        if key == "-D":
            if numbering is None:
                raise ValueError("it adjusts -N, -U or -F, and none of them is given")
            for argument in use.arguments:
                numbering = values.adjust_numbering(numbering, argument)
            return numbering

        numbering = numbering or Numbering()
        if key == "-F":
            return numbering._replace(embedded=True)
        patterns = tuple(values.pattern(argument, use.name) for argument in use.arguments or (".",))
        if key == "-N":
            return numbering._replace(number=numbering.number + patterns)

        # If -U comes before any -N, the words that neither matches are numbered.
        by_default = numbering.by_default or not numbering.number
        return numbering._replace(unnumber=numbering.unnumber + patterns, by_default=by_default)

    def finish(self, command: CommandLine) -> Options:
        fields = self.fields
        if fields.get("mode") in ("line", "column") and "\n" in fields.get("word_separators", "\n"):
            fields.setdefault("line_separators", "\n")

        if (message := fields.get("message")) is not None:
            substitute = fields.get("substitute", ".")
            lines = message.removesuffix("\n").split("\n")
            fields["message"] = "\n".join(printable(line.expandtabs(), substitute, self.utf8) for line in lines)

        # If the first -C or -R directive that selects is an inclusion, all other words start out excluded.
        for axis in ("column", "row"):
            actions = [each.action for each in fields.get("selectors", ()) if each.axis == axis]
            if next((action for action in actions if action in ("include", "exclude")), None) == "include":
                fields["included_by_default"] = False

        if self.classic:
            self.attributes = {role: _classic(attr) for role, attr in self.attributes.items()}

        limits = Limits(**self.limits)
        timers = Timers(**self.timers)
        return Options(
            given=command.uses, file=command.file, attributes=self.attributes, limits=limits, timers=timers, **fields
        )


def _classic(attr: Attr) -> Attr:
    """Return an attribute that was given in terminfo's older numbering, which has blue where ANSI has red."""

    def to_ansi(colour: object) -> int | None:
        if isinstance(colour, int):
            return (0, 4, 2, 6, 1, 5, 3, 7)[colour % 8]
        return None

    return Attr(to_ansi(attr.fg), to_ansi(attr.bg), attr.styles)
