#!/usr/bin/python3
"""Makes worlds from seeded random recipes and holds each against the format's laws.

    tests/generate/pipeline/sweep.py 0 1000 [CHECKER...]

runs recipes 0 to 999 through `terrane check`, and every tenth through the checker too, which is
given the world's folder. With TERRANE_KEEP set to a folder, what fails is kept there.
"""

import functools
import json
import math
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from pyproj.database import query_crs_info
from scipy import ndimage

sys.path.append(str(Path(__file__).resolve().parents[2]))
import edits  # noqa: E402
from folders import manifest  # noqa: E402

gdal.UseExceptions()

PLACES = [
    [],
    ["--crs=EPSG:4326"],
    ["--crs=EPSG:3857", "--center=10,60"],
    ["--crs=EPSG:2263", "--center=-74,40.7"],
    ["--crs=EPSG:31467", "--center=9,50"],
    ["--crs=EPSG:3031", "--center=0,-90"],
    ["--crs=EPSG:3035", "--center=25,60"],
    ["--crs=EPSG:8857", "--center=100,40"],
    ["--center=40,88"],
    ["--center=179.9,-17"],
    ["--center=10,23"],
    ["--bbox=-10,60,25,72"],
    ["--bbox=170,-20,-175,-10"],
    ["--bbox=0,70,60,90"],
]
SIZES = [32, 33, 48, 64, 100, 128, 200, 257, 333, "300,80", "40,220"]
LARGE_SIZES = [513, 700, 1025]
WIDTHS_KM = [1, 3, 8, 30, 700, 2000]
# The tops of these ranges take minutes, so they are drawn only now and then.
CEILINGS = {"towns": 3000, "regions": 500, "polygons": 20000, "points": 40000, "subdivisions": 60,
            "population": 40000}
CHOSEN_APART = {"seed", "size", "crs", "center", "width-km", "bbox", "streets"}
ROOTS = ["island", "landscape", "planet", "endless", "import"]
GENERATORS = [*ROOTS, "zoom", "rebuild"]


class Unmade(Exception):
    """A command failed, or refused its recipe."""

    def __init__(self, done):
        super().__init__(done.stderr)
        self.is_refusal = done.returncode == 2


@functools.cache
def tables(program):
    described = json.loads(subprocess.check_output([program, "describe"]))["generators"]
    return {one["name"]: one["parameters"] for one in described}


@functools.cache
def crs_codes():
    return sorted(f"{one.auth_name}:{one.code}" for one in query_crs_info(
        pj_types=["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS"]))


