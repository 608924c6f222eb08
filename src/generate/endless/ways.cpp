#include "generate/endless/ways.hpp"

#include <tuple>

#include "generate/endless/landform.hpp"
#include "generate/endless/towns.hpp"
#include "model/settlement/way_prices.hpp"

namespace terrane::endless {
namespace {

constexpr double longest_bridge_m = 900;
/// By Traffic. Legs shorter than this only round their corners.
constexpr std::array shortest_bend_m{500.0, 200.0, 90.0};
/// And legs shorter than this stay straight.
constexpr double shortest_curve_m = 36;
constexpr double trunk_wiggle = 0.1;
constexpr float least_avoided_m3s = 2;
// What a bend costs, beside the square of its detour in leg lengths.
constexpr double bend_slope_cost = 0.094;  // Times the root of its `slope_cost`.
constexpr double bend_damp_cost = 0.09;
constexpr double bend_bridge_cost = 0.064;  // Over the least river that it avoids.
constexpr double bend_in_river_cost = 0.3;
constexpr double bend_in_water_cost = 10;
/// A leg that cannot bend less than this far inside a river's banks is a straight bridge.
constexpr double straight_bridge_m = 15;

/// Roads this many cells inside a town's edge are linked to the roads beside them.
constexpr double least_linked_cells = 0.3;
constexpr double town_link_chance = 0.85;

Waypoint waypoint_at(const Patch& patch, int index) {
  const Node& node = patch.nodes[index];
  return {node.at, {}, node.surface_m(), index, node.is_dry(), true};
}

int nearest_node(const Blend& blend) {
  return blend.nodes[std::ranges::max_element(blend.weights) - blend.weights.begin()];
}

/// A node that was near on the last level may not be on this one, and could be cropped away.
void renew_near_node(const Patch& patch, Waypoint& point) {
  if (metres_between(patch.nodes[point.near].at, point.at) < spacing_m(patch.level) / 2) return;
  if (const auto blend = patch.locate_near(point.at, point.near)) point.near = nearest_node(*blend);
}

/// The middle of the curve through a leg's ends, moved `offset` of its length to the left.
Vector3 beside_middle(const Leg& leg, double offset) {
  const double size = length(leg.to.at - leg.from.at);
  const Vector3 leftward = cross(leg.from.at, (leg.to.at - leg.from.at) * (1 / size));
  const double curve = size * radius_m < shortest_curve_m
                           ? 0
                           : (dot(leg.from.heading, leftward) - dot(leg.to.heading, leftward)) / 8;
  return normalised(mix(leg.from.at, leg.to.at, 0.5) + leftward * (size * (curve + offset)));
}

/// From 0 for a leg that is too short to bend, to 1.
double freedom_of(const Leg& leg) {
  const double shortest_m = shortest_bend_m[static_cast<int>(traffic_of(leg.way))];
  return smoothstep(shortest_m, 5 * shortest_m, metres_between(leg.from.at, leg.to.at));
}

/// Chooses where one leg bends.
class Bend {
 public:
  Bend(const Patch& patch, const Leg& leg)
      : patch_(patch),
        leg_(leg),
        length_(length(leg.to.at - leg.from.at)),
        may_stray_(patch.level <= last_bend_level),
        freedom_(may_stray_ ? freedom_of(leg) : 0) {
    const Random own = leg.route.of(std::bit_cast<std::uint64_t>(leg.from.at.x + leg.to.at.y));
    wanted_ = beside_middle(leg, freedom_ * leg.wiggle * own.between(-0.5, 0.5));
  }

  /// Nothing where the leg runs off the patch.
  std::optional<Waypoint> choose() {
    try_place(wanted_);
    if (!best_) return std::nullopt;
    for (const double offset : {-0.13, 0.13, -0.28, 0.28}) {
      if (freedom_ > 0) try_place(beside_middle(leg_, offset * freedom_));
    }
    for (const double offset : {-0.42, 0.42, -0.6, 0.6}) {
      if (may_stray_ && !best_->dry && leg_.from.dry && leg_.to.dry)
        try_place(beside_middle(leg_, offset));
    }
    if (may_stray_ && patch_.level > last_town_level) straighten_bridge();
    best_->heading = (leg_.to.at - leg_.from.at) * (1 / length_);
    return best_;
  }

 private:
  void straighten_bridge() {
    if (patch_.nodes[best_->near].channel_m < straight_bridge_m) return;
    const Vector3 middle = normalised(leg_.from.at + leg_.to.at);
    const std::optional<Blend> blend = patch_.locate_near(middle, best_->near);
    if (blend && patch_.value(*blend, &Node::shore_m) > 0)
      best_ = waypoint_on(patch_, middle, *blend);
  }

