#include "model/relief/weathering.hpp"

#include "geo/raster/bilinear.hpp"
#include "geo/raster/resampling.hpp"
#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

/// Beds do not show through loose ground, nor across the boundary of their province.
constexpr Ramp etch_by_uplift{lakeside_uplift, 0.035};
constexpr Ramp etch_by_lead{0.15, 0.9};
constexpr Ramp drumlins_by_cell_m{330, 120};
constexpr Ramp drumlins_by_body{1, 0.1, 0.25, 1};
constexpr Ramp hill_scarps_by_planing{0.3, 0.6};
constexpr double old_surface_length_m = 2600;  // The length over which it is even.
constexpr float brow_m = 7;  // The height over which a valley's side rounds into it.
/// The share of a cell over which a cliff is spread, so that it does not follow the grid.
constexpr double cliff_cells = 0.7;

/// Without the creases that bilinear interpolation would leave on a dip slope.
Array2D<float> smoothly_on(const Array2D<float>& array, const Ground& ground) {
  const auto taps = [](double from, int to) {
    return taps_along({from / to / 2, from / to, 0, to}, Kernel::b_spline);
  };
  return convolved(array.cells, array.width, Wrap::none, taps(array.width, ground.width()),
                   taps(array.height, ground.height()));
}

void plane_interfluves(Landscape& land, const Geology& geology, const Array2D<float>& surface_m,
                       float brow) {
  Terrain& terrain = land.terrain;
  for_each_cell(terrain, [&](int column, int row, int cell) {
    if (!terrain.is_dry(cell)) return;
    const Bilinear read(surface_m, terrain.ground.on(surface_m, {column + 0.5, row + 0.5}),
                        Wrap::none);
    const float planed = read(geology.planed);
    if (planed == 0) return;
    float& height = terrain.height[cell];
    const float above = height - read(surface_m);
    const float cut = std::min(height, (above + std::sqrt(above * above + brow * brow)) / 2);
    height -= planed * cut * static_cast<float>(etch_by_uplift(land.uplift[cell]));
  });
}

/// Drumlins in the till, and on bare rock the same forms at a smaller size.
double ice_moulding_m(const Geology& geology, Vector3 place, float body, double cell_m) {
  constexpr double crags_a_drumlin = 3.7;
  const auto moulded_m = [&](double fineness) {
    const double shown = drumlins_by_cell_m(cell_m * fineness) / fineness;
    return shown == 0 ? 0 : shown * geology.structure.drumlin_m(place * fineness);
  };
  const double till = drumlins_by_body(body);
  return till * moulded_m(1) + (till < 1 ? 2 * (1 - till) * moulded_m(crags_a_drumlin) : 0);
}

/// How much of their beds' relief shows, in the kinds where that varies.
double bareness(LandKind kind, float body, float planed) {
  if (kind == LandKind::hills) return hill_scarps_by_planing(planed);
  return kind == LandKind::desert ? body : 1;
}

}  // namespace

Array2D<float> old_surface(const Terrain& plan) {
  const auto of_land = [&](auto value) {
    const double sigma = std::clamp(old_surface_length_m / cell_side_m(plan.ground), 3.0, 128.0);
    return blurred(make_array<float>(
                       plan.height.width, plan.height.height,
                       [&](int, int, int cell) { return plan.is_land(cell) ? value(cell) : 0.0F; }),
                   sigma, Wrap::none);
  };
  Array2D<float> surface = of_land([&](int cell) { return plan.height[cell]; });
  const Array2D<float> land = of_land([](int) { return 1.0F; });
  for (int cell = 0; cell < surface.size(); ++cell) surface[cell] /= std::max(land[cell], 0.01F);
  return surface;
}

Array2D<std::uint8_t> expose_rock(Landscape& land, const Geology& geology,
                                  const Array2D<float>& old_surface_m, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  // Beds thicker than the land is high would only heave it about.
  const double room = std::min(1.0, model.height_scale_m / 100);
  plane_interfluves(land, geology, old_surface_m, static_cast<float>(room * brow_m));
  Array2D<float> level = smoothly_on(geology.datum_m, ground);
  for_each_cell(terrain, [&](int, int, int cell) {
    level[cell] = std::max(terrain.height[cell], 0.0F) - level[cell];
  });
  const double worn = std::min(model.erosion, 1.0);
  const double cell_m = cell_side_m(ground);
  return make_array<std::uint8_t>(level.width, level.height, [&](int column, int row, int cell) {
    if (!terrain.is_land(cell)) return Rock::none;
    const Point centre{column + 0.5, row + 0.5};
    const Point at = ground.share(centre);
    const auto leader = geology.kinds.leader(at);
    const LandKind kind = leader.kind;
    const Bilinear read(geology.body, ground.on(geology.body, centre), Wrap::none);
    const float body = read(geology.body);
    const float uplift = land.uplift[cell];
    const float planed = read(geology.planed);
    if (terrain.is_dry(cell)) {
      if (uplift < 2 * beach_uplift) return Rock::sand;
      if (uplift < 1.5F * delta_uplift) return Rock::alluvium;
      const auto step = [&](int across, int down) {
        return level.near(column + across, row + down, Wrap::none) -
               level.near(column - across, row - down, Wrap::none);
      };
      const auto etch_m = [&] {
        const double bare = room * bareness(kind, body, planed);
        if (bare == 0) return 0.0;
        const double spread_m = cliff_cells / 2 * length(Point{step(1, 0), step(0, 1)});
        return bare * geology.strata.etch_m(kind, level[cell], spread_m);
      };
      const double change_m = kind == LandKind::glacial
                                  ? ice_moulding_m(geology, geology.place(at), body, cell_m)
                                  : etch_m();
      // Near the sea's level the change is held back, so that no ground sinks under it.
      float& height = terrain.height[cell];
      const double most_m = 0.8 * std::abs(height) + 1e-3;
      height += static_cast<float>(worn * etch_by_uplift(uplift) * etch_by_lead(leader.lead) *
                                   change_m * most_m / length(Point{most_m, change_m}));
    }
    if (kind == LandKind::hills && hill_scarps_by_planing(planed) == 0)
      return body > exposed_body ? Rock::granite : Rock::shale;
    return geology.strata.rock(kind, level[cell], body);
  });
}

}  // namespace terrane