class Recipe:
    """The commands of one numbered recipe, with many parameters at the ends of their ranges."""

    def __init__(self, program, number, scratch, crs=None):
        """`crs` stands in for one drawn from PROJ's database, which differs between releases."""
        self.crs = crs
        self.program, self.number, self.scratch = program, number, Path(scratch)
        self.chance = random.Random(number)
        self.steps = []

    def make(self):
        """Returns the folder of the last world."""
        generator = GENERATORS[self.number % len(GENERATORS)]
        if generator in ROOTS:
            return self.root(generator)
        world = self.root(self.chance.choice(ROOTS))
        for _ in range(self.chance.choice([1, 1, 2]) - (generator == "rebuild")):
            if float(manifest(world)["parameters"].get("width-km", 200)) > 0.5:
                world = self.zoom(world)
        return self.rebuild(world) if generator == "rebuild" else world

    def run(self, arguments):
        folder = self.scratch / f"world{len(self.steps)}"
        self.steps.append(f"terrane {' '.join(map(str, arguments))} -o {folder.name}")
        done = subprocess.run([self.program, *map(str, arguments), "-q", "-o", folder.name],
                              capture_output=True, text=True, cwd=self.scratch)
        # A window that is all sea moves to the city that its refusal names.
        city = re.search(r"the nearest city is at --center (\S+)", done.stderr)
        if city and f"--center={city[1]}" not in arguments:
            kept = [word for word in arguments if not word.startswith(("--crs", "--bbox", "--cen"))]
            return self.run([*kept, f"--center={city[1]}"])
        if done.returncode != 0:
            raise Unmade(done)
        return folder

    def size(self):
        return f"--size={self.chance.choice(LARGE_SIZES if self.chance.random() < .04 else SIZES)}"

    def value(self, parameter):
        if parameter["type"] == "choice":
            return self.chance.choice(parameter["choices"])
        name, low, high = parameter["name"], parameter["minimum"], parameter["maximum"]
        if name == "population" or self.chance.random() > 0.01:
            high = CEILINGS.get(name, high)
        value = self.chance.choice([low, high, self.chance.uniform(low, high)])
        return round(value) if parameter["type"] == "integer" else round(value, 3)

    def dials(self, generator, shared_only=False):
        shared = {parameter["name"] for parameter in tables(self.program)["endless"]}
        return {parameter["name"]: self.value(parameter)
                for parameter in tables(self.program)[generator]
                if parameter["name"] not in CHOSEN_APART
                and (parameter["name"] in shared or not shared_only)
                and (parameter["type"] == "choice" or "minimum" in parameter)
                and parameter["type"] in ("integer", "real", "choice")
                and self.chance.random() < (0.7 if parameter["type"] == "choice" else 0.25)}

    def place(self):
        if self.chance.random() < 0.25:
            # choice() would use up more or fewer random bits, with the size of PROJ's database.
            drawn = crs_codes()[len(crs_codes()) * self.chance.randrange(10_000) // 10_000]
            return [f"--crs={self.crs or drawn}"]
        return list(self.chance.choice(PLACES))

    def heightmap(self):
        noise = np.random.default_rng(self.number).normal(size=(2, 96, 96))
        shape = 12 * ndimage.gaussian_filter(noise[0], 7) + ndimage.gaussian_filter(noise[1], 1) / 4
        shape -= np.quantile(shape, self.chance.choice([0, 0.3, 0.7]))
        metres = shape / shape.max() * self.chance.choice([30, 600, 4000])
        metres.astype("<f4").tofile(self.scratch / "heights.r32")
        return "heights.r32"

    def root(self, generator):
        flags = self.dials(generator, shared_only=generator == "import")
        place = self.place() if generator != "planet" else ["--bbox"]
        if not place or "--bbox" not in place[-1]:
            flags["width-km"] = self.chance.choice([200, *WIDTHS_KM])
        is_small = flags.get("width-km", 200) < 30
        # A population is whole, and is refused with no town, too many towns or too little land.
        if flags.pop("population", None) and flags.get("towns", 1) > 0 and not is_small:
            flags["population"] = max(flags.get("towns", 1), self.chance.randrange(40000))
        has_few = flags.get("towns", 0) < 60 and ("population" in flags or is_small)
        flags["streets"] = self.chance.choice(["auto", "on", "off"]) if has_few else "off"
        if generator == "endless" and flags["streets"] == "on":
            flags["streets"] = "auto"
        return self.run([generator, *([self.heightmap()] if generator == "import" else []),
                         f"--seed={self.number}", self.size(),
                         *(place if generator != "planet" else []),
                         *(f"--{name}={value}" for name, value in flags.items())])

    def somewhere(self, world):
        """A place on dry land, in the world's CRS, and its row and column."""
        row, column = self.chance.choice(np.argwhere(edits.cells(world, "biome") > 6))
        return edits.place_of(world, column + self.chance.random(), row + self.chance.random()), (
            row, column)

    def zoom(self, world):
        towns = list(edits.rows(world, "towns").values())
        place = self.somewhere(world)[0]
        if towns and self.chance.random() < 0.5:
            place = self.chance.choice(towns[:10])["geom"].GetPoint_2D()
        land_km2 = sum(land["area_km2"] for land in edits.rows(world, "land").values())
        width_km = min(3000, math.sqrt(land_km2) * 2 ** self.chance.uniform(-6, -1.5))
        arguments = ["zoom", world.name, self.size(), edits.center_flag(world, *place),
                     f"--width-km={max(0.2, width_km):.3g}",
                     *(f"--{name}={value}" for name, value in self.dials("zoom").items())]
        if self.chance.random() < 0.25:
            arguments.append(f"--crs={self.chance.choice(['EPSG:4326', 'EPSG:3857', 'EPSG:6933'])}")
        # A city's streets take longer than all the rest.
        return self.run([*arguments, *(["--streets=off"] if 3 < width_km < 51 and any(
            town["population"] > 30000 for town in towns) else [])])

    def edit(self, world, kind):
        towns, inland = edits.rows(world, "towns"), edits.inland_cells(world)
        (x, y), (row, column) = self.somewhere(world)
        grid = manifest(world)["grid"]
        side = min(grid["width"], grid["height"])
        if kind == "paint":
            relief = max(20, edits.cells(world, "dem").max())
            edits.raise_disc(world, row, column, side * self.chance.uniform(0.03, 0.15),
                             relief * self.chance.uniform(-0.5, 0.5))
        elif kind == "region":
            fid, region = self.chance.choice(list(edits.rows(world, "regions").items()))
            more = edits.point(x, y).Buffer(side * grid["cell_height"] / 6)
            edits.change(world, "regions", fid, ogr.ForceToMultiPolygon(region["geom"].Union(more)))
        elif kind == "delete" and towns:
            edits.delete(world, "towns", self.chance.choice(list(towns)))
        elif kind == "rename" and towns:
            edits.change(world, "towns", self.chance.choice(list(towns)), name="St. Anne's <&>")
        elif len(inland) > 0:
            row, column = self.chance.choice(inland)
            spot = edits.point(*edits.place_of(world, column + self.chance.random(),
                                               row + self.chance.random()))
            if kind == "move" and towns:
                edits.change(world, "towns", self.chance.choice(list(towns)), spot)
            else:
                edits.add(world, "towns", spot, population=self.chance.choice([None, 40, 900]))

    def rebuild(self, world):
        kinds = ["add", "move", "delete", "rename", "region", "paint"]
        chosen = [kind for kind in kinds if self.chance.random() < 0.4]
        for kind in chosen:
            self.edit(world, kind)
        self.steps.append(f"# edited: {', '.join(chosen)}")
        return self.run(["rebuild", world.name])


def outcome_of(recipe, checkers):
    """`lawful`, `refused` or `failed`, and the words that go with it."""
    try:
        world = recipe.make()
    except Unmade as unmade:
        return "refused" if unmade.is_refusal else "failed", str(unmade)
    for checker in checkers:
        done = subprocess.run([*checker, world], capture_output=True, text=True)
        if done.returncode != 0:
            lines = (done.stdout + done.stderr).splitlines()
            return "failed", "\n".join(line for line in lines if not line.startswith("ok"))
    return "lawful", ""


def main():
    build = os.environ.get("TERRANE_BUILD", Path(__file__).resolve().parents[3] / "build")
    program = Path(build).resolve() / "terrane"
    outcomes = Counter()
    for number in range(int(sys.argv[1]), int(sys.argv[2])):
        with tempfile.TemporaryDirectory() as scratch:
            recipe = Recipe(program, number, scratch)
            others = [sys.argv[3:]] if sys.argv[3:] and number % 10 == 0 else []
            outcome, words = outcome_of(recipe, [[program, "check"], *others])
            if outcome == "failed" and "TERRANE_KEEP" in os.environ:
                shutil.copytree(scratch, Path(os.environ["TERRANE_KEEP"], str(number)),
                                dirs_exist_ok=True)
        outcomes[outcome] += 1
        if outcome != "lawful":
            print(f"{outcome}: {number}", *recipe.steps, words.strip(), sep="\n  ", flush=True)
    print(dict(outcomes))
    sys.exit(outcomes["failed"] > 0)


if __name__ == "__main__":
    main()
