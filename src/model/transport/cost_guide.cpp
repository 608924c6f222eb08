#include "model/transport/cost_guide.hpp"

#include "geo/geometry/geometry.hpp"
#include "geo/graph/cost_distance.hpp"

namespace terrane {
namespace {

// In costs of a structure. No metre of land is dearer than a tunnel with its approaches. Water is
// not barred, since the lattice can miss an isthmus; but a railway goes far to get round a bay.
constexpr double most_land_structures = 2;
constexpr double road_water_structures = 4;
constexpr double rail_water_structures = 30;
constexpr int most_isthmus_steps = 4;
constexpr double most_soundings_a_step = 5;
/// Of a way's greatest grade. The lattice's routes are longer than a smooth line.
constexpr double sure_fall_share = 0.75;

/// The least that it costs to cover a distance and climb a height, on the best of ground.
double least_way_cost(Traffic traffic, double distance_m, double rise_m) {
  // Where the climb sets the length, the way would otherwise have no reason to come nearer.
  constexpr double homing = 0.4;
  // The way is no shorter than at its easy grade, where each metre of it costs two.
  const double easy_m = std::abs(rise_m) / easy_grade(traffic);
  return homing * distance_m +
         (easy_m >= distance_m ? 2 * easy_m : distance_m + squared(easy_m) / distance_m);
}

/// A square of nodes, as a Graph. Its rim leads nowhere.
struct GuideLattice {
  int side = 0;
  float step_m = 0;

  int size() const { return side * side; }

  template <class Visit>
  void for_each_neighbour(int node, Visit visit) const {
    const int row = node / side;
    const int column = node - row * side;
    if (std::min(row, column) == 0 || std::max(row, column) == side - 1) return;
    for (int d = 0; d < 8; ++d)
      visit(node + row_step[d] * side + column_step[d],
            is_diagonal(d) ? 1.41421F * step_m : step_m);
  }
};

/// The land at the nodes of a lattice.
struct GuideSurvey {
  const Worksite& site;
  Path places;
  std::vector<float> height;  ///< NaN on water and beyond the map.

  GuideSurvey(const Worksite& worksite, Point middle, Point steps_a_cell, int steps)
      : site(worksite),
        places(static_cast<std::size_t>(squared(2 * steps + 1))),
        height(places.size()) {
    const Box frame{{0, 0}, {1.0 * site.ground.width(), 1.0 * site.ground.height()}};
    for_each_cell(2 * steps + 1, 2 * steps + 1, [&](int column, int row, int node) {
      const Point place =
          middle + Point{(column - steps) / steps_a_cell.x, (row - steps) / steps_a_cell.y};
      places[node] = place;
      height[node] =
          frame.contains(place) && is_dry(place) ? static_cast<float>(site.height_m(place)) : NAN;
    });
  }

  bool is_dry(Point place) const { return site.country.terrain.is_dry(site.ground.cell_at(place)); }

  /// An inlet can lie between two nodes.
  bool is_dry_between(int from, int to, int pieces) const {
    for (int piece = 1; piece < pieces; ++piece) {
      if (!is_dry(mix(places[from], places[to], 1.0 * piece / pieces))) return false;
    }
    return true;
  }
};

}  // namespace

CostGuide::CostGuide(const Worksite& site, const DesignStandard& standard,
                     const Destination& destination)
    : traffic_(standard.traffic),
      goal_(destination.at),
      goal_m_(site.height_m(goal_)),
      step_m_(destination.reach_m / destination.survey_steps),
      cost_(2 * destination.survey_steps + 1, 2 * destination.survey_steps + 1, unreachable),
      ceiling_(cost_.width, cost_.height) {
  const CellShape shape = site.ground.shape(goal_);
  steps_a_cell_ = Point{shape.width_m, shape.height_m} * (1 / step_m_);
  const GuideSurvey survey(site, goal_, steps_a_cell_, destination.survey_steps);
  const bool is_rail = traffic_ == Traffic::railway;
  const double land_cost = most_land_structures * standard.structure_cost;
  const double water_cost =
      (is_rail ? rail_water_structures : road_water_structures) * standard.structure_cost;
  const int pieces =
      is_rail ? static_cast<int>(std::min(most_soundings_a_step, 1 + 1 / steps_a_cell_.y)) : 1;
  const double fall = sure_fall_share * standard.grade;
  constexpr double usual_viaduct_m = 15;
  const int middle = cost_.size() / 2;
  cost_[middle] = 0;
  ceiling_[middle] = static_cast<float>(goal_m_ - fall * destination.radius_m);
  std::vector<int> wet_steps(cost_.size());
  const GuideLattice lattice{cost_.width, static_cast<float>(step_m_)};
  cost_distance(lattice, {{middle}}, [&](int from, int to, float distance_m) {
    if (is_rail && wet_steps[from] > most_isthmus_steps) return unreachable;
    const double rise_m = survey.height[to] - survey.height[from];
    bool is_wet = std::isnan(rise_m);
    auto cost = static_cast<float>(water_cost * distance_m);
    if (!is_wet) {
      const auto by_land = static_cast<float>(
          std::min(least_way_cost(traffic_, distance_m, rise_m), land_cost * distance_m));
      is_wet = cost_[from] + by_land < cost_[to] && !survey.is_dry_between(from, to, pieces);
      if (!is_wet) cost = by_land;
    }
    if (cost_[from] + cost < cost_[to]) {
      cost_[to] = cost_[from] + cost;
      wet_steps[to] = wet_steps[from] + (is_wet ? 1 : 0);
      ceiling_[to] = static_cast<float>(
          std::fmin(ceiling_[from] + fall * distance_m, survey.height[to] + usual_viaduct_m));
    }
    return cost;
  });
}

double CostGuide::ceiling_m(Point place) const {
  return std::max<double>(
      goal_m_, sample(ceiling_, steps_to(place) + Point{0.5, 0.5} * cost_.width, Wrap::none));
}

double CostGuide::operator()(Point place, double level_m, double ground_m) const {
  const Point steps = steps_to(place);
  const double half = cost_.width / 2.0;
  if (!(std::max(std::abs(steps.x), std::abs(steps.y)) < half - 1)) return HUGE_VAL;
  // The lattice has the ground's height, but it is the way that must climb.
  double lag_m = std::abs(goal_m_ - level_m) - std::abs(goal_m_ - ground_m);
  // A railway would otherwise seem nearest to its goal under each summit, and stall there.
  if (traffic_ == Traffic::railway) lag_m = std::max(lag_m, 0.0);
  return std::max(
      sample(cost_, steps + Point{half, half}, Wrap::none) + 2 * lag_m / easy_grade(traffic_),
      least_way_cost(traffic_, length(steps) * step_m_, goal_m_ - level_m));
}

}  // namespace terrane
