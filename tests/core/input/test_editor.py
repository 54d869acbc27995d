import pytest

from menuapp.core.input.editor import Editor


@pytest.mark.parametrize(
    ("widgets", "text", "cursor"),
    [
        ("backward-kill-word", "ls a,", 5),
        ("backward-kill-blank-word", "ls ", 3),
        ("kill-whole-line yank yank", "ls a,bcls a,bc", 14),
        ("backward-char transpose-chars", "ls a,cb", 7),
        ("beginning-of-line kill-word undo", "ls a,bc", 0),
    ],
)
def test_edits(widgets, text, cursor):
    editor = Editor("ls a,bc")
    assert all(map(editor.run, widgets.split()))
    assert editor.line[:2] == (text, cursor)


def test_a_long_line_scrolls_to_keep_the_cursor_in_view():
    editor = Editor("ab\t日本語")
    assert editor.window(6) == ("本語", 4)
    editor.run("beginning-of-line")
    assert editor.window(6) == ("ab^I日", 0)
