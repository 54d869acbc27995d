"""A menu file whose blocks are POSIX shell. One shell runs them all; driver.sh is its side of the talk."""

from __future__ import annotations

import codecs
import contextlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ....core.errors import MenuError
from ....core.files.places import shipped
from ....terminal.lender import Console
from ..language.model import OPT, Code
from ..language.project import Project
from ..language.source import Diagnostic, Place, SourceError
from ..runtime.descriptor import Descriptor
from ..runtime.dialogs import Ask, Checklist, Confirm, Dialog, Output, Progress
from ..runtime.process_menu import Hook, Runtime, Step, Wait
from .child import Child, ProgramEnded
from .static import StaticProgram

POLL_SECONDS = 0.05
_PIPES = ("orders", "requests", "replies", "output")
_USAGES = {
    "ask": "ask [-s] PROMPT [DEFAULT]",
    "checklist": "checklist [-a] TITLE ITEM...",
    "menu": "menu NAME, with a menu of this file",
    "progress": "progress PERCENT [TEXT], or COMMAND | progress TEXT",
}


def _placed(code: Code) -> str:
    """With newlines before it, so that the shell counts the lines as the menu file does."""
    return "\n" * (code.place.line - 1) + code.text


def check_syntax(project: Project) -> None:
    """Raises SourceError."""
    errors = []
    for code in project.menus.code():
        done = subprocess.run(["sh", "-n"], input=_placed(code).encode(errors="surrogateescape"), capture_output=True)
        if done.returncode:
            said = done.stderr.decode(errors="replace").partition("\n")[0]
            found = re.search(r"(\d+): (.*)", said)
            starts = code.place.file.line_starts
            offset = starts[min(int(found[1]), len(starts)) - 1] if found else 0
            place = Place(code.place.file, min(max(offset, code.place.offset), code.place.offset + len(code.text)))
            errors.append(Diagnostic(place, found[2] if found else said))
    if errors:
        raise SourceError(errors)


