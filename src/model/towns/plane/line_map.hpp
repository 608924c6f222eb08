#pragma once

#include <functional>

#include "model/towns/plane/plot.hpp"

namespace terrane::towns {

enum class LineKind : std::uint8_t {
  road,
  collector,
  quay,
  residential,
  service,
  pedestrian,
  track,
  closed_road,  ///< A ferry, or a road on a bridge or in a tunnel: neither joined nor crossed.
  railway,
  stream,
  shore,
  limit  ///< Of the land that the town may use.
};

/// A set of LineKind.
using Kinds = unsigned;
template <class... Kind>
constexpr Kinds kinds_of(Kind... kind) {
  return ((1U << static_cast<unsigned>(kind)) | ...);
}
inline bool is_among(LineKind kind, Kinds kinds) { return (kinds_of(kind) & kinds) != 0; }

inline constexpr Kinds driven_ways = kinds_of(LineKind::road, LineKind::collector, LineKind::quay,
                                              LineKind::residential, LineKind::service);
inline constexpr Kinds open_ways = driven_ways | kinds_of(LineKind::pedestrian, LineKind::track);
inline constexpr Kinds all_ways = open_ways | kinds_of(LineKind::closed_road);
/// What a way crosses only on a bridge.
inline constexpr Kinds barriers = kinds_of(LineKind::railway, LineKind::stream, LineKind::shore);

/// Ways meet at vertices that they share exactly.
struct Line {
  LineKind kind = LineKind::residential;
  Path points;
  double half_width_m = 0;  ///< Of the land that it takes, with verges or banks.
  /// Lines with one name share this number, from which the name can be drawn.
  std::uint64_t street = 0;
  bool is_oneway = false;
};

/// Lines on a plane in metres, found by where they lie. Unlike an R-tree, it can grow.
class LineMap {
 public:
  /// A place on a line.
  struct Spot {
    int line = 0;
    Point at;
    Point from;  ///< The ends of its segment.
    Point to;
    double distance_m = 0;

    Point along() const { return unit(to - from); }
  };

  /// Nothing is found outside the box.
  explicit LineMap(const Box& box, std::vector<Line> lines = {});

  const Box& box() const { return box_; }
  const std::vector<Line>& lines() const { return lines_; }
  void add(Line line);
  /// Gives every way that passes through a point a vertex there.
  void add_vertex(Point point);
  /// The stretches that lie in a smaller box.
  LineMap part(const Box& box) const;

  /// With `street`, only on lines of that street.
  std::optional<Spot> nearest(Point point, double reach_m, Kinds kinds,
                              std::uint64_t street = 0) const;
  std::optional<Spot> first_crossing(Point from, Point to, Kinds kinds) const;
  /// Whether a segment comes within `margin_m` of the land that a line takes.
  bool is_near(Point from, Point to, double margin_m, Kinds kinds) const;
  bool is_near(Point point, double margin_m, Kinds kinds) const;

  /// Where a new way may join, near a place on an old one: at a junction within `snap_m`, or else
  /// at one of the points that divide the segment into steps of at most `step_m`, which are the
  /// same from either side. Nothing on a bridge, or where four ways meet already.
  std::optional<Point> joint(const Spot& spot, double snap_m, double step_m, Kinds joinable) const;

  /// How many of a new way's first points keep `gap_m` from other ways and touch no line of
  /// `avoided`. It starts on a way, and may end on one; it must leave them at a fair angle.
  enum class End { free, joined };
  std::size_t clear_points(const Path& way, End end, double gap_m, Kinds avoided) const;

  /// A ring with what lies within `slack_m` of each side, looked for every `step_m`.
  Plot with_sides(const Path& ring, double slack_m, double step_m, Kinds paths) const;

 private:
  struct Segment {
    Point from;
    Point to;
    int line = 0;
    LineKind kind = LineKind::residential;
    float half_width_m = 0;
  };
  struct Entry {
    int segment = 0;
    int next = -1;
  };

  template <class Visit>
  void for_each_cell(const Box& box, Visit visit) const;
  /// A segment may come more than once.
  template <class Visit>
  void for_each_segment(const Box& box, Kinds kinds, Visit visit) const;
  void index(int line);
  std::vector<int> lines_in(const Box& box, Kinds kinds) const;
  std::optional<Point> nearest_junction(Point point, double reach_m) const;
  int arms_at(Point point) const;

  Box box_;
  int columns_;
  int rows_;
  std::vector<Line> lines_;
  std::vector<Segment> segments_;
  std::vector<int> first_entry_;
  std::vector<Entry> entries_;
};

inline Box widened(const Box& box, double margin) {
  return {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
}

/// Makes one line of those of a kind and street that meet end to end and turn by no more than
/// `most_turn` radians there, the straightest first. It is one-way only if they all are.
std::vector<Line> joined_end_to_end(std::vector<Line> lines, double most_turn);

}  // namespace terrane::towns
