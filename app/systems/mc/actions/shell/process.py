"""The one shell that runs every block. driver.sh is its side of the talk.

Each block is a function of that shell. Orders go down one named pipe and reports come up another, a line each:

    ──▶ run 3 pane </dev/pts/6 >/dev/pts/7 2>&1     call block 3, with these streams
    ◀── menu tools                                   the block has called `menu tools`, and now serves orders itself
    ──▶ return 0 pane                                that menu was left
    ◀── done 0                                       the block has ended

The other orders are `exit` and `interrupt`. The other reports are `stopped`, after Ctrl-Z, and `restarted`, when an
error has ended the shell and a subshell has taken over.
"""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .....core.files.places import shipped
from .....core.shell.quoting import join
from .....pane.process import ENVIRON, Process
from ...language.model import Code
from ...language.project import Project
from .requests import USAGES, Listener
from .syntax import placed

_IN_THE_PANE = ENVIRON | dict.fromkeys(("PAGER", "GIT_PAGER", "MANPAGER", "SYSTEMD_PAGER"), "cat")
_LONGEST_SOCKET_FOLDER = 70


def _own_file(name: str) -> str:
    return shipped("systems", "mc", "actions", "shell", name)


class Shell:
    """The shell's process, with the pipes, the socket and the files in its private folder."""

    def __init__(self, project: Project, arguments: Sequence[str], shares_streams: bool) -> None:
        """Start it. With `shares_streams`, it has those of our standard streams that are not terminals."""
        is_too_deep = len(tempfile.gettempdir()) > _LONGEST_SOCKET_FOLDER
        self._folder = Path(tempfile.mkdtemp(prefix="menuapp-", dir="/tmp" if is_too_deep else None))
        self._numbers = {code: number for number, code in enumerate(project.menus.code())}
        self._inherited = [fd for fd in range(3) if shares_streams and not os.isatty(fd)]
        self._unread = b""
        try:
            self._orders = self._pipe("orders")
            self._reports = self._pipe("requests")
            self.listener = Listener(str(self._folder / "socket"))
            self._write_files()
            self.process = self._start(project, arguments)
        except BaseException:
            shutil.rmtree(self._folder, ignore_errors=True)
            raise
        self._held_open = os.open(self.process.path, os.O_RDWR | os.O_NOCTTY)
        """The terminal would hang up whenever the shell had no stream on it."""

    def _pipe(self, name: str) -> int:
        os.mkfifo(self._folder / name)
        return os.open(self._folder / name, os.O_RDWR | os.O_NONBLOCK)

    def _write_files(self) -> None:
        for code, number in self._numbers.items():
            # The function succeeds, or under `set -e` a last command such as `a && b` would count as an error.
            function = f"_mc_{number}() {{ $_mc_declare _mc_in_block=1; {placed(code)}\n_mc_status=$?; }}"
            (self._folder / str(number)).write_bytes(function.encode(errors="replace"))
        (self._folder / "bin").mkdir()
        for name in USAGES:
            command = join([sys.executable, "-IS", _own_file("client.py"), str(self._folder), name])
            (self._folder / "bin" / name).write_text(f'#!/bin/sh\nexec {command} "$@"\n')
            (self._folder / "bin" / name).chmod(0o700)

    def _start(self, project: Project, arguments: Sequence[str]) -> Process:
        steps = [  # on one line, from which some shells count the lines of an eval
            "_mc_folder=$1 _mc_arguments=$2 _mc_pane=$3",
            '. "$4"',
            *(f'eval "$(command -p cat "$_mc_folder/{number}")"' for number in self._numbers.values()),
            "_mc_serve",
        ]
        settings = join(f"{name}={value}" for name, value in _IN_THE_PANE.items())
        words = [project.menus.name, str(self._folder), join(arguments), settings, _own_file("driver.sh")]
        environ = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")}
        environ["PATH"] = os.pathsep.join([*os.get_exec_path(), str(self._folder / "bin")])
        command = [*project.shell, "-c", "; ".join(steps), *words]
        reports = str(self._folder / "requests")
        return Process(command, 80, 24, environ=environ, inherited=self._inherited, reports_to=reports)

    @property
    def fds(self) -> tuple[int, ...]:
        return (self._reports, self.process.end_fd, *self.listener.fds)

    def order(self, verb: str, number: int = 0, on_real_terminal: bool = False, streams: str = "") -> None:
        os.write(self._orders, f"{verb} {number} {'real' if on_real_terminal else 'pane'} {streams}\n".encode())

    def run_in_pane(self, code: Code, output: str) -> None:
        self.order("run", self._numbers[code], streams=f"<{self.process.path} >{output} 2>&1")

    def run_on_terminal(self, code: Code, output: str) -> None:
        """Run a block with our own standard streams, where those are files or pipes."""
        on_terminal = [f"<{self.process.path}", f">{output}", f"2>{output}"]
        inherited = ["", ">&7", ""]
        streams = [inherited[fd] if fd in self._inherited else on_terminal[fd] for fd in range(3)]
        self.order("run", self._numbers[code], on_real_terminal=True, streams=" ".join(streams))

    def run_captured(self, code: Code) -> None:
        self.order("run", self._numbers[code], streams='</dev/null >"$_mc_folder/captured" 2>&1')

    def take_captured(self, most: int) -> str:
        """Return what the last such block printed. A background job of its goes on writing to the removed file."""
        path = self._folder / "captured"
        with suppress(OSError), path.open("rb") as file:
            path.unlink()
            return file.read(most).decode(errors="replace")
        return ""

    def next_report(self) -> list[str]:
        """Return the words of the shell's next report; none if it has made none."""
        with suppress(BlockingIOError):
            self._unread += os.read(self._reports, 1 << 12)
        line, is_whole, rest = self._unread.partition(b"\n")
        if not is_whole:
            return []
        self._unread = rest
        return line.decode(errors="replace").split()

    def close(self) -> None:
        """Hang up. If the shell is still running, it gets SIGHUP, and runs the script's traps."""
        self.process.close()
        self.listener.close()
        for fd in (self._orders, self._reports, self._held_open):
            os.close(fd)
        shutil.rmtree(self._folder, ignore_errors=True)
