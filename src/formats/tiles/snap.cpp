#include "formats/tiles/snap.hpp"

#include <cmath>
#include <cstdlib>
#include <optional>

#include "formats/tiles/segments.hpp"

namespace terrane {
namespace {

using EdgeGrid = SegmentGrid<TileSegment>;

EdgeGrid grid_of_segments(const std::vector<TileSegment>& segments) {
  const int side = 1 + 2 * static_cast<int>(std::sqrt(segments.size()));
  return {segments, side, side};
}

/// Rounds halves up. `denominator` is positive.
int rounded_quotient(std::int64_t numerator, std::int64_t denominator) {
  const std::int64_t raised = 2 * numerator + denominator;
  const std::int64_t quotient = raised / (2 * denominator);
  return static_cast<int>(raised % (2 * denominator) < 0 ? quotient - 1 : quotient);
}

/// The unit square in which two edges cross, each in its interior.
std::optional<TilePoint> crossing_unit(const TileSegment& a, const TileSegment& b) {
  const TilePoint along_a = a.to - a.from;
  const TilePoint along_b = b.to - b.from;
  if (cross(along_a, b.from - a.from) * cross(along_a, b.to - a.from) >= 0) return std::nullopt;
  const std::int64_t before = cross(along_b, a.from - b.from);
  const std::int64_t after = cross(along_b, a.to - b.from);
  if (before * after >= 0) return std::nullopt;
  const std::int64_t part = std::abs(before);
  const std::int64_t whole = part + std::abs(after);
  return a.from + TilePoint{rounded_quotient(along_a.x * part, whole),
                            rounded_quotient(along_a.y * part, whole)};
}

/// Every vertex and crossing, as segments of no length.
std::vector<TileSegment> hot_units(const std::vector<TileSegment>& edges) {
  std::vector<TileSegment> units;
  units.reserve(edges.size());
  for (const TileSegment& edge : edges) units.push_back({edge.from, edge.from});
  const EdgeGrid grid = grid_of_segments(edges);
  for (int cell = 0; cell < grid.cells(); ++cell) {
    const auto near = grid.in_cell(cell);
    for (std::size_t i = 1; i < near.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (const auto unit = crossing_unit(near[i], near[j])) units.push_back({*unit, *unit});
      }
    }
  }
  return units;
}

/// Whether an edge meets the square round `unit`, which lies in the edge's box. Of its corners
/// the square holds only the lowest, as rounding halves up demands.
bool passes_through(const TileSegment& edge, TilePoint unit) {
  const TilePoint along = edge.to - edge.from;
  const std::int64_t offset = 2 * cross(along, unit - edge.from);
  return std::abs(offset) < std::abs(along.x) + std::abs(along.y) || offset == along.x - along.y;
}

/// Appends the hot units along an edge, up to and including its end.
void append_bent(TilePath& path, const TileSegment& edge, const EdgeGrid& units) {
  const auto first = std::ssize(path);
  const TileBox box = edge.box();
  units.for_each_cell(box, [&](int cell) {
    for (const TileSegment& hot : units.in_cell(cell)) {
      const TilePoint unit = hot.from;
      if (box.contains(unit) && unit != edge.from && unit != edge.to &&
          passes_through(edge, unit)) {
        path.push_back(unit);
      }
    }
  });
  if (std::ssize(path) > first + 1) {
    const TilePoint along = edge.to - edge.from;
    std::sort(path.begin() + first, path.end(),
              [&](TilePoint a, TilePoint b) { return dot(along, a) < dot(along, b); });
    path.erase(std::unique(path.begin() + first, path.end()), path.end());
  }
  path.push_back(edge.to);
}

}  // namespace

void snap_round(std::span<TileGeometry* const> shapes) {
  std::vector<TileSegment> edges;
  for (const TileGeometry* shape : shapes) {
    for (const TilePath& ring : *shape) {
      for_each_edge(ring, [&](const TileSegment& edge) { edges.push_back(edge); });
    }
  }
  if (edges.empty()) return;
  const EdgeGrid units = grid_of_segments(hot_units(edges));
  TilePath bent;
  for (TileGeometry* shape : shapes) {
    for (TilePath& ring : *shape) {
      bent.clear();
      for_each_edge(ring, [&](const TileSegment& edge) { append_bent(bent, edge, units); });
      ring = bent;
    }
  }
}

}  // namespace terrane
