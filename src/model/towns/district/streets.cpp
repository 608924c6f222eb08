#include "model/towns/district/streets.hpp"

#include <array>
#include <deque>

#include "geo/noise/noise.hpp"
#include "model/towns/district/random_range.hpp"
#include "model/towns/plane/direction_field.hpp"
#include "model/towns/site/fabric.hpp"

namespace terrane::towns {
namespace {

constexpr double street_step_m = 17;
constexpr double street_half_width_m = 4;
constexpr double street_contour_pull_m = 42;
/// A street goes this far beyond a district's outline to reach a way.
constexpr double kerb_reach_m = 16;
/// A street swerves this far to meet another at a crossroads.
constexpr double crossroads_snap_m = 19;
/// Streets from two districts meet a way at the same place, or at least this far apart.
constexpr double joint_step_m = 6;
constexpr double easy_street_grade = 0.11;
/// A steeper cut becomes steps, if it is short.
constexpr double steepest_street_grade = 0.22;
/// On a steeper hillside, steps of any length lead to lanes that only walkers can reach.
constexpr double stepped_slope = 0.3;
constexpr double steepest_grid_slope = 0.07;
/// A strip is cut along its length once it is this many blocks wide.
constexpr double widest_block = 1.62;
/// Nearer than this, two places on a street are the same.
constexpr double same_joint_m = 1e-3;

// Sizes in block widths, which differ by fabric.
/// Streets keep this far apart, which leaves room for a row of houses.
constexpr double street_gap_blocks = 0.5;
/// A line of the grid that leaves a thinner block is left out.
constexpr double thinnest_grid_block = 0.62;
/// A cut no longer than this crosses one block, so it may be an alley or steps.
constexpr double short_cut_blocks = 1.7;
/// A dead end stops a parcel's depth short of the far side, and serves at least a few houses.
constexpr double dead_end_gap_blocks = 0.22;
constexpr double shortest_dead_end_blocks = 0.48;
/// A longer cut is a through route, and is not closed by choice.
constexpr double longest_closed_cut_blocks = 3.2;
// The same, squared.
constexpr double smallest_piece_blocks = 0.16;
constexpr double largest_alley_plot_blocks = 4;
constexpr double largest_dead_end_plot_blocks = 9;

/// Each grid was laid by its own surveyor, who closed few streets.
constexpr RandomRange grid_width_range{0.95, 1.15};
constexpr RandomRange grid_length_range{0.75, 1.15};
constexpr double grid_dead_end_factor = 0.25;
/// In block lengths: a longer strip is first cut across.
constexpr RandomRange long_block_range{1.3, 2};

/// A line across a plot through a place, and what its ends meet.
struct Chord {
  Point direction;
  Sight ahead;
  Sight behind;

  double length_m() const { return ahead.distance_m + behind.distance_m; }
  /// Land by an open side is served as if there were a way half a block beyond it.
  static double served_m(const Sight& sight, const Grain& grain) {
    return sight.distance_m + (is_front(sight.side) ? 0 : grain.block_width / 2);
  }
  double span_m(const Grain& grain) const {
    return served_m(ahead, grain) + served_m(behind, grain);
  }
};

Chord chord_through(const Plot& plot, Point place, Point direction) {
  return {direction, look(plot, place, direction), look(plot, place, direction * -1)};
}

/// A line across a plot, of which a part or all is a street.
struct Cut {
  Path line;
  std::array<Side, 2> meets{};
  std::array<bool, 2> is_joined{};
  bool joins_a_path = false;
  bool joins_a_drive = false;

  void reverse() {
    std::ranges::reverse(line);
    std::swap(meets[0], meets[1]);
    std::swap(is_joined[0], is_joined[1]);
  }
};

class StreetCutter {
 public:
  StreetCutter(const TownSite& town, const District& district, LineMap& map, Path& joints)
      : town_(town),
        district_(district),
        map_(map),
        joints_(joints),
        grid_origin_(middle_of(district.outline)),
        grid_axis_(main_axis(district.outline, Side::way)) {
    if (district.random.of("axis").chance(0.5)) grid_axis_ = left_of(grid_axis_);
    grid_grain_ = grain_of(fabric_of(grid_origin_));
    grid_grain_.block_width *= grid_width_range.draw(district.random.of("width"));
    grid_grain_.block_length *= grid_length_range.draw(district.random.of("length"));
    grid_grain_.dead_end_share *= grid_dead_end_factor;
    is_grid_ = district.random.of("grid").chance(grid_share());
  }

