"""The pane beside tmux: floods of lines, a screen that is redrawn, Ctrl-C in a flood, and a megabyte pasted.

Arguments name the parts to run: lines, colours, redraws and keys.
"""

import shutil
import sys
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
        # The bar shows the command line, so a marker in that would stop the clock whenever the bar is drawn.
        file = scratch("script.sh")
        file.write_text(f"echo READY; read go; {script}; echo @; read go")
        with Run([*terminal, "sh", str(file)]) as run:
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


def compare(name: str, script: str, act: Callable[[Run], None]) -> None:
    tmux = ["tmux", "-f", "/dev/null", "-S", str(scratch("tmux.socket")), "new-session"]
    ours, theirs = medians(timed([MENUAPP, "menubar", "--"], script, act), timed(tmux, script, act))
    row(name, ours, "tmux", theirs)


def compare_output(name: str, text: str, megabytes: int = 1) -> None:
    """Time a text that is repeated to fill a size."""
    file = scratch("output.txt")
    file.write_text(text * (megabytes * MEGABYTE // len(text.encode())))
    compare(f"{megabytes} MB of {name}", f"cat {file}", start)


def frame(number: int) -> str:
    """Return one screen of a program like top, which moves the cursor to each row and writes it again."""
    rows = []
    for y in range(1, 21):
        load = (number * 7 + y * 13) % 100
        rows.append(f"\x1b[{y};1H{1000 + y:>6} root  \x1b[32m{'|' * (load // 3)}\x1b[m\x1b[K\x1b[{y};60H{load:>3}%")
    return "".join(rows)


def lines() -> None:
    for name, line in LINES.items():
        compare_output(name, line)


def colours() -> None:
    compare_output("coloured lines", LINES["coloured lines"], megabytes=3)


def redraws() -> None:
    compare_output("a full screen that is redrawn by moving the cursor", "".join(map(frame, range(50))))


def keys() -> None:
    compare("Ctrl-C during `yes`", "trap : INT; yes", interrupt)
    compare("a paste of 1 MB", f"stty raw -echo; echo RAW; head -c {len(PASTED)} > /dev/null", paste)


def main() -> None:
    parts = {part.__name__: part for part in (lines, colours, redraws, keys)}
    names = sys.argv[1:] or list(parts)
    if unknown := [name for name in names if name not in parts]:
        sys.exit(f"there is no part {unknown[0]}; the parts are {', '.join(parts)}")
    if not shutil.which("tmux"):
        return

    heading("menubar")
    for name in names:
        parts[name]()


if __name__ == "__main__":
    main()
