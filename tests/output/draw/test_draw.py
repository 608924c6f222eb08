"""`terrane draw`, judged by other people's readers."""

import subprocess
import xml.etree.ElementTree as ElementTree

import numpy
import pyproj
import pytest
from osgeo import gdal, ogr
from PIL import Image

# The sheet's margins, in pixels, up to a width of 1600.
SIDE, FOOTER = 26, 56


@pytest.fixture
def draw(terrane, tmp_path):
    def run(world, name, *flags):
        terrane("draw", world, "-o", tmp_path / name, "--overwrite", *flags)
        return tmp_path / name

    return run


def pixels(file):
    return numpy.asarray(Image.open(file).convert("RGB")).astype(int)


def rendered(file, width):
    if file.suffix == ".svg":
        subprocess.run(["rsvg-convert", file, "-o", f"{file}.png"], check=True)
    elif file.suffix == ".pdf":
        subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "72", file, file], check=True)
    picture = Image.open(f"{file}.png" if file.suffix in (".svg", ".pdf") else file)
    assert picture.width == width
    return numpy.asarray(picture.convert("RGB").reduce(8)).astype(int)


def share_where_sea_looks_blue(world, picture, crs, box):
    """Warps the world's own sea mask with GDAL, and compares it with the picture."""
    inner = pixels(picture)[SIDE:-FOOTER, SIDE:-SIDE]

    def warped(name):
        return gdal.Warp("", str(world / name), format="MEM", dstSRS=crs, outputBounds=box,
                         width=inner.shape[1], height=inner.shape[0], errorThreshold=0,
                         srcNodata="None").ReadAsArray()

    sea = warped("flowdir.tif") == 255
    assert 0.05 < sea.mean() < 0.95
    red, green, blue = inner.transpose(2, 0, 1)
    blue_pixels = (blue > red + 12) & (blue > green)
    # Lettering, ice and snow look like neither land nor sea, and lakes look like sea.
    plain = (blue_pixels | (green > blue + 20)) & ~numpy.isin(warped("biome.tif"), [3, 4, 5, 6, 9])
    assert plain.mean() > 0.7

    def agreement(shift):
        return (blue_pixels == numpy.roll(sea, shift, axis=(0, 1)))[plain].mean()

    # Rivers and shore lines are blue too, so agreement is never whole; but no shift may better it.
    assert all(agreement((0, 0)) > agreement(shift) for shift in [(2, 0), (-2, 0), (0, 2), (0, -2)])
    return agreement((0, 0))


@pytest.mark.parametrize("style", ["atlas", "ink"])
def test_every_format_shows_the_same_map(draw, island, style):
    flags = ("--style", style, "--width", 640)
    png = rendered(draw(island, "map.png", *flags), 640)
    assert png.std() > 15
    for name in ("map.JPG", "map.svg", "map.pdf"):
        assert numpy.abs(rendered(draw(island, name, *flags), 640) - png).mean() < 3, name


@pytest.mark.parametrize("name", ["map.png", "map.svg", "map.pdf"])
def test_a_map_repeats_on_any_number_of_threads(draw, planet, name):
    once = draw(planet, name, "--width", 400, "--threads", 1).read_bytes()
    assert draw(planet, name, "--width", 400, "--threads", 4).read_bytes() == once


def test_the_preview_is_the_atlas_map(draw, island):
    preview = pixels(island / "preview.png")
    drawn = pixels(draw(island, "map.png", "--width", preview.shape[1]))
    assert numpy.abs(drawn - preview).mean() < 0.01


@pytest.mark.parametrize("crs, box", [
    ("EPSG:4326", (100, -60, 260, 60)),
    ("EPSG:3857", (-2e7, -8e6, 2e7, 8e6)),
    ("+proj=ortho +lon_0=180 +lat_0=30 +datum=WGS84", (-4.4e6, -4.4e6, 4.4e6, 4.4e6)),
    ("EPSG:3995", (-9e6, -9e6, 9e6, 9e6)),
])
def test_a_planets_land_lies_where_gdal_warps_it(draw, planet, crs, box):
    picture = draw(planet, "map.png", "--width", 700, "--crs", crs,
                   "--bbox", ",".join(map(str, box)))
    assert share_where_sea_looks_blue(planet, picture, crs, box) > 0.95


def test_an_island_can_be_drawn_in_another_crs(draw, island):
    west, south = pyproj.Proj("EPSG:3857")(-34, 42.3)
    box = (west, south, west + 220e3, south + 220e3)
    picture = draw(island, "map.png", "--width", 700, "--crs", "3857",
                   "--bbox", ",".join(map(str, box)))
    assert share_where_sea_looks_blue(island, picture, "EPSG:3857", box) > 0.95


