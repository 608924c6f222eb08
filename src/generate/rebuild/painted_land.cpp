#include "generate/rebuild/painted_land.hpp"

#include <utility>

#include "geo/raster/rasterising.hpp"
#include "model/features/hillshade.hpp"
#include "model/relief/landscape.hpp"
#include "model/relief/shores.hpp"
#include "model/water/drainage.hpp"
#include "model/water/least_change.hpp"
#include "schema/biomes.hpp"

namespace terrane::rebuild {

namespace {

/// `elevation_m` is rounded.
constexpr float lake_level_rounding_m = 0.06F;
constexpr int smallest_lake_cells = 3;
constexpr float shallowest_lake_m = 1;
/// Draining moves ground by less than this only to make sure of a slope.
constexpr float least_repair_m = 0.01F;

void redraw_coast(Terrain& terrain) {
  const Ground& ground = terrain.ground;
  for_each_cell(terrain, [&](int, int, int cell) {
    if (!terrain.is_land(cell) && terrain.height[cell] > 0) terrain.surface[cell] = Surface::dry;
  });
  const auto is_low = [&](int cell) { return !terrain.is_land(cell) || terrain.height[cell] < 0; };
  for (const Component& low :
       find_components(ground.width(), ground.height(), ground.wrap(), is_low)) {
    bool has_sea = false;
    low.for_each_cell([&](int cell) { has_sea |= !terrain.is_land(cell); });
    if (has_sea) low.for_each_cell([&](int cell) { terrain.surface[cell] = Surface::sea; });
  }
}

/// A lake keeps the cells that have not been raised. One that was drawn by hand takes its lowest
/// level. Returns the cells of those that have no outflow.
std::vector<int> refill_lakes(Terrain& terrain, const Layer& lakes) {
  std::vector<int> closed;
  for (const Feature& feature : lakes.features) {
    const Row lake{lakes, feature};
    std::vector<int> cells;
    for (const auto [first, end] : runs_inside(child::rings_in_cells(terrain.ground, feature),
                                               terrain.height.width, terrain.height.height)) {
      for (int cell = first; cell < end; ++cell) {
        if (terrain.is_land(cell) &&
            (!lake.has("elevation_m") ||
             terrain.height[cell] <= lake.finite("elevation_m") + lake_level_rounding_m))
          cells.push_back(cell);
      }
    }
    if (cells.empty()) continue;
    const auto [lowest, highest] =
        std::ranges::minmax(cells, {}, [&](int cell) { return terrain.height[cell]; });
    const float level = terrain.height[lake.has("elevation_m") ? highest : lowest];
    for (const int cell : cells) {
      terrain.surface[cell] = Surface::lake;
      terrain.height[cell] = level;
    }
    if (lake.number("endorheic") != 0) closed.insert(closed.end(), cells.begin(), cells.end());
  }
  return closed;
}

void flood_hollows(Terrain& terrain, const GridGraph& graph, const std::vector<int>& closed) {
  auto roles =
      make_array<Role>(terrain.height.width, terrain.height.height, [&](int, int, int cell) {
        return !terrain.is_land(cell) ? Role::outlet
               : graph.on_edge(cell)  ? Role::edge
                                      : Role::inland;
      });
  for (const int cell : closed) roles[cell] = Role::outlet;
  std::vector<float> brim = terrain.height.cells;
  route_flow(graph, terrain.height.cells, [&](int cell) {
    return roles[cell];
  }).sweep_up([&](int cell, int receiver) {
    brim[cell] = std::max(brim[cell], terrain.is_land(receiver) ? brim[receiver] : 0);
  });
  const auto is_under = [&](int cell) {
    return terrain.is_land(cell) && brim[cell] > terrain.height[cell];
  };
  for (const Component& hollow :
       find_components(roles.width, roles.height, terrain.ground.wrap(), is_under)) {
    if (hollow.kind == 0 || hollow.size < smallest_lake_cells) continue;
    float deepest = 0;
    hollow.for_each_cell(
        [&](int cell) { deepest = std::max(deepest, brim[cell] - terrain.height[cell]); });
    if (deepest < shallowest_lake_m) continue;
    hollow.for_each_cell([&](int cell) {
      terrain.surface[cell] = Surface::lake;
      terrain.height[cell] = brim[cell];
    });
  }
}

/// Draining also steepens flats that drain well enough, and that could move their rivers.
void drain_where_needed(Terrain& terrain, const GridGraph& graph, const std::vector<int>& closed) {
  Terrain drained = terrain;
  drain_with_least_change(drained, closed);
  std::vector<int> suspects;
  for (int cell = 0; cell < graph.size(); ++cell) {
    if (drained.height[cell] == terrain.height[cell]) continue;
    bool is_needed = std::abs(drained.height[cell] - terrain.height[cell]) >= least_repair_m ||
                     !terrain.is_dry(cell);
    graph.for_each_neighbour(cell, [&](int other, float) {
      is_needed |=
          terrain.surface[other] == Surface::lake && terrain.height[cell] >= terrain.height[other];
      suspects.push_back(other);
    });
    suspects.push_back(cell);
    if (is_needed) terrain.height[cell] = drained.height[cell];
  }
  const auto repair = [&](int cell, float /*distance*/ = 0) {
    if (std::exchange(terrain.height[cell], drained.height[cell]) == drained.height[cell]) return;
    suspects.push_back(cell);
    graph.for_each_neighbour(cell, [&](int other, float) { suspects.push_back(other); });
  };
  while (!suspects.empty()) {
    const int cell = suspects.back();
    suspects.pop_back();
    if (!is_pit(terrain, graph, cell)) continue;
    repair(cell);
    graph.for_each_neighbour(cell, repair);
  }
}

/// Nonzero where the shading differs, if the world's summit stood at `summit_m`.
Array2D<std::uint8_t> reshaded(const Terrain& terrain, const std::vector<std::uint8_t>& old,
                               float summit) {
  const Array2D<std::uint8_t> shade = shade_relief(
      terrain, flatness(terrain) * std::max(summit_m(terrain), 10.0F) / std::max(summit, 10.0F));
  return make_array<std::uint8_t>(shade.width, shade.height, [&](int, int, int cell) {
    return std::abs(shade[cell] - old[cell]) > 1;
  });
}

}  // namespace

Terrain painted_terrain(const World& world) {
  const Ground ground(world.grid);
  Terrain terrain{ground, {ground.width(), ground.height()}};
  terrain.height.cells = std::get<std::vector<float>>(world.raster("dem").cells);
  const auto& directions = std::get<std::vector<std::uint8_t>>(world.raster("flowdir").cells);
  terrain.surface = make_array<Surface>(ground.width(), ground.height(), [&](int, int, int cell) {
    return directions[cell] == sea_direction ? Surface::sea : Surface::dry;
  });
  redraw_coast(terrain);
  std::vector<int> closed = refill_lakes(terrain, world.layer("lakes"));
  const GridGraph graph(ground);
  flood_hollows(terrain, graph, closed);
  tidy_shores(terrain, {});
  std::erase_if(closed, [&](int cell) { return terrain.surface[cell] != Surface::lake; });
  drain_where_needed(terrain, graph, closed);
  return terrain;
}

Array2D<std::uint8_t> changed_cells(const World& world, const Terrain& terrain,
                                    bool has_new_heights) {
  const Ground& ground = terrain.ground;
  Array2D<std::uint8_t> changed(ground.width(), ground.height());
  if (has_new_heights) {
    const auto& old = std::get<std::vector<std::uint8_t>>(world.raster("hillshade").cells);
    const Layer& peaks = world.layer("peaks");
    double summit = 0;
    for (const Feature& peak : peaks.features)
      summit = std::max(summit, Row{peaks, peak}.finite("elevation_m"));
    changed = reshaded(terrain, old, summit_m(terrain));
    Array2D<std::uint8_t> other = reshaded(terrain, old, static_cast<float>(summit));
    if (std::ranges::count(other.cells, 1) < std::ranges::count(changed.cells, 1))
      changed = std::move(other);
    // Ground that was raised evenly shows only round its edge.
    for (const Component& patch : find_components(ground.width(), ground.height(), ground.wrap(),
                                                  [&](int cell) { return changed[cell]; })) {
      if (!patch.touches_edge && patch.size < ground.size() / 4)
        patch.for_each_cell([&](int cell) { changed[cell] = 1; });
    }
  }
  const auto& heights = std::get<std::vector<float>>(world.raster("dem").cells);
  const auto& directions = std::get<std::vector<std::uint8_t>>(world.raster("flowdir").cells);
  const auto& biomes = std::get<std::vector<std::uint8_t>>(world.raster("biome").cells);
  for_each_cell(terrain, [&](int, int, int cell) {
    const auto biome = static_cast<Biome>(biomes[cell]);
    const bool is_drained =
        terrain.is_dry(cell) && (biome == Biome::lake || biome == Biome::salt_lake);
    if (terrain.height[cell] != heights[cell] ||
        terrain.is_land(cell) == (directions[cell] == sea_direction) || is_drained)
      changed[cell] = 1;
  });
  return changed;
}

}  // namespace terrane::rebuild
