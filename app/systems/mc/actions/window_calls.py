"""The calls of c/curses.c that act on one window. Each takes the message's fields, and gives what C returns.

None and True stand for OK, and False for ERR. A character comes as its code and its attributes.
"""

from __future__ import annotations

from collections.abc import Callable

from ....core.display.cells import visible, width
from ..runtime.window import A_ALTCHARSET, A_COLOR, Cell, Window, merged

Answer = int | tuple[int, ...] | None

CALLS: dict[str, Callable[..., Answer]] = {
    "move": Window.move,
    "erase": Window.erase,
    "clrtoeol": Window.clear_to_line_end,
    "clrtobot": Window.clear_to_bottom,
    "insert": Window.insert,
}


def _call(function: Callable[..., Answer]) -> Callable[..., Answer]:
    """Add a function to CALLS, under its name without the underscore."""
    CALLS[function.__name__.removeprefix("_")] = function
    return function


def glyph_of(code: int, otherwise: str = " ") -> str:
    """Return the character for a code, if it takes exactly one cell, or else a question mark."""
    char = chr(code) if 0 < code <= 0x10FFFF else otherwise
    return char if visible(char) == char and width(char) == 1 else "?"


def _line_cell(window: Window, code: int, bits: int, default: str) -> Cell:
    """Return a cell of a line or border. For the character 0, curses draws `default` from its line-drawing set."""
    if code or bits:
        return window.pen(glyph_of(code), bits)
    return window.pen(default, A_ALTCHARSET)


@_call
def _measure(window: Window, which: int) -> int:
    """Return one of a window's figures, by its number in c/curses.h."""
    inside = window.offset if window.parent else (-1, -1)
    background = window.blank.bits | ord(window.blank.text) & 0xFF
    sizes = (window.row, window.column, window.y, window.x, window.height, window.width)
    return (*sizes, *inside, background, window.bits, *window.region, len(window.touched))[which]


@_call
def _cells(window: Window, ahead: int) -> tuple[int, ...]:
    """Return the code and the bits of three cells, from so far after the cursor.

    The code is 0 in the second half of a wide character, and -1 outside the window.
    """
    start = max(window.column + ahead, 0)
    found = [(ord(cell.text[:1] or "\0"), cell.bits) for cell in window.cells(window.row, start, start + 3)]
    return sum([*found, *[(-1, 0)] * 3][:3], ())


@_call
def _put(window: Window, column: int, code: int, bits: int) -> None:
    window.put(window.row, column, [Cell(glyph_of(code), window.role, bits)])


@_call
def _delch(window: Window) -> None:
    window.put(window.row, window.column, [*window.cells(window.row, window.column + 1), window.blank])


@_call
def _insdelln(window: Window, count: int) -> None:
    window.shift_rows(-count, window.row, window.height - 1)


@_call
def _scrl(window: Window, count: int) -> bool:
    if window.scrolls and count:
        window.shift_rows(count, *window.region)
    return window.scrolls


@_call
def _scrollok(window: Window, on: int) -> None:
    window.scrolls = bool(on)


@_call
def _setscrreg(window: Window, top: int, bottom: int) -> bool:
    if possible := 0 <= top < bottom < window.height:
        window.region = (top, bottom)
    return possible


@_call
def _touchln(window: Window, first: int, count: int, changed: int) -> bool:
    if count < 0 or not 0 <= first < window.height:
        return False
    rows = range(first, min(first + count, window.height))
    window.touched = {row: columns for row, columns in window.touched.items() if row not in rows}
    window.touch(rows if changed else ())
    return True


@_call
def _linetouched(window: Window, row: int) -> int:
    return 1 if row in window.touched else 0


@_call
def _hline(window: Window, code: int, bits: int, length: int) -> None:
    window.put(window.row, window.column, [_line_cell(window, code, bits, "q")] * min(length, window.width))


@_call
def _vline(window: Window, code: int, bits: int, length: int) -> None:
    for row in range(window.row, min(window.row + length, window.height)):
        window.put(row, window.column, [_line_cell(window, code, bits, "x")])


