#include "model/relief/fans.hpp"

#include <utility>

#include "geo/noise/noise.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr float mountain_front_uplift = 0.2F;
constexpr double least_fan_basin_m2 = 0.3e6;
constexpr double largest_fan_basin_m2 = 15e6;
constexpr double coarsest_fan_cell_m = 600;

// For a canyon that drains 1 km2; lengths go as the area to the power of `fan_exponent`.
constexpr double fan_exponent = 0.3;
constexpr double fan_head_m = 110;  // Above the canyon's floor.
constexpr double fan_length_m = 1500;
constexpr double apex_gradient = 0.13;
constexpr double toe_gradient = 0.04;
constexpr double wash_depth_m = 2.5;

struct Fan {
  int apex = 0;
  double height_m = 0;
  double size = 1;

  /// It flattens toward its toe, and far beyond that it dives under whatever is left.
  double surface_m(double out_m) const {
    const double length_m = size * fan_length_m;
    const double out = out_m / length_m;
    const double fall = toe_gradient * out + (apex_gradient - toe_gradient) * out / (1 + out) +
                        0.02 * squared(std::max(out - 2.5, 0.0));
    return height_m - length_m * fall / std::sqrt(size);
  }
};

/// Raises the ground that gravel can reach from the apex. `reached` holds each cell's last fan.
void lay_fan(Terrain& terrain, const GridGraph& graph, const Fan& fan, std::vector<int>& reached,
             Random random) {
  const Ground& ground = terrain.ground;
  const double cell_m = cell_side_m(ground);
  std::vector<int> open{fan.apex};
  while (!open.empty()) {
    const int cell = open.back();
    open.pop_back();
    const Point offset = (ground.centre(cell) - ground.centre(fan.apex)) * cell_m;
    const double out_m = length(offset) + 1e-6;
    const double depth_m = fan.surface_m(out_m) - terrain.height[cell];
    if (depth_m <= 0 || !terrain.is_dry(cell)) continue;
    // Old channels run straight down it.
    const double out = out_m / (fan.size * fan_length_m);
    const double bank = std::abs(noise(random, offset * ((5 + 2 * out) / out_m)));
    terrain.height[cell] +=
        static_cast<float>(std::max(0.0, depth_m - wash_depth_m * std::min(out, 1.0) * (1 - bank)));
    graph.for_each_neighbour(cell, [&](int other, float) {
      if (std::exchange(reached[other], fan.apex) != fan.apex) open.push_back(other);
    });
  }
}

}  // namespace

bool spread_fans(Landscape& land, const Streams& streams, const KindMap& kinds,
                 const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  if (cell_side_m(ground) > coarsest_fan_cell_m) return false;
  const double supply = std::min(model.erosion, 1.0) * std::min(1.0, model.height_scale_m / 1000);
  std::vector<Fan> fans;
  for (int cell = 0; cell < ground.size(); ++cell) {
    const double area = streams.area[cell];
    if (area < least_fan_basin_m2 || area > largest_fan_basin_m2) continue;
    const int receiver = streams.flow.receiver[cell];
    if (land.uplift[cell] < mountain_front_uplift || receiver == no_node ||
        land.uplift[receiver] >= mountain_front_uplift ||
        kinds.share(LandKind::desert, ground.share(ground.centre(cell))) < 0.5F)
      continue;
    const double size = std::pow(area / 1e6, fan_exponent);
    fans.push_back({cell, terrain.height[cell] + supply * fan_head_m * size, size});
  }
  if (fans.empty()) return false;
  const GridGraph graph(ground);
  std::vector<int> reached(ground.size(), no_node);
  for (const Fan& fan : fans)
    lay_fan(terrain, graph, fan, reached, model.random.of("fans").of(fan.apex));
  reached = {};
  fill_hollows(terrain, kinds, LandKind::desert);
  return true;
}

}  // namespace terrane
