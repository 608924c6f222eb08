#include "model/relief/finished_land.hpp"

#include "model/relief/erosion.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/shores.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"
#include "model/water/least_change.hpp"

namespace terrane {
namespace {

/// A lake with no way out.
struct ClosedLake {
  Point share;  ///< Of the extent.
  float level = 0;
};

std::vector<ClosedLake> find_closed_lakes(const Terrain& terrain) {
  const GridGraph graph(terrain.ground);
  std::vector<ClosedLake> closed;
  for (const Component& lake : find_components(terrain, Surface::lake)) {
    bool spills = false;
    lake.for_each_cell([&](int cell) {
      spills |= graph.on_edge(cell);
      graph.for_each_neighbour(
          cell, [&](int other, float) { spills |= terrain.height[other] < terrain.height[cell]; });
    });
    if (spills) continue;
    const Component::Run run = lake.runs[lake.runs.size() / 2];
    const int middle = (run.first + run.end) / 2;
    closed.push_back({terrain.ground.share(terrain.ground.centre(middle)), terrain.height[middle]});
  }
  return closed;
}

/// Tidies the shores, and puts back any closed lake that was too small for this grid.
/// Returns a cell of each.
std::vector<int> restore_closed_lakes(Terrain& terrain, const std::vector<ClosedLake>& lakes) {
  const Ground& ground = terrain.ground;
  std::vector<int> cells;
  for (const ClosedLake& lake : lakes) {
    const int cell =
        ground.cell_at({lake.share.x * ground.width(), lake.share.y * ground.height()});
    cells.push_back(cell);
    if (!terrain.is_dry(cell)) continue;
    terrain.surface[cell] = Surface::lake;
    terrain.height[cell] = lake.level;
  }
  tidy_shores(terrain, {});
  std::erase_if(cells, [&](int cell) { return terrain.surface[cell] != Surface::lake; });
  return cells;
}

/// The uplift under which erosion would leave about the slopes that the land has.
Array2D<float> implied_uplift(const Terrain& terrain, const ReliefModel& model) {
  const Ground& ground = terrain.ground;
  const double cell_m = cell_side_m(ground);
  const double per_metre = 9 * std::sqrt(unit_length_m(ground) / cell_m) / model.height_scale_m;
  Array2D<float> uplift = typical_rise(terrain);
  for (float& value : uplift.cells)
    value = static_cast<float>(std::clamp(value * per_metre, 0.005, 1.2));
  return uplift;
}

Array2D<SlopeForm> implied_forms(const Terrain& terrain, const ReliefModel& model) {
  const Ground& ground = terrain.ground;
  const Ground coarse = ground.with_long_side(kind_map_side);
  const Array2D<float> rise =
      resampled(typical_rise(terrain), coarse.width(), coarse.height(), ground.wrap());
  const SlopeForm scaled = map_scale_form(ground, model.height_scale_m);
  return make_array<SlopeForm>(rise.width, rise.height, [&](int, int, int cell) {
    SlopeForm form = natural_form(rise[cell] / cell_side_m(ground));
    form.wear = scaled.wear;
    form.gradient = scaled.gradient;
    form.steepest = scaled.steepest;
    return form;
  });
}

/// Erodes, and keeps only the fine part of the change: gullies deepen and the spurs between them
/// rise, while the heights stay on the whole and no basin's rim is cut through.
void carve_detail(Landscape& land, const ReliefModel& model, Random random) {
  constexpr int rounds = 4;
  constexpr double widest_detail = 2.5;  // In cells.
  Terrain& terrain = land.terrain;
  const Array2D<float> before = terrain.height;
  const Array2D<float> rise = typical_rise(terrain);
  erode(land, model, rounds, random);
  const auto change = make_array<float>(before.width, before.height, [&](int, int, int cell) {
    const float most = 2 * rise[cell];
    return std::clamp(terrain.height[cell] - before[cell], -most, most);
  });
  const Array2D<float> broad = blurred(change, widest_detail, terrain.ground.wrap());
  for_each_cell(terrain, [&](int, int, int cell) {
    terrain.height[cell] = before[cell];
    if (!terrain.is_dry(cell)) return;
    const float carved = before[cell] + change[cell] - broad[cell];
    terrain.height[cell] = before[cell] > 0 ? std::max(carved, before[cell] / 2) : carved;
  });
}

/// Gives erosion something to start from on slopes that were drawn smooth.
void roughen_slopes(Terrain& terrain, double strength, Random random) {
  const Array2D<float> rise = typical_rise(terrain);
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    const double most = std::min<double>(strength * rise[cell], std::abs(height) / 2);
    if (terrain.is_dry(cell)) height += static_cast<float>(random.of(cell).between(-most, most));
  });
}

