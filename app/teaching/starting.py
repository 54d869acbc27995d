"""What `menuapp tour --write` starts from: an example, the teacher's own file, or the end of an existing lesson."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Sequence

from ..core.errors import MenuError
from ..core.files.decoding import read_text
from ..core.files.places import is_shipped
from ..core.setup import MAX_EDITABLE, Setup, warm_up
from ..systems import SYSTEMS, setup_class
from .examples import load_examples
from .lessonfile import LessonFile
from .ownfiles import OwnFile, identify, read_menu_file, regular_size
from .progress import Progress
from .tours import Step
from .writer import TourWriter

_USAGE = f"--write needs one system ({', '.join(SYSTEMS)}), a system and its file, or a .mc or .menu file"


def start_writing(path: str, names: Sequence[str], title: str = "") -> tuple[Progress, TourWriter]:
    """Return a progress that stands on the step to be done, and a writer for the lesson. Raises MenuError."""
    if any(unicodedata.category(char) in ("Cc", "Cs") for char in title):
        raise MenuError("--title must be one line of text")
    if not os.path.basename(path):
        raise MenuError("--write needs a file name")
    if is_shipped(path):
        raise MenuError(f"--write: {path} would be part of menuapp. Choose another directory.")
    if not os.access(os.path.dirname(path) or os.curdir, os.W_OK):
        raise MenuError(f"--write: the directory of {path} cannot be written")
    if os.path.lexists(path):
        return _continue_lesson(path, names, title)

    setup = _first_setup(names)
    step = Step(
        where=path, title="", task="", hint="", until=(), play=(), setup=setup, named=(), edit="", before=setup.texts
    )
    return Progress([step]), TourWriter(LessonFile.new(path, setup.system), setup.texts, title)


def _continue_lesson(path: str, names: Sequence[str], title: str) -> tuple[Progress, TourWriter]:
    try:
        regular_size(path)
        file = LessonFile.read(path)
    except MenuError as error:
        raise MenuError(f"--write: {path} is there already, and cannot be continued: {error}") from None
    if names and list(names) != [file.system]:
        raise MenuError(
            f"--write: {path} is there already, as a lesson for {file.system}. Name it alone to continue it."
        )
    if not os.access(path, os.W_OK):
        raise MenuError(f"--write: {path} cannot be written")

    progress = Progress(file.steps_and_next())
    progress.jump(file.step_count)
    progress.desk.fields = list(progress.desk.texts)  # a student sees one text, and the teacher may edit any
    if title:
        file.set_title(title)
    return progress, TourWriter(file, progress.desk.texts)


def _first_setup(names: Sequence[str]) -> Setup:
    match names:
        case [system] if system in SYSTEMS:
            return load_examples(system)[0].setup
        case [system, path] if system in SYSTEMS:
            return _own_setup(system, path)
        case [path] if os.path.exists(path) or os.path.splitext(path)[1]:
            return _own_setup(_system_of(path), path)
    raise MenuError(_USAGE)


def _system_of(path: str) -> str:
    regular_size(path)
    try:
        kind = identify(path).kind
    except MenuError:
        raise MenuError(f"--write: name the system before {path}, such as: smenu {path}") from None
    if kind == "lesson":
        raise MenuError(f"--write: to continue a lesson, name it alone: --write {path}")
    return kind


def _own_setup(system: str, path: str) -> Setup:
    """Return a setup with a copy of the file's text, so that the lesson stands alone and the file is never changed."""
    kind = setup_class(system)
    regular_size(path)
    if system in ("mc", "menubar"):
        texts = read_menu_file(OwnFile(path, "mc" if system == "mc" else "menubar")).texts
    elif system == "complist":
        texts = {"matches": read_text(path)}
    else:
        texts = {"input": read_text(path)}

    setup = kind(texts)
    if setup.partial:
        raise MenuError(f"{path}: a lesson's text can have at most {MAX_EDITABLE:,} characters")
    try:
        warm_up(setup.preview())
    except MenuError as error:
        raise MenuError(f"{path}: {error}") from None
    return setup
