#include "generate/import/meaning/spline_surface.hpp"

#include <array>

#include "geo/raster/resampling.hpp"

namespace terrane {
namespace {

/// Lattices reach this many knots past the array.
constexpr int spare_knots = 2;

/// Calls `visit(knot, weight)` for the sixteen knots round a place.
template <class Visit>
void for_each_knot(Point at, double spacing, int lattice_width, Visit visit) {
  const auto weights_of = [](double t) {
    return std::array{(1 - t) * (1 - t) * (1 - t) / 6, (t * t * (3 * t - 6) + 4) / 6,
                      (t * (t * (3 - 3 * t) + 3) + 1) / 6, t * t * t / 6};
  };
  const Point place = at * (1 / spacing) + Point{spare_knots, spare_knots};
  const int column = floor_to_int(place.x);
  const int row = floor_to_int(place.y);
  const auto across = weights_of(place.x - column);
  const auto down = weights_of(place.y - row);
  for (int j = 0; j < 4; ++j) {
    for (int i = 0; i < 4; ++i)
      visit((row + j - 1) * lattice_width + column + i - 1, across[i] * down[j]);
  }
}

/// The knots that fit the spots best, each judged alone. Leaves in the spots what is still missed.
Array2D<float> fit_lattice(std::vector<SpotHeight>& spots, double spacing, int width, int height) {
  const auto knots = [&](int cells) { return floor_to_int(cells / spacing) + 2 * spare_knots + 2; };
  Array2D<Point> sums(knots(width), knots(height));
  for (const SpotHeight& spot : spots) {
    double norm = 0;
    for_each_knot(spot.at, spacing, sums.width,
                  [&](int, double weight) { norm += weight * weight; });
    for_each_knot(spot.at, spacing, sums.width, [&](int knot, double weight) {
      sums[knot] = sums[knot] + Point{weight * spot.height / norm, 1} * (weight * weight);
    });
  }
  const auto lattice = make_array<float>(sums.width, sums.height, [&](int, int, int knot) {
    return sums[knot].y > 0 ? sums[knot].x / sums[knot].y : 0;
  });
  for (SpotHeight& spot : spots) {
    for_each_knot(spot.at, spacing, sums.width,
                  [&](int knot, double weight) { spot.height -= weight * lattice[knot]; });
  }
  return lattice;
}

}  // namespace

Array2D<float> spline_surface(std::vector<SpotHeight> spots, int width, int height) {
  // Fitting a lattice more than once leaves less for the finer ones to make dimples of.
  constexpr int fits_a_level = 3;
  double mean = 0;
  for (const SpotHeight& spot : spots) mean += spot.height / static_cast<double>(spots.size());
  for (SpotHeight& spot : spots) spot.height -= mean;
  Array2D<float> surface(width, height, static_cast<float>(mean));
  for (int level = floor_to_int(std::log2(std::max(width, height))); level >= 0; --level) {
    const double spacing = std::ldexp(1.0, level);
    Array2D<float> lattice = fit_lattice(spots, spacing, width, height);
    for (int fit = 1; fit < fits_a_level; ++fit) {
      const Array2D<float> more = fit_lattice(spots, spacing, width, height);
      for (int knot = 0; knot < more.size(); ++knot) lattice[knot] += more[knot];
    }
    const auto taps = [&](int count) {
      return taps_along({0.5 / spacing + spare_knots + 0.5, 1 / spacing, 0, count},
                        Kernel::b_spline);
    };
    const Array2D<float> part =
        convolved(lattice.cells, lattice.width, Wrap::none, taps(width), taps(height));
    for (int cell = 0; cell < part.size(); ++cell) surface[cell] += part[cell];
  }
  return surface;
}

}  // namespace terrane
