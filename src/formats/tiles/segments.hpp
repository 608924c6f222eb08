#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "formats/tiles/snap.hpp"

namespace terrane {

inline TilePoint operator-(TilePoint a, TilePoint b) { return {a.x - b.x, a.y - b.y}; }
inline TilePoint operator+(TilePoint a, TilePoint b) { return {a.x + b.x, a.y + b.y}; }

inline std::int64_t cross(TilePoint a, TilePoint b) {
  return std::int64_t{a.x} * b.y - std::int64_t{a.y} * b.x;
}

inline std::int64_t dot(TilePoint a, TilePoint b) {
  return std::int64_t{a.x} * b.x + std::int64_t{a.y} * b.y;
}

struct TileBox {
  TilePoint low;
  TilePoint high;

  void add(TilePoint p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  bool contains(TilePoint p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
};

struct TileSegment {
  TilePoint from;
  TilePoint to;

  TileBox box() const {
    TileBox both{from, from};
    both.add(to);
    return both;
  }
  bool operator==(const TileSegment&) const = default;
};

/// Calls `visit(segment)` on each edge of a ring, the closing one first.
template <class Visit>
void for_each_edge(const TilePath& ring, Visit visit) {
  TilePoint previous = ring.back();
  for (const TilePoint point : ring) {
    visit(TileSegment{previous, point});
    previous = point;
  }
}

/// Segments sorted into the cells of a grid, each into every cell that its box meets. Unlike a
/// SpatialIndex, it lists the pairs that may cross without a search for each segment.
template <class Item>
class SegmentGrid {
 public:
  /// At most `columns` by `rows` cells. `items` is not empty.
  SegmentGrid(const std::vector<Item>& items, int columns, int rows) : area_(items.front().box()) {
    for (const Item& item : items) {
      area_.add(item.from);
      area_.add(item.to);
    }
    while (cell_of(area_.high).x >= columns) ++shift_.x;
    while (cell_of(area_.high).y >= rows) ++shift_.y;
    columns_ = cell_of(area_.high).x + 1;
    starts_.resize(columns_ * (cell_of(area_.high).y + 1) + 1);
    for (const Item& item : items) for_each_cell(item.box(), [&](int cell) { ++starts_[cell]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    for (const Item& item : items) {
      for_each_cell(item.box(), [&](int cell) { items_[--starts_[cell]] = item; });
    }
  }

  int cells() const { return static_cast<int>(starts_.size()) - 1; }
  std::span<const Item> in_cell(int cell) const {
    return {items_.data() + starts_[cell], items_.data() + starts_[cell + 1]};
  }

  /// `box` lies within the items' extent.
  template <class Visit>
  void for_each_cell(const TileBox& box, Visit visit) const {
    const TilePoint first = cell_of(box.low);
    const TilePoint last = cell_of(box.high);
    for (int row = first.y; row <= last.y; ++row) {
      for (int column = first.x; column <= last.x; ++column) visit(row * columns_ + column);
    }
  }

 private:
  TilePoint cell_of(TilePoint p) const {
    return {(p.x - area_.low.x) >> shift_.x, (p.y - area_.low.y) >> shift_.y};
  }

  TileBox area_;
  TilePoint shift_;
  int columns_ = 1;
  std::vector<int> starts_;
  std::vector<Item> items_;
};

}  // namespace terrane