  std::optional<Halves> divide(const Plot& plot, Random random) {
    constexpr double smallest_m2 = 3500;
    // A large plot that stayed whole would be a hole in the town, so it gets more tries.
    constexpr int fewest_attempts = 4;
    constexpr double most_more_attempts = 22;
    constexpr double m2_an_attempt = 4000;
    const double area_m2 = area_of(plot);
    if (area_m2 < smallest_m2) return std::nullopt;
    const DirectionField field(plot, street_contour_pull_m);
    const int attempts =
        fewest_attempts + static_cast<int>(std::min(most_more_attempts, area_m2 / m2_an_attempt));
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const Random own = random.of(attempt);
      const Point seed =
          attempt == 0 || attempt == (attempts + 1) / 2 ? middle_of(plot) : inner_point(plot, own);
      // On a hill or in a village most cuts stop short, so one that leads through is sought first.
      const bool is_hemmed_in = is_hilly(seed) || fabric_of(seed) == Fabric::village;
      const Trial trial{plot, field, own, !is_hemmed_in || 2 * attempt >= attempts};
      if (auto halves = divide_at(trial, seed)) return halves;
    }
    return close_loop({plot, field, random.of("loop")});
  }

 private:
  struct Trial {
    const Plot& plot;
    const DirectionField& field;
    Random random;
    bool may_stop_short = false;
    Fabric fabric = Fabric::houses;
    Grain grain;
    bool is_straight = false;
    bool is_stepped = false;
  };

  bool is_hilly(Point place) const { return length(town_.gradient(place)) > steepest_grid_slope; }

  Fabric fabric_of(Point place) const {
    if (district_.use == DistrictUse::industry) return Fabric::industry;
    return district_.use == DistrictUse::park ? Fabric::park : fabric_at(town_, place);
  }

  /// Some towns were planned, and others grew.
  double grid_share() const {
    const Fabric fabric = fabric_of(grid_origin_);
    if (is_hilly(grid_origin_) || fabric == Fabric::park || fabric == Fabric::village ||
        fabric == Fabric::slabs)
      return 0;
    const double planning = town_.random.of("planning").uniform();
    // Shares of districts: dense quarters are mostly grids, and suburbs only in planned cities.
    constexpr double most_suburb_grids = 0.7;
    constexpr double fewest_dense_grids = 0.45;
    constexpr double planned_dense_grids = 0.5;
    return fabric == Fabric::houses ? planning * urbanity(town_.population) * most_suburb_grids
                                    : fewest_dense_grids + planned_dense_grids * planning;
  }

  std::optional<Halves> divide_at(Trial trial, Point seed) {
    trial.fabric = fabric_of(seed);
    trial.grain = grain_of(trial.fabric);
    const Point gradient = town_.gradient(seed);
    // Where the grid will not fit, streets find their own way. So do a few of the last.
    constexpr double small_plot_m2 = 3e4;
    constexpr double off_grid_share = 0.1;
    trial.is_straight =
        is_grid_ && trial.fabric != Fabric::old_town &&
        length(gradient) < 2 * steepest_grid_slope &&
        !trial.random.of("free").chance(area_of(trial.plot) < small_plot_m2 ? off_grid_share : 0);
    if (trial.is_straight) trial.grain = grid_grain_;
    trial.is_stepped = length(gradient) > stepped_slope;
    const Point axis = trial.is_straight ? grid_axis_ : trial.field.at(seed, gradient);
    Chord first = chord_through(trial.plot, seed, axis);
    Chord second = chord_through(trial.plot, seed, left_of(axis));
    const double long_block_m =
        trial.grain.block_length * long_block_range.draw(trial.random.of("long"));
    // A hillside has few cross streets, as they must climb.
    const double stretch =
        1 + smoothstep(steepest_grid_slope, steepest_street_grade, length(gradient));
    if (!trial.is_straight) {
      trial.grain.block_length *= std::sqrt(stretch);
      if (length(gradient) > easy_street_grade / 2) {
        // Long streets lie along the contour.
        if (std::abs(dot(axis, unit(gradient))) > std::sqrt(0.5)) std::swap(first, second);
      } else if (first.length_m() < second.length_m()) {
        std::swap(first, second);
      }
    }
    if (first.length_m() > stretch * long_block_m) std::swap(first, second);
    for (int turn = 0; turn < 2; ++turn, std::swap(first, second)) {
      const std::optional<Point> start = trial.is_straight ? place_on_grid(trial, seed, second)
                                                           : place(trial, seed, first, second);
      if (!start || !holds(trial.plot, *start)) continue;
      std::optional<Cut> cut = trace(trial, *start, first.direction);
      if (!cut) continue;
      join_ends(trial, *cut);
      if (auto halves = build(trial, std::move(*cut))) return halves;
    }
    return std::nullopt;
  }

