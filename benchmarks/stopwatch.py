"""Timing a whole process on a pseudo-terminal, by what it writes there."""

import contextlib
import fcntl
import os
import re
import select
import shutil
import signal
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable, Sequence
from pathlib import Path

RUNS = int(os.environ.get("RUNS", "7"))
PYTHON = sys.executable
MENUAPP = str(Path(sys.executable).with_name("menuapp"))
FZF = str(Path(sys.executable).with_name("fzf"))
SCRATCH = tempfile.TemporaryDirectory(prefix="menuapp-bench-")

_CONTROL = re.compile(rb"\x1b(?:\[[0-?]*[ -/]*[@-~]|[()][0B]|[78=>])|[\x0e\x0f]")
_ANSWERS = {b"\x1b[5n": b"\x1b[0n", b"\x1b[6n": b"\x1b[1;1R"}
_QUERY = re.compile(rb"\x1b\[[56]n|\x1b\[\?(\d+)\$p")


def scratch(name: str) -> Path:
    return Path(SCRATCH.name, name)


class Run:
    """A process on a terminal of 80 by 24. Times are milliseconds."""

    def __init__(
        self, command: Sequence[str], stdin: Path | None = None, cwd: Path | None = None, **environ: str
    ) -> None:
        self.master, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self._seen = b""
        base = {"PATH": os.environ["PATH"], "HOME": SCRATCH.name, "LANG": "C.UTF-8", "TERM": "xterm-256color"}
        with open(stdin, "rb") if stdin else contextlib.nullcontext(slave) as source:
            self._start = time.perf_counter()
            self.process = subprocess.Popen(
                command,
                stdin=source,
                stdout=slave,
                stderr=slave,
                cwd=cwd or SCRATCH.name,
                env=base | environ,
                start_new_session=True,
                # A wrapper program would count in every launch time. No other thread runs during a launch.
                preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0),
            )
        self._slave = slave

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        os.close(self.master)
        os.close(self._slave)

    @property
    def elapsed(self) -> float:
        return (time.perf_counter() - self._start) * 1000

    def type_ahead(self, keys: str) -> None:
        """Type without restarting the clock."""
        os.write(self.master, keys.encode())

    def send(self, keys: str) -> None:
        """Type, and restart the clock."""
        self._seen, self._start = b"", time.perf_counter()
        os.write(self.master, keys.encode())

    def pump(self, seconds: float = 0.01) -> bool:
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        data = os.read(self.master, 1 << 16)
        self._seen = self._seen[-16384:] + data
        for query in _QUERY.finditer(data):  # fzf would wait a second for these answers
            os.write(self.master, _ANSWERS.get(query[0]) or b"\x1b[?%s;2$y" % query[1])
        return True

    def until(self, pattern: str) -> float:
        """The time until the text written, less its control sequences, matches."""
        while not re.search(pattern.encode(), _CONTROL.sub(b"", self._seen)):
            if not self.pump(40):
                raise TimeoutError(f"{self.process.args!r} never wrote {pattern!r}: {self._seen[-400:]!r}")
        return self.elapsed

    def until_raw(self) -> None:
        """Wait until the program reads single keys. fzy drops what was typed before."""
        while termios.tcgetattr(self._slave)[3] & termios.ICANON:
            self.pump(0.001)

    def quiet(self, seconds: float = 0.3) -> float:
        """Wait for the output to stop, and give the time of its last byte."""
        last = self.elapsed
        while self.pump(seconds):
            last = self.elapsed
        return last

    def idle(self) -> float:
        """Wait until the process neither writes nor computes, and give the time of its last byte."""
        last, spent = self.elapsed, -1.0
        while spent != (spent := self.cpu_milliseconds()):
            while self.pump(0.3):
                last = self.elapsed
        return last

    def until_exit(self) -> float:
        while self.process.poll() is None:
            self.pump(0.0005)
        return self.elapsed

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1024

    def cpu_milliseconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) * 1000 / os.sysconf("SC_CLK_TCK")


def medians(*measures: Callable[[], float], runs: int = RUNS) -> list[float]:
    """The measures take turns, so that a busy moment hits them alike. A first round warms the caches."""
    rounds = [[measure() for measure in measures] for _ in range(runs + 1)][1:]
    return [statistics.median(column) for column in zip(*rounds, strict=True)]


def first_frame(
    command: Sequence[str], pattern: str, stdin: Path | None = None, cwd: Path | None = None
) -> Callable[[], float]:
    def measure() -> float:
        with Run(command, stdin, cwd) as run:
            return run.until(pattern)

    return measure


def bare_python() -> float:
    with Run([PYTHON, "-c", "pass"]) as run:
        return run.until_exit()


def needs(*programs: str) -> None:
    if missing := [name for name in programs if not shutil.which(name)]:
        sys.exit(f"this benchmark needs {' and '.join(missing)}")


def heading(title: str) -> None:
    print(f"\n| {title} | menuapp | Against | | Ratio |\n|---|--:|---|--:|--:|", flush=True)


def row(what: str, ours: float, other: str, theirs: float, unit: str = "ms") -> None:
    def figure(value: float) -> str:
        return f"{value:,.{0 if value >= 20 else 1}f} {unit}"

    ratio = ours / theirs
    print(f"| {what} | {figure(ours)} | {other} | {figure(theirs)} | {ratio:.{3 if ratio < 0.1 else 2}f} |")
    sys.stdout.flush()
