#include "model/towns/wards/lattice.hpp"

#include "geo/raster/isolines.hpp"

namespace terrane::towns {

Lattice::Lattice(const Box& box, double step_m) : step_m_(step_m) {
  const int left = floor_to_int(box.low.x / step_m) - 1;
  const int bottom = floor_to_int(box.low.y / step_m) - 1;
  centre_ = {0.5 - left, 0.5 - bottom};
  values_ = Array2D<float>(floor_to_int(box.high.x / step_m) + 3 - left,
                           floor_to_int(box.high.y / step_m) + 3 - bottom);
}

double Lattice::nearest(Point place) const {
  const Point cell = cell_of(place);
  return values_.near(floor_to_int(cell.x), floor_to_int(cell.y), Wrap::none);
}

Point Lattice::gradient(Point place) const {
  const auto rise = [&](Point step) { return at(place + step) - at(place - step); };
  return Point{rise({step_m_ / 2, 0}), rise({0, step_m_ / 2})} * (1 / step_m_);
}

MultiPolygon Lattice::below(float level) const {
  Array2D<float> rimmed = values_;
  for (int column = 0; column < rimmed.width; ++column)
    rimmed.at(column, 0) = rimmed.at(column, rimmed.height - 1) = level + 1;
  for (int row = 0; row < rimmed.height; ++row)
    rimmed.at(0, row) = rimmed.at(rimmed.width - 1, row) = level + 1;
  // Rows run north here, so the lower values lie to the left of each ring.
  std::vector<Path> rings = isolines(rimmed, level);
  for (Path& ring : rings) {
    for (Point& point : ring) point = place_of(point);
  }
  // The holes come first; then the outer rings, so that the first round a hole is its own.
  std::ranges::stable_sort(rings, {}, signed_area);
  MultiPolygon polygons;
  for (const Path& ring : rings) {
    if (signed_area(ring) > 0) polygons.push_back({ring});
  }
  for (Path& hole : rings) {
    if (signed_area(hole) > 0) break;
    const auto outer = std::ranges::find_if(
        polygons, [&](const Polygon& polygon) { return ring_contains(polygon[0], hole[0]); });
    if (outer != polygons.end()) outer->push_back(std::move(hole));
  }
  return polygons;
}

}  // namespace terrane::towns
