"""What holds for every system's reference and languages."""

import os
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menuapp.core.setup import warm_up
from menuapp.systems import SYSTEMS, setup_class


@pytest.fixture
def no_programs(monkeypatch):
    def refuse(*arguments, **options):
        raise AssertionError(f"an example has started a program: {arguments}")

    monkeypatch.setattr(subprocess, "Popen", refuse)


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_example_builds_and_runs_no_code(system, no_programs):
    kind = setup_class(system)
    fields = {field.name for field in kind.fields}
    for entry in kind.reference().entries:
        assert entry.about.endswith("."), entry.name
        assert entry.example, entry.name
        assert {*entry.example, entry.field} <= {*fields, ""}, entry.name

        engine = kind(entry.example).preview()
        warm_up(engine, keys=entry.keys)
        assert engine.outcome is None, entry.name
        assert engine.rows(), entry.name
    assert os.listdir() == []


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_entry_is_found_by_its_name(system):
    reference = setup_class(system).reference()
    for entry in reference.entries:
        assert reference.find(entry.name) is entry
        assert entry in reference.search(entry.name)


@pytest.mark.parametrize("system", SYSTEMS)
@settings(max_examples=60)
@given(data=st.data())
def test_a_language_copes_with_any_half_typed_text(system, data):
    kind = setup_class(system)
    setup = kind(data.draw(st.sampled_from(kind.reference().entries)).example)
    for field, whole in setup.texts.items():
        cut = data.draw(st.integers(0, len(whole)))
        text = setup.texts[field] = whole[:cut] + data.draw(st.text("\"'{}[]\\/*=:%-é \n", max_size=4))
        cursor = data.draw(st.integers(0, len(text)))
        language = setup.language(field)

        bounds = [bound for token in language.tokens(text) for bound in (token.start, token.end)]
        assert [0, *bounds, len(text)] == sorted([0, *bounds, len(text)])
        if completion := language.complete(text, cursor):
            assert 0 <= completion.start <= cursor
        if name := language.name_at(text, cursor):
            assert kind.reference().find(name), name
        if span := language.attribute_at(text, cursor):
            assert span.start <= cursor <= span.end
