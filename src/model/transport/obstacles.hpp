#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geo/crs/ground.hpp"

namespace terrane {

/// Rivers, their banks and older railways can be crossed, roads only by a railway, and the others
/// not at all.
enum class Obstacle : std::uint8_t { shore, river, road, railway, barrier };

/// How a new way keeps clear of what is there.
struct Clearance {
  double gap_m = 0;
  /// Its ends. Within `end_zone_m` of one it may come closer, so that it can join another way.
  std::array<Point, 2> ends;
  double end_zone_m = 0;
  double least_fork_degrees = 20;
  bool crosses_roads = false;
};

/// What a new piece of way would meet.
struct Passage {
  bool is_blocked = false;
  bool skirts_river = false;
  int rivers = 0;
  int roads = 0;
};

/// The lines that a new way must heed, in cell coordinates. Unlike the packed SegmentIndex, it
/// changes as ways are laid and moved. For one thread.
class Obstacles {
 public:
  explicit Obstacles(const Ground& ground);

  /// Returns a number by which it can be removed.
  int add(const Path& line, Obstacle kind);
  void remove(int line) { is_gone_[line] = true; }

  /// The map's edge blocks too.
  Passage passage(Point from, Point to, const Clearance& clearance) const;
  Passage passage(const Path& line, const Clearance& clearance) const;
  bool crosses(Obstacle kind, Point from, Point to) const;

 private:
  struct Segment {
    Point from;
    Point to;
    int line = 0;
    Obstacle kind = Obstacle::shore;
  };
  /// The segments of a bucket are a linked list.
  struct Entry {
    int segment = 0;
    int next = 0;
  };

  template <class Visit>
  void for_each_bucket(Point from, Point to, Point margin, Visit visit) const;
  template <class Visit>
  void for_each_near(Point from, Point to, Point margin, Visit visit) const;

  const Ground& ground_;
  double buckets_a_cell_;
  Array2D<int> first_entry_;
  std::vector<Entry> entries_;
  std::vector<Segment> segments_;
  std::vector<bool> is_gone_;
  /// For each segment, the last search that saw it.
  mutable std::vector<std::uint32_t> seen_by_;
  mutable std::uint32_t searches_ = 0;
};

/// Whether a line meets itself anywhere but from one segment to the next.
bool crosses_itself(const Path& line);

}  // namespace terrane
