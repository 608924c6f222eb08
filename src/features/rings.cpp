#include "features/rings.hpp"

#include "core/disjoint_sets.hpp"

namespace terrane {
namespace {

constexpr int untraced = -1;

/// Which of a crack's two sides lies on a stride's left.
int side_of(Stride stride) { return stride.heading / 2; }

Stride next_stride(const Field<int>& labels, Stride stride, int label) {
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
void find_shells(std::vector<Ring>& rings, const Cracks& cracks,
                 const std::vector<std::array<int, 2>>& ring_of) {
  DisjointSets polygons(rings.size());
  int run_start = untraced;
  cracks.for_each([&](int crack, Stride stride) {
    if (stride.heading == 0) return;
    if (run_start != untraced) polygons.join(run_start, ring_of[crack][1]);
    run_start = ring_of[crack][0];
  });
  std::vector<int> shell(rings.size());
  for (int ring = 0; ring < std::ssize(rings); ++ring) {
    if (is_outer(rings[ring])) shell[polygons.root(ring)] = ring;
  }
  for (int ring = 0; ring < std::ssize(rings); ++ring)
    rings[ring].shell = shell[polygons.root(ring)];
}

void link_cracks(const Field<int>& labels, const Ring& ring, Cracks& cracks) {
  const int length = static_cast<int>(ring.steps.size());
  Ring::Step before = ring.steps.back();
  for (const Ring::Step& step : ring.steps) {
    if (!starts_on_frame(labels, step.stride)) {
      cracks.link(before.crack, 1 - side_of(before.stride), step.crack, length);
      cracks.link(step.crack, side_of(step.stride), before.crack, length);
    }
    before = step;
  }
}

}  // namespace

bool starts_on_frame(const Field<int>& labels, Stride stride) {
  return stride.x == 0 || stride.y == 0 || stride.x == labels.width || stride.y == labels.height;
}

bool runs_on_frame(const Field<int>& labels, Stride stride) {
  return stride.heading % 2 == 0 ? stride.y == 0 || stride.y == labels.height
                                 : stride.x == 0 || stride.x == labels.width;
}

Point frame_corner(const Field<int>& labels, const Cracks& cracks, Stride stride) {
  Point corner{1.0 * stride.x, 1.0 * stride.y};
  for (int quarters = 0; quarters < 4; ++quarters) {
    const Stride way = stride.turned(quarters);
    const int crack = runs_on_frame(labels, way) ? Cracks::none : cracks.find(way);
    if (crack == Cracks::none) continue;
    if (way.heading % 2 == 0) {
      corner.y = cracks.point(crack).y;
    } else {
      corner.x = cracks.point(crack).x;
    }
  }
  return corner;
}

std::vector<Ring> trace_rings(const Field<int>& labels, Cracks& cracks) {
  std::vector<Ring> rings;
  std::vector<std::array<int, 2>> ring_of(cracks.size(), {untraced, untraced});
  cracks.for_each([&](int first_crack, Stride forward) {
    for (const Stride first : {forward, forward.then(2)}) {
      const int label = label_on_left(labels, first);
      if (label == no_label || ring_of[first_crack][side_of(first)] != untraced) continue;
      Ring ring{label};
      Stride stride = first;
      do {
        const int crack = cracks.find(stride);
        ring_of[crack][side_of(stride)] = static_cast<int>(rings.size());
        ring.steps.push_back({stride, crack});
        stride = next_stride(labels, stride, label);
      } while (stride != first);
      link_cracks(labels, ring, cracks);
      rings.push_back(std::move(ring));
    }
  });
  find_shells(rings, cracks, ring_of);
  return rings;
}

}  // namespace terrane
