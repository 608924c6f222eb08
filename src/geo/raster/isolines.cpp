#include "geo/raster/isolines.hpp"

namespace terrane {

namespace {

/// Two cells side by side, one above a contour and one not.
struct Crossing {
  int high_x, high_y;
  int low_x, low_y;

  bool operator==(const Crossing&) const = default;
};

/// Marching squares at one level, between the cells' centres.
class ContourTracer {
 public:
  ContourTracer(const Array2D<float>& height, double level)
      : height_(height), level_(level), seen_(height.size()) {}

  /// The whole line through a crossing; empty if it has been traced already.
  Path trace(Crossing start) {
    if (seen_[key(start)] && start.high_y == start.low_y) return {};
    Path line = follow(start, 1);
    if (line.size() > 1 && line.front() == line.back()) return line;
    Path whole = follow(start, -1);
    std::reverse(whole.begin(), whole.end());
    whole.insert(whole.end(), line.begin() + 1, line.end());
    return whole;
  }

  /// A line that runs from side to side within one row of squares has no upright crossing.
  Path trace_if_level(Crossing start) {
    for (int x = 0; x < height_.width; ++x) {
      if (!above(x, start.high_y) || above(x, start.low_y)) return {};
    }
    return trace(start);
  }

  bool above(int x, int y) const { return height_.at(x, y) > level_; }

 private:
  int key(Crossing at) const { return at.high_y * height_.width + std::min(at.high_x, at.low_x); }

  Point point(Crossing at) const {
    const double high = height_.at(at.high_x, at.high_y);
    const double share = (high - level_) / (high - height_.at(at.low_x, at.low_y));
    return mix(Point{at.high_x + 0.5, at.high_y + 0.5}, Point{at.low_x + 0.5, at.low_y + 0.5},
               std::clamp(share, 0.001, 0.999));
  }

  Path follow(Crossing start, int way) {
    Path line;
    for (Crossing at = start;;) {
      line.push_back(point(at));
      if (line.size() > 1 && at == start) return line;
      if (at.high_y == at.low_y) seen_[key(at)] = true;
      const int x = way * (at.low_y - at.high_y);
      const int y = way * (at.high_x - at.low_x);
      const Crossing ahead{at.high_x + x, at.high_y + y, at.low_x + x, at.low_y + y};
      if (ahead.high_x < 0 || ahead.high_y < 0 || ahead.high_x >= height_.width ||
          ahead.high_y >= height_.height) {
        return line;
      }
      if (!above(ahead.high_x, ahead.high_y)) {
        at = {at.high_x, at.high_y, ahead.high_x, ahead.high_y};
      } else if (above(ahead.low_x, ahead.low_y)) {
        at = {ahead.low_x, ahead.low_y, at.low_x, at.low_y};
      } else {
        at = ahead;
      }
    }
  }

  const Array2D<float>& height_;
  double level_;
  std::vector<bool> seen_;
};

/// By level, the cells that lie on the other side of it from their eastern neighbour.
std::vector<std::vector<int>> find_crossings(const Array2D<float>& height, double lowest,
                                             double interval, int count) {
  std::vector<std::vector<int>> crossings(count);
  const auto levels_below = [&](float value) {
    return std::clamp(-floor_to_int((lowest - value) / interval), 0, count);
  };
  for (int row = 0; row < height.height; ++row) {
    int here = levels_below(height.at(0, row));
    for (int cell = row * height.width; cell + 1 < (row + 1) * height.width; ++cell) {
      const int east = levels_below(height[cell + 1]);
      for (int level = std::min(here, east); level < std::max(here, east); ++level)
        crossings[level].push_back(cell);
      here = east;
    }
  }
  return crossings;
}

std::vector<Path> trace_level(const Array2D<float>& height, double level,
                              const std::vector<int>& crossings) {
  ContourTracer tracer(height, level);
  std::vector<Path> lines;
  const auto keep = [&](Path line) {
    if (line.size() > 1) lines.push_back(std::move(line));
  };
  for (const int cell : crossings) {
    const int x = cell % height.width;
    const int y = cell / height.width;
    keep(tracer.trace(tracer.above(x, y) ? Crossing{x, y, x + 1, y} : Crossing{x + 1, y, x, y}));
  }
  for (int y = 1; y < height.height; ++y) {
    keep(tracer.trace_if_level(tracer.above(0, y) ? Crossing{0, y, 0, y - 1}
                                                  : Crossing{0, y - 1, 0, y}));
  }
  return lines;
}

}  // namespace

std::vector<std::vector<Path>> isolines(const Array2D<float>& array, double lowest, double interval,
                                        int count) {
  const std::vector<std::vector<int>> crossings = find_crossings(array, lowest, interval, count);
  std::vector<std::vector<Path>> lines(count);
  parallel_for(count, [&](int level) {
    lines[level] = trace_level(array, lowest + level * interval, crossings[level]);
  });
  return lines;
}

}  // namespace terrane
