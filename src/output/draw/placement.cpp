#include "output/draw/placement.hpp"

#include <numeric>

#include "geo/raster/array2d.hpp"

namespace terrane {
namespace {

/// Whether all of `b` lies beyond one side of `a`.
bool lies_beyond(const Quad& a, const Quad& b) {
  for (const Point axis : {a[1] - a[0], a[3] - a[0]}) {
    const auto [low, high] = std::minmax({dot(b[0] - a[0], axis), dot(b[1] - a[0], axis),
                                          dot(b[2] - a[0], axis), dot(b[3] - a[0], axis)});
    if (high < 0 || low > dot(axis, axis)) return true;
  }
  return false;
}

Box bounds_of(const Spot& spot) {
  Box box;
  for (const Quad& quad : spot.quads) {
    for (const Point corner : quad) box.add(corner);
  }
  return box;
}

bool spots_meet(const Spot& a, const Spot& b) {
  return std::any_of(a.quads.begin(), a.quads.end(), [&](const Quad& one) {
    return std::any_of(b.quads.begin(), b.quads.end(),
                       [&](const Quad& other) { return quads_meet(one, other); });
  });
}

/// The labels as they now stand, filed by squares of the page.
class Arrangement {
 public:
  Arrangement(const std::vector<LabelChoice>& labels, Point page_size)
      : labels_(labels),
        chosen_(labels.size(), -1),
        boxes_(labels.size()),
        squares_(static_cast<int>(page_size.x / square) + 1,
                 static_cast<int>(page_size.y / square) + 1) {}

  const std::vector<int>& chosen() const { return chosen_; }

  void take_best_free_spot(int label) {
    for (int spot = 0; cost_at(label, spot) < labels_[label].cost_if_dropped; ++spot) {
      if (in_the_way(label, spot).empty()) return move(label, spot);
    }
  }

  bool improve(int label) {
    for (int spot = 0; cost_at(label, spot) < cost_at(label, chosen_[label]); ++spot) {
      if (push_into(label, spot)) return true;
    }
    return false;
  }

 private:
  static constexpr double square = 64;

  /// Before the first spot and past the last, the label is dropped.
  double cost_at(int label, int spot) const {
    const LabelChoice& choice = labels_[label];
    return spot >= 0 && spot < std::ssize(choice.spots) ? choice.spots[spot].cost
                                                        : choice.cost_if_dropped;
  }

  template <class Visit>
  void for_each_square(const Box& box, Visit visit) {
    const auto index = [](double at, int count) {
      return std::clamp(floor_to_int(at / square), 0, count - 1);
    };
    for (int y = index(box.low.y, squares_.height); y <= index(box.high.y, squares_.height); ++y) {
      for (int x = index(box.low.x, squares_.width); x <= index(box.high.x, squares_.width); ++x) {
        visit(squares_.at(x, y));
      }
    }
  }

  void move(int label, int spot) {
    if (chosen_[label] >= 0) {
      for_each_square(boxes_[label], [&](std::vector<int>& here) { std::erase(here, label); });
    }
    chosen_[label] = spot;
    if (spot < 0) return;
    boxes_[label] = bounds_of(labels_[label].spots[spot]);
    for_each_square(boxes_[label], [&](std::vector<int>& here) { here.push_back(label); });
  }

  std::vector<int> in_the_way(int label, int spot) {
    const Spot& wanted = labels_[label].spots[spot];
    const Box box = bounds_of(wanted);
    std::vector<int> others;
    for_each_square(box, [&](const std::vector<int>& here) {
      std::copy_if(here.begin(), here.end(), std::back_inserter(others),
                   [&](int other) { return other != label && box.meets(boxes_[other]); });
    });
    std::sort(others.begin(), others.end());
    others.erase(std::unique(others.begin(), others.end()), others.end());
    std::erase_if(others, [&](int other) {
      return !spots_meet(wanted, labels_[other].spots[chosen_[other]]);
    });
    return others;
  }

  /// Makes the move if it lowers the sum once those in the way have found other spots.
  bool push_into(int label, int spot) {
    constexpr double least_gain = 1e-6;
    const std::vector<int> evicted = in_the_way(label, spot);
    std::vector<std::pair<int, int>> before{{label, chosen_[label]}};
    for (const int other : evicted) {
      before.emplace_back(other, chosen_[other]);
      move(other, -1);
    }
    move(label, spot);
    for (const int other : evicted) take_best_free_spot(other);
    double gain = 0;
    for (const auto& [moved, was] : before)
      gain += cost_at(moved, was) - cost_at(moved, chosen_[moved]);
    if (gain > least_gain) return true;
    for (const auto& [moved, was] : before) move(moved, was);
    return false;
  }

  const std::vector<LabelChoice>& labels_;
  std::vector<int> chosen_;
  std::vector<Box> boxes_;
  Array2D<std::vector<int>> squares_;
};

}  // namespace

bool quads_meet(const Quad& a, const Quad& b) { return !lies_beyond(a, b) && !lies_beyond(b, a); }

std::vector<int> choose_spots(const std::vector<LabelChoice>& labels, Point page_size) {
  std::vector<int> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return labels[a].cost_if_dropped > labels[b].cost_if_dropped;
  });
  Arrangement arrangement(labels, page_size);
  for (const int label : order) arrangement.take_best_free_spot(label);
  for (bool improved = true; improved;) {
    improved = false;
    for (const int label : order) improved |= arrangement.improve(label);
  }
  return arrangement.chosen();
}

}  // namespace terrane