  void try_place(Vector3 place) {
    const std::optional<Blend> blend = patch_.locate_near(place, leg_.from.near);
    if (!blend) return;
    if (patch_.level <= last_town_level) {
      for (const int node : blend->nodes) {
        if (node == leg_.from.near || node == leg_.to.near) continue;
        const bool in_river = patch_.nodes[node].streamflow.km2 > 8 * cell_km2(patch_.level);
        const Waypoint point = waypoint_at(patch_, node);
        offer(point, cost_of(point) + (in_river ? bend_in_river_cost : 0));
      }
      return;
    }
    double damp =
        smoothstep(0.3 * length_ * radius_m, 0, std::abs(patch_.value(*blend, &Node::shore_m)));
    for (int i = 0; i < 3; ++i) {
      const Node& node = patch_.nodes[blend->nodes[i]];
      if (node.channel_m > 0 && node.streamflow.m3s > least_stream.m3s) damp += blend->weights[i];
      damp += blend->weights[i] * 3 * smoothstep(0, 0.25 * length_ * radius_m, node.channel_m);
    }
    const Waypoint point = waypoint_on(patch_, place, *blend);
    const double cost = cost_of(point) + bend_damp_cost * damp * damp;
    // Bridges take the longest to count.
    if (!best_ || cost < least_cost_) offer(point, cost + bridges_cost(place, blend->triangle));
  }

  /// Without this, a road that follows a river would cross it at every bend.
  double bridges_cost(Vector3 place, int triangle) const {
    double cost = 0;
    if (freedom_ == 0) return cost;
    for (const Waypoint* end : {&leg_.from, &leg_.to}) {
      patch_.for_each_crossing(place, end->at, triangle, [&](const Crossing& crossing) {
        const Node* river = patch_.channel_on(crossing.edge);
        if (river == nullptr || river->streamflow.m3s < least_avoided_m3s) return;
        cost += bend_bridge_cost * bridge_size(river->streamflow.m3s / least_avoided_m3s);
      });
    }
    return cost;
  }

  double cost_of(const Waypoint& point) const {
    const auto slope_to = [&](const Waypoint& end) {
      return slope_cost(traffic_of(leg_.way), (point.height_m - end.height_m) /
                                                  std::max(metres_between(point.at, end.at), 1.0));
    };
    const double detour = length(point.at - wanted_) / length_;
    const double stiffness = leg_.way >= Way::highway ? 2 : 1;
    return stiffness * detour * detour +
           bend_slope_cost * std::sqrt((slope_to(leg_.from) + slope_to(leg_.to)) / 2) +
           (point.dry ? 0 : bend_in_water_cost);
  }

  void offer(const Waypoint& point, double cost) {
    if (best_ && cost >= least_cost_) return;
    best_ = point;
    least_cost_ = cost;
  }

