#pragma once

#include "model/towns/site/town_site.hpp"

namespace terrane::towns {

/// How a part of a town is built. The first three stand wall to wall.
enum class Fabric { old_town, closed_blocks, terraces, slabs, houses, village, industry, park };

inline bool is_attached(Fabric fabric) { return fabric <= Fabric::terraces; }

/// The usual measures of a fabric, in metres.
struct Grain {
  double block_width = 0;  ///< Between the centre lines of two streets.
  double block_length = 0;
  double bend = 0;  ///< How far streets stray from their direction, in radians.
  double bend_length = 0;
  double dead_end_share = 0;  ///< Of the last streets to be laid.
  double parcel_width = 0;
  double parcel_depth = 0;
  double people_a_hectare = 0;
};

const Grain& grain_of(Fabric fabric);

/// Where people live: denser toward the centre, and the more so the larger the town.
Fabric fabric_at(const TownSite& town, Point place);

}  // namespace terrane::towns
