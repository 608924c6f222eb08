#include "geo/raster/rasterising.hpp"

#include "geo/geometry/clipping.hpp"

namespace terrane {

std::vector<Component::Run> runs_inside(const std::vector<Path>& rings, int width, int height) {
  const auto first_from = [](double place, int limit) {
    return static_cast<int>(std::clamp<double>(std::ceil(place - 0.5), 0, limit));
  };
  std::vector<std::pair<int, int>> crossings;
  for (const Path& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point from = ring[i - 1];
      const Point to = ring[i];
      const int end = first_from(std::max(from.y, to.y), height);
      for (int row = first_from(std::min(from.y, to.y), height); row < end; ++row) {
        const double across = mix(from.x, to.x, (row + 0.5 - from.y) / (to.y - from.y));
        crossings.emplace_back(row, first_from(across, width));
      }
    }
  }
  std::ranges::sort(crossings);
  std::vector<Component::Run> runs;
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const auto [row, first] = crossings[i];
    runs.push_back({row * width + first, row * width + crossings[i + 1].second});
  }
  return runs;
}

std::vector<PassedCell> cells_along(const Path& line, int width, int height) {
  const Box frame{{0, 0}, {1.0 * width, 1.0 * height}};
  std::vector<PassedCell> passed;
  for (int segment = 0; segment + 1 < std::ssize(line); ++segment) {
    const Point from = line[segment];
    const Point step = line[segment + 1] - from;
    const auto within = shares_within(from, line[segment + 1], frame);
    if (!within || step == Point{}) continue;
    double entered = within->first;
    int column = std::clamp(floor_to_int(from.x + step.x * entered), 0, width - 1);
    int row = std::clamp(floor_to_int(from.y + step.y * entered), 0, height - 1);
    // The share at which the segment leaves a column or row.
    const auto leaving = [](int index, double start, double along) {
      return along == 0 ? HUGE_VAL : (index + (along > 0 ? 1 : 0) - start) / along;
    };
    while (column >= 0 && column < width && row >= 0 && row < height) {
      const Point exit{leaving(column, from.x, step.x), leaving(row, from.y, step.y)};
      const double left = std::max(entered, std::min({exit.x, exit.y, within->second}));
      const Point centre{column + 0.5, row + 0.5};
      const double share = std::clamp(dot(centre - from, step) / dot(step, step), entered, left);
      const PassedCell here{row * width + column,
                            share == 1 ? line[segment + 1] : from + step * share, segment, share};
      if (passed.empty() || passed.back().cell != here.cell) passed.push_back(here);
      if (length(here.at - centre) < length(passed.back().at - centre)) passed.back() = here;
      if (std::min(exit.x, exit.y) > within->second) break;
      entered = left;
      (exit.x < exit.y ? column : row) += (exit.x < exit.y ? step.x : step.y) > 0 ? 1 : -1;
    }
  }
  return passed;
}

}  // namespace terrane
