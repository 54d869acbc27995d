"""A picture behind the text, one colour to a cell."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from ...core.display.attributes import Attr
from ...core.display.cells import clusters, width
from ...core.display.rows import Row, fit_row
from ...core.files.places import shown_name
from .language.files import read_regular
from .language.syntax import Ignored

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_BYTES = 32 << 20
MAX_PIXELS = 25_000_000
_FORMATS = ("XPM", "XBM", "PNG", "JPEG", "GIF", "BMP", "PPM")
_GEOMETRY = re.compile(r"=?(?:(\d{1,4})(?:x(\d{1,4}))?)?(?:([-+]\d{1,4})([-+]\d{1,4})?)?")
_CELL_PIXELS = (8, 16)

Rgb = tuple[int, int, int]


def _load(name: str, directories: Sequence[str]) -> Image:
    try:
        from PIL import Image
    except ImportError:
        raise Ignored("pictures need Pillow: pip install Pillow") from None
    path, data = read_regular(name, ".xpm", directories, MAX_BYTES)
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as image:
            if image.width * image.height > MAX_PIXELS:
                raise Ignored(f"{shown_name(path)} has more pixels than the limit of {MAX_PIXELS:,}")
            return image.convert("RGB")
    except (OSError, ValueError, LookupError, SyntaxError, Image.DecompressionBombError):
        raise Ignored(f"{shown_name(path)} is not a picture that can be read") from None


class Pixmap:
    """The picture. Its size and place are percentages of the pane; a size of 0 by 0 tiles it as it is."""

    def __init__(self) -> None:
        self._image: Image | None = None
        self._size = (100, 100)
        self._place = (50, 50)
        self._colours: list[list[Rgb | None]] = []

    def __str__(self) -> str:
        return "[{}x{}+{}+{}]".format(*self._size, *self._place)

    def apply(self, argument: str, directories: Sequence[str]) -> None:
        """Run `name;geometry;...`.

        With no name the geometry changes the present picture, and with nothing, that goes.
        """
        name, *geometries = argument.split(";")
        if name or not geometries:
            self._image = _load(name, directories) if name else None
            self._size = (100, 100)
            self._place = (50, 50)
        self._colours = []
        for geometry in geometries:
            if geometry != "?":
                self._adjust(geometry)

    def _adjust(self, geometry: str) -> None:
        if not (found := _GEOMETRY.fullmatch(geometry)):
            raise Ignored(f"bad syntax: '{geometry[:20]}' is not WIDTHxHEIGHT+X+Y")
        wide, high, x, y = found.groups()
        if wide:
            asked = (int(wide), int(high or wide))
            relative = bool(asked[0]) != bool(asked[1])  # 200x0 doubles the width alone
            new = (
                [old * (part or 100) // 100 for old, part in zip(self._size, asked, strict=True)] if relative else asked
            )
            self._size = (min(new[0], 1000), min(new[1], 1000))
        if x:
            start = (0, 0) if wide or geometry.startswith("=") else self._place
            self._place = (min(max(start[0] + int(x), 0), 100), min(max(start[1] + int(y or x), 0), 100))

    def _cell_colours(self, image: Image, columns: int, lines: int) -> list[list[Rgb | None]]:
        tiles = not all(self._size)
        size = (image.width // _CELL_PIXELS[0], image.height // _CELL_PIXELS[1])
        if not tiles:
            size = (columns * self._size[0] // 100, lines * self._size[1] // 100)
        wide, high = max(size[0], 1), max(size[1], 1)
        data = image.resize((wide, high), resample=4).tobytes()  # 4 is BOX: the mean of each cell's pixels
        left, top = (
            (0, 0) if tiles else ((columns - wide) * self._place[0] // 100, (lines - high) * self._place[1] // 100)
        )

        def colour(x: int, y: int) -> Rgb | None:
            at = 3 * (y % high * wide + x % wide)
            return (data[at], data[at + 1], data[at + 2]) if tiles or (0 <= x < wide and 0 <= y < high) else None

        return [[colour(x - left, y - top) for x in range(columns)] for y in range(lines)]

    def behind(self, rows: list[Row], columns: int) -> list[Row]:
        """Return the rows with the picture as their background."""
        if self._image is None or not rows:
            return rows
        if len(self._colours) != len(rows) or len(self._colours[0]) != columns:
            self._colours = self._cell_colours(self._image, columns, len(rows))
        return [_on(fit_row(row, columns), colours) for row, colours in zip(rows, self._colours, strict=True)]


def _on(row: Row, colours: list[Rgb | None]) -> Row:
    cells = []
    x = 0
    for text, attr in row:
        for cluster in clusters(text):
            colour = colours[min(x, len(colours) - 1)]
            ink = (0, 0, 0) if colour and 3 * colour[0] + 6 * colour[1] + colour[2] > 1280 else (255, 255, 255)
            cells.append((cluster, attr.over(Attr(ink, colour)) if colour and attr.bg is None else attr))
            x += width(cluster)
    return [("".join(text for text, _ in run), attr) for attr, run in groupby(cells, key=lambda cell: cell[1])]
