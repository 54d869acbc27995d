"""A site in Chromium: from opening the page to the first key's answer, against Pyodide's own start."""

import shutil
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright
from stopwatch import heading, medians, row

from menuapp.web.server import address_of, file_server
from menuapp.web.site import write_site

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
BARE_PAGE = """<script>
new Worker("bare.js", { type: "module" }).onmessage = ({ data }) => (document.body.textContent = data);
</script><body>"""
BARE_WORKER = """import createPyodideModule from "./PAGE/pyodide.asm.js";
import { loadPyodide } from "./PAGE/pyodide.js";
const pyodide = await loadPyodide({ indexURL: new URL(".", location).href, createPyodideModule });
postMessage(pyodide.runPython("'started'"));"""


def visit(browser: Browser, address: str, key: str | None, text: str) -> Callable[[], float]:
    """Time a first visit, with empty caches: open a page, press a key at once, and wait for a text."""

    def measure() -> float:
        with browser.new_context() as context:
            page = context.new_page()
            start = time.perf_counter()
            page.goto(address)
            if key:
                page.keyboard.press(key)
            page.wait_for_function("text => document.body.textContent.includes(text)", arg=text, polling=20)
            return (time.perf_counter() - start) * 1000

    return measure


def main() -> None:
    heading("browser")
    with tempfile.TemporaryDirectory() as directory, sync_playwright() as driver:
        write_site(Path(directory), [])
        Path(directory, "bare.html").write_text(BARE_PAGE)
        Path(directory, "bare.js").write_text(BARE_WORKER.replace("PAGE", next(Path(directory).glob("page-*")).name))
        server = file_server(Path(directory))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        site = address_of(server)
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        picture, launcher, lesson, bare = medians(
            visit(browser, site, None, "One word out of many"),
            visit(browser, site, "ArrowDown", "smenu: Several, by number"),
            visit(browser, f"{site}?lesson=smenu", "ArrowRight", "2/"),
            visit(browser, f"{site}bare.html", None, "started"),
            runs=7,
        )
    row("first screen", picture, "Pyodide's start", bare)
    row("first key answered, launcher", launcher, "Pyodide's start", bare)
    row("first key answered, lesson", lesson, "Pyodide's start", bare)


if __name__ == "__main__":
    main()
