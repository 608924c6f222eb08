"""Each reader refuses a file that is cut short, absurdly large, or refers to another."""

import contextlib
import gzip
import json
import os
import resource
import socket
import sqlite3
import struct

import numpy as np
import pytest
from importing import (
    ISLAND, UTM, cut_short, exr_bytes, mbtiles, rgb, save, svg, written, zipped)

MEMORY_CAP = 2 << 30
CPU_SECONDS_CAP = 10
WORDS = (ISLAND[:, :72] + 400).astype("<u2").tobytes()
SIDE = {"width": 72, "height": 72, "tiles": 1, "spacing_m": [9, 9], "height_range_m": [-9, 9],
        "files": ["a.r16"]}
SHAPE = '<path d="M10 10H90L10 60z"/>'
POINTS = "".join(f"{i % 9} {i // 9} {100 + i}.25\n" for i in range(81))


def sparse(file, start=b""):
    written(file, start)
    os.truncate(file, 50 << 30)
    return file


def side_file(at, **changes):
    written(at / "a.r16", WORDS)
    return written(at / "a.r16.json", json.dumps(SIDE | changes))


def tile(at):
    return save(at / "tile.png", rgb((ISLAND + 10000) * 10), driver="PNG").read_bytes()


def vast_tile(at):
    return save(at / "tile.tif", np.zeros((8, 9000), np.uint8)).read_bytes()


def dem(at, left=UTM[0]):
    return save(at / f"{left}.tif", ISLAND, (left, *UTM[1:]), "EPSG:32633")


def pmtiles(at, zoom=0):
    data = tile(at)
    root = bytes([1, 0, 1, len(data) & 127 | 128, len(data) >> 7 & 127 | 128, len(data) >> 14, 1])
    sections = (127, len(root), 127 + len(root), 2, 0, 0, 129 + len(root), len(data), 1, 1, 1)
    header = struct.pack("<7sB11Q6B4iB2i", b"PMTiles", 3, *sections, 1, 1, 1, 2, zoom, zoom,
                         -1800000000, -850000000, 1800000000, 850000000, 0, 0, 0)
    return written(at / "a.pmtiles", header + root + b"{}" + data)


def endless_view(at):
    file = mbtiles(at / "a.mbtiles", {}, format="png")
    with contextlib.closing(sqlite3.connect(file)) as database:
        database.executescript("""DROP TABLE tiles; CREATE VIEW tiles AS
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
            SELECT i AS zoom_level, 0 AS tile_column, 0 AS tile_row, '' AS tile_data FROM n""")
    return file


def laughs(kind):
    if kind == "entities":
        names = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(10))
        return f'<!DOCTYPE svg [<!ENTITY e0 "ha">{names}]>' + svg(f"<desc>&e10;</desc>{SHAPE}")
    uses = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 10 + "</g>" for i in range(12))
    return svg(f'<g id="g0"/>{uses}')


