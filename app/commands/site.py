"""`menuapp site` writes a static web site, and can serve it."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..core.arguments import Arguments
from ..core.output import say
from .host import Look


def parser() -> Arguments:
    arguments = Arguments("site", "Write a static site on which menuapp runs in the visitor's browser. It needs npm.")
    arguments.add_argument("directory", metavar="DIRECTORY", help="a new or empty directory, or an earlier site")
    arguments.add_argument("tours", metavar="TOUR", nargs="*", help="publish only these tours, and not the launcher")
    arguments.add_argument("--serve", action="store_true", help="then serve the site on localhost")
    return arguments


def main(arguments: Sequence[str], look: Look) -> int:
    from ..web.server import address_of, file_server
    from ..web.site import write_site

    options = parser().parse_intermixed_args(arguments)
    for warning in write_site(Path(options.directory), options.tours):
        say(f"menuapp site: warning: {warning}")
    if options.serve:
        with file_server(Path(options.directory)) as server:
            say(f"menuapp site: serving {address_of(server)} until Ctrl-C")
            server.serve_forever()
    return 0
