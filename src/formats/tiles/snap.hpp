#pragma once

#include <compare>
#include <span>
#include <vector>

namespace terrane {

/// A place in whole tile coordinates.
struct TilePoint {
  int x = 0;
  int y = 0;

  auto operator<=>(const TilePoint&) const = default;
};

/// A line, or a ring that does not repeat its first point.
using TilePath = std::vector<TilePoint>;
using TileGeometry = std::vector<TilePath>;

/// Snap rounding (Greene and Yao; Hobby): bends each edge of the shapes' rings through every
/// vertex and crossing that it passes within half a unit of. Afterwards two edges either coincide
/// or meet only at their ends, and edges that coincided still do. The arithmetic is exact for
/// coordinates within a tile and its buffer.
void snap_round(std::span<TileGeometry* const> shapes);

/// The places that snap-rounded rings wind round more than zero times, as polygons that are valid
/// by the OGC's rules: each outer ring, of positive area, followed by its holes.
TileGeometry valid_polygons(const TileGeometry& rings);

}  // namespace terrane
