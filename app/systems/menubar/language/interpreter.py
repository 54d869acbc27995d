"""Runs menu commands against the ring, and says why any was ignored."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ....core.display.cells import visible
from ....core.files.decoding import decode_text
from ....core.files.places import shown_name
from ....pane.sieve import MAX_COMMAND
from . import files, syntax
from .model import Bar, BarMenu, EntryKey, Item, Ring
from .syntax import Ignored

MAX_READ_DEPTH = 16
MAX_READ_LINES = 100_000
"""The most lines that one command may read, from all its files together."""
MAX_READS = 200
MAX_MENU_DEPTH = 32
MAX_ENTRIES = 20_000
"""The most entries in one bar."""


class Problem(NamedTuple):
    where: str
    """FILE:LINE, or empty for the command itself."""
    reason: str
    offset: int = 0
    """Where in the command the error is."""

    def __str__(self) -> str:
        return visible(f"{self.where}: {self.reason}" if self.where else self.reason)


class Request(NamedTuple):
    """What a command wants beyond the ring: "dump" or "pixmap"."""

    what: str
    argument: str
    from_program: bool


class Interpreter:
    """Changes a ring of bars, a command at a time. `serve` is given the commands that concern something else."""

    def __init__(
        self,
        serve: Callable[[Request], None],
        directories: Sequence[str] = (),
        trusts_output: bool = False,
        encoding: str | None = None,
    ) -> None:
        self.ring = Ring()
        self.directories = directories
        self.encoding = encoding
        self.on_visit: Callable[[str, tuple[EntryKey, ...]], None] = lambda where, path: None
        """Called with the FILE:LINE of each command that has run, and the path of what it has acted on."""
        self._serve = serve
        self._trusts_output = trusts_output

        self._path: list[BarMenu] = []
        """The menus from the drop-down menu to the current one."""

        # These describe the command that is running.
        self._from_program = False
        self._problems: list[Problem] = []
        self._where = ""
        self._reading: list[tuple[str, str | None]] = []
        """The real path and the bar's name of each file that is being read."""
        self._lines = 0
        self._reads = 0

    def run(self, command: str, from_program: bool = False) -> list[Problem]:
        """Run one command. The list is empty if all of it was carried out."""
        return self._top_level(lambda: self._command(command), from_program)

    def read(self, argument: str) -> list[Problem]:
        """Read a menu file, as [read:FILE;NAME] does. Here the name may hold a bracket."""
        return self._top_level(lambda: self._read(argument), from_program=False)

    def load(self, text: str, name: str) -> list[Problem]:
        """Run the text of a menu file."""
        return self._top_level(lambda: self._run_file(text, name, None), from_program=False)

    def _top_level(self, step: Callable[[], None], from_program: bool) -> list[Problem]:
        self._from_program = from_program
        self._problems = []
        self._lines = 0
        self._reads = 0
        self._attempt(step)
        return self._problems

    def _attempt(self, step: Callable[[], None], offset: int = 0) -> None:
        """Run the part of a command that starts at `offset`, and note a problem if it is ignored."""
        try:
            step()
        except Ignored as reason:
            self._problems.append(Problem(self._where, str(reason), offset + reason.offset))

    def _command(self, command: str) -> None:
        if len(command) > MAX_COMMAND:
            raise Ignored(f"the command is longer than the limit of {MAX_COMMAND:,}")

        if command.startswith("["):
            for link in syntax.bracketed(command):
                self._attempt(partial(self._bracketed, link), link.offset)
                self._path = []
                if link.word:
                    self.on_visit(self._where, ())
        elif command.startswith("<"):
            self._arrows(command)
        elif command:
            self._edit(syntax.edit(command))

    def _writable(self) -> Bar:
        """Return the current bar. Raises Ignored unless it can be changed."""
        if self.ring.current is None:
            raise Ignored("there is no bar; [menu:NAME] makes one")
        if self.ring.readonly:
            raise Ignored("the bar is readonly; [menu] opens it")
        return self.ring.current

    # Bracketed commands

    def _bracketed(self, link: syntax.Bracketed) -> None:
        ring = self.ring
        word, argument, offset = link
        match word, argument:
            case "", str(command):  # [:command:] runs even in a readonly bar
                before = ring.readonly
                ring.readonly = False
                self._attempt(lambda: self._command(command), offset)
                ring.readonly = before or not ring.bars
            case "menu", _:
                if argument or not ring.bars:
                    ring.open(syntax.checked(argument or "default"))
                ring.readonly = False
            case "title", str(title):
                self._writable().title = syntax.checked(title) or None
            case "clear", None:
                self._writable().clear()
            case "read", str(file):
                self._read(file)
            case ("dump", None) | ("pixmap", str()):
                self._serve(Request(word, argument or "", self._from_program))
            case _:
                self._closing(word, argument)

    def _closing(self, word: str, argument: str | None) -> None:
        """Run one of the commands that also make the bar readonly."""
        ring = self.ring
        is_bare_command = argument is None and word in ("show", "hide", "next", "prev", "swap", "rm*")
        if not (is_bare_command or word in ("done", "rm")):
            written = word if argument is None else f"{word}:…"
            raise Ignored(f"bad syntax: [{written}] is not a command")

        ring.readonly = True
        if word in ("show", "hide"):
            ring.shown = word == "show"
        elif word != "done" and not ring.bars:
            raise Ignored("there is no bar")
        elif word in ("next", "prev"):
            ring.turn(1 if word == "next" else -1)
        elif word == "swap":
            ring.bars[0], ring.bars[-1] = ring.bars[-1], ring.bars[0]
        elif word == "rm*" or (word, argument) == ("rm", "*"):
            ring.bars.clear()
        elif word == "rm":
            place = ring.find(argument) if argument else 0  # without a name, it is the current bar
            if place is None:
                raise Ignored(f"there is no bar '{argument}'")
            ring.remove(place)

    def _read(self, argument: str) -> None:
        file, _, name = argument.partition(";")
        self._reads += 1
        if len(self._reading) >= MAX_READ_DEPTH:
            raise Ignored(f"files read each other deeper than the limit of {MAX_READ_DEPTH}")
        if self._reads > MAX_READS:
            raise Ignored(f"one command reads more files than the limit of {MAX_READS}")

        path, data = files.read_regular(file, ".menu", self.directories)
        shown = shown_name(path)
        if (identity := (os.path.realpath(path), name or None)) in self._reading:
            raise Ignored(f"{shown} is already being read")

        self._reading.append(identity)
        try:
            self._run_file(decode_text(data, shown, encoding=self.encoding, strict=False), shown, name or None)
        finally:
            self._reading.pop()

    def _run_file(self, text: str, path: str, name: str | None) -> None:
        self._lines += text.count("\n")
        if self._lines > MAX_READ_LINES:
            raise Ignored(f"{path}: one command reads more lines than the limit of {MAX_READ_LINES:,}")

        outer = self._where
        try:
            for number, line in files.command_lines(text, name):
                self._where = f"{path}:{number}"
                self.ring.readonly = not self.ring.bars
                self._attempt(partial(self._file_line, line))
        except Ignored as reason:
            raise Ignored(f"{path}: {reason}") from None
        finally:
            self._where = outer

    def _file_line(self, line: str) -> None:
        # Bytes that could not be decoded have become lone surrogates.
        if not line.isprintable() and any("\udc80" <= char <= "\udcff" for char in line):
            encoding = self.encoding or "UTF-8"
            raise Ignored(
                f"the line is not {encoding}; name the file's encoding with --encoding, or write bytes in octal"
            )
        self._command(line)

    # Menus and arrows

    def _marked(self, old: object, new: Item) -> Item:
        """Return a new item, marked as unconfirmed if a program's output has changed it."""
        unchanged = old == new._replace(unconfirmed=False)
        return new._replace(unconfirmed=self._from_program and not unchanged and not self._trusts_output)

    def _arrows(self, command: str) -> None:
        actions, resets = syntax.arrows(command)
        bar = self._writable()
        kept = {}
        if not resets:
            kept = {way: arrow for way, arrow in bar.arrows.items() if way not in actions}

        new = {way: Item(way, action=action) for way, action in actions.items() if action}
        bar.arrows = kept | {way: self._marked(bar.arrows.get(way), arrow) for way, arrow in new.items()}
        for way in new:
            self.on_visit(self._where, (EntryKey("arrow", way),))

    def _edit(self, edit: syntax.Edit) -> None:
        bar = self._writable()
        names = self._names_along(edit)
        if not names and edit.clears and edit.from_top and edit.name is None:
            bar.clear()
        elif not names and (edit.name or edit.removes or edit.clears):
            raise Ignored("no menu is current; start with a path such as /File/")
        elif not edit.removes:
            self._check_room(bar, len(names))

        path = self._walk(bar, names, creates=not edit.removes)
        self._path = path
        if path and edit.clears:
            bar.size -= path[-1].size()
            path[-1].entries.clear()

        if path and edit.removes:
            self._remove(bar, edit)
        elif edit.name == "-":
            bar.size += 1
            path[-1].add_separator()
        elif edit.name:
            self._set_item(bar, edit.name, edit)

        visited = [EntryKey("menu", menu.name) for menu in self._path]
        if edit.name and edit.name != "-" and not edit.removes:
            visited.append(EntryKey("item", edit.name))
        self.on_visit(self._where, tuple(visited))

    def _names_along(self, edit: syntax.Edit) -> list[str]:
        """Return the names of the menus from the bar to the one that an edit acts on."""
        names = []
        if not edit.from_top:
            names = [menu.name for menu in self._path]

        for step in edit.steps:
            if step == "..":
                del names[-1:]
            else:
                names.append(step)
        return names

    def _set_item(self, bar: Bar, name: str, edit: syntax.Edit) -> None:
        """Add an item to the current menu, or replace the one of the same name."""
        entries = self._path[-1].entries
        key = EntryKey("item", name)
        old = entries.get(key)
        if old is None:
            bar.size += 1

        # An edit with no second pair of braces keeps the right-hand text. An empty pair removes it.
        right = edit.right or None
        if edit.right is None and isinstance(old, Item):
            right = old.right
        entries[key] = self._marked(old, Item(name, right=right, action=edit.action))

    def _check_room(self, bar: Bar, depth: int) -> None:
        if depth > MAX_MENU_DEPTH:
            raise Ignored(f"menus nest deeper than the limit of {MAX_MENU_DEPTH}")
        if bar.size >= MAX_ENTRIES:
            raise Ignored(f"the bar has reached the limit of {MAX_ENTRIES:,} entries")

    @staticmethod
    def _walk(bar: Bar, names: list[str], creates: bool) -> list[BarMenu]:
        """Return the menus along a path, making those that are missing if `creates`."""
        path = [bar.top]
        for name in names:
            if (menu := path[-1].submenu(name)) is None:
                if not creates:
                    raise Ignored(f"no such path: /{'/'.join(names[: len(path)])}")
                path[-1].entries[EntryKey("menu", name)] = menu = BarMenu(name)
                bar.size += 1
            path.append(menu)
        return path[1:]

    def _remove(self, bar: Bar, edit: syntax.Edit) -> None:
        menu = self._path[-1]
        if edit.name is None and not edit.clears:
            self._path.pop()
            bar.size -= 1 + menu.size()
            parent = self._path[-1] if self._path else bar.top
            del parent.entries[EntryKey("menu", menu.name)]
        elif edit.name:
            key = EntryKey("item", edit.name)
            if edit.name == "-":  # the last separator
                key = next((each for each in reversed(menu.entries) if each.kind == "separator"), key)

            if key not in menu.entries:
                raise Ignored(f"no such item: {{{edit.name}}} in {menu.name}")
            del menu.entries[key]
            bar.size -= 1
