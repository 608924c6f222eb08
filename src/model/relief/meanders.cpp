#include "model/relief/meanders.hpp"

#include <unordered_map>

#include "geo/noise/noise.hpp"
#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

constexpr double wavelength_at_1_km2_m = 150;
constexpr double wavelength_exponent = 0.42;
constexpr double longest_wavelength_m = 2500;
constexpr double shortest_wavelength_cells = 9;
constexpr double least_channel_m2 = 0.5e6;

// In wavelengths.
constexpr double course_smoothing = 0.22;
constexpr double greatest_swing = 0.24;
constexpr double plain_half_width = 0.17;
constexpr double bed_half_width = 0.012;

constexpr Ramp swing_by_gradient{0.03, 0.006};
constexpr Ramp swing_by_sediment_m{0.3, 3};
/// By the gradient from the stream to the higher side of its belt of meanders.
constexpr Ramp swing_by_valley_side{0.22, 0.04};
constexpr double cut_share_of_fill = 0.6;
constexpr double bank_height_m = 1.3;
constexpr double bluff_gradient = 0.55;
constexpr double widest_bluff_m = 120;

/// A stream where it passes one cell. Places are in cell coordinates.
struct Course {
  Point valley;  ///< On the smoothed line of the valley.
  Point bed;
  double floor_m = 0;
  double bed_m = 0;
  double gradient = 0;
  double freedom = 0;   ///< To swing, from 0 to 1.
  double phase = 0;     ///< In wavelengths from the mouth.
  double unplaned = 0;  ///< The distance since the flood plain was last cut.
};

/// Lowers dry ground to a disc that tilts up from its centre, with a bluff round it.
void scoop(Terrain& terrain, Point centre, double radius, double floor_m, double tilt) {
  const double cell_m = cell_side_m(terrain.ground);
  const auto rim_m = [&](double x, double y) {
    return terrain.height.near(floor_to_int(centre.x + x * (radius + 1)),
                               floor_to_int(centre.y + y * (radius + 1)), Wrap::none);
  };
  const double deepest_m =
      std::max({rim_m(1, 0), rim_m(-1, 0), rim_m(0, 1), rim_m(0, -1)}) - floor_m;
  const double bluff = std::clamp(2 * deepest_m / bluff_gradient, 0.0, widest_bluff_m) / cell_m;
  const double reach = radius + bluff;
  const int bottom = std::min(terrain.height.height - 1, floor_to_int(centre.y + reach));
  const int right = std::min(terrain.height.width - 1, floor_to_int(centre.x + reach));
  for (int row = std::max(0, floor_to_int(centre.y - reach)); row <= bottom; ++row) {
    for (int column = std::max(0, floor_to_int(centre.x - reach)); column <= right; ++column) {
      const int cell = row * terrain.height.width + column;
      float& height = terrain.height[cell];
      const double out = length(Point{column + 0.5, row + 0.5} - centre);
      if (out > reach || !terrain.is_dry(cell)) continue;
      const double beyond = std::max(out - radius, 0.0);
      const double cut_m = floor_m + cell_m * (tilt * out + bluff_gradient * beyond);
      if (cut_m >= height) continue;
      // The bluff eases into a slope that is steeper than itself.
      const double ease = beyond > 0 ? smoothstep(bluff, bluff / 2, beyond) : 1;
      height = static_cast<float>(mix<double>(height, cut_m, ease));
    }
  }
}

/// One step up a stream, from `below`. `wavelength` is in cells.
Course step_upstream(const Terrain& terrain, const Course& below, Point centre, double floor_m,
                     double sediment_m, double wavelength, Random random) {
  const double cell_m = cell_side_m(terrain.ground);
  const double pull = std::min(1.0, 1.2 / (course_smoothing * wavelength));
  Course here = below;
  here.valley = mix(below.valley, centre, pull);
  here.floor_m = mix(below.floor_m, floor_m, pull);
  const Point step = here.valley - below.valley;
  const double run = length(step) + 1e-9;
  here.gradient =
      mix(below.gradient, std::max(here.floor_m - below.floor_m, 0.0) / (run * cell_m), pull / 2);
  here.bed_m =
      std::max(below.bed_m + 1e-4 * run * cell_m, here.floor_m - cut_share_of_fill * sediment_m);
  const Point at = here.valley * (1 / wavelength);
  const double stretch = std::exp(1.1 * noise(random, at * 0.7));
  here.phase += run / (wavelength * stretch);
  here.unplaned += run;
  const Point along = step * (1 / run);
  const double belt = greatest_swing * wavelength;
  const Point aside = Point{-along.y, along.x} * belt;
  const double side_m = std::max(sample(terrain.height, centre + aside, Wrap::none),
                                 sample(terrain.height, centre - aside, Wrap::none));
  here.freedom = mix(below.freedom,
                     swing_by_gradient(here.gradient) * swing_by_sediment_m(sediment_m) *
                         swing_by_valley_side((side_m - floor_m) / (belt * cell_m)),
                     pull / 2);
  const double swing = belt * here.freedom * std::min(stretch, 1.2) *
                       std::clamp(0.75 + noise(random.of(1), at * 0.6), 0.15, 1.2);
  // The second harmonic fattens the bends into loops.
  const double turn = 2 * pi * here.phase;
  here.bed = here.valley + Point{-along.y, along.x} * (swing * std::sin(turn)) -
             along * (0.4 * swing * std::sin(2 * turn));
  return here;
}

}  // namespace

void cut_channels(Terrain& terrain, const Streams& streams, const Array2D<float>& sediment,
                  Random random) {
  const Ground& ground = terrain.ground;
  const double cell_m = cell_side_m(ground);
  const double shortest_m = shortest_wavelength_cells * cell_m;
  if (shortest_m > longest_wavelength_m) return;
  const double least_m2 =
      std::max(least_channel_m2,
               1e6 * std::pow(shortest_m / wavelength_at_1_km2_m, 1 / wavelength_exponent));

  // The heights are read before any is cut.
  std::vector<std::pair<int, float>> cells;
  streams.flow.walk_up([&](int cell, int) {
    if (streams.area[cell] >= least_m2 && terrain.is_dry(cell))
      cells.emplace_back(cell, terrain.height[cell]);
  });
  std::unordered_map<int, Course> courses(cells.size());
  for (const auto& [cell, floor_m] : cells) {
    const Point centre = ground.centre(cell);
    const auto found = courses.find(streams.flow.receiver[cell]);
    if (found == courses.end()) {
      courses[cell] = {centre, centre, floor_m, floor_m};
      continue;
    }
    const Course below = found->second;
    const double wavelength =
        std::min(longest_wavelength_m,
                 wavelength_at_1_km2_m * std::pow(streams.area[cell] / 1e6, wavelength_exponent)) /
        cell_m;
    Course here =
        step_upstream(terrain, below, centre, floor_m, sediment[cell], wavelength, random);
    const double half_width = std::max(0.72, bed_half_width * wavelength);
    const int steps = 1 + static_cast<int>(length(here.bed - below.bed) / half_width);
    for (int step = 1; step <= steps; ++step) {
      const double share = 1.0 * step / steps;
      scoop(terrain, mix(below.bed, here.bed, share), half_width,
            mix(below.bed_m, here.bed_m, share), 2 * here.gradient + 1e-3);
    }
    const double plain = plain_half_width * wavelength * here.freedom;
    if (plain > 1 && here.unplaned > plain / 6) {
      scoop(terrain, here.bed, plain, here.bed_m + bank_height_m, 1.5 * here.gradient + 1e-3);
      here.unplaned = 0;
    }
    courses[cell] = here;
  }
}

}  // namespace terrane
