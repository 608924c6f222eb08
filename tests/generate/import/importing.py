"""The lopsided island that the tests of `terrane import` save in every way, and its worlds."""

import contextlib
import sqlite3
import struct
import zipfile

import numpy as np
from folders import fingerprint, manifest
from osgeo import gdal, gdal_array, ogr, osr

gdal.UseExceptions()
COLUMNS, ROWS = 96, 72
UTM = (500000, 500, 0, 4800000, 0, -500)
SEA = 255


def height_at(x, y):
    """Metres at shares of the map from its top left: a summit in the north-west, and a cape."""
    summit = 1900 * np.exp(-((x - 0.4) ** 2 + (y - 0.42) ** 2) / 0.04)
    cape = 700 * np.exp(-((x - 0.7) ** 2 + (y - 0.68) ** 2) / 0.015)
    return summit + cape + 25 * np.sin(41 * x + 9 * y) * np.sin(33 * y) - 300


def shares(columns, rows):
    return np.meshgrid((np.arange(columns) + 0.5) / columns, (np.arange(rows) + 0.5) / rows)


X, Y = shares(COLUMNS, ROWS)
ISLAND = height_at(X, Y).astype(np.float32)
SHADE = (ISLAND + 400) / 2200
RANGE = ("--height-range", "-400,1800")


def save(path, cells, transform=None, crs=None, driver="GTiff", options=(), **band_settings):
    """Writes a raster; `NoDataValue=0` calls the first band's `SetNoDataValue(0)`."""
    dataset = gdal.GetDriverByName("MEM").CreateCopy("", gdal_array.OpenArray(cells.copy()))
    if transform:
        dataset.SetGeoTransform(transform)
    if crs:
        dataset.SetProjection(osr.GetUserInputAsWKT(crs))
    for name, value in band_settings.items():
        getattr(dataset.GetRasterBand(1), "Set" + name)(value)
    gdal.GetDriverByName(driver).CreateCopy(str(path), dataset, options=list(options))
    return path


class Imported:
    def __init__(self, folder, notices):
        self.folder, self.notices = folder, notices
        dem = gdal.Open(str(folder / "dem.tif"))
        self.dem, self.transform = dem.ReadAsArray(), dem.GetGeoTransform()
        self.code = dem.GetSpatialRef().GetAuthorityCode(None)
        self.flowdir = gdal.Open(str(folder / "flowdir.tif")).ReadAsArray()
        self.land = self.flowdir != SEA
        self.parameters = manifest(folder)["parameters"]

    def lakes(self):
        package = ogr.Open(str(self.folder / "world.gpkg"))
        return [(lake["elevation_m"], lake["endorheic"]) for lake in package.GetLayer("lakes")]

    def areas_km2(self):
        """Of the landmasses, the largest first."""
        package = ogr.Open(str(self.folder / "world.gpkg"))
        return sorted((land["area_km2"] for land in package.GetLayer("land")), reverse=True)

    def centres(self):
        x, y = shares(*self.dem.shape[::-1])
        left, width, _, top, _, height = self.transform
        return left + x * width * x.shape[1], top + y * height * y.shape[0]

    def assert_is(self, heights, within):
        assert (self.land == (heights > 0)).mean() > 0.985
        assert np.quantile(abs(self.dem - heights)[self.land], 0.95) <= within


def assert_repeats(terrane, world):
    again = world.folder.with_name("again")
    terrane("run", world.folder / "world.json", "--threads", 1, "-o", again)
    assert fingerprint(again) == fingerprint(world.folder)


def overlap(land, wanted):
    return (land & wanted).sum() / (land | wanted).sum()


def cut_short(file):
    file.write_bytes(file.read_bytes()[: file.stat().st_size * 2 // 3])
    return file


def written(file, text):
    file.write_bytes(text.encode() if isinstance(text, str) else text)
    return file


def rgb(numbers):
    """Whole numbers as three channels of eight bits."""
    numbers = np.round(numbers).astype(int)
    return np.array([numbers >> 16, numbers >> 8 & 255, numbers & 255], np.uint8)


def exr_bytes(channels, window=None):
    """An uncompressed OpenEXR file of float16 or float32 arrays, by name."""
    def attribute(name, kind, value):
        return f"{name}\0{kind}\0".encode() + struct.pack("<i", len(value)) + value

    names = sorted(channels)
    rows, columns = channels[names[0]].shape
    box = struct.pack("<4i", *(window or (3, 5, columns + 2, rows + 4)))
    listed = b"".join(name.encode() + struct.pack("<xi4x2i", channels[name].itemsize // 2, 1, 1)
                      for name in names)
    header = b"v/1\x01\x02\0\0\0" + b"".join(attribute(*one) for one in [
        ("channels", "chlist", listed + b"\0"), ("compression", "compression", b"\0"),
        ("dataWindow", "box2i", box), ("displayWindow", "box2i", box),
        ("lineOrder", "lineOrder", b"\0"), ("pixelAspectRatio", "float", struct.pack("<f", 1)),
        ("screenWindowCenter", "v2f", bytes(8)),
        ("screenWindowWidth", "float", struct.pack("<f", 1))]) + b"\0"
    lines = [b"".join(channels[name][row].tobytes() for name in names) for row in range(rows)]
    offsets = len(header) + 8 * rows + np.arange(rows, dtype="<u8") * (8 + len(lines[0]))
    return header + offsets.astype("<u8").tobytes() + b"".join(
        struct.pack("<2i", row + 5, len(line)) + line for row, line in enumerate(lines))


def zipped(file, members):
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file


def svg(content, page='viewBox="0 0 96 72"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{content}</svg>'


def mbtiles(file, tiles, **metadata):
    """`tiles` holds each tile's bytes by its zoom, column and row from the north."""
    with contextlib.closing(sqlite3.connect(file)) as database, database:
        database.execute("CREATE TABLE metadata (name, value)")
        database.executemany("INSERT INTO metadata VALUES (?, ?)", metadata.items())
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        database.executemany("INSERT INTO tiles VALUES (?, ?, ?, ?)",
                             [(z, x, 2**z - 1 - y, data) for (z, x, y), data in tiles.items()])
    return file
