#include "model/towns/district/parcels.hpp"

namespace terrane::towns {
namespace {

/// The cosines of the sharpest corner within a frontage, and of the most that it bends in all.
constexpr double frontage_corner_cosine = 0.85;
constexpr double frontage_bend_cosine = 0.5;
constexpr double narrowest_front_m = 4;

Point side_direction(const Plot& plot, std::size_t side) {
  return unit(end_of_side(plot, side) - plot[side].at);
}

/// A place on a frontage, and the direction into the plot there.
struct Doorstep {
  Point at;
  Point inward;
};

Doorstep doorstep(const Plot& plot, const Frontage& front, double along_m) {
  std::size_t side = front.first_side;
  for (std::size_t i = 1; i < front.sides; ++i, side = (side + 1) % plot.size()) {
    const double size = length(end_of_side(plot, side) - plot[side].at);
    if (along_m < size) break;
    along_m -= size;
  }
  const Point along = side_direction(plot, side);
  return {plot[side].at + along * along_m, left_of(along)};
}

std::optional<Halves> cut_across(const Plot& plot, const Frontage& front, double along_m) {
  const Doorstep step = doorstep(plot, front, along_m);
  return cut_straight(plot, step.at + step.inward * 0.5, step.inward);
}

bool is_usable(const Plot& piece, double least_m2, double least_front_m) {
  return area_of(piece) >= least_m2 && main_frontage(piece).length_m >= least_front_m;
}

/// Midway between a frontage and a way behind it.
std::optional<Halves> cut_spine(const Plot& plot, const Frontage& front, double least_depth_m,
                                Random random) {
  const Doorstep step = doorstep(plot, front, front.length_m / 2);
  const Sight back = look(plot, step.at, step.inward);
  if (!is_front(back.side) || back.distance_m < 2 * least_depth_m) return std::nullopt;
  // A bent block is first cut into straighter lengths.
  const double bulge_m = std::abs(cross(front.along(), step.at - front.start));
  if (bulge_m > 0.12 * back.distance_m && front.length_m > back.distance_m) return std::nullopt;
  const bool is_parallel = dot(back.along, front.along()) < -0.8;
  return cut_straight(plot, step.at + step.inward * (back.distance_m * random.between(0.45, 0.55)),
                      is_parallel ? unit(front.along() - back.along) : front.along());
}

std::optional<Halves> cut_for_parcels(const Plot& plot, ParcelSize size, Random random) {
  const double least_m2 = 0.5 * size.width_m * size.depth_m;
  if (area_of(plot) < 2 * least_m2) return std::nullopt;
  const auto suits = [&](const std::optional<Halves>& halves) {
    const double least_front_m = std::max(narrowest_front_m, 0.55 * size.width_m);
    return halves && is_usable(halves->left, least_m2, least_front_m) &&
           is_usable(halves->right, least_m2, least_front_m);
  };
  const Frontage front = main_frontage(plot);
  std::optional<Halves> halves = cut_spine(plot, front, 0.6 * size.depth_m, random.of(0));
  if (suits(halves)) return halves;
  const double count = std::floor(front.length_m / size.width_m + random.of(1).between(0.2, 0.7));
  if (count < 2) return std::nullopt;
  const double stray_m = random.of(2).between(-0.14, 0.14) * size.width_m;
  for (const double before : {std::floor(count / 2), std::ceil(count * 0.7) - 1, 1.0, count - 1}) {
    halves = cut_across(plot, front, front.length_m * before / count + stray_m);
    if (suits(halves)) return halves;
    if (count == 2) break;
  }
  return std::nullopt;
}

}  // namespace

Frontage main_frontage(const Plot& plot) {
  const std::size_t count = plot.size();
  const auto continues = [&](std::size_t side) {
    const std::size_t before = (side + count - 1) % count;
    return is_front(plot[before].side) &&
           dot(side_direction(plot, before), side_direction(plot, side)) > frontage_corner_cosine;
  };
  std::size_t start = 0;
  while (start < count && is_front(plot[start].side) && continues(start)) ++start;
  Frontage best;
  Frontage run;
  Point first_direction;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t side = (start + i) % count;
    if (!is_front(plot[side].side)) continue;
    const Point end = end_of_side(plot, side);
    const Point direction = side_direction(plot, side);
    if (i == 0 || !continues(side) || dot(direction, first_direction) < frontage_bend_cosine) {
      run = {side, 0, 0, plot[side].at};
      first_direction = direction;
    }
    ++run.sides;
    run.length_m += length(end - plot[side].at);
    run.end = end;
    if (run.length_m > best.length_m) best = run;
  }
  return best;
}

std::vector<Plot> parcels_of(Plot block, ParcelSize size, Random random) {
  std::vector<Plot> parcels;
  std::vector<Plot> waiting;
  waiting.push_back(std::move(block));
  for (int count = 0; !waiting.empty(); ++count) {
    Plot plot = std::move(waiting.back());
    waiting.pop_back();
    if (std::optional<Halves> halves = cut_for_parcels(plot, size, random.of(count))) {
      waiting.push_back(std::move(halves->right));
      waiting.push_back(std::move(halves->left));
    } else {
      parcels.push_back(std::move(plot));
    }
  }
  return parcels;
}

double distance_to_front(const Plot& plot, Point point) {
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < plot.size(); ++i) {
    if (is_front(plot[i].side))
      least = std::min(least, distance_to_segment(point, plot[i].at, end_of_side(plot, i)));
  }
  return least;
}

std::vector<Plot> carved(Plot block, double area_m2, Point near, Rest rest) {
  const double side_m = std::sqrt(area_m2);
  std::vector<Plot> pieces;
  pieces.push_back(std::move(block));
  const auto keeps = [&](std::optional<Halves> halves) {
    if (!halves) return false;
    if (distance_to_front(halves->right, near) < distance_to_front(halves->left, near))
      std::swap(halves->left, halves->right);
    if (!is_usable(halves->left, 0.6 * area_m2, 0.5 * side_m) ||
        !is_usable(halves->right, 300, rest == Rest::fronts_a_way ? 3 * narrowest_front_m : 0))
      return false;
    pieces[0] = std::move(halves->left);
    pieces.push_back(std::move(halves->right));
    return true;
  };
  while (area_of(pieces[0]) > 1.5 * area_m2) {
    const Frontage front = main_frontage(pieces[0]);
    const Doorstep step = doorstep(pieces[0], front, front.length_m / 2);
    const bool is_cut =
        (front.length_m > 1.5 * side_m &&
         keeps(cut_across(pieces[0], front, front.length_m / 2))) ||
        keeps(cut_straight(pieces[0], step.at + step.inward * (area_m2 / front.length_m),
                           front.along()));
    if (!is_cut) break;
  }
  return pieces;
}

}  // namespace terrane::towns
