#pragma once

#include "model/towns/district/district.hpp"
#include "model/towns/site/fabric.hpp"

namespace terrane::towns {

/// What the buildings of one block have in common.
struct BlockStyle {
  Fabric fabric = Fabric::houses;
  Use use = Use::residential;
  const Amenity* amenity = nullptr;
  double urbanity = 0;
  Random random;
};

/// Adds a parcel that has a frontage to the layout, and its building if there is room for one.
void build_on(const Plot& parcel, const BlockStyle& style, const LineMap& map, Layout& layout);

/// Sets the height and the room from the kind, the footprint and this many levels.
void raise(Building& building, int levels);

}  // namespace terrane::towns
