#include "output/tiles/significance.hpp"

#include <bit>
#include <limits>
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "geo/geometry/douglas_peucker.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {
namespace {

constexpr float pinned = std::numeric_limits<float>::infinity();

/// The same for a vertex on every turn of the globe; never 0.
std::uint64_t vertex_hash(Point point) {
  const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value + 0.0); };
  return Random().of(bits(point.x - floor_to_int(point.x))).of(bits(point.y)).bits() | 1;
}

bool is_closed(const Path& path) { return path.size() > 2 && path.front() == path.back(); }

/// Finds the vertices that are seen with more than one pair of neighbours.
class ForkTable {
 public:
  explicit ForkTable(std::size_t vertices) : slots_(std::bit_ceil(vertices + 1)) {}

  void add(const Path& path) {
    const bool closed = is_closed(path);
    const std::size_t last = path.size() - 1;
    std::uint64_t before = closed ? vertex_hash(path[last - 1]) : 0;
    std::uint64_t here = vertex_hash(path[0]);
    for (std::size_t i = 0; i < last; ++i) {
      const std::uint64_t after = vertex_hash(path[i + 1]);
      note(here, i == 0 && !closed ? fork : before + after);
      before = std::exchange(here, after);
    }
    if (!closed) note(here, fork);
  }

  bool is_fork(Point point) const { return slots_[find(vertex_hash(point))].neighbours == fork; }

 private:
  /// No sum of two hashes is odd.
  static constexpr std::uint64_t fork = 1;

  struct Slot {
    std::uint64_t vertex = 0;
    std::uint64_t neighbours = 0;
  };

  std::size_t find(std::uint64_t vertex) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = (vertex >> 1) & mask;
    while (slots_[slot].vertex != 0 && slots_[slot].vertex != vertex) slot = (slot + 1) & mask;
    return slot;
  }

  void note(std::uint64_t vertex, std::uint64_t neighbours) {
    Slot& slot = slots_[find(vertex)];
    slot = {vertex, slot.vertex == 0 || slot.neighbours == neighbours ? neighbours : fork};
  }

  std::vector<Slot> slots_;
};

/// Weighs a stretch in one fixed direction, so that ties fall alike for both of its sides.
void weigh_stretch(std::span<Point> points, std::span<float> weights, double finest) {
  weights.front() = weights.back() = pinned;
  if (points.size() < 3) return;
  Point ahead = points.back() - points.front();
  if (ahead == Point{}) ahead = points[points.size() - 2] - points[1];
  const bool backward = ahead.x < 0 || (ahead.x == 0 && ahead.y < 0);
  if (backward) std::reverse(points.begin(), points.end());
  weigh_vertices(points, weights, pinned, finest);
  if (backward) {
    std::reverse(points.begin(), points.end());
    std::reverse(weights.begin(), weights.end());
  }
}

/// Starts a ring at a fork, or else at a vertex that every copy of it chooses.
void start_at_pin(Path& ring, const ForkTable& forks) {
  ring.pop_back();
  auto pin = std::find_if(ring.begin(), ring.end(), [&](Point p) { return forks.is_fork(p); });
  if (pin == ring.end()) {
    pin = std::min_element(ring.begin(), ring.end(), [](Point a, Point b) {
      return std::tie(a.y, a.x) < std::tie(b.y, b.x);
    });
  }
  std::rotate(ring.begin(), pin, ring.end());
  ring.push_back(ring.front());
}

void weigh_from_fork_to_fork(MapPath& path, const ForkTable& forks, double finest) {
  if (is_closed(path.points)) start_at_pin(path.points, forks);
  path.significance.assign(path.points.size(), 0);
  std::size_t first = 0;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    if (i + 1 < path.points.size() && !forks.is_fork(path.points[i])) continue;
    weigh_stretch(std::span(path.points).subspan(first, i + 1 - first),
                  std::span(path.significance).subspan(first, i + 1 - first), finest);
    first = i;
  }
}

}  // namespace

void weigh_shared(std::span<MapPath* const> paths, double finest) {
  std::size_t vertices = 0;
  for (const MapPath* path : paths) vertices += path->points.size();
  ForkTable forks(vertices);
  for (const MapPath* path : paths) forks.add(path->points);
  parallel_for(static_cast<int>(paths.size()),
               [&](int path) { weigh_from_fork_to_fork(*paths[path], forks, finest); });
}

void weigh_alone(MapPath& path, double finest) {
  path.significance.assign(path.points.size(), 0);
  weigh_stretch(path.points, path.significance, finest);
}

}  // namespace terrane
