"""Writing a user's file, whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil

from ..errors import MenuError


def write_atomically(path: str, text: str, makes_folder: bool = False) -> None:
    """A link stays a link, and an existing file keeps its mode."""
    if "\0" in path:
        raise MenuError("a file name cannot hold NUL")
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".menuapp-{os.urandom(6).hex()}")
    try:
        if makes_folder:
            os.makedirs(os.path.dirname(target), exist_ok=True)
        if (exists := os.path.exists(target)) and not (os.path.isfile(target) and os.access(target, os.W_OK)):
            raise OSError(errno.EACCES, "not a file that can be written")
        with open(draft, "x", encoding="utf-8", errors="surrogateescape") as file:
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
