#pragma once

#include <ogr_spatialref.h>

#include "geo/crs/crs.hpp"
#include "geo/noise/noise.hpp"
#include "model/relief/shores.hpp"
#include "model/terrain/terrain.hpp"
#include "model/water/drainage.hpp"

namespace terrane {

/// Cells of 100 m, where the projection's scale is true.
inline Ground flat_ground(int width, int height) {
  const std::string crs = to_wkt(spatial_reference("+proj=tmerc +ellps=WGS84"));
  return Ground({width, height, -50.0 * width, 50.0 * height, 100, 100, crs});
}

inline Ground globe(int width) {
  const double cell = 360.0 / width;
  return Ground({width, width / 2, -180, 90, cell, cell, to_wkt(spatial_reference("EPSG:4326"))});
}

/// Dry land of `height(column, row)`, and sea where that is not above 0.
template <class Height>
Terrain terrain_of(const Ground& ground, Height height) {
  Terrain terrain{ground,
                  make_array<float>(ground.width(), ground.height(),
                                    [&](int column, int row, int) { return height(column, row); })};
  terrain.surface = make_array<Surface>(ground.width(), ground.height(), [&](int, int, int cell) {
    return terrain.height[cell] > 0 ? Surface::dry : Surface::sea;
  });
  return terrain;
}

/// Rough land with seas, lakes and pits, its shores tidy.
inline Terrain random_terrain(const Ground& ground, int seed) {
  const Random random = Random().of(seed);
  const auto at = [&](int column, int row) {
    return ground.noise_position({column + 0.5, row + 0.5});
  };
  Terrain terrain = terrain_of(ground, [&](int column, int row) {
    return 60 + 400 * fractal_noise(random, at(column, row) * 6, 4, 0.7);
  });
  for_each_cell(ground.width(), ground.height(), [&](int column, int row, int cell) {
    if (terrain.is_dry(cell) && noise(random.of("lakes"), at(column, row) * 14) > 0.45) {
      terrain.surface[cell] = Surface::lake;
    }
  });
  tidy_shores(terrain, {});
  return terrain;
}

}  // namespace terrane
