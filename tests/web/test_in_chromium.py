"""Whole sites in Chromium, served under a sub-path. `make test-site` runs these, which need npm's registry."""

import re
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from support.chromium import launch, needs_chromium

playwright = pytest.importorskip("playwright.sync_api")
pytestmark = [pytest.mark.site, pytest.mark.timeout(300), needs_chromium]

DESK = {"viewport": {"width": 1100, "height": 700}, "permissions": ["clipboard-read", "clipboard-write"]}
PHONE = {"viewport": {"width": 390, "height": 760}, "is_mobile": True, "has_touch": True}
PATIENCE_MS = 60_000

SMENU_LESSON = [
    ("-c", []),
    (" -g", []),
    (" -Re1", []),
    (" -Ci1", ["F6", "ArrowRight"]),
    (" -Cr3-", []),
    (" -e ^db", ["F6", "ArrowDown", "ArrowDown"]),
    (" -1 cache 3,b", []),
    (" -S /running/up/v", []),
    (" -m 'Which one?'", []),
    (" -s cache", []),
    (" -T ,", ["F6", "t", "ArrowDown", "t"]),
    ("", ["Enter"]),
    ("", ["F8"]),
]
"""For each step, the text to type and then the keys to press."""

OWN_TOUR = """
format = 1
title = "Ours"
system = "mc"
setup.source.file = "../menus/café.mc"

[[step]]
task = "Go down."
until.item = "Greet"
play = ["ctrl+w", "down"]

[[step]]
task = "Run it."
until.screen.contains = "hello 42"
play = ["enter"]
"""
OWN_MENUS = """#!/usr/bin/env -S menuapp mc --shell
menu main;
    option "Crème";
    option "Greet", action { echo hello $((6 * 7)); };
"""


may_download = threading.Event()
may_download.set()


class Handler(SimpleHTTPRequestHandler):
    """A file server that can hold Python's packages back."""

    def do_GET(self):
        if self.path.endswith("packages.bin"):
            may_download.wait()
        super().do_GET()


class Visit:
    """A page with a site on it. It notes each request and each error."""

    def __init__(self, page):
        self.page = page
        self.requests = []
        self.errors = []
        page.context.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", self.errors.append)
        page.set_default_timeout(PATIENCE_MS)

    def expect(self, text):
        playwright.expect(self.page.locator(".xterm-rows")).to_contain_text(text, timeout=PATIENCE_MS)

    def await_python(self):
        self.page.wait_for_selector("body:not(.loading)")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def rows(self):
        return [row.replace("\xa0", " ") for row in self.page.locator(".xterm-rows > div").all_inner_texts()]

    def place_of(self, text):
        """Return the middle of the text's first cell, in pixels."""
        self.expect(text)
        rows = self.rows()
        line = next(at for at, row in enumerate(rows) if text in row)
        box = self.page.locator(".xterm-screen").bounding_box()
        x = box["x"] + (rows[line].index(text) + 0.5) * box["width"] / len(rows[0])
        y = box["y"] + (line + 0.5) * box["height"] / len(rows)
        return x, y

    def await_stored(self, text):
        self.page.wait_for_function("text => Object.values(localStorage).join().includes(text)", arg=text)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return tmp_path_factory.mktemp("www")


