#pragma once

#include "geo/geometry/crossings.hpp"
#include "model/features/shoreline.hpp"

namespace terrane::child {

/// Tells exactly what lies on dry land. What it is given must outlive it.
class DryLand {
 public:
  DryLand(const Terrain& terrain, const Shoreline& shore)
      : terrain_(terrain), shores_(shore.lines()), index_(shores_) {}

  std::vector<LineCrossing> shores_crossed(const Path& line) const {
    std::vector<LineCrossing> crossings = find_crossings(line, shores_, index_);
    const Ground& ground = terrain_.ground;
    // The rings of the water run along the map's edge too.
    std::erase_if(crossings, [&](const LineCrossing& one) {
      const Point middle =
          mix(shores_[one.line][one.line_segment], shores_[one.line][one.line_segment + 1], 0.5);
      return middle.x == 0 || middle.y == 0 || middle.x == ground.width() ||
             middle.y == ground.height();
    });
    return crossings;
  }

  bool holds(Point place) const {
    const Ground& ground = terrain_.ground;
    const int cell = ground.cell_at({std::min(place.x, ground.width() - 0.5), place.y});
    // Bent, since the shore has its vertices on the straight lines between the cells' centres.
    const Point centre = ground.centre(cell);
    const Path way{centre, mix(centre, place, 0.5) + Point{0.0137, 0.0291}, place};
    return terrain_.is_dry(cell) == (shores_crossed(way).size() % 2 == 0);
  }

  bool holds(const Path& line) const {
    return shores_crossed(line).empty() && holds(mix(line[0], line[1], 0.5));
  }

 private:
  const Terrain& terrain_;
  const std::vector<Path>& shores_;
  SegmentIndex index_;
};

}  // namespace terrane::child
