#include "model/geology/structure.hpp"

#include <array>

#include "geo/noise/noise.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {
namespace {

/// What each noise is for.
enum Pattern {
  provinces,
  border,
  bend = border + 3,
  folds,
  ribs,
  plutons,
  patches,
  dips,
  traces,
  throws,
  sides,
  embayments,
  drumlins,
  drumlin_fields,
  surfaces,
  grain,
  grain_fields
};

constexpr double province_m = 36e3;
constexpr double bend_length_m = 55e3;
constexpr double bend_m = 7e3;

/// The size of a pattern across its grain (x) and along it (y).
constexpr Point fold_size_m{7e3, 42e3};
constexpr Point pluton_size_m{4e3, 6e3};
constexpr Point cuesta_size_m{15e3, 36e3};
constexpr Point rib_size_m{800, 4500};
constexpr Point drumlin_size_m{300, 850};
constexpr double fold_height_m = 1500;
constexpr double ridge_beds_m = 680;  // From one ridge-making bed to the next.
constexpr double rib_height_m = 550;  // At a ruggedness of 1.
constexpr double drumlin_height_m = 32;
constexpr double patch_m = 9e3;  // Over which the strength of one rock varies.

constexpr std::array<double, fault_sets> fault_spacing_m{13e3, 21e3};
constexpr double fault_length_m = 36e3;
constexpr double scarp_width_m = 160;
constexpr double crushed_width_m = 500;
constexpr std::array<double, land_kind_count> greatest_throw_m{260, 80, 130, 60, 60, 900, 0, 0};

/// Structure dies away below this height, so that it moves no coast.
constexpr double coastal_fade_m = 60;
/// Less would be taken for a beach or a delta.
constexpr double least_ruggedness = 0.015;

Vector3 stretched(Vector3 place, Vector3 across, Point size_m) {
  return place * (1 / size_m.y) + across * (dot(place, across) * (1 / size_m.x - 1 / size_m.y));
}

/// From -0.5 to 0.5: how far a value lies past the nearest whole number.
double past_whole(double value) { return value - floor_to_int(value + 0.5); }

}  // namespace

Structure::Structure(Random random, Vector3 across, Vector3 oblique, double vigour)
    : random_(random), across_(across), oblique_(oblique), vigour_(vigour) {}

Random Structure::province(Vector3 place) const {
  const Vector3 at = place * (1 / province_m);
  const auto warp = [&](int axis) { return fractal_noise(random_.of(border + axis), at * 1.7, 2); };
  const Vector3 warped = at + Vector3{warp(0), warp(1), warp(2)} * 0.3;
  Random nearest;
  double least = 9;
  for (int corner = 0; corner < 8; ++corner) {
    const int x = floor_to_int(warped.x) + (corner & 1);
    const int y = floor_to_int(warped.y) + (corner >> 1 & 1);
    const int z = floor_to_int(warped.z) + (corner >> 2);
    const Random own = random_.of(provinces).of(x).of(y).of(z);
    const auto shaken = [&](int whole, int axis) {
      return whole + own.of(land_kind_count + axis).between(-0.25, 0.25);
    };
    const double distance = length(Vector3{shaken(x, 0), shaken(y, 1), shaken(z, 2)} - warped);
    if (distance < least) nearest = own;
    least = std::min(least, distance);
  }
  return nearest;
}

Vector3 Structure::unbent(Vector3 place) const {
  return place +
         across_ * (bend_m * fractal_noise(random_.of(bend), place * (1 / bend_length_m), 2, 0.3));
}

