#include "model/relief/regional_relief.hpp"

#include "model/climate/climate.hpp"
#include "model/relief/deltas.hpp"
#include "model/relief/erosion.hpp"
#include "model/relief/glaciers.hpp"
#include "model/relief/lakes.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/sandy_coasts.hpp"
#include "model/relief/sea.hpp"
#include "model/relief/shores.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

/// Valleys are first cut on cells about this large, so that their spacing does not follow the map.
constexpr double first_cell_m = 900;
/// On finer cells only the streams could cut down again through land that was lifted.
constexpr double restored_cell_m = 300;
constexpr double ice_cell_m = 200;

/// The most cells on the long side, from `most` down by halves, that are at least `cell_m` wide.
int side_for_cells_of(double cell_m, const Ground& ground, int most) {
  constexpr int fewest = 16;
  while (most > fewest && ground.long_side_m() / most < cell_m) most /= 2;
  return most;
}

Array2D<float> on_grid(const Array2D<float>& array, const Ground& ground) {
  return resampled(array, ground.width(), ground.height(), ground.wrap());
}

/// Erosion only lowers; this lifts the land back to the sketch's heights, broadly, as tectonics
/// would.
void restore_heights(Terrain& terrain, const Array2D<float>& target, double sigma) {
  const Array2D<float> lift = blurred(
      make_array<float>(target.width, target.height,
                        [&](int, int, int cell) {
                          return terrain.is_land(cell) ? target[cell] - terrain.height[cell] : 0;
                        }),
      sigma, terrain.ground.wrap());
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    // Sinking the valleys too far would let the sea into land that the sketch has well above it.
    const float deepest = std::min(0.6F * target[cell] - height, 0.0F);
    if (terrain.is_land(cell)) height += std::max(deepest, std::min(lift[cell], height / 2));
  });
}

/// Sets the sea, the uplift and any detail that the coarser level could not hold from the sketch.
void follow_sketch(Landscape& land, const Array2D<float>& target, const Array2D<float>& known,
                   const Array2D<float>& uplift) {
  Terrain& terrain = land.terrain;
  land.uplift = on_grid(uplift, terrain.ground);
  for_each_cell(terrain, [&](int, int, int cell) {
    const float detailed = terrain.height[cell] + target[cell] - known[cell];
    terrain.surface[cell] = target[cell] > 0 ? Surface::dry : Surface::sea;
    terrain.height[cell] = target[cell] > 0 ? std::max(detailed, target[cell] / 20) : target[cell];
  });
}

/// What is wanted of the land while the sea is at its lowstand.
struct Wanted {
  Array2D<float> height;  ///< Above that level.
  const Array2D<float>& uplift;
  /// Relief narrower than this is the rivers' own; what is wider keeps to `height`.
  double restoring_m = 0;
};

/// Cuts the main valleys into `start`, on its grid and then on each finer one up to `last`.
Landscape cut_valleys(Array2D<float> start, int first_passes, const Wanted& wanted,
                      const Ground& last, const ReliefModel& model) {
  constexpr int rounds_a_pass = 3;
  const int first_side = std::max(start.width, start.height);
  const Ground first = last.with_long_side(first_side);
  Array2D<float> known = on_grid(wanted.height, first);
  Landscape land{{first, std::move(start), Array2D<Surface>(first.width(), first.height())}};
  const Random random = model.random.of("valleys");
  for (int side = first_side; side <= std::max(last.width(), last.height()); side *= 2) {
    const Ground ground = last.with_long_side(side);
    const Array2D<float> target = on_grid(wanted.height, ground);
    if (side > first_side)
      land = regrid(std::move(land), ground, random.of("regrid").of(side), model.forms);
    follow_sketch(land, target, on_grid(known, ground), wanted.uplift);
    const int passes = model.forms.empty() || cell_side_m(ground) > restored_cell_m ? 2 : 1;
    for (int pass = 0; pass < (side == first_side ? first_passes : passes); ++pass) {
      if (pass > 0) restore_heights(land.terrain, target, wanted.restoring_m / cell_side_m(ground));
      erode(land, model, rounds_a_pass, random.of(side).of(pass));
    }
    known = target;
  }
  return land;
}

