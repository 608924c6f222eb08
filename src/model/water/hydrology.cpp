#include "model/water/hydrology.hpp"

#include <tuple>

#include "geo/crs/measures.hpp"
#include "geo/graph/cost_distance.hpp"
#include "model/water/drainage.hpp"
#include "model/water/grid_receivers.hpp"

namespace terrane {
namespace {

/// A shore cell drains straight into the sea, across a side where it can.
void drain_shores(const Terrain& terrain, const GridGraph& graph, Flow& flow) {
  for_each_batch(graph.size(), [&](int first, int end, int) {
    for (int cell = first; cell < end; ++cell) {
      if (!terrain.is_land(cell)) continue;
      std::tuple<bool, float, int> best{true, unreachable, no_node};
      graph.for_each_step(cell, [&](int other, float, int direction) {
        if (!terrain.is_land(other))
          best = std::min(best, {is_diagonal(direction), terrain.height[other], other});
      });
      if (std::get<int>(best) != no_node) flow.receiver[cell] = std::get<int>(best);
    }
  });
}

/// The lowest dry cell beside a lake, and the lake's cell nearest to it.
struct Rim {
  float height = unreachable;
  float distance = 0;
  int beyond = no_node;
  int inside = no_node;

  auto operator<=>(const Rim&) const = default;
};

Rim lowest_rim(const Terrain& terrain, const GridGraph& graph, const Lake& lake) {
  Rim lowest;
  for (const int cell : lake.cells) {
    graph.for_each_neighbour(cell, [&](int other, float distance) {
      if (terrain.is_dry(other))
        lowest = std::min(lowest, {terrain.height[other], distance, other, cell});
    });
  }
  return lowest;
}

/// Sets the lake's outlet, and returns the cell that it spills into, if any.
int find_outlet(const Terrain& terrain, const GridGraph& graph, Lake& lake) {
  const Rim rim = lowest_rim(terrain, graph, lake);
  lake.outlet = rim.inside;
  if (rim.height < terrain.height[lake.cells.front()]) return rim.beyond;
  const auto on_edge = std::find_if(lake.cells.begin(), lake.cells.end(),
                                    [&](int cell) { return graph.on_edge(cell); });
  lake.endorheic = on_edge == lake.cells.end();
  lake.outlet = lake.endorheic ? lake.cells[lake.cells.size() / 2] : *on_edge;
  return no_node;
}

/// Leads the water across each lake by the steepest descent of its distance from the outlet.
void cross_lakes(const Terrain& terrain, const GridGraph& graph, const LakeCourses& courses,
                 Hydrology& water) {
  constexpr double known_course_cost = 0.002;
  if (water.lakes.empty()) return;
  const auto leads = [&](int from, int to) {
    const auto course = courses.find(from);
    return course != courses.end() && course->second == to;
  };
  std::vector<Source> outlets;
  for (Lake& lake : water.lakes) {
    const int beyond = find_outlet(terrain, graph, lake);
    const std::size_t earlier = outlets.size();
    for (const int cell : lake.cells) {
      if (beyond != no_node || !graph.on_edge(cell) || !leads(cell, no_node)) continue;
      lake.outlet = cell;
      outlets.push_back({cell});
    }
    water.flow.receiver[lake.outlet] = beyond;
    if (outlets.size() == earlier) outlets.push_back({lake.outlet});
  }
  const Random currents = Random().of("currents");
  const CostSurface way = cost_distance(graph, outlets, [&](int from, int to, float distance) {
    return terrain.surface[to] == Surface::lake
               ? distance *
                     (leads(to, from) ? known_course_cost : currents.of(to).between(0.4, 1.6))
               : unreachable;
  });
  for (const Lake& lake : water.lakes) {
    for (const int cell : lake.cells) {
      float steepest = 0;
      graph.for_each_neighbour(cell, [&](int other, float distance) {
        float slope = (way.cost[cell] - way.cost[other]) / distance;
        if (slope > 0 && leads(cell, other)) slope = unreachable;
        if (slope <= steepest) return;
        steepest = slope;
        water.flow.receiver[cell] = other;
      });
    }
  }
}

Array2D<float> local_supply(const Terrain& terrain, const Climate& climate,
                            const std::vector<Inflow>& inflows) {
  auto supply = make_array<float>(
      terrain.ground.width(), terrain.ground.height(), [&](int column, int row, int cell) {
        if (!terrain.is_land(cell)) return 0.0;
        return climate.runoff[cell] * terrain.ground.shape({column + 0.5, row + 0.5}).area_m2() *
               m3s_a_mm_m2;
      });
  for (const Inflow& inflow : inflows)
    supply[inflow.cell] += static_cast<float>(inflow.discharge_m3s);
  return supply;
}

/// What a lake's open water evaporates beyond what its runoff already allows for.
double extra_evaporation_m3s(const GridGraph& graph, const Climate& climate, const Lake& lake) {
  double total = 0;
  for (const int cell : lake.cells) {
    const double as_land = climate.precipitation[cell] - climate.runoff[cell];
    total +=
        (potential_evaporation_mm(climate_at(climate, cell)) - as_land) * graph.steps(cell).area_m2;
  }
  return total * m3s_a_mm_m2;
}

/// Sums the flux. Sinks any lake that cannot overflow below its rim, and returns whether none did.
bool balance_lakes(Terrain& terrain, const GridGraph& graph, const Climate& climate,
                   Hydrology& water) {
  constexpr float drawdown_m = 2;
  std::vector<std::pair<int, const Lake*>> outlets;
  for (const Lake& lake : water.lakes) outlets.emplace_back(lake.outlet, &lake);
  std::sort(outlets.begin(), outlets.end());
  bool balanced = true;
  water.flow.walk_down([&](int cell, int receiver) {
    if (terrain.surface[cell] == Surface::lake && terrain.is_dry(receiver)) {
      const Lake& lake =
          *std::partition_point(outlets.begin(), outlets.end(), [&](const auto& outlet) {
             return outlet.first < cell;
           })->second;
      if (water.flux[cell] < extra_evaporation_m3s(graph, climate, lake)) {
        for (const int wet : lake.cells)
          terrain.height[wet] = terrain.height[receiver] - drawdown_m;
        balanced = false;
        return;
      }
    }
    if (terrain.is_land(receiver)) water.flux[receiver] += water.flux[cell];
  });
  return balanced;
}

}  // namespace

Hydrology route_water(Terrain& terrain, const Climate& climate, const std::vector<Inflow>& inflows,
                      const LakeCourses& courses) {
  const GridGraph graph(terrain.ground);
  Hydrology water;
  for (const Component& component : find_components(terrain, Surface::lake)) {
    Lake& lake = water.lakes.emplace_back();
    component.for_each_cell([&](int cell) { lake.cells.push_back(cell); });
  }
  const auto roles = make_array<Role>(
      terrain.height.width, terrain.height.height,
      [&](int, int, int cell) { return terrain.is_dry(cell) ? Role::inland : Role::outlet; });
  do {
    water.flow.receiver = grid_receivers(graph, terrain.height, roles);
    drain_shores(terrain, graph, water.flow);
    cross_lakes(terrain, graph, courses, water);
    sort_flow(water.flow);
    water.flux = local_supply(terrain, climate, inflows);
  } while (!balance_lakes(terrain, graph, climate, water));
  return water;
}

void sum_flux(const Terrain& terrain, const Climate& climate, const std::vector<Inflow>& inflows,
              Hydrology& water) {
  water.flux = local_supply(terrain, climate, inflows);
  water.flow.sweep_down([&](int cell, int receiver) {
    if (terrain.is_land(receiver)) water.flux[receiver] += water.flux[cell];
  });
}

double river_threshold_m3s(const Terrain& terrain, const Climate& climate, const Ground& plan,
                           const Ground& ground, double least_source_m2) {
  constexpr double plan_cells_a_source = 60;

  constexpr double largest_source_m2 = 1.5e10;
  double runoff = 0;
  double cells = 0;
  for (int cell = 0; cell < terrain.ground.size(); ++cell) {
    if (!terrain.is_land(cell)) continue;
    runoff += climate.runoff[cell];
    ++cells;
  }
  const double mean_runoff = runoff / std::max(cells, 1.0);
  const double map_m2 = ground.extent_m().x * ground.extent_m().y;
  const double source_m2 =
      std::clamp(plan_cells_a_source * map_m2 / plan.size(), least_source_m2, largest_source_m2);
  return to_significant(least_river_m3s(source_m2, map_m2 / ground.size(), mean_runoff), 2);
}

int direction_off_map(const Ground& ground, int cell) {
  const int column = cell % ground.width();
  if (column == 0) return 4;
  if (column == ground.width() - 1) return 0;
  return cell < ground.width() ? 6 : 2;
}

Array2D<std::uint8_t> flow_directions(const Terrain& terrain, const Hydrology& hydrology) {
  constexpr int sink = 0;
  const GridGraph graph(terrain.ground);
  return make_array<std::uint8_t>(
      terrain.ground.width(), terrain.ground.height(), [&](int, int, int cell) {
        if (!terrain.is_land(cell)) return sea_direction;
        const int receiver = hydrology.flow.receiver[cell];
        if (receiver != no_node) return 1 << graph.direction(cell, receiver);
        return graph.on_edge(cell) ? 1 << direction_off_map(terrain.ground, cell) : sink;
      });
}

}  // namespace terrane
