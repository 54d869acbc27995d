"""The keys that `menuapp shell` binds, in the real shells."""

import os
from pathlib import Path

import pytest
from support.pty import PASTE
from support.shells import at_prompt, every_shell


@every_shell
def test_menuapps_own_words_are_completed(start, name):
    pty = start(name)
    pty.send("menuapp --theme con\tmenub\t--tru\t")
    pty.expect("menuapp --theme contrast menubar --trust-output")


@every_shell
def test_ctrl_t_starts_from_the_typed_folder_and_quotes_once(start, name, home):
    (home / "my src").mkdir()
    for file in ("it's $(a)\nb", "itch", "other"):
        (home / "my src" / file).touch()
    pty = start(name)
    pty.send("show ~/my\\ src/it\x14")
    pty.expect("2/3")
    pty.send("\t\t\r")
    pty.wait_for(lambda: "2/3" not in pty.text and "itch ~/my" in pty.text and PASTE in pty.display.private_modes)
    pty.send("\r")
    printed = f"<{home}/my src/itch><{home}/my src/it's $(a)Nb>"
    pty.wait_for(lambda: printed in "".join(pty.display.display))  # whole rows, since it may wrap at a space


@every_shell
def test_ctrl_t_leaves_no_message_for_an_empty_folder_or_an_odd_name(start, name):
    pty = start(name)
    for shown, line in (("0/0", "show"), ("1/1", "show ./-x")):
        pty.send("\x15show \x14")
        pty.expect(shown)
        Path(os.fsdecode(b"-x\xff")).touch()
        pty.send("\r")
        pty.wait_for(lambda line=line, shown=shown: shown not in pty.text and f"ready\n> {line}" in pty.text)
        assert pty.text.count("\n") == 1


@every_shell
def test_alt_c_goes_to_a_folder(start, name):
    for folder in ("-my $place", "node_modules"):
        Path(folder).mkdir()
    pty = start(name, "--cd")
    pty.send("\x1bc")
    pty.expect("-my $place/")
    assert "node_modules" not in pty.text
    pty.send("$pl\r")
    pty.expect_gone("> $pl")
    pty.send("touch here\r")
    pty.wait_for(Path("-my $place/here").exists)


@every_shell
def test_ctrl_r_inserts_a_line_of_the_history_and_does_not_run_it(start, name):
    pty = start(name, "--history")
    for word in ("'one\rtwo'", "three"):
        pty.send(f"show {word}\r")
        pty.expect(f"{word.strip(chr(39))[-3:]}>")
        at_prompt(pty)
    pty.send("clear\r")
    pty.expect_gone("three")
    at_prompt(pty)
    pty.send("onetw\x12")
    pty.expect("one↵two")
    pty.send("\r")
    pty.wait_for(lambda: "↵" not in pty.text and "two'" in pty.text)
    pty.send(" x\r")
    pty.expect("<oneNtwo><x>")
    assert "<oneNtwo>\n" not in pty.text


@every_shell
@pytest.mark.parametrize("quote", ["'", '"'])
def test_ctrl_t_after_an_open_quote_runs_no_name(start, name, quote):
    file = "plan\\';touch MARK;#\\\";touch MARK;#"
    Path(file).touch()
    pty = start(name)
    pty.send(f"show {quote}\x14")
    pty.expect("1/1")
    pty.send("\r")
    pty.wait_for(lambda: "1/1" not in pty.text and "MARK" in pty.text and PASTE in pty.display.private_modes)
    pty.send("\r")
    pty.expect(f"<{file}>")
    assert os.listdir() == [file]


@pytest.mark.parametrize("mode", ["+o posix", "-o posix"])
def test_ctrl_r_offers_whole_entries_of_bash(start, mode):
    entries = r"history -s $'show one\n\tshow two\n\t show three'"
    pty = start("bash", "--history", before=f"set {mode}", then=entries)
    pty.send("two\x12")
    pty.expect("1/1")
    pty.send("\r")
    pty.wait_for(lambda: "1/1" not in pty.text and "three" in pty.text and PASTE in pty.display.private_modes)
    pty.send("\r")
    pty.expect("<one>\n<two>\n<three>")
