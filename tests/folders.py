"""Reads world folders for comparison."""

import hashlib
import json


def manifest(folder):
    return json.loads((folder / "world.json").read_text())


def fingerprint(folder):
    """Every file under the folder, with a hash of its bytes."""
    return {
        str(file.relative_to(folder)): hashlib.sha256(file.read_bytes()).hexdigest()
        for file in folder.rglob("*")
        if file.is_file()
    }
