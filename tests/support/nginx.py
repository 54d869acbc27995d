"""Debian's nginx, with its stock types, on the loopback address."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

NGINX = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
TYPES = "/etc/nginx/mime.types"
needs_nginx = pytest.mark.skipif(not (NGINX and os.path.exists(TYPES)), reason="needs nginx")

# With no master process, it keeps the user who started it, and so can read the tests' files.
CONFIG = """
daemon off;
master_process off;
pid nginx.pid;
events {{}}
http {{
    include {types};
    default_type application/octet-stream;
    access_log off;
    client_body_temp_path temp;
    proxy_temp_path temp;
    fastcgi_temp_path temp;
    uwsgi_temp_path temp;
    scgi_temp_path temp;
    server {{
        listen 127.0.0.1:{port};
        root "{root}";
    }}
}}
"""


@contextmanager
def serving(root, scratch):
    """Serve a directory, and give its address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (scratch / "nginx.conf").write_text(CONFIG.format(types=TYPES, port=port, root=root))

    with subprocess.Popen([NGINX, "-p", scratch, "-c", "nginx.conf", "-e", "stderr"]) as server:
        try:
            while not (scratch / "nginx.pid").exists():  # it is written once the port is open
                assert server.poll() is None, "nginx did not start"
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}/"
        finally:
            server.terminate()
