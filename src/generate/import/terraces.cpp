#include "generate/import/terraces.hpp"

#include "geo/graph/grid_graph.hpp"

namespace terrane {
namespace {

/// The heights with the sea at its surface, so that its depth does not drag the shore down.
Array2D<float> surface_heights(const Terrain& terrain) {
  return make_array<float>(terrain.height.width, terrain.height.height, [&](int, int, int cell) {
    return terrain.is_land(cell) ? terrain.height[cell] : 0;
  });
}

}  // namespace

void remove_terraces(Terrain& terrain, double quantum_m) {
  const auto half_step = static_cast<float>(quantum_m / 2);
  const Array2D<float> stepped = surface_heights(terrain);
  Array2D<float> smooth = stepped;
  // Wide terraces first, then ever narrower ones.
  for (const double sigma : {16.0, 8.0, 8.0, 4.0, 4.0, 2.0, 2.0, 1.0, 1.0}) {
    smooth = blurred(std::move(smooth), sigma, terrain.ground.wrap());
    for_each_cell(smooth.width, smooth.height, [&](int, int, int cell) {
      const float given = stepped[cell];
      const float lowest = given > 0 ? std::max(given - half_step, given / 8) : given - half_step;
      smooth[cell] =
          terrain.is_dry(cell) ? std::clamp(smooth[cell], lowest, given + half_step) : given;
    });
  }
  for (int cell = 0; cell < smooth.size(); ++cell) {
    if (terrain.is_dry(cell)) terrain.height[cell] = smooth[cell];
  }
}

void tilt_flats(Terrain& terrain, double quantum_m, Random random) {
  // Rounding and tilt together stay within one step of finely stored heights.
  const double tilt_m = quantum_m > 0 ? std::min(0.03, quantum_m / 4) : 0.03;
  const double grain_m = tilt_m * (0.004 / 0.03);
  const GridGraph graph(terrain.ground);
  const Array2D<float> given = surface_heights(terrain);
  const Array2D<float> broad = blurred(given, 3, terrain.ground.wrap());
  const double step_m = std::max(quantum_m, 1.0);
  for_each_cell(given.width, given.height, [&](int, int, int cell) {
    if (!terrain.is_dry(cell)) return;
    float lowest = std::numeric_limits<float>::max();
    graph.for_each_neighbour(cell,
                             [&](int other, float) { lowest = std::min(lowest, given[other]); });
    if (lowest != given[cell]) return;
    const double above = (broad[cell] - given[cell]) / step_m;
    terrain.height[cell] += static_cast<float>(tilt_m * (1 + above / (0.5 + std::abs(above))) / 2 +
                                               grain_m * random.of(cell).uniform());
  });
}

}  // namespace terrane
