import pytest
from support.apps import example, running, suite


@pytest.mark.parametrize(("system", "query"), [("smenu", "delimiter"), ("mc", "exitstring")])
def test_reference(snap_compare, system, query):
    async def search(pilot):
        await pilot.press("f3", "f1", *query)
        screen = pilot.app.screen
        while screen._shown is not screen._current:
            await pilot.pause(0.01)

    assert snap_compare(suite(running(example(system))), run_before=search, terminal_size=(100, 30))
