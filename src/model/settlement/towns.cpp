#include "model/settlement/towns.hpp"

namespace terrane {
namespace {

// A cell's score when a town is placed. Moving to the edge of the search costs 1.
constexpr double waterside_bonus = 0.6;
constexpr double most_slope_penalty = 0.6;
constexpr double unit_penalty_grade = 0.25;

/// A town's centre needs room for a street between it and the shore.
constexpr double shore_setback_m = 15;
/// The shore may pass close by the centre of a cell, but not so close in one this wide.
constexpr double roomy_cell_m = 60;

/// Whether there is sea or lake `further` cells beyond the setback, in any of eight directions.
bool is_near_shore(const Country& country, int cell, int further) {
  const Ground& ground = country.terrain.ground;
  const Point centre = ground.centre(cell);
  const double cell_m = ground.shape(centre).height_m;
  const double reach = (cell_m < roomy_cell_m ? std::ceil(shore_setback_m / cell_m) : 0) + further;
  for (int direction = 0; direction < 8; ++direction) {
    const Point step{1.0 * column_step[direction], 1.0 * row_step[direction]};
    if (!country.terrain.is_dry(ground.cell_at(centre + step * reach))) return true;
  }
  return false;
}

/// The outline of a cell that stands alone is drawn round a small part of it.
bool is_lone_cell(const Country& country, int cell) {
  bool is_alone = true;
  country.graph.for_each_neighbour(
      cell, [&](int other, float) { is_alone &= !country.terrain.is_dry(other); });
  return is_alone;
}

bool is_free(const Country& country, const std::vector<bool>& taken, int cell) {
  return !taken[cell] && country.terrain.is_dry(cell) && !country.is_river(cell) &&
         !country.river_bed[cell] && !is_near_shore(country, cell, 0) &&
         !is_lone_cell(country, cell);
}

/// The best free cell within `reach` cells of `wanted`, or `no_node`.
int best_cell_near(const Country& country, const std::vector<bool>& taken, Point wanted, int reach,
                   double steep) {
  int best = no_node;
  double best_score = 0;
  for (int down = -reach; down <= reach; ++down) {
    for (int across = -reach; across <= reach; ++across) {
      const Point offset{1.0 * across, 1.0 * down};
      const int cell = country.terrain.ground.cell_at(wanted + offset);
      if (!is_free(country, taken, cell)) continue;
      bool waterside = is_near_shore(country, cell, 1);
      country.graph.for_each_neighbour(cell, [&](int other, float) {
        waterside |= country.is_river(other) || country.river_bed[other];
      });
      const double score = (waterside ? waterside_bonus : 0) - length(offset) / reach -
                           std::min(most_slope_penalty, country.slope(cell) / steep);
      if (best == no_node || score > best_score) {
        best = cell;
        best_score = score;
      }
    }
  }
  return best;
}

}  // namespace

void settle_towns(std::vector<Town>& towns, const Ground& plan, const Country& country) {
  const Ground& ground = country.terrain.ground;
  const int plan_cell_width = (ground.width() + plan.width() - 1) / plan.width();
  const double steep = scaled_grade(country.terrain, unit_penalty_grade);
  std::vector<bool> taken(ground.size());
  const auto take = [&](int cell) {
    taken[cell] = true;
    country.graph.for_each_neighbour(cell, [&](int other, float) { taken[other] = true; });
  };
  for (const Town& town : towns) {
    if (town.fixed_place) take(town.cell);
  }
  for (Town& town : towns) {
    if (town.fixed_place) continue;
    const bool given = town.cell != no_node;
    const Point wanted = given ? ground.centre(town.cell)
                               : plan.on(country.terrain.height, plan.centre(town.plan_cell));
    if (given && !is_free(country, taken, town.cell)) town.cell = no_node;
    // On an even slope, rivers can fill most of the land. The largest towns go where there is room.
    constexpr int largest_towns = 20;
    const bool must_move =
        &town - towns.data() < largest_towns || country.river_bed[ground.cell_at(wanted)];
    const int farthest = must_move ? std::max(plan.width(), plan.height()) : 3;
    for (int reach = 1; reach <= farthest && town.cell == no_node; reach += (reach + 1) / 2) {
      town.cell = best_cell_near(country, taken, wanted, reach * plan_cell_width, steep);
    }
    if (town.cell != no_node) take(town.cell);
  }
  std::erase_if(towns, [](const Town& town) { return town.cell == no_node; });
}

}  // namespace terrane