BAD = {
    "cut short": {
        "raw": lambda at: cut_short(written(at / "a.r16", WORDS)),
        "raw, by half": lambda at: written(at / "a.raw", WORDS[:len(WORDS) // 2]),
        "raw, with its side file": lambda at: (side_file(at), cut_short(at / "a.r16"))[0],
        "side file": lambda at: written(side_file(at), json.dumps(SIDE)[:-9]),
        "exr": lambda at: cut_short(written(at / "a.exr", exr_bytes({"Y": ISLAND}))),
        "svg": lambda at: cut_short(written(at / "a.svg", svg(SHAPE * 5))),
        "xyz, in a row": lambda at: written(at / "a.xyz", POINTS[:-9]),
        "xyz, in a number": lambda at: written(at / "a.xyz", POINTS[:-5]),
        "gzip": lambda at: cut_short(written(at / "a.xyz.gz", gzip.compress(POINTS.encode()))),
        "zip": lambda at: cut_short(zipped(at / "a.zip", {"a.tif": dem(at).read_bytes()})),
        "one of two tiles": lambda at: (dem(at), cut_short(dem(at, 548000)), at)[2],
        "mbtiles": lambda at: cut_short(mbtiles(at / "a.mbtiles", {(0, 0, 0): tile(at)})),
        "a tile": lambda at: mbtiles(at / "a.mbtiles", {(0, 0, 0): tile(at)[:-900]}),
        "pmtiles": lambda at: cut_short(pmtiles(at)),
    },
    "too large": {
        "raw": lambda at: sparse(at / "a.r16"),
        "side file": lambda at: side_file(at, width=2e9),
        "exr": lambda at: written(at / "a.exr", exr_bytes({"Y": ISLAND}, (0, 0, 2**29, 2**29))),
        "svg": lambda at: sparse(at / "a.svg"),
        "svg page": lambda at: written(at / "a.svg", svg(SHAPE, 'viewBox="0 0 1e12 1"')),
        "svg entities": lambda at: written(at / "a.svg", laughs("entities")),
        "svg uses": lambda at: written(at / "a.svg", laughs("uses")),
        "xyz": lambda at: sparse(at / "a.xyz", POINTS.encode()),
        "a tile": lambda at: mbtiles(at / "a.mbtiles", {(0, 0, 0): vast_tile(at)}),
        "pmtiles": lambda at: pmtiles(at, zoom=200),
    },
    "no thousands separator": {"table": lambda at: written(at / "a.csv", "1;5,500,000;3\n" * 9)},
    "does not end": {"mbtiles": endless_view},
    "too far apart": {"tiles": lambda at: (dem(at), dem(at, 90000000), at)[2]},
    "refers to": {
        "side file": lambda at: side_file(at, files=[f"../{at.name}/a.r16"]),
        "zip": lambda at: zipped(at / "a.zip", {"../a.tif": dem(at).read_bytes()}),
        "zip from the root": lambda at: zipped(at / "a.zip", dict.fromkeys(
            ["a.tif", "/b.tif"], dem(at).read_bytes())),
        "vrt in a zip": lambda at: zipped(at / "a.zip", {"a.vrt": f"""
            <VRTDataset rasterXSize="96" rasterYSize="72"><VRTRasterBand band="1"><SimpleSource>
            <SourceFilename>{dem(at)}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>
            """}),
    },
}


@pytest.fixture
def refusal(terrane, tmp_path):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS_CAP, CPU_SECONDS_CAP))
        if "ASAN_OPTIONS" not in os.environ:  # A sanitizer reserves terabytes.
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    def run(file):
        done = terrane("import", file, "--threads", 1, "-o", tmp_path / "world", status=1,
                       preexec_fn=cap)
        assert not (tmp_path / "world").exists()
        return done.stderr

    return run


@pytest.mark.parametrize("words, kind", [(words, kind) for words in BAD for kind in BAD[words]])
def test_a_bad_file_is_refused_with_its_fault(refusal, tmp_path, words, kind):
    (tmp_path / "in").mkdir()
    assert words in refusal(BAD[words][kind](tmp_path / "in"))


@pytest.mark.parametrize("form", [
    svg(SHAPE + '<image width="9" height="9" href="{}"/>'),
    svg(SHAPE + '<use href = "{}#a"/>'),
    svg(SHAPE + "<style>@import '{}';</style>"),
    svg('<path d="M0 0H9V9z" fill="url({}#a)"/>'),
    svg(SHAPE + '<i:include xmlns:i="http://www.w3.org/2001/XInclude" href="{}"/>'),
    '<!DOCTYPE svg [<!ENTITY other SYSTEM "{}">]>' + svg(SHAPE + "&other;"),
])
def test_an_svg_draws_on_no_other_file_or_address(refusal, tmp_path, form):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        beside = written(tmp_path / "b.svg", svg(SHAPE))
        for target in (beside, f"http://127.0.0.1:{server.getsockname()[1]}/b.svg"):
            assert "refers to another file" in refusal(
                written(tmp_path / "a.svg", form.format(target)))
        with pytest.raises(BlockingIOError):
            server.accept()
