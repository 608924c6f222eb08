"""Worlds and recipes as each format version stored them. These files are never made again."""

import json
from pathlib import Path

import pytest
from edits import cells, rows
from folders import manifest
from osgeo import gdal, ogr

STORED = sorted(Path(__file__).parent.glob("format-*"))
each_version = pytest.mark.parametrize("stored", STORED, ids=lambda folder: folder.name)


def contents(world):
    """Cells and features, which unlike bytes do not depend on GDAL's release."""
    rasters = {file.name: gdal.Open(str(file)).ReadRaster() for file in world.glob("*.tif")}
    package = ogr.Open(str(world / "world.gpkg"))
    layers = {layer.GetName(): [feature.ExportToJson() for feature in layer]
              for layer in package if layer.GetName() != "layer_styles"}
    return rasters, layers


def test_every_format_version_has_a_stored_world(island):
    versions = range(1, manifest(island)["format_version"] + 1)
    assert [manifest(stored / "world")["format_version"] for stored in STORED] == list(versions)


@each_version
def test_it_opens_whole(terrane, stored):
    terrane("check", stored / "world")
    described = json.loads(terrane("info", stored / "world", "--json").stdout)
    assert {file["state"] for file in described["files"].values()} == {"intact"}
    _, layers = contents(stored / "world")
    assert described["layers"] == {name: len(features) for name, features in layers.items()}


@each_version
@pytest.mark.parametrize("command, name", [
    ("draw", "map.png"), ("tiles", "map.pmtiles"), ("export", "map.osm"),
    ("export", "heights.png")])
def test_outputs_are_made_from_it(terrane, stored, tmp_path, command, name):
    assert "layer" not in terrane(command, stored / "world", "-q", "-o", tmp_path / name).stderr
    assert (tmp_path / name).stat().st_size > 2000


@each_version
def test_it_is_zoomed(terrane, stored, tmp_path):
    done = terrane("zoom", stored / "world", "--size=128", "--streets=off", "-o", tmp_path / "z")
    assert "layer" not in done.stderr
    terrane("check", tmp_path / "z")
    old, new = rows(stored / "world", "towns"), rows(tmp_path / "z", "towns")
    assert max(old.values(), key=lambda town: town["population"])["name"] in [
        town["name"] for town in new.values()]


@each_version
def test_it_is_rebuilt_with_its_land_and_towns(terrane, stored, tmp_path):
    def towns(world):
        return [(fid, town["name"], town["population"], town["geom"].GetPoint_2D())
                for fid, town in rows(world, "towns").items()]

    terrane("rebuild", stored / "world", "-o", tmp_path / "world")
    terrane("check", tmp_path / "world")
    assert (cells(tmp_path / "world", "dem") == cells(stored / "world", "dem")).all()
    assert towns(tmp_path / "world") == towns(stored / "world")


@each_version
@pytest.mark.parametrize("recipe", ["recipe.json", "world/world.json"])
def test_its_recipe_gives_the_same_world_unless_the_model_has_risen(
        terrane, stored, tmp_path, recipe):
    done = terrane("run", stored / recipe, "-o", tmp_path / "world")
    if manifest(tmp_path / "world")["model_version"] == manifest(stored / "world")["model_version"]:
        old, new = contents(stored / "world"), contents(tmp_path / "world")
        changed = [name for was, now in zip(old, new) for name in was if now[name] != was[name]]
        assert not changed, "the recipe gives another world, so raise model_version"
    else:
        assert ("model version" in done.stderr) == (recipe == "world/world.json")
        old, new = (cells(folder / "world", "flowdir") != 255 for folder in (stored, tmp_path))
        assert (old & new).sum() > 0.9 * (old | new).sum()
