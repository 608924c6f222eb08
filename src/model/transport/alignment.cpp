#include "model/transport/alignment.hpp"

#include <span>

#include "geo/crs/measured_line.hpp"
#include "geo/geometry/curves.hpp"
#include "geo/geometry/geometry.hpp"
#include "model/transport/cost_guide.hpp"

namespace terrane {
namespace {

constexpr int headings = 72;
constexpr double heading_radians = 2 * pi / headings;
/// Keeps straight lines off the grid's rows and diagonals.
constexpr double first_heading_radians = 0.03;
constexpr int headings_a_bin = 6;
constexpr int sharpest_turn = 8;
constexpr int hairpin_pieces = 4;
constexpr double most_arrival_turn_cosine = 0.4;
constexpr int fewest_steps_a_leg = 3;  // Between hairpins.

/// A way with no hairpins may turn through a horseshoe, but not round a loop. A turn counts for
/// less and less over this distance.
constexpr double most_winding_radians = 2.7;
constexpr double unwinding_m = 6000;

// The search is reviewed after each round of so many places.
constexpr int places_a_round = 60;
constexpr double greed_factor = 1.3;
constexpr double most_greed = 40;
constexpr int most_stalled_rounds = 30;
// In the estimate, as lengths of a step.
constexpr double least_progress_steps = 2;
constexpr double remembered_steps = 200;
/// Of the cost of a structure, for each metre between the way and the ground that it must make up.
constexpr double earthwork_debt_m = 4;
constexpr double highest_viaduct_m = 90;

// Added to a metre of way.
constexpr double any_turn_cost = 0.06;
constexpr double structure_turn_cost = 6;  // At the sharpest turn.
constexpr double riverside_cost = 3;
constexpr double viaduct_cost_a_metre_high = 0.25;
/// For each metre by which a way stops short: more than a tunnel, so only a detour is dearer.
constexpr double shortfall_cost = 14;
// In metres of level way.
constexpr double arrival_kink_cost = 900;  // For a right angle.
constexpr double hairpin_cost_a_metre_of_radius = 24;
constexpr double river_crossing_cost = 220;
constexpr double road_crossing_cost = 250;

Point heading_vector(int heading) {
  static const std::array<Point, headings> vectors = [] {
    std::array<Point, headings> all;
    for (int i = 0; i < headings; ++i) {
      const double angle = first_heading_radians + i * heading_radians;
      all[i] = {std::cos(angle), std::sin(angle)};
    }
    return all;
  }();
  return vectors[(heading + headings) % headings];
}

/// The places and headings that a search has gone on from. Rarely, a hash hides another's.
class VisitedPoses {
 public:
  std::vector<bool>::reference operator[](Random pose) {
    return bits_[pose.bits() & (bits_.size() - 1)];
  }

 private:
  std::vector<bool> bits_ = std::vector<bool>(1U << 20);
};

class AlignmentSearch {
 public:
  AlignmentSearch(const Worksite& site, const DesignStandard& standard,
                  const std::vector<Departure>& departures, const Destination& destination)
      : site_(site),
        standard_(standard),
        departures_(departures),
        destination_(destination),
        turn_(std::clamp(static_cast<int>(std::lround(standard.step_m / standard.curve_radius_m /
                                                      heading_radians)),
                         2, sharpest_turn)),
        steps_a_run_(std::max(1, static_cast<int>(grade_run_m / standard.step_m))) {
    // So small that every step leaves its square.
    const CellShape shape = site.ground.shape(destination.at);
    squares_a_cell_ = Point{shape.width_m, shape.height_m} * (1.5 / standard.step_m);
    for (int index = 0; index < std::ssize(departures); ++index) {
      const auto& [at, heading, cost] = departures[index];
      const double angle = std::atan2(heading.y, heading.x) - first_heading_radians;
      const double height_m = site.height_m(at);
      offer({at, height_m, height_m, cost, no_node, index,
             static_cast<int>(std::lround(angle / heading_radians) + headings) % headings});
    }
  }

