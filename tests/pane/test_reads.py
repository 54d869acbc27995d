import io
from itertools import count
from types import SimpleNamespace

import pytest

from menuapp.pane import pane as module
from menuapp.pane.pane import MAX_READ_BYTES, MIN_READ_BYTES, Pane


class FloodedPane(Pane):
    def __init__(self, lines):
        super().__init__()
        self.output = io.BytesIO("".join(f"\x1b[32m{line}\x1b[m\r\n" for line in lines).encode())
        self.sizes = []

    @property
    def connection(self):
        return self

    def read(self, size):
        self.sizes.append(size)
        return self.output.read(size)


@pytest.mark.parametrize(("step_seconds", "size"), [(0, MIN_READ_BYTES), (1e-5, MAX_READ_BYTES), (1, MIN_READ_BYTES)])
def test_reads_grow_only_while_they_are_quick_to_show(monkeypatch, step_seconds, size):
    monkeypatch.setattr(module, "time", SimpleNamespace(thread_time=count(step=step_seconds).__next__))
    lines = [f"line {number} of the flood" for number in range(12_000)]
    pane = FloodedPane(lines)
    while pane.pump():
        pass

    assert pane.sizes[:2] == [MIN_READ_BYTES, size]
    shown = [pane.scrollback.plain_text(number).rstrip() for number in pane.scrollback.numbers[:-1]]
    assert shown == lines[-len(shown) :]
