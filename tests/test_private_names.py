"""The private names of other libraries that are relied on. A failure here says what an upgrade has removed."""

import argparse
import asyncio

import pytest
from bittty import Board
from textual.app import App
from textual.widget import Widget


def test_textual_still_has_the_names_of_textual_internals():
    async def missing_names():
        app = App()
        async with app.run_test():
            names = [
                (
                    app,
                    "_driver _capture_stdout _capture_stderr _handle_exception _close_messages_no_wait _start_widget",
                ),
                (app.screen, "_update_timer"),
                (app.screen._update_timer, "_interval _skip"),
                (Widget(), "_size _forward_event"),
            ]
            return [name for owner, listed in names for name in listed.split() if not hasattr(owner, name)]

    assert asyncio.run(missing_names()) == []


def test_textual_still_calls_handlers_that_start_with_an_underscore():
    """The public widgets use those, which leaves `on_mount` and its kin to a user's subclass."""
    calls = []

    class Probe(App):
        def _on_mount(self):
            calls.append("mounted")

    async def mount():
        async with Probe().run_test():
            pass

    asyncio.run(mount())
    assert calls == ["mounted"]


@pytest.mark.parametrize("name", ["_actions", "_get_values", "_get_value", "_check_value"])
def test_argparse_still_has_a_name(name):
    assert hasattr(argparse.ArgumentParser(), name)


def test_bittty_still_has_the_name_that_the_emulator_wraps():
    assert callable(Board().blitter._clusters._write_cluster_glyph)
