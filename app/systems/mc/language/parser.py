"""The menuc language. An error spoils only its own statement, so one run reports them all."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .lexer import Token, brace_in_a_literal, tokens
from .model import MC, OPT, Code, Item, MenuDefinition, MenuFile, Settings, Text
from .source import Diagnostic, Place, SourceError, SourceFile, configured

# Each switch has a flag, and whether turning the switch on sets that flag. `box` clears NOBOX, for example.
SWITCHES = {
    "box": (MC.NOBOX, False),
    "clear": (MC.NOCLEAR, False),
    "exit": (MC.NOEXITOPT, False),
    "shortcut": (MC.NOSHORTCUT, False),
    "default exit": (MC.DFLTEXIT, True),
    "scrollable": (MC.SCROLL, True),
    "always scroll": (MC.ALWAYS_SCROLL, True),
    "sub menu": (MC.SUBMENU, True),
    "continuous title": (MC.CONTINUOUS, True),
}
_PARTS = ("menu", "expand", "display", "option", "exit", "help")
STATEMENTS = (*_PARTS, "allow", "default", "error")
SETTINGS = ("title", "exitstring", *"xyhw")
"""The menu options that take a value."""
ELEMENTS = ("exit", "sub menu", "next menu")
"""What an item can have besides its action."""
ALLOWED = ("dynamic menus", "dynamic messages", "expand")
_AFTER_A_COMMA = {"action", "next", "no", *SETTINGS, *(name.split()[0] for name in SWITCHES)}


class _BadStatement(Exception):
    """The present statement cannot be read. It has been reported already."""


def says_shell(text: str) -> bool:
    """Return whether a file's first line makes it a script with shell in its blocks."""
    return bool(re.match(r"#!.*\s--(?:with-)?shell\b", text))


def shell_named_in(text: str) -> list[str]:
    """Return the shell that a file's first line names."""
    found = re.match(r"#!.*[ \t]--with-shell[ \t=]+(\S+)", text)
    return [found[1] if found else "sh"]


def parse(files: Sequence[SourceFile], defines: Mapping[str, str] | None = None, is_shell: bool = False) -> MenuFile:
    """Read the files as one. Raises SourceError."""
    errors: list[Diagnostic] = []
    is_shell = is_shell or says_shell(files[0].text)
    files = [configured(file, defines or {}, errors) for file in files]
    found = [token for file in files for token in tokens(file, errors, has_hash_comments=is_shell)]

    end = Token("end", "", Place(files[-1], len(files[-1].text.rstrip())))
    result = _Parser([*found, end], errors).parse(files[0].name)

    # A brace in a C string throws the parser off, so report it in place of the errors that follow from it.
    if errors and (brace := next(filter(None, map(brace_in_a_literal, found)), None)):
        earlier = [each for each in errors if each.place.offset < brace.place.offset]
        errors = [each for each in earlier if each.kind not in ("unclosed", "undefined-menu")]
        errors.append(brace)
    if errors:
        raise SourceError(errors)
    return replace(result, is_shell=is_shell)


def _c_string(block: str) -> str:
    """Return a help block as a C string: its escapes stay, and its first newline goes."""
    written = {"\n": "\\n", '"': '\\"', "\\\n": "", "\\": "\\\\"}
    return '"' + re.sub(r'(?s)\\.?|["\n]', lambda part: written.get(part[0], part[0]), block.removeprefix("\n")) + '"'


