#include "model/water/drainage.hpp"

#include <limits>
#include <utility>

#include "model/water/grid_receivers.hpp"

namespace terrane {
namespace {

constexpr float least_drop_m = 2e-4F;

Array2D<Role> assign_roles(const Terrain& terrain) {
  const int width = terrain.ground.width();
  const int height = terrain.ground.height();
  const bool has_edge = terrain.ground.wrap() == Wrap::none;
  return make_array<Role>(width, height, [&](int column, int row, int cell) {
    if (!terrain.is_land(cell)) return Role::outlet;
    const bool rim = column == 0 || row == 0 || column == width - 1 || row == height - 1;
    return has_edge && rim ? Role::edge : Role::inland;
  });
}

/// Sets a lake to the height of its lowest cell, and returns that.
float level_lake(Terrain& terrain, const Component& lake) {
  float level = std::numeric_limits<float>::max();
  lake.for_each_cell([&](int cell) { level = std::min(level, terrain.height[cell]); });
  lake.for_each_cell([&](int cell) { terrain.height[cell] = level; });
  return level;
}

/// Cells, each with the height below which it may not lie.
using Floors = std::vector<std::pair<int, float>>;

/// Makes the held cells outlets, and raises their banks above them.
Floors hold_cells(Terrain& terrain, const GridGraph& graph, const std::vector<int>& held,
                  Array2D<Role>& roles) {
  for (const int cell : held) roles[cell] = Role::outlet;
  Floors floors;
  for (const int cell : held) {
    const float level = terrain.height[cell];
    const float bank = level + smallest_drop(level, least_drop_m);
    floors.emplace_back(cell, level);
    graph.for_each_neighbour(cell, [&](int other, float) {
      if (roles[other] == Role::outlet || !terrain.is_dry(other)) return;
      floors.emplace_back(other, bank);
      terrain.height[other] = std::max(terrain.height[other], bank);
    });
  }
  return floors;
}

/// How low each cell may be cut and still reach its outlet. A lake is never lowered.
std::vector<float> lowest_heights(const Terrain& terrain, const Flow& flow, const Floors& floors) {
  constexpr float no_limit = -2e4F;
  auto lowest =
      make_array<float>(terrain.height.width, terrain.height.height, [&](int, int, int cell) {
        if (terrain.surface[cell] == Surface::lake) return terrain.height[cell];
        if (terrain.surface[cell] == Surface::sea) return 0.0F;
        // Land that leaves over the map's edge stays above the sea, unless it already lay below.
        return flow.receiver[cell] == no_node ? std::min(terrain.height[cell], least_drop_m)
                                              : no_limit;
      });
  for (const auto& [cell, floor] : floors) lowest[cell] = std::max(lowest[cell], floor);
  flow.sweep_up([&](int cell, int receiver) {
    const bool across_lake =
        terrain.surface[cell] == Surface::lake && terrain.surface[receiver] == Surface::lake;
    const float drop = across_lake ? 0 : smallest_drop(lowest[receiver], least_drop_m);
    lowest[cell] = std::max(lowest[cell], lowest[receiver] + drop);
  });
  return std::move(lowest.cells);
}

void cut_dams(Terrain& terrain, const Flow& flow, const Floors& floors) {
  const std::vector<float> lowest = lowest_heights(terrain, flow, floors);
  Array2D<float>& height = terrain.height;
  flow.sweep_down([&](int cell, int receiver) {
    const float here = std::max(height[cell], lowest[cell]);
    height[cell] = here;
    const float allowed = std::max(lowest[receiver], here - smallest_drop(here, least_drop_m));
    height[receiver] = std::min(height[receiver], allowed);
  });
}

}  // namespace

std::vector<Component> find_components(const Terrain& terrain, Surface surface) {
  std::vector<Component> components =
      find_components(terrain.ground.width(), terrain.ground.height(), terrain.ground.wrap(),
                      [&](int cell) { return terrain.surface[cell]; });
  std::erase_if(components, [&](const Component& component) {
    return component.kind != static_cast<int>(surface);
  });
  return components;
}

Flow drain(Terrain& terrain, const GridGraph& graph, Jitter jitter,
           const std::vector<int>& closed_lakes, const std::vector<int>& held) {
  Array2D<Role> roles = assign_roles(terrain);
  const auto role_of = [&](int cell) { return roles[cell]; };
  for (const int cell : closed_lakes) roles[cell] = Role::outlet;
  const Floors floors = hold_cells(terrain, graph, held, roles);

  const std::vector<Component> lakes = find_components(terrain, Surface::lake);
  for (const Component& lake : lakes) {
    bool closed = level_lake(terrain, lake) < 0;
    lake.for_each_cell([&](int cell) { closed |= roles[cell] == Role::outlet; });
    if (closed) lake.for_each_cell([&](int cell) { roles[cell] = Role::outlet; });
  }

  Flow flow{grid_receivers(graph, terrain.height, roles, jitter)};
  // Each lake acts as one pit, so that it finds one outlet.
  for (const Component& lake : lakes) {
    const int pit = lake.runs.front().first;
    lake.for_each_cell([&](int cell) { flow.receiver[cell] = cell == pit ? no_node : pit; });
  }
  open_passes(flow, find_basins(graph, terrain.height.cells, role_of, flow.receiver));
  cut_dams(terrain, flow, floors);
  return flow;
}

std::vector<float> upstream_area(const Terrain& terrain, const GridGraph& graph, const Flow& flow,
                                 const std::vector<std::pair<int, float>>& inflows_m2) {
  auto area =
      make_array<float>(terrain.ground.width(), terrain.ground.height(),
                        [&](int column, int row, int) { return graph.steps(column, row).area_m2; });
  for (const auto& [cell, more] : inflows_m2) area[cell] += more;
  accumulate(flow, area.cells);
  return std::move(area.cells);
}

}  // namespace terrane
