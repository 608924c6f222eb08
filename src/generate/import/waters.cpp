#include "generate/import/waters.hpp"

#include <fmt/format.h>

#include <bit>
#include <map>

#include "base/text.hpp"
#include "generate/import/open_sea.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

bool lacks_sea_floor(const Terrain& terrain, double quantum_m) {
  const double shallow_m = quantum_m > 1 ? 5 * quantum_m : 1;
  double sea = 0;
  double shallow = 0;
  for (int cell = 0; cell < terrain.ground.size(); ++cell) {
    if (terrain.is_land(cell)) continue;
    ++sea;
    shallow += terrain.height[cell] >= -shallow_m ? 1 : 0;
  }
  return shallow > 0.95 * sea;
}

/// A shelf, and a slope beyond it.
void lay_sea_floor(Terrain& terrain) {
  const Ground& ground = terrain.ground;
  const double side = std::max(ground.width(), ground.height());
  const double deepest_m = std::clamp(0.8 * summit_m(terrain), 20.0, 4500.0);
  const double shelf_width = side * (ground.wrap() == Wrap::around ? 0.005 : 0.03);
  const Array2D<float> offshore = cells_from(terrain, Surface::dry);
  const Array2D<float> rounded = blurred(offshore, shelf_width / 2, ground.wrap());
  for_each_cell(ground.width(), ground.height(), [&](int, int, int cell) {
    if (terrain.is_land(cell)) return;
    const double shelf = 1 - std::exp(-offshore[cell] / shelf_width);
    terrain.height[cell] = static_cast<float>(
        -deepest_m *
        mix(0.05 * shelf, 1.0, smoothstep(shelf_width, 5 * shelf_width, rounded[cell])));
  });
}

/// A flat is a lake if its shores rise all round, and by more than rounding could explain.
bool is_lake_surface(const Terrain& terrain, const GridGraph& graph, const Component& flat,
                     double quantum_m) {
  const float level = terrain.height[flat.runs.front().first];
  double shore = 0;
  double higher = 0;
  double steep = 0;
  flat.for_each_cell([&](int cell) {
    graph.for_each_neighbour(cell, [&](int other, float) {
      const float rise = terrain.height[other] - level;
      shore += rise != 0 ? 1 : 0;
      higher += rise > 0 ? 1 : 0;
      steep += rise > 1.5 * quantum_m ? 1 : 0;
    });
  });
  return higher > 0.85 * shore && steep > 0.5 * shore;
}

/// The components of level land that are large enough to be lakes; the kind is the level's bits.
std::vector<Component> find_flats(const Terrain& terrain, const GridGraph& graph,
                                  double quantum_m) {
  const int fewest_cells = quantum_m > 0 ? 16 : 6;
  // Only level ground is told apart, or each cell would be a component.
  constexpr int sloping = -1;
  const auto level_of = [&](int cell) {
    if (!terrain.is_land(cell)) return sloping;
    bool is_level = false;
    graph.for_each_neighbour(
        cell, [&](int other, float) { is_level |= terrain.height[other] == terrain.height[cell]; });
    return is_level ? std::bit_cast<int>(terrain.height[cell]) : sloping;
  };
  const Ground& ground = terrain.ground;
  std::vector<Component> flats =
      find_components(ground.width(), ground.height(), ground.wrap(), level_of);
  std::erase_if(flats, [&](const Component& flat) {
    return flat.kind == sloping || flat.size < fewest_cells;
  });
  return flats;
}

void mark_flat_lakes(Terrain& terrain, double quantum_m) {
  const GridGraph graph(terrain.ground);
  std::vector<Component> flats = find_flats(terrain, graph, quantum_m);
  // Heights that were read off contours lie level at the same few values everywhere, on slopes as
  // in hollows.
  std::map<int, int> terraces_by_level;
  std::erase_if(flats, [&](const Component& flat) {
    if (is_lake_surface(terrain, graph, flat, quantum_m)) return false;
    ++terraces_by_level[flat.kind];
    return true;
  });
  for (const Component& flat : flats) {
    if (terraces_by_level[flat.kind] > 1) continue;
    // Two levels that touch, as at a dam, must stay two lakes.
    const auto level = std::bit_cast<float>(flat.kind);
    flat.for_each_cell([&](int cell) {
      bool by_other = false;
      graph.for_each_neighbour(cell, [&](int other, float) {
        by_other |= terrain.surface[other] == Surface::lake && terrain.height[other] != level;
      });
      if (!by_other) terrain.surface[cell] = Surface::lake;
    });
  }
}

void check_shares(const Terrain& terrain, const Settings& settings) {
  const std::string name = in_quotes(settings.text("input"));
  const auto sea = std::ranges::count(terrain.surface.cells, Surface::sea);
  if (sea == terrain.ground.size())
    throw Error("this part of " + name + " is all sea; choose another, or lower --sea-level");
  if (sea == 0 && terrain.ground.wrap() == Wrap::around)
    throw Error(name + " has no sea, and a planet's rivers need one; raise --sea-level");
}

}  // namespace

Terrain find_waters(const Ground& ground, Array2D<float> heights, Provenance provenance,
                    const Settings& settings, Progress& progress) {
  const double quantum_m = provenance.quantum_m;
  constexpr float shallowest_m = 0.05F;
  Terrain terrain{ground, std::move(heights), Array2D<Surface>(ground.width(), ground.height())};
  const std::string& sea = settings.text("sea");
  if (sea == "open" && provenance.is_own_export) {
    flood_exported_sea(terrain);
  } else if (sea == "open") {
    flood_open_sea(terrain, progress);
  } else if (sea == "deepest") {
    flood_deepest_sea(terrain);
  }
  int sunken_land = 0;
  for (int cell = 0; cell < ground.size(); ++cell) {
    float& height = terrain.height[cell];
    if (sea == "all" && height <= 0) terrain.surface[cell] = Surface::sea;
    if (!terrain.is_land(cell)) height = std::min(height, -shallowest_m);
    sunken_land += terrain.is_land(cell) && height < 0 ? 1 : 0;
  }
  check_shares(terrain, settings);
  if (sea != "none" && sunken_land > 0) {
    progress.notice(fmt::format(
        "{} cells below sea level are cut off from the sea, and stay land; --sea all floods them",
        sunken_land));
  }
  if (!provenance.is_own_export && lacks_sea_floor(terrain, quantum_m)) {
    progress.notice("the sea has no depths, so a shelf and a slope are made up for it");
    lay_sea_floor(terrain);
  }
  mark_flat_lakes(terrain, quantum_m);
  return terrain;
}

}  // namespace terrane
