#include "model/towns/plane/line_map.hpp"

#include <tuple>

#include "geo/geometry/spatial_index.hpp"

namespace terrane::towns {
namespace {

constexpr double map_cell_m = 48;
/// A point as near as this lies on a line, but for rounding.
constexpr double on_line_m = 1e-6;
/// The sine of the sharpest angle at which ways may part.
constexpr double least_parting = 0.58;
/// Junctions keep this far from the banks of a stream or railway, clear of its bridges.
constexpr double bridge_approach_m = 7;

Box box_around(Point point, double reach) { return segment_bounds(point, point, reach); }

Point nearest_on(Point point, Point from, Point to) {
  const Point step = to - from;
  return from + step * std::clamp(dot(point - from, step) / dot(step, step), 0.0, 1.0);
}

bool is_within(Point point, Point from, Point to, double reach) {
  const Point gap = point - nearest_on(point, from, to);
  return dot(gap, gap) < reach * reach;
}

/// An end of a line: twice its index, and one more for its last point.
Point end_point(const std::vector<Line>& lines, int end) {
  const Path& points = lines[end / 2].points;
  return end % 2 == 0 ? points.front() : points.back();
}

Point end_heading(const std::vector<Line>& lines, int end) {
  const Path& points = lines[end / 2].points;
  return end_point(lines, end) - (end % 2 == 0 ? points[1] : points[points.size() - 2]);
}

/// For each end, the end that continues it, or -1.
std::vector<int> pair_ends(const std::vector<Line>& lines, double most_turn) {
  std::vector<int> ends(2 * lines.size());
  for (int end = 0; end < std::ssize(ends); ++end) ends[end] = end;
  std::ranges::stable_sort(
      ends, [&](int a, int b) { return comes_before(end_point(lines, a), end_point(lines, b)); });
  std::vector<std::tuple<double, int, int>> pairs;
  for (auto a = ends.begin(); a != ends.end(); ++a) {
    for (auto b = a + 1; b != ends.end() && end_point(lines, *b) == end_point(lines, *a); ++b) {
      const Line& one = lines[*a / 2];
      const Line& other = lines[*b / 2];
      const double turn =
          pi - std::abs(turn_between(end_heading(lines, *a), end_heading(lines, *b)));
      if (one.kind == other.kind && one.street == other.street && turn <= most_turn)
        pairs.emplace_back(turn, *a, *b);
    }
  }
  std::ranges::sort(pairs);
  std::vector<int> partner(ends.size(), -1);
  for (const auto& [turn, a, b] : pairs) {
    if (partner[a] >= 0 || partner[b] >= 0) continue;
    partner[a] = b;
    partner[b] = a;
  }
  return partner;
}

}  // namespace

LineMap::LineMap(const Box& box, std::vector<Line> lines)
    : box_(box),
      columns_(1 + static_cast<int>((box.high.x - box.low.x) / map_cell_m)),
      rows_(1 + static_cast<int>((box.high.y - box.low.y) / map_cell_m)),
      lines_(std::move(lines)),
      first_entry_(static_cast<std::size_t>(columns_) * rows_, -1) {
  std::size_t points = 0;
  for (const Line& line : lines_) points += line.points.size();
  segments_.reserve(points);
  entries_.reserve(2 * points);
  for (int line = 0; line < std::ssize(lines_); ++line) index(line);
}

template <class Visit>
void LineMap::for_each_cell(const Box& box, Visit visit) const {
  if (!box.meets(box_)) return;
  const auto cell_of = [](double offset, int count) {
    return static_cast<int>(std::clamp(offset / map_cell_m, 0.0, count - 1.0));
  };
  const int first_column = cell_of(box.low.x - box_.low.x, columns_);
  const int last_column = cell_of(box.high.x - box_.low.x, columns_);
  const int last_row = cell_of(box.high.y - box_.low.y, rows_);
  for (int row = cell_of(box.low.y - box_.low.y, rows_); row <= last_row; ++row) {
    for (int column = first_column; column <= last_column; ++column) visit(row * columns_ + column);
  }
}

template <class Visit>
void LineMap::for_each_segment(const Box& box, Kinds kinds, Visit visit) const {
  for_each_cell(box, [&](int cell) {
    for (int entry = first_entry_[cell]; entry >= 0; entry = entries_[entry].next) {
      const Segment& segment = segments_[entries_[entry].segment];
      if (is_among(segment.kind, kinds) &&
          segment_bounds(segment.from, segment.to, segment.half_width_m).meets(box))
        visit(segment);
    }
  });
}

void LineMap::index(int line) {
  const Line& own = lines_[line];
  for (std::size_t i = 1; i < own.points.size(); ++i) {
    const Point from = own.points[i - 1];
    const Point to = own.points[i];
    const int segment = static_cast<int>(segments_.size());
    segments_.push_back({from, to, line, own.kind, static_cast<float>(own.half_width_m)});
    const double pieces = std::ceil(length(to - from) / map_cell_m);
    for (int piece = 0; piece < pieces; ++piece) {
      const Box box = segment_bounds(mix(from, to, piece / pieces),
                                     mix(from, to, (piece + 1) / pieces), own.half_width_m);
      for_each_cell(box, [&](int cell) {
        int& first = first_entry_[cell];
        if (first >= 0 && entries_[first].segment == segment) return;
        entries_.push_back({segment, first});
        first = static_cast<int>(entries_.size()) - 1;
      });
    }
  }
}

void LineMap::add(Line line) {
  lines_.push_back(std::move(line));
  index(static_cast<int>(lines_.size()) - 1);
}

std::vector<int> LineMap::lines_in(const Box& box, Kinds kinds) const {
  std::vector<int> found;
  for_each_segment(box, kinds, [&](const Segment& segment) { found.push_back(segment.line); });
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void LineMap::add_vertex(Point point) {
  for (const int line : lines_in(box_around(point, on_line_m), all_ways)) {
    Path& points = lines_[line].points;
    if (std::ranges::find(points, point) != points.end()) continue;
    const auto before = std::ranges::adjacent_find(
        points, [&](Point from, Point to) { return is_within(point, from, to, on_line_m); });
    if (before != points.end()) points.insert(before + 1, point);
  }
}

LineMap LineMap::part(const Box& box) const {
  std::vector<Line> stretches;
  for (const int line : lines_in(box, ~0U)) {
    const Line& whole = lines_[line];
    bool is_running = false;
    for (std::size_t i = 1; i < whole.points.size(); ++i) {
      const Point from = whole.points[i - 1];
      const bool is_in = segment_bounds(from, whole.points[i], whole.half_width_m).meets(box);
      if (is_in && !is_running)
        stretches.push_back({whole.kind, {from}, whole.half_width_m, whole.street});
      if (is_in) stretches.back().points.push_back(whole.points[i]);
      is_running = is_in;
    }
  }
  return LineMap(box, std::move(stretches));
}

std::optional<LineMap::Spot> LineMap::nearest(Point point, double reach_m, Kinds kinds,
                                              std::uint64_t street) const {
  std::optional<Spot> best;
  for_each_segment(box_around(point, reach_m), kinds, [&](const Segment& segment) {
    if (street != 0 && lines_[segment.line].street != street) return;
    const Point at = nearest_on(point, segment.from, segment.to);
    const double distance_m = length(at - point);
    if (distance_m < (best ? best->distance_m : reach_m))
      best = {segment.line, at, segment.from, segment.to, distance_m};
  });
  return best;
}

std::optional<LineMap::Spot> LineMap::first_crossing(Point from, Point to, Kinds kinds) const {
  std::optional<Spot> first;
  for_each_segment(segment_bounds(from, to), kinds, [&](const Segment& segment) {
    const std::optional<Point> at = intersection(segment.from, segment.to, from, to);
    if (at && (!first || length(*at - from) < first->distance_m))
      first = {segment.line, *at, segment.from, segment.to, length(*at - from)};
  });
  return first;
}

bool LineMap::is_near(Point from, Point to, double margin_m, Kinds kinds) const {
  bool found = false;
  for_each_segment(segment_bounds(from, to, margin_m), kinds, [&](const Segment& other) {
    const double reach = margin_m + other.half_width_m;
    found = found || is_within(from, other.from, other.to, reach) ||
            is_within(to, other.from, other.to, reach) || is_within(other.from, from, to, reach) ||
            is_within(other.to, from, to, reach) || intersection(from, to, other.from, other.to);
  });
  return found;
}

bool LineMap::is_near(Point point, double margin_m, Kinds kinds) const {
  bool found = false;
  for_each_segment(box_around(point, margin_m), kinds, [&](const Segment& other) {
    found = found || is_within(point, other.from, other.to, margin_m + other.half_width_m);
  });
  return found;
}

std::optional<Point> LineMap::nearest_junction(Point point, double reach_m) const {
  std::vector<std::pair<Point, int>> vertices;
  for_each_segment(box_around(point, reach_m), all_ways, [&](const Segment& segment) {
    for (const Point vertex : {segment.from, segment.to}) {
      if (length(vertex - point) < reach_m) vertices.emplace_back(vertex, segment.line);
    }
  });
  std::optional<Point> best;
  for (const std::pair<Point, int>& one : vertices) {
    const Point vertex = one.first;
    if (best && length(vertex - point) >= length(*best - point)) continue;
    const Path& points = lines_[one.second].points;
    const auto is_shared = [&](const std::pair<Point, int>& other) {
      return other.first == vertex && other.second != one.second;
    };
    if (vertex == points.front() || vertex == points.back() ||
        std::ranges::any_of(vertices, is_shared))
      best = vertex;
  }
  return best;
}

int LineMap::arms_at(Point point) const {
  int arms = 0;
  for (const int line : lines_in(box_around(point, on_line_m), all_ways)) {
    const Path& points = lines_[line].points;
    if (std::ranges::find(points, point) != points.end())
      arms += point == points.front() || point == points.back() ? 1 : 2;
  }
  return arms;
}

std::optional<Point> LineMap::joint(const Spot& spot, double snap_m, double step_m,
                                    Kinds joinable) const {
  std::optional<Point> at = nearest_junction(spot.at, snap_m);
  if (at && (arms_at(*at) >= 4 || !nearest(*at, on_line_m, joinable))) return std::nullopt;
  if (!at) {
    const auto [from, to] = std::minmax(spot.from, spot.to, comes_before);
    const double steps = std::ceil(length(to - from) / step_m);
    const double step = std::round(length(spot.at - from) / length(to - from) * steps);
    at = step >= steps ? to : mix(from, to, step / steps);
  }
  const Kinds bridged = kinds_of(LineKind::railway, LineKind::stream, LineKind::closed_road);
  if (is_near(*at, bridge_approach_m, bridged) || is_near(*at, 0, kinds_of(LineKind::shore)))
    return std::nullopt;
  return at;
}

std::size_t LineMap::clear_points(const Path& way, End end, double gap_m, Kinds avoided) const {
  const double whole_m = length(way);
  double gone_m = 0;
  for (std::size_t i = 1; i < way.size(); ++i) {
    const Point from = way[i - 1];
    const Point to = way[i];
    gone_m += length(to - from);
    const bool arrives = end == End::joined && i + 1 == way.size();
    const double from_ends_m = end == End::joined ? std::min(gone_m, whole_m - gone_m) : gone_m;
    const double needed_m = arrives ? 0 : std::min(gap_m, least_parting * from_ends_m);
    bool is_clear = avoided == 0 || !is_near(from, to, 0, avoided);
    for_each_segment(segment_bounds(from, to, needed_m), all_ways, [&](const Segment& other) {
      if (!is_clear) return;
      const bool is_joined = (i == 1 && is_within(from, other.from, other.to, on_line_m)) ||
                             (arrives && is_within(to, other.from, other.to, on_line_m));
      // A way of one step may start and end on another, and would then run along it.
      const bool retraces =
          is_joined && is_within(mix(from, to, 0.5), other.from, other.to, on_line_m);
      is_clear = !retraces && !is_within(to, other.from, other.to, needed_m) &&
                 (is_joined || !intersection(from, to, other.from, other.to));
    });
    if (!is_clear) return i;
  }
  return way.size();
}

Plot LineMap::with_sides(const Path& ring, double slack_m, double step_m, Kinds paths) const {
  const auto side_at = [&](Point point) {
    Kinds near = 0;
    for_each_segment(box_around(point, slack_m), ~0U, [&](const Segment& other) {
      if (is_within(point, other.from, other.to, slack_m + other.half_width_m))
        near |= kinds_of(other.kind);
    });
    if ((near & driven_ways) != 0) return Side::way;
    if ((near & paths) != 0) return Side::path;
    return (near & (barriers | all_ways)) != 0 ? Side::barrier : Side::open;
  };
  Plot plot;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const double steps = std::ceil(length(ring[i] - ring[i - 1]) / step_m);
    for (int step = 0; step < steps; ++step) {
      const Side side = side_at(mix(ring[i - 1], ring[i], (step + 0.5) / steps));
      if (step == 0 || side != plot.back().side)
        plot.push_back({mix(ring[i - 1], ring[i], step / steps), side});
    }
  }
  return plot;
}

std::vector<Line> joined_end_to_end(std::vector<Line> lines, double most_turn) {
  const std::vector<int> partner = pair_ends(lines, most_turn);
  std::vector<bool> is_used(lines.size());
  std::vector<Line> joined;
  // Lines that close into a ring have no free end, and wait for the second round.
  for (const bool takes_rings : {false, true}) {
    for (int start = 0; start < std::ssize(partner); ++start) {
      if (is_used[start / 2] || (partner[start] >= 0 && !takes_rings)) continue;
      Line whole{
          lines[start / 2].kind, {end_point(lines, start)}, 0, lines[start / 2].street, true};
      for (int end = start; end >= 0 && !is_used[end / 2]; end = partner[end ^ 1]) {
        Line& piece = lines[end / 2];
        is_used[end / 2] = true;
        if (end % 2 == 1) std::ranges::reverse(piece.points);
        whole.points.insert(whole.points.end(), piece.points.begin() + 1, piece.points.end());
        whole.half_width_m = std::max(whole.half_width_m, piece.half_width_m);
        whole.is_oneway = whole.is_oneway && piece.is_oneway;
      }
      joined.push_back(std::move(whole));
    }
  }
  return joined;
}

}  // namespace terrane::towns
