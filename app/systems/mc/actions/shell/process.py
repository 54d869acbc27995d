"""The one shell that runs every block. driver.sh is the shell's side of the protocol.

The opening block runs at that shell's top level, and every other block as a function. Orders go down one named pipe
and reports come up another, a line each:

    ◀── done 0            the opening block has ended
    ──▶ run 3 real >&7    call block 3, for the real terminal and with this redirection
    ◀── menu tools        the block has called `menu tools`, and now serves orders itself
    ──▶ return 0 real     that menu was left
    ◀── done 0            the block has ended

The other orders are `capture`, which runs a label, `exit` and `interrupt`.
The other reports are `stopped`, after Ctrl-Z, and `restarted`, when an error has ended the shell and a subshell has
taken over.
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
from ...language.model import Code, MenuFile
from ...language.project import Project
from .commands import DIALOGS
from .requests import Listener
from .syntax import placed
from .terminal import ActionTerminal

_IN_THE_PANE = ENVIRON | dict.fromkeys(("PAGER", "GIT_PAGER", "MANPAGER", "SYSTEMD_PAGER"), "cat")
_LONGEST_SOCKET_DIRECTORY = 70
_PAUSE = "{ _mc_pause; } 2>/dev/null"
_RESUME = "{ _mc_resume; } 2>/dev/null"


def _own_file(name: str) -> str:
    return shipped("systems", "mc", "actions", "shell", name)


def _can_return_here() -> bool:
    try:
        return os.access(os.getcwd(), os.X_OK)
    except OSError:
        return False


def _script_path(name: str) -> str:
    """Return a relative path that leads to the menu file, or as near as can be if that is a pipe."""
    if not os.path.isfile(name):
        return f"./{os.path.basename(name) or 'menu'}"

    path = os.path.relpath(name)
    if not path.startswith(".." + os.sep):
        return f"./{path}"
    # By way of the root, which is right whether a script takes `..` physically or follows $PWD.
    depth = max(directory.count(os.sep) for directory in (os.getcwd(), os.environ.get("PWD", "")))
    return "../" * depth + os.path.abspath(name).lstrip(os.sep)


class Shell:
    """The shell's process, with the pipes, the socket and the files in its private directory."""

    def __init__(self, project: Project, arguments: Sequence[str], size: tuple[int, int], shares_streams: bool) -> None:
        """Start it, and run the opening block.

        With `shares_streams`, `(endwin)` actions get those of our standard streams that are not terminals.
        """
        is_too_deep = len(tempfile.gettempdir()) > _LONGEST_SOCKET_DIRECTORY
        self._directory = Path(tempfile.mkdtemp(prefix="menuapp-", dir="/tmp" if is_too_deep else None))
        self._numbers = {code: number for number, code in enumerate(project.menus.code())}
        self._inherited = [fd for fd in range(3) if shares_streams and not os.isatty(fd)]
        self._unread = b""

        try:
            self._orders = self._pipe("orders")
            self._reports = self._pipe("requests")
            self.listener = Listener(str(self._directory / "socket"))
            self._write_files()
            self.process = self._start(project, arguments, size)
        except BaseException:
            shutil.rmtree(self._directory, ignore_errors=True)
            raise
        self.terminal = ActionTerminal(self.process)

    def _pipe(self, name: str) -> int:
        os.mkfifo(self._directory / name)
        return os.open(self._directory / name, os.O_RDWR | os.O_NONBLOCK)

    def _write_files(self) -> None:
        for code, number in self._numbers.items():
            # The function itself succeeds, or under `set -e` a last command such as `a && b` would count as an error.
            start = f'_mc_block_{number}() {{ "$_mc_local" _mc_in_block=1; {_RESUME}; '
            (self._directory / str(number)).write_bytes(f"{start}{placed(code)}\n{_PAUSE}; }}".encode(errors="replace"))
        (self._directory / "traps").touch()  # here, since the script's umask could make it unreadable

        (self._directory / "bin").mkdir()
        for name in DIALOGS:
            command = join([sys.executable, "-IS", _own_file("client.py"), str(self._directory), name])
            (self._directory / "bin" / name).write_text(f'#!/bin/sh\nexec {command} "$@"\n')
            (self._directory / "bin" / name).chmod(0o700)

    def _opening_command(self, menus: MenuFile) -> str:
        """Write the opening block to a file, and return the command that sources it, at the shell's top level.

        A shell names code by the path that it was sourced with, in its messages and in $BASH_SOURCE. So the file lies
        in a mirror of the working directory, under the menu file's relative path, and its first command changes back.
        """
        is_mirrored = _can_return_here()
        path = _script_path(menus.name) if is_mirrored else "opening"
        mirror = self._directory.joinpath("mirror", *["up"] * path.split(os.sep).count(".."))
        file = Path(os.path.normpath(mirror / path))
        for directory in (mirror, file.parent):
            directory.mkdir(parents=True, exist_ok=True)

        # The other blocks are defined from this file's first line too, and so get its name and their own line numbers.
        start = f'_mc_define() {{ eval "$(command -p cat "$_mc_private/$1")"; }}; {_RESUME}; '
        text = f"{start}{placed(menus.prologue) if menus.prologue else ''}\n{_PAUSE}\n"
        if not is_mirrored:  # there would be no way back into a directory that is deleted or forbidden
            file.write_bytes(text.encode(errors="replace"))
            return f". {join([str(file)])}"

        file.write_bytes(f"_mc_leave_mirror; {text}".encode(errors="replace"))
        return f"_mc_enter_mirror {join([str(mirror)])}; . {join([path])}"

    def _start(self, project: Project, arguments: Sequence[str], size: tuple[int, int]) -> Process:
        settings = join(f"{name}={value}" for name, value in _IN_THE_PANE.items())
        steps = [
            f"_mc_private={join([str(self._directory)])} _mc_pane={join([settings])} _mc_menuapp={os.getpid()}",
            "exec 7>&1 >/dev/tty" if 1 in self._inherited else "exec 7>&1",
            f". {join([_own_file('driver.sh')])}",
            f". {join([_own_file('traps.sh')])}",
            "_mc_use_terminal pane",
            f"{self._opening_command(project.menus)} {self._pane_streams}",
            '{ _mc_opened "$@"; } 2>/dev/null',
            "_mc_serve",
        ]
        command = [*project.shell, "-c", "; ".join(steps), project.menus.name, *arguments]

        environ = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")}
        environ["PATH"] = os.pathsep.join([*os.get_exec_path(), str(self._directory / "bin")])
        reports = str(self._directory / "requests")
        return Process(command, *size, environ=environ, inherited=self._inherited, reports_to=reports)

    @property
    def fds(self) -> tuple[int, ...]:
        return (self._reports, self.process.fd, self.process.end_fd, *self.listener.fds)

    @property
    def _pane_streams(self) -> str:
        """The redirections for an action in the pane. As a rule there are none, so the script's own `exec` lasts."""
        redirections = {0: "</dev/tty", 2: "2>/dev/tty"}
        return " ".join(text for fd, text in redirections.items() if fd in self._inherited)

    def order(self, verb: str, number: int = 0, on_real_terminal: bool = False, streams: str = "") -> None:
        os.write(self._orders, f"{verb} {number} {'real' if on_real_terminal else 'pane'} {streams}\n".encode())

    def run_in_pane(self, code: Code) -> None:
        self.order("run", self._numbers[code], streams=self._pane_streams)

    def run_on_terminal(self, code: Code) -> None:
        """Run a block with the real standard output, even if the script has redirected its own: a pager needs that."""
        self.order("run", self._numbers[code], on_real_terminal=True, streams=">&7")

    def run_captured(self, code: Code) -> None:
        (self._directory / "captured").touch()  # here, since the script's umask could make it unreadable
        self.order("capture", self._numbers[code], streams='</dev/null >>"$_mc_private/captured"')

    def take_captured(self, most: int) -> str:
        """Return what the last such block printed. A background job of its goes on writing to the removed file."""
        path = self._directory / "captured"
        with suppress(OSError), path.open("rb") as file:
            path.unlink()
            return file.read(most).decode(errors="replace")
        return ""

    def next_report(self) -> list[str]:
        """Return the words of the shell's next report, or an empty list if there is none yet."""
        with suppress(BlockingIOError):
            self._unread += os.read(self._reports, 1 << 12)
        line, is_whole, rest = self._unread.partition(b"\n")
        if not is_whole:
            return []
        self._unread = rest
        return line.decode(errors="replace").split()

    def close(self) -> None:
        """Hang up. If the shell is still running, it gets SIGHUP, and runs the script's traps."""
        self.terminal.close()
        self.process.close()
        self.listener.close()
        for fd in (self._orders, self._reports):
            os.close(fd)
        shutil.rmtree(self._directory, ignore_errors=True)
