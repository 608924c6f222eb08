#include "model/features/contours.hpp"

#include "geo/crs/measures.hpp"
#include "geo/geometry/geometry.hpp"
#include "geo/raster/isolines.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

double round_interval(double relief_m) {
  constexpr double most_levels = 26;
  for (double decade = 1;; decade *= 10) {
    for (const double step : {1, 2, 5}) {
      if (relief_m <= most_levels * step * decade) return step * decade;
    }
  }
}

}  // namespace

Layer contours_layer(const Terrain& terrain) {
  Layer layer = empty_layer("contours");
  float lowest = std::numeric_limits<float>::max();
  float highest = 0;
  for (int cell = 0; cell < terrain.height.size(); ++cell) {
    if (!terrain.is_land(cell)) continue;
    lowest = std::min(lowest, std::max(terrain.height[cell], 0.0F));
    highest = std::max(highest, terrain.height[cell]);
  }
  if (highest <= lowest) return layer;
  const double interval = round_interval(highest - lowest);
  const int first = floor_to_int(lowest / interval) + 1;
  const int count = floor_to_int(highest / interval) + 1 - first;

  constexpr double tolerance_cells = 0.06;
  constexpr double shortest_cells = 3;
  std::vector<std::vector<Path>> lines =
      isolines(terrain.height, first * interval, interval, count);
  parallel_for(count, [&](int level) {
    std::erase_if(lines[level], [](const Path& line) { return length(line) < shortest_cells; });
    for (Path& line : lines[level]) line = simplified(line, tolerance_cells);
  });
  for (int level = 0; level < count; ++level) {
    for (Path& line : lines[level])
      add_feature(layer, in_crs(terrain.ground, std::move(line)),
                  {{"elevation_m", (first + level) * interval}});
  }
  return layer;
}

}  // namespace terrane
