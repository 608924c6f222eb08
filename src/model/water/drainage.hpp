#pragma once

#include <utility>
#include <vector>

#include "geo/graph/grid_graph.hpp"
#include "geo/raster/components.hpp"
#include "model/terrain/terrain.hpp"
#include "model/water/routing.hpp"

namespace terrane {

/// The components of one kind of surface.
std::vector<Component> find_components(const Terrain& terrain, Surface surface);

/// Makes every lake flat and gives all other land a strictly lower neighbour, or the map's edge.
/// It cuts through what dams a hollow, and fills only what lies too low to reach its sea or lake.
///
/// A lake that holds one of `closed_lakes`, or lies below sea level, needs no outflow.
/// The `held` cells keep their heights and are outlets; the dry land beside them ends up higher.
/// In the flow returned, a lake's cells drain to its outlet directly, however far that is.
Flow drain(Terrain& terrain, const GridGraph& graph, Jitter jitter = {},
           const std::vector<int>& closed_lakes = {}, const std::vector<int>& held = {});

/// Whether a cell is dry land with no way down.
inline bool is_pit(const Terrain& terrain, const GridGraph& graph, int cell) {
  bool drains = !terrain.is_dry(cell) || graph.on_edge(cell);
  graph.for_each_neighbour(cell, [&](int other, float) {
    drains |= !terrain.is_land(other) || terrain.height[other] < terrain.height[cell];
  });
  return !drains;
}

/// The flow over drained land, and each cell's drainage area in m2.
struct Streams {
  Flow flow;
  std::vector<float> area;
};

/// Each cell's drainage area, itself included, in m2.
std::vector<float> upstream_area(const Terrain& terrain, const GridGraph& graph, const Flow& flow,
                                 const std::vector<std::pair<int, float>>& inflows_m2 = {});

}  // namespace terrane
