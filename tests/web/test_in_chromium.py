"""Whole sites in Chromium, which nginx serves under a sub-path. `make test-site` runs these. They need npm."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.chromium import launch, needs_chromium
from support.nginx import needs_nginx, serving

from menuapp.core.display.cells import common_prefix
from menuapp.teaching.tours import load_tour, shipped_tours

playwright = pytest.importorskip("playwright.sync_api")
pytestmark = [pytest.mark.site, pytest.mark.timeout(300), needs_chromium, needs_nginx]

DESK = {"viewport": {"width": 1100, "height": 700}, "permissions": ["clipboard-read", "clipboard-write"]}
PHONE = {"viewport": {"width": 390, "height": 760}, "is_mobile": True, "has_touch": True}
PATIENCE_MS = 60_000

KEY_NAMES = {"left": "ArrowLeft", "right": "ArrowRight", "up": "ArrowUp", "down": "ArrowDown"}

RELEASED_PROGRESS = {
    "menuapp:1:/class/:.local/state/menuapp/progress/mc-lesson.toml": (
        "format = 1\nsteps = 12\nstep = 3\nsolved = [1, 2]\nskipped = []\n\n[texts]\n"
    )
}
"""The browser's storage as the first release leaves it."""

OWN_TOUR = """
format = 1
title = "Ours"
system = "mc"
setup.source.file = "../menus/café.mc"

[[step]]
task = "Go <b>down</b>."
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

    def expect_in(self, selector, text):
        playwright.expect(self.page.locator(selector)).to_contain_text(text, timeout=PATIENCE_MS)

    def expect_step(self, number):
        self.expect_in("#heading", f"step {number} of")

    def click(self, button):
        self.page.get_by_role("button", name=button).click()

    def do(self, step):
        """Do a step of a lesson whose texts have one line, with the keys that its file gives."""
        if step.has_edits:
            before, after = step.before[step.edit], step.after[step.edit]
            kept = len(common_prefix(before, after))
            self.press(*["Backspace"] * (len(before) - kept))
            self.page.keyboard.type(after[kept:])
            if step.system_keys:
                self.press("F6")
        self.press(*(KEY_NAMES.get(key, key if len(key) == 1 else key.capitalize()) for key in step.system_keys))
        if not step.until:
            self.click("Next")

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
def address(root, warnings, tmp_path_factory):
    with serving(root, scratch=tmp_path_factory.mktemp("nginx")) as server:
        yield f"{server}class/"


@pytest.fixture
def visit():
    """Opens a site. It must ask for nothing outside its own folder, and raise no error."""
    visits = []
    with playwright.sync_playwright() as driver:
        browser = launch(driver)

        def open_site(site, query="", device=DESK, prepare=None):
            visitor = Visit(browser.new_context(**device).new_page())
            visits.append((site, visitor))
            if prepare:
                prepare(visitor.page.context)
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
    steps = load_tour("smenu-lesson")
    for number, step in enumerate(steps, 1):
        student.expect_step(number)
        if number == 4:
            student.await_stored("step = 4")
            student.page.reload()
            student.expect_step(4)
            student.await_python()
            student.expect(step.before["options"])
        student.do(step)
    student.await_stored(f"step = {len(steps) + 1}")

    student.page.get_by_role("link", name="All lessons").click()
    student.expect("lesson done")


def test_the_first_screen_comes_before_python_and_keys_wait_for_it_on_a_server_that_knows_no_wasm(visit, address):
    held = []
    visitor = visit(
        address,
        "index.html?lesson=smenu",
        prepare=lambda context: context.route("**/*.wasm", lambda route: held.append(route)),
    )
    visitor.expect("1/83")
    assert visitor.page.locator("progress").is_visible()
    visitor.press("ArrowRight", "ArrowRight")
    while not held:
        visitor.page.wait_for_timeout(20)
    held[0].fulfill(body=held[0].fetch().body(), content_type="application/octet-stream")

    visitor.expect("3/83")
    assert not visitor.page.locator("progress").is_visible()
    assert not visitor.page.get_by_role("button", name="Esc").is_visible()


@pytest.mark.parametrize("name", ["xterm.js", "task.js", "pyodide.js", "pyodide.asm.wasm", "python_stdlib.zip"])
def test_a_missing_file_puts_a_message_in_the_terminals_place(visit, address, name):
    visitor = visit(
        address, prepare=lambda context: context.route(f"**/{name}", lambda route: route.fulfill(status=404))
    )
    visitor.expect_in("[role=alert]", "could not be loaded")
    assert not visitor.page.locator("#terminal").is_visible()
    visitor.errors.clear()


def test_the_task_is_text_with_buttons_and_a_mac_can_type_braces(visit, address):
    def on_a_mac_with_progress(context):
        context.add_init_script("Object.defineProperty(navigator, 'platform', { value: 'MacIntel' })")
        context.add_init_script(f"Object.assign(localStorage, {RELEASED_PROGRESS})")

    student = visit(address, "?lesson=mc-lesson", prepare=on_a_mac_with_progress)
    student.expect_step(3)
    student.await_python()
    assert student.page.title() == load_tour("mc-lesson")[0].title + " · menuapp"

    # Option-8 and Option-L on a German keyboard.
    devtools = student.page.context.new_cdp_session(student.page)
    for text, key in (("@", "L"), ("{", "8")):
        event = {"modifiers": 1, "key": text, "windowsVirtualKeyCode": ord(key)}
        devtools.send("Input.dispatchKeyEvent", {"type": "keyDown", "text": text, **event})
        devtools.send("Input.dispatchKeyEvent", {"type": "keyUp", **event})
    student.expect("@{")
    student.click("Reset step")
    playwright.expect(student.page.locator(".xterm-rows")).not_to_contain_text("@{")

    student.click("Steps")
    student.expect("solved")
    student.click("Skip")
    student.expect_step(4)
    student.click("Reset lesson")
    student.expect("Esc")
    student.press("y")
    student.expect_step(1)
    student.click("Hint")
    student.expect_in("#hint[aria-live]", "Hint: ")

    student.click("Screen reader")
    student.expect_in(".xterm-accessibility", "menu")
    student.press("Control+m")
    playwright.expect(student.page.locator("#reading")).to_be_focused()


def test_an_old_tab_goes_on_from_the_newer_tabs_progress(visit, address):
    old = visit(address)
    old.await_python()
    old.press("t")
    old.expect_step(1)
    old.await_stored("step = 1")

    new = Visit(old.page.context.new_page())
    new.page.goto(address + "?lesson=smenu")
    new.await_python()
    for number in (1, 2):
        new.expect_step(number)
        new.click("Skip")
    new.await_stored("step = 3")
    new.page.close()

    old.page.evaluate("dispatchEvent(new Event('focus'))")  # under Playwright, every tab always has the focus
    old.expect_step(3)
    old.click("Skip")
    old.await_stored("step = 4")
    old.press("F12")
    old.expect("Take the lesson")
    assert old.page.title() == "menuapp"


def test_the_workbench_completes_and_the_palette_opens_the_reference(visit, address):
    student = visit(address, "?lesson=mc-lesson")
    student.await_python()
    student.page.keyboard.type("opt")
    student.expect("option")
    student.click("Commands")
    student.expect("Reference")
    student.page.keyboard.type("Reference")
    student.press("Enter")
    student.expect("Adds an item")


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
    visitor = visit(address, device=PHONE)
    links = visitor.page.locator("nav li a").evaluate_all("links => links.map(link => link.search)")
    assert links == [f"?lesson={name}" for name in shipped_tours()]
    assert visitor.page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]

    visitor.page.get_by_role("link", name="Start with").tap()
    visitor.expect_step(1)
    visitor.await_python()
    visitor.page.get_by_role("button", name="→").tap()
    visitor.expect("2/83")
    visitor.page.get_by_role("button", name="F8", exact=True).tap()
    visitor.expect_step(2)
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
            student.expect_in("#task", "Go <b>down</b>.")
            student.expect_in("#task", "press Ctrl-Alt-W")
            student.press("ArrowDown")
            student.expect_in("#task", "this step cannot be done here")
        finally:
            server.terminate()
    assert not Path("site/screen-2.bin").exists()
