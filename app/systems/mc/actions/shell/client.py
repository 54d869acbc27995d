"""The program behind each of a script's dialog commands.

`client.py DIRECTORY NAME WORD...` asks the running menu, whose socket is in that directory, to show a dialog.

It sends the number of words and the words, each ended by NUL. The reply's first byte is the exit status,
and the text to print follows. Before that, a `<` asks for standard input.
"""

import _signal  # type: ignore[import-not-found]  # `signal` and `socket` would double the start
import _socket
import os
import sys

USAGE_STATUS = 2


def ask(directory: str, *words: str) -> int:
    os.chdir(directory)  # a socket's path must be short
    menu = _socket.socket(_socket.AF_UNIX)
    menu.connect("socket")
    menu.sendall(b"".join(os.fsencode(word) + b"\0" for word in (str(len(words)), *words)))

    first = menu.recv(1)
    if first == b"<":
        while sys.stdin and not os.isatty(0) and (data := os.read(0, 1 << 16)):
            menu.sendall(data)
        menu.shutdown(_socket.SHUT_WR)
        first = menu.recv(1)

    status = first[0] if first else 1
    with open(2 if status == USAGE_STATUS else 1, "wb") as output:
        while data := menu.recv(1 << 16):
            output.write(data)
    return status


if __name__ == "__main__":
    if _signal.getsignal(_signal.SIGINT) != _signal.SIG_IGN:
        _signal.signal(_signal.SIGINT, _signal.SIG_DFL)
    try:
        sys.exit(ask(*sys.argv[1:]))
    except OSError:  # the menu has ended
        sys.exit(1)
