"""The zip that the build makes, installed in a real QGIS."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    return tmp_path_factory.mktemp("qgis")


@pytest.fixture(scope="module")
def report(build, program, work):
    zipfile.ZipFile(build / "terrane-qgis.zip").extractall(work / "plugins")
    done = subprocess.run(
        [sys.executable, Path(__file__).with_name("plugin_session.py"), work / "plugins", work],
        capture_output=True, text=True, timeout=300,
        env={**os.environ, "QT_QPA_PLATFORM": "offscreen", "HOME": str(work), "TMPDIR": str(work),
             "TERRANE_PROGRAM": str(program), "GDAL_DRIVER_PATH": str(build)})
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return json.loads(done.stdout)


def test_each_generator_has_a_form_with_a_field_for_each_parameter(report, terrane):
    generators = json.loads(terrane("describe").stdout)["generators"]
    assert {name: list(form)[:-3] for name, form in report["forms"].items()} == {
        generator["name"]: [row["name"].upper().replace("-", "_")
                            for row in generator["parameters"]]
        for generator in generators}
    assert [report["forms"]["island"][name] for name in ("SHAPE", "TOWNS", "CRS", "BBOX")] == [
        "enum", "number", "crs", "extent"]


def test_the_forms_values_reach_the_world(report):
    results = report["island"]["results"]
    parameters = json.loads(Path(results["OUTPUT"], "world.json").read_text())["parameters"]
    assert [parameters[key] for key in ("shape", "towns", "erosion", "crs")] == [
        "blob", 12, 0.5, "EPSG:32625"]
    assert parameters["bbox"] == pytest.approx([458900, 4705300, 541100, 4816500], abs=200)
    assert results["USED_SEED"] == "7"


def test_import_takes_a_layer_of_the_project(report):
    assert [report["imported"][key] for key in ("input", "layer", "as")] == [
        report["island"]["results"]["GEOPACKAGE"], "land", "coastline"]


def test_progress_rises_to_the_end(report):
    progress = report["island"]["progress"]
    assert progress == sorted(progress) and len(progress) > 5 and progress[-1] > 90


def test_the_world_is_loaded_in_its_own_styles(report):
    island = report["island"]
    assert island["loaded"] == island["own"] and all(layer[2] for layer in island["loaded"])
    assert any(layer[4] for layer in island["loaded"]) and island["colours"] > 200


def test_cancelling_stops_the_program_and_leaves_nothing(report, work):
    assert report["cancelled"] is not None
    assert not list(work.glob("cancelled/*"))


def test_the_programs_own_message_reaches_the_user(report):
    assert "size" in report["bad_size"] and "32" in report["bad_size"]
    assert "already exists" in report["existing"]


def test_the_dialog_starts_from_the_canvas(report):
    canvas = report["canvas"]
    assert (canvas["crs"], canvas["added"]) == ("EPSG:3857", 0)
    assert canvas["width_share"] == pytest.approx(1, abs=0.02) and canvas["offset"] < 1500


def test_zoom_starts_from_the_world_and_extent_that_the_canvas_shows(report):
    zoom = report["canvas"]["zoom"]
    assert zoom["parent"] == report["island"]["results"]["OUTPUT"]
    assert (zoom["crs"], zoom["towns"]) == ("EPSG:32625", 12)
    assert zoom["width_share"] == pytest.approx(1, abs=0.02) and zoom["offset"] < 300


def test_a_missing_program_is_explained(report):
    assert report["lost"]["algorithms"] == 0 and "Install Terrane" in report["lost"]["warning"]


def test_qgis_opens_the_gdal_drivers_names(report):
    driver = report["driver"]
    assert (driver["width"], driver["towns"], driver["crs"]) == (64, 9, ["EPSG:32625"] * 2)
    assert driver["colours"] > 50
