#include "model/features/line_network.hpp"

#include <array>

#include "geo/geometry/spatial_index.hpp"

namespace terrane {
namespace {

/// A segment of the network, and something that it could be moved across.
struct Hazard {
  std::array<int, 2> segment;
  std::array<int, 2> other;  ///< Vertices past the network's own are an obstacle's.
};

std::vector<Path> draw_lines(const LineNetwork& network, const std::vector<Point>& points) {
  std::vector<Path> paths;
  for (const std::vector<int>& line : network.lines) {
    Path& path = paths.emplace_back();
    for (const int vertex : line) path.push_back(points[vertex]);
  }
  return paths;
}

void add_own_hazards(const LineNetwork& network, const std::vector<Path>& paths, double reach,
                     std::vector<Hazard>& hazards) {
  const SegmentIndex index(paths);
  std::vector<SegmentIndex::Segment> near;
  for (int line = 0; line < std::ssize(paths); ++line) {
    for (int i = 0; i + 1 < std::ssize(paths[line]); ++i) {
      const std::array segment{network.lines[line][i], network.lines[line][i + 1]};
      index.find(segment_bounds(paths[line][i], paths[line][i + 1], 2 * reach), near);
      for (const auto [other_line, start] : near) {
        const std::array other{network.lines[other_line][start],
                               network.lines[other_line][start + 1]};
        const bool joined = std::find_first_of(segment.begin(), segment.end(), other.begin(),
                                               other.end()) != segment.end();
        if (other < segment && !joined) hazards.push_back({segment, other});
      }
    }
  }
}

void add_obstacle_hazards(const LineNetwork& network, const std::vector<Path>& paths,
                          const std::vector<Path>& obstacles, double reach,
                          std::vector<Point>& points, std::vector<Hazard>& hazards) {
  // A crossing may slide this many segments along the line.
  constexpr int leeway = 2;
  const SegmentIndex index(obstacles);
  std::vector<SegmentIndex::Segment> near;
  for (int line = 0; line < std::ssize(paths); ++line) {
    const Path& path = paths[line];
    std::vector<std::pair<int, SegmentIndex::Segment>> candidates;
    std::vector<bool> may_cross(path.size() + leeway);
    for (int i = 0; i + 1 < std::ssize(path); ++i) {
      index.find(segment_bounds(path[i], path[i + 1], reach), near);
      for (const SegmentIndex::Segment other : near) {
        candidates.emplace_back(i, other);
        const Path& obstacle = obstacles[other.line];
        if (!intersection(path[i], path[i + 1], obstacle[other.start], obstacle[other.start + 1]))
          continue;
        for (int j = std::max(0, i - leeway); j <= i + leeway; ++j) may_cross[j] = true;
      }
    }
    for (const auto& [i, other] : candidates) {
      if (may_cross[i]) continue;
      const int first = static_cast<int>(points.size());
      points.insert(points.end(),
                    {obstacles[other.line][other.start], obstacles[other.line][other.start + 1]});
      hazards.push_back({{network.lines[line][i], network.lines[line][i + 1]}, {first, first + 1}});
    }
  }
}

/// Laplacian smoothing, which moves no vertex further than its own tolerance.
void ease(const LineNetwork& network, const std::vector<double>& tolerance, int rounds,
          std::vector<Point>& points) {
  std::vector<Point> next(network.vertices.size());
  for (std::size_t i = 0; i < next.size(); ++i) points[i] = network.vertices[i].at;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < next.size(); ++i) {
      const auto& [home, before, after, drift, goal] = network.vertices[i];
      next[i] = home;
      if (!goal && (before == no_node || after == no_node)) continue;
      const Point shift =
          (goal ? *goal : points[i] * 0.5 + (points[before] + points[after]) * 0.25 + drift) - home;
      const double distance = length(shift);
      next[i] = home + shift * (distance > tolerance[i] ? tolerance[i] / distance : 1);
    }
    std::copy(next.begin(), next.end(), points.begin());
  }
}

}  // namespace

std::vector<Path> smooth_network(const LineNetwork& network, Easing easing,
                                 const std::vector<const std::vector<Path>*>& obstacles) {
  std::vector<Point> points;
  points.reserve(network.vertices.size());
  for (const LineNetwork::Vertex& vertex : network.vertices) points.push_back(vertex.at);
  const std::vector<Path> stairs = draw_lines(network, points);
  std::vector<Hazard> hazards;
  add_own_hazards(network, stairs, easing.reach, hazards);
  for (const std::vector<Path>* set : obstacles) {
    add_obstacle_hazards(network, stairs, *set, easing.reach, points, hazards);
  }

  // Tolerances shrink wherever lines cross. At 0 the stairs return, and they never cross.
  std::vector<double> tolerance(network.vertices.size(), easing.reach);
  for (bool shortened = true; shortened;) {
    ease(network, tolerance, easing.rounds, points);
    std::vector<bool> at_fault(points.size());
    for (const auto& [segment, other] : hazards) {
      if (!intersection(points[segment[0]], points[segment[1]], points[other[0]], points[other[1]]))
        continue;
      for (const int vertex : {segment[0], segment[1], other[0], other[1]}) at_fault[vertex] = true;
    }
    shortened = false;
    for (std::size_t i = 0; i < tolerance.size(); ++i) {
      if (!at_fault[i] || tolerance[i] == 0) continue;
      tolerance[i] = tolerance[i] < 0.2 ? 0 : tolerance[i] / 2;
      shortened = true;
    }
  }
  return draw_lines(network, points);
}

}  // namespace terrane
