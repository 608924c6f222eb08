#include "model/towns/plan/arterials.hpp"

#include <queue>
#include <tuple>

#include "geo/noise/noise.hpp"
#include "model/towns/plane/direction_field.hpp"

namespace terrane::towns {
namespace {

/// Smaller towns have lanes where larger ones have collectors.
constexpr double least_people_for_collectors = 2500;
constexpr double least_people_for_avenues = 50000;
constexpr double least_people_for_quays = 500;
constexpr double quay_setback_m = 19;
constexpr double quay_half_width_m = 5;
/// The sines of the sharpest angles at which a way meets another or a shore, and crosses a stream.
constexpr double least_crossing_sine = 0.62;
constexpr double least_bridging_sine = 0.3;
constexpr Kinds narrow_barriers = kinds_of(LineKind::stream, LineKind::railway);
constexpr Kinds shore_kinds = kinds_of(LineKind::shore);

// Ages and remoteness, which are 1 on the outline of the town and of its fields.
/// Lines guide new ways from a little beyond the outline.
constexpr double farthest_guide = 1.25;
/// Tracks start in the last houses, and leave the outer fields to be reached over the inner ones.
constexpr double least_track_age = 0.9;
constexpr double farthest_track = 0.8;
/// Quays belong to the older town.
constexpr double latest_quay_start = 0.75;
constexpr double latest_quay_end = 0.85;

/// A distance that follows the spacing of a rule's ways, up to a limit.
struct WayDistance {
  double spacings = 0;
  double most_m = HUGE_VAL;
};

/// How far a guide or the contour pulls as hard as the town's own plan of grid or rings.
constexpr WayDistance grid_pull{0.8, 450};
constexpr WayDistance radial_pull{1.1, 600};
constexpr WayDistance large_way_contour_pull{0.6};
constexpr WayDistance small_way_contour_pull{0.4};
/// A sprout looks to both sides from so far ahead. A new way needs more room than one that goes on.
constexpr WayDistance probe_ahead{0.14};
constexpr WayDistance room_to_branch{0.72};
constexpr WayDistance room_to_go_on{0.3};
/// Nearer to a stream or railway than this, a way would have houses on one side only.
constexpr WayDistance room_by_barrier{0.16, 90};
/// Shorter dead ends are left to the districts' streets.
constexpr WayDistance shortest_branch{0.36};
constexpr WayDistance shortest_extension{0.15};
constexpr double shortest_quay_m = 120;
constexpr double shortest_link_m = 45;
/// From other ways: room for a block between them, or by a quay for one row of houses.
constexpr WayDistance way_gap{0.13, 85};
constexpr double quay_gap_m = 26;
constexpr WayDistance homing_reach{0.2, 95};
constexpr WayDistance widest_open_tongue{0.3};

/// In metres, radians and grades.
struct WayRule {
  LineKind kind = LineKind::collector;
  double half_width = 0;
  double spacing = 0;
  double step = 0;
  double most_turn = 0;  ///< In one step.
  double bend = 0;
  double easy_grade = 0;
  double longest_bridge = 0;
  /// It heeds hills of this width, and cuts through smaller ones.
  double landform = 0;

