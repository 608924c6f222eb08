#include "generate/import/open_sea.hpp"

#include <fmt/format.h>

#include "geo/graph/grid_graph.hpp"
#include "geo/raster/components.hpp"
#include "geo/raster/distance.hpp"

namespace terrane {
namespace {

/// The mean depth of the lowest polders is about 6 m.
constexpr double deepest_polder_m = 8;

template <class Test>
std::vector<Component> components_where(const Terrain& terrain, Test test) {
  const Ground& ground = terrain.ground;
  std::vector<Component> components =
      find_components(ground.width(), ground.height(), ground.wrap(), test);
  std::erase_if(components, [](const Component& component) { return component.kind == 0; });
  return components;
}

std::vector<Component> sunken_components(const Terrain& terrain) {
  return components_where(terrain, [&](int cell) { return terrain.height[cell] <= 0; });
}

/// In metres times cells.
double water_held(const Terrain& terrain, const Component& component) {
  double sum = 0;
  component.for_each_cell([&](int cell) { sum -= terrain.height[cell]; });
  return sum;
}

void flood(Terrain& terrain, const Component& component) {
  component.for_each_cell([&](int cell) { terrain.surface[cell] = Surface::sea; });
}

/// A strait or a fjord's mouth is often narrower than a cell. Deep water just behind one is sea;
/// a shallow polder behind its dike is not.
bool lies_behind_strait(const Terrain& terrain, const Component& component,
                        const Array2D<float>& from_sea) {
  constexpr double least_depth_m = 20;
  constexpr int cells_of_a_sea = 40;
  float gap = std::numeric_limits<float>::max();
  double depth = 0;
  component.for_each_cell([&](int cell) {
    gap = std::min(gap, from_sea[cell]);
    depth -= 1.0 * terrain.height[cell] / component.size;
  });
  return gap < 1.5 ||
         (depth > least_depth_m && gap < (component.size < cells_of_a_sea ? 2.1 : 4.1));
}

/// A survey of the land shows the sea as a wide, level surface that reaches the map's edge. This is
/// the highest such, less its rim.
std::optional<Component> level_sea(const Terrain& terrain) {
  constexpr int cells_a_sea_cell = 50;
  const Array2D<float>& height = terrain.height;
  const auto is_level = [&](int cell) {
    const auto is_same = [&](int across, int down) {
      return height.near(cell % height.width + across, cell / height.width + down, Wrap::none) ==
             height[cell];
    };
    return height[cell] <= 0 && is_same(1, 0) && is_same(-1, 0) && is_same(0, 1) && is_same(0, -1);
  };
  std::optional<Component> highest;
  for (Component& flat : components_where(terrain, is_level)) {
    if (flat.touches_edge && flat.size > height.size() / cells_a_sea_cell &&
        (!highest || height[flat.runs[0].first] > height[highest->runs[0].first]))
      highest = std::move(flat);
  }
  return highest;
}

/// Marks the shallow ground that lies below a level sea, and is walled off from it.
Array2D<std::uint8_t> find_polders(const Terrain& terrain) {
  constexpr int fewest_cells = 16;
  constexpr float touching = 2.5F;
  constexpr double most_open_share = 0.25;
  const Array2D<float>& height = terrain.height;
  Array2D<std::uint8_t> polders(height.width, height.height);
  const std::optional<Component> sea = level_sea(terrain);
  if (!sea) return polders;
  Array2D<std::uint8_t> open_water = polders;
  sea->for_each_cell([&](int cell) { open_water[cell] = 1; });
  const Array2D<float> from_sea = distance_to(open_water, terrain.ground.wrap());
  const float level = height[sea->runs[0].first];
  const GridGraph graph(terrain.ground);
  for (const Component& low :
       components_where(terrain, [&](int cell) { return height[cell] < level; })) {
    if (low.size < fewest_cells || water_held(terrain, low) > deepest_polder_m * low.size) continue;
    double rim = 0;
    double open = 0;
    low.for_each_cell([&](int cell) {
      bool is_rim = false;
      graph.for_each_neighbour(cell, [&](int other, float) { is_rim |= height[other] >= level; });
      rim += is_rim ? 1 : 0;
      open += is_rim && from_sea[cell] < touching ? 1 : 0;
    });
    if (open < most_open_share * rim) low.for_each_cell([&](int cell) { polders[cell] = 1; });
  }
  return polders;
}

/// Beside a sea that has depths, a polder cannot be told from a lagoon.
void name_doubtful_seas(const Terrain& terrain, const std::vector<Component>& sunken,
                        Progress& progress) {
  double most = 0;
  for (const Component& one : sunken) most = std::max(most, water_held(terrain, one));
  double doubtful = 0;
  for (const Component& one : sunken) {
    const double held = water_held(terrain, one);
    if (one.touches_edge && held > one.size && held < std::min(most, deepest_polder_m * one.size))
      doubtful += 100.0 * one.size / terrain.ground.size();
  }
  if (doubtful < 1) return;
  progress.notice(
      fmt::format("{:.2g}% of the map is shallow, and sea only as it reaches the edge; "
                  "--sea deepest keeps it land",
                  doubtful));
}

}  // namespace

Array2D<float> cells_from(const Terrain& terrain, Surface surface) {
  return distance_to(make_array<std::uint8_t>(
                         terrain.surface.width, terrain.surface.height,
                         [&](int, int, int cell) { return terrain.surface[cell] == surface; }),
                     terrain.ground.wrap());
}

void flood_open_sea(Terrain& terrain, Progress& progress) {
  const Array2D<std::uint8_t> polders = find_polders(terrain);
  std::vector<Component> sunken = components_where(
      terrain, [&](int cell) { return terrain.height[cell] <= 0 && polders[cell] == 0; });
  if (terrain.ground.wrap() == Wrap::none) name_doubtful_seas(terrain, sunken, progress);
  const auto flood_where = [&](auto is_sea) {
    return std::erase_if(sunken, [&](const Component& component) {
      if (!is_sea(component)) return false;
      flood(terrain, component);
      return true;
    });
  };
  // A planet has no edge for its oceans to reach.
  int ocean_cells = 0;
  for (const Component& component : sunken) ocean_cells = std::max(ocean_cells, component.size);
  ocean_cells = std::min(ocean_cells, terrain.ground.size() / 300);
  std::size_t flooded = flood_where([&](const Component& component) {
    return terrain.ground.wrap() == Wrap::around ? component.size >= ocean_cells
                                                 : component.touches_edge;
  });
  constexpr int most_straits_in_a_row = 5;
  for (int i = 0; i < most_straits_in_a_row && flooded > 0 && !sunken.empty(); ++i) {
    const Array2D<float> from_sea = cells_from(terrain, Surface::sea);
    flooded = flood_where([&](const Component& component) {
      return lies_behind_strait(terrain, component, from_sea);
    });
  }
}

void flood_deepest_sea(Terrain& terrain) {
  const std::vector<Component> sunken = sunken_components(terrain);
  const auto deepest = std::ranges::max_element(sunken, {}, [&](const Component& one) {
    return std::pair(water_held(terrain, one), one.size);
  });
  if (deepest != sunken.end()) flood(terrain, *deepest);
}

void flood_exported_sea(Terrain& terrain) {
  constexpr int fewest_lake_cells = 4;
  for (const Component& component : sunken_components(terrain)) {
    float lowest = 0;
    int lake_cells = 0;
    component.for_each_cell([&](int cell) { lowest = std::min(lowest, terrain.height[cell]); });
    component.for_each_cell(
        [&](int cell) { lake_cells += terrain.height[cell] == lowest ? 1 : 0; });
    if (lake_cells < std::max(fewest_lake_cells, component.size / 50) ||
        (component.touches_edge && terrain.ground.wrap() == Wrap::none))
      flood(terrain, component);
  }
}

}  // namespace terrane
