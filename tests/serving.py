"""Runs `terrane serve` on a free loopback port, for tests and benchmarks."""

import contextlib
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator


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
