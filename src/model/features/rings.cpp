#include "model/features/rings.hpp"

#include "base/disjoint_sets.hpp"

namespace terrane {
namespace {

constexpr int untraced = -1;

/// Which of a cell edge's two sides lies on a stride's left.
int side_of(Stride stride) { return stride.heading / 2; }

[[gnu::flatten]] Stride next_stride(const Array2D<int>& labels, Stride stride, int label) {
  const Stride ahead = stride.then(0);
  const int ahead_left = label_on_left(labels, ahead);
  const int ahead_right = label_on_left(labels, ahead.turned(1));
  if (ahead_left == label) return ahead_right == label ? ahead.turned(1) : ahead;
  if (ahead_right != label) return ahead.turned(3);
  const bool crossed = ahead_left == label_on_left(labels, ahead.turned(2)) && ahead_left < label;
  return ahead.turned(crossed ? 3 : 1);
}

bool is_outer(const Ring& ring) {
  std::int64_t area = 0;
  for (const Ring::Step& step : ring.steps)
    area += step.stride.y * (step.stride.then(0).x - step.stride.x);
  return area > 0;
}

/// The two ends of a run of cells in a row lie on rings of one polygon.
void find_shells(std::vector<Ring>& rings, const CellEdges& cell_edges,
                 const std::vector<std::array<int, 2>>& ring_of) {
  DisjointSets polygons(rings.size());
  int run_start = untraced;
  cell_edges.for_each([&](int cell_edge, Stride stride) {
    if (stride.heading == 0) return;
    if (run_start != untraced) polygons.join(run_start, ring_of[cell_edge][1]);
    run_start = ring_of[cell_edge][0];
  });
  std::vector<int> shell(rings.size());
  for (int ring = 0; ring < std::ssize(rings); ++ring) {
    if (is_outer(rings[ring])) shell[polygons.root(ring)] = ring;
  }
  for (int ring = 0; ring < std::ssize(rings); ++ring)
    rings[ring].shell = shell[polygons.root(ring)];
}

void link_cell_edges(const Array2D<int>& labels, const Ring& ring, CellEdges& cell_edges) {
  const int length = static_cast<int>(ring.steps.size());
  Ring::Step before = ring.steps.back();
  for (const Ring::Step& step : ring.steps) {
    if (!starts_on_frame(labels, step.stride)) {
      cell_edges.link(before.cell_edge, 1 - side_of(before.stride), step.cell_edge, length);
      cell_edges.link(step.cell_edge, side_of(step.stride), before.cell_edge, length);
    }
    before = step;
  }
}

}  // namespace

bool starts_on_frame(const Array2D<int>& labels, Stride stride) {
  return stride.x == 0 || stride.y == 0 || stride.x == labels.width || stride.y == labels.height;
}

bool runs_on_frame(const Array2D<int>& labels, Stride stride) {
  return stride.heading % 2 == 0 ? stride.y == 0 || stride.y == labels.height
                                 : stride.x == 0 || stride.x == labels.width;
}

Point frame_corner(const Array2D<int>& labels, const CellEdges& cell_edges, Stride stride) {
  Point corner{1.0 * stride.x, 1.0 * stride.y};
  for (int quarters = 0; quarters < 4; ++quarters) {
    const Stride way = stride.turned(quarters);
    const int cell_edge = runs_on_frame(labels, way) ? CellEdges::none : cell_edges.find(way);
    if (cell_edge == CellEdges::none) continue;
    if (way.heading % 2 == 0) {
      corner.y = cell_edges.point(cell_edge).y;
    } else {
      corner.x = cell_edges.point(cell_edge).x;
    }
  }
  return corner;
}

std::vector<Ring> trace_rings(const Array2D<int>& labels, CellEdges& cell_edges) {
  std::vector<Ring> rings;
  std::vector<std::array<int, 2>> ring_of(cell_edges.size(), {untraced, untraced});
  cell_edges.for_each([&](int first_cell_edge, Stride forward) {
    for (const Stride first : {forward, forward.then(2)}) {
      const int label = label_on_left(labels, first);
      if (label == no_label || ring_of[first_cell_edge][side_of(first)] != untraced) continue;
      Ring ring{label};
      Stride stride = first;
      do {
        const int cell_edge = cell_edges.find(stride);
        ring_of[cell_edge][side_of(stride)] = static_cast<int>(rings.size());
        ring.steps.push_back({stride, cell_edge});
        stride = next_stride(labels, stride, label);
      } while (stride != first);
      link_cell_edges(labels, ring, cell_edges);
      rings.push_back(std::move(ring));
    }
  });
  find_shells(rings, cell_edges, ring_of);
  return rings;
}

}  // namespace terrane