  std::optional<Alignment> run() {
    for (int tried = 0; !queue_.empty() && stalled_rounds_ < most_stalled_rounds;) {
      std::ranges::pop_heap(queue_, std::greater());
      const int index = queue_.back().second;
      queue_.pop_back();
      Node& node = nodes_[index];
      // Most nodes are never taken, so obstacles are looked for only now.
      if (!is_worth_trying(node) || meets_own_line(node) || !pass_obstacles(node)) continue;
      if (node.is_last) return traced(node.cost <= short_stop_.first ? index : short_stop_.second);
      consider_stopping_at(index);
      visited_[pose_of(node)] = true;
      nearest_ = std::min<double>(nearest_, node.to_come + node.debt);
      const bool is_step = node.parent != no_node;
      go_on_from(index);
      if (is_step && ++tried % places_a_round == 0) review();
    }
    return short_stop_.second == no_node ? std::nullopt : traced(short_stop_.second);
  }

 private:
  struct Node {
    Point at;
    double ground_m = 0;
    double level_m = 0;
    double cost = 0;
    int parent = no_node;
    int departure = 0;
    int heading = 0;
    int leg_steps = fewest_steps_a_leg;  ///< Since the last hairpin.
    int hairpin = 0;                     ///< The side that it turned to: -1, 0 or 1.
    WayStructure structure = WayStructure::none;
    bool is_last = false;
    float to_come = 0;
    float debt = 0;
    float winding = 0;  ///< Its recent turns, in radians.
  };

  bool is_worth_trying(const Node& node) { return node.is_last || !visited_[pose_of(node)]; }

  float priority(const Node& node) const {
    return static_cast<float>(node.cost + greed_ * node.to_come + node.debt);
  }

  void review() {
    const bool has_stalled = nearest_ > nearest_before_ - least_progress_steps * standard_.step_m;
    stalled_rounds_ = has_stalled ? stalled_rounds_ + 1 : 0;
    if (!has_stalled) nearest_before_ = nearest_;
    const double old_greed = greed_;
    greed_ = std::clamp(has_stalled ? greed_ * greed_factor : greed_ / greed_factor,
                        destination_.greed, most_greed);
    if (greed_ == old_greed) return;
    std::erase_if(queue_, [&](const std::pair<float, int>& entry) {
      return nodes_[entry.second].to_come > nearest_ + remembered_steps * standard_.step_m;
    });
    for (auto& [key, index] : queue_) key = priority(nodes_[index]);
    std::ranges::make_heap(queue_, std::greater());
  }

  /// Whether a node comes back to within half a step of the line that leads to it.
  bool meets_own_line(const Node& node) const {
    constexpr int steps_looked_back = 70;
    constexpr double least_gap_squares = 0.75;
    const auto in_squares = [&](Point at) {
      return Point{at.x * squares_a_cell_.x, at.y * squares_a_cell_.y};
    };
    if (node.parent == no_node) return false;
    const Point here = in_squares(node.at);
    const Point from = in_squares(nodes_[node.parent].at);
    int back = 0;
    for (int later = nodes_[node.parent].parent;
         later != no_node && nodes_[later].parent != no_node && back < steps_looked_back;
         later = nodes_[later].parent, ++back) {
      const Point one = in_squares(nodes_[later].at);
      if (dot(one - here, one - here) > squared(4)) continue;
      const Point other = in_squares(nodes_[nodes_[later].parent].at);
      if (distance_to_segment(here, one, other) < least_gap_squares ||
          intersection(from, here, one, other))
        return true;
    }
    return false;
  }

