"""Glyphs, decoded as MapLibre does and held against FreeType's own letters."""

import http.client
from urllib.parse import quote, urlsplit

import numpy as np
import pytest
from osgeo import ogr
from PIL import Image, ImageDraw, ImageFont
from serving import serving

FONTS = "/usr/share/fonts/truetype/open-sans/OpenSans-{}.ttf"
BORDER, ASCENT, OUTLINE = 3, 26, 191


def fields(message):
    """A protocol buffer's numbers and byte strings, each after its tag."""
    at = 0

    def varint():
        nonlocal at
        value = shift = 0
        while True:
            value |= (message[at] & 127) << shift
            at, shift = at + 1, shift + 7
            if message[at - 1] < 128:
                return value

    while at < len(message):
        key, value = varint(), varint()
        if key & 7 == 2:
            value, at = message[at:at + value], at + value
        yield key >> 3, value


def glyphs_in(file):
    (_, stack), = fields(file)
    return {chr(glyph[1]): glyph
            for glyph in (dict(fields(value)) for tag, value in fields(stack) if tag == 3)}


@pytest.fixture(scope="module")
def fetch(program, make_world):
    with serving(program, make_world("island", "--seed", 3, "--size", 128)) as server:
        def get(fonts, letters):
            link = http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=60)
            link.request("GET", f"/glyphs/{quote(fonts)}/{letters}.pbf")
            return glyphs_in(link.getresponse().read())

        yield get


@pytest.mark.parametrize("fonts, face", [
    ("Open Sans Regular,Arial Unicode MS Regular", "Regular"), ("no_such_font_bold", "Bold"),
    ("Open Sans Semibold Italic", "SemiboldItalic")])
def test_a_glyph_has_the_shape_place_and_advance_of_its_letter(fetch, fonts, face):
    glyphs = fetch(fonts, "0-255")
    font = ImageFont.truetype(FONTS.format(face), 240)
    for letter in "Agj%Þé":
        _, field, width, height, left, top, advance = map(glyphs[letter].get, range(1, 8))
        left, top = (value >> 1 ^ -(value & 1) for value in (left, top))
        size = (width + 2 * BORDER, height + 2 * BORDER)
        picture = Image.new("L", (size[0] * 10, size[1] * 10))
        ImageDraw.Draw(picture).text(((BORDER - left) * 10, (BORDER + ASCENT + top) * 10), letter,
                                     fill=255, font=font, anchor="ls")
        ink = np.array(picture) > 127
        drawn = np.array(Image.frombytes("L", size, field).resize(picture.size, 2)) > OUTLINE
        assert (ink & drawn).sum() / (ink | drawn).sum() > 0.8, letter
        assert advance == pytest.approx(font.getlength(letter) / 10, abs=0.6)
    assert 2 not in glyphs[" "] and glyphs[" "][7] > 4


def test_a_letter_that_the_font_lacks_comes_from_another(fetch):
    assert "▲" in fetch("Open Sans Regular", "9472-9727")
    assert fetch("Open Sans Regular", "55296-55551") == {}


def test_a_site_has_the_glyphs_that_its_names_need(terrane, island_copy, tmp_path):
    ogr.Open(str(island_copy / "world.gpkg"), update=1).ExecuteSQL(
        "UPDATE towns SET name = 'Жук' WHERE fid = 1")
    terrane("tiles", island_copy, "--site", tmp_path / "site", "--zoom", 0)
    folder = tmp_path / "site/glyphs/Open Sans Bold"
    assert "Ж" in glyphs_in((folder / "1024-1279.pbf").read_bytes())
    assert "A" in glyphs_in((folder / "0-255.pbf").read_bytes())
