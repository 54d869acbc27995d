"""Writing a user's file, whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
from itertools import count

from ..errors import MenuError
from .decoding import encoded_like, read_bytes
from .places import make_own_directory


def write_atomically(path: str, text: str | bytes, makes_directory: bool = False, keeps_form: bool = False) -> None:
    """Write a file in one step. A link stays a link, and an existing file keeps its mode.

    With `keeps_form` it also keeps its line ends, its byte-order mark, and UTF-16.
    """
    if "\0" in path:
        raise MenuError("a file name cannot contain NUL")

    draft = ""
    try:
        if makes_directory:
            make_own_directory(os.path.dirname(path))
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), f".menuapp-{os.urandom(6).hex()}")

        # A rename would replace even a device or a read-only file, so those are refused here.
        exists = os.path.exists(target)
        if exists and not (os.path.isfile(target) and os.access(target, os.W_OK)):
            raise OSError(errno.EACCES, "not a file that can be written")

        if isinstance(text, str):
            model = read_bytes(target) if exists and keeps_form else b""
            text = encoded_like(text, model)

        with open(draft, "xb") as file:
            if exists:
                shutil.copymode(target, draft)
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except OSError as error:
        with contextlib.suppress(OSError):
            os.unlink(draft)
        raise MenuError(f"{path}: {error.strerror}") from None


def write_new(path: str, data: bytes, mode: int) -> None:
    """Write a file that does not exist yet, whole or not at all. Raises OSError."""
    # O_EXCL refuses any name that exists, even a symbolic link that leads nowhere.
    fd = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)
    try:
        with open(fd, "wb") as file:
            file.write(data)
    except OSError:
        with contextlib.suppress(OSError):
            os.unlink(path)
        raise


def backup_path(path: str) -> str:
    """Return the first of PATH.1.old, PATH.2.old and so on that is not taken."""
    names = (f"{path}.{number}.old" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
