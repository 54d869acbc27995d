"""Writing a site, as far as that needs no download."""

import json
import re
import socket
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import pytest

from menuapp.cli import main
from menuapp.teaching.tours import load_tour
from menuapp.web import firstpage
from menuapp.web.bundle import copy_tours
from menuapp.web.server import file_server

TOUR = """format = 1
title = "Ours"
system = "smenu"
setup.input.file = "../words.txt"

[[step]]
task = "Read this."
"""


@pytest.fixture
def tour():
    Path("tours").mkdir()
    Path("tours/ours.toml").write_text(TOUR, encoding="utf-8-sig", newline="\r\n")
    Path("words.txt").write_text("crème brûlée", encoding="utf-16")
    return "tours/ours.toml"


@pytest.fixture
def without_npm(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def earlier_site(*others):
    Path("site").mkdir()
    Path("site/menuapp-site.json").write_text(json.dumps({"format": 1, "files": ["index.html"]}))
    for name in ("index.html", *others):
        Path("site", name).write_text("as it was")


def test_a_folder_with_other_files_is_left_alone(capfd):
    Path("site").mkdir()
    Path("site/index.html").write_text("mine")
    assert main(["site", "site"]) != 0
    assert "site: holds other files, such as index.html" in capfd.readouterr().err
    assert Path("site/index.html").read_text() == "mine"


def test_an_earlier_site_with_a_file_added_is_left_alone(capfd):
    earlier_site("notes.txt")
    assert main(["site", "site"]) != 0
    assert "such as notes.txt" in capfd.readouterr().err


def test_hidden_files_are_left_alone_and_an_earlier_sites_are_all_replaced(monkeypatch):
    def build(site, *_others):
        site.mkdir()
        (site / "index.html").write_text("new")
        return []

    monkeypatch.setattr("menuapp.web.site._build", build)
    own = ["index.html", "page-1/page.js", "licences/rich.txt"]
    hidden = [".git/HEAD", ".git/objects/ab/cd", ".DS_Store", "licences/.DS_Store"]
    for name in own + hidden:
        Path("site", name).parent.mkdir(parents=True, exist_ok=True)
        Path("site", name).write_text("as it was")
    Path("site/menuapp-site.json").write_text(json.dumps({"format": 1, "files": own}))

    assert main(["site", "site"]) == 0
    assert {Path("site", name).read_text() for name in hidden} == {"as it was"}
    assert sorted(path.name for path in Path("site").iterdir()) == [".DS_Store", ".git", "index.html", "licences"]
    assert Path("site/index.html").read_text() == "new"


def test_a_title_and_a_name_stay_text_on_the_first_page():
    page = firstpage.html({'a&b "c"': "<b>$assets</b>"}, has_launcher=False, assets="page-1")
    assert 'href="?lesson=a%26b%20%22c%22">&lt;b&gt;$assets&lt;/b&gt;</a>' in page


def test_without_npm_it_says_what_to_install_and_keeps_the_earlier_site(without_npm, capfd):
    earlier_site()
    assert main(["site", "site"]) != 0
    assert "npm is needed to write a site; install Node.js" in capfd.readouterr().err
    assert Path("site/index.html").read_text() == "as it was"


def test_a_tours_error_is_named_before_anything_is_fetched(without_npm, tour, capfd):
    Path("words.txt").unlink()
    assert main(["site", "site", tour]) != 0
    assert "words.txt" in capfd.readouterr().err
    assert not Path("site").exists()


def test_two_tours_of_one_name_are_refused(tour, capfd):
    assert main(["site", "site", tour, tour]) != 0
    assert "another tour is also named ours" in capfd.readouterr().err


def test_a_tour_is_copied_with_the_files_that_it_names(tour):
    assert copy_tours([tour, "mc-lesson"], Path("copies")) == ["ours", "mc-lesson"]
    Path("words.txt").unlink()
    assert load_tour("copies/ours.toml")[0].setup.texts["input"] == "crème brûlée"
    assert len(load_tour("copies/mc-lesson.toml")) == len(load_tour("mc-lesson"))


def test_a_site_is_served_on_the_loopback_address_until_ctrl_c(spawn):
    earlier_site()
    Path("serve.py").write_text(
        "import sys, menuapp.cli, menuapp.web.site\n"
        "menuapp.web.site.write_site = lambda folder, tours: []\n"
        "sys.exit(menuapp.cli.main(['site', 'site', '--serve']))\n"
    )
    server = spawn("exec python serve.py")
    server.expect("until Ctrl-C")
    address = re.search(r"http://(127\.0\.0\.1:\d+)/", server.text)[1]
    with closing(HTTPConnection(address)) as connection:
        connection.request("GET", "/")
        assert connection.getresponse().read() == b"as it was"
    server.send("\x03")
    assert server.finish() == 130
    assert "Traceback" not in server.text


def test_a_visitor_who_leaves_during_a_download_causes_no_message(capsys):
    Path("large.bin").write_bytes(bytes(20_000_000))
    with file_server(Path.cwd()) as server, socket.create_connection(server.server_address) as visitor:
        server.daemon_threads = False  # so that closing the server waits for the download's end
        visitor.sendall(b"GET /large.bin HTTP/1.0\r\n\r\n")
        server.handle_request()
        assert visitor.recv(12) == b"HTTP/1.0 200"
    assert capsys.readouterr().err == ""
