#include "model/transport/fairing.hpp"

#include <span>

#include "geo/crs/measured_line.hpp"
#include "geo/geometry/curves.hpp"
#include "geo/geometry/geometry.hpp"
#include "model/settlement/slope_cost.hpp"

namespace terrane {
namespace {

/// How far a line may move: anywhere, and where the ground is gentle.
struct Leeway {
  double anywhere_m = 0;
  double if_gentle_m = 0;
};

/// In the order of RoadClass, but for ferries.
constexpr std::array<Leeway, 4> leeway_by_class{{{22, 130}, {14, 70}, {10, 45}, {9, 30}}};
// On a coarse grid, as shares of a cell.
constexpr Leeway least_leeway_cells{0.1, 0.3};
constexpr double ferry_leeway_cells = 8;
constexpr double ferry_offing_cells = 0.4;
constexpr double most_curve_earthwork_m = 4;
constexpr double road_gap_m = 12;
constexpr double road_piece_degrees = 6;
constexpr double ferry_piece_degrees = 2;
constexpr double least_through_cosine = 0.3;

class Fairing {
 public:
  Fairing(const Worksite& site, const Way& road) : site_(site), rank_(road.rank) {
    const double cell_m = site.ground.shape(road.line[0]).height_m;
    cell_m_ = cell_m;
    if (rank_ == RoadClass::ferry) {
      // The first and last steps cross the shore, and stay.
      line_.assign(road.line.begin() + 1, road.line.end() - 1);
      leeway_ = {ferry_leeway_cells * cell_m, 0};
    } else {
      line_ = road.line;
      const Leeway usual = leeway_by_class.at(static_cast<int>(rank_));
      leeway_ = {std::max(usual.anywhere_m, least_leeway_cells.anywhere_m * cell_m),
                 std::max(usual.if_gentle_m, least_leeway_cells.if_gentle_m * cell_m)};
    }
    const double gap_m = rank_ == RoadClass::ferry ? ferry_offing_cells * cell_m
                                                   : std::min(road_gap_m, 0.4 * cell_m);
    clearance_ = {gap_m, {line_.front(), line_.back()}, 4 * gap_m};
  }

  Path road(const EndTangents& tangents) {
    straighten();
    for (const std::optional<Point>& tangent : tangents) {
      if (tangent) leave_along(*tangent);
      std::ranges::reverse(line_);
    }
    return with_curves(line_, road_piece_degrees, [&](const Path& curve, Point corner) {
      const Path sharp{curve.front(), corner, curve.back()};
      const Point middle = mix(mix(curve.front(), curve.back(), 0.5), corner, 0.5);
      const double moved_m = length(site_.step_m(corner, middle));
      const bool is_level =
          moved_m <= leeway_.if_gentle_m &&
          std::abs(site_.height_m(middle) - site_.height_m(corner)) < most_curve_earthwork_m;
      return (is_level || may_move(moved_m, curve)) && is_clear(curve, sharp);
    });
  }

  Path ferry() {
    straighten();
    Path bowed{line_[0]};
    for (std::size_t i = 1; i < line_.size(); ++i) {
      if (const std::optional<Point> apex = bow(i)) bowed.push_back(*apex);
      bowed.push_back(line_[i]);
    }
    return with_curves(bowed, ferry_piece_degrees,
                       [&](const Path& curve, Point) { return is_clear(curve, {}); });
  }

 private:
  bool is_gentle(const Path& part) const {
    constexpr double shortest_run_m = 60;
    const double limit = easy_grade(rank_ == RoadClass::highway ? Traffic::highway : Traffic::road);
    const double length_m = site_.ground.length_m(part);
    const int runs = 1 + static_cast<int>(length_m / std::max(shortest_run_m, cell_m_));
    const Path places = MeasuredLine(site_.ground, part).spaced(runs);
    for (int run = 0; run < runs; ++run) {
      const double rise_m = site_.height_m(places[run + 1]) - site_.height_m(places[run]);
      if (std::abs(rise_m) > limit * length_m / runs) return false;
    }
    return true;
  }

  bool may_move(double distance_m, const Path& to) const {
    return distance_m <= leeway_.anywhere_m || (distance_m <= leeway_.if_gentle_m && is_gentle(to));
  }

  /// Whether `part` is no worse than the line that it replaces.
  bool is_clear(const Path& part, const Path& old) const {
    const Passage now = site_.obstacles.passage(part, clearance_);
    if (now.is_blocked) return false;
    if ((now.rivers == 0 && !now.skirts_river) || rank_ == RoadClass::ferry) return true;
    const Passage before = site_.obstacles.passage(old, clearance_);
    return now.rivers <= before.rivers && (before.skirts_river || !now.skirts_river);
  }