  double metres(WayDistance reach) const {
    return std::min(reach.most_m, reach.spacings * spacing);
  }
};

/// From a village's winding lanes to a city's straight collectors, with ever longer bridges.
WayRule collector_rule(const TownSite& town) {
  // About four lie across a town, but a district is never under a few blocks or over a short walk.
  constexpr double spacing_radii = 0.55;
  constexpr double least_spacing_m = 270;
  constexpr double most_spacing_m = 640;
  const bool is_large = town.population >= least_people_for_collectors;
  const double size = std::sqrt(urbanity(town.population));
  return {.kind = is_large ? LineKind::collector : LineKind::residential,
          .half_width = is_large ? 6.5 : 4.5,
          .spacing = std::clamp(spacing_radii * radius_of(built_up_m2(town.population)),
                                least_spacing_m, most_spacing_m),
          .step = 16,
          .most_turn = mix(0.15, 0.05, size),
          .bend = mix(0.5, 0.15, size),
          .easy_grade = 0.09,
          .longest_bridge = 40 + 300 * size,
          .landform = 300 * size};
}

/// A city's long radials and rings, which come before its collectors.
constexpr WayRule avenue_rule{.kind = LineKind::collector,
                              .half_width = 9,
                              .spacing = 1750,
                              .step = 16,
                              .most_turn = 0.02,
                              .bend = 0.12,
                              .easy_grade = 0.1,
                              .longest_bridge = 600,
                              .landform = 700};

/// A few fields apart. They wind, and cross no river.
constexpr WayRule track_rule{.kind = LineKind::track,
                             .half_width = 2.5,
                             .spacing = 560,
                             .step = 30,
                             .most_turn = 0.22,
                             .bend = 0.5,
                             .easy_grade = 0.1};

struct Sprout {
  enum class Role { onward, quay, sideways };
  Role role = Role::sideways;
  double turn = 0;  ///< The lowest of a role grows first.
  int number = 0;
  Point at;
  Point heading;
  int generation = 0;

  bool operator<(const Sprout& other) const {
    return std::tie(role, turn, number) > std::tie(other.role, other.turn, other.number);
  }
};

/// A way as far as it has grown.
struct Shoot {
  Path line;
  Point heading;
  bool is_joined = false;
  bool can_go_on = false;
};

class WayGrower {
 public:
  WayGrower(const TownSite& town, const std::function<bool(Point)>& is_free, const WayRule& rule,
            LineMap& map)
      : town_(town),
        is_free_(is_free),
        rule_(rule),
        map_(map),
        field_(rule.metres(rule.landform > 0 ? large_way_contour_pull : small_way_contour_pull)) {
    constexpr double brooks_a_landform = 50;  // In half widths.
    constexpr double smallest_bends_a_spacing = 14;
    constexpr double water_weight = 0.5;  // Against a main way's.
    constexpr double radial_towns = 0.6;  // The others were planned on one axis.
    for (const Line& line : map.lines()) {
      const bool is_main =
          is_among(line.kind, kinds_of(LineKind::road, LineKind::railway, LineKind::collector));
      // A larger way passes over a brook without a glance.
      const bool is_brook =
          line.kind == LineKind::stream && brooks_a_landform * line.half_width_m < rule.landform;
      if (is_brook || (!is_main && !is_among(line.kind, barriers))) continue;
      const Path guide = simplified(line.points, rule.spacing / smallest_bends_a_spacing);
      for (std::size_t i = 1; i < guide.size(); ++i) {
        if (reach_at(guide[i - 1]) < farthest_guide || reach_at(guide[i]) < farthest_guide)
          field_.add_guide(guide[i - 1], guide[i], is_main ? 1 : water_weight);
      }
    }
    if (is_track()) return;
    const Random plan = town.random.of("planning");
    if (plan.uniform() > radial_towns) {
      field_.add_steady(field_.at({}, {}), rule.metres(grid_pull));
    } else {
      field_.add_radial(rule.metres(radial_pull));
    }
  }

  void grow() {
    if (!is_track() && is_free_({})) start_at_centre();
    for (const Line& line : map_.lines()) {
      if (!is_among(line.kind, joinable())) continue;
      sow(line, 0);
      if (is_track() && line.kind != LineKind::road) sow_onward(line.points, 0);
    }
    while (!sprouts_.empty()) {
      const Sprout sprout = sprouts_.top();
      sprouts_.pop();
      try_sprout(sprout);
    }
  }

 private:
  using Role = Sprout::Role;

  bool is_track() const { return rule_.kind == LineKind::track; }
  Kinds joinable() const { return driven_ways | kinds_of(rule_.kind); }
  double reach_at(Point place) const {
    return is_track() ? town_.remoteness(place) : town_.age(place);
  }
  bool is_wanted(Point place) const {
    return is_track()
               ? town_.remoteness(place) < farthest_track && town_.age(place) > least_track_age
               : town_.age(place) < 1;
  }

