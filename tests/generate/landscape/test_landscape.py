"""`terrane landscape`: its forms, and steps of one's own."""

import json

import numpy as np
import pytest
from folders import fingerprint, manifest
from osgeo import gdal
from scipy import ndimage


def land_of(folder):
    return gdal.Open(str(folder / "flowdir.tif")).ReadAsArray() != 255


@pytest.mark.parametrize("form, least_land, most_land, meets_edge", [
    ("coast", 0.4, 0.8, True),
    ("island", 0.2, 0.45, False),
    ("mountains", 0.75, 0.97, True),
    ("bay", 0.55, 0.85, True),
    ("inland", 1, 1, True),
])
def test_each_form_has_its_shape(terrane, make_world, form, least_land, most_land, meets_edge):
    folder = make_world("landscape", "--form", form, "--seed", 3, "--size", 128, "--towns", 12)
    land = land_of(folder)
    assert least_land <= land.mean() <= most_land
    assert (land & ~ndimage.binary_erosion(np.ones_like(land))).any() == meets_edge
    terrane("check", folder)


def test_a_recipe_gives_its_own_steps_and_its_world_repeats(terrane, tmp_path):
    steps = [{"op": "slope", "direction": 90}, {"op": "blobs", "height": [0.1, 0.2]}, "Normalize",
             "erode", {"op": "sea_level", "quantile": 0.3}, "clean-coast"]
    parameters = {"seed": 1, "size": 96, "points": 2000, "towns": 5, "steps": steps}
    recipe = tmp_path / "recipe.json"
    recipe.write_text(json.dumps({"generator": "landscape", "parameters": parameters}))
    terrane("run", recipe, "-o", tmp_path / "one")
    land = land_of(tmp_path / "one")
    assert not land[:, 0].any() and land[:, -20:].all() and 0.62 < land.mean() < 0.8
    assert manifest(tmp_path / "one")["parameters"]["steps"] == steps
    terrane("run", tmp_path / "one", "--threads", 1, "-o", tmp_path / "two")
    assert fingerprint(tmp_path / "one") == fingerprint(tmp_path / "two")


@pytest.mark.parametrize("steps, words", [
    ('["cone", "blob"]', "step 2: there is no operation 'blob'; did you mean 'blobs'?"),
    ('[{"op": "relax", "round": 2}]', "did you mean 'rounds'?"),
    ('[{"op": "sea-level", "quantile": 40}]', "quantile: '40' is out of range"),
    ('[{"rounds": 2}]', "names no operation"),
    ('{"op": "cone"}', "is not a list"),
    ('["round", "erode"]', "leave the land flat"),
])
def test_a_bad_step_is_named(terrane, tmp_path, steps, words):
    flags = ("--steps", steps, "--points", 500, "--size", 32, "-o", tmp_path / "world")
    assert words in terrane("landscape", *flags, status=2).stderr