@pytest.fixture(scope="module")
def warnings(root, tmp_path_factory):
    """Writes the whole site into `root`/class, and returns what that printed."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))
        command = [sys.executable, "-m", "menuapp", "site", str(root / "class")]
        done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr.splitlines()


@pytest.fixture(scope="module")
def address(root, warnings):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=str(root))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/class/"
        server.shutdown()


@pytest.fixture
def visit():
    """Opens a site. It must ask for nothing outside its own folder, and raise no error."""
    visits = []
    with playwright.sync_playwright() as driver:
        browser = launch(driver)

        def open_site(site, query="", device=DESK):
            visitor = Visit(browser.new_context(**device).new_page())
            visits.append((site, visitor))
            visitor.page.goto(site + query)
            return visitor

        yield open_site
    for site, visitor in visits:
        assert [url for url in visitor.requests if not url.startswith(site)] == []
        assert visitor.errors == []


def test_the_site_is_at_most_20_mb_and_has_its_licences(root, warnings):
    files = [path for path in (root / "class").rglob("*") if path.is_file()]
    assert sum(path.stat().st_size for path in files) <= 20_000_000
    for name in ("pyodide", "xterm", "textual", "rich", "menuapp"):
        assert (root / "class" / "licences" / f"{name}.txt").stat().st_size > 100


def test_only_the_tours_that_run_programs_are_warned_of(warnings):
    assert {re.search(r"warning: ([\w-]+): step", line)[1] for line in warnings} == {"mc", "menubar"}


def test_a_writing_lesson_is_finished_by_real_keys_and_progress_survives_a_reload(visit, address):
    student = visit(address, "?lesson=smenu-lesson")
    student.await_python()
    for number, (text, keys) in enumerate(SMENU_LESSON, 1):
        student.expect(f"step {number} of 13")
        if number == 4:
            student.await_stored("step = 4")
            student.page.reload()
            student.await_python()
            student.expect("step 4 of 13")
            student.expect("-c -g -Re1")
        student.page.keyboard.type(text)
        student.press(*keys)
    student.await_stored("step = 14")

    student.page.goto(address)
    student.expect("lesson done")


def test_the_first_screen_comes_before_python_and_keys_wait_for_it(visit, address):
    may_download.clear()
    try:
        visitor = visit(address, "index.html?lesson=smenu")
        visitor.expect("shows the words it is given")
        assert visitor.page.locator("progress").is_visible()
        visitor.press("ArrowRight", "ArrowRight")
    finally:
        may_download.set()
    visitor.expect("3/83")
    assert not visitor.page.locator("progress").is_visible()
    assert not visitor.page.get_by_role("button", name="Esc").is_visible()


def test_the_mouse_paste_function_keys_and_resizing(visit, address):
    visitor = visit(address)
    visitor.await_python()
    visitor.page.mouse.click(*visitor.place_of("A menu bar over a program"))
    visitor.expect("menubar: Over your shell")
    visitor.press("Enter")
    visitor.expect("A browser runs no programs")

    visitor.page.evaluate("navigator.clipboard.writeText('pâsted')")
    visitor.press("Control+v")
    visitor.expect("pâsted")
    visitor.press("F10", "Enter")
    visitor.expect("pâstedls -CF^M")
    visitor.press("Control+Alt+n", "Control+Alt+v", "x")
    visitor.expect("^N^Vx")
    visitor.press("F2")
    visitor.expect("Keys, the latest first")

    lines = len(visitor.rows())
    visitor.page.set_viewport_size({"width": 1100, "height": 1000})
    last_row = visitor.page.locator(".xterm-rows > div").nth(lines + 5).locator("xpath=following-sibling::div").last
    playwright.expect(last_row).to_contain_text("F10 menus", timeout=PATIENCE_MS)

    visitor.press("Control+d")
    visitor.expect("menubar printed nothing")


def test_a_phone_has_a_row_of_keys_and_no_sideways_scrolling(visit, address):
    visitor = visit(address, "?lesson=smenu", PHONE)
    visitor.await_python()
    visitor.page.get_by_role("button", name="→").tap()
    visitor.expect("2/83")
    visitor.page.get_by_role("button", name="F8").tap()
    visitor.expect("step 2 of 10")
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]


def test_a_teachers_own_tour_is_served_with_its_files_and_a_warning(visit, root, warnings):
    Path("tours").mkdir()
    Path("menus").mkdir()
    Path("tours/ours.toml").write_text(OWN_TOUR)
    Path("menus/café.mc").write_text(OWN_MENUS, encoding="utf-16")
    shutil.copytree(root / "class", "site")  # an earlier site is replaced

    command = ["menuapp", "site", "site", "tours/ours.toml", "--serve"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert "ours: step 2 cannot be done in a browser" in server.stderr.readline()
            served = re.search(r"http://127\.0\.0\.1:\d+/", server.stderr.readline())[0]
            student = visit(served, "?lesson=smenu")
            student.await_python()
            assert student.page.inner_text("#remark") == "There is no lesson smenu here, only ours."
            student.expect("Crème")
            student.expect("press Ctrl-Alt-W")
            student.press("ArrowDown")
            student.expect("this step cannot be done here")
        finally:
            server.terminate()
    assert not Path("site/screen-2.bin").exists()
