#include "model/towns/district/footprints.hpp"

#include <array>

#include "model/towns/district/parcels.hpp"

namespace terrane::towns {
namespace {

constexpr double narrowest_building_m = 5.5;
constexpr double smallest_building_m2 = 32;
constexpr double largest_attached_m2 = 1400;
/// Half a party wall. It keeps a building inside its parcel, however both are rounded.
constexpr double wall_gap_m = 0.04;

/// A parcel turned so that its main frontage lies along x, about the origin, with the parcel above.
struct Yard {
  Point origin;
  Point along;
  Plot plot;
  double front_y = 0;  ///< Of the frontage's inmost point.

  explicit Yard(const Plot& parcel, double skew = 0) : plot(parcel) {
    const Frontage front = main_frontage(parcel);
    origin = mix(front.start, front.end, 0.5);
    along = rotated(front.along(), skew);
    for (Corner& corner : plot)
      corner.at = {dot(corner.at - origin, along), cross(along, corner.at - origin)};
    for (std::size_t i = 0; i <= front.sides; ++i)
      front_y = std::max(front_y, plot[(front.first_side + i) % plot.size()].at.y);
  }

  Path on_plane(const Plot& shape) const {
    Path ring = ring_of(shape);
    for (Point& point : ring) point = origin + along * point.x + left_of(along) * point.y;
    return ring;
  }
};

/// The widest box from `low` to `high` in y that holds the given x and lies in the plot.
std::optional<Box> free_band(const Plot& plot, double x, double low, double high) {
  if (!holds(plot, {x, (low + high) / 2})) return std::nullopt;
  Box band{{-HUGE_VAL, low}, {HUGE_VAL, high}};
  for (std::size_t i = 0; i < plot.size(); ++i) {
    Point a = plot[i].at;
    Point b = end_of_side(plot, i);
    if (a.y > b.y) std::swap(a, b);
    if (b.y <= low || a.y >= high) continue;
    const auto x_at = [&](double y) { return mix(a.x, b.x, (y - a.y) / (b.y - a.y)); };
    const double first = a.y < low ? x_at(low) : a.x;
    const double second = b.y > high ? x_at(high) : b.x;
    if (std::max(first, second) < x) {
      band.low.x = std::max({band.low.x, first, second});
    } else if (std::min(first, second) > x) {
      band.high.x = std::min({band.high.x, first, second});
    } else {
      return std::nullopt;
    }
  }
  return band;
}

Plot shaped(const Box& box, Shape shape, Random random) {
  const Point size = box.high - box.low;
  const std::array<Point, 4> corners{
      box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  const int first = random.of(0).below(4);
  const Point share{random.of(1).between(0.3, 0.52), random.of(2).between(0.25, 0.48)};
  Plot plot;
  for (int i = 0; i < 4; ++i) {
    const Point corner = corners[i];
    Point notch;
    if (shape == Shape::ell && i == first) notch = share;
    if (shape == Shape::zed && i % 2 == first % 2) notch = {share.x * 0.8, share.y * 0.6};
    if (shape == Shape::tee && i / 2 == first / 2) notch = {share.x * 0.62, share.y * 0.8};
    if (shape == Shape::cross) notch = {0.2, i < 2 ? 0.52 : 0.2};
    if (notch.x == 0) {
      plot.push_back({corner});
    } else {
      const Point across{(corner.x == box.low.x ? 1 : -1) * notch.x * size.x, 0};
      const Point deep{0, (corner.y == box.low.y ? 1 : -1) * notch.y * size.y};
      plot.insert(plot.end(), {{corner + (i % 2 == 0 ? deep : across)},
                               {corner + deep + across},
                               {corner + (i % 2 == 0 ? across : deep)}});
    }
    if (shape == Shape::court && i == first / 2 * 2) {
      const Point next = corners[i + 1];
      const Point inward = left_of(unit(next - corner)) * (0.58 * size.y);
      const Point from = mix(corner, next, 0.3);
      const Point to = mix(corner, next, 0.7);
      plot.insert(plot.end(), {{from}, {from + inward}, {to + inward}, {to}});
    }
  }
  return plot;
}

/// -1 or 1 if the parcel has a second street on its left or right, and otherwise 0.
double side_street(const Plot& plot) {
  for (std::size_t i = 0; i < plot.size(); ++i) {
    const Point step = end_of_side(plot, i) - plot[i].at;
    if (is_front(plot[i].side) && std::abs(step.y) > std::max(6.0, std::abs(step.x)))
      return step.y > 0 ? 1 : -1;
  }
  return 0;
}

Plot drawn_in(const Plot& shape, double gap_m) {
  Plot inner(shape.size());
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const Point before = unit(shape[i].at - shape[(i + shape.size() - 1) % shape.size()].at);
    const Point after = unit(end_of_side(shape, i) - shape[i].at);
    const double sharpness = 1 + dot(before, after);
    constexpr double sharpest = 0.15;  // A corner of about 30 degrees.
    if (sharpness < sharpest) return {};
    inner[i].at = shape[i].at + left_of(before + after) * (gap_m / sharpness);
  }
  return inner;
}

bool is_simple_within(const Plot& shape, const Plot& plot) {
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const auto crosses = [&](const Plot& other, std::size_t side) {
      return intersection(shape[i].at, end_of_side(shape, i), other[side].at,
                          end_of_side(other, side));
    };
    for (std::size_t side = 0; side < plot.size(); ++side) {
      if (crosses(plot, side)) return false;
    }
    for (std::size_t side = i + 2; side < shape.size() - (i == 0 ? 1 : 0); ++side) {
      if (crosses(shape, side)) return false;
    }
  }
  return holds(plot, shape[0].at);
}

}  // namespace

