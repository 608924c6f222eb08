#include "model/relief/sandy_coasts.hpp"

#include "geo/noise/noise.hpp"
#include "geo/raster/distance.hpp"
#include "model/relief/shores.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr double straightening_m = 1700;
constexpr double stretch_lengths = 24;  // Of one sandy stretch, in lengths of straightening.
constexpr Ramp sandy_by_chance{-0.15, 0.03};
constexpr Ramp sandy_by_uplift{0.3, 0.18};
constexpr Ramp sandy_by_height_m{170, 100};
constexpr double barrier_width_m = 150;
constexpr double least_barrier_cells = 1.9;
constexpr double inlet_chance = 0.42;  // Of noise: above it, the tide keeps a barrier open.
constexpr float dune_m = 3;
constexpr float lagoon_m = 0.4F;
constexpr double backshore_gradient = 0.02;

void shut_in_lagoons(Terrain& terrain) {
  const int largest = specks(terrain.ground).enclosed_sea;
  for (const Component& sea : find_components(terrain, Surface::sea)) {
    if (sea.touches_edge || sea.size >= largest) continue;
    sea.for_each_cell([&](int cell) {
      terrain.surface[cell] = Surface::lake;
      terrain.height[cell] = lagoon_m;
    });
  }
}

}  // namespace

void build_sandy_coasts(Landscape& land, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  const double cell_m = cell_side_m(ground);
  // On a very wide or narrow map, beaches are of the size that it can show.
  const double side_m = ground.long_side_m();
  const double sigma = std::clamp(straightening_m, side_m / 220, side_m / 60) / cell_m;
  const auto of_land = [&](auto value) {
    return blurred(make_array<float>(
                       ground.width(), ground.height(),
                       [&](int, int, int cell) { return terrain.is_land(cell) ? value(cell) : 0; }),
                   sigma, Wrap::none);
  };
  const Array2D<float> share = of_land([](int) { return 1.0F; });
  const Array2D<float> height = of_land([&](int cell) { return terrain.height[cell]; });
  const Array2D<float> uplift = of_land([&](int cell) { return land.uplift[cell]; });
  const Random random = model.random.of("sand");
  const auto sandy = make_array<float>(share.width, share.height, [&](int, int, int cell) {
    if (share[cell] < 1e-3F || share[cell] > 0.999F) return 0.0;
    return sandy_by_chance(noise(random, ground.centre(cell) * (1 / (stretch_lengths * sigma)))) *
           sandy_by_uplift(uplift[cell] / share[cell]) *
           sandy_by_height_m(height[cell] / share[cell]) * std::min(model.erosion, 1.0);
  });
  const auto open = make_array<std::uint8_t>(share.width, share.height, [&](int, int, int cell) {
    return mix(terrain.is_land(cell) ? 1.0F : 0.0F, share[cell], sandy[cell]) < 0.5F;
  });
  const Array2D<float> inland = distance_to(open, Wrap::none);
  const double barrier = std::max(least_barrier_cells, std::min(barrier_width_m / cell_m, sigma));
  for_each_cell(terrain, [&](int, int, int cell) {
    if (sandy[cell] < 0.5F) return;
    float& here = terrain.height[cell];
    if (sandy[cell] > 0.8F && inland[cell] <= barrier) land.uplift[cell] = beach_uplift;
    if (open[cell] != 0) {
      terrain.surface[cell] = Surface::sea;
      here = std::min(here, -lagoon_m);
    } else if (terrain.is_land(cell)) {
      const double low_m = dune_m + backshore_gradient * cell_m * std::max(inland[cell] - 1.0, 0.0);
      const double worn = smoothstep(0.5, 1, sandy[cell]) * smoothstep(2 * sigma, 0, inland[cell]);
      here = static_cast<float>(mix<double>(here, std::min<double>(here, low_m), worn));
    } else if (inland[cell] <= barrier &&
               noise(random.of("inlets"), ground.centre(cell) * (0.8 / sigma)) < inlet_chance) {
      terrain.surface[cell] = Surface::dry;
      here = dune_m;
    }
  });
  shut_in_lagoons(terrain);
}

}  // namespace terrane
