#pragma once

#include <functional>

#include "base/random.hpp"
#include "geo/geometry/vector.hpp"
#include "model/settlement/built_up.hpp"

namespace terrane::towns {

/// What the climate lets grow.
enum class Soil { barren, grazing, arable, wooded_grazing, wooded_arable };

/// A town as every level of its making sees it. Places are in ground metres from its centre, with
/// y to the left of x. The functions are called from several threads.
struct TownSite {
  double population = 0;
  Random random;
  /// The rise of the ground over a metre east and a metre north.
  std::function<Point(Point)> gradient;
  /// The share of the town that was built before a place: 0 at the centre, 1 on its outline.
  std::function<double(Point)> age;
  /// The same for the town with its fields.
  std::function<double(Point)> remoteness;
  std::function<Soil(Point)> soil;
  /// Where a town is planned a ward at a time: that ward's share of its people, and whether it
  /// is the one at the centre.
  double share = 1;
  bool holds_centre = true;
};

/// 0 up to a thousand people and 1 from a million, by the logarithm.
inline double urbanity(double population) {
  return std::clamp(std::log10(population / 1000) / 3, 0.0, 1.0);
}

/// About how many buildings a town has.
inline double buildings_for(double population) {
  return population * (0.43 - 0.22 * urbanity(population));
}

/// The fields and woods about it. A city draws its food from afar, so they grow more slowly.
inline double countryside_m2(double population) {
  return 1e6 * (0.17 * std::sqrt(population) + 1e-4 * population);
}

inline double radius_of(double area_m2) { return std::sqrt(area_m2 / pi); }

}  // namespace terrane::towns