  bool is_dead_end(Point place) const {
    const auto street = map_.nearest(place, same_joint_m, kinds_of(LineKind::residential));
    return street && map_.lines()[street->line].points.back() == place;
  }

  /// At the edge of a small town, a back lane joins the tips of the dead ends on either side of a
  /// block.
  std::optional<Halves> close_loop(Trial trial) {
    constexpr double back_lane_share = 0.75;
    // In urbanity: back lanes grow rare from 4,000 people, and end at 45,000.
    constexpr double small_town = 0.2;
    constexpr double large_town = 0.55;
    if (!trial.random.chance(back_lane_share *
                             (1 - smoothstep(small_town, large_town, urbanity(town_.population)))))
      return std::nullopt;
    const Plot& plot = trial.plot;
    Path tips;
    for (std::size_t i = 0; i < plot.size(); ++i) {
      const Side before = plot[(i + plot.size() - 1) % plot.size()].side;
      if (is_front(before) != is_front(plot[i].side) && is_dead_end(plot[i].at))
        tips.push_back(plot[i].at);
    }
    for (std::size_t i = 1; i < tips.size(); ++i) {
      trial.fabric = fabric_of(tips[i]);
      trial.grain = grain_of(trial.fabric);
      trial.grain.dead_end_share = 0;
      const double steps = std::round(length(tips[i] - tips[i - 1]) / street_step_m);
      if (steps < 2 || steps * street_step_m > 2 * trial.grain.block_width) continue;
      Cut cut{{}, {Side::way, Side::way}, {true, true}};
      for (int step = 0; step < steps; ++step)
        cut.line.push_back(mix(tips[i - 1], tips[i], step / steps));
      cut.line.push_back(tips[i]);
      if (auto halves = build(trial, std::move(cut))) return halves;
    }
    return std::nullopt;
  }

  /// Where, on the chord `across`, a street along the other leaves room for whole blocks.
  static std::optional<Point> place(const Trial& trial, Point seed, const Chord& along,
                                    const Chord& across) {
    const Grain& grain = trial.grain;
    const bool is_strip = along.span_m(grain) < widest_block * grain.block_width;
    const double spacing_m = is_strip ? grain.block_length : grain.block_width;
    const double span_m = across.span_m(grain);
    const double blocks = std::floor(span_m / spacing_m + 2 - widest_block);
    if (blocks < 2) return std::nullopt;
    const double before = std::floor(blocks / 2 + trial.random.of("odd").between(0, 0.99));
    // In spacings. Blocks differ more in length than in width, which two parcels must fill.
    constexpr double cross_street_stray = 0.25;
    constexpr double long_street_stray = 0.08;
    const double stray_m = trial.random.of("stray").between(-1, 1) *
                           (is_strip ? cross_street_stray : long_street_stray) * spacing_m;
    return seed + across.direction * (span_m * std::min(before, blocks - 1) / blocks + stray_m -
                                      Chord::served_m(across.behind, grain));
  }