@_call
def _border(window: Window, *sides: int) -> None:
    window.border([_line_cell(window, *side) for side in zip(sides[::2], sides[1::2], "xxqqlkmj", strict=True)])


@_call
def _attrset(window: Window, bits: int) -> None:
    window.bits = bits


@_call
def _attron(window: Window, bits: int) -> None:
    window.bits = merged(bits, window.bits)


@_call
def _attroff(window: Window, bits: int) -> None:
    if bits & A_COLOR:  # turning any colour pair off turns off the current one
        bits |= A_COLOR
    window.bits &= ~bits


@_call
def _chgat(window: Window, count: int, bits: int) -> None:
    if count == -1:  # to the end of the row
        count = window.width
    cells = window.cells(window.row, window.column, window.column + max(count, 0))
    window.put(window.row, window.column, [cell._replace(bits=bits) for cell in cells])


@_call
def _bkgdset(window: Window, code: int, bits: int) -> None:
    _attroff(window, window.blank.bits)
    _attron(window, bits)
    window.blank = window.blank._replace(text=glyph_of(code), bits=bits)


@_call
def _bkgd(window: Window, code: int, bits: int) -> None:
    """Change the background. Whatever a cell has from the old one, it gets from the new."""
    old, new = window.blank, window.blank._replace(text=glyph_of(code), bits=bits)

    def changed(cell: Cell) -> Cell:
        own = cell.bits & ~(old.bits & ~A_COLOR)
        if cell.bits & A_COLOR == old.bits & A_COLOR:
            own &= ~A_COLOR
        is_blank = (cell.text, cell.bits) == (old.text, old.bits)
        return Cell(new.text if is_blank else cell.text, cell.role, merged(own, new.bits))

    if new != old:
        window.blank = new
        window.bits = bits
        for row in range(window.height):
            window.put(row, 0, list(map(changed, window.cells(row))))


@_call
def _resize(window: Window, height: int, columns: int) -> bool:
    parent = window.parent
    fits = not parent or (window.offset[0] + height <= parent.height and window.offset[1] + columns <= parent.width)
    if possible := fits and is_possible_size(height, columns):
        window.resize(height, columns)
        window.touch()
    return possible


@_call
def _mvderwin(window: Window, y: int, x: int) -> bool:
    parent = window.parent
    if not parent or not (0 <= y <= parent.height - window.height and 0 <= x <= parent.width - window.width):
        return False
    for row, columns in window.touched.items():
        parent.touch_part(window.offset[0] + row, window.offset[1] + columns.start, window.offset[1] + columns.stop)
    window.offset = (y, x)
    return True


def is_possible_size(height: int, columns: int) -> bool:
    return 0 < height < 1 << 15 and 0 < columns < 1 << 15 and height * columns <= 10_000_000


def copy(source: Window, target: Window, *area: int) -> bool:
    """Copy a rectangle from one window to another, as copywin() does."""
    from_y, from_x, y, x, last_y, last_x, skips_blanks = area
    height, columns = last_y - y, last_x - x
    fits = from_y + height <= source.height and from_x + columns <= source.width
    if min(height, columns) < 0 or not (fits and last_y <= target.height and last_x <= target.width):
        return False

    rows = [row for row in range(height + 1) if 0 <= y + row < target.height and 0 <= from_y + row < source.height]
    across = [at for at in range(columns + 1) if 0 <= x + at < target.width and 0 <= from_x + at < source.width]

    for row in rows:
        for at in across:
            (cell,) = source.cells(from_y + row, from_x + at, from_x + at + 1)
            # This is overlay(), which lets the target show through the source's spaces.
            if skips_blanks:
                cell = cell._replace(bits=merged(target.blank.bits, cell.bits))
            if [cell] != target.cells(y + row, x + at, x + at + 1) and not (skips_blanks and cell.text == " "):
                target.put(y + row, x + at, [cell])
                target.touch(range(max(y, 0), min(last_y + 1, target.height)))
    return bool(rows and across)
