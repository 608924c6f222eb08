#include "model/transport/obstacles.hpp"

#include "geo/geometry/clipping.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "geo/graph/graph.hpp"

namespace terrane {
namespace {

constexpr double most_buckets_across = 768;
/// Lines at less than 30 degrees run along each other.
constexpr double least_crossing_sine = 0.5;

/// In metres.
struct MetricSegment {
  Point from;
  Point to;

  Point along() const { return to - from; }
};

/// The end of one of two segments that comes nearest to the other, and how near.
std::pair<double, Point> nearest_approach(const MetricSegment& one, const MetricSegment& other) {
  std::pair<double, Point> nearest{HUGE_VAL, {}};
  const auto offer = [&](Point end, const MetricSegment& stroke) {
    const double distance = distance_to_segment(end, stroke.from, stroke.to);
    if (distance < nearest.first) nearest = {distance, end};
  };
  offer(one.from, other);
  offer(one.to, other);
  offer(other.from, one);
  offer(other.to, one);
  return nearest;
}

/// The cosine of the angle at which two segments leave an end that they share, if they share one.
std::optional<double> fork_cosine(const MetricSegment& one, const MetricSegment& other) {
  const bool alike = one.from == other.from || one.to == other.to;
  if (!alike && one.from != other.to && one.to != other.from) return std::nullopt;
  return (alike ? 1 : -1) * dot(one.along(), other.along()) /
         (length(one.along()) * length(other.along()));
}

/// `clearance` has its ends in metres.
void heed(const MetricSegment& way, const MetricSegment& other, Obstacle kind,
          const Clearance& clearance, Passage& passage) {
  if (const std::optional<double> cosine = fork_cosine(way, other)) {
    passage.is_blocked |= *cosine > std::cos(clearance.least_fork_degrees * radians_per_degree);
    return;
  }
  const bool is_passable = kind == Obstacle::river || kind == Obstacle::railway ||
                           (kind == Obstacle::road && clearance.crosses_roads);
  const bool is_alongside = std::abs(cross(way.along(), other.along())) <
                            least_crossing_sine * length(way.along()) * length(other.along());
  const bool crosses = intersection(way.from, way.to, other.from, other.to).has_value();
  if (crosses && is_passable) ++(kind == Obstacle::river ? passage.rivers : passage.roads);
  if (is_passable && !is_alongside) return;
  if (!crosses) {
    const auto [distance_m, place] = nearest_approach(way, other);
    const bool is_at_end = std::min(length(place - clearance.ends[0]),
                                    length(place - clearance.ends[1])) < clearance.end_zone_m;
    if (distance_m >= clearance.gap_m || (is_at_end && !is_passable && distance_m > 0)) return;
  }
  (kind == Obstacle::river ? passage.skirts_river : passage.is_blocked) = true;
}

}  // namespace

Obstacles::Obstacles(const Ground& ground)
    : ground_(ground),
      buckets_a_cell_(
          std::min(2.0, most_buckets_across / std::max(ground.width(), ground.height()))),
      first_entry_(1 + static_cast<int>(ground.width() * buckets_a_cell_),
                   1 + static_cast<int>(ground.height() * buckets_a_cell_), no_node) {}

template <class Visit>
void Obstacles::for_each_bucket(Point from, Point to, Point margin, Visit visit) const {
  const int pieces = 1 + static_cast<int>(length(to - from) * buckets_a_cell_ / 3);
  for (int piece = 0; piece < pieces; ++piece) {
    const Box box =
        segment_bounds(mix(from, to, 1.0 * piece / pieces), mix(from, to, (piece + 1.0) / pieces));
    const Point low = (box.low - margin) * buckets_a_cell_;
    const Point high = (box.high + margin) * buckets_a_cell_;
    const int last_row = std::min(floor_to_int(high.y), first_entry_.height - 1);
    const int last_column = std::min(floor_to_int(high.x), first_entry_.width - 1);
    for (int row = std::max(0, floor_to_int(low.y)); row <= last_row; ++row) {
      for (int column = std::max(0, floor_to_int(low.x)); column <= last_column; ++column)
        visit(row * first_entry_.width + column);
    }
  }
}

template <class Visit>
void Obstacles::for_each_near(Point from, Point to, Point margin, Visit visit) const {
  ++searches_;
  const Box box = segment_bounds(from, to, std::max(margin.x, margin.y));
  for_each_bucket(from, to, margin, [&](int bucket) {
    for (int entry = first_entry_[bucket]; entry != no_node; entry = entries_[entry].next) {
      const int index = entries_[entry].segment;
      const Segment& segment = segments_[index];
      if (!box.meets(segment_bounds(segment.from, segment.to)) || is_gone_[segment.line]) continue;
      if (seen_by_[index] != searches_) visit(segment);
      seen_by_[index] = searches_;
    }
  });
}

int Obstacles::add(const Path& line, Obstacle kind) {
  constexpr Point rounding{1e-6, 1e-6};
  const int number = static_cast<int>(is_gone_.size());
  is_gone_.push_back(false);
  for (std::size_t i = 1; i < line.size(); ++i) {
    const int index = static_cast<int>(segments_.size());
    segments_.push_back({line[i - 1], line[i], number, kind});
    seen_by_.push_back(0);
    for_each_bucket(line[i - 1], line[i], rounding, [&](int bucket) {
      entries_.push_back({index, first_entry_[bucket]});
      first_entry_[bucket] = static_cast<int>(entries_.size()) - 1;
    });
  }
  return number;
}

Passage Obstacles::passage(Point from, Point to, const Clearance& clearance) const {
  const Box frame{{0, 0}, {1.0 * ground_.width(), 1.0 * ground_.height()}};
  if (!frame.contains(from) || !frame.contains(to) || is_on_edge(mix(from, to, 0.5), frame))
    return {.is_blocked = true};
  const CellShape shape = ground_.shape(from);
  const auto in_metres = [&](Point place) {
    return Point{(place.x - from.x) * shape.width_m, (place.y - from.y) * shape.height_m};
  };
  Clearance local = clearance;
  for (Point& end : local.ends) end = in_metres(end);
  const MetricSegment way{in_metres(from), in_metres(to)};
  const Point margin{clearance.gap_m / shape.width_m, clearance.gap_m / shape.height_m};
  Passage passage;
  for_each_near(from, to, margin, [&](const Segment& segment) {
    if (!passage.is_blocked)
      heed(way, {in_metres(segment.from), in_metres(segment.to)}, segment.kind, local, passage);
  });
  return passage;
}

Passage Obstacles::passage(const Path& line, const Clearance& clearance) const {
  Passage whole;
  for (std::size_t i = 1; i < line.size() && !whole.is_blocked; ++i) {
    const Passage part = passage(line[i - 1], line[i], clearance);
    whole = {part.is_blocked, whole.skirts_river || part.skirts_river, whole.rivers + part.rivers,
             whole.roads + part.roads};
  }
  return whole;
}

bool Obstacles::crosses(Obstacle kind, Point from, Point to) const {
  bool meets = false;
  for_each_near(from, to, {}, [&](const Segment& segment) {
    meets |= segment.kind == kind && intersection(from, to, segment.from, segment.to).has_value();
  });
  return meets;
}

bool crosses_itself(const Path& line) {
  const std::vector<Path> lines{line};
  const SegmentIndex index(lines);
  const int last = static_cast<int>(line.size()) - 2;
  std::vector<SegmentIndex::Segment> near;
  for (int i = 0; i <= last; ++i) {
    index.find(segment_bounds(line[i], line[i + 1]), near);
    for (const SegmentIndex::Segment other : near) {
      const bool closes_ring = i == 0 && other.start == last && line.front() == line.back();
      if (other.start > i + 1 && !closes_ring &&
          intersection(line[i], line[i + 1], line[other.start], line[other.start + 1]))
        return true;
    }
  }
  return false;
}

}  // namespace terrane