  Random pose_of(const Node& node) const {
    const auto column = static_cast<std::uint64_t>(floor_to_int(node.at.x * squares_a_cell_.x));
    const auto row = static_cast<std::uint64_t>(floor_to_int(node.at.y * squares_a_cell_.y));
    return Random().of((column << 36) + (row << 8) + 4ULL * (node.heading / headings_a_bin) +
                       static_cast<int>(node.structure));
  }

  static Point moved(Point from, Point step_m, const CellShape& shape) {
    return from + Point{step_m.x / shape.width_m, step_m.y / shape.height_m};
  }

  /// The points of the step that leads to a node, from its parent's on.
  Path step_to(const Node& node) const {
    const Node& parent = nodes_[node.parent];
    Path points{parent.at};
    const Point ahead = heading_vector(parent.heading);
    const Point aside = Point{-ahead.y, ahead.x} * node.hairpin;
    for (int piece = 1; piece < hairpin_pieces && node.hairpin != 0; ++piece) {
      const double angle = pi * piece / hairpin_pieces;
      const Point arc = ahead * std::sin(angle) + aside * (1 - std::cos(angle));
      points.push_back(
          moved(parent.at, arc * standard_.hairpin_radius_m, site_.ground.shape(parent.at)));
    }
    points.push_back(node.at);
    return points;
  }

  Clearance clearance_of(const Node& node) const {
    Clearance clearance = standard_.clearance;
    clearance.ends = {departures_[node.departure].at, destination_.at};
    return clearance;
  }

  bool pass_obstacles(Node& node) const {
    if (node.parent == no_node) return true;
    if (node.is_last && standard_.traffic == Traffic::railway && site_.is_by_river(node.at))
      return false;
    const Node& parent = nodes_[node.parent];
    const Passage passage = node.hairpin == 0
                                ? site_.obstacles.passage(parent.at, node.at, clearance_of(node))
                                : site_.obstacles.passage(step_to(node), clearance_of(node));
    const bool is_buried =
        node.structure == WayStructure::tunnel || parent.structure == WayStructure::tunnel;
    // The format has a bridge wherever a road meets a river.
    if (passage.is_blocked ||
        (is_buried && passage.rivers > 0 && standard_.traffic != Traffic::railway))
      return false;
    node.cost += passage.rivers * river_crossing_cost + passage.roads * road_crossing_cost;
    if (passage.skirts_river || site_.country.river_bed[site_.ground.cell_at(node.at)])
      node.cost += riverside_cost * std::min(standard_.step_m, grade_run_m);
    return true;
  }

  void offer(Node node) {
    if (!is_worth_trying(node)) return;
    const double to_come = node.is_last ? 0 : guide_(node.at, node.level_m, node.ground_m);
    if (!std::isfinite(to_come)) return;
    node.to_come = static_cast<float>(to_come);
    queue_.emplace_back(priority(node), static_cast<int>(nodes_.size()));
    std::ranges::push_heap(queue_, std::greater());
    nodes_.push_back(node);
  }

  /// The ground's height one run behind a node's next step, if the way has been open since.
  std::optional<double> ground_a_run_back(const Node& node) const {
    const Node* earlier = &node;
    for (int step = 1; step < steps_a_run_ && earlier->parent != no_node &&
                       earlier->structure == WayStructure::none;
         ++step)
      earlier = &nodes_[earlier->parent];
    if (earlier->structure != WayStructure::none) return std::nullopt;
    return earlier->ground_m;
  }

