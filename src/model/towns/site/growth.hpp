// A town spreads from its centre until it has the area that it needs. The time T at which it
// reaches a place solves |grad T| = r, by fast marching (Sethian 1996), where the resistance is
//
//   r = (1 + (slope / easy_slope)^2) * wetness * noise, and less along a road.
#pragma once

#include <functional>

#include "base/random.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane::towns {

enum class Footing { firm, marsh, river, open_water, taken };

/// Places are in metres from the centre.
struct GrowthLand {
  std::function<Point(Point)> gradient;
  std::function<Footing(Point)> footing;
  std::vector<Path> roads;
};

struct GrowthRule {
  double area_m2 = 0;
  double cell_m = 0;
  double reach_m = 0;  ///< It goes no farther east, west, north or south.
  double easy_slope = 0;
  double road_resistance = 1;
};

/// For the built-up area of a town, and for that with its countryside. `finest_m` is the size of
/// the smallest forms that are known of the land.
GrowthRule town_growth(double population, double finest_m);
GrowthRule countryside_growth(double population, double finest_m);

class Growth {
 public:
  Growth() = default;
  Growth(const GrowthLand& land, const GrowthRule& rule, Random random);

  /// The share of the area that was taken before a place; over 1 outside.
  double age(Point place) const;
  /// Whether it found the area within its reach.
  bool is_complete() const { return is_complete_; }
  /// Valid, and without holes. It runs a little way out over water, to be cut off at the shore.
  MultiPolygon outline() const;

 private:
  Array2D<float> age_;
  Point origin_;  ///< The centre, in the array's cell coordinates.
  double cell_m_ = 1;
  bool is_complete_ = false;
};

}  // namespace terrane::towns
