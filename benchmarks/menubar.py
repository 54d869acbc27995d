"""The pane beside tmux: a megabyte of output, Ctrl-C in a flood, and a megabyte pasted."""

import shutil
import threading
from collections.abc import Callable, Sequence

from stopwatch import MENUAPP, Run, heading, medians, row, scratch

MEGABYTE = 1_000_000
LINE = "drwxr-xr-x  2 root root  4096 Jan  1 00:00 a line as ls would print it\n"
PASTED = LINE * (MEGABYTE // len(LINE))
LINES = {
    "lines of 70 characters": LINE,
    "coloured lines": "\x1b[1;34mfolder\x1b[m  plain-file.txt  \x1b[32mprogram\x1b[m  another-plain-file.txt\n",
    "the output of `yes`": "y\n",
    "long lines with tabs and wide characters": "\t日本語のテキスト\t" + LINE[:-1] * 2 + "\n",
    "a counter that redraws its line": "\r\x1b[K" + LINE[:-1],
}


def timed(terminal: Sequence[str], script: str, act: Callable[[Run], None]) -> Callable[[], float]:
    """From what `act` sends last, until the script has ended."""

    def measure() -> float:
        with Run([*terminal, "sh", "-c", f"echo READY; read go; {script}; echo @; read go"]) as run:
            run.until("READY")
            run.idle()
            act(run)
            taken = run.until("@")  # one character, since tmux may draw a word in two parts
            run.send("\n")
            run.until_exit()
            return taken

    return measure


def start(run: Run) -> None:
    run.send("\r")


def interrupt(run: Run) -> None:
    run.send("\r")
    while run.until("y") < 500:
        run.pump()
    run.send("\x03")


def paste(run: Run) -> None:
    def write() -> None:
        with open(run.master, "wb", closefd=False) as terminal:
            terminal.write(f"{PASTED}\x1b[201~".encode())

    run.send("\r")
    run.until("RAW")
    run.send("\x1b[200~")
    threading.Thread(target=write).start()


def main() -> None:
    if not shutil.which("tmux"):
        return
    tmux = ["tmux", "-f", "/dev/null", "-S", str(scratch("tmux.socket")), "new-session"]

    def compare(name: str, script: str, act: Callable[[Run], None]) -> None:
        ours, theirs = medians(timed([MENUAPP, "menubar", "--"], script, act), timed(tmux, script, act))
        row(name, ours, "tmux", theirs)

    heading("menubar")
    for name, line in LINES.items():
        (text := scratch("output.txt")).write_text(line * (MEGABYTE // len(line.encode())))
        compare(f"1 MB of {name}", f"cat {text}", start)
    compare("Ctrl-C during `yes`", "trap : INT; yes", interrupt)
    compare("a paste of 1 MB", f"stty raw -echo; echo RAW; head -c {len(PASTED)} > /dev/null", paste)


if __name__ == "__main__":
    main()
