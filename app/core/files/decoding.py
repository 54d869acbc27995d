"""Decodes users' files, whatever their byte-order mark, encoding and line ends."""

from __future__ import annotations

import codecs
import os
import re
import sys
from collections.abc import Mapping
from typing import Literal

from ..errors import MenuError

MAX_FILE_BYTES = 64 << 20

_Path = str | os.PathLike[str] | Literal[0]
"""0 is standard input."""

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_UNMARKED = {rb"[\t-\xff]\0[\t-\xff]\0": "utf-16-le", rb"\0[\t-\xff]\0[\t-\xff]": "utf-16-be"}


class UnknownEncoding(MenuError):
    """A file is not in the expected encoding. A command that has --encoding can mention that in the message."""


class Decoder:
    """Decodes input piece by piece. A byte that does not decode becomes a lone surrogate."""

    def __init__(self, encoding: str | None = None, *, guess_utf16: bool = True) -> None:
        self.encoding = encoding or "utf-8"
        self.guessed = False
        """Whether the input was taken for UTF-16 without a mark that says so."""
        self.damaged = False
        self._guess = guess_utf16 and encoding is None
        self._head = b""
        self._decoder: codecs.IncrementalDecoder | None = None

    def decode(self, data: bytes, final: bool = False) -> str:
        """Return the text that this piece completes. The first few bytes are held until they tell the encoding."""
        if self._decoder is None:
            data = self._head = self._head + data
            # An ASCII byte with no NUL after it rules out a mark and UTF-16, so it need not wait for more.
            if len(data) < 4 and not final and not re.match(rb"[\x01-\x7f][^\0]", data):
                return ""
            data = self._choose_encoding(data)
            self._decoder = codecs.getincrementaldecoder(self.encoding)()

        # Decoding is strict until the first error, which is how damage is noticed. That piece is then decoded again.
        state = self._decoder.getstate()
        try:
            return self._decoder.decode(data, final)
        except UnicodeError:
            self.damaged = True
            self._decoder.setstate(state)
            self._decoder.errors = "surrogateescape" if self.encoding == "utf-8" else "menuapp-escape"
            return self._decoder.decode(data, final)

    def _choose_encoding(self, head: bytes) -> bytes:
        """Set the encoding by the input's first bytes, and return those without a byte-order mark."""
        for mark, encoding in _MARKS.items():
            if head.startswith(mark):
                self.encoding = encoding
                return head[len(mark) :]
        for pattern, encoding in _UNMARKED.items():
            if self._guess and re.match(pattern, head):
                self.encoding = encoding
                self.guessed = True
        if self.encoding in ("utf-16", "utf-32"):
            self.encoding += "-be" if head.startswith(b"\0") else "-le"
        return head


def _escape(error: UnicodeError) -> tuple[str, int]:
    """Turn undecodable bytes into lone surrogates.

    `surrogateescape` gives up on those below 128, as in broken UTF-16.
    """
    assert isinstance(error, UnicodeDecodeError)
    return "".join(chr(0xDC80 | byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error("menuapp-escape", _escape)


def text_encoding(name: str) -> str:
    """Return the standard name of an encoding."""
    try:
        b"\n\0\0\0".decode(name, "ignore")  # refuses codecs that are not for text, such as hex
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise ValueError(f"{name!r} is not a known encoding; try cp1252, latin-1 or utf-16") from None


def unix_lines(text: str) -> str:
    """Return the text with every kind of line end as a newline."""
    if "\r" not in text:
        return text
    return text.replace("\r\n", "\n").replace("\r", "\n")


def decode_text(data: bytes, name: str, *, encoding: str | None = None, strict: bool = True) -> str:
    """Return a whole file's text. Unless `strict` is off, bytes that do not decode are an error."""
    decoder = Decoder(encoding)
    text = unix_lines(decoder.decode(data, final=True))
    if strict and (bad := re.search("[\ud800-\udfff]", text)):
        line = text.count("\n", 0, bad.start()) + 1
        raise UnknownEncoding(
            f"{name}:{line}: byte {ord(bad[0]) & 0xFF:#x} is not {decoder.encoding.upper()}, and the file does not "
            "say which encoding it is in; save it as UTF-8"
        )
    return text


def encoded_like(text: str, model: bytes) -> bytes:
    """Return a text with the line ends, the byte-order mark and the kind of Unicode that another file has."""
    decoder = Decoder()
    first_line_end = re.search(r"\r\n?|\n", decoder.decode(model, final=True))
    if first_line_end:
        text = text.replace("\n", first_line_end[0])
    mark = next((mark for mark in _MARKS if model.startswith(mark)), b"")
    errors = "surrogateescape" if decoder.encoding == "utf-8" else "replace"
    return mark + text.encode(decoder.encoding, errors)


def _name_of(path: _Path) -> str:
    return "standard input" if path == 0 else str(path)


def read_text(path: _Path, *, encoding: str | None = None, strict: bool = True) -> str:
    """Read a user's file, whatever its byte-order mark and line ends."""
    return decode_text(read_bytes(path), _name_of(path), encoding=encoding, strict=strict)


def read_bytes(path: _Path) -> bytes:
    name = _name_of(path)
    try:
        with open(path, "rb", closefd=path != 0) as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise MenuError(f"{name}: {error.strerror}") from None
    except ValueError:
        raise MenuError(f"{name}: a file name cannot contain NUL") from None
    if len(data) > MAX_FILE_BYTES:
        raise MenuError(f"{name}: the file is over the limit of {MAX_FILE_BYTES >> 20} MiB")
    return data


def locale_is_utf8(environ: Mapping[str, str]) -> bool:
    """Return whether the user's locale shows UTF-8. With no locale set at all, it is assumed to."""
    ctype = environ.get("LC_CTYPE")
    if sys.flags.utf8_mode and "PYTHONUTF8" not in environ and ctype in ("C.UTF-8", "C.utf8", "UTF-8"):
        ctype = None  # Python itself put this here, in place of the C locale
    name = environ.get("LC_ALL") or ctype or environ.get("LANG") or "UTF-8"
    return "utf8" in name.lower().replace("-", "")
