// The outlines of buildings. Each faces its parcel's main frontage, and lies wholly inside
// it.
#pragma once

#include "model/towns/plane/plot.hpp"

namespace terrane::towns {

enum class Shape { box, ell, tee, zed, court, cross };

struct Footprint {
  double setback_m = 0;
  double width_m = 0;  ///< Along the street.
  double depth_m = 0;
  double margin_m = 2;  ///< To the neighbours.
  Shape shape = Shape::box;
  double skew = 0;  ///< From square to the street, in radians.
};

/// A building that stands free, made smaller if it must be. Empty if there is no room.
Path detached_footprint(const Plot& parcel, Footprint wanted, Random random);

/// A building from wall to wall of its parcel. At a street corner it turns the corner, and
/// elsewhere it may have a wing `wing_m` long at the back. Empty if there is no room.
Path attached_footprint(const Plot& parcel, double setback_m, double depth_m, double wing_m,
                        Random random);

}  // namespace terrane::towns