  std::optional<Point> place_on_grid(const Trial& trial, Point seed, const Chord& across) const {
    const Grain& grain = trial.grain;
    const bool is_cross_street = std::abs(dot(across.direction, grid_axis_)) > 0.5;
    const double spacing_m = is_cross_street ? grain.block_length : grain.block_width;
    const double here_m = dot(seed - grid_origin_, across.direction);
    const double middle_m = here_m + (across.ahead.distance_m - across.behind.distance_m) / 2;
    const double shift_m = std::round(middle_m / spacing_m) * spacing_m - here_m;
    const double room_m = std::min(Chord::served_m(across.ahead, grain) - shift_m,
                                   Chord::served_m(across.behind, grain) + shift_m);
    if (room_m < thinnest_grid_block * grain.block_width) return std::nullopt;
    return seed + across.direction * shift_m;
  }

  Point next_heading(const Trial& trial, Point place, Point heading, double most_turn) const {
    if (trial.is_straight) return heading;
    const Point gradient = town_.gradient(place);
    const double bend =
        trial.grain.bend * noise(district_.random, place * (1 / trial.grain.bend_length));
    const Point wanted = nearest_arm(rotated(trial.field.at(place, gradient), bend), heading);
    constexpr double most_easing = 0.7;  // Radians. More would turn a cross street along the slope.
    return steered(heading,
                   eased_by_slope(wanted, heading, gradient, easy_street_grade, most_easing),
                   most_turn);
  }

  /// Both ways from a point, to the plot's outline.
  std::optional<Cut> trace(const Trial& trial, Point start, Point direction) const {
    constexpr double most_turn_a_step = 0.2;  // Radians: a curve of 85 m.
    constexpr double on_outline_m = 0.1;
    constexpr double longest_last_step_m = 1.5 * street_step_m;
    // Within this of its first direction, a line cannot meet itself.
    constexpr double least_cosine = 0.1;
    direction = next_heading(trial, start, direction, pi / 4);
    Cut cut{{start}};
    for (const double way : {-1.0, 1.0}) {
      cut.reverse();
      for (Point heading = direction * way;;) {
        const Point here = cut.line.back();
        const Sight sight = look(trial.plot, here, heading);
        if (sight.distance_m < on_outline_m || dot(heading, direction * way) < least_cosine)
          return std::nullopt;
        if (sight.distance_m < longest_last_step_m) {
          cut.line.push_back(here + heading * sight.distance_m);
          cut.meets[1] = sight.side;
          break;
        }
        cut.line.push_back(here + heading * street_step_m);
        heading = next_heading(trial, cut.line.back(), heading, most_turn_a_step);
      }
    }
    return cut;
  }

  /// Shears the line so that its ends lie on joints.
  void join_ends(const Trial& trial, Cut& cut) const {
    const Kinds joinable =
        trial.is_stepped || trial.fabric == Fabric::park ? open_ways : driven_ways;
    for (int end = 0; end < 2; ++end, cut.reverse()) {
      if (cut.meets[1] != Side::way && (cut.meets[1] != Side::path || joinable == driven_ways))
        continue;
      Path& line = cut.line;
      const Point before = line[line.size() - 2];
      const Point beyond = line.back() + unit(line.back() - before) * kerb_reach_m;
      auto spot = map_.first_crossing(before, beyond, joinable);
      if (!spot) spot = map_.nearest(line.back(), kerb_reach_m, joinable);
      if (!spot) continue;
      // Within one grid, streets meet where they are aimed, and so stay straight.
      constexpr double grid_joint_step_m = 0.05;
      const bool is_own = spot->line >= given_lines_;
      const auto joint =
          map_.joint(*spot, crossroads_snap_m,
                     is_own && trial.is_straight ? grid_joint_step_m : joint_step_m, joinable);
      if (!joint) continue;
      const double last = static_cast<double>(line.size()) - 1;
      for (std::size_t i = 1; i + 1 < line.size(); ++i)
        line[i] = line[i] + (*joint - spot->at) * (static_cast<double>(i) / last);
      line.back() = *joint;
      cut.is_joined[1] = true;
      cut.joins_a_drive =
          cut.joins_a_drive ||
          !map_.nearest(*joint, same_joint_m, driven_ways & ~kinds_of(LineKind::service));
      cut.joins_a_path = cut.joins_a_path ||
                         !is_among(map_.lines()[spot->line].kind, driven_ways) ||
                         !map_.nearest(*joint, same_joint_m, driven_ways);
    }
  }

