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
_CELL_WIDTH_PIXELS, _CELL_HEIGHT_PIXELS = 8, 16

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

        With no name, the geometry changes the current picture. An empty argument removes the picture.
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
            self._resize(int(wide), int(high or wide))
        if x:
            # An offset alone moves the picture. After a size or an `=`, it counts from the corner.
            left, top = self._place
            if wide or geometry.startswith("="):
                left = top = 0
            self._place = (min(max(left + int(x), 0), 100), min(max(top + int(y or x), 0), 100))

    def _resize(self, wide: int, high: int) -> None:
        if bool(wide) != bool(high):  # with one 0 the size is relative: 200x0 doubles the width alone
            old_wide, old_high = self._size
            wide = old_wide * (wide or 100) // 100
            high = old_high * (high or 100) // 100
        self._size = (min(wide, 1000), min(high, 1000))

    def _cell_colours(self, image: Image, columns: int, lines: int) -> list[list[Rgb | None]]:
        """Return the picture's colour in each cell of the pane, or None where it does not reach."""
        tiles = not all(self._size)
        if tiles:
            wide = max(image.width // _CELL_WIDTH_PIXELS, 1)
            high = max(image.height // _CELL_HEIGHT_PIXELS, 1)
            left = top = 0
        else:
            wide = max(columns * self._size[0] // 100, 1)
            high = max(lines * self._size[1] // 100, 1)
            left = (columns - wide) * self._place[0] // 100
            top = (lines - high) * self._place[1] // 100
        data = image.resize((wide, high), resample=4).tobytes()  # 4 is BOX: the mean of each cell's pixels

        def colour(x: int, y: int) -> Rgb | None:
            if not tiles and not (0 <= x < wide and 0 <= y < high):
                return None
            at = 3 * (y % high * wide + x % wide)
            return data[at], data[at + 1], data[at + 2]

        return [[colour(x - left, y - top) for x in range(columns)] for y in range(lines)]

    def behind(self, rows: list[Row], columns: int) -> list[Row]:
        """Return the rows with the picture as their background."""
        if self._image is None or not rows:
            return rows
        if len(self._colours) != len(rows) or len(self._colours[0]) != columns:
            self._colours = self._cell_colours(self._image, columns, len(rows))
        return [_on(fit_row(row, columns), colours) for row, colours in zip(rows, self._colours, strict=True)]


def _text_colour(background: Rgb) -> Rgb:
    """Return black for a bright background, and white for a dark one."""
    red, green, blue = background
    if 3 * red + 6 * green + blue > 1280:
        return 0, 0, 0
    return 255, 255, 255


def _on(row: Row, colours: list[Rgb | None]) -> Row:
    """Return a row with these colours behind the cells that have no background of their own."""
    cells = []
    x = 0
    for text, attr in row:
        for cluster in clusters(text):
            colour = colours[min(x, len(colours) - 1)]
            if colour and attr.bg is None:
                cells.append((cluster, attr.over(Attr(fg=_text_colour(colour), bg=colour))))
            else:
                cells.append((cluster, attr))
            x += width(cluster)
    return [("".join(text for text, _ in run), attr) for attr, run in groupby(cells, key=lambda cell: cell[1])]