  void add_sprout(Role role, Point at, Point heading, int generation) {
    // In radii of the town: ways grow from the centre out, roughly, and parents before children.
    constexpr double most_delay = 0.06;
    constexpr double delay_a_generation = 0.02;
    const double chance = town_.random.of("sprout").of(sown_).uniform();
    sprouts_.push({role,
                   std::sqrt(reach_at(at)) + most_delay * chance + delay_a_generation * generation,
                   sown_++, at, heading, generation});
  }

  void sow_onward(const Path& line, int generation) {
    add_sprout(Role::onward, line.back(), unit(line.back() - line[line.size() - 2]), generation);
  }

  void sow(const Line& line, int generation) {
    const bool has_quays = !is_track() && town_.population >= least_people_for_quays;
    constexpr double sprouts_a_spacing = 6;  // Most find no room.
    const double gap_m = rule_.spacing / sprouts_a_spacing;
    double next_m = gap_m / 2;
    for (std::size_t i = 1; i < line.points.size(); ++i) {
      const Point from = line.points[i - 1];
      const Point along = unit(line.points[i] - from);
      for (; next_m < length(line.points[i] - from); next_m += gap_m) {
        const Point at = from + along * next_m;
        if (!is_wanted(at)) continue;
        for (const double side : {1.0, -1.0})
          add_sprout(Role::sideways, at, left_of(along) * side, generation);
      }
      next_m -= length(line.points[i] - from);
      if (has_quays) sow_quays(line.points[i], generation);
    }
  }

  void sow_quays(Point at, int generation) {
    if (town_.age(at) > latest_quay_start) return;
    const auto shore = map_.nearest(at, 3 * quay_setback_m, shore_kinds);
    if (!shore) return;
    for (const double way : {1.0, -1.0})
      add_sprout(Role::quay, at, shore->along() * way, generation);
  }

  /// A town where its only road ends, or that has none, gets a main street that goes on from there.
  void start_at_centre() {
    constexpr int directions = 12;
    // It needs a first stretch that is clear of other ways, and heads for the town's older land.
    constexpr double first_stretch_m = 30;
    constexpr double clear_m = 26;
    constexpr double farthest_probe_m = 150;
    constexpr double probe_radii = 0.7;
    const auto road = map_.nearest({}, 1, open_ways);
    std::vector<std::pair<double, int>> trials;
    for (int i = 0; i < directions; ++i) {
      const Point heading = rotated({1, 0}, 2 * pi * i / directions);
      const Point probe =
          heading *
          std::min(farthest_probe_m, probe_radii * radius_of(built_up_m2(town_.population)));
      if (!map_.nearest(heading * first_stretch_m, clear_m, all_ways))
        trials.emplace_back(town_.age(probe) + (is_free_(probe) ? 0 : 1), i);
    }
    std::ranges::sort(trials);
    const std::size_t lines = map_.lines().size();
    for (const auto& [age, i] : trials) {
      const Point heading = rotated({1, 0}, 2 * pi * i / directions);
      if (map_.nearest(heading * first_stretch_m, clear_m, all_ways) || (road && age > 1)) continue;
      plant({.role = Role::onward, .heading = heading}, {}, first_stretch_m);
    }
    // On a cliff that only a ferry reaches, a steep street is better than none.
    constexpr int most_beside_a_landing = 3;
    for (const auto& [age, i] : trials) {
      if (map_.lines().size() > lines || std::ssize(trials) < directions - most_beside_a_landing)
        return;
      plant({.role = Role::onward, .heading = rotated({1, 0}, 2 * pi * i / directions)}, {},
            first_stretch_m, true);
    }
  }

  /// Whether no way runs beside the place that a sprout would serve.
  bool has_room(const Sprout& sprout) const {
    const double reach_m =
        rule_.metres(sprout.role == Role::onward ? room_to_go_on : room_to_branch);
    const Point probe = sprout.at + sprout.heading * rule_.metres(probe_ahead);
    if (!is_wanted(probe)) return false;
    for (const double side : {1.0, -1.0}) {
      // Land beyond a stream needs a way of its own, but not an avenue.
      const auto seen = map_.first_crossing(
          probe, probe + left_of(sprout.heading) * (side * reach_m),
          rule_.spacing < avenue_rule.spacing ? open_ways | barriers
                                              : open_ways & ~kinds_of(LineKind::quay));
      if (!seen) continue;
      const bool is_way = is_among(map_.lines()[seen->line].kind, open_ways);
      if (is_way ||
          (sprout.role == Role::sideways && seen->distance_m < rule_.metres(room_by_barrier)))
        return false;
    }
    return true;
  }

