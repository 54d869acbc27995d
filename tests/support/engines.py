"""Driving an engine without a terminal."""

import os
import shlex
import time

from menuapp.core.display.attributes import REVERSE
from menuapp.core.display.rows import row_text
from menuapp.core.files.source import BytesSource
from menuapp.core.files.waiting import readable
from menuapp.systems.complist.engine import Complist
from menuapp.systems.complist.keys import parse_binding
from menuapp.systems.complist.matching.sources import Files, Listed
from menuapp.systems.complist.settings import Settings
from menuapp.systems.mc.actions.preview import PreviewProgram
from menuapp.systems.mc.engine import Menus
from menuapp.systems.mc.language.parser import parse
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.language.source import SourceFile
from menuapp.systems.menubar.engine import MenuBar
from menuapp.systems.menubar.launch import new_session
from menuapp.systems.pick.arguments import parse as parse_pick
from menuapp.systems.pick.catalogue import Catalogue
from menuapp.systems.pick.filtering import matches
from menuapp.systems.pick.launch import picker
from menuapp.systems.smenu.engine import Smenu
from menuapp.systems.smenu.options.configure import configure
from menuapp.systems.smenu.options.grammar import Parser


def settle(engine, now=0):
    deadline = time.monotonic() + 20
    while engine.outcome is None and (engine.busy or (isinstance(engine, Menus) and engine.waits_on)):
        assert time.monotonic() < deadline
        engine.work(now)
    return engine


def press(engine, keys, now=0):
    """Press keys by name, separated by blanks."""
    for key in keys.split():
        engine.press(key, now)
        settle(engine, now)
    return engine


def lines(engine):
    return [row_text(row).rstrip() for row in engine.rows()]


def until(engine, condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, lines(engine)
        readable(engine.waits_on, 0.01)
        engine.work(time.monotonic())
    return engine


def shows(engine, text):
    return until(engine, lambda: text in "\n".join(lines(engine)))


def styled(engine, wanted):
    """The texts drawn in an attribute that passes a test."""
    return [text.strip() for row in engine.rows() for text, attr in row if text.strip() and wanted(attr)]


def highlighted(engine):
    return "".join(styled(engine, lambda attr: attr.styles & REVERSE))


def smenu_options(arguments="", settings=None):
    return configure(Parser(shlex.split(arguments)).parse(), settings or {}, os.environ)


def smenu(words, arguments="", size=(80, 24), display="inline"):
    if isinstance(words, str):
        words = words.encode("utf-8", "surrogateescape")
    engine = Smenu(smenu_options(arguments), BytesSource(words) if isinstance(words, bytes) else words, display)
    engine.resize(*size)
    return settle(engine)


def menu_file(text, defines=None):
    return parse([SourceFile("t.mc", text)], defines)


def preview(text, size=(60, 14), display="plain", **settings):
    engine = Menus(PreviewProgram(Project(menu_file(text), **settings)), display)
    engine.resize(*size)
    return settle(engine)


def complist(line="", source=None, size=(40, 8), display="plain", bind="", environ=None, **settings):
    bindings = tuple(map(parse_binding, bind.split()))
    chosen = Settings.from_environment(environ or {})._replace(line=line, bindings=bindings, **settings)
    if isinstance(source, str):
        source = Listed.from_lines(source.replace(" ", "\n"), "words")
    engine = Complist(chosen, source or Files(os.environ), display)
    engine.resize(*size)
    return engine


def pick(text, arguments="", size=(40, 10), display="inline"):
    if isinstance(text, str):
        text = text.encode("utf-8", "surrogateescape")
    engine = picker(parse_pick(shlex.split(arguments)), BytesSource(text) if isinstance(text, bytes) else text, display)
    engine.resize(*size)
    return settle(engine)


def filtered(text, query, arguments=""):
    """What `pick --filter` prints, line by line."""
    data = text if isinstance(text, bytes) else text.encode("utf-8", "surrogateescape")
    catalogue = Catalogue(BytesSource(data), parse_pick(shlex.split(arguments)), [])
    return [line for batch in matches(catalogue, query) for line in batch]


class FakeProgram:
    """Stands where the pane's process would, and keeps what it is sent."""

    unsent, status, hung_up = b"", None, True
    end_fd, _ = os.pipe()

    def __init__(self):
        self.received, self.output = b"", b""

    def write(self, data=b""):
        self.received += data
        return bool(data)

    def read(self, size):
        data, self.output = self.output[:size], self.output[size:]
        return data

    def resize(self, columns, lines):
        self.size = (columns, lines)

    def close(self):
        pass


def menubar(*commands, size=(60, 14), display="framed", trusts_output=False):
    session = new_session(trusts_output=trusts_output)
    session.process = FakeProgram()
    for command in ("[menu:test]", *commands):
        assert session.interpreter.run(command) == []
    engine = MenuBar(session, None, display)
    engine.resize(*size)
    return engine


def output(engine, text):
    """The program in menubar's pane writes this."""
    engine.session.process.output += text.encode()
    engine.work(0)
    return settle(engine)


class Pieces:
    """A pipe that gives one piece at a time. None is a pause."""

    name = "pipe"
    finite = False
    fd = None

    def __init__(self, pieces):
        self._pieces = [each for piece in pieces if piece for each in (piece, None, None)]

    def read(self, size):
        return self._pieces.pop(0) if self._pieces else b""
