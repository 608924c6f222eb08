#!/usr/bin/python3
"""Makes worlds from seeded random recipes and holds each against the format's laws.

    tests/generate/pipeline/sweep.py 0 300 [CHECKER...]

runs recipes 0 to 299. The checker, given the world's folder, is `terrane check` unless named.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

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
WIDTHS_KM = [1, 3, 30, 700, 2000]
# The tops of these ranges cost time and find nothing that a smaller value does not.
CEILINGS = {"towns": 3000, "regions": 500, "polygons": 20000, "points": 40000, "subdivisions": 60,
            "population": 40000}
CHOSEN_APART = {"seed", "size", "crs", "center", "width-km", "bbox"}


def random_value(parameter, chance):
    if parameter["type"] == "choice":
        return chance.choice(parameter["choices"])
    low, high = parameter["minimum"], CEILINGS.get(parameter["name"], parameter["maximum"])
    value = chance.choice([low, high, chance.uniform(low, high)])
    return round(value) if parameter["type"] == "integer" else round(value, 3)


def random_recipe(program, number):
    """The arguments of a recipe, with many parameters at the ends of their ranges."""
    described = json.loads(subprocess.check_output([program, "describe"]))["generators"]
    generators = [one for one in described if all(p["type"] != "file" for p in one["parameters"])]
    chance = random.Random(number)
    generator = generators[number % len(generators)]
    names = {parameter["name"] for parameter in generator["parameters"]}
    arguments = [generator["name"], f"--seed={number}", f"--size={chance.choice(SIZES)}"]
    if "crs" in names:
        arguments += chance.choice(PLACES)
        if "--bbox" not in arguments[-1] and chance.random() < 0.4:
            arguments.append(f"--width-km={chance.choice(WIDTHS_KM)}")
    for parameter in generator["parameters"]:
        simple = parameter["type"] in ("integer", "real", "choice")
        likely = 0.7 if parameter["type"] == "choice" else 0.25
        if simple and parameter["name"] not in CHOSEN_APART and chance.random() < likely:
            arguments.append(f"--{parameter['name']}={random_value(parameter, chance)}")
    return with_people_that_fit(arguments)


def with_people_that_fit(arguments):
    """A population is whole, and is refused with no town, too many towns or too little land."""
    flags = dict(word[2:].split("=", 1) for word in arguments[1:])
    if "population" not in flags:
        return arguments
    arguments = [word for word in arguments if not word.startswith("--population=")]
    towns = int(flags.get("towns", 1))
    if towns == 0 or float(flags.get("width-km", 30)) < 30:
        return arguments
    return [*arguments, f"--population={max(towns, round(float(flags['population'])))}"]


def make(program, arguments, folder):
    """Runs a recipe. A window that is all sea moves to the city that its refusal names."""
    done = subprocess.run([program, *arguments, "-q", "-o", folder], capture_output=True, text=True)
    city = re.search(r"the nearest city is at --center (\S+)", done.stderr)
    if not city or f"--center={city[1]}" in arguments:
        return done
    placing = ("--crs", "--bbox", "--center")
    arguments[:] = [word for word in arguments if not word.startswith(placing)]
    arguments.append(f"--center={city[1]}")
    return make(program, arguments, folder)


def main():
    program = Path(__file__).resolve().parents[3] / "build" / "terrane"
    checker = sys.argv[3:] or [program, "check"]
    outcomes = {"lawful": 0, "refused": 0, "failed": 0}
    for number in range(int(sys.argv[1]), int(sys.argv[2])):
        arguments = random_recipe(program, number)
        with tempfile.TemporaryDirectory() as scratch:
            folder = f"{scratch}/world"
            done = make(program, arguments, folder)
            outcome = "refused" if done.returncode == 2 else "failed"
            if done.returncode == 0:
                done = subprocess.run([*checker, folder], capture_output=True, text=True)
                outcome = "failed" if done.returncode else "lawful"
        outcomes[outcome] += 1
        if outcome != "lawful":
            lines = (done.stdout + done.stderr).splitlines()
            print(f"{outcome}: terrane", *arguments)
            print("\n".join(line for line in lines if not line.startswith("ok")), flush=True)
    print(outcomes)
    sys.exit(outcomes["failed"] > 0)


if __name__ == "__main__":
    main()