class _Parser:
    """A recursive-descent parser over a list of tokens."""

    def __init__(self, found: list[Token], errors: list[Diagnostic]) -> None:
        self._tokens = found
        self._at = 0
        self._errors = errors

        self._defaults = Settings()
        self._allowed: set[str] = set()
        self._error_action: Code | None = None
        self._menus: dict[str, MenuDefinition] = {}
        self._mentions: dict[str, Place] = {}

        # The menu that is being read.
        self._menu: MenuDefinition | None = None
        self._items: list[Item] = []
        self._parts: list[str] = []  # the present menu's statements so far

    # Tokens

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self) -> Token:
        self._at += 1
        return self._tokens[self._at - 1]

    def _accept(self, phrase: str) -> bool:
        """Step over these words if they come next, and return whether they did."""
        words = phrase.split()
        ahead = self._tokens[self._at : self._at + len(words)]
        if [token.text for token in ahead if token.kind != "code"] != words:
            return False
        self._at += len(words)
        return True

    def _report(self, place: Place, message: str) -> None:
        self._errors.append(Diagnostic(place, message))

    def _expected(self, what: str) -> _BadStatement:
        if self._next.kind != "bad":
            self._report(self._next.place, f"expected {what}, not {self._next}")
        return _BadStatement()

    def _one_of(self, phrases: Iterable[str], what: str = "") -> str:
        """Step over the first of these phrases that comes next, and return it. Otherwise report `what` was expected."""
        for phrase in phrases:
            if self._accept(phrase):
                return phrase
        raise self._expected(what or " or ".join(f"'{phrase}'" for phrase in phrases))

    def _token(self, kind: str, what: str) -> Token:
        if self._next.kind != kind:
            raise self._expected(what)
        return self._take()

    def _recover(self, start: int) -> None:
        """Skip to the next statement: past a semicolon, or up to a keyword that starts a line."""
        while self._next.kind != "end" and not self._accept(";"):
            before = self._tokens[self._at - 1]
            starts_line = before.place.line < self._next.place.line and before.text != ","
            if self._at > start and starts_line and self._next.kind == "name" and self._next.text in STATEMENTS:
                return
            self._take()

    # Statements

    def parse(self, name: str) -> MenuFile:
        prologue = self._code() if self._next.kind == "code" else None
        while self._next.kind != "end":
            start = self._at
            try:
                self._statement()
                self._end_statement()
            except _BadStatement:
                self._recover(start)
        self._close_menu()

        # An unfinished block hides the rest of the file, where the missing menus may well be defined.
        cut_short = len(self._tokens) > 1 and self._tokens[-2].is_unfinished
        for mentioned, place in self._mentions.items():
            if mentioned not in self._menus and not cut_short:
                self._errors.append(Diagnostic(place, f"menu '{mentioned}' is not defined", kind="undefined-menu"))
        if not (self._menus or self._errors or "dynamic menus" in self._allowed):
            self._report(self._next.place, "the file defines no menu")

        numbers = {mentioned: number for number, mentioned in enumerate(self._mentions, 1)}
        return MenuFile(
            name=name,
            prologue=prologue,
            menus=self._menus,
            numbers=numbers,
            allowed=frozenset(self._allowed),
            error=self._error_action,
        )

    def _end_statement(self) -> None:
        following = self._next
        before = self._tokens[self._at - 1]
        starts_statement = following.text in STATEMENTS and before.place.line < following.place.line
        if following.kind == "name" and following.text in _AFTER_A_COMMA and not starts_statement:
            self._report(following.place, f"a comma is missing before '{following.text}'")
            raise _BadStatement
        self._one_of([";"])

    def _statement(self) -> None:
        place = self._next.place
        keyword = self._one_of(STATEMENTS, "a statement such as menu, option or default")
        if keyword in _PARTS[1:]:
            self._menu_part(keyword, place)
            return

        self._close_menu()
        if keyword == "allow":
            self._allowed.add(self._one_of(ALLOWED))
        elif keyword == "error":
            self._error_action = self._action()
        elif keyword == "default":
            self._defaults = self._settings(self._defaults)
        else:
            # The menu opens before its name is read. If the name is bad, its items are then not reported too.
            self._menu = MenuDefinition("", place, self._defaults)
            self._parts = ["menu"]
            self._menu = replace(self._menu, place=self._next.place, name=self._menu_name())
            if self._accept(","):
                self._menu = replace(self._menu, settings=self._settings(self._defaults))

    def _menu_part(self, keyword: str, place: Place) -> None:
        if self._menu is None:
            self._report(place, f"'{keyword}' is outside any menu")
            raise _BadStatement

        last = self._parts[-1]
        if _PARTS.index(keyword) < _PARTS.index(last) or keyword == last != "option":
            order = "expand action, display action, options, exit action, help"
            self._report(place, f"'{keyword}' cannot follow '{last}'; the order is {order}")
        if keyword == "expand" and "expand" not in self._allowed:
            self._report(place, "an expand action needs 'allow expand;' before it")

        self._parts.append(keyword)
        if keyword == "option":
            self._items.append(self._item(place))
        elif keyword != "help":
            self._menu = replace(self._menu, **{keyword: self._action()})  # type: ignore[arg-type]
        elif self._next.kind == "code":
            block = self._code()
            self._menu = replace(self._menu, help=Text("string", _c_string(block.text), block.place))
        else:
            self._menu = replace(self._menu, help=self._text())

    def _close_menu(self) -> None:
        menu = self._menu
        items = self._items
        self._menu = None
        self._items = []
        if menu is None or not menu.name:
            return

        if "option" not in self._parts:
            self._report(menu.place, f"menu '{menu.name}' has no option")
        if menu.name in self._menus:
            self._report(menu.place, f"menu '{menu.name}' is already defined at {self._menus[menu.name].place}")
        self._menus.setdefault(menu.name, replace(menu, items=tuple(items)))

    def _item(self, place: Place) -> Item:
        label = self._code() if self._next.kind == "code" else self._text()
        action = None
        target = None
        flags = 0

        while self._accept(","):
            at = self._next.place
            if self._next.kind == "name" and self._next.text == "action":
                if action:
                    self._report(at, "an item can have only one action")
                action = self._action()
                if action.endwin:
                    flags |= OPT.ENDWIN
                continue

            element = self._one_of(ELEMENTS, "action, sub menu, next menu or exit")
            if element != "exit":
                if target:
                    self._report(at, "an item can have only one sub menu or next menu")
                target = self._menu_name()
            flags |= {"exit": OPT.EXIT, "sub menu": OPT.SUB}.get(element, 0)

        return Item(label, place, end=self._next.place.offset + 1, action=action, target=target, flags=flags)

    def _settings(self, settings: Settings) -> Settings:
        settings = self._setting(settings)
        while self._accept(","):
            settings = self._setting(settings)
        return settings

    def _setting(self, settings: Settings) -> Settings:
        negated = self._accept("no")
        if negated:
            name = self._one_of(SWITCHES, "a menu option such as box")
        else:
            name = self._one_of([*SWITCHES, *SETTINGS], "a menu option such as box, title or x=")

        if name in SWITCHES:
            flag, is_set_when_on = SWITCHES[name]
            if is_set_when_on == negated:
                return settings._replace(flags=settings.flags & ~int(flag))
            return settings._replace(flags=settings.flags | flag)
        if name == "title":
            return settings._replace(title=self._text())
        if name == "exitstring":
            return settings._replace(exit_text=self._text(), flags=settings.flags & ~int(MC.NOEXITOPT))

        self._one_of(["="])
        number = self._token("number", "a number")
        least = {"x": -1, "y": -32767}.get(name, 0)
        # The length is checked first, since int() refuses a very long number.
        if len(number.text) > 6 or not least <= int(number.text) <= 32767:
            self._report(number.place, f"{name} must be from {least} to 32767")
            return settings
        return settings._replace(**{name: int(number.text)})  # type: ignore[arg-type]

    def _menu_name(self) -> str:
        name = self._token("name", "a menu's name")
        self._mentions.setdefault(name.text, name.place)
        return name.text

    def _text(self) -> Text:
        if self._next.kind == "string":
            token = self._take()
            return Text("string", token.text, token.place)
        token = self._token("name", "a string or a symbol")
        return Text("symbol", token.text, token.place)

    def _code(self) -> Code:
        token = self._token("code", "a code block in braces")
        return Code(token.text, token.place)

    def _action(self) -> Code:
        self._one_of(["action"])
        endwin = self._accept("( endwin )")
        return self._code()._replace(endwin=endwin)
