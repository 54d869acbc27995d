"""Run as a program, in a new session: `leader.py TERMINAL PIPE COMMAND...` runs a command on that terminal.

Only the new process itself can take a controlling terminal, and between fork and exec that is not safe beside threads.

With an empty PIPE, this process becomes the command. Otherwise it stays, as an interactive shell stays above a script:
the command is a job in the foreground, whose own background jobs then get no SIGHUP when it ends. Each time that the
job is stopped, a line `stopped` goes to the named pipe.
"""

import _signal  # type: ignore[import-not-found]  # `signal` would import enum, which doubles the start
import fcntl
import os
import sys
import termios


def become(command: list[str]) -> None:
    """Replace this process with the command, with the signals that Python has changed put back."""
    for number in (_signal.SIGPIPE, _signal.SIGXFSZ, _signal.SIGTTOU, _signal.SIGHUP, _signal.SIGINT):
        _signal.signal(number, _signal.SIG_DFL)
    try:
        os.execvp(command[0], command)
    except OSError as error:
        print(f"{command[0]}: {error.strerror}", file=sys.stderr)
        os._exit(127)


def supervise(terminal: int, pipe: str, command: list[str]) -> int:
    """Run the command as a job, and return its status."""
    _signal.signal(_signal.SIGTTOU, _signal.SIG_IGN)
    _signal.signal(_signal.SIGHUP, _signal.SIG_DFL)

    job = os.fork()
    if job == 0:
        os.setpgid(0, 0)
        os.tcsetpgrp(terminal, os.getpid())
        become(command)

    while True:
        _, status = os.waitpid(job, os.WUNTRACED)
        if not os.WIFSTOPPED(status):
            break
        with open(pipe, "w") as reports:
            reports.write("stopped\n")

    # If the job's group stayed in the foreground, our exit would send SIGHUP to its background jobs.
    os.tcsetpgrp(terminal, os.getpgrp())
    code = os.waitstatus_to_exitcode(status)
    if code < 0:  # killed by a signal, which a shell reports as 128 plus its number
        return 128 - code
    return code


def main(path: str, pipe: str, *command: str) -> None:
    terminal = os.open(path, os.O_RDWR)
    fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)
    if pipe:
        os._exit(supervise(terminal, pipe, list(command)))
    become(list(command))


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except OSError:  # the terminal has hung up already
        os._exit(129)
