#include "model/features/cell_edges.hpp"

namespace terrane {

CellEdges::CellEdges(const Array2D<int>& labels) : first_in_row_{0} {
  const std::vector<int> beyond(labels.width, no_label);
  for (int y = 0; y <= labels.height; ++y) {
    const int* above = y > 0 ? &labels.at(0, y - 1) : beyond.data();
    const int* here = y < labels.height ? &labels.at(0, y) : beyond.data();
    int before = no_label;
    for (int x = 0; x < labels.width; before = here[x++]) {
      if (((here[x] ^ above[x]) | (here[x] ^ before)) == 0) [[likely]]
        continue;
      if (here[x] != above[x]) keys_.push_back(2 * x);
      if (here[x] != before) keys_.push_back(2 * x + 1);
    }
    if (before != no_label) keys_.push_back(2 * labels.width + 1);
    first_in_row_.push_back(size());
  }
  links_.assign(size(), {{{none, none}, {none, none}}});
  tension_.assign(size(), 1);
  points_.reserve(size());
  for_each([&](int, Stride stride) {
    points_.push_back(
        {stride.x + 0.5 * heading_x[stride.heading], stride.y + 0.5 * heading_y[stride.heading]});
  });
}

int CellEdges::find(Stride stride) const {
  if (stride.heading >= 2) stride = stride.then(2);
  if (stride.y < 0) return none;
  const int key = 2 * stride.x + stride.heading;
  const auto end = keys_.begin() + first_in_row_[stride.y + 1];
  const auto found = std::lower_bound(keys_.begin() + first_in_row_[stride.y], end, key);
  return found != end && *found == key ? static_cast<int>(found - keys_.begin()) : none;
}

void CellEdges::pin(int cell_edge, Point at) {
  points_[cell_edge] = at;
  tension_[cell_edge] = -1;
}

void CellEdges::link(int cell_edge, int end, int other, int outline_length) {
  std::array<int, 2>& links = links_[cell_edge][end];
  links = {links[0] == none ? other : links[0], other};
  // Tension straightens stairs, but would shrink a small ring to nothing.
  tension_[cell_edge] = std::min(tension_[cell_edge], static_cast<float>(outline_length - 4) / 32);
}

void CellEdges::relax() {
  constexpr int rounds = 14;
  constexpr double pull = 0.35;
  constexpr double stiffness = 0.25;
  constexpr double farthest = 0.42;
  const std::vector<Point> start = points_;
  const auto is_linked = [&](int cell_edge) {
    return links_[cell_edge][0][0] != none && links_[cell_edge][1][0] != none;
  };
  const auto mean_beside = [&](const std::vector<Point>& values, int cell_edge) {
    const auto& [first, last] = links_[cell_edge];
    return (values[first[0]] + values[first[1]] + values[last[0]] + values[last[1]]) * 0.25;
  };
  std::vector<Point> bend(size());
  for (int round = 0; round < rounds; ++round) {
    for (int cell_edge = 0; cell_edge < size(); ++cell_edge) {
      if (is_linked(cell_edge))
        bend[cell_edge] = mean_beside(points_, cell_edge) - points_[cell_edge];
    }
    for (int cell_edge = 0; cell_edge < size(); ++cell_edge) {
      if (!is_linked(cell_edge) || tension_[cell_edge] < 0) continue;
      const Point kink = bend[cell_edge] - mean_beside(bend, cell_edge);
      const Point shift = points_[cell_edge] - start[cell_edge] +
                          bend[cell_edge] * (pull * tension_[cell_edge]) + kink * stiffness;
      const bool upright = keys_[cell_edge] % 2 == 1;
      points_[cell_edge] =
          start[cell_edge] + (upright ? Point{std::clamp(shift.x, -farthest, farthest), 0}
                                      : Point{0, std::clamp(shift.y, -farthest, farthest)});
    }
  }
}

}  // namespace terrane
