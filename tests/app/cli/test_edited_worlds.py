"""A world that was edited, or has lost a file, gets a right result or a clear message."""

import json
import shutil
import subprocess

import pytest
from folders import manifest
from osgeo import gdal, ogr

READERS = {
    "draw": ("draw", "-o", "map.png", "--width", "300"),
    "tiles": ("tiles", "-o", "map.pmtiles", "--zoom", "7-7"),
    "export": ("export", "-o", "map.osm.pbf"),
}


def edit(folder, *statements):
    dataset = ogr.Open(str(folder / "world.gpkg"), update=1)
    for statement in statements:
        dataset.ExecuteSQL(statement)


@pytest.fixture
def world(make_world, tmp_path):
    return shutil.copytree(make_world("island", "--seed", 7, "--size", 128), tmp_path / "world")


@pytest.fixture
def reworked(world):
    """What an hour in QGIS leaves: gaps in ids, dangling ids, NULLs, new fields and layers."""
    edit(
        world,
        *(
            f"DELETE FROM {layer} WHERE fid % 3 = 1"
            for layer in ("towns", "rivers", "roads", "junctions", "regions", "lakes")
        ),
        "UPDATE towns SET name = NULL, kind = NULL, population = NULL, size = NULL WHERE fid = 2",
        "UPDATE towns SET name = 'Saint <Ève> & \"Co\"', fid = 5000000 WHERE fid = 3",
        "UPDATE towns SET geom = NULL WHERE fid = 5",
        "UPDATE roads SET class = 'track', source = NULL WHERE fid = 2",
        "UPDATE rivers SET next_id = fid, discharge_m3s = NULL WHERE fid = 2",
        "ALTER TABLE towns ADD COLUMN visited TEXT",
        "CREATE TABLE notes (id INTEGER PRIMARY KEY, note TEXT)",
    )
    return world


@pytest.mark.parametrize("reader", READERS)
def test_an_edited_world_is_still_read(terrane, reworked, reader):
    terrane(*READERS[reader], reworked, cwd=reworked.parent)
    assert (reworked.parent / READERS[reader][2]).stat().st_size > 1000


def test_info_counts_what_is_there_now_and_says_what_changed(terrane, reworked):
    towns = manifest(reworked)["parameters"]["towns"]
    done = terrane("info", reworked, "--json")
    facts = json.loads(done.stdout)
    assert facts["layers"]["towns"] == towns - (towns + 2) // 3
    assert facts["files"]["world.gpkg"]["state"] == "changed" and "world.gpkg" in done.stderr


def test_info_measures_an_edited_raster_afresh(terrane, world):
    dem = gdal.OpenEx(
        str(world / "dem.tif"), gdal.OF_UPDATE, open_options=["IGNORE_COG_LAYOUT_BREAK=YES"]
    )
    dem.GetRasterBand(1).Fill(42)
    del dem
    assert json.loads(terrane("info", world, "--json").stdout)["rasters"]["dem"]["maximum"] == 42


@pytest.mark.parametrize("command", [("info",), *READERS.values()], ids=lambda words: words[0])
@pytest.mark.parametrize("harm", ["lost", "cut short"])
def test_a_lost_or_damaged_file_is_named(terrane, world, command, harm):
    package = world / "world.gpkg"
    if harm == "lost":
        package.unlink()
    else:
        package.write_bytes(package.read_bytes()[:50_000])
    assert "world.gpkg" in terrane(*command, world, status=1, cwd=world.parent).stderr
    assert list(world.parent.iterdir()) == [world]


def test_a_file_that_is_not_needed_may_be_lost(terrane, world):
    (world / "runoff.tif").unlink()
    for reader in READERS.values():
        terrane(*reader, world, cwd=world.parent)


def test_the_advice_for_a_lost_file_mends_the_world(terrane, program, world):
    (world / "dem.tif").unlink()
    advice = terrane("info", world, status=1).stderr.split("with: ")[1]
    subprocess.run(advice, shell=True, check=True, env={"PATH": str(program.parent)})
    terrane("info", world)


def test_a_lost_field_or_a_resized_raster_is_named(terrane, world):
    edit(world, "ALTER TABLE towns DROP COLUMN population")
    assert (
        "lost its field 'population'"
        in terrane(*READERS["export"], world, status=1, cwd=world.parent).stderr
    )
    gdal.Translate(str(world / "small.tif"), str(world / "dem.tif"), width=50)
    (world / "small.tif").rename(world / "dem.tif")
    assert (
        "no longer on the world's grid"
        in terrane("export", world, "-o", world / "heights.r16", status=1).stderr
    )


@pytest.mark.parametrize(
    "text, status, complaint",
    [
        (None, 2, "holds no world.json"),
        ('{"format_version": 1, "gen', 1, "not valid JSON"),
        ('{"generator": "island"}', 1, "if it is a recipe"),
        ('{"format_version": 99}', 1, "install a later Terrane"),
    ],
)
def test_a_folder_without_a_usable_manifest_says_why(terrane, tmp_path, text, status, complaint):
    if text:
        (tmp_path / "world.json").write_text(text)
    assert complaint in terrane("info", tmp_path, status=status).stderr
