#include "model/relief/glaciers.hpp"

#include "model/climate/zones.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr double snow_line_c = 4;
/// Ice is counted in cells of at most this side, and a trough is a few of them wide.
constexpr double glacier_cell_m = 390;
constexpr Ramp scour_by_ice_cells{6, 150};
constexpr Ramp scour_by_uplift{0.02, 0.25};
/// A trough is a few kilometres wide, which on a continent's map is less than a cell.
constexpr Ramp scour_by_cell_m{30e3, 4e3};
constexpr double deepest_trough = 0.07;  // Of the height scale.

/// How many cells' worth of snow flows through each cell as ice.
std::vector<float> ice_flux(const Terrain& terrain, const Flow& flow,
                            const Array2D<float>& sea_level_c) {
  std::vector<float> flux(terrain.height.size());
  flow.walk_down([&](int cell, int receiver) {
    const double temperature = sea_level_c[cell] - lapse_c_per_m * terrain.height[cell];
    const double balance = std::clamp((snow_line_c - temperature) / 3, -2.0, 1.0);
    flux[cell] = std::max(0.0F, flux[cell] + static_cast<float>(balance));
    flux[receiver] += flux[cell];
  });
  return flux;
}

}  // namespace

Array2D<float> carve_glacial_valleys(Landscape& land, const Array2D<float>& sea_level_temperature_c,
                                     const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  const Flow flow = drain(terrain, GridGraph(ground));
  const std::vector<float> flux = ice_flux(terrain, flow, sea_level_temperature_c);
  const Array2D<float> before = terrain.height;
  const double visible = scour_by_cell_m(ground.extent_m().x / ground.width());
  Array2D<float> scoured(before.width, before.height);
  const double fineness = std::max(1.0, glacier_cell_m / cell_side_m(ground));
  for (const int cell : flow.order) {
    const double strength = scour_by_ice_cells(flux[cell] / squared(fineness)) *
                            scour_by_uplift(land.uplift[cell]) * visible;
    if (strength == 0) continue;
    const double half_width = fineness * mix(1.0, 2.6, strength);
    const double depth =
        deepest_trough * model.height_scale_m * std::sqrt(strength) * std::min(model.erosion, 1.5);
    const int reach = static_cast<int>(2 * half_width);
    for (int down = -reach; down <= reach; ++down) {
      for (int across = -reach; across <= reach; ++across) {
        const Point offset{1.0 * across, 1.0 * down};
        const int other = ground.cell_at(ground.centre(cell) + offset);
        const double out = length(offset) / half_width;
        const double wall = before[cell] - depth + depth * out * out * std::max(1.0, out);
        const double carved = mix<double>(wall, before[other], smoothstep(1.2, 2, out));
        terrain.height[other] = std::min(terrain.height[other], static_cast<float>(carved));
        if (out < 1) scoured[other] = std::max(scoured[other], static_cast<float>(strength));
      }
    }
  }
  for_each_cell(terrain,
                [&](int, int, int cell) { land.uplift[cell] *= 1 - 0.7F * scoured[cell]; });
  return scoured;
}

}  // namespace terrane