FaultSite Structure::unbent_fault(LandKind kind, int set, Vector3 place) const {
  const double across = dot(place, set == 0 ? across_ : oblique_) / fault_spacing_m[set] +
                        0.16 * noise(random_.of(traces).of(set), place * (1 / 17e3));
  const bool is_basin = kind == LandKind::desert;
  const double greatest_m = is_basin && set > 0 ? 0 : greatest_throw_m[static_cast<int>(kind)];
  if (greatest_m == 0) return {across};
  const int number = floor_to_int(across + 0.5);
  const double strength =
      noise(random_.of(throws).of(set).of(number), place * (1 / fault_length_m));
  const double active =
      is_basin ? smoothstep(-0.55, 0.1, strength) : smoothstep(0.08, 0.45, strength);
  // The blocks of a basin and range are all tilted one way.
  const double side = is_basin || random_.of(sides).of(number).chance(0.5) ? 1 : -1;
  return {across, side * active * greatest_m * vigour_};
}

FaultSite Structure::fault(LandKind kind, int set, Vector3 place) const {
  return unbent_fault(kind, set, unbent(place));
}

double Structure::fold_m(Vector3 place) const {
  return fold_height_m *
         fractal_noise(random_.of(folds), stretched(place, across_, fold_size_m), 2, 0.16);
}

double Structure::pluton(Vector3 place, Vector3 across) const {
  const double depth =
      fractal_noise(random_.of(plutons), stretched(place, across, pluton_size_m), 3, 0.7);
  const double inside = std::clamp(depth, 0.0, 1.2);
  return 1.7 * inside * inside / (inside + 0.7);
}

Bedrock Structure::fold_belt(Vector3 place, double height_m, double ruggedness) const {
  const double datum_m = fold_m(place);
  const double level = (height_m - datum_m) / ridge_beds_m;
  const double strength = random_.of(ribs).of(floor_to_int(level + 0.5)).between(0.55, 1);
  // The scarp, on the bed's lower side, is steeper than the dip slope.
  const double off = past_whole(level);
  const double out = std::min(off < 0 ? -off / 0.26 : off / 0.42, 1.0);
  const double ridge = strength * (1 - out) * (1 - out * out);
  return {30 + 300 * ridge, 0.05 + 0.25 * ruggedness + 0.42 * vigour_ * ridge, datum_m, ridge};
}

Bedrock Structure::basin_and_range(Vector3 place, double ruggedness) const {
  const FaultSite front = unbent_fault(LandKind::desert, 0, place);
  const double behind = past_whole(front.across);
  const double block = std::min(behind / 0.12, (0.5 - behind) / 0.38);
  const double ragged = fractal_noise(random_.of(embayments), place * (1 / 3500.0), 3, 0.6);
  const double lifted = front.throw_m /
                        (vigour_ * greatest_throw_m[static_cast<int>(LandKind::desert)]) *
                        std::max(block, 0.0);
  const double range =
      std::max(0.0, std::max(lifted, 3 * ruggedness - 0.7) * (1 + 0.6 * ragged) +
                        0.35 * ragged * smoothstep(0.5, 0.4, std::abs(behind)) - 0.17);
  const double rocky = smoothstep(0, 0.2, range);
  return {800 * std::min(range, 1.2), 0.02 + vigour_ * rocky * (0.3 + 0.4 * std::min(range, 1.0)),
          0.6 * fold_m(place), rocky};
}

/// Its height is what the kind adds to the broad land.
Bedrock Structure::unfaulted(LandKind kind, Vector3 place, double height_m,
                             double ruggedness) const {
  using enum LandKind;
  if (kind == folded) return fold_belt(place, height_m, ruggedness);
  if (kind == desert) return basin_and_range(place, ruggedness);
  const double patchy = std::exp(fractal_noise(random_.of(patches), place * (1 / patch_m), 2, 0.7));
  const auto dip = [&] {
    return noise(random_.of(dips), stretched(place, across_, cuesta_size_m));
  };
  if (kind == plateau)
    return {200, (0.06 * vigour_ + 0.5 * ruggedness) * patchy, 0.8 * height_m + 130 * dip(), 0,
            0.65};
  if (kind == plains) {
    return {0, (0.045 * vigour_ + 0.25 * ruggedness) * patchy, 0.6 * height_m + 160 * dip(), 0,
            0.85};
  }
  const double body = pluton(place, kind == glacial ? oblique_ : across_);
  if (kind == alpine)
    return {0, 0.8 * ruggedness * std::sqrt(patchy), 1.5 * fold_m(place), body - 0.15};
  if (kind == glacial) {
    return {420 * body * patchy, 0.25 * ruggedness + vigour_ * (0.03 + 0.7 * body), 0, 2 * body};
  }
  // Low hills are often a worn-down surface that streams have begun to cut again.
  const double planed = 0.8 *
                        smoothstep(-0.35, 0.05, noise(random_.of(surfaces), place * (1 / 25e3))) *
                        smoothstep(0.25, 0.17, ruggedness / vigour_) * smoothstep(0.6, 0.1, body);
  return {20 + 110 * body,
          length(Point{0.6 * ruggedness, 0.06 * vigour_}) * patchy * (1 + 2 * body),
          0.3 * height_m + 450 * dip(), body - 0.2, planed};
}