  /// Works out the level and cost of a node that has its place and heading, and offers it.
  void take_step(Node node, double length_m, double sharpness) {
    const Node& parent = nodes_[node.parent];
    const double most_m = standard_.grade * length_m;
    node.ground_m = site_.height_m(node.at);
    // With no hairpins to come down by, a way tunnels through a hill that it could climb.
    const double wanted_m =
        standard_.hairpin_radius_m > 0
            ? node.ground_m
            : std::min(node.ground_m, guide_.ceiling_m(node.at) + standard_.earthwork_m);
    node.level_m = std::clamp(wanted_m, parent.level_m - most_m, parent.level_m + most_m);
    const double earthwork_m = node.ground_m - node.level_m;
    double cost = 1 + slope_cost(standard_.traffic, (node.level_m - parent.level_m) / length_m) +
                  (sharpness > 0 ? any_turn_cost : 0) + standard_.curve_cost * squared(sharpness);
    const bool ends_steep_run =
        run_start_m_ && std::abs(node.ground_m - *run_start_m_) >
                            standard_.ground_grade * std::max(grade_run_m, standard_.step_m);
    if (std::abs(earthwork_m) > standard_.earthwork_m || (ends_steep_run && !node.is_last)) {
      if (node.hairpin != 0 || node.is_last || earthwork_m < -highest_viaduct_m) return;
      node.structure = earthwork_m > 0 ? WayStructure::tunnel : WayStructure::bridge;
      cost += standard_.structure_cost + structure_turn_cost * sharpness +
              viaduct_cost_a_metre_high * std::max(0.0, -earthwork_m);
    } else {
      cost += squared(2.5 * earthwork_m / standard_.earthwork_m);
    }
    const double excess_m = std::abs(wanted_m - node.level_m) - standard_.earthwork_m / 2;
    node.debt =
        static_cast<float>(earthwork_debt_m * standard_.structure_cost * std::max(0.0, excess_m));
    node.cost += cost * length_m;
    offer(node);
  }

  void try_to_arrive(const Node& from, Node next, const CellShape& shape) {
    const Point to_go{(destination_.at.x - from.at.x) * shape.width_m,
                      (destination_.at.y - from.at.y) * shape.height_m};
    const double length_m = length(to_go) - destination_.radius_m;
    if (length_m > 3 * standard_.step_m || length_m < 0.2 * standard_.step_m) return;
    const Point bearing = to_go * (1 / length(to_go));
    if (dot(bearing, heading_vector(from.heading)) < std::cos(1.3 * turn_ * heading_radians))
      return;
    if (const auto& wanted = destination_.heading) {
      const double cosine = dot(bearing, *wanted) / length(*wanted);
      if (cosine < most_arrival_turn_cosine) return;
      next.cost += arrival_kink_cost * (1 - cosine);
    }
    next.at = destination_.radius_m > 0 ? mix(from.at, destination_.at, length_m / length(to_go))
                                        : destination_.at;
    next.is_last = true;
    take_step(next, length_m, 0);
  }

  void consider_stopping_at(int index) {
    const Node& node = nodes_[index];
    if (destination_.farthest_m == 0 || node.parent == no_node ||
        node.structure != WayStructure::none)
      return;
    const double off_m = length(site_.step_m(node.at, destination_.at));
    if (off_m > destination_.farthest_m || site_.is_by_river(node.at)) return;
    short_stop_ = std::min(short_stop_,
                           {node.cost + shortfall_cost * (off_m - destination_.radius_m), index});
  }

  void go_on_from(int index) {
    const Node from = nodes_[index];
    const Node child{.cost = from.cost,
                     .parent = index,
                     .departure = from.departure,
                     .leg_steps = from.leg_steps + 1};
    const CellShape shape = site_.ground.shape(from.at);
    run_start_m_ = ground_a_run_back(from);
    try_to_arrive(from, child, shape);
    const int slight = std::max(1, turn_ / 3);
    for (const int turn : {0, -slight, slight, -turn_, turn_}) {
      Node next = child;
      next.winding = static_cast<float>(from.winding * winding_kept_ + turn * heading_radians);
      if (standard_.hairpin_radius_m == 0 && std::abs(next.winding) > most_winding_radians)
        continue;
      next.heading = (from.heading + turn + headings) % headings;
      next.at = moved(from.at, heading_vector(next.heading) * standard_.step_m, shape);
      next.is_last = shape.length_m(destination_.at - next.at) < destination_.radius_m;
      take_step(next, standard_.step_m, 1.0 * std::abs(turn) / turn_);
    }
    if (standard_.hairpin_radius_m == 0 || from.leg_steps < fewest_steps_a_leg ||
        from.structure != WayStructure::none)
      return;
    for (const int side : {-1, 1}) {
      Node next = child;
      next.hairpin = side;
      next.cost += hairpin_cost_a_metre_of_radius * standard_.hairpin_radius_m;
      next.leg_steps = 0;
      next.heading = (from.heading + headings / 2) % headings;
      const Point aside = heading_vector(from.heading + side * headings / 4);
      next.at = moved(from.at, aside * (2 * standard_.hairpin_radius_m), shape);
      take_step(next, pi * standard_.hairpin_radius_m, 0);
    }
  }

