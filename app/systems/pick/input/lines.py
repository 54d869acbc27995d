"""Where lines end."""

from __future__ import annotations

from ....core.errors import MenuError
from ....core.files.decoding import unix_lines

MAX_LINE = 16 << 20


class Lines:
    """Cuts text that arrives in pieces at the ends of lines."""

    def __init__(self, name: str, separator: str, header_lines: int) -> None:
        self.header_lines = header_lines
        self.separator = separator
        self._name = name
        self._pending = ""
        self._has_cut = False

    def feed(self, text: str, final: bool) -> str | None:
        """Return the lines that are now whole, with the separator between them."""
        has_end = self.separator in text
        text = self._pending + text

        if self.separator == "\n" and "\r" in text and (has_end or final):
            if has_end or self._has_cut:
                text = text.replace("\r\n", "\n")
            else:  # the whole input has no line feed, so its lines end in carriage returns
                text = unix_lines(text)

        if final:
            return text.removesuffix(self.separator) if text else None
        if not has_end:
            self._pending = text
            if len(text) > MAX_LINE:
                raise MenuError(f"{self._name}: a line is over the limit of {MAX_LINE >> 20} MiB")
            return None

        self._has_cut = True
        whole, _, self._pending = text.rpartition(self.separator)
        return whole
