"""Targets see only downward, and no folders include each other in a circle."""

import graphlib
import json
import re
import shlex
import subprocess
from collections import defaultdict
from pathlib import PurePosixPath

import pytest

INCLUDE = re.compile(r'^#include "(?!terrane/)(.+)"', re.MULTILINE)
BELOW = {"base": set()}
for upper, *lower in ["geo base".split(), "formats geo".split(), "schema formats".split(),
                      "model schema".split(), "generate model".split(), "output schema".split(),
                      "app generate output".split()]:
    BELOW[upper] = set(lower).union(*(BELOW[name] for name in lower))


def includes_of(root):
    return {str(file.relative_to(root / "src")): INCLUDE.findall(file.read_text())
            for file in root.glob("src/**/*.[ch]pp")}


def circle_among(includes):
    """Where two paths part, one sibling leans on another. A folder's own files count as one."""
    leans_on = defaultdict(set)
    for file, headers in includes.items():
        for header in headers:
            ours, theirs = (PurePosixPath(name).parent.parts + ("*",) for name in (file, header))
            depth = next((i for i, (a, b) in enumerate(zip(ours, theirs)) if a != b), None)
            if depth is not None:
                leans_on["/".join(ours[:depth + 1])].add("/".join(theirs[:depth + 1]))
    try:
        graphlib.TopologicalSorter(leans_on).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def test_no_folders_include_each_other_in_a_circle(root):
    includes = includes_of(root)
    assert circle_among(includes) == []
    includes["model/climate/planted.cpp"] = ["model/water/flow.hpp"]
    assert {"model/climate", "model/water"} <= set(circle_among(includes))


def test_every_include_names_its_header_from_src(root):
    includes = includes_of(root)
    assert {header for headers in includes.values() for header in headers} <= set(includes)


@pytest.mark.parametrize("target", BELOW)
def test_the_build_finds_the_headers_below_a_target_and_no_others(root, build, target):
    commands = json.loads((build / "compile_commands.json").read_text())
    command = next(one["command"] for one in commands if f"terrane_{target}.dir" in one["command"])
    compiler, *words = shlex.split(command)
    headers = {name: next(root.glob(f"src/{name}/**/*.hpp")).relative_to(root / "src")
               for name in BELOW}
    probe = "".join(f'#if __has_include("{header}")\n{name}\n#endif\n'
                    for name, header in headers.items())
    found = subprocess.run(
        [compiler, *(word for word in words if word.startswith("-I")), "-E", "-P", "-xc++", "-"],
        input=probe, capture_output=True, text=True, check=True, cwd=build)
    assert set(found.stdout.split()) == BELOW[target] | {target}
