#include "output/osm/coastline.hpp"

#include "geo/geometry/geometry.hpp"

namespace terrane {

std::vector<CoastStretch> coast_stretches(const MultiPolygon& land,
                                          const std::function<bool(Point)>& is_on_maps_edge) {
  const auto is_cut = [&](Point at) {
    return std::abs(at.x) == 180 || std::abs(at.y) == 90 || is_on_maps_edge(at);
  };
  std::vector<CoastStretch> stretches;
  for (const Polygon& polygon : land) {
    for (const Path& given : polygon) {
      Path ring = given;
      if ((signed_area(ring) > 0) != (&given == polygon.data())) std::ranges::reverse(ring);
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const bool is_closure = is_cut(ring[i - 1]) && is_cut(ring[i]);
        if (i == 1 || stretches.back().is_closure != is_closure)
          stretches.push_back({{ring[i - 1]}, is_closure});
        stretches.back().lonlat.push_back(ring[i]);
      }
    }
  }
  return stretches;
}

}  // namespace terrane