  std::optional<Alignment> traced(int last) const {
    std::vector<const Node*> chain;
    for (int index = last; index != no_node; index = nodes_[index].parent)
      chain.push_back(&nodes_[index]);
    std::ranges::reverse(chain);
    Path corners{chain[0]->at};
    std::vector<std::size_t> vertex_of{0};
    for (const Node* node : std::span(chain).subspan(1)) {
      const Path step = step_to(*node);
      corners.insert(corners.end(), step.begin() + 1, step.end());
      vertex_of.push_back(corners.size() - 1);
    }
    const Clearance clearance = clearance_of(*chain[0]);
    const double piece_degrees = standard_.hairpin_radius_m > 0 ? 9 : 4;
    Alignment found{chain[0]->departure,
                    with_curves(corners, piece_degrees, [&](const Path& curve, Point) {
                      return !site_.obstacles.passage(curve, clearance).is_blocked;
                    })};
    if (crosses_itself(found.line)) return std::nullopt;

    const MeasuredLine measured(site_.ground, corners);
    const double scale = MeasuredLine(site_.ground, found.line).length_m() / measured.length_m();
    const auto along_m = [&](std::size_t node) {
      return scale * measured.along_m(vertex_of[node]);
    };
    // A portal or abutment stands near the last place at which the way is open.
    constexpr double open_share = 0.3;
    for (std::size_t i = 1; i + 1 < chain.size(); ++i) {
      if (chain[i]->structure == WayStructure::none) continue;
      const bool resumes = i > 1 && chain[i - 2]->structure == chain[i]->structure;
      found.spans.push_back({resumes ? along_m(i - 2) : mix(along_m(i - 1), along_m(i), open_share),
                             mix(along_m(i + 1), along_m(i), open_share), chain[i]->structure});
    }
    return found;
  }

  const Worksite& site_;
  const DesignStandard& standard_;
  const std::vector<Departure>& departures_;
  const Destination& destination_;
  int turn_;  ///< The sharpest of one step, in headings.
  int steps_a_run_;
  std::optional<double> run_start_m_;  ///< For the node that is being gone on from.
  Point squares_a_cell_;
  double winding_kept_ = std::exp(-standard_.step_m / unwinding_m);  ///< Over one step.
  CostGuide guide_{site_, standard_, destination_};
  VisitedPoses visited_;
  double greed_ = destination_.greed;
  double nearest_ = HUGE_VAL;  ///< The least that is still to pay from any place tried.
  double nearest_before_ = HUGE_VAL;
  int stalled_rounds_ = 0;
  std::pair<double, int> short_stop_{HUGE_VAL, no_node};  ///< The cheapest, and its node.
  std::vector<Node> nodes_;
  std::vector<std::pair<float, int>> queue_;  ///< A heap of priorities and nodes.
};

}  // namespace

std::optional<Alignment> find_alignment(const Worksite& site, const DesignStandard& standard,
                                        const std::vector<Departure>& departures,
                                        const Destination& destination) {
  return AlignmentSearch(site, standard, departures, destination).run();
}

}  // namespace terrane
