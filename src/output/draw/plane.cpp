#include "output/draw/plane.hpp"

#include <array>
#include <map>
#include <set>

#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

/// Edge 2c joins cell c to the cell on its right, and edge 2c + 1 to the cell below. Maps each
/// crossed edge to the next along its line.
std::map<int, int> link_crossings(const Array2D<float>& array, float level) {
  std::map<int, int> next;
  for (int row = 0; row + 1 < array.height; ++row) {
    for (int cell = row * array.width; cell + 1 < (row + 1) * array.width; ++cell) {
      const int below = cell + array.width;
      const std::array high{array[cell] > level, array[cell + 1] > level, array[below + 1] > level,
                            array[below] > level};
      const std::array edges{2 * cell, 2 * (cell + 1) + 1, 2 * below, 2 * cell + 1};
      for (int side = 0; side < 4; ++side) {
        if (high[side] || !high[(side + 1) % 4]) continue;
        int exit = (side + 1) % 4;
        while (high[(exit + 1) % 4]) exit = (exit + 1) % 4;
        next[edges[side]] = edges[exit];
      }
    }
  }
  return next;
}

Point crossing_on(const Array2D<float>& array, float level, int edge) {
  const int cell = edge / 2;
  const int row = cell / array.width;
  const bool down = edge % 2 == 1;
  const double share =
      (level - array[cell]) / (array[cell + (down ? array.width : 1)] - array[cell]);
  return Point{cell % array.width + 0.5, row + 0.5} + (down ? Point{0, share} : Point{share, 0});
}

}  // namespace

std::vector<Path> isolines(const Array2D<float>& array, float level) {
  std::map<int, int> next = link_crossings(array, level);
  std::vector<Path> lines;
  const auto follow = [&](int edge) {
    Path& line = lines.emplace_back(Path{crossing_on(array, level, edge)});
    for (auto link = next.find(edge); link != next.end(); link = next.find(edge)) {
      edge = link->second;
      next.erase(link);
      line.push_back(crossing_on(array, level, edge));
    }
  };
  std::set<int> starts;
  for (const auto& [from, to] : next) starts.insert(from);
  for (const auto& [from, to] : next) starts.erase(to);
  for (const int start : starts) follow(start);
  while (!next.empty()) follow(next.begin()->first);
  return lines;
}

Path evenly_spaced(const Path& line, double step) {
  const double total = length(line);
  const double spacing = total / std::max(1.0, std::round(total / step));
  Path points{line.front()};
  double walked = 0;
  double next = spacing;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double stride = length(line[i] - line[i - 1]);
    while (next < walked + stride && next < total - spacing / 2) {
      points.push_back(mix(line[i - 1], line[i], (next - walked) / stride));
      next += spacing;
    }
    walked += stride;
  }
  points.push_back(line.back());
  return points;
}

}  // namespace terrane
