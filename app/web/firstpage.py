"""A site's index.html, which says where to start and links to each lesson."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from pathlib import Path
from string import Template
from urllib.parse import quote

from ..core.display.cells import visible
from ..core.files.places import shipped
from ..core.files.tomlfile import read_toml
from ..systems import SYSTEMS
from ..teaching.tours import lesson_name, load_tour, shipped_tours


def titles(tours: Mapping[str, str]) -> dict[str, str]:
    """Return each tour's title by its name on the site. With no tours, the site has all the shipped ones."""
    return {name: visible(load_tour(tour)[0].title) for name, tour in (tours or shipped_tours()).items()}


def _link(name: str, text: str, style: str = "") -> str:
    address = "?lesson=" + quote(name, safe="", errors="surrogateescape")
    return f'<a class="{style}" href="{address}">{escape(text)}</a>'


def _shipped_contents(titles: Mapping[str, str]) -> list[str]:
    first = next(iter(SYSTEMS))
    lines = [f"<p>{_link(first, f'Start with the tour of {first}', style='start')}</p>"]

    lines.append("<h2>Tours: use a menu system</h2><ul>")
    for system in SYSTEMS:
        purpose = read_toml(shipped("systems", system, "examples.toml"))["purpose"]
        lines.append(f"<li>{_link(system, system)} · {escape(purpose)}</li>")

    lines.append("</ul><h2>Lessons: write your own menus</h2><ul>")
    for system in SYSTEMS:
        if (name := lesson_name(system)) in titles:
            lines.append(f"<li>{_link(name, titles[name])} · {system}</li>")
    return [*lines, "</ul><p>Or try the examples in the terminal on this page.</p>"]


def _own_contents(titles: Mapping[str, str]) -> list[str]:
    items = [f"<li>{_link(name, title)}</li>" for name, title in titles.items()]
    return ["<p>Start with the task below, or open one lesson by itself:</p><ul>", *items, "</ul>"]


def html(titles: Mapping[str, str], has_launcher: bool, assets: str) -> str:
    """Return the page. `assets` is the directory of its scripts and styles."""
    contents = _shipped_contents(titles) if has_launcher else _own_contents(titles)
    template = Template(Path(shipped("web", "page", "index.html")).read_text(encoding="utf-8"))
    return template.safe_substitute(contents="\n".join(contents), assets=assets)