/// Oblong cells are brought to the goal's shape first, or erosion would cut along their length.
Ground next_given_level(const Landscape& land, const Ground& goal) {
  constexpr double most_stretch = 1.4;
  const int columns = land.uplift.width;
  const int rows = land.uplift.height;
  const Point gain{1.0 * goal.width() / columns, 1.0 * goal.height() / rows};
  const double stretch = gain.y / gain.x;
  if (gain.x > 1 && stretch > most_stretch)
    return goal.resized(columns, static_cast<int>(rows * std::min(stretch, 2.5)));
  if (gain.y > 1 && 1 / stretch > most_stretch)
    return goal.resized(static_cast<int>(columns * std::min(1 / stretch, 2.5)), rows);
  return next_level(land, goal);
}

Terrain carried_to(Landscape land, const Ground& ground, const std::vector<ClosedLake>& closed,
                   const ReliefModel& model) {
  while (land.uplift.width != ground.width() || land.uplift.height != ground.height()) {
    const Ground level = next_given_level(land, ground);
    const Random random = model.random.of("given").of(level.size());
    const bool finer = level.size() > land.uplift.size();
    land = regrid(std::move(land), level, random.of("regrid"), model.forms);
    restore_closed_lakes(land.terrain, closed);
    if (finer) carve_detail(land, model, random.of("erosion"));
  }
  land.terrain.ground = ground;
  drain_with_least_change(land.terrain, restore_closed_lakes(land.terrain, closed));
  return std::move(land.terrain);
}

}  // namespace

Array2D<float> typical_rise(const Terrain& terrain) {
  const Wrap wrap = terrain.ground.wrap();
  const auto rise = [&](int column, int row, int cell) {
    const auto step = [&](int across, int down) {
      const bool is_sea = terrain.surface.near(column + across, row + down, wrap) == Surface::sea;
      const float beside = is_sea ? 0 : terrain.height.near(column + across, row + down, wrap);
      return std::abs(beside - terrain.height[cell]);
    };
    return terrain.is_land(cell) ? (step(1, 0) + step(-1, 0) + step(0, 1) + step(0, -1)) / 4 : 0;
  };
  return blurred(make_array<float>(terrain.height.width, terrain.height.height, rise), 1.5, wrap);
}

SlopeForm natural_form(double gradient) {
  constexpr Ramp rock_by_gradient{0.1, 0.35};
  return blended(slope_form(LandKind::hills), slope_form(LandKind::alpine),
                 static_cast<float>(rock_by_gradient(gradient)));
}

Relief finish_given_land(const Terrain& given, const Ground& plan, const Ground& ground,
                         const ReliefModel& model, Progress& progress) {
  const std::vector<ClosedLake> closed = find_closed_lakes(given);
  const bool erodes = model.erosion > 0;
  ReliefModel detail{std::max(10.0F, summit_m(given)), erodes ? model.erosion : 1, model.random};
  Landscape land{given, implied_uplift(given, detail)};
  if (erodes) {
    roughen_slopes(land.terrain, 0.5 * std::min(1.0, model.erosion), model.random.of("roughen"));
    carve_detail(land, detail, model.random.of("carve"));
  }
  if (ground.wrap() == Wrap::none) detail.forms = implied_forms(given, detail);
  progress.advance(0.2);
  Terrain planned = carried_to(land, plan, closed, detail);
  progress.advance(0.4);
  const bool stays =
      !erodes && given.ground.width() == ground.width() && given.ground.height() == ground.height();
  return {std::move(planned), stays ? Terrain{ground, given.height, given.surface}
                                    : carried_to(std::move(land), ground, closed, detail)};
}

}  // namespace terrane
