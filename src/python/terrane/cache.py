"""Folders that the program makes once, for every process that asks for them."""

import hashlib
import json
import os
import shutil
from pathlib import Path
from typing import Callable, Iterable

from .program import Program


def cache_folder() -> Path:
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "terrane")
    return Path(os.environ.get("TERRANE_CACHE") or usual).absolute()


def digest(files: Iterable[Path]) -> str:
    total = hashlib.sha256()
    for file in files:
        with file.open("rb") as stream:
            while block := stream.read(1 << 20):
                total.update(block)
    return total.hexdigest()


def is_intact(folder: Path, receipt: Path) -> bool:
    try:
        made = json.loads(receipt.read_text(encoding="utf-8"))
        return bool(digest(folder / name for name in made["files"]) == made["digest"])
    except (OSError, ValueError):
        return False


def cached(program: Program, name: str, request: object, make: Callable[[Path], None]) -> Path:
    """The folder for a request, which `make` fills if it is missing or has been changed."""
    import fcntl  # Not every system that loads the QGIS plugin has it.

    described = program.describe()
    identity = json.dumps([described["version"], request], sort_keys=True)
    key = f"{name}-{hashlib.sha256(identity.encode()).hexdigest()[:20]}"
    parent = cache_folder() / f"model-{described['model_version']}"
    parent.mkdir(parents=True, exist_ok=True)
    folder, receipt = parent / key, parent / f"{key}.json"
    with open(parent / f"{key}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not is_intact(folder, receipt):
            if folder.exists():
                shutil.rmtree(folder)
            make(folder)
            files = sorted(file for file in folder.rglob("*") if file.is_file())
            made = {"files": [str(file.relative_to(folder)) for file in files],
                    "digest": digest(files)}
            receipt.write_text(json.dumps(made), encoding="utf-8")
    return folder
