// Small simple polygons that are cut again and again. A city needs millions of cuts, each of which
// takes about a microsecond here; GEOS's overlay would also lose what lies along each side.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane::towns {

inline Point unit(Point step) {
  const double size = length(step);
  return size > 0 ? step * (1 / size) : Point{1, 0};
}
inline Point left_of(Point step) { return {-step.y, step.x}; }
inline Point rotated(Point step, double radians) {
  return step * std::cos(radians) + left_of(step) * std::sin(radians);
}
/// From -pi to pi, anticlockwise.
inline double turn_between(Point from, Point to) {
  return std::atan2(cross(from, to), dot(from, to));
}
/// An order in which equal points come together.
inline bool comes_before(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

/// What lies along a side. Streets can join a `way`; a `path` only gives an address.
enum class Side : std::uint8_t { open, barrier, way, path };
inline bool is_front(Side side) { return side >= Side::way; }

struct Corner {
  Point at;
  Side side = Side::open;  ///< From here to the next corner.
};

/// Anticlockwise, in metres. The first corner is not repeated.
using Plot = std::vector<Corner>;

inline Point end_of_side(const Plot& plot, std::size_t side) {
  return plot[side + 1 == plot.size() ? 0 : side + 1].at;
}

Path ring_of(const Plot& plot);
Plot plot_of(const Path& ring);
double area_of(const Plot& plot);
Point centre_of(const Plot& plot);
bool holds(const Plot& plot, Point point);
double length_along(const Plot& plot, Side side);

/// The first side that a ray from inside meets.
struct Sight {
  double distance_m = 0;
  Side side = Side::open;
  Point along;  ///< That side's direction.
};
Sight look(const Plot& plot, Point from, Point direction);

/// A point midway across the plot, from a random place on its outline.
Point inner_point(const Plot& plot, Random random);
/// The centre if that is inside, or else some inner point.
Point middle_of(const Plot& plot);

struct Halves {
  Plot left;
  Plot right;
  Corner entry;  ///< Where the cut comes in, and the side that it crosses there.
  Corner exit;
};

/// Cuts along a simple line, from its point `pivot` both ways as far as the outline. Nothing if
/// the pivot is outside, an end stops short, or both ends meet one side.
std::optional<Halves> cut_along(const Plot& plot, std::span<const Corner> line, std::size_t pivot);
std::optional<Halves> cut_straight(const Plot& plot, Point through, Point direction);

/// Without the corners that lie within `tolerance_m` of a straight side of one kind.
Plot straightened(const Plot& plot, double tolerance_m);

/// Adds to each ring the corners of others that lie on it, so that neighbours share their edges
/// exactly, however they are then rounded or projected.
void share_corners(const std::vector<Path*>& rings);

}  // namespace terrane::towns
