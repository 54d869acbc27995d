import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.errors import MenuError
from menuapp.core.files.decoding import Decoder, decode_text, locale_is_utf8, read_text

TEXT = "größe\n東京\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_read_like_clean_ones(encoding, line_end):
    assert decode_text(TEXT.replace("\n", line_end).encode(encoding), "f") == TEXT


def test_an_unmarked_legacy_encoding_is_named_with_its_line():
    with pytest.raises(MenuError, match="f:2: byte 0xe9 is not UTF-8"):
        decode_text(b"a\ncaf\xe9", "f")


def test_a_missing_file_is_named():
    with pytest.raises(MenuError, match="absent: No such file"):
        read_text("absent")


@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf"]), st.binary(max_size=24), st.integers(1, 5))
def test_pieces_decode_like_the_whole(mark, data, size):
    data, decoder = mark + data, Decoder()
    pieces = [decoder.decode(data[at : at + size]) for at in range(0, len(data), size)]
    assert "".join(pieces) + decoder.decode(b"", final=True) == Decoder().decode(data, final=True)


@pytest.mark.parametrize(
    ("environ", "utf8"),
    [({}, True), ({"LANG": "C"}, False), ({"LANG": "de_DE.utf8"}, True), ({"LANG": "C.UTF-8", "LC_ALL": "C"}, False)],
)
def test_locale(environ, utf8):
    assert locale_is_utf8(environ) is utf8
