#include "model/features/shoreline.hpp"

#include "geo/geometry/crossings.hpp"
#include "model/features/rings.hpp"

namespace terrane {
namespace {

/// A point between `b` and `c` on a smooth curve through all four, kept near enough to the corner
/// that it meets nothing else which passes there.
Point round_corner(const std::array<Point, 4>& points, Stride arriving, Stride leaving) {
  constexpr double reach = 0.42;
  const auto& [a, b, c, d] = points;
  const Point corner{1.0 * leaving.x, 1.0 * leaving.y};
  const Point wanted = (b + c) * (9.0 / 16) - (a + d) * (1.0 / 16) - corner;
  Point offset{std::clamp(wanted.x, -reach, reach), std::clamp(wanted.y, -reach, reach)};
  if (arriving.heading != leaving.heading) {
    // A turn cuts off one cell, and must stay on that cell's side of the diagonal.
    const Stride after = leaving.then(0);
    const Point inward{1.0 * arriving.x + after.x - 2 * leaving.x,
                       1.0 * arriving.y + after.y - 2 * leaving.y};
    offset = offset + inward * (std::max(0.0, 0.06 - dot(offset, inward)) / 2);
  }
  return corner + offset;
}

void follow_known_shores(CellEdges& cell_edges, const Array2D<int>& labels,
                         const std::vector<Path>& known) {
  constexpr double rounding = 1e-6;
  constexpr double farthest = 0.42;  // From the cell edge, so that no cell's centre is touched.
  const SegmentIndex index(known);
  cell_edges.for_each([&](int cell_edge, Stride stride) {
    if (runs_on_frame(labels, stride)) return;
    const Point across = stride.heading == 0 ? Point{0, 1} : Point{1, 0};
    const Point middle{stride.x + 0.5 * across.y, stride.y + 0.5 * across.x};
    const auto found = find_crossings({middle - across * 0.5, middle + across * 0.5}, known, index);
    if (found.empty() || length(found[0].at - cell_edges.point(cell_edge)) < rounding) return;
    cell_edges.pin(cell_edge, middle + across * std::clamp(dot(found[0].at - middle, across),
                                                           -farthest, farthest));
  });
}

}  // namespace

Shoreline::Shoreline(const Terrain& terrain, const std::vector<Path>& known) {
  const auto labels =
      make_array<int>(terrain.ground.width(), terrain.ground.height(),
                      [&](int, int, int cell) { return terrain.is_dry(cell) ? no_label : 0; });
  cell_edges_ = CellEdges(labels);
  const std::vector<Ring> rings = trace_rings(labels, cell_edges_);
  cell_edges_.relax();
  if (!known.empty()) follow_known_shores(cell_edges_, labels, known);
  corners_.resize(cell_edges_.size());
  for (const Ring& ring : rings) {
    const std::size_t count = ring.steps.size();
    Path& line = lines_.emplace_back();
    for (std::size_t i = count; i < 2 * count; ++i) {
      const auto point = [&](std::size_t step) {
        return cell_edges_.point(ring.steps[step % count].cell_edge);
      };
      const Ring::Step& before = ring.steps[(i - 1) % count];
      const Ring::Step& step = ring.steps[i % count];
      const Point corner = starts_on_frame(labels, step.stride)
                               ? frame_corner(labels, cell_edges_, step.stride)
                               : round_corner({point(i - 2), point(i - 1), point(i), point(i + 1)},
                                              before.stride, step.stride);
      corners_[before.cell_edge][1 - before.stride.heading / 2] = corner;
      corners_[step.cell_edge][step.stride.heading / 2] = corner;
      line.insert(line.end(), {corner, point(i)});
    }
    line.push_back(line.front());
  }
}

std::optional<Point> Shoreline::along(Stride stride) const {
  const int cell_edge = cell_edges_.find(stride);
  if (cell_edge == CellEdges::none) return std::nullopt;
  return cell_edges_.point(cell_edge);
}

std::optional<Point> Shoreline::at_corner(Stride stride) const {
  for (int quarters = 0; quarters < 4; ++quarters) {
    const Stride way = stride.turned(quarters);
    const int cell_edge = cell_edges_.find(way);
    if (cell_edge != CellEdges::none) return corners_[cell_edge][way.heading / 2];
  }
  return std::nullopt;
}

Point Shoreline::between(Point centre, Point other_centre) const {
  const Point middle = mix(centre, other_centre, 0.5);
  const Stride stride{floor_to_int(middle.x), floor_to_int(middle.y),
                      centre.y == other_centre.y ? 1 : 0};
  const bool diagonal = centre.x != other_centre.x && centre.y != other_centre.y;
  return (diagonal ? at_corner(stride) : along(stride)).value_or(middle);
}

}  // namespace terrane
