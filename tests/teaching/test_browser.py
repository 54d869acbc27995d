"""The page and the SVG, in Chromium."""

from pathlib import Path

import pytest
from support.chromium import launch, needs_chromium

from menuapp.cli import main

playwright = pytest.importorskip("playwright.sync_api")
pytestmark = needs_chromium


@pytest.fixture
def opened():
    """Opens a recording of pick's tour. It must ask for nothing else, and raise no error."""
    with playwright.sync_playwright() as driver:
        page = launch(driver).new_page()
        asked, errors = [], []
        page.on("request", lambda request: asked.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))

        def open_as(name):
            assert main(["tour", "pick", "--record", name]) == 0
            page.goto(Path(name).resolve().as_uri())
            return page

        yield open_as
        assert len(asked) == 1
        assert errors == []


def shown(page):
    return page.locator(".step:visible").inner_text()


def test_stepping_playing_and_selecting(opened):
    page = opened("tour.html")
    assert "step 1 of 8" in shown(page)
    assert "> bilinv" in shown(page)
    assert page.is_disabled("#back")
    page.keyboard.press("ArrowRight")
    assert "It printed: src/billing/invoice.py" in shown(page)
    page.click("#next")
    assert "step 3 of 8" in shown(page)
    assert page.locator("kbd:visible").all_inner_texts() == ["web !staging"]
    page.click("#back")
    page.keyboard.press("ArrowLeft")
    assert "step 1 of 8" in shown(page)

    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 1)
    page.click("#play")
    assert "> bilinv" not in shown(page)
    assert page.inner_text("#play") == "Pause"
    for _ in range(60):
        if "step 2 of 8" not in shown(page):
            page.clock.run_for(1_000)
    page.keyboard.press("Space")
    page.clock.run_for(60_000)
    assert "step 2 of 8" in shown(page)
    assert page.inner_text("#play") == "Play"

    page.keyboard.press("End")
    page.locator(".screen:visible").select_text()
    lines = page.evaluate("getSelection().toString()").split("\n")
    assert len(lines) == 24
    assert lines[1].rstrip() == " > penc"
    assert page.is_disabled("#next")


def test_a_phone_needs_no_sideways_scrolling_and_paper_gets_every_step(opened):
    page = opened("tour.html")
    page.set_viewport_size({"width": 360, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.emulate_media(media="print")
    assert page.locator(".step:visible").count() == 8
    assert not page.is_visible("#play")


def test_the_svg_moves_and_loops(opened):
    page = opened("tour.svg")

    def heading_at(share):
        page.evaluate(
            "share => document.getAnimations().forEach(a => {"
            " a.pause(); a.currentTime = share * a.effect.getTiming().duration })",
            share,
        )
        return page.evaluate("document.elementFromPoint(120, 38).textContent")

    assert [heading_at(share) for share in (0, 0.999, 1.001)] == ["step 1 of 8", "step 8 of 8", "step 1 of 8"]