  std::optional<Point> joint_at(const LineMap::Spot& spot) const {
    constexpr double snap_m = 34;  // Nearer junctions become one crossroads.
    const std::optional<Point> joint = map_.joint(spot, snap_m, rule_.step, joinable());
    return joint && is_free_(*joint) ? joint : std::nullopt;
  }

  void try_sprout(const Sprout& sprout) {
    if (sprout.role != Role::quay && !has_room(sprout)) return;
    const auto spot = map_.nearest(sprout.at, 1, joinable());
    if (const std::optional<Point> start = spot ? joint_at(*spot) : std::nullopt) {
      const double shortest_m =
          sprout.role == Role::quay
              ? shortest_quay_m
              : rule_.metres(sprout.role == Role::onward ? shortest_extension : shortest_branch);
      plant(sprout, *start, shortest_m);
    }
  }

  Point broad_gradient(Point place) const {
    Point sum = town_.gradient(place);
    if (rule_.landform == 0) return sum;
    for (const Point way : {Point{1, 0}, {0, 1}, {-1, 0}, {0, -1}})
      sum = sum + town_.gradient(place + way * (rule_.landform / 3));
    return sum * 0.2;
  }

  Point wanted_heading(const DirectionField& field, Role role, Point place, Point heading) const {
    if (role == Role::quay) {
      constexpr double steps_ahead = 1.5;  // So that it passes over the shore's small bends.
      const Point ahead = place + heading * (steps_ahead * rule_.step);
      const auto shore = map_.nearest(ahead, 5 * quay_setback_m, shore_kinds);
      if (!shore) return heading;
      // A shore has the land on its left.
      const Point inland = left_of(shore->along());
      return unit(shore->at + inland * quay_setback_m - place);
    }
    const Point gradient = broad_gradient(place);
    const double bend = rule_.bend * noise(town_.random, place * (1 / rule_.spacing));
    const Point wanted = nearest_arm(rotated(field.at(place, gradient), bend), heading);
    constexpr double most_easing = 0.6;  // Radians. With more, no way would climb.
    return eased_by_slope(wanted, heading, gradient, rule_.easy_grade, most_easing);
  }

  /// A way that draws near to another at a slant bends round to meet it.
  std::optional<Point> heading_to_way(Point place, Point heading) const {
    const double reach_m = rule_.metres(homing_reach);
    const auto way = map_.nearest(place + heading * reach_m, reach_m, joinable());
    if (!way) return std::nullopt;
    const Point toward =
        left_of(way->along()) * (cross(way->along(), way->at - place) < 0 ? -1 : 1);
    constexpr double square_enough = 0.85;
    const double cosine = dot(toward, heading);
    return cosine > 0 && cosine < square_enough ? std::optional(toward) : std::nullopt;
  }

  /// A collector crosses a tongue of open land, if there is more town beyond it.
  bool leads_on(Point place, Point heading) const {
    return is_wanted(place) ||
           (!is_track() && is_wanted(place + heading * rule_.metres(widest_open_tongue)));
  }

  bool has_bridge_near(Point place, double reach_m) const {
    for (const Line& way : map_.lines()) {
      if (!is_among(way.kind, driven_ways)) continue;
      for (std::size_t i = 1; i < way.points.size(); ++i) {
        const Point middle = mix(way.points[i - 1], way.points[i], 0.5);
        if (length(middle - place) < reach_m &&
            map_.first_crossing(way.points[i - 1], way.points[i], shore_kinds))
          return true;
      }
    }
    return false;
  }

