"""The same recipe gives the same bytes, however it is run or saved."""

import json
import os
import subprocess

import pytest
from folders import fingerprint, manifest
from osgeo import gdal, osr

SMALL = ("island", "--seed", 7, "--size", 64, "--width-km", 80.5)


@pytest.mark.parametrize("threads", [1, 2, 8])
def test_world_json_gives_its_world_again_on_any_threads(terrane, make_world, tmp_path, threads):
    world = make_world("island", "--seed", "größe <&>", "--size", "600,200")
    terrane("run", world / "world.json", "--threads", threads, "-o", tmp_path / "again")
    assert fingerprint(tmp_path / "again") == fingerprint(world)


def test_world_json_holds_every_hash_and_nothing_of_the_machine(island):
    files = fingerprint(island)
    del files["world.json"]
    assert manifest(island)["files"] == files
    assert str(island.parent) not in (island / "world.json").read_text()
    assert "threads" not in manifest(island)["parameters"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_recipe_as_people_save_it_gives_the_same_world(terrane, make_world, tmp_path, encoding):
    recipe = tmp_path / "mon île.json"
    recipe.write_bytes(
        '{ // À moi\r\n"Generator": "Island",\r\n'
        '"PARAMETERS": {"Seed": "7", "size": "64", /* km */ "width_km": 80.50,},\r\n}'.encode(
            encoding
        )
    )
    terrane("run", recipe, "-o", tmp_path / "l'été à 2")
    assert fingerprint(tmp_path / "l'été à 2") == fingerprint(make_world(*SMALL))


def test_a_decimal_comma_locale_changes_nothing(terrane, make_world, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    german = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "de_DE", "TZ": "Asia/Tokyo"}
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    terrane(*SMALL, "-o", tmp_path / "world", env=german)
    assert fingerprint(tmp_path / "world") == fingerprint(make_world(*SMALL))


def test_flags_win_over_the_recipe_and_over_keys_that_conflict(terrane, make_world, tmp_path):
    terrane(
        "run",
        make_world(*SMALL),
        "--size",
        40,
        "--crs",
        4326,
        "--bbox",
        "1,2,2,3",
        "-o",
        tmp_path / "world",
    )
    parameters = manifest(tmp_path / "world")["parameters"]
    assert (parameters["seed"], parameters["size"], parameters["bbox"]) == (7, 40, [1, 2, 2, 3])
    assert "center" not in parameters and "width-km" not in parameters


def test_a_recipe_of_another_model_says_so(terrane, tmp_path):
    recipe = {"generator": "island", "parameters": {"size": 32}, "model_version": 999}
    (tmp_path / "old.json").write_text(json.dumps(recipe))
    assert "999" in terrane("run", tmp_path / "old.json", "-o", tmp_path / "world").stderr


def test_a_prj_file_beside_the_recipe_is_not_needed_again(terrane, tmp_path):
    crs = osr.SpatialReference()
    crs.ImportFromProj4("+proj=laea +lat_0=43 +lon_0=-33 +datum=WGS84")
    (tmp_path / "own.prj").write_text(crs.ExportToWkt(["FORMAT=WKT1_ESRI"]), encoding="utf-16")
    recipe = {"generator": "island", "parameters": {"size": 32, "crs": "own.prj"}}
    (tmp_path / "recipe.json").write_text(json.dumps(recipe))
    terrane("run", tmp_path / "recipe.json", "-o", tmp_path / "first")
    (tmp_path / "own.prj").unlink()
    terrane("run", tmp_path / "first", "-o", tmp_path / "second")
    assert fingerprint(tmp_path / "second") == fingerprint(tmp_path / "first")


def test_creation_options_reach_the_rasters_and_the_recipe(terrane, make_world):
    world = make_world(
        "island", "--seed", 7, "--size", 300, "--co", "compress=ZSTD", "--co", "BLOCKSIZE=128"
    )
    dem = gdal.Open(str(world / "dem.tif"))
    assert dem.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == "ZSTD"
    assert dem.GetRasterBand(1).GetBlockSize() == [128, 128]
    assert dem.GetRasterBand(1).GetOverviewCount() == 2
    assert manifest(world)["parameters"]["co"] == "BLOCKSIZE=128,COMPRESS=ZSTD"


def test_every_sample_recipe_makes_a_lawful_world(terrane, root, tmp_path):
    recipes = sorted((root / "samples/recipes").glob("*.json"))
    assert recipes
    for recipe in recipes:
        terrane("run", recipe, "--size", 64, "-o", tmp_path / recipe.stem)
        terrane("check", tmp_path / recipe.stem)
