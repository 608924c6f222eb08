"""The Python package, as pip and the Debian package install it, away from the checkout."""

import os
import re
import shutil
import subprocess
import sys

import pyproj.datadir
import pytest

from terrane import (
    Error, ProgramNotFound, UsageError, World, cases, endless, import_, island, landscape, planet,
    rebuild, zoom)

SMALL = {"seed": 7, "size": 48, "towns": 6}


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(autouse=True)
def environment(monkeypatch, program, cache, tmp_path):
    monkeypatch.setenv("TERRANE_PROGRAM", str(program))
    monkeypatch.setenv("TERRANE_CACHE", str(cache))
    # Debian 13's pyproj looks for its data under the virtual environment's prefix.
    monkeypatch.setenv("PROJ_DATA", pyproj.datadir.get_data_dir())
    for name in ("PYTHONPATH", "PYTEST_XDIST_WORKER"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def logged_runs(program, monkeypatch, tmp_path):
    """Puts a program on the PATH that notes its commands, and returns the reader of the notes."""
    script = tmp_path / "bin/terrane"
    script.parent.mkdir()
    script.write_text(f'#!/bin/sh\necho "$1" >> "$0.log"\nexec "{program}" "$@"\n')
    script.chmod(0o755)
    monkeypatch.delenv("TERRANE_PROGRAM")
    monkeypatch.setenv("PATH", f"{script.parent}:{os.environ['PATH']}")
    return lambda: script.with_suffix(".log").read_text().split().count("run")


def test_rasters_and_layers_agree_with_each_other():
    world = island(**SMALL, center=(7, 45), width_km=80, co={"PREDICTOR": "NO"}, regions=None)
    assert world.parameters["center"] == [7, 45] and world.parameters["co"] == "PREDICTOR=NO"
    heights, towns = world.raster("dem"), world.layer("towns")
    assert heights.shape == (48, 48) and len(towns) == 6 and towns.crs.to_epsg() == 32632
    left, width, _, top, _, height = world.geotransform
    under = heights[((towns.geometry.y - top) // height).astype(int),
                    ((towns.geometry.x - left) // width).astype(int)]
    assert under == pytest.approx(towns.elevation_m.to_numpy(), abs=0.1)
    regions = world.layer("regions")
    assert all(regions.geometry[town.region_id].contains(town.geometry)
               for town in towns.itertuples())
    assert 5 < world.raster("temperature").max() < 25
    assert (world.raster("flowdir", masked=True).mask == (world.raster("biome") <= 3)).all()
    assert world.layer("rivers").next_id.dtype == "Int64"
    assert all(len(world.layer(name).columns) for name in world.layer_names)


def test_every_generator_has_its_function():
    made = [landscape(**SMALL), planet(**SMALL),
            import_(island(**SMALL).raster_path("dem"), seed=1),
            endless(**SMALL, center=(-14.6, 39.1), width_km=2000)]
    made += [zoom(made[0], size=48), rebuild(made[0].path)]
    assert made[4].parameters["seed"] == made[0].parameters["seed"]
    assert [world.manifest["generator"] for world in made] == [
        "landscape", "planet", "import", "endless", "zoom", "rebuild"]
    assert made[1].raster("wind").shape == (2, 24, 48)


def test_a_world_is_made_again_only_if_it_or_its_input_has_changed(logged_runs, tmp_path):
    world = island(seed="cached", size=32)
    assert island(size=32, seed="cached").path == world.path and logged_runs() == 1
    mine = world.copy(tmp_path / "mine")
    world.geopackage.write_text("spoilt")
    assert island(seed="cached", size=32).geopackage.read_bytes() == mine.geopackage.read_bytes()
    assert logged_runs() == 2
    first = import_("mine/dem.tif", seed=1)
    assert import_(mine.raster_path("dem"), seed=1).path == first.path
    shutil.copy(island(**SMALL).raster_path("dem"), mine.raster_path("dem"))
    assert import_("mine/dem.tif", seed=1).manifest["files"] != first.manifest["files"]
    assert island(size=32).parameters["seed"] != island(size=32).parameters["seed"]


def test_errors_say_what_is_wrong(monkeypatch, tmp_path):
    with pytest.raises(UsageError, match="--size: '3' is out of range"):
        island(size=3)
    with pytest.raises(UsageError, match="'sise'.*size"):
        island(sise=64)
    with pytest.raises(Error, match="no layer 'town'; it has .*towns"):
        island(**SMALL).layer("town")
    with pytest.raises(Error, match="holds no world"):
        World(tmp_path)
    for name in ("nowhere", "true"):
        monkeypatch.setenv("TERRANE_PROGRAM", name)
        with pytest.raises(ProgramNotFound, match=f"{name}.*Install Terrane.*TERRANE_PROGRAM"):
            island(**SMALL)


def test_a_case_checks_an_answer_within_its_tolerance():
    case, = cases("holes")
    assert all(file.exists() for file in case.files)
    case.check("planar_areas", (51 + 1e-10,))
    case.check("ids_at_points", [1, None, None])
    for answer, wrong in [("planar_areas", [51.001]), ("planar_areas", [float("nan")]),
                          ("planar_areas", 51), ("ids_at_points", [1, 1, None])]:
        with pytest.raises(AssertionError, match=case.purpose):
            case.check(answer, wrong)


@pytest.fixture(scope="module")
def source(root, tmp_path_factory):
    """A repository of the files that pip needs, as they are now."""
    folder = tmp_path_factory.mktemp("source")
    shutil.copytree(root / "src/python", folder / "src/python")
    shutil.copytree(root / "docs", folder / "docs", ignore=shutil.ignore_patterns("images"))
    for name in ("pyproject.toml", "setup.cfg", "LICENSE", "CMakeLists.txt"):
        shutil.copy(root / name, folder)
    for command in ("init", "add .", "-c user.name=test -c user.email=a@localhost commit -m all"):
        run("git", *command.split(), cwd=folder)
    return folder


def python_with(requirement, folder):
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder / "venv")
    python = folder / "venv/bin/python"
    run(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
        requirement)
    return python


def examples(root):
    page = (root / "docs/python.md").read_text(encoding="utf-8")
    return re.findall(r"```python\n(.*?)```", page, re.DOTALL)


def test_the_wheel_installs_and_runs_the_examples_of_the_docs(source, root, terrane, tmp_path):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source)
    version = terrane("--version").stdout.split()[1]
    python = python_with(tmp_path / f"terrane-{version}-py3-none-any.whl", tmp_path)
    assert list(tmp_path.glob("venv/**/terrane/py.typed"))
    five_lines, over_cases, script = examples(root)
    assert len(five_lines.splitlines()) == 5
    (tmp_path / "test_towns.py").write_text(five_lines)
    (tmp_path / "test_cases.py").write_text(over_cases)
    report = run(python, "-m", "pytest", "--strict-markers", "test_towns.py", "test_cases.py")
    assert f" {1 + len(cases('placement'))} passed" in report
    assert "region" in run(python, "-c", script)


def test_from_git_the_plugin_makes_one_world_for_all_workers(source, logged_runs, tmp_path):
    python = python_with(f"git+{source.as_uri()}", tmp_path)
    (tmp_path / "test_many.py").write_text("""
import pytest

@pytest.mark.terrane_world("landscape", seed="shared")
@pytest.mark.parametrize("terrane_world", [{"size": 64}] * 4, indirect=True)
def test_recipe(terrane_world):
    assert terrane_world.manifest["generator"] == "landscape"
    assert [terrane_world.parameters[key] for key in ("seed", "size")] == ["shared", 64]
""")
    assert " 4 passed" in run(python, "-m", "pytest", "-n", 2, "test_many.py")
    assert logged_runs() == 1
