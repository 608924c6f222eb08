#include "model/towns/plane/plot.hpp"

namespace terrane::towns {
namespace {

/// Longer than any plot.
constexpr double far_m = 1e5;

struct Meeting {
  std::size_t side = 0;
  double distance = 0;  ///< In steps.
};

/// Each corner is put on one side of the ray, once, so that no ray slips between two sides.
std::optional<Meeting> first_meeting(const Plot& plot, Point from, Point step) {
  std::optional<Meeting> first;
  double here = cross(step, plot[0].at - from);
  for (std::size_t side = 0; side < plot.size(); ++side) {
    const Point end = end_of_side(plot, side);
    const double next = cross(step, end - from);
    if (here <= 0 && next > 0) {
      const Point at = mix(plot[side].at, end, here / (here - next));
      const double distance = dot(at - from, step) / dot(step, step);
      if (distance >= 0 && (!first || distance < first->distance)) first = {side, distance};
    }
    here = next;
  }
  return first;
}

struct CutEnd {
  std::size_t side = 0;
  Point at;
  std::ptrdiff_t last_inside = 0;
};

std::optional<CutEnd> follow_out(const Plot& plot, std::span<const Corner> line,
                                 std::ptrdiff_t from, int way) {
  constexpr double same_corner_m = 1e-4;
  for (; from + way >= 0 && from + way < std::ssize(line); from += way) {
    const Point step = line[from + way].at - line[from].at;
    const std::optional<Meeting> meeting = first_meeting(plot, line[from].at, step);
    if (!meeting || meeting->distance > 1) continue;
    Point at = line[from].at + step * meeting->distance;
    for (const Point corner : {plot[meeting->side].at, end_of_side(plot, meeting->side)}) {
      if (length(corner - at) < same_corner_m) at = corner;
    }
    return CutEnd{meeting->side, at, from};
  }
  return std::nullopt;
}

void add_corner(Plot& plot, Corner corner) {
  if (!plot.empty() && plot.back().at == corner.at) plot.pop_back();
  plot.push_back(corner);
}

/// The piece on the left of the cut, as it runs from one end to the other.
Plot piece_beside(const Plot& plot, std::span<const Corner> line, const CutEnd& from,
                  const CutEnd& to, int way) {
  const auto side_after = [&](std::ptrdiff_t point) {
    return line[point - (way < 0 ? 1 : 0)].side;
  };
  Plot piece;
  piece.reserve((from.side + plot.size() - to.side) % plot.size() + line.size());
  piece.push_back({from.at, side_after(from.last_inside - way)});
  for (std::ptrdiff_t i = from.last_inside; i != to.last_inside + way; i += way) {
    // A straight cut's pivot is no corner.
    const bool is_straight = line[i - 1].side == line[i].side &&
                             std::abs(cross(unit(line[i].at - line[i - 1].at),
                                            unit(line[i + 1].at - line[i].at))) < 1e-9;
    if (!is_straight) add_corner(piece, {line[i].at, side_after(i)});
  }
  add_corner(piece, {to.at, plot[to.side].side});
  for (std::size_t side = to.side; side != from.side;) {
    side = (side + 1) % plot.size();
    add_corner(piece, plot[side]);
  }
  if (piece.back().at == piece.front().at) piece.pop_back();
  return piece;
}

}  // namespace

Path ring_of(const Plot& plot) {
  Path ring;
  ring.reserve(plot.size() + 1);
  for (const Corner& corner : plot) ring.push_back(corner.at);
  ring.push_back(ring.front());
  return ring;
}

Plot plot_of(const Path& ring) {
  Plot plot;
  plot.reserve(ring.size());
  for (std::size_t i = 0; i + 1 < ring.size(); ++i) plot.push_back({ring[i]});
  return plot;
}

double area_of(const Plot& plot) {
  double twice = 0;
  for (std::size_t i = 2; i < plot.size(); ++i)
    twice += cross(plot[i - 1].at - plot[0].at, plot[i].at - plot[0].at);
  return twice / 2;
}

Point centre_of(const Plot& plot) {
  Point moment;
  double twice = 0;
  for (std::size_t i = 2; i < plot.size(); ++i) {
    const Point a = plot[i - 1].at - plot[0].at;
    const Point b = plot[i].at - plot[0].at;
    moment = moment + (a + b) * cross(a, b);
    twice += cross(a, b);
  }
  return twice > 0 ? plot[0].at + moment * (1 / (3 * twice)) : plot[0].at;
}

bool holds(const Plot& plot, Point point) {
  int crossings = 0;
  Point last = plot.back().at - point;
  for (const Corner& corner : plot) {
    const Point next = corner.at - point;
    if ((last.y > 0) != (next.y > 0) && (cross(last, next) > 0) == (next.y > 0)) ++crossings;
    last = next;
  }
  return crossings % 2 == 1;
}

double length_along(const Plot& plot, Side side) {
  double total = 0;
  for (std::size_t i = 0; i < plot.size(); ++i) {
    if (plot[i].side == side) total += length(end_of_side(plot, i) - plot[i].at);
  }
  return total;
}

Sight look(const Plot& plot, Point from, Point direction) {
  const std::optional<Meeting> meeting = first_meeting(plot, from, direction);
  if (!meeting) return {};
  const Corner& corner = plot[meeting->side];
  return {meeting->distance, corner.side, unit(end_of_side(plot, meeting->side) - corner.at)};
}

Point inner_point(const Plot& plot, Random random) {
  double around_m = 0;
  for (std::size_t i = 0; i < plot.size(); ++i)
    around_m += length(end_of_side(plot, i) - plot[i].at);
  double left_m = random.between(0.001, 0.999) * around_m;
  for (std::size_t i = 0; i < plot.size(); ++i) {
    const Point step = end_of_side(plot, i) - plot[i].at;
    if (left_m < length(step)) {
      const Point from = plot[i].at + unit(step) * left_m;
      const Point inward = left_of(unit(step));
      return from + inward * (look(plot, from, inward).distance_m / 2);
    }
    left_m -= length(step);
  }
  return plot[0].at;
}

Point middle_of(const Plot& plot) {
  const Point centre = centre_of(plot);
  return holds(plot, centre) ? centre : inner_point(plot, Random().of(plot.size()));
}

std::optional<Halves> cut_along(const Plot& plot, std::span<const Corner> line, std::size_t pivot) {
  if (!holds(plot, line[pivot].at)) return std::nullopt;
  const auto entry = follow_out(plot, line, static_cast<std::ptrdiff_t>(pivot), -1);
  const auto exit = follow_out(plot, line, static_cast<std::ptrdiff_t>(pivot), 1);
  if (!entry || !exit || entry->side == exit->side) return std::nullopt;
  Halves halves{piece_beside(plot, line, *entry, *exit, 1),
                piece_beside(plot, line, *exit, *entry, -1),
                {entry->at, plot[entry->side].side},
                {exit->at, plot[exit->side].side}};
  constexpr double least_m2 = 1;
  if (area_of(halves.left) < least_m2 || area_of(halves.right) < least_m2) return std::nullopt;
  return halves;
}

std::optional<Halves> cut_straight(const Plot& plot, Point through, Point direction) {
  const Corner line[] = {{through - direction * far_m}, {through}, {through + direction * far_m}};
  return cut_along(plot, line, 1);
}

Plot straightened(const Plot& plot, double tolerance_m) {
  Plot kept;
  kept.reserve(plot.size());
  for (std::size_t i = 0; i < plot.size(); ++i) {
    const Corner& before = kept.empty() ? plot.back() : kept.back();
    const Point after = i + 1 == plot.size() && !kept.empty() ? kept[0].at : end_of_side(plot, i);
    if (before.side != plot[i].side ||
        distance_to_segment(plot[i].at, before.at, after) > tolerance_m)
      kept.push_back(plot[i]);
  }
  return kept.size() < 3 ? plot : kept;
}

void share_corners(const std::vector<Path*>& rings) {
  // Far more than rounding moves a point, and far less than any two corners are apart.
  constexpr double on_edge_m = 1e-7;
  Path corners;
  for (const Path* ring : rings) corners.insert(corners.end(), ring->begin() + 1, ring->end());
  std::ranges::sort(corners, comes_before);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  Path shared;
  for (Path* ring : rings) {
    shared.assign(1, ring->front());
    for (std::size_t i = 1; i < ring->size(); ++i) {
      const Point from = (*ring)[i - 1];
      const Point to = (*ring)[i];
      const double size = length(to - from);
      const Point along = unit(to - from);
      const auto first_added = std::ssize(shared);
      auto corner =
          std::ranges::lower_bound(corners, std::min(from.x, to.x) - on_edge_m, {}, &Point::x);
      for (; corner != corners.end() && corner->x <= std::max(from.x, to.x) + on_edge_m; ++corner) {
        if (std::abs(cross(along, *corner - from)) > on_edge_m) continue;
        const double reached = dot(along, *corner - from);
        if (reached > on_edge_m && reached < size - on_edge_m) shared.push_back(*corner);
      }
      if (std::ssize(shared) > first_added + 1) {
        std::stable_sort(shared.begin() + first_added, shared.end(),
                         [&](Point a, Point b) { return dot(along, a - b) < 0; });
      }
      shared.push_back(to);
    }
    if (shared.size() > ring->size()) *ring = Path(shared);
  }
}

}  // namespace terrane::towns
