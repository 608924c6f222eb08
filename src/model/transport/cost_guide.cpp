#include "model/transport/cost_guide.hpp"

#include "geo/graph/cost_distance.hpp"

namespace terrane {
namespace {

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

}  // namespace

CostGuide::CostGuide(const Worksite& site, Traffic traffic, double most_cost, Point goal,
                     double reach_m, int steps)
    : traffic_(traffic),
      goal_(goal),
      goal_m_(site.height_m(goal)),
      step_m_(reach_m / steps),
      cost_(2 * steps + 1, 2 * steps + 1),
      ceiling_(cost_.width, cost_.height) {
  const Ground& ground = site.ground;
  const CellShape shape = ground.shape(goal);
  steps_a_cell_ = Point{shape.width_m, shape.height_m} * (1 / step_m_);
  const Box frame{{0, 0}, {1.0 * ground.width(), 1.0 * ground.height()}};
  std::vector<float> height(cost_.size());
  std::vector<bool> is_dry(cost_.size());
  for (int node = 0; node < cost_.size(); ++node) {
    const std::div_t at = std::div(node, cost_.width);
    const Point place =
        goal + Point{(at.rem - steps) / steps_a_cell_.x, (at.quot - steps) / steps_a_cell_.y};
    is_dry[node] = frame.contains(place) && site.country.terrain.is_dry(ground.cell_at(place));
    if (is_dry[node]) height[node] = static_cast<float>(site.height_m(place));
  }
  // Water is dear but not barred, since the lattice can miss an isthmus.
  const auto step_cost = [&](int from, int to, float distance_m) {
    if (!is_dry[from] || !is_dry[to]) return 2 * most_cost * distance_m;
    return std::min(least_way_cost(traffic, distance_m, height[to] - height[from]),
                    most_cost * distance_m);
  };
  // A way winds, so it has more length to come down in than the lattice shows.
  const double fall = 1.45 * easy_grade(traffic);
  constexpr double usual_viaduct_m = 25;
  const int middle = cost_.size() / 2;
  std::ranges::fill(cost_.cells, unreachable);
  cost_[middle] = 0;
  ceiling_[middle] = static_cast<float>(goal_m_);
  const GuideLattice lattice{cost_.width, static_cast<float>(step_m_)};
  cost_distance(lattice, {{middle}}, [&](int from, int to, float distance_m) {
    const auto cost = static_cast<float>(step_cost(from, to, distance_m));
    if (cost_[from] + cost < cost_[to]) {
      cost_[to] = cost_[from] + cost;
      ceiling_[to] = static_cast<float>(
          std::min(ceiling_[from] + fall * distance_m, height[to] + usual_viaduct_m));
    }
    return cost;
  });
}

double CostGuide::ceiling_m(Point place) const {
  return sample(ceiling_, steps_to(place) + Point{0.5, 0.5} * cost_.width, Wrap::none);
}

double CostGuide::operator()(Point place, double level_m, double ground_m) const {
  const Point steps = steps_to(place);
  const double half = cost_.width / 2.0;
  if (!(std::max(std::abs(steps.x), std::abs(steps.y)) < half - 1)) return HUGE_VAL;
  // The lattice has the ground's height, but it is the way that must climb.
  const double lag_m = std::abs(goal_m_ - level_m) - std::abs(goal_m_ - ground_m);
  return std::max(
      sample(cost_, steps + Point{half, half}, Wrap::none) + 2 * lag_m / easy_grade(traffic_),
      least_way_cost(traffic_, length(steps) * step_m_, goal_m_ - level_m));
}

}  // namespace terrane
