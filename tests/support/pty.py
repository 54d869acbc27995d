"""A command on a real pseudo-terminal, watched through pyte. Tests poll the screen and never sleep."""

import contextlib
import copy
import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import sys
import termios
import time

import pyte

from menuapp.pane import leader

LEADER = leader.__file__  # makes the terminal the controlling one, and then becomes the command
PATIENCE = 20
ALTERNATE_SCREEN, MOUSE, PASTE = 1049, 1006, 2004


def ps(field, pid):
    return subprocess.run(["ps", "-o", f"{field}=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()


def alive(pid):
    return ps("stat", pid)[:1] not in ("", "Z")


class _Display(pyte.Screen):
    """Adds what pyte lacks: the alternate screen, and answers to cursor queries."""

    def __init__(self, size, reply):
        super().__init__(*size)
        self.write_process_input = reply
        self.private_modes = set()

    def set_mode(self, *modes, private=False):
        if private and ALTERNATE_SCREEN in set(modes) - self.private_modes:
            self._main = copy.deepcopy(dict(self.buffer)), copy.copy(self.cursor)
            self.buffer.clear()
        self.private_modes |= set(modes) if private else set()
        super().set_mode(*modes, private=private)

    def reset_mode(self, *modes, private=False):
        if private and ALTERNATE_SCREEN in self.private_modes.intersection(modes):
            self.buffer.clear()
            self.buffer.update(self._main[0])
            self.cursor = self._main[1]
        self.private_modes -= set(modes) if private else set()
        super().reset_mode(*modes, private=private)

    def select_graphic_rendition(self, *attributes, private=False):
        if not private:
            super().select_graphic_rendition(*attributes)


class Pty:
    def __init__(self, command, size=(80, 24), typed_ahead="", utf8=True, tells_modes=False, lag=0, prints_p=False):
        """With `lag`, answers come so many seconds late. `prints_p` misreads mode queries, as Terminal.app does."""
        self._lag, self._prints_p, self._answers = lag, prints_p, []
        self.master, self.slave = os.openpty()
        self.display = _Display(size, self._answer)
        self.output = b""
        self._tells_modes = tells_modes
        self._stream = pyte.ByteStream(self.display)
        self._stream.use_utf8 = utf8  # curses draws its boxes in the alternate character set
        self.resize(*size)
        self._modes = termios.tcgetattr(self.slave)
        self.send(typed_ahead)
        self.process = subprocess.Popen(
            [sys.executable, "-IS", LEADER, os.ttyname(self.slave), "", "bash", "-c", command],
            env={name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")},
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            start_new_session=True,
        )

    def close(self):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def send(self, text):
        os.write(self.master, text.encode("utf-8", "surrogateescape"))

    def _answer(self, text):
        self._answers.append((time.monotonic() + self._lag, text))
        self._send_due_answers()

    def _send_due_answers(self):
        while self._answers and self._answers[0][0] <= time.monotonic():
            self.send(self._answers.pop(0)[1])

    @property
    def is_answering(self):
        return bool(self._answers)

    def click(self, x, y, button=0):
        self.send(f"\x1b[<{button};{x + 1};{y + 1}M\x1b[<{button};{x + 1};{y + 1}m")

    def click_on(self, text):
        self.expect(text)
        self.click(*self.find(text))

    def resize(self, columns, lines):
        self.display.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def pump(self, seconds=0.02):
        self._send_due_answers()
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        data = os.read(self.master, 65536)
        self.output += data
        for at, part in enumerate(re.split(rb"\x1b\[\?(\d+)\$p", data)):
            if at % 2 == 0:
                self._stream.feed(part)
            elif self._prints_p:
                self._stream.feed(b"p")
            elif self._tells_modes:
                self._answer(f"\x1b[?{int(part)};{1 if int(part) in self.display.private_modes else 2}$y")
        return True

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, "gave up waiting; the screen shows:\n" + self.text
            self.pump()

    def expect(self, text):
        self.wait_for(lambda: text in self.text)
        self._read_rest_of_frame()

    def _read_rest_of_frame(self):
        """A frame comes in pieces. Until the last, old rows are left, and could pass for the next key's answer."""
        for _ in range(4):  # a flood has no last piece
            if not self.pump(0.005):
                return

    def expect_gone(self, text):
        self.wait_for(lambda: text not in self.text)

    def finish(self):
        """Wait for the end, and return the exit status."""
        self.wait_for(lambda: self.process.poll() is not None)
        while self.pump():
            pass
        return self.process.returncode

    @property
    def lines(self):
        cells = self.display.buffer
        columns = range(self.display.columns)
        return ["".join(cells[y][x].data for x in columns).rstrip() for y in range(self.display.lines)]

    @property
    def text(self):
        return "\n".join(self.lines).rstrip()

    @property
    def cursor(self):
        cursor = self.display.cursor
        return None if cursor.hidden else (cursor.x, cursor.y)

    def find(self, text):
        """Return the text's column and row. It waits, since a half-read frame may have erased the text."""
        self.wait_for(lambda: text in self.text)
        return next((line.index(text), y) for y, line in enumerate(self.lines) if text in line)

    @property
    def reversed_text(self):
        return self.text_with("reverse")

    def text_with(self, style):
        rows = (self.display.buffer[y] for y in range(self.display.lines))
        return "".join(row[x].data for row in rows for x in sorted(row) if getattr(row[x], style)).strip()

    @property
    def textual_has_drawn(self):
        """It goes to the start of each row, where the first frame uses newlines."""
        return b"\x1b[2;1H" in self.output and b"\x1b[3;1H" in self.output

    @property
    def restored(self):
        return (
            termios.tcgetattr(self.slave) == self._modes
            and not self.display.cursor.hidden
            and self.display.private_modes.isdisjoint((ALTERNATE_SCREEN, MOUSE, PASTE))
        )