Path detached_footprint(const Plot& parcel, Footprint wanted, Random random) {
  const Yard yard(parcel, wanted.skew);
  const double area_m2 = wanted.width_m * wanted.depth_m;
  // A parcel may run on far beside its frontage, but its building stays near its address.
  constexpr double farthest_aside_m = 50;
  const double reach_m = wanted.width_m / 2 + farthest_aside_m;
  const double middle_x = std::clamp(centre_of(yard.plot).x, -farthest_aside_m, farthest_aside_m);
  constexpr double nearest_front_m = 0.4;
  constexpr int attempts = 6;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const double front = yard.front_y + std::max(nearest_front_m, wanted.setback_m);
    auto band = free_band(yard.plot, attempt % 2 == 0 ? 0 : middle_x, front - nearest_front_m / 2,
                          front + wanted.depth_m + wanted.margin_m);
    if (band) {
      band->low.x = std::max(band->low.x, -reach_m);
      band->high.x = std::min(band->high.x, reach_m);
    }
    const double room_m = band ? band->high.x - band->low.x - 2 * wanted.margin_m : 0;
    const double width_m = std::min(room_m, wanted.width_m);
    if (width_m >= std::max(narrowest_building_m, 0.5 * wanted.width_m)) {
      const double left =
          band->low.x + wanted.margin_m + (room_m - width_m) * random.of(0).between(0.15, 0.85);
      const Box box{{left, front}, {left + width_m, front + wanted.depth_m}};
      constexpr double narrowest_with_wings_m = 8;
      const bool is_small = std::min(width_m, wanted.depth_m) < narrowest_with_wings_m;
      return yard.on_plane(shaped(box, is_small ? Shape::box : wanted.shape, random.of(1)));
    }
    if (attempt % 2 == 0) continue;
    wanted.setback_m *= 0.6;
    wanted.margin_m *= 0.8;
    wanted.depth_m = std::max(narrowest_building_m + 1, 0.75 * wanted.depth_m);
    wanted.width_m = std::min(wanted.width_m, 0.6 * area_m2 / wanted.depth_m);
  }
  return {};
}

Path attached_footprint(const Plot& parcel, double setback_m, double depth_m, double wing_m,
                        Random random) {
  const Yard yard(parcel);
  Plot shape = yard.plot;
  const double front = yard.front_y + setback_m;
  if (setback_m > 0) {
    std::optional<Halves> halves = cut_straight(shape, {0, front}, {1, 0});
    if (!halves) return {};
    shape = std::move(halves->left);
  }
  constexpr double beyond_m = 500;
  const double back = front + depth_m;
  const double corner = side_street(yard.plot);
  const double hand = corner != 0 ? corner : random.of(0).chance(0.5) ? 1 : -1;
  std::optional<Halves> halves;
  if ((corner != 0 && setback_m == 0) || wing_m > 0) {
    const double wall = look(shape, {0, back}, {hand, 0}).distance_m;
    const double wing_width_m =
        corner != 0 ? depth_m : std::max(3.2, wall * random.of(1).between(0.6, 0.95));
    const double x = hand * (wall - wing_width_m);
    const double end = back + (corner != 0 && setback_m == 0 ? beyond_m : wing_m);
    std::array<Corner, 4> line{
        {{{-hand * beyond_m, back}}, {{x, back}}, {{x, end}}, {{hand * beyond_m, end}}}};
    if (hand < 0) std::ranges::reverse(line);
    halves = cut_along(shape, line, hand < 0 ? 2 : 1);
  }
  if (!halves) halves = cut_straight(shape, {0, back}, {1, 0});
  // A yard too small to use is built over.
  constexpr double smallest_yard_m2 = 12;
  if (halves && area_of(halves->left) > smallest_yard_m2) shape = std::move(halves->right);
  for (Corner& one : shape) one.side = Side::open;
  shape = drawn_in(straightened(shape, wall_gap_m / 2), wall_gap_m);
  const double area_m2 = area_of(shape);
  if (area_m2 < smallest_building_m2 || area_m2 > largest_attached_m2 ||
      !is_simple_within(shape, yard.plot))
    return {};
  return yard.on_plane(shape);
}

}  // namespace terrane::towns
