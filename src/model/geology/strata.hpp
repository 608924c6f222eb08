#pragma once

#include <vector>

#include "model/geology/land_kinds.hpp"
#include "schema/rock_classes.hpp"

namespace terrane {

/// The `body` of `Bedrock` above which its rock is at the surface.
inline constexpr double exposed_body = 0.3;

/// A pile of beds, weak and strong by turns and of uneven thickness, that repeats without end.
///
/// A place's level in the pile is its height above the datum, which `Structure` bends and breaks.
/// At the steady state a slope is as steep as its rock is strong. So land worn through beds is land
/// worn through uniform rock, with its levels moved by a rising function: a ramp up each weak bed,
/// a cliff up the strong one, and a bench where the strong one's top is stripped bare. Flat beds
/// then give mesas, and dipping ones cuestas and hogbacks. Cliffs neither overhang nor retreat.
class Strata {
 public:
  explicit Strata(Random random);

  /// How much higher the ground stands for its beds, as a mean over `spread_m` of level either
  /// way. `level_m` is that of the ground as uniform rock would leave it.
  double etch_m(LandKind kind, double level_m, double spread_m) const;

  /// The rock there. `body` is that of `Bedrock`.
  Rock rock(LandKind kind, double level_m, double body) const;

 private:
  /// The integral of the etch, in pairs of beds, from the foot of the pile.
  double summed(double pairs) const;

  std::vector<double> sums_;
  std::vector<Rock> beds_;
};

/// The rock of a kind of land whose beds are not known.
Rock unbedded_rock(LandKind kind, double body);

}  // namespace terrane
