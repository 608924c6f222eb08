#include "features/cracks.hpp"

namespace terrane {
namespace {

constexpr std::array<int, 4> heading_x{1, 0, -1, 0};
constexpr std::array<int, 4> heading_y{0, 1, 0, -1};

int label_at(const Field<int>& labels, int column, int row) {
  const bool inside = column >= 0 && row >= 0 && column < labels.width && row < labels.height;
  return inside ? labels.at(column, row) : no_label;
}

}  // namespace

Stride Stride::then(int quarters) const {
  return {x + heading_x[heading], y + heading_y[heading], (heading + quarters) & 3};
}

int label_on_left(const Field<int>& labels, Stride stride) {
  return label_at(labels, stride.x - (stride.heading >= 2 ? 1 : 0),
                  stride.y - (stride.heading == 0 || stride.heading == 3 ? 1 : 0));
}

Cracks::Cracks(const Field<int>& labels) : first_in_row_{0} {
  const std::vector<int> beyond(labels.width, no_label);
  for (int y = 0; y <= labels.height; ++y) {
    const int* above = y > 0 ? &labels.at(0, y - 1) : beyond.data();
    const int* here = y < labels.height ? &labels.at(0, y) : beyond.data();
    int before = no_label;
    for (int x = 0; x < labels.width; before = here[x++]) {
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

int Cracks::find(Stride stride) const {
  if (stride.heading >= 2) stride = stride.then(2);
  if (stride.y < 0) return none;
  const int key = 2 * stride.x + stride.heading;
  const auto end = keys_.begin() + first_in_row_[stride.y + 1];
  const auto found = std::lower_bound(keys_.begin() + first_in_row_[stride.y], end, key);
  return found != end && *found == key ? static_cast<int>(found - keys_.begin()) : none;
}

void Cracks::pin(int crack, Point at) {
  points_[crack] = at;
  tension_[crack] = -1;
}

void Cracks::link(int crack, int end, int other, int outline_length) {
  std::array<int, 2>& links = links_[crack][end];
  links = {links[0] == none ? other : links[0], other};
  // Tension straightens stairs, but would shrink a small ring to nothing.
  tension_[crack] = std::min(tension_[crack], static_cast<float>(outline_length - 4) / 32);
}

void Cracks::relax() {
  constexpr int rounds = 14;
  constexpr double pull = 0.35;
  constexpr double stiffness = 0.25;
  constexpr double farthest = 0.42;
  const std::vector<Point> start = points_;
  const auto is_linked = [&](int crack) {
    return links_[crack][0][0] != none && links_[crack][1][0] != none;
  };
  const auto mean_beside = [&](const std::vector<Point>& values, int crack) {
    const auto& [first, last] = links_[crack];
    return (values[first[0]] + values[first[1]] + values[last[0]] + values[last[1]]) * 0.25;
  };
  std::vector<Point> bend(size());
  for (int round = 0; round < rounds; ++round) {
    for (int crack = 0; crack < size(); ++crack) {
      if (is_linked(crack)) bend[crack] = mean_beside(points_, crack) - points_[crack];
    }
    for (int crack = 0; crack < size(); ++crack) {
      if (!is_linked(crack) || tension_[crack] < 0) continue;
      const Point kink = bend[crack] - mean_beside(bend, crack);
      const Point shift =
          points_[crack] - start[crack] + bend[crack] * (pull * tension_[crack]) + kink * stiffness;
      const bool upright = keys_[crack] % 2 == 1;
      points_[crack] =
          start[crack] + (upright ? Point{std::clamp(shift.x, -farthest, farthest), 0}
                                  : Point{0, std::clamp(shift.y, -farthest, farthest)});
    }
  }
}

}  // namespace terrane