  /// Douglas and Peucker's method, which also splits a chord that is not clear.
  void straighten() {
    Path kept{line_[0]};
    std::vector<std::ptrdiff_t> ends{std::ssize(line_) - 1};
    for (std::ptrdiff_t first = 0; !ends.empty();) {
      const std::ptrdiff_t last = ends.back();
      const CellShape shape = site_.ground.shape(line_[first]);
      const auto in_metres = [&](std::ptrdiff_t i) {
        return Point{line_[i].x * shape.width_m, line_[i].y * shape.height_m};
      };
      std::pair<double, std::ptrdiff_t> farthest{0, (first + last) / 2};
      for (std::ptrdiff_t i = first + 1; i < last; ++i) {
        const double off_m = distance_to_segment(in_metres(i), in_metres(first), in_metres(last));
        if (off_m > farthest.first) farthest = {off_m, i};
      }
      const Path chord{line_[first], line_[last]};
      if (last == first + 1 ||
          (chord[0] != chord[1] && is_short(chord) && may_move(farthest.first, chord) &&
           is_clear(chord, Path(line_.begin() + first, line_.begin() + last + 1)))) {
        kept.push_back(line_[last]);
        first = last;
        ends.pop_back();
      } else {
        ends.push_back(farthest.second);
      }
    }
    line_ = std::move(kept);
  }

  /// A longer chord is straight on the map, but not on the ground.
  bool is_short(const Path& chord) const {
    constexpr double longest_chord_m = 300e3;
    return rank_ == RoadClass::ferry || length(chord[1] - chord[0]) * cell_m_ < longest_chord_m;
  }

  void leave_along(Point tangent) {
    constexpr double lead_share = 0.3;
    const Path chord{line_[0], line_[1]};
    const Point along = chord[1] - chord[0];
    if (dot(along, tangent) < least_through_cosine * length(along)) return;
    const double off_m = cell_m_ * std::abs(cross(along, tangent));
    const double share = std::min(lead_share, leeway_.if_gentle_m / 2 / std::max(off_m, 1e-9));
    const Path led{chord[0], chord[0] + tangent * (share * length(along)), chord[1]};
    if (is_clear(led, chord)) line_.insert(line_.begin() + 1, led[1]);
  }

  /// A corner beside the leg that ends at a vertex. It lies toward the pole if it can, as the
  /// shortest course does.
  std::optional<Point> bow(std::size_t vertex) const {
    const Point from = line_[vertex - 1];
    const Point to = line_[vertex];
    const Point middle = mix(from, to, 0.5);
    Point aside{from.y - to.y, to.x - from.x};
    if ((aside.y < 0) != (site_.ground.up(middle).z > 0)) aside = aside * -1;
    // Between two corners that turn one way, the leg bulges outward.
    if (vertex > 1 && dot(line_[vertex - 2] - from, aside) > 0) aside = aside * -1;
    if (vertex == 1 && line_.size() > 2 && dot(line_[2] - to, aside) > 0) aside = aside * -1;
    for (const double share : {0.14, 0.07, -0.1, 0.03}) {
      const Point apex = middle + aside * share;
      if (is_clear({from, apex, to}, {})) return apex;
    }
    return std::nullopt;
  }

  const Worksite& site_;
  RoadClass rank_;
  double cell_m_ = 0;
  Path line_;
  Leeway leeway_;
  Clearance clearance_;
};

}  // namespace

std::vector<EndTangents> through_tangents(const Ground& ground, const WayNetwork& roads) {
  std::vector<EndTangents> tangents(roads.ways.size());
  for (const std::vector<WayArm>& arms : junction_arms(ground, roads)) {
    std::pair<RoadClass, double> best{RoadClass::ferry, -HUGE_VAL};
    std::array<const WayArm*, 2> through{};
    for (const WayArm& one : arms) {
      for (const WayArm& other : std::span(arms.data(), &one)) {
        const std::pair offer{std::max(roads.ways[one.way].rank, roads.ways[other.way].rank),
                              dot(one.heading, other.heading)};
        if (offer.second > -least_through_cosine || offer >= best) continue;
        best = offer;
        through = {&one, &other};
      }
    }
    if (through[0] == nullptr) continue;
    const Point along = through[0]->heading - through[1]->heading;
    tangents[through[0]->way][through[0]->end] = along * (1 / length(along));
    tangents[through[1]->way][through[1]->end] = along * (-1 / length(along));
  }
  return tangents;
}

Path faired(const Worksite& site, const Way& road, const EndTangents& tangents) {
  Path line = road.line;
  if (road.rank != RoadClass::ferry) {
    line = Fairing(site, road).road(tangents);
  } else if (line.size() > 3) {
    line = Fairing(site, road).ferry();
    line.insert(line.begin(), road.line.front());
    line.push_back(road.line.back());
  }
  const bool has_collapsed = line.front() == line.back() && line.size() < 5;
  return has_collapsed || crosses_itself(line) ? road.line : line;
}

}  // namespace terrane
