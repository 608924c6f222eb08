#include "generate/import/hollows.hpp"

#include <bit>
#include <queue>
#include <set>

#include "model/climate/climate.hpp"
#include "model/relief/shores.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

/// Smaller hollows are pits; the second is for those that reach below sea level.
constexpr int fewest_basin_cells = 30;
constexpr int fewest_sunken_cells = 12;
/// Radar and stereo DEMs have false hollows, of up to this area and this many cells.
constexpr double largest_false_hollow_m2 = 0.3e6;
constexpr int most_false_hollow_cells = 400;
/// No noise makes hollows as wide as this.
constexpr double surely_real_m2 = 50e6;
constexpr float least_basin_depth_m = 10;
/// Ground this far below the sea is the bed of a lake, not a dry floor.
constexpr float lake_bed_m = -450;

/// Ground that would lie under one body of water, were it filled until it spilled.
struct Hollow {
  Component component;
  float spill_m = 0;
  int bottom = 0;
  int lake_cell = no_node;
  int sunken_cells = 0;
  double area_m2 = 0;
  double volume_m3 = 0;
};

/// Yearly amounts for each cell, in litres: what flows through it, and what a lake there would
/// lose.
struct WaterBudget {
  std::vector<float> catchment_m2;
  std::vector<float> inflow;
  std::vector<float> evaporation;
};

Hollow measured(Component component, float spill_m, const Terrain& terrain,
                const GridGraph& graph) {
  Hollow hollow{{}, spill_m, component.runs.front().first};
  component.for_each_cell([&](int cell) {
    const float height = terrain.height[cell];
    if (height < terrain.height[hollow.bottom]) hollow.bottom = cell;
    hollow.sunken_cells += height < 0 ? 1 : 0;
    hollow.area_m2 += graph.steps(cell).area_m2;
    hollow.volume_m3 += graph.steps(cell).area_m2 * (spill_m - height);
    if (terrain.surface[cell] == Surface::lake &&
        (hollow.lake_cell == no_node || height < terrain.height[hollow.lake_cell]))
      hollow.lake_cell = cell;
  });
  hollow.component = std::move(component);
  return hollow;
}

bool is_sunken(const Hollow& hollow, const Terrain& terrain) {
  const float floor = terrain.height[hollow.bottom];
  return floor < -least_basin_depth_m || (floor < -1 && hollow.sunken_cells >= 4);
}

/// The blur, in cells, that takes out the noise: its grain is about 100 m in satellite DEMs.
double noise_sigma(const Ground& ground) {
  constexpr double grain_m = 120;
  const double cell_m = ground.long_side_m() / std::max(ground.width(), ground.height());
  return std::clamp(grain_m / cell_m, 1.5, 4.0);
}

/// Whether the hollow is deeper, on the whole, than its floor is rough.
bool stands_out(const Hollow& hollow, const Terrain& terrain, const Array2D<float>& smooth) {
  constexpr double clearly = 2.2;
  double roughness_m = 0;
  hollow.component.for_each_cell([&](int cell) {
    roughness_m +=
        std::abs(terrain.height[cell] - smooth[cell]) / static_cast<double>(hollow.component.size);
  });
  return hollow.area_m2 > surely_real_m2 ||
         hollow.volume_m3 / hollow.area_m2 > clearly * roughness_m;
}

bool is_notable(const Hollow& hollow, const Terrain& terrain, const Array2D<float>& smooth) {
  const int cells = hollow.component.size;
  if (cells < (is_sunken(hollow, terrain) ? fewest_sunken_cells : fewest_basin_cells)) return false;
  if (hollow.lake_cell != no_node) return true;
  return (is_sunken(hollow, terrain) ||
          hollow.spill_m - terrain.height[hollow.bottom] >= least_basin_depth_m) &&
         (hollow.area_m2 > largest_false_hollow_m2 || cells > most_false_hollow_cells) &&
         stands_out(hollow, terrain, smooth);
}

