#include "model/settlement/town_sites.hpp"

#include "geo/graph/cost_distance.hpp"
#include "model/settlement/habitability.hpp"
#include "model/settlement/site_score.hpp"

namespace terrane {
namespace {

// Beside `site_score`.
constexpr double random_score = 0.12;
constexpr double edge_penalty = 0.006;    // Over the distance from an edge, in map sides.
constexpr double crowding_penalty = 0.2;  // Over the distance from a town, in mean town spacings.

double mildness(const Country& plan, const Climate& climate, int cell) {
  return habitability(climate_at(climate, cell), plan.water.flux[cell]);
}

/// From 0 to 1.
Array2D<float> good_land(const Country& plan, const Climate& climate) {
  const Terrain& terrain = plan.terrain;
  const double steepness = scaled_grade(terrain, 1);
  return make_array<float>(
      terrain.ground.width(), terrain.ground.height(), [&](int, int, int cell) {
        if (!terrain.is_dry(cell)) return 0.0;
        return mildness(plan, climate, cell) * levelness(plan.slope(cell) / steepness);
      });
}

Array2D<float> score_sites(const Country& plan, const Climate& climate, Random random) {
  const Terrain& terrain = plan.terrain;
  const Ground& ground = terrain.ground;
  const auto share_around = [&](double sigma, auto test) {
    return blurred(make_array<float>(ground.width(), ground.height(),
                                     [&](int, int, int cell) { return test(cell); }),
                   sigma, ground.wrap());
  };
  const Array2D<float> good = good_land(plan, climate);
  const Array2D<float> hinterland = blurred(good, 5, ground.wrap());
  const Array2D<float> open_sea = share_around(4, [&](int cell) { return !terrain.is_land(cell); });
  const float greatest_flux = std::max(
      1e-9F, *std::max_element(plan.water.flux.cells.begin(), plan.water.flux.cells.end()));
  return make_array<float>(ground.width(), ground.height(), [&](int column, int row, int cell) {
    if (!terrain.is_dry(cell)) return double{-unreachable};
    Waterside water{.river_share = plan.water.flux[cell] / greatest_flux,
                    .is_on_river = plan.is_river(cell),
                    .sea_share = open_sea[cell]};
    plan.graph.for_each_neighbour(cell, [&](int other, float) {
      water.is_on_sea |= !terrain.is_land(other);
      water.is_on_lake |= terrain.surface[other] == Surface::lake;
    });
    double score = site_score({water, mildness(plan, climate, cell), good[cell], hinterland[cell],
                               climate_at(climate, cell).summer_c}) +
                   random_score * random.of(cell).uniform();
    if (ground.wrap() == Wrap::none) {
      const double side = std::max(ground.width(), ground.height());
      score -= edge_penalty * side / (std::min(column, ground.width() - 1 - column) + 0.5) +
               edge_penalty * side / (std::min(row, ground.height() - 1 - row) + 0.5);
    }
    return score;
  });
}

/// Lowers the scores round a new town, and returns the first and last rows that changed.
std::pair<int, int> crowd_out(Array2D<float>& score, const Country& plan, int town,
                              double spacing_m) {
  const double reach_m = 2 * spacing_m;
  const Ground& ground = plan.terrain.ground;
  const int town_column = town % ground.width();
  const int town_row = town / ground.width();
  const GridGraph::Steps& here = plan.graph.steps(town);
  const int rows =
      1 + static_cast<int>(std::min<double>(reach_m / here.length_m[2], ground.height()));
  const std::pair span{std::max(0, town_row - rows),
                       std::min(ground.height() - 1, town_row + rows)};
  for (int row = span.first; row <= span.second; ++row) {
    const double cell_width =
        std::sqrt(here.length_m[0] * plan.graph.steps(town_column, row).length_m[0]);
    const int columns =
        1 + static_cast<int>(std::min<double>(reach_m / cell_width, ground.width()));
    const int limit =
        ground.wrap() == Wrap::around ? std::min(columns, (ground.width() - 1) / 2) : columns;
    for (int across = -limit; across <= limit; ++across) {
      const int column = ground.wrap() == Wrap::around
                             ? (town_column + across + ground.width()) % ground.width()
                             : town_column + across;
      if (column < 0 || column >= ground.width()) continue;
      const double distance =
          length(Point{across * cell_width, (row - town_row) * 1.0 * here.length_m[2]});
      const bool touches = std::abs(across) <= 1 && std::abs(row - town_row) <= 1;
      score.at(column, row) -= touches
                                   ? unreachable
                                   : static_cast<float>(crowding_penalty * spacing_m *
                                                        std::max(0.0, 1 / distance - 1 / reach_m));
    }
  }
  return span;
}

/// The first of the highest. `max_element` would wait at each cell to load the best so far.
int best_cell_in(const Array2D<float>& score, int row) {
  int best = row * score.width;
  float highest = score[best];
  for (int cell = best; cell < (row + 1) * score.width; ++cell) {
    if (score[cell] > highest) [[unlikely]] {
      highest = score[cell];
      best = cell;
    }
  }
  return best;
}

}  // namespace

LivingSpace living_space(const Country& plan, const Climate& climate) {
  double habitable_m2 = 0;
  for (int cell = 0; cell < plan.graph.size(); ++cell) {
    if (plan.terrain.is_dry(cell))
      habitable_m2 += plan.graph.steps(cell).area_m2 * mildness(plan, climate, cell);
  }
  const double land_m2 = std::max(land_area_m2(plan.terrain), 1.0);
  return {land_m2, habitable_m2 / land_m2};
}

std::vector<int> choose_town_sites(const Country& plan, const Climate& climate, int count,
                                   Random random) {
  Array2D<float> score = score_sites(plan, climate, random);
  const double land_m2 = land_area_m2(plan.terrain);
  std::vector<int> best_in_row(score.height);
  std::pair changed{0, score.height - 1};
  std::vector<int> sites;
  while (std::ssize(sites) < count) {
    for (int row = changed.first; row <= changed.second; ++row)
      best_in_row[row] = best_cell_in(score, row);
    const int site = *std::max_element(best_in_row.begin(), best_in_row.end(),
                                       [&](int a, int b) { return score[a] < score[b]; });
    if (score[site] == -unreachable) break;
    sites.push_back(site);
    changed =
        crowd_out(score, plan, site, std::sqrt(land_m2 / static_cast<double>(sites.size() + 3)));
  }
  return sites;
}

}  // namespace terrane
