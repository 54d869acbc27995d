"""Holding what a program prints under a menu."""

import os

from menuapp.terminal.held import HeldOutput


def test_what_is_printed_at_the_last_moment_is_kept(monkeypatch, capfd):
    monkeypatch.setattr(os, "isatty", lambda fd: fd == 1)
    held = HeldOutput()
    held.hold()
    os.write(1, b"early ")
    redirect = os.dup2

    def print_and_redirect(source, target):
        os.write(1, b"late")
        redirect(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "dup2", print_and_redirect)
        assert held.release() == "early late"
    assert capfd.readouterr().out == ""
