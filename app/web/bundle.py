"""The Python side of a site: menuapp and its libraries as they are installed here, and the site's tours."""

from __future__ import annotations

import re
import shutil
import tarfile
from collections.abc import Sequence
from contextlib import suppress
from importlib import metadata, resources
from pathlib import Path

import tomli_w

from ..core.errors import MenuError
from ..core.files.decoding import read_text
from ..core.files.places import shipped
from ..teaching.tables import read_tour_table
from ..teaching.tours import load_tour, tour_path

_COMPILED = ("regex", "frizbee")
"""The libraries that are not pure Python. One has a stand-in, and pick does without the other."""
_STAND_INS = {"pwd.py": "pwd.py", "regexes.py": "menuapp/core/regexes.py"}


def _libraries(name: str = "menuapp") -> dict[str, metadata.Distribution]:
    """Return the installed distributions that this one needs, directly or not."""
    found: dict[str, metadata.Distribution] = {}
    for requirement in metadata.requires(name) or ():
        needed = re.split(r"[^\w.-]", requirement)[0]
        if needed not in _COMPILED and "extra ==" not in requirement:
            with suppress(metadata.PackageNotFoundError):  # it is for another platform
                library = metadata.distribution(needed)
                found |= {library.name: library, **_libraries(needed)}
    return found


def _files_of(library: metadata.Distribution) -> list[metadata.PackagePath]:
    if library.files is None:
        raise MenuError(f"{library.name} was installed without a list of its files; install menuapp with pip or pipx")
    return library.files


def copy_packages(directory: Path) -> None:
    """Copy menuapp, its libraries and the stand-ins into a directory."""
    no_bytecode = shutil.ignore_patterns("__pycache__")
    themes = resources.files("menuapp.themes")
    shutil.copytree(shipped(), directory / "menuapp", ignore=no_bytecode)
    shutil.copytree(str(themes), directory / "menuapp" / "themes", ignore=no_bytecode, dirs_exist_ok=True)
    for library in _libraries().values():
        for file in _files_of(library):
            if file.suffix == ".py" and ".." not in file.parts:
                (directory / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file.locate(), directory / file)
    for name, place in _STAND_INS.items():
        shutil.copyfile(shipped("web", "standins", name), directory / place)


def copy_licences(directory: Path) -> None:
    for library in (metadata.distribution("menuapp"), *_libraries().values()):
        files = [file for file in _files_of(library) if file.name.upper().startswith(("LICEN", "COPYING"))]
        (directory / f"{library.name}.txt").write_bytes(b"\n".join(file.read_binary() for file in files))


def copy_tours(tours: Sequence[str], directory: Path) -> list[str]:
    """Copy tours, with the files that they name, and return each tour's name on the site."""
    names: list[str] = []
    for tour in tours:
        load_tour(tour)  # raises any error, under the name that the author knows
        path = tour_path(tour)
        name = Path(tour).stem
        if name in names:
            raise MenuError(f"{tour}: another tour is also named {name}")
        names.append(name)
        _copy_tour(Path(path), directory / f"{name}.toml")
    return names


def _copy_tour(source: Path, target: Path) -> None:
    """Copy a tour. Each file that it names gets a directory of its own, since it may come from anywhere."""
    table = read_tour_table(str(source))
    setups = [each.get("setup", {}) for each in (table, *table["step"])]
    references = [text for setup in setups for text in setup.values() if isinstance(text, dict)]
    for number, reference in enumerate(references):
        copy = target.with_suffix(f".{number}") / Path(reference["file"]).name
        copy.parent.mkdir(parents=True)
        copy.write_bytes(read_text(str(source.parent / reference["file"])).encode())
        reference["file"] = str(copy.relative_to(target.parent))
    target.parent.mkdir(exist_ok=True)
    target.write_bytes(tomli_w.dumps(table).encode())


def drop_compiled_sources(directory: Path) -> None:
    """Put each module's bytecode in its source's place. With both, a site would be over 20 MB."""
    for bytecode in list(directory.rglob("__pycache__/*.pyc")):
        source = bytecode.parent.with_name(bytecode.name.partition(".")[0] + ".py")
        bytecode.rename(source.with_suffix(".pyc"))
        source.unlink()


def pack(directory: Path, archive: Path) -> None:
    """Write the files as plain ustar, which `packages.js` reads."""
    with tarfile.open(archive, "w:gz", format=tarfile.USTAR_FORMAT, compresslevel=6) as tar:
        for path in sorted(filter(Path.is_file, directory.rglob("*"))):
            entry = tarfile.TarInfo(str(path.relative_to(directory)))
            entry.size = path.stat().st_size
            try:
                with path.open("rb") as file:
                    tar.addfile(entry, file)
            except ValueError:
                raise MenuError(f"{path.name}: the name is too long for a site") from None
