#include "model/settlement/municipalities.hpp"

#include "geo/graph/cost_distance.hpp"
#include "geo/noise/noise.hpp"
#include "model/settlement/built_up.hpp"
#include "model/settlement/travel_cost.hpp"

namespace terrane {
namespace {

/// Each cell's town on the plan, or `no_node` where none of its region's can reach.
Array2D<int> spread_municipalities(const Array2D<int>& region_of, const Country& plan,
                                   const Ground& ground, const std::vector<Town>& towns,
                                   Random random) {
  // So that a town keeps its own suburbs, across a river too.
  constexpr double built_up_discount = 0.2;
  const Ground& coarse = plan.terrain.ground;
  auto regions = make_array<int>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    return region_of[ground.cell_at(coarse.on(region_of, coarse.centre(cell)))];
  });
  std::vector<bool> is_built_up(coarse.size());
  std::vector<Source> sources;
  for (const Town& town : towns) {
    const Point centre = ground.on(regions, ground.centre(town.cell));
    sources.push_back({coarse.cell_at(centre), static_cast<int>(sources.size())});
    regions[sources.back().node] = town.region;
    const double radius =
        std::max(1.5, built_up_radius_m(town.population) / coarse.shape(centre).height_m);
    const int cells = static_cast<int>(std::min<double>(radius, coarse.width()));
    for (int down = -cells; down <= cells; ++down) {
      for (int across = -cells; across <= cells; ++across) {
        const Point offset{1.0 * across, 1.0 * down};
        if (length(offset) < radius) is_built_up[coarse.cell_at(centre + offset)] = true;
      }
    }
  }
  const TravelCost cost(plan, random);
  Array2D<int> nearest(coarse.width(), coarse.height());
  nearest.cells =
      cost_distance(plan.graph, sources, [&](int from, int to, float distance) -> double {
        if (regions[from] != regions[to] && regions[from] != no_node && regions[to] != no_node)
          return unreachable;
        return cost(from, to, distance) * (is_built_up[to] ? built_up_discount : 1);
      }).label;
  // On a plain the cheapest ways, and so the boundaries, would follow the grid.
  constexpr double sway_cells = 3;
  constexpr double cells_a_bend = 9;
  constexpr double hill_grade = 0.06;
  return make_array<int>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    if (is_built_up[cell] || !plan.terrain.is_dry(cell)) return nearest[cell];
    const Point at = coarse.centre(cell);
    const auto sway = [&](int axis) {
      return noise(random.of("sway").of(axis), at * (1 / cells_a_bend));
    };
    const int other = coarse.cell_at(
        at + Point{sway(0), sway(1)} * (sway_cells * smoothstep(hill_grade, 0, plan.slope(cell))));
    return nearest[plan.terrain.is_dry(other) ? other : cell];
  });
}

/// Of the plan's four cells round a place, the town with the most weight that `may_own` it.
template <class MayOwn>
int strongest_claim(const Array2D<int>& planned, Point place, Wrap wrap, MayOwn may_own) {
  const int column = floor_to_int(place.x - 0.5);
  const int row = floor_to_int(place.y - 0.5);
  std::array<int, 4> claims{};
  for (int i = 0; i < 4; ++i) claims[i] = planned.near(column + i % 2, row + i / 2, wrap);
  if (claims[0] == claims[1] && claims[0] == claims[2] && claims[0] == claims[3])
    return may_own(claims[0]) ? claims[0] : no_node;
  const Point share = place - Point{column + 0.5, row + 0.5};
  const std::array weights{(1 - share.x) * (1 - share.y), share.x * (1 - share.y),
                           (1 - share.x) * share.y, share.x * share.y};
  std::pair<double, int> best{-1, no_node};
  for (const int town : claims) {
    double weight = 0;
    for (int i = 0; i < 4; ++i) weight += claims[i] == town ? weights[i] : 0;
    if (may_own(town)) best = std::max(best, {weight, town});
  }
  return best.second;
}

/// The plan's borders are not quite the world's, which leaves cells with no town. Each takes a
/// neighbour's, or where it is cut off, the nearest town of its region.
void fill_gaps(Array2D<int>& town_of, const Array2D<int>& region_of, const Country& country,
               const std::vector<Town>& towns) {
  const auto is_gap = [&](int cell) {
    return town_of[cell] == no_node && region_of[cell] != no_node;
  };
  const auto flood_from = [&](std::vector<int> queue) {
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const int cell = queue[next];
      for (int direction = 0; direction < 8; direction += 2) {
        const int other = country.graph.neighbour(cell, direction);
        if (other == no_node || !is_gap(other) || region_of[other] != region_of[cell]) continue;
        town_of[other] = town_of[cell];
        queue.push_back(other);
      }
    }
  };
  std::vector<int> gaps;
  std::vector<int> rim;
  for (int cell = 0; cell < town_of.size(); ++cell) {
    if (!is_gap(cell)) continue;
    gaps.push_back(cell);
    country.graph.for_each_neighbour(cell, [&](int other, float) {
      if (town_of[other] != no_node) rim.push_back(other);
    });
  }
  flood_from(std::move(rim));
  const Ground& ground = country.terrain.ground;
  for (const int cell : gaps) {
    if (!is_gap(cell)) continue;
    std::pair<double, int> nearest{HUGE_VAL, static_cast<int>(towns.size()) + region_of[cell]};
    for (int town = 0; town < std::ssize(towns); ++town) {
      if (towns[town].region != region_of[cell]) continue;
      const Vector3 apart =
          ground.up(ground.centre(cell)) - ground.up(ground.centre(towns[town].cell));
      nearest = std::min(nearest, {length(apart), town});
    }
    town_of[cell] = nearest.second;
    flood_from({cell});
  }
}

}  // namespace

Array2D<int> divide_regions(const Array2D<int>& region_of, const Country& plan,
                            const Country& country, const std::vector<Town>& towns, Random random) {
  const Ground& ground = country.terrain.ground;
  const Array2D<int> planned = spread_municipalities(region_of, plan, ground, towns, random);
  auto town_of =
      make_array<int>(ground.width(), ground.height(), [&](int column, int row, int cell) {
        if (region_of[cell] == no_node) return no_node;
        return strongest_claim(
            planned, ground.on(planned, {column + 0.5, row + 0.5}), ground.wrap(),
            [&](int town) { return town != no_node && towns[town].region == region_of[cell]; });
      });
  for (int town = 0; town < std::ssize(towns); ++town) town_of[towns[town].cell] = town;
  fill_gaps(town_of, region_of, country, towns);
  return town_of;
}

}  // namespace terrane
