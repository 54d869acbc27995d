"""Edits of the workbench that were never saved are kept when the program ends."""

from __future__ import annotations

import os
import tempfile
import time
from collections.abc import Iterator

from .errors import MenuError
from .files.places import state_folder
from .files.writing import write_atomically
from .setup import Setup


def keep_unsaved(setup: Setup) -> Iterator[str]:
    """Write each such text into a new folder that only the user can read. Give a message for each."""
    for field in setup.unsaved_edits():
        name = os.path.basename(setup.names[field])
        try:
            parent = os.path.join(state_folder(), "unsaved")
            os.makedirs(parent, exist_ok=True)
            path = os.path.join(tempfile.mkdtemp(prefix=time.strftime("%Y-%m-%d-%H%M-"), dir=parent), name)
            write_atomically(path, setup.texts[field])
        except (OSError, MenuError) as error:
            yield f"your edits to {name} were not saved, and cannot be kept ({error}). They were:\n{setup.texts[field]}"
        else:
            yield f"your edits to {name} were not saved; they are kept in {path}"