  /// Deals with the line that lies ahead. Returns whether the shoot goes on.
  bool meet(Shoot& shoot, const LineMap::Spot& spot, Role role) const {
    constexpr double steps_to_turn_aside = 1.3;
    constexpr std::size_t swerving_steps = 7;
    constexpr double town_beyond_bridge_m = 60;  // A bridge must lead to at least a block.
    const LineKind kind = map_.lines()[spot.line].kind;
    const double sine = std::abs(cross(shoot.heading, spot.along()));
    if (is_among(kind, narrow_barriers)) return sine > least_bridging_sine;
    if (sine < least_crossing_sine)
      return role == Role::quay && kind == LineKind::shore &&
             spot.distance_m > steps_to_turn_aside * rule_.step;
    if (is_among(kind, joinable())) {
      if (const std::optional<Point> joint = joint_at(spot)) {
        // It swerves to the joint over its last few steps.
        const std::size_t eased = std::min<std::size_t>(shoot.line.size() - 1, swerving_steps);
        for (std::size_t i = 0; i < eased; ++i) {
          Point& point = shoot.line[shoot.line.size() - 1 - i];
          point = point + (*joint - spot.at) *
                              (static_cast<double>(eased - i) / static_cast<double>(eased + 2));
        }
        shoot.line.push_back(*joint);
        shoot.is_joined = shoot.can_go_on = true;
      }
      return false;
    }
    if (kind != LineKind::shore || role == Role::quay) return false;
    const auto bank = map_.first_crossing(
        spot.at + shoot.heading, spot.at + shoot.heading * (1 + rule_.longest_bridge), shore_kinds);
    if (!bank || rule_.longest_bridge == 0) return false;
    const Point landing = bank->at + shoot.heading * quay_setback_m;
    if (!is_free_(landing) || !is_wanted(landing) ||
        !is_wanted(landing + shoot.heading * town_beyond_bridge_m))
      return false;
    // The longer a bridge, the farther it is from the next.
    const Point middle = mix(spot.at, bank->at, 0.5);
    constexpr double spans_apart = 3.5;
    constexpr double least_apart_m = 240;
    if (has_bridge_near(middle, std::max(least_apart_m, spans_apart * bank->distance_m)))
      return false;
    if (const auto quay = map_.first_crossing(
            bank->at, landing + shoot.heading * (1.5 * quay_setback_m), joinable())) {
      if (const std::optional<Point> joint = joint_at(*quay)) {
        shoot.line.push_back(*joint);
        shoot.is_joined = shoot.can_go_on = true;
      }
      return false;
    }
    shoot.line.push_back(landing);
    return true;
  }

  Shoot trace(Role role, Point start, Point heading, bool may_be_steep) const {
    constexpr double longest_spacings = 2.5;
    constexpr double least_cosine = 0.15;  // With the first heading; so it cannot meet itself.
    Shoot shoot{{start}, heading};
    const DirectionField field = field_.about(start, (longest_spacings + 1) * rule_.spacing);
    // Radians in a step: curves of about 70 m toward a junction, and 50 m along a shore.
    constexpr double quick_turn = 0.22;
    constexpr double quay_turn = 1.4 * quick_turn;
    // It may cross a stream or railway, but not run along its bank.
    constexpr double bank_m = 5;
    constexpr int most_steps_beside = 4;
    constexpr double steepest_in_easy_grades = 3.2;
    constexpr int steps_to_leave = 6;  // Before then, the nearest way is the one that it left.
    const double most_turn = role == Role::quay ? quay_turn : rule_.most_turn;
    int steps_beside = 0;
    for (int step = 0; step * rule_.step < longest_spacings * rule_.spacing; ++step) {
      const std::size_t points = shoot.line.size();
      const Point here = shoot.line.back();
      const auto ahead = map_.first_crossing(here + shoot.heading * 0.01,
                                             here + shoot.heading * (2 * rule_.step), ~0U);
      if (ahead && !meet(shoot, *ahead, role)) return shoot;
      if (shoot.line.size() > points) continue;
      const Point next = here + shoot.heading * rule_.step;
      steps_beside = map_.is_near(next, bank_m, barriers) ? steps_beside + 1 : 0;
      const double grade = std::abs(dot(town_.gradient(next), shoot.heading));
      if (steps_beside > most_steps_beside || !leads_on(next, shoot.heading) ||
          (grade > steepest_in_easy_grades * rule_.easy_grade && !may_be_steep))
        return shoot;
      if (role == Role::quay && (town_.age(next) > latest_quay_end ||
                                 !map_.nearest(next, 4 * quay_setback_m, shore_kinds)))
        return shoot;
      shoot.line.push_back(next);
      // It crosses a stream or a railway straight.
      const auto homing = role == Role::quay || step < steps_to_leave
                              ? std::nullopt
                              : heading_to_way(next, shoot.heading);
      if (homing) {
        shoot.heading = steered(shoot.heading, *homing, quick_turn);
      } else if (!ahead || role == Role::quay) {
        shoot.heading =
            steered(shoot.heading, wanted_heading(field, role, next, shoot.heading), most_turn);
      }
      if (dot(shoot.heading, heading) < least_cosine) break;
    }
    shoot.can_go_on = true;
    return shoot;
  }

