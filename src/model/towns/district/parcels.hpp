// A block is cut down its spine, and then square to its streets, until its pieces are parcels
// (Vanegas and others 2012, "Procedural generation of parcels in urban modeling"). No cut is made
// that would leave a piece without a street.
#pragma once

#include "model/towns/plane/plot.hpp"

namespace terrane::towns {

/// The longest stretch of a plot's outline that fronts a way and is about straight.
struct Frontage {
  std::size_t first_side = 0;
  std::size_t sides = 0;
  double length_m = 0;
  Point start;
  Point end;

  Point along() const { return unit(end - start); }
};

/// Its length is 0 if there is none.
Frontage main_frontage(const Plot& plot);

struct ParcelSize {
  double width_m = 0;
  double depth_m = 0;
};

/// They tile the block, which must have a frontage.
std::vector<Plot> parcels_of(Plot block, ParcelSize size, Random random);

enum class Rest { fronts_a_way, may_lie_behind };

/// Tiles a block with pieces, of which the first has a frontage near a point and, if it can be
/// done, about the area wanted.
std::vector<Plot> carved(Plot block, double area_m2, Point near, Rest rest);

/// To the nearest side that fronts a way; infinite if there is none.
double distance_to_front(const Plot& plot, Point point);

}  // namespace terrane::towns
