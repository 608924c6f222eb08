"""Runs `terrane serve` on a free loopback port, for tests and benchmarks."""

import contextlib
import http.client
import http.server
import re
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator
from urllib.parse import urlsplit


@dataclass
class Server:
    process: "subprocess.Popen[str]"
    url: str

    def resident_bytes(self) -> int:
        found = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())
        assert found
        return int(found[1]) * 1024


@contextlib.contextmanager
def serving(program: Path, *arguments: object) -> Iterator[Server]:
    command = [str(word) for word in (program, "serve", *arguments, "--port", 0)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            url = process.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:"), url
            yield Server(process, url)
        finally:
            process.kill()


@contextlib.contextmanager
def proxying(server: Server, prefix: str) -> Iterator[str]:
    """The address of a proxy that takes `prefix` off each path, and tells the server nothing."""
    host = urlsplit(server.url).netloc

    class Proxy(http.server.BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            if not self.path.startswith(prefix):
                return self.send_error(404)
            with contextlib.closing(http.client.HTTPConnection(host)) as link:
                link.request("GET", self.path.removeprefix(prefix) or "/")
                reply = link.getresponse()
                self.send_response(reply.status)
                self.send_header("Content-Type", reply.headers.get_content_type())
                self.end_headers()
                self.wfile.write(reply.read())

        def log_message(self, format: str, *values: object) -> None:
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{proxy.server_port}{prefix}"
        finally:
            proxy.shutdown()
