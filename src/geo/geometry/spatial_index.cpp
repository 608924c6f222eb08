#include "geo/geometry/spatial_index.hpp"

#include <bit>
#include <numeric>
#include <span>

namespace terrane {

namespace {

constexpr int segments_in_run = 8;

/// Halves the boxes again and again across their wider spread, at the sizes of the tree's groups.
void sort_into_groups(std::span<int> order, const std::vector<Box>& boxes) {
  if (order.size() <= BoxTree::group_size) return std::sort(order.begin(), order.end());
  Box corners;
  for (const int box : order) corners.add(boxes[box].low);
  const Point spread = corners.high - corners.low;
  const auto axis = spread.x > spread.y ? &Point::x : &Point::y;
  const std::size_t half = std::bit_floor(order.size() - 1);
  std::nth_element(order.begin(), order.begin() + half, order.end(), [&](int a, int b) {
    return std::pair(boxes[a].low.*axis, a) < std::pair(boxes[b].low.*axis, b);
  });
  sort_into_groups(order.first(half), boxes);
  sort_into_groups(order.subspan(half), boxes);
}

}  // namespace

SpatialIndex::SpatialIndex(const std::vector<Box>& boxes) : order_(boxes.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  sort_into_groups(order_, boxes);
  std::vector<Box> sorted;
  sorted.reserve(boxes.size());
  for (const int box : order_) sorted.push_back(boxes[box]);
  tree_ = BoxTree(std::move(sorted));
}

SegmentIndex::SegmentIndex(const std::vector<Path>& lines) : lines_(lines) {
  std::vector<Box> boxes;
  for (int line = 0; line < std::ssize(lines); ++line) {
    const int last = static_cast<int>(lines[line].size()) - 1;
    for (int start = 0; start < last; start += segments_in_run) {
      runs_.push_back({line, start});
      Box& box = boxes.emplace_back();
      for (int i = start; i <= std::min(start + segments_in_run, last); ++i)
        box.add(lines[line][i]);
    }
  }
  index_ = SpatialIndex(boxes);
}

void SegmentIndex::find(const Box& box, std::vector<Segment>& found) const {
  found.clear();
  index_.visit(box, [&](int run) {
    const auto [line, start] = runs_[run];
    const Path& path = lines_[line];
    for (int i = start; i < start + segments_in_run && i + 1 < std::ssize(path); ++i) {
      if (segment_bounds(path[i], path[i + 1]).meets(box)) found.push_back({line, i});
    }
  });
}

}  // namespace terrane
