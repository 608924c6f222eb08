"""Reads a world folder."""

import importlib
import json
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from .program import Description, Error

if TYPE_CHECKING:
    import geopandas
    import numpy.typing


def reader(name: str) -> Any:
    """Imported only when needed, since pytest loads this package in every run."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise ImportError(f"reading a world needs {name}: install it with pip, or as Debian's "
                          f"python3-{name}") from error


class World:
    """A world folder. One from the cache is shared, so `copy` it before you change it."""

    def __init__(self, path: Union[str, "os.PathLike[str]"]) -> None:
        self.path = Path(path).absolute()
        self.geopackage = self.path / "world.gpkg"
        self.project = self.path / "world.qgz"
        self.preview = self.path / "preview.png"
        try:
            self.manifest: Description = json.loads(
                (self.path / "world.json").read_text(encoding="utf-8"))
        except (OSError, ValueError) as error:
            raise Error(f"'{self.path}' holds no world: {error}") from error

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"World({str(self.path)!r})"

    @property
    def parameters(self) -> Description:
        """With every default filled in, the seed too."""
        return dict(self.manifest["parameters"])

    @property
    def crs(self) -> str:
        """As WKT2."""
        return str(self.manifest["grid"]["crs"])

    @property
    def geotransform(self) -> tuple[float, float, float, float, float, float]:
        """Of every raster, in GDAL's order."""
        grid = self.manifest["grid"]
        return grid["left"], grid["cell_width"], 0, grid["top"], 0, -grid["cell_height"]

    @property
    def raster_names(self) -> list[str]:
        return sorted(name[:-4] for name in self.manifest["files"] if name.endswith(".tif"))

    @property
    def layer_names(self) -> list[str]:
        return [name for name, in self._query(
            "SELECT table_name FROM gpkg_contents WHERE table_name != 'layer_styles'")]

    def raster_path(self, name: str) -> Path:
        self._require("raster", name, self.raster_names)
        return self.path / f"{name}.tif"

    def raster(self, name: str, masked: bool = False) -> "numpy.typing.NDArray[Any]":
        """Rows from the north, in the raster's unit: any scale is applied. Bands come first if
        there are several. With `masked`, a masked array that hides nodata."""
        with reader("rasterio").open(self.raster_path(name)) as file:
            cells = file.read(1 if file.count == 1 else None, masked=masked)
            return cells if file.scales[0] == 1 else cells * file.scales[0]

    def layer(self, name: str) -> "geopandas.GeoDataFrame":
        """Indexed by `fid`, which the `*_id` fields refer to."""
        self._require("layer", name, self.layer_names)
        frame = reader("geopandas").read_file(self.geopackage, layer=name)
        table = '"' + name.replace('"', '""') + '"'
        fids = [fid for fid, in self._query(f"SELECT rowid FROM {table} ORDER BY rowid")]
        frame.index = reader("pandas").Index(fids, name="fid", dtype="int64")
        for _, field, kind, *_ in self._query(f"PRAGMA table_info({table})"):
            # A NULL would turn the ids into floats.
            if "INT" in kind and field in frame and frame[field].isna().any():
                frame[field] = frame[field].astype("Int64")
        return frame

    def copy(self, path: Union[str, "os.PathLike[str]"]) -> "World":
        """To a folder that does not exist yet."""
        return World(shutil.copytree(self.path, path))

    def _require(self, kind: str, name: str, known: list[str]) -> None:
        if name not in known:
            raise Error(f"this world has no {kind} '{name}'; it has {', '.join(known)}")

    def _query(self, sql: str) -> list[Any]:
        try:
            with closing(sqlite3.connect(f"{self.geopackage.as_uri()}?mode=ro", uri=True)) as file:
                return file.execute(sql).fetchall()
        except sqlite3.Error as error:
            raise Error(f"cannot read '{self.geopackage}': {error}") from error
