#pragma once

#include <vector>

#include "generate/island/polygon_map.hpp"
#include "geo/crs/ground.hpp"

namespace terrane {

/// The polygons, with their heights, moisture and Patel's biomes.
Layer cells_layer(const PolygonMap& map, const std::vector<Path>& noisy_edges,
                  const Ground& ground);

/// Fissures along some high, dry edges, and down from the `volcanoes` (in mesh coordinates).
Layer lava_layer(const PolygonMap& map, const std::vector<Path>& noisy_edges,
                 const std::vector<Point>& volcanoes, const Ground& ground, Random random);

/// Loops through the polygons where the height passes a ring road's, in cell coordinates.
std::vector<Path> ring_road_lines(const PolygonMap& map, const Ground& ground);

}  // namespace terrane
