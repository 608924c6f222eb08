#!/usr/bin/python3
"""Runs the `sh` blocks of the manual's pages as they are written, each page in a folder of its own.

    tests/manual/run_blocks.py [PAGE...]

A page starts with a default island in `world`. Servers are started, asked for their page and
stopped. Commands that build or install Terrane, or need a database, have tests of their own, and
are listed as passed over.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TESTED_ELSEWHERE = re.compile(r"samples/quickstart|tests/|PG:|psql|osm2pgsql|cmake |pip install")


def commands_of(page):
    blocks = re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    lines = "".join(blocks).replace("|\n", "|").splitlines()
    return [re.sub(r"\s+# .*", "", line) for line in lines]


def environment(build):
    return {**os.environ, "PATH": f"{build}:{os.environ['PATH']}", "GDAL_DRIVER_PATH": str(build),
            "PYTHONPATH": str(ROOT / "src/python"), "MANPAGER": "cat"}


def run(command, folder, env):
    """Returns what it printed. Raises if it fails."""
    if not command.startswith("terrane serve"):
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, env=env,
                              check=True, text=True, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT).stdout
    with subprocess.Popen(f"exec {command} --port 0", shell=True, cwd=folder, env=env, text=True,
                          stdout=subprocess.PIPE) as server:
        try:
            return urllib.request.urlopen(server.stdout.readline().strip()).read().decode()
        finally:
            server.kill()


def run_page(page, island, env):
    """Returns how many of its commands failed."""
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "samples").symlink_to(ROOT / "samples")
        for source in re.findall(r"`(\w+\.py)`:\s+```python\n(.*?)```", page.read_text("utf-8"),
                                 re.DOTALL):
            (folder / source[0]).write_text(source[1])
        shutil.copytree(island, folder / "world")
        for command in commands_of(page):
            if TESTED_ELSEWHERE.search(command):
                print(f"passed over  {page.name}: {command}")
                continue
            # Each example stands alone, and several may write to one name.
            output = re.search(r" -o (\S+)", command) if command.startswith("terrane") else None
            try:
                again = output and (folder / output[1]).exists()
                run(command + (" --overwrite" if again else ""), folder, env)
                print(f"ok           {page.name}: {command}", flush=True)
            except (subprocess.CalledProcessError, OSError, ValueError) as error:
                print(f"FAILED       {page.name}: {command}\n{getattr(error, 'output', error)}")
                failures += 1
    return failures


def main():
    pages = [Path(name) for name in sys.argv[1:]] or [ROOT / "README.md",
                                                      *sorted(ROOT.glob("docs/*.md"))]
    env = environment(Path(os.environ.get("TERRANE_BUILD", ROOT / "build")).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        run("terrane island --seed 7 -o world", scratch, env)
        sys.exit(sum(run_page(page, Path(scratch, "world"), env) for page in pages) > 0)


if __name__ == "__main__":
    main()
