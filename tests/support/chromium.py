"""Debian's Chromium, under Playwright."""

import shutil

import pytest

needs_chromium = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def launch(driver):
    return driver.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