def test_a_box_may_cross_the_antimeridian_either_way(draw, planet):
    one = draw(planet, "one.png", "--width", 400, "--bbox", "150,-20,-150,20")
    other = draw(planet, "other.png", "--width", 400, "--bbox", "150,-20,210,20")
    assert one.read_bytes() == other.read_bytes()


def test_a_planet_is_in_equal_earth_by_default(draw, planet):
    picture = pixels(draw(planet, "map.png", "--width", 800))[:-FOOTER]
    on_map = numpy.abs(picture - picture[0, 0]).sum(axis=2) > 10
    rows = on_map.sum(axis=1)
    rows = rows[rows > 300]
    # Equal Earth is 2.055 times as wide as tall, and its poles are 0.59 of its equator.
    assert rows.max() / len(rows) == pytest.approx(2.055, abs=0.06)
    assert rows[1] / rows.max() == pytest.approx(0.61, abs=0.04)


def test_a_pdf_can_be_searched_for_its_title_and_capital(draw, island):
    file = draw(island, "map.pdf", "--width", 900, "--title", "Île <&> Ωμέγα")
    text = subprocess.run(["pdftotext", file, "-"], check=True, capture_output=True, text=True)
    source = ogr.Open(str(island / "world.gpkg"))
    capitals = [town["name"] for town in source.GetLayer("towns") if town["kind"] == "capital"]
    assert "Île <&> Ωμέγα" in text.stdout
    assert b"CreationDate" not in file.read_bytes()
    assert all(name in text.stdout for name in capitals)


def test_any_title_leaves_an_svg_well_formed(draw, island):
    file = draw(island, "map.svg", "--width", 300, "--title", "</svg> & \"עברית\"\n" + "long " * 40)
    assert ElementTree.parse(file).getroot().get("width") == "300px"


def test_a_title_that_no_font_can_set_is_reported(terrane, island, tmp_path):
    done = terrane("draw", island, "-o", tmp_path / "map.png", "--width", 256,
                   "--title", "Isle \U0010fffd")
    assert "show as boxes" in done.stderr


def test_a_world_that_has_lost_layers_and_names_is_still_drawn(terrane, island_copy, tmp_path):
    source = ogr.Open(str(island_copy / "world.gpkg"), update=1)
    for layer in ("roads", "regions", "lakes"):
        source.ExecuteSQL(f"DELLAYER:{layer}")
    source.ExecuteSQL("UPDATE towns SET name = NULL WHERE fid % 2 = 0")
    source.ExecuteSQL("UPDATE rivers SET discharge_m3s = NULL, name = NULL WHERE fid % 3 = 0")
    source.ExecuteSQL("UPDATE peaks SET geom = NULL")
    source.ExecuteSQL("UPDATE rivers SET width_m = 1e9")
    source = None
    done = terrane("draw", island_copy, "-o", tmp_path / "map.png", "--width", 400)
    assert "lost its layer 'lakes'" in done.stderr
    picture = pixels(tmp_path / "map.png")
    assert picture.std() > 15
    assert picture[:, :4].min() > 230


@pytest.mark.parametrize("flags, complaint", [
    (["-o", "map.tiff"], ".png, .jpg, .svg or .pdf"),
    (["-o", "map.png", "--style", "inc"], "ink"),
    (["-o", "map.png", "--width", "10"], "256"),
    (["-o", "map.png", "--crs", "EPSG:1"], "not a known CRS"),
    (["-o", "map.png", "--crs", "+proj=ortho +lon_0=150 +lat_0=-40"], "shows no part"),
    (["-o", "map.png", "--bbox", "-34,43,-33,42"], "is empty"),
    (["-o", "map.png", "--bbox", "-30,10,-29,11"], "shows nothing of the world"),
    (["-o", "map.png", "--bbox", "-33,43,-32.9999,43.0001"], "under two of the world's cells"),
    (["-o", "map.png", "--bbox", "-34,43,-32,43.001"], "too thin"),
    (["-o", "map.png", "--crs", "3857", "--bbox", "-1e300,-1e300,1e300,1e300"], "far beyond"),
])
def test_a_bad_request_is_refused_and_leaves_nothing(terrane, island, tmp_path, flags, complaint):
    assert complaint in terrane("draw", island, *flags, status=2, cwd=tmp_path).stderr
    assert list(tmp_path.iterdir()) == []