/// How far rivers would raise or lower the sketch if all its rock were alike, on the plan. This
/// places the trunk valleys and the coast, so that they do not change with the kind of land.
Array2D<float> uniform_wear(const Wanted& wanted, const Ground& plan, const ReliefModel& model) {
  constexpr int first_passes = 8;  // Rivers need time to capture one another.
  constexpr double unevenness = 0.12;
  Array2D<float> start = on_grid(wanted.height, plan.with_long_side(128));
  for (int cell = 0; cell < start.size(); ++cell) {
    start[cell] *= static_cast<float>(
        model.random.of("valleys").of(cell).between(1 - unevenness, 1 + unevenness));
  }
  const Ground last = plan.with_long_side(256);
  Array2D<float> wear = cut_valleys(std::move(start), first_passes, wanted, last,
                                    {model.height_scale_m, model.erosion, model.random})
                            .terrain.height;
  const Array2D<float> unworn = on_grid(wanted.height, last);
  for (int cell = 0; cell < wear.size(); ++cell) wear[cell] -= unworn[cell];
  return on_grid(wear, plan);
}

/// The same valleys, cut again in the true rock.
Landscape wear_bedrock(const Wanted& wanted, const Array2D<float>& wear, const Ground& plan,
                       const ReliefModel& model) {
  // Ground that rivers hardly wear, such as a volcano, would keep the uniform valleys as lumps.
  constexpr Ramp inherited_by_uplift{0.02, 0.06, 0.1, 1};
  const Ground first = plan.with_long_side(side_for_cells_of(first_cell_m, plan, 128));
  const auto start = make_array<float>(wear.width, wear.height, [&](int, int, int cell) {
    return wanted.height[cell] + wear[cell] * inherited_by_uplift(wanted.uplift[cell]);
  });
  // On a small map the inherited valleys are too close, and need longer to merge.
  const int passes = cell_side_m(first) > 1.5 * unit_length_m(plan) ? 8 : 4;
  return cut_valleys(on_grid(start, first), passes, wanted, plan, model);
}

Array2D<float> sea_level_temperatures(const Settings& settings, const Ground& plan) {
  const Ground coarse = plan.with_long_side(32);
  const auto temperature =
      make_array<float>(coarse.width(), coarse.height(), [&](int, int, int cell) {
        return sea_level_temperature_c(settings, coarse, coarse.centre(cell));
      });
  return on_grid(temperature, plan);
}

/// Bends the land near the shore to `guide`, but for its fine detail, and silts up the valleys that
/// would let the sea far past that. Heights are above the lowstand.
void hold_coast(Terrain& terrain, const Array2D<float>& guide, const Array2D<float>& lowstand) {
  // By the guide's height above today's sea, in lowstands.
  constexpr Ramp held_by_height{1.5, 0.3};
  constexpr Ramp silted_by_height{0.2, 1};
  constexpr double silt_share = 0.15;  // Of that height.
  const double detail_cells = 0.3 * unit_length_m(terrain.ground) / cell_side_m(terrain.ground);
  const Array2D<float> excess = blurred(
      make_array<float>(guide.width, guide.height,
                        [&](int, int, int cell) { return terrain.height[cell] - guide[cell]; }),
      detail_cells, Wrap::none);
  for_each_cell(terrain, [&](int, int, int cell) {
    if (!terrain.is_land(cell)) return;
    const double above_m = guide[cell] - lowstand[cell];
    const double lowstands = above_m / lowstand[cell];
    const double held = terrain.height[cell] - excess[cell] * held_by_height(lowstands);
    const double silt = std::max(held, lowstand[cell] + silt_share * above_m);
    terrain.height[cell] = static_cast<float>(mix(held, silt, silted_by_height(lowstands)));
  });
}

Array2D<float> sum_of(Array2D<float> one, const Array2D<float>& other) {
  for (int cell = 0; cell < one.size(); ++cell) one[cell] += other[cell];
  return one;
}

