#include "model/features/outlines.hpp"

#include "model/features/rings.hpp"

namespace terrane {
namespace {

/// Whether three or more areas meet at a stride's first corner.
bool is_junction(const Array2D<int>& labels, Stride stride) {
  std::array<int, 4> around{};
  for (int i = 0; i < 4; ++i) around[i] = label_on_left(labels, stride.turned(i));
  int changes = 0;
  for (int i = 0; i < 4; ++i) changes += around[i] != around[(i + 1) % 4] ? 1 : 0;
  return changes >= 3 && around[0] != around[2] && around[1] != around[3];
}

class OutlineDrawer {
 public:
  OutlineDrawer(const Array2D<int>& labels, const Shoreline& shore)
      : labels_(labels),
        shore_(shore),
        cell_edges_(labels),
        rings_(trace_rings(labels, cell_edges_)),
        on_shore_(cell_edges_.size()) {
    cell_edges_.for_each([&](int cell_edge, Stride stride) {
      const std::optional<Point> point = shore.along(stride);
      if (!point) return;
      cell_edges_.pin(cell_edge, *point);
      on_shore_[cell_edge] = true;
    });
    cell_edges_.relax();
  }

  Coverage draw(int count) const {
    Coverage coverage{std::vector<MultiPolygon>(count)};
    std::vector<std::size_t> polygon_of(rings_.size());
    for (int index = 0; index < std::ssize(rings_); ++index) {
      const Ring& ring = rings_[index];
      if (ring.shell != index) continue;
      polygon_of[index] = coverage.areas[ring.label].size();
      coverage.areas[ring.label].push_back({draw_ring(ring, coverage.boundaries)});
    }
    for (int index = 0; index < std::ssize(rings_); ++index) {
      const Ring& ring = rings_[index];
      if (ring.shell == index) continue;
      coverage.areas[ring.label][polygon_of[ring.shell]].push_back(
          draw_ring(ring, coverage.boundaries));
    }
    return coverage;
  }

 private:
  Point junction_point(Stride stride) const {
    Point sum;
    int arms = 0;
    int shore_arms = 0;
    for (int heading = 0; heading < 4; ++heading) {
      const int cell_edge = cell_edges_.find({stride.x, stride.y, heading});
      if (cell_edge == CellEdges::none) continue;
      sum = sum + cell_edges_.point(cell_edge);
      ++arms;
      shore_arms += on_shore_[cell_edge] ? 1 : 0;
    }
    const Point mean = sum * (1.0 / arms);
    return shore_arms == 2 ? shore_.at_corner(stride).value_or(mean) : mean;
  }

  /// An outline has a point at a corner only where it ends, or follows a shore.
  std::optional<Point> corner_point(const Ring::Step& before, const Ring::Step& step) const {
    if (starts_on_frame(labels_, step.stride))
      return frame_corner(labels_, cell_edges_, step.stride);
    if (is_junction(labels_, step.stride)) return junction_point(step.stride);
    if (on_shore_[before.cell_edge] && on_shore_[step.cell_edge])
      return shore_.at_corner(step.stride);
    return std::nullopt;
  }

  Path draw_ring(const Ring& ring, std::vector<Boundary>& boundaries) const {
    const std::size_t count = ring.steps.size();
    const auto step = [&](std::size_t i) -> const Ring::Step& { return ring.steps[i % count]; };
    const auto right = [&](std::size_t i) {
      return label_on_left(labels_, step(i).stride.turned(1));
    };
    // Starting where the neighbour changes keeps each boundary in one piece.
    std::size_t first = count;
    while (first < 2 * count && right(first) == right(first - 1)) ++first;

    Path path;
    std::size_t stretch = 0;
    const auto end_stretch = [&](int neighbour) {
      if (neighbour > ring.label) {
        boundaries.push_back(
            {ring.label, neighbour,
             Path(path.begin() + static_cast<std::ptrdiff_t>(stretch), path.end())});
      }
      stretch = path.size() - 1;
    };
    for (std::size_t i = first; i < first + count; ++i) {
      if (const std::optional<Point> corner = corner_point(step(i - 1), step(i))) {
        path.push_back(*corner);
        if (i > first && right(i) != right(i - 1)) end_stretch(right(i - 1));
      }
      if (!runs_on_frame(labels_, step(i).stride))
        path.push_back(cell_edges_.point(step(i).cell_edge));
    }
    path.push_back(path.front());
    end_stretch(right(first - 1));
    return path;
  }

  const Array2D<int>& labels_;
  const Shoreline& shore_;
  CellEdges cell_edges_;
  std::vector<Ring> rings_;
  std::vector<bool> on_shore_;
};

}  // namespace

Coverage trace_outlines(const Array2D<int>& labels, int count, const Shoreline& shore) {
  return OutlineDrawer(labels, shore).draw(count);
}

}  // namespace terrane
