#include "model/towns/wards/ward_grid.hpp"

#include <array>

#include "geo/noise/noise.hpp"
#include "model/towns/plane/line_map.hpp"

namespace terrane::towns {
namespace {

constexpr double central_ward_radius_m = 1900;
constexpr double band_width_m = 2700;
constexpr double longest_arc_m = 4000;

struct Warp {
  double reach_m = 0;
  double wavelength_m = 0;
};
/// Together they are too gentle to fold the plane.
constexpr std::array<Warp, 3> warps{{{1400, 9000}, {330, 2600}, {35, 750}}};
constexpr double greatest_drift_m = 4500;
/// How far a ward may bulge past the nine points by which it is looked for.
constexpr double greatest_bulge_m = 450;

double inner_radius_m(int band) { return central_ward_radius_m + (band - 1) * band_width_m; }

}  // namespace

WardGrid::WardGrid(Random random) : random_(random), drift_at_centre_(drift({})) {}

int WardGrid::sectors_in(int band) const {
  int sectors = 5 + random_.of("spokes").below(3);
  while (2 * pi * (inner_radius_m(band) + band_width_m / 2) > longest_arc_m * sectors) sectors *= 2;
  return sectors;
}

Point WardGrid::drift(Point place) const {
  Point sum;
  int draw = 0;
  for (const Warp& warp : warps) {
    // Off the noise's own lattice, on which it is zero.
    const Point at = place * (1 / warp.wavelength_m) + Point{0.37, 0.61};
    sum = sum + Point{noise(random_.of(draw), at), noise(random_.of(draw + 1), at)} * warp.reach_m;
    draw += 2;
  }
  return sum;
}

Point WardGrid::place_at(double radius_m, double turns) const {
  const double first_spoke = random_.of(2 * warps.size()).uniform();
  const Point place = rotated({radius_m, 0}, 2 * pi * (std::fmod(turns, 1.0) + first_spoke));
  return place + drift(place) - drift_at_centre_;
}

WardBorder WardGrid::arc(WardId ward) const {
  const int sectors = sectors_in(ward.band);
  const double radius_m = inner_radius_m(ward.band);
  const double steps = std::ceil(2 * pi * radius_m / sectors / border_step_m);
  WardBorder border{.random = random_.of("ring").of(ward.band).of(ward.sector), .is_ring = true};
  for (int step = 0; step <= steps; ++step)
    border.course.push_back(place_at(radius_m, (ward.sector + step / steps) / sectors));
  return border;
}

WardBorder WardGrid::spoke(WardId ward) const {
  const double turns = static_cast<double>(ward.sector) / sectors_in(ward.band);
  const double steps = std::ceil(band_width_m / border_step_m);
  WardBorder border{.random = random_.of("spoke").of(ward.band).of(ward.sector)};
  for (int step = 0; step <= steps; ++step)
    border.course.push_back(
        place_at(inner_radius_m(ward.band) + band_width_m * (step / steps), turns));
  return border;
}

std::vector<WardBorder> WardGrid::borders(WardId ward) const {
  std::vector<WardBorder> all;
  const bool is_central = ward.band == 0;
  const int sectors = is_central ? 1 : sectors_in(ward.band);
  if (!is_central) all.emplace_back(spoke(ward)).is_own = true;
  const int outer = sectors_in(ward.band + 1) / sectors;
  for (int i = 0; i < outer; ++i) all.push_back(arc({ward.band + 1, ward.sector * outer + i}));
  if (is_central) return all;
  all.emplace_back(spoke({ward.band, (ward.sector + 1) % sectors})).runs_clockwise = true;
  WardBorder& inner = all.emplace_back(arc(ward));
  inner.runs_clockwise = inner.is_own = true;
  return all;
}

Path WardGrid::outline(WardId ward) const {
  constexpr double tolerance_m = 1;
  Path ring;
  for (const WardBorder& border : borders(ward)) {
    Path side = simplified(border.course, tolerance_m);
    if (border.runs_clockwise) std::ranges::reverse(side);
    ring.insert(ring.end(), side.begin(), side.end() - 1);
  }
  ring.push_back(ring.front());
  return ring;
}

std::vector<WardId> WardGrid::near(const Box& box) const {
  const double middle_m = length(mix(box.low, box.high, 0.5));
  const double slack_m = length(box.high - box.low) / 2 + greatest_drift_m;
  std::vector<WardId> found;
  if (middle_m - slack_m < central_ward_radius_m) found.emplace_back();
  for (int band = 1; inner_radius_m(band) < middle_m + slack_m; ++band) {
    if (inner_radius_m(band + 1) < middle_m - slack_m) continue;
    const int sectors = sectors_in(band);
    for (int sector = 0; sector < sectors; ++sector) {
      Box own;
      for (const double out : {0.0, 0.5, 1.0}) {
        for (const double round : {0.0, 0.5, 1.0})
          own.add(place_at(inner_radius_m(band) + out * band_width_m, (sector + round) / sectors));
      }
      if (widened(own, greatest_bulge_m).meets(box)) found.push_back({band, sector});
    }
  }
  return found;
}

}  // namespace terrane::towns