/// The land that rivers leave while the sea is at its lowstand.
Landscape wear_land(const Sketch& sketch, const Groundwork& groundwork, const Geology& geology,
                    const Ground& plan, const ReliefModel& model) {
  constexpr double trunk_valley_m = 4500;
  const auto& [lakes, lowstand, wear] = groundwork;
  const double unit = unit_length_m(plan);
  Landscape land = wear_bedrock({sum_of(geology.height, lowstand), geology.ruggedness,
                                 std::clamp(trunk_valley_m, 2.5 * unit, 25 * unit)},
                                wear, plan, model);
  hold_coast(land.terrain, sum_of(sum_of(on_grid(sketch.height, plan), lowstand), wear), lowstand);
  return land;
}

/// Glaciers work on cells that suit their width, however fine the plan is. Returns their scour.
Array2D<float> glaciate(Landscape& land, const Settings& settings, const ReliefModel& model) {
  const Ground& plan = land.terrain.ground;
  const int side = std::max(plan.width(), plan.height());
  const Ground coarse = plan.with_long_side(side_for_cells_of(ice_cell_m, plan, side));
  const Array2D<float> temperatures = sea_level_temperatures(settings, coarse);
  if (coarse.size() == plan.size()) return carve_glacial_valleys(land, temperatures, model);

  Landscape broad = regrid(land, coarse, model.random);
  drain(broad.terrain, GridGraph(coarse));
  Array2D<float> cut = broad.terrain.height;
  const Array2D<float> scour = carve_glacial_valleys(broad, temperatures, model);
  for (int cell = 0; cell < cut.size(); ++cell) cut[cell] -= broad.terrain.height[cell];
  cut = blurred(std::move(cut), 0.7, Wrap::none);
  for_each_cell(land.terrain, [&](int, int, int cell) {
    land.terrain.height[cell] -= sample_cubic(cut, plan.on(cut, plan.centre(cell)), Wrap::none);
  });
  return on_grid(scour, plan);
}

/// Keeps later cliffs and valleys back from the lakes, whose shores must stay above their water.
void settle_lakesides(Landscape& land) {
  const Terrain& terrain = land.terrain;
  const Array2D<float> near = blurred(
      make_array<float>(land.uplift.width, land.uplift.height,
                        [&](int, int, int cell) { return terrain.surface[cell] == Surface::lake; }),
      1.2, Wrap::none);
  for_each_cell(terrain, [&](int, int, int cell) {
    float& uplift = land.uplift[cell];
    uplift = mix(uplift, std::min(uplift, lakeside_uplift),
                 static_cast<float>(smoothstep(0, 0.12, near[cell])));
  });
}

}  // namespace

Groundwork lay_groundwork(const Sketch& sketch, const Ground& plan, const ReliefModel& model) {
  Groundwork work{sketch.lakes.empty() ? Array2D<float>(plan.width(), plan.height())
                                       : on_grid(sketch.lakes, plan)};
  work.lowstand = lowstand_depth(plan, sketch.uplift, work.lakes, model);
  work.wear = uniform_wear({sum_of(on_grid(sketch.height, plan), work.lowstand), sketch.uplift,
                            2.5 * unit_length_m(plan)},
                           plan, model);
  return work;
}

Landscape shape_region(const Sketch& sketch, const Groundwork& groundwork, const Geology& geology,
                       const Ground& plan, const Settings& settings, const ReliefModel& model) {
  Landscape land = wear_land(sketch, groundwork, geology, plan, model);
  Array2D<float> ice = glaciate(land, settings, model);
  for_each_cell(land.terrain, [&](int, int, int cell) {
    const Point at = plan.share(plan.centre(cell));
    ice[cell] +=
        2 * geology.kinds.share(LandKind::glacial, at) - geology.kinds.share(LandKind::desert, at);
  });
  raise_sea(land, groundwork.lowstand, model);
  tidy_shores(land.terrain, specks(plan));
  if (sketch.given_land.empty()) {
    build_sandy_coasts(land, model);
    tidy_shores(land.terrain, specks(plan));
  }
  build_deltas(land, model);
  if (!sketch.given_land.empty())
    restore_coast(land.terrain, on_grid(sketch.given_land, plan), model);
  sink_lake_basins(land, groundwork.lakes);
  tidy_shores(land.terrain, specks(plan));
  dam_valleys(land, ice, model);
  tidy_shores(land.terrain, specks(plan));
  settle_lakesides(land);
  roughen_sea_floor(land.terrain, model);
  return land;
}

}  // namespace terrane
