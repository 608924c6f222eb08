#pragma once

#include <vector>

#include "geo/geometry/geometry.hpp"

namespace terrane {

/// Boxes in a fixed order, grouped level upon level. It is quick where neighbours in that order
/// lie close together.
class BoxTree {
 public:
  static constexpr std::size_t group_bits = 3;
  static constexpr std::size_t group_size = 1 << group_bits;

  BoxTree() = default;
  explicit BoxTree(std::vector<Box> boxes) {
    if (boxes.empty()) return;
    levels_.push_back(std::move(boxes));
    while (levels_.back().size() > group_size) {
      const std::vector<Box>& below = levels_.back();
      std::vector<Box> groups((below.size() + group_size - 1) / group_size);
      for (std::size_t i = 0; i < below.size(); ++i) {
        groups[i / group_size].add(below[i].low);
        groups[i / group_size].add(below[i].high);
      }
      levels_.push_back(std::move(groups));
    }
  }

  /// Goes through the boxes in order, calling `hit(index)` for one that meets the window, and
  /// `miss(last index)` for a run of them that lies wholly to one side of it.
  template <class Hit, class Miss>
  void visit(const Box& window, Hit hit, Miss miss) const {
    if (!levels_.empty()) visit_group(levels_.size() - 1, 0, window, hit, miss);
  }

 private:
  template <class Hit, class Miss>
  void visit_group(std::size_t level, std::size_t first, const Box& window, Hit& hit,
                   Miss& miss) const {
    const std::vector<Box>& boxes = levels_[level];
    for (std::size_t i = first; i < std::min(first + group_size, boxes.size()); ++i) {
      if (!boxes[i].meets(window)) {
        miss(std::min((i + 1) << (level * group_bits), levels_.front().size()) - 1);
      } else if (level == 0) {
        hit(i);
      } else {
        visit_group(level - 1, i * group_size, window, hit, miss);
      }
    }
  }

  std::vector<std::vector<Box>> levels_;
};

}  // namespace terrane
