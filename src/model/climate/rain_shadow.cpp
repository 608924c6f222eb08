#include "model/climate/rain_shadow.hpp"

#include <array>

namespace terrane {
namespace {

// Rain comes on winds that scatter about the mean.
constexpr std::array<Point, 3> gust_directions{Point{0, 1}, Point{0.866, -0.5},
                                               Point{-0.866, -0.5}};
constexpr double gust_ms = 2.2;

constexpr double cloud_drift_m = 4'000;
constexpr double upslope_memory_m = 40'000;
constexpr double shadow_length_m = 250'000;
constexpr double upslope_gain_per_m = 0.0018;
constexpr double shadow_loss_per_m = 0.0029;

/// On cells this wide, the broad weather has already felt half of the relief.
constexpr double half_felt_cell_m = 30'000;
/// Narrow cells resolve summits, but air flows through the gaps between them: at most this share
/// of a barrier's height casts a shadow. The lee of 1,500 m then gets a third of the rain.
constexpr double solid_barrier_share = 0.33;

/// One place upwind at which the height is sampled.
struct UpwindSample {
  double distance_m = 0;
  double weight = 0;  ///< In the mean height that the air has come from.
  double shadow = 0;  ///< How much of a barrier there still counts.
};

std::vector<UpwindSample> upwind_samples(double cell_m) {
  constexpr double growth = 1.7;
  constexpr int most = 7;
  const double first_m = std::max(cloud_drift_m * 1.5, cell_m);
  std::vector<UpwindSample> all;
  double total = 0;
  for (int i = 0; i < most; ++i) {
    const double distance = first_m * std::pow(growth, i);
    if (i > 1 && distance > 2 * shadow_length_m) break;
    all.push_back({distance,
                   distance * std::exp((first_m - distance) / std::max(upslope_memory_m, cell_m)),
                   std::exp((first_m - distance) / shadow_length_m)});
    total += all.back().weight;
  }
  for (UpwindSample& point : all) point.weight /= total;
  return all;
}

}  // namespace

Array2D<float> orographic_factor(const AirGrid& air, const Array2D<Point>& wind) {
  const double cell_m = air.cells[air.cells.size() / 2].size_m.y;
  const double unfelt = 1 / (1 + cell_m / half_felt_cell_m);
  const double solid = std::min(1.0, solid_barrier_share / unfelt);
  const double blur = std::clamp<double>(cloud_drift_m / 2 / cell_m, 0.5, air.cells.width);
  const Array2D<float> height = blurred(
      air.map([&](const AirCell& cell, int) { return std::max(cell.height_m, 0.0) * unfelt; }),
      blur, air.wrap);
  const std::vector<UpwindSample> upwind = upwind_samples(cell_m);

  const auto factor_for = [&](Point place, Point cells_per_m) {
    // Air starts to rise, and to rain, before it meets the slope.
    const double here = sample(height, place + cells_per_m * cloud_drift_m, air.wrap);
    double came_from = 0;
    double barrier = 0;
    for (const UpwindSample& point : upwind) {
      const double there = sample(height, place - cells_per_m * point.distance_m, air.wrap);
      came_from += there * point.weight;
      barrier = std::max(barrier, (there - here) * point.shadow);
    }
    const double wetter = 1 + upslope_gain_per_m * std::clamp(here - came_from, 0.0, 2000.0);
    return wetter / squared(1 + shadow_loss_per_m * solid * barrier / 2);
  };
  const auto factor =
      make_array<float>(height.width, height.height, [&](int column, int row, int index) {
        const AirCell& cell = air.cells[index];
        double sum = 0;
        double total = 0;
        for (const Point direction : gust_directions) {
          const Point blowing = cell.on_grid(wind[index] + direction * gust_ms);
          const double speed = length(blowing) + 1e-6;
          sum +=
              speed * factor_for({column + 0.5, row + 0.5}, {blowing.x / (speed * cell.size_m.x),
                                                             blowing.y / (speed * cell.size_m.y)});
          total += speed;
        }
        return sum / total;
      });
  return blurred(factor, blur, air.wrap);
}

}  // namespace terrane