/// A closed lake of Terrane's own is a level floor that rounding cannot have dammed.
bool was_closed(const Hollow& hollow, const Terrain& terrain, double quantum_m) {
  const float floor = terrain.height[hollow.bottom];
  int level_cells = 0;
  hollow.component.for_each_cell(
      [&](int cell) { level_cells += terrain.height[cell] - floor <= quantum_m / 2 ? 1 : 0; });
  return level_cells > 1 && hollow.spill_m - floor > 2.5 * quantum_m;
}

std::vector<Hollow> find_hollows(const Terrain& terrain, const GridGraph& graph, const Flow& flow) {
  std::vector<float> spill = terrain.height.cells;
  flow.walk_up([&](int cell, int receiver) {
    spill[cell] = std::max(spill[cell], terrain.is_land(receiver) ? spill[receiver] : 0);
  });
  constexpr int drained = -1;
  const Ground& ground = terrain.ground;
  std::vector<Hollow> hollows;
  for (Component& component :
       find_components(ground.width(), ground.height(), ground.wrap(), [&](int cell) {
         return spill[cell] > terrain.height[cell] ? std::bit_cast<int>(spill[cell]) : drained;
       })) {
    if (component.kind == drained) continue;
    const auto level = std::bit_cast<float>(component.kind);
    if (component.size > 1)
      hollows.push_back(measured(std::move(component), level, terrain, graph));
  }
  return hollows;
}

WaterBudget water_budget(const Terrain& terrain, const GridGraph& graph, const Flow& flow,
                         const Climate& climate) {
  WaterBudget budget{upstream_area(terrain, graph, flow), std::vector<float>(graph.size()),
                     std::vector<float>(graph.size())};
  for_each_cell(terrain.height.width, terrain.height.height, [&](int column, int row, int cell) {
    if (!terrain.is_land(cell)) return;
    const float area = graph.steps(column, row).area_m2;
    const double as_land = climate.precipitation[cell] - climate.runoff[cell];
    budget.inflow[cell] = area * static_cast<float>(climate.runoff[cell]);
    budget.evaporation[cell] =
        area * static_cast<float>(potential_evaporation_mm(climate_at(climate, cell)) - as_land);
  });
  accumulate(flow, budget.inflow);
  return budget;
}

/// Floods outward from `bottom` to the highest level that covers no more than `most_cells`, or to
/// the lowest level that has a shore all round.
void pour_lake(Terrain& terrain, const GridGraph& graph, const Hollow& hollow, double most_cells) {
  using Entry = std::pair<float, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> shore;
  std::set<int> met{hollow.bottom};
  shore.emplace(terrain.height[hollow.bottom], hollow.bottom);
  std::vector<int> flooded;
  float level = shore.top().first;
  std::pair<std::size_t, float> kept{0, level};
  while (!shore.empty() && (kept.first == 0 || static_cast<double>(flooded.size()) < most_cells)) {
    const auto [height, cell] = shore.top();
    if (height >= hollow.spill_m) break;
    shore.pop();
    level = std::max(level, height);
    flooded.push_back(cell);
    graph.for_each_step(cell, [&](int other, float, int direction) {
      if (!is_diagonal(direction) && terrain.is_dry(other) && met.insert(other).second)
        shore.emplace(terrain.height[other], other);
    });
    if (shore.empty() || shore.top().first > level) kept = {flooded.size(), level};
  }
  for (std::size_t i = 0; i < kept.first; ++i) {
    terrain.surface[flooded[i]] = Surface::lake;
    terrain.height[flooded[i]] = kept.second;
  }
}

/// Whether the hollow is too steep, and gathers too little ground, to be a dammed valley.
bool is_bowl(const Hollow& hollow, double catchment_m2) {
  const double mean_depth_m = hollow.volume_m3 / hollow.area_m2;
  return catchment_m2 < 4 * hollow.area_m2 && mean_depth_m > 0.004 * std::sqrt(hollow.area_m2);
}

