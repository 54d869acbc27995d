"""The pane beside tmux: the time to show a megabyte of output."""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from stopwatch import MENUAPP, Run, heading, medians, row, scratch

MEGABYTE = 1_000_000
LINES = {
    "lines of 70 characters": "drwxr-xr-x  2 root root  4096 Jan  1 00:00 a line as ls would print it\n",
    "coloured lines": "\x1b[1;34mfolder\x1b[m  plain-file.txt  \x1b[32mprogram\x1b[m  another-plain-file.txt\n",
    "the output of `yes`": "y\n",
}


def showing(terminal: Sequence[str], text: Path) -> Callable[[], float]:
    def measure() -> float:
        with Run([*terminal, "sh", "-c", f"echo READY; read go; cat {text}; echo FINISHED; read go"]) as run:
            run.until("READY")
            run.quiet(0.2)
            run.send("\r")
            taken = run.until("FINISHED")
            run.send("\r")
            run.until_exit()
            return taken

    return measure


def main() -> None:
    if not shutil.which("tmux"):
        return
    heading("menubar, 1 MB of output")
    tmux = ["tmux", "-f", "/dev/null", "-S", str(scratch("tmux.socket")), "new-session"]
    for name, line in LINES.items():
        (text := scratch("output.txt")).write_text(line * (MEGABYTE // len(line)))
        ours, theirs = medians(
            showing([MENUAPP, "menubar", "--"], text), showing(tmux, text), runs=1 + 2 * (len(line) > 2)
        )
        row(name, ours, "tmux", theirs)


if __name__ == "__main__":
    main()