  double mean_grade(const Path& line) const {
    double climb_m = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
      climb_m +=
          std::abs(dot(town_.gradient(mix(line[i - 1], line[i], 0.5)), line[i] - line[i - 1]));
    return climb_m / length(line);
  }

  std::size_t clear_points(const Trial& trial, const Path& line, LineMap::End end) const {
    return map_.clear_points(line, end, street_gap_blocks * trial.grain.block_width,
                             barriers | kinds_of(LineKind::limit));
  }

  /// How many of the cut's points a dead end from its start takes; 0 if it is too short.
  std::size_t dead_end_points(const Trial& trial, const Cut& cut) const {
    const double width_m = trial.grain.block_width;
    const double whole_m = length(cut.line);
    constexpr double least_share = 0.4;  // Of the cut, or the land beyond would have no street.
    Path street = cut.line;
    do street.pop_back();
    while (street.size() > 1 && whole_m - length(street) < dead_end_gap_blocks * width_m);
    if (street.size() > 1) street.resize(clear_points(trial, street, LineMap::End::free));
    return length(street) >= std::max(shortest_dead_end_blocks * width_m, least_share * whole_m)
               ? street.size()
               : 0;
  }

  /// A dead end that serves a few houses is often no more than a drive, the more so if it runs out
  /// toward the fields.
  static bool is_drive(const Trial& trial, const Cut& cut, std::size_t points) {
    struct Drives {
      std::size_t most_points = 0;
      double share = 0;
    };
    constexpr Drives inner{4, 0.3};  // Up to about 50 m.
    constexpr Drives outer{7, 0.7};  // 100 m.
    const bool runs_out = !is_front(cut.meets[1]) && trial.fabric >= Fabric::houses;
    const Drives drives = runs_out ? outer : inner;
    return points <= drives.most_points && trial.random.of("drive").chance(drives.share);
  }

  std::optional<Halves> build(const Trial& trial, Cut cut) {
    constexpr double alley_share = 0.5;     // Of an old town's short cuts.
    constexpr double footpath_share = 0.4;  // Of the dead ends that could have led through.
    const double width_m = trial.grain.block_width;
    const double whole_m = length(cut.line);
    if (!cut.is_joined[0] || (cut.is_joined[1] && trial.random.of("end").chance(0.5)))
      cut.reverse();
    if (!cut.is_joined[0]) return std::nullopt;
    const bool can_pass =
        cut.is_joined[1] && clear_points(trial, cut.line, LineMap::End::joined) == cut.line.size();
    if (!can_pass && !trial.may_stop_short) return std::nullopt;
    // No street hangs on a lesser one.
    LineKind kind = cut.joins_a_drive ? LineKind::service : LineKind::residential;
    const bool is_short = whole_m < short_cut_blocks * width_m;
    if (cut.joins_a_path || mean_grade(cut.line) > steepest_street_grade) {
      if (!trial.is_stepped && !cut.joins_a_path && !(can_pass && is_short)) return std::nullopt;
      kind = LineKind::pedestrian;
    }
    if (trial.fabric == Fabric::park ||
        (trial.fabric == Fabric::old_town && can_pass && is_short &&
         area_of(trial.plot) < largest_alley_plot_blocks * squared(width_m) &&
         trial.random.of("alley").chance(alley_share)))
      kind = LineKind::pedestrian;
    if (kind == LineKind::pedestrian) {
      const std::size_t points = can_pass           ? cut.line.size()
                                 : trial.is_stepped ? dead_end_points(trial, cut)
                                                    : 0;
      return points > 0 ? commit(trial, cut, points, kind, false) : std::nullopt;
    }
    const bool wants_dead_end =
        whole_m < longest_closed_cut_blocks * width_m &&
        area_of(trial.plot) < largest_dead_end_plot_blocks * squared(width_m) &&
        !is_hilly(cut.line[0]) && trial.random.of("dead end").chance(trial.grain.dead_end_share);
    if (!can_pass || wants_dead_end) {
      std::size_t points = dead_end_points(trial, cut);
      if (points == 0 && cut.is_joined[1]) {
        cut.reverse();
        points = dead_end_points(trial, cut);
      }
      if (points > 0) {
        return commit(trial, cut, points, is_drive(trial, cut, points) ? LineKind::service : kind,
                      can_pass && trial.random.of("footpath").chance(footpath_share));
      }
    }
    return can_pass ? commit(trial, cut, cut.line.size(), kind, false) : std::nullopt;
  }