/// Returns a cell of the hollow's lake if it stays closed.
int settle_hollow(Terrain& terrain, const GridGraph& graph, const Hollow& hollow,
                  const WaterBudget& budget) {
  // The climate is a model's, so a basin must be dry by a margin.
  constexpr double fullest_closed_basin = 0.25;
  // A salt lake stays small, which spares the heights of the floor around it.
  constexpr double salt_lake_share = 0.03;
  double inflow = 0;
  double catchment_m2 = 0;
  double evaporation = 0;
  hollow.component.for_each_cell([&](int cell) {
    inflow = std::max<double>(inflow, budget.inflow[cell]);
    catchment_m2 = std::max<double>(catchment_m2, budget.catchment_m2[cell]);
    evaporation += budget.evaporation[cell];
  });
  const bool is_arid = inflow < fullest_closed_basin * evaporation;
  if (!is_arid && !is_sunken(hollow, terrain)) {
    if (hollow.lake_cell == no_node && is_bowl(hollow, catchment_m2))
      pour_lake(terrain, graph, hollow, hollow.component.size);
    return no_node;
  }
  if (hollow.lake_cell != no_node) return hollow.lake_cell;
  double cells =
      hollow.component.size * std::min(salt_lake_share, is_arid ? inflow / evaporation : 1);
  if (hollow.sunken_cells > 0) cells = std::min(cells, 0.1 * hollow.sunken_cells);
  if (terrain.height[hollow.bottom] < lake_bed_m) cells = 0.7 * hollow.sunken_cells;
  pour_lake(terrain, graph, hollow, std::max(cells, std::min(4.0, hollow.component.size / 4.0)));
  return hollow.bottom;
}

/// Returns whether it closed any.
bool close_as_before(Terrain& terrain, const GridGraph& graph, const std::vector<Hollow>& hollows,
                     double quantum_m, std::vector<int>& closed) {
  const std::size_t before = closed.size();
  for (const Hollow& hollow : hollows) {
    if (!was_closed(hollow, terrain, quantum_m)) continue;
    if (terrain.is_dry(hollow.bottom)) pour_lake(terrain, graph, hollow, 1);
    closed.push_back(hollow.bottom);
  }
  return closed.size() > before;
}

Flow route_to_sinks(const Terrain& terrain, const GridGraph& graph,
                    const std::vector<int>& closed) {
  auto roles =
      make_array<Role>(terrain.height.width, terrain.height.height, [&](int, int, int cell) {
        if (!terrain.is_land(cell)) return Role::outlet;
        return graph.on_edge(cell) ? Role::edge : Role::inland;
      });
  for (const int cell : closed) roles[cell] = Role::outlet;
  return route_flow(graph, terrain.height.cells, [&](int cell) { return roles[cell]; });
}

}  // namespace

std::vector<int> settle_hollows(Terrain& terrain, Provenance provenance, Settings& settings,
                                Random random) {
  // Closing a basin brings out the hollows inside it, and takes water from those below it.
  constexpr int most_rounds = 4;
  const GridGraph graph(terrain.ground);
  std::optional<Climate> climate;
  std::vector<int> closed;
  tidy_shores(terrain, {});
  for (int round = 0; round < most_rounds; ++round) {
    const Flow flow = route_to_sinks(terrain, graph, closed);
    std::vector<Hollow> hollows = find_hollows(terrain, graph, flow);
    if (provenance.is_own_export) {
      if (!close_as_before(terrain, graph, hollows, provenance.quantum_m, closed)) break;
      continue;
    }
    const Array2D<float> smooth =
        blurred(terrain.height, noise_sigma(terrain.ground), terrain.ground.wrap());
    std::erase_if(hollows, [&](const Hollow& one) { return !is_notable(one, terrain, smooth); });
    if (hollows.empty()) break;
    if (!climate)
      climate = settle_climate(*simulate_atmosphere(terrain, {}, settings, random), terrain);
    const WaterBudget budget = water_budget(terrain, graph, flow, *climate);
    const std::size_t closed_before = closed.size();
    for (const Hollow& hollow : hollows) {
      const int sink = settle_hollow(terrain, graph, hollow, budget);
      if (sink != no_node) closed.push_back(sink);
    }
    if (closed.size() == closed_before) break;
  }
  tidy_shores(terrain, {});
  std::erase_if(closed, [&](int cell) { return terrain.surface[cell] != Surface::lake; });
  return closed;
}

}  // namespace terrane
