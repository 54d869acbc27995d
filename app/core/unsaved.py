"""Edits of the workbench that were never saved are kept when the program ends."""

from __future__ import annotations

import os
import tempfile
import time

from .errors import MenuError
from .files.places import make_own_directory, state_directory
from .files.writing import write_atomically
from .setup import Setup


def keep_unsaved(setup: Setup) -> list[str]:
    """Write each unsaved text into a new directory that only the user can read. Return a message for each."""
    messages = []
    for field in setup.unsaved_edits():
        name = os.path.basename(setup.names[field])
        text = setup.texts[field]
        try:
            path = _keep(name, text)
        except (OSError, MenuError) as error:
            messages.append(f"your edits to {name} were not saved, and cannot be kept ({error}). They were:\n{text}")
        else:
            messages.append(f"your edits to {name} were not saved; they are kept in {path}")
    return messages


def _keep(name: str, text: str) -> str:
    """Write a text under the state directory, or else among the temporary files. Return its path."""
    try:
        parent = os.path.join(state_directory(), "unsaved")
        make_own_directory(parent)
        directory = tempfile.mkdtemp(prefix=time.strftime("%Y-%m-%d-%H%M-"), dir=parent)
        write_atomically(os.path.join(directory, name), text)
    except (OSError, MenuError):
        directory = tempfile.mkdtemp(prefix="menuapp-unsaved-")
        write_atomically(os.path.join(directory, name), text)
    return os.path.join(directory, name)