  /// Cuts a shoot back to where it keeps clear of other ways, and ends on firm ground.
  void prune(Shoot& shoot, double gap_m) const {
    constexpr double turning_place_m = 8;
    const Kinds avoided = kinds_of(LineKind::limit);
    Path& line = shoot.line;
    if (shoot.is_joined &&
        map_.clear_points(line, LineMap::End::joined, gap_m, avoided) == line.size() &&
        std::ranges::all_of(line, is_free_))
      return;
    const std::size_t grown = line.size();
    if (shoot.is_joined) line.pop_back();
    line.resize(map_.clear_points(line, LineMap::End::free, gap_m, avoided));
    line.erase(std::find_if_not(line.begin() + 1, line.end(), is_free_), line.end());
    while (line.size() > 1 && map_.is_near(line.back(), turning_place_m, barriers)) line.pop_back();
    shoot.is_joined = false;
    shoot.can_go_on = shoot.can_go_on && line.size() == grown;
  }

  void plant(const Sprout& sprout, Point start, double shortest_m, bool may_be_steep = false) {
    const bool is_quay = sprout.role == Role::quay;
    Shoot shoot = trace(sprout.role, start, sprout.heading, may_be_steep);
    if (shoot.line.size() < 2) return;
    prune(shoot, is_quay ? quay_gap_m : rule_.metres(way_gap));
    if (length(shoot.line) < (shoot.is_joined ? std::min(shortest_link_m, shortest_m) : shortest_m))
      return;
    map_.add_vertex(start);
    if (shoot.is_joined) map_.add_vertex(shoot.line.back());
    const Line way{is_quay ? LineKind::quay : rule_.kind, std::move(shoot.line),
                   is_quay ? quay_half_width_m : rule_.half_width};
    map_.add(way);
    sow(way, sprout.generation + 1);
    if (shoot.can_go_on && !is_quay) sow_onward(way.points, sprout.generation);
  }

  const TownSite& town_;
  const std::function<bool(Point)>& is_free_;
  WayRule rule_;
  LineMap& map_;
  DirectionField field_;
  std::priority_queue<Sprout> sprouts_;
  int sown_ = 0;
};

}  // namespace

void grow_arterials(const TownSite& town, const std::function<bool(Point)>& is_free, LineMap& map) {
  const auto given = std::ssize(map.lines());
  if (town.population >= least_people_for_avenues)
    WayGrower(town, is_free, avenue_rule, map).grow();
  WayGrower(town, is_free, collector_rule(town), map).grow();
  WayGrower(town, is_free, track_rule, map).grow();

  constexpr double most_turn = 0.7;  // Of a way that keeps its name.
  std::vector<Line> lines(map.lines().begin(), map.lines().begin() + given);
  for (Line& way : joined_end_to_end({map.lines().begin() + given, map.lines().end()}, most_turn)) {
    way.street = town.random.of("arterial").of(lines.size()).bits();
    lines.push_back(std::move(way));
  }
  map = LineMap(map.box(), std::move(lines));
}

}  // namespace terrane::towns
