"""`terrane serve` over real HTTP on loopback."""

import contextlib
import gzip
import http.client
import io
import json
import signal
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote, urlsplit

import numpy as np
import pytest
from osgeo import gdal
from PIL import Image
from serving import serving


def connect(server):
    return contextlib.closing(http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=60))


def get(server, path, method="GET", **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    with connect(server) as connection:
        connection.request(method, path, headers=headers)
        response = connection.getresponse()
        response.body = response.read()
        return response


def get_json(server, path, **headers):
    response = get(server, path, **headers)
    assert (response.status, response.headers["Content-Type"]) == (200, "application/json")
    return json.loads(response.body)


def query(file, sql):
    with contextlib.closing(sqlite3.connect(file)) as database:
        return database.execute(sql).fetchall()


@pytest.fixture(scope="module")
def server(program, island):
    with serving(program, island) as running:
        yield running


@pytest.fixture(scope="module")
def exported(terrane, island, tmp_path_factory):
    file = tmp_path_factory.mktemp("served") / "island.mbtiles"
    terrane("tiles", island, "-o", file)
    return file


@pytest.fixture(scope="module")
def tiles(exported):
    rows = query(exported, "SELECT * FROM tiles")
    return {f"/tiles/{z}/{x}/{2**z - 1 - row}.pbf": data for z, x, row, data in rows}


@pytest.fixture(scope="module")
def town(island):
    return query(island / "world.gpkg", "SELECT name FROM towns ORDER BY population LIMIT 1")[0][0]


def test_64_clients_at_once_get_the_tiles_that_an_export_holds(server, tiles):
    def client(number):
        with connect(server) as connection:
            for path in (list(tiles) * 64)[number:number + 20]:
                connection.request("GET", path, headers={"Accept-Encoding": "br, gzip"})
                assert connection.getresponse().read() == tiles[path]

    with ThreadPoolExecutor(64) as clients:
        list(clients.map(client, range(64)))


@pytest.mark.parametrize("path, content_type", [
    ("/", "text/html; charset=utf-8"),
    ("/map.css", "text/css; charset=utf-8"),
    ("/maplibre-gl.js", "text/javascript; charset=utf-8"),
    ("/style.json", "application/json"),
    ("/tiles/0/0/0.pbf", "application/vnd.mapbox-vector-tile"),
    ("/terrain/0/0/0.png", "image/png"),
    ("/image/0/0/0.png", "image/png"),
    ("/glyphs/Noto%20Sans%20Bold/0-255.pbf", "application/x-protobuf"),
])
def test_a_route_has_its_type_an_etag_cors_and_gzip_when_asked(server, path, content_type):
    plain, packed = get(server, path), get(server, path, Accept_Encoding="gzip, br")
    assert (plain.status, plain.headers["Content-Type"]) == (200, content_type)
    assert plain.headers["Access-Control-Allow-Origin"] == "*"
    assert plain.headers["Content-Encoding"] is None
    if content_type != "image/png":
        assert packed.headers["Content-Encoding"] == "gzip"
        assert gzip.decompress(packed.body) == plain.body
    assert get(server, path, Accept_Encoding="gzip;q=0").body == plain.body
    assert get(server, path, Range="bytes=5-99999999").body == plain.body[5:]
    assert get(server, path, "HEAD").headers["Content-Length"] == str(len(plain.body))
    unchanged = get(server, path, If_None_Match=plain.headers["ETag"])
    assert (unchanged.status, unchanged.body) == (304, b"")
    assert get(server, path, If_None_Match='"other"').status == 200


@pytest.mark.parametrize("path, status", [
    ("/tiles/5/0/0.pbf", 204), ("/terrain/5/0/0.png", 200), ("/tiles/23/0/0.pbf", 404),
    ("/tiles/1/2/0.pbf", 400), ("/tiles/1/-1/0.pbf", 400), ("/tiles/99/0/0.pbf", 400),
    ("/tiles/0/0/0.png", 400), ("/tiles/0/0/99999999999.pbf", 400), ("/tiles/../world.json", 400),
    ("/world.gpkg", 404), ("/../world.json", 404), ("/%2e%2e/dem.tif", 404),
    ("/glyphs/a/1-256.pbf", 400), ("/glyphs/a/65536-65791.pbf", 400), ("/glyphs/a", 400),
    ("/glyphs/%ff/0-255.pbf", 400), ("/glyphs/../../0-255.pbf", 400),
    ("/search", 400), ("/search?q=%20", 400), ("/search?q=%ff", 400), ("/search?q=a&limit=0", 400),
    pytest.param("/search?q=" + "a" * 201, 400, id="long search"),
])
def test_what_is_no_tile_or_page_gets_the_right_status(server, path, status):
    response = get(server, path)
    assert response.status == status and bool(response.body) == (status != 204)


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
def test_a_range_is_cut_from_the_reply_as_it_is_sent(server, encoding):
    def ask(span, **headers):
        reply = get(server, "/map.js", Accept_Encoding=encoding, Range=span, **headers)
        return reply.status, reply.headers["Content-Range"], reply.body

    whole = get(server, "/map.js", Accept_Encoding=encoding)
    body, size = whole.body, len(whole.body)
    assert whole.headers["Accept-Ranges"] == "bytes"
    assert ask("bytes=0-0") == (206, f"bytes 0-0/{size}", body[:1])
    assert ask("bytes=100-") == (206, f"bytes 100-{size - 1}/{size}", body[100:])
    assert ask("bytes=-7") == (206, f"bytes {size - 7}-{size - 1}/{size}", body[-7:])
    assert ask(f"bytes={size}-") == (416, f"bytes */{size}", b"")
    assert ask("bytes=2-5", If_Range=whole.headers["ETag"])[2] == body[2:6]
    assert ask("bytes=2-5", If_Range='"old"') == ask("bytes=0-1,4-5") == (200, None, body)


@pytest.mark.parametrize("headers, root", [
    ({"X_Forwarded_Host": "maps.test, inner.test", "X_Forwarded_Proto": "https"},
     "https://maps.test/"),
    ({"Host": "maps.test", "X_Forwarded_Prefix": "/a/b/", "X_Forwarded_Port": "8000"},
     "http://maps.test:8000/a/b/"),
    ({"Forwarded": 'for=x;proto=https;host="maps.test:8443"'}, "https://maps.test:8443/"),
    ({"Host": "maps.test", "X_Forwarded_Host": "a/b", "X_Forwarded_Prefix": '//"my {z}'},
     "http://maps.test/%22my%20%7Bz%7D/"),
])
def test_addresses_follow_a_proxys_headers(server, headers, root):
    assert get_json(server, "/tiles.json", **headers)["tiles"] == [root + "tiles/{z}/{x}/{y}.pbf"]
    assert get_json(server, "/style.json", **headers)["glyphs"].startswith(root + "glyphs/")


def test_a_public_url_starts_every_address(program, terrane, island, exported, tmp_path):
    flag, tiles = "--public-url=https://maps.test/my%20isle", "https://maps.test/my%20isle/tiles/"
    with serving(program, exported, flag) as running:
        assert get_json(running, "/tiles.json", X_Forwarded_Host="b")["tiles"][0].startswith(tiles)
    terrane("tiles", island, "--site", tmp_path / "site", "--zoom", 0, flag)
    assert json.loads((tmp_path / "site/tiles.json").read_text())["tiles"][0].startswith(tiles)
    for wrong in ("maps.test", "/maps", "ftp://maps.test", "https://maps.test/?key=1", "http://"):
        assert "such as https" in terrane("serve", exported, "--public-url", wrong, status=2).stderr


def test_terrain_carries_the_edges_heights_beyond_an_inland_world(program, make_world):
    world = make_world("landscape", "--seed", 3, "--size", 64, "--form", "inland", "--bbox",
                       "179.5,-17.5,180.5,-16.5")
    dem = gdal.Open(str(world / "dem.tif")).ReadAsArray()

    def heights(tile):
        pixels = np.array(Image.open(io.BytesIO(get(running, f"/terrain/{tile}.png").body)))
        return pixels @ [256, 1, 1 / 256] - 32768

    with serving(program, world) as running:
        assert heights("7/100/5") == pytest.approx(np.full((256, 256), dem[0, 0]), rel=0.05)
        # The world ends within the first of these, and the second lies west of it.
        ending, beyond = heights("7/127/70"), heights("7/126/70")
        assert beyond[:, 0] == pytest.approx(ending[:, 0]) and np.ptp(beyond) > 10
        assert np.abs(np.diff(ending)).max() < np.abs(np.diff(dem)).max()
        assert get(running, "/tiles/7/126/70.pbf").status == 200


def test_only_reading_is_allowed(server):
    assert get(server, "/tiles.json", "POST").status == 405
    preflight = get(server, "/tiles.json", "OPTIONS")
    assert preflight.headers["Access-Control-Allow-Methods"] == "GET, HEAD"


def test_the_page_has_maplibre_byte_for_byte(server, root):
    installed = root / "node_modules/maplibre-gl/dist/maplibre-gl.js"
    assert get(server, "/maplibre-gl.js").body == installed.read_bytes()


def test_tilejson_uses_the_address_that_the_client_did(server):
    assert get_json(server, "/tiles.json")["tiles"] == [server.url + "tiles/{z}/{x}/{y}.pbf"]
    by_name = get_json(server, "/tiles.json", Host="localhost:9")
    assert by_name["tiles"][0].startswith("http://localhost:9/")
    assert get_json(server, "/tiles.json", Host='a"/b')["tiles"][0].startswith(server.url)
    assert get_json(server, "/terrain.json")["encoding"] == "terrarium"


def test_the_style_is_valid_and_draws_only_what_the_tiles_hold(program, server, planet, root):
    with serving(program, planet) as globe:
        for one in (server, globe):
            style = get_json(one, "/style.json")
            subprocess.run([root / "node_modules/.bin/gl-style-validate"], check=True, text=True,
                           input=json.dumps(style))
            listed = get_json(one, "/tiles.json")["vector_layers"]
            held = {layer["id"]: layer["fields"] for layer in listed}
            assert {layer.get("source-layer") for layer in style["layers"]} == {None, *held}
            for layer in style["layers"]:
                for use in json.dumps(layer).split('["get", "')[1:]:
                    assert use.split('"')[0] in held[layer["source-layer"]], layer["id"]


def test_search_finds_a_town_however_it_is_typed(server, town):
    for typed in (town, f" {town.upper()} "):
        found = get_json(server, f"/search?q={quote(typed)}")["features"][0]["properties"]
        assert found["name"] == town and found["kind"] in ("village", "town")
    assert len(get_json(server, "/search?q=a&limit=3")["features"]) == 3
    assert get_json(server, "/search?q=%3Cnowhere%3E")["features"] == []


@pytest.mark.parametrize("source", ["folder", "shortbread", "file", "site"])
def test_streets_and_addresses_are_found_with_their_town(program, terrane, street_world, tmp_path,
                                                         source):
    (number, street, town), = query(street_world / "world.gpkg", """
        SELECT housenumber, street, name FROM buildings JOIN towns ON towns.fid = town_id
        WHERE street IN (SELECT name FROM streets WHERE town_id = towns.fid) LIMIT 1 OFFSET 50""")
    wanted = {f"{street}, {town}": "street", f"{number} {street}, {town}": "address"}
    if source == "site":
        terrane("tiles", street_world, "--site", tmp_path / "site")
        listed = json.loads((tmp_path / "site/terrane-places.json").read_text())["features"]
        assert wanted.items() <= {
            place["properties"]["name"]: place["properties"]["kind"] for place in listed}.items()
        return
    if source == "file":
        terrane("tiles", street_world, "-o", tmp_path / "map.pmtiles")
    served = {"folder": [street_world], "shortbread": [street_world, "--schema", "shortbread"],
              "file": [tmp_path / "map.pmtiles"]}[source]
    with serving(program, *served) as running:
        assert get_json(running, "/tiles.json")["maxzoom"] == 14
        for name, kind in wanted.items():
            for typed in (name, name.replace(",", "").lower(), " ".join(name.split()[::-1])):
                found = get_json(running, f"/search?q={quote(typed)}")["features"][0]["properties"]
                assert (found["name"], found["kind"]) == (name, kind)


def test_a_shortbread_file_is_served_with_a_valid_style_and_searched(program, terrane, island, root,
                                                                     town, tmp_path):
    terrane("tiles", island, "--schema", "shortbread", "--zoom", 10, "-o", tmp_path / "map.mbtiles")
    with serving(program, tmp_path / "map.mbtiles") as running:
        style = get_json(running, "/style.json")
        subprocess.run([root / "node_modules/.bin/gl-style-validate"], check=True, text=True,
                       input=json.dumps(style))
        assert "place_labels" in {layer.get("source-layer") for layer in style["layers"]}
        found = get_json(running, f"/search?q={quote(town)}")["features"][0]["properties"]
        assert found["name"] == town
    done = terrane("serve", tmp_path / "map.mbtiles", "--schema", "terrane", status=2)
    assert "keeps the schema" in done.stderr


def test_a_tile_file_is_served_and_searched_like_its_world(program, terrane, server, exported,
                                                           tiles, town):
    terrane("merge", exported, "-o", exported.with_suffix(".pmtiles"))
    search = f"/search?q={quote(town)}"
    place = get_json(server, search)["features"][0]["geometry"]["coordinates"]
    for file in (exported, exported.with_suffix(".pmtiles")):
        with serving(program, file) as from_file:
            for path, tile in tiles.items():
                assert get(from_file, path, Accept_Encoding="gzip").body == tile
            assert get(from_file, "/terrain/0/0/0.png").status == 404
            assert list(get_json(from_file, "/style.json")["sources"]) == ["tiles"]
            found = get_json(from_file, search)["features"][0]["geometry"]["coordinates"]
            assert found == pytest.approx(place, abs=1e-3)


def test_ctrl_c_stops_it_cleanly_with_a_client_connected(program, exported):
    with serving(program, exported) as running, connect(running) as connection:
        connection.request("GET", "/tiles.json")
        connection.getresponse().read()
        running.process.send_signal(signal.SIGINT)
        assert running.process.wait(60) == 0


def test_a_taken_port_and_a_wrong_file_are_explained(terrane, server, exported, tmp_path):
    port = urlsplit(server.url).port
    assert "another --port" in terrane("serve", exported, "--port", port, status=1).stderr
    (tmp_path / "notes.mbtiles").write_text("no tiles")
    assert "neither MBTiles" in terrane("serve", tmp_path / "notes.mbtiles", status=1).stderr
    assert "no world is given" in terrane("serve", status=2).stderr