Bedrock Structure::ribbed(LandKind kind, Vector3 place, double height_m, double ruggedness) const {
  Bedrock rock = unfaulted(kind, place, height_m, ruggedness);
  if (kind == LandKind::hills || kind == LandKind::folded || kind == LandKind::plains) {
    // Where thin beds stand on end, the strong ones make ribs and give the land a grain.
    // Clay has few, and high hills are of massive rock.
    const double bedded =
        kind == LandKind::plains ? 0.35 : smoothstep(0.33, 0.2, ruggedness / vigour_);
    const double field =
        bedded * smoothstep(-0.25, 0.2, noise(random_.of(grain_fields), place * (1 / 22e3)));
    if (field == 0) return rock;
    const double rib = field * noise(random_.of(grain), stretched(place, across_, rib_size_m));
    rock.height_m +=
        rib_height_m * std::min(rock.ruggedness / vigour_, 0.15) * std::max(rib, -0.15);
    rock.ruggedness *= std::exp(1.3 * rib);
    rock.planed *= 1 - 0.3 * field;
  }
  return rock;
}

Bedrock Structure::texture(LandKind kind, Vector3 place, double ruggedness) const {
  const Bedrock rock = kind == LandKind::volcanic ? Bedrock{.ruggedness = ruggedness}
                                                  : ribbed(kind, unbent(place), 0, ruggedness);
  return {.ruggedness = std::max(rock.ruggedness, least_ruggedness), .planed = rock.planed};
}

Bedrock Structure::bedrock(LandKind kind, Vector3 place, double height_m, double ruggedness) const {
  if (kind == LandKind::volcanic) return {height_m, std::max(ruggedness, least_ruggedness)};
  place = unbent(place);
  Bedrock rock = ribbed(kind, place, height_m, ruggedness);
  double added_m = vigour_ * rock.height_m;
  for (int set = 0; set < fault_sets && kind != LandKind::desert; ++set) {
    const FaultSite site = unbent_fault(kind, set, place);
    if (site.throw_m == 0) continue;
    const double off = past_whole(site.across);
    const double off_m = off * fault_spacing_m[set];
    const double slip_m =
        site.throw_m / 2 * std::tanh(off_m / scarp_width_m) * squared(1 - 2 * std::abs(off));
    // Rivers find the crushed rock along a fault.
    added_m += slip_m - 0.4 * std::abs(site.throw_m) * std::exp(-squared(off_m / crushed_width_m));
    rock.datum_m += slip_m;
  }
  const double inland = smoothstep(0, coastal_fade_m * vigour_, height_m);
  rock.height_m = height_m + inland * std::max(added_m, -height_m / 2);
  rock.ruggedness = std::max(rock.ruggedness, least_ruggedness);
  return rock;
}

double Structure::drumlin_m(Vector3 place) const {
  const double swell = noise(random_.of(drumlins), stretched(place, oblique_, drumlin_size_m));
  const double field = smoothstep(-0.25, 0.3, noise(random_.of(drumlin_fields), place * (1 / 6e3)));
  return vigour_ * drumlin_height_m * mix(0.25, 1.0, field) * smoothstep(0, 0.8, swell);
}

}  // namespace terrane