  const Patch& patch_;
  const Leg& leg_;
  double length_;
  bool may_stray_;
  double freedom_;
  Vector3 wanted_;
  std::optional<Waypoint> best_;
  double least_cost_ = 0;
};

/// Of roads between the same two nodes, keeps the most important.
void merge_shared_legs(Patch& patch) {
  const auto stretch = [](const Leg& leg) {
    const auto [low, high] = std::minmax(leg.from.near, leg.to.near);
    return static_cast<std::uint64_t>(low) << 33 | static_cast<std::uint64_t>(high) << 1 |
           (leg.way == Way::railway ? 1U : 0U);
  };
  const auto rank = [](const Leg& leg) {
    return std::tuple(-static_cast<int>(leg.way), leg.level, leg.route.bits(), leg.from.at.x,
                      leg.from.heading.x, leg.to.heading.x);
  };
  // Legs are too large to sort.
  std::vector<std::pair<std::uint64_t, int>> order;
  order.reserve(patch.legs.size());
  for (const Leg& leg : patch.legs) order.emplace_back(stretch(leg), order.size());
  std::ranges::sort(order);
  std::vector<Leg> kept;
  kept.reserve(order.size());
  for (const auto& [key, index] : order) {
    const Leg& leg = patch.legs[index];
    if (kept.empty() || stretch(kept.back()) != key) {
      kept.push_back(leg);
    } else if (rank(leg) < rank(kept.back())) {
      kept.back() = leg;
    }
  }
  patch.legs = std::move(kept);
}

/// A road along a triangle's longest side would save little.
bool is_longest_side(const Patch& patch, int edge) {
  const auto side = [&](int one) {
    return length(patch.nodes[patch.origin[one]].at - patch.nodes[patch.target(one)].at);
  };
  return side(edge) > side(Patch::next(edge)) && side(edge) > side(Patch::previous(edge));
}

/// Calls `visit(one, other, half-edge)` once for each inner edge whose ends both `qualify`.
template <class Test, class Visit>
void for_each_pair(const Patch& patch, Test qualifies, Visit visit) {
  for (int edge = 0; edge < patch.edge_count(); ++edge) {
    if (patch.twin[edge] < edge) continue;
    const int one = patch.origin[edge];
    const int other = patch.target(edge);
    if (qualifies(patch.nodes[one]) && qualifies(patch.nodes[other])) visit(one, other, edge);
  }
}

Random pair_key(const Node& one, const Node& other) {
  return Random().of(one.key.bits() + other.key.bits());
}

/// Gives a large town its radial and ring roads, between places that have roads already.
void link_town_roads(Patch& patch, int first_new) {
  const auto is_site = [](const Node& node) { return node.site != Site::none; };
  for_each_pair(patch, is_site, [&](int one, int other, int edge) {
    const Node& a = patch.nodes[one];
    const Node& b = patch.nodes[other];
    if (std::max(a.built_up_m, b.built_up_m) < least_linked_cells * spacing_m(patch.level)) return;
    if (std::max(one, other) < first_new || is_longest_side(patch, edge) ||
        is_longest_side(patch, patch.twin[edge]))
      return;
    const Random key = pair_key(a, b).of("link");
    if (key.chance(town_link_chance))
      patch.legs.push_back(leg_between(patch, one, other, Way::main, key));
  });
}

}  // namespace

Waypoint waypoint_on(const Patch& patch, Vector3 place, const Blend& blend) {
  const auto height_m = static_cast<float>(std::max(patch.value(blend, &Node::height_m), 0.0));
  return {place, {}, height_m, nearest_node(blend), patch.value(blend, &Node::shore_m) > 0};
}

std::optional<Waypoint> bend_of(const Patch& patch, const Leg& leg) {
  return Bend(patch, leg).choose();
}

Leg leg_between(const Patch& patch, int one, int other, Way way, Random route) {
  if (patch.nodes[other].key.bits() < patch.nodes[one].key.bits()) std::swap(one, other);
  return {
      waypoint_at(patch, one), waypoint_at(patch, other), route, way, patch.level, trunk_wiggle};
}

Leg road_between(const Patch& patch, int one, int other) {
  const Node& a = patch.nodes[one];
  const Node& b = patch.nodes[other];
  const int sizes = std::max(town_size(a.population), 1) + std::max(town_size(b.population), 1);
  const Way way = patch.level < 2 || sizes >= 4 + patch.level ? Way::main : Way::local;
  Leg leg = leg_between(patch, one, other, way, pair_key(a, b).of("road"));
  leg.wiggle = 0.8F / static_cast<float>(sizes);
  return leg;
}

void bend_legs(Patch& patch) {
  const bool at_nodes = patch.level <= last_town_level;
  const double longest_m = spacing_m(patch.level) * (at_nodes ? 1.5 : 2.4);
  std::vector<Leg> bent;
  bent.reserve(2 * patch.legs.size());
  for (Leg& leg : patch.legs) {
    renew_near_node(patch, leg.from);
    renew_near_node(patch, leg.to);
    const double length_m = metres_between(leg.from.at, leg.to.at);
    leg.bridged |= length_m < longest_bridge_m && leg.from.dry && leg.to.dry;
    if (length_m <= longest_m) {
      bent.push_back(leg);
    } else if (const std::optional<Waypoint> middle = bend_of(patch, leg)) {
      bent.emplace_back(leg).to = *middle;
      bent.emplace_back(leg).from = *middle;
      if (at_nodes && middle->dry) patch.nodes[middle->near].site = Site::on_channel;
    }
  }
  patch.legs = std::move(bent);
}

void join_neighbours(Patch& patch, int first_new) {
  const auto is_town = [](const Node& node) { return node.population > 0; };
  for_each_pair(patch, is_town, [&](int one, int other, int edge) {
    if (std::max(one, other) < first_new) return;
    if (is_longest_side(patch, edge) || is_longest_side(patch, patch.twin[edge])) return;
    const Node& a = patch.nodes[one];
    const Node& b = patch.nodes[other];
    const double cells = metres_between(a.at, b.at) / spacing_m(patch.level);
    const double likelihood =
        0.75 / (cells * cells + 0.25) + town_size(std::max(a.population, b.population)) / 20.0;
    if (pair_key(a, b).chance(likelihood)) patch.legs.push_back(road_between(patch, one, other));
  });
  link_town_roads(patch, first_new);
  merge_shared_legs(patch);
}

std::vector<Vector3> final_course(const Leg& leg) {
  if (metres_between(leg.from.at, leg.to.at) < shortest_curve_m) return {leg.from.at, leg.to.at};
  Leg first = leg;
  Leg second = leg;
  first.to = second.from = {beside_middle(leg, 0), normalised(leg.to.at - leg.from.at)};
  std::vector<Vector3> course = final_course(first);
  course.pop_back();
  for (const Vector3 place : final_course(second)) course.push_back(place);
  return course;
}

}  // namespace terrane::endless
