"""How long the fixture suite and the exports take, beside making one world."""

from typing import Iterator

from harness import Bench, Ratio


def measure(bench: Bench) -> Iterator[Ratio]:
    def seconds(*arguments: object) -> float:
        return bench.seconds(bench.program, *arguments, "--overwrite")

    island = seconds("island", "--seed", 7, "-o", "timed")
    yield Ratio("whole fixture suite / default island",
                seconds("fixtures", "-o", "fixtures"), island, at_most=1)
    yield Ratio("export to .osm.pbf / default island",
                seconds("export", bench.world(), "-o", "timed.osm.pbf"), island)
    yield Ratio("export to a 4097 .png / gdal_translate -r cubic -ot UInt16",
                seconds("export", bench.world(), "-o", "timed.png", "--size", 4097),
                bench.seconds("gdal_translate", "-r", "cubic", "-outsize", 4097, 4097, "-scale",
                              "-ot", "UInt16", bench.world() / "dem.tif", "translated.png"))