  /// The first `points` of the cut become a street, and the rest a footpath or a strip of green.
  std::optional<Halves> commit(const Trial& trial, const Cut& cut, std::size_t points,
                               LineKind kind, bool has_footpath) {
    const Path& line = cut.line;
    const std::size_t last = line.size() - 1;
    const Side street_side = kind == LineKind::pedestrian ? Side::path : Side::way;
    const Side rest_side = has_footpath ? Side::path : Side::open;
    std::vector<Corner> corners;
    for (std::size_t i = 0; i <= last; ++i)
      corners.push_back({line[i], i + 1 < points ? street_side : rest_side});
    corners[0].at = line[0] + unit(line[0] - line[1]) * kerb_reach_m;
    corners[last].at = line[last] + unit(line[last] - line[last - 1]) * kerb_reach_m;
    std::optional<Halves> halves = cut_along(trial.plot, corners, line.size() / 2);
    // What lies outside the plot must lie in the verge of the way that it joins.
    const auto arrives = [](const Corner& crossing, Point end) {
      return crossing.at == end ||
             (is_front(crossing.side) && length(crossing.at - end) < kerb_reach_m);
    };
    const bool passes = points == line.size() || has_footpath;
    if (!halves || !arrives(halves->entry, line[0])) return std::nullopt;
    if (passes ? !arrives(halves->exit, line[last])
               : length(halves->exit.at - line[last]) > kerb_reach_m)
      return std::nullopt;
    if (std::min(area_of(halves->left), area_of(halves->right)) <
        smallest_piece_blocks * squared(trial.grain.block_width))
      return std::nullopt;

    const auto tip = line.begin() + static_cast<std::ptrdiff_t>(points);
    const bool is_narrow = trial.fabric <= Fabric::terraces && kind == LineKind::residential;
    add_street(
        {kind, Path(line.begin(), tip), street_half_width_m, 0, is_narrow && tip == line.end()});
    if (has_footpath)
      add_street({LineKind::pedestrian, Path(tip - 1, line.end()), street_half_width_m});
    return halves;
  }

  void add_street(Line street) {
    for (const Point end : {street.points.front(), street.points.back()}) {
      map_.add_vertex(end);
      joints_.push_back(end);
    }
    map_.add(std::move(street));
  }

  const TownSite& town_;
  const District& district_;
  LineMap& map_;
  Path& joints_;
  std::ptrdiff_t given_lines_ = std::ssize(map_.lines());
  Point grid_origin_;
  Point grid_axis_;
  Grain grid_grain_;
  bool is_grid_ = false;
};

}  // namespace

std::vector<Plot> lay_streets(const TownSite& town, const District& district, LineMap& map,
                              Layout& layout) {
  const auto given_lines = std::ssize(map.lines());
  StreetCutter cutter(town, district, map, layout.joints);
  std::vector<Plot> blocks;
  // The longest streets come first, and the later ones end on them.
  std::deque<Plot> waiting{district.outline};
  for (int count = 0; !waiting.empty(); ++count, waiting.pop_front()) {
    if (auto halves = cutter.divide(waiting.front(), district.random.of("cut").of(count))) {
      waiting.push_back(std::move(halves->left));
      waiting.push_back(std::move(halves->right));
    } else {
      blocks.push_back(std::move(waiting.front()));
    }
  }

  constexpr double most_turn = 0.5;  // Of a street that keeps its name.
  constexpr double oneway_share = 0.45;
  std::vector<Line> lines(map.lines().begin(), map.lines().begin() + given_lines);
  layout.streets =
      joined_end_to_end({map.lines().begin() + given_lines, map.lines().end()}, most_turn);
  for (Line& street : layout.streets) {
    const Random own = district.random.of("street").of(lines.size());
    street.street = own.bits();
    street.is_oneway = street.is_oneway && own.of("oneway").chance(oneway_share);
    lines.push_back(street);
  }
  map = LineMap(map.box(), std::move(lines));
  return blocks;
}

}  // namespace terrane::towns
