"""Shows a site on the loopback address."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class _QuietHandler(SimpleHTTPRequestHandler):
    """Serves files, and prints nothing."""

    def handle(self) -> None:
        with suppress(ConnectionError):  # the visitor left, or reloaded, during a download
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        pass


def file_server(directory: Path) -> ThreadingHTTPServer:
    """Return a server of the directory's files, bound to a free port of the loopback address."""
    return ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=str(directory)))


def address_of(server: ThreadingHTTPServer) -> str:
    return f"http://127.0.0.1:{server.server_port}/"
