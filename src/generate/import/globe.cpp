#include "generate/import/globe.hpp"

#include "generate/planet/planet.hpp"
#include "geo/graph/cost_distance.hpp"
#include "geo/graph/grid_graph.hpp"
#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

/// From the coast: positive on land, and negative at sea.
Array2D<float> km_inland(const Array2D<std::uint8_t>& land, const Ground& ground) {
  constexpr float half_a_cell_km = 15;
  const GridGraph graph(ground);
  std::vector<Source> shore;
  for (int cell = 0; cell < land.size(); ++cell) {
    bool is_shore = false;
    graph.for_each_neighbour(cell,
                             [&](int other, float) { is_shore |= land[other] != land[cell]; });
    if (is_shore) shore.push_back({cell});
  }
  const CostSurface reach =
      cost_distance(graph, shore, [](int, int, float metres) { return metres / 1000; });
  const auto sharp = make_array<float>(land.width, land.height, [&](int, int, int cell) {
    return (land[cell] != 0 ? 1 : -1) * (half_a_cell_km + reach.cost[cell]);
  });
  // Far from the coast, the creases and rays of the distance would show in the ground.
  const Array2D<float> soft = blurred(sharp, 4, Wrap::around);
  return make_array<float>(land.width, land.height, [&](int, int, int cell) {
    const double blended =
        mix<double>(sharp[cell], soft[cell], smoothstep(40, 250, std::abs(sharp[cell])));
    return blended * sharp[cell] > 0 ? blended : sharp[cell];
  });
}

/// Gives capes and bays to coasts that a blur would leave as they are.
void roughen_smooth_coasts(Array2D<float>& inland_km, const Ground& ground, double erosion,
                           Random random) {
  constexpr double bay_km = 170;
  constexpr double ragged_share = 0.006;
  const auto where = [&](auto test) {
    return make_array<float>(ground.width(), ground.height(),
                             [&](int, int, int cell) { return test(cell); });
  };
  const Array2D<float> rounded =
      blurred(where([&](int cell) { return inland_km[cell] > 0; }), 2.5, Wrap::around);
  const Array2D<float> raggedness =
      blurred(where([&](int cell) { return (inland_km[cell] > 0) != (rounded[cell] > 0.5F); }), 16,
              Wrap::around);
  for_each_cell(ground.width(), ground.height(), [&](int column, int row, int cell) {
    const double reach_km =
        bay_km * erosion * smoothstep(ragged_share, ragged_share / 4, raggedness[cell]);
    if (reach_km == 0) return;
    const Vector3 place = ground.up({column + 0.5, row + 0.5});
    inland_km[cell] += static_cast<float>(reach_km * fractal_noise(random, place * 7, 5, 0.62));
  });
}

}  // namespace

Sketch sketch_globe(const Array2D<std::uint8_t>& land, const Ground& ground,
                    const Settings& settings, Random random) {
  constexpr double km_a_thickness = 2000;
  constexpr float shore_m = 2;
  Array2D<float> inland_km = km_inland(land, ground);
  roughen_smooth_coasts(inland_km, ground, settings.real("erosion"), random.of("coasts"));
  TectonicOptions options;
  options.given_crust = [&](Vector3 place) {
    return std::tanh(sample(inland_km, ground.from_crs(to_lonlat(place)), Wrap::around) /
                     km_a_thickness);
  };
  Sketch sketch = sketch_tectonics(Tectonics(options, random.of("tectonics")), ground, settings);
  for_each_cell(sketch.height.width, sketch.height.height, [&](int column, int row, int cell) {
    const Point place{(column + 0.5) * land.width / sketch.height.width,
                      (row + 0.5) * land.height / sketch.height.height};
    float& height = sketch.height[cell];
    height = sample(inland_km, place, Wrap::around) > 0 ? std::max(height, shore_m)
                                                        : std::min(height, -shore_m);
  });
  return sketch;
}

}  // namespace terrane