class ShellProgram(StaticProgram):
    _runtime: Runtime
    _console: Console
    _child: Child

    def __init__(self, project: Project, arguments: Sequence[str] = ()) -> None:
        super().__init__(project)
        check_syntax(project)
        self._arguments = arguments
        self._numbers = {code: number for number, code in enumerate(self.file.code())}
        self._labels: dict[Code, str] = {}
        self._folder: Path | None = None
        self._pipes: dict[str, int] = {}
        self._unread = b""
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._output = Output("")
        self._on_screen = True
        self._has_finished = self._was_refused = self._is_acting = False

    # The shell

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime, self._console = runtime, console
        try:
            self._start_shell()
        except OSError as error:
            raise MenuError(f"cannot start the shell: {error}") from None
        if self.file.prologue:
            yield from self._act(self.file.prologue, self.file.name, reports_status=False)
        yield runtime.process_menu(self._start)
        self._write("orders", "return\n")
        while True:
            yield from self._until_done(shows_output=False)  # ends with ProgramEnded, after any trap on EXIT

    def _start_shell(self) -> None:
        self._folder = folder = Path(tempfile.mkdtemp(prefix="menuapp-"))
        for name in _PIPES:
            os.mkfifo(folder / name)
            self._pipes[name] = os.open(folder / name, os.O_RDWR | os.O_NONBLOCK)
        for code, number in self._numbers.items():
            (folder / str(number)).write_bytes(f"_mc_{number}() {{ :; {_placed(code)}\n}}".encode(errors="replace"))
        steps = [  # on one line, from which some shells count the lines of an eval
            f"_mc_folder={shlex.quote(str(folder))} _mc_arguments=$1",
            '. "$2"',
            *(f'eval "$(command -p cat "$_mc_folder/{number}")"' for number in self._numbers.values()),
            "_mc_serve outermost",
        ]
        driver, streams = (
            shipped("systems", "mc", "actions", "driver.sh"),
            None if self._console.real else self._pipes["output"],
        )
        command = ["sh", "-c", "; ".join(steps), self.file.name, shlex.join(self._arguments), driver]
        self._child = Child(command, stdin=streams and subprocess.DEVNULL, stdout=streams, stderr=streams)

    @property
    def fds(self) -> tuple[int, ...]:
        return (self._pipes["requests"], self._pipes["output"]) if self._pipes else ()

    def close(self) -> None:
        if not self._folder:
            return
        if hasattr(self, "_child"):
            self._child.end(spare_others=self._has_finished)
        last_words = "".join(line + "\n" for line in self._output.whole()) if self._has_finished else ""
        self._console.release(last_words.encode())
        while self._pipes:
            os.close(self._pipes.popitem()[1])
        shutil.rmtree(self._folder, ignore_errors=True)
        self._folder = None

    def interrupt(self) -> bool:
        if self._is_acting:
            self._child.signal(signal.SIGINT)
        return self._is_acting or self._runtime.dialog is not None

    def _write(self, pipe: str, text: str) -> None:
        os.write(self._pipes[pipe], text.encode())

    def _read(self, pipe: str) -> bytes:
        with contextlib.suppress(BlockingIOError):
            return os.read(self._pipes[pipe], 1 << 16)
        return b""

    def _next_request(self) -> list[str] | None:
        self._unread += self._read("requests")
        count, *fields = self._unread.split(b"\0")
        if not count.isdigit() or len(fields) <= int(count):
            return None
        self._unread = b"\0".join(fields[int(count) :])
        return list(map(os.fsdecode, fields[: int(count)]))

    def _take_output(self, shows: bool) -> bool:
        if data := self._read("output"):
            self._output.feed(
                re.sub(r"(?m)^environment(?=: line)", lambda _: self.file.name, self._decoder.decode(data))
            )
            if shows and self._runtime.dialog is None:
                self._runtime.show(self._output)
        return bool(data)

    def _until_done(self, shows_output: bool) -> Step[int | None]:
        """Serve the running block. Its status, or None if Ctrl-C stopped it."""
        while True:
            status, request = self._child.status(), self._next_request()
            is_flowing = self._take_output(shows_output)
            if request and request[0] == "done":
                return None if request[2] else int(request[1])
            if request:
                yield from self._serve(*request)
            elif status is not None:
                self._has_finished = True
                raise ProgramEnded(status if status >= 0 else 128 - status)
            elif not self._child.stopped():
                yield Wait(seconds=0 if is_flowing else POLL_SECONDS)
            elif self._on_screen:  # something reached for the terminal, as sudo does for a password
                yield from self.set_screen(0, False)
            else:
                self._console.stop_with_borrower()

    # Blocks

    def set_screen(self, number: int, on: bool) -> Step[None]:
        yield from ()
        if on and not self._on_screen:
            self._console.reclaim()
        elif self._on_screen and not on:
            self._console.lend(self._child.group)
        self._on_screen = on

    def _run(self, code: Code, title: str = "", lends: bool = True) -> Step[tuple[int | None, Output]]:
        """Only with a title is its output shown as it comes."""
        outer, self._output = (self._output, self._is_acting), Output(title)
        self._is_acting, self._was_refused = True, False
        is_lent = code.endwin and self._console.real and lends
        if is_lent:
            yield from self.set_screen(0, False)
        self._write("orders", f"{'lent' if is_lent else 'held'} {self._numbers[code]}\n")
        status = yield from self._until_done(shows_output=bool(title))
        self._runtime.show(None)
        output, (self._output, self._is_acting) = self._output, outer
        return status, output

    def _act(self, code: Code, title: str, reports_status: bool = True) -> Step[bool]:
        """Whether it succeeded."""
        status, output = yield from self._run(code, title or "Output")
        self._labels.clear()
        has_failed = bool(status and reports_status and not self._was_refused)
        if has_failed or not output.is_empty:
            output.hint = "Stopped · Enter" if status is None else f"Status {status} · Enter" if has_failed else "Enter"
            output.feed("It failed, and printed nothing." if output.is_empty else "")
            yield from self.set_screen(0, True)
            is_acting, self._is_acting = self._is_acting, False
            yield from self._runtime.converse(output)
            self._is_acting = is_acting
        return status == 0

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        menu = self.file.by_number[number]
        code = getattr(menu.items[line] if hook == "action" else menu, hook)
        is_watched = self._console.keeps_screen or not self._console.real
        if hook == "display" and not code.endwin:
            self._runtime.say("\n".join((yield from self._run(code))[1].whole()))
            self._labels.clear()
        elif hook == "exit" and code.endwin and is_watched and len(self._runtime.visits) == 1:
            self._output = (yield from self._run(code, lends=False))[1]  # what it prints on its way out is its result
        elif hook != "action":
            yield from self._act(code, menu.name, reports_status=False)
        elif not (yield from self._act(code, self._menus[number].label(line) or "")):
            return -1
        return int(hook == "action" and bool(menu.items[line].flags & OPT.EXIT))

    def _drawn_by(self, code: Code) -> str:
        return self._labels[code]

    def describe(self, number: int) -> Step[Descriptor | None]:
        if not (menu := self.file.by_number.get(number)):
            return None
        for item in menu.items:
            if isinstance(item.label, Code) and item.label not in self._labels:
                self._labels[item.label] = "".join((yield from self._run(item.label))[1].whole()[:1])
        fresh = self._descriptor(menu)
        kept = self._menus.setdefault(number, fresh)
        kept.fits_exit_text = True
        kept.has_window, kept.entries = kept.has_window and kept.entries == fresh.entries, fresh.entries
        return kept

    def attach(self, number: int, window: object) -> Step[None]:
        yield from ()
        self._menus[number].has_window = True

    # Dialogs

    def _serve(self, name: str, *words: str) -> Step[None]:
        was_on_screen, runtime = self._on_screen, self._runtime
        yield from self.set_screen(0, True)
        if name == "menu" and len(words) == 1 and words[0] in self.file.numbers:
            yield from self._open_menu(self.file.numbers[words[0]])
        elif not (dialog := _dialog(name, list(words))):
            self._output.feed(f"usage: {_USAGES[name]}\n")
            self._reply(2)
        elif isinstance(dialog, Progress):
            runtime.show(dialog)
            self._reply(0)
            return
        else:
            self._was_refused = not (yield from runtime.converse(dialog))
            self._reply(int(self._was_refused), [] if self._was_refused else dialog.answer)
        yield from self.set_screen(0, was_on_screen)

    def _open_menu(self, number: int) -> Step[None]:
        self._reply(0)
        dialog, self._is_acting = self._runtime.dialog, False
        self._runtime.show(None)
        self._labels.clear()
        yield self._runtime.process_menu(number)
        self._is_acting = True
        self._runtime.show(dialog)
        self._write("orders", "return\n")

    def _reply(self, status: int, answer: Sequence[str] = ()) -> None:
        """A reply that Ctrl-C left unread is taken back first."""
        assert self._folder
        self._read("replies")
        (self._folder / "answer").write_bytes(os.fsencode("".join(line + "\n" for line in answer)))
        self._write("replies", f"{status}\n")


def _dialog(name: str, words: list[str]) -> Dialog | None:
    """None if the words do not fit it."""
    has_option = words[:1] == [{"ask": "-s", "checklist": "-a"}.get(name)]
    match name, words[has_option:]:
        case "message", _:
            return Dialog(" ".join(words))
        case "confirm", _:
            return Confirm(" ".join(words))
        case "ask", [prompt, *default] if len(default) < 2:
            return Ask(prompt, "".join(default), is_secret=has_option)
        case "checklist", [title, *items]:
            return Checklist(title, items, [has_option] * len(items))
        case "progress", [percent, *text] if re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?%?", percent):
            return Progress(float(percent.removesuffix("%")), " ".join(text))
    return None
