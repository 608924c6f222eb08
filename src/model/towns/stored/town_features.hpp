#pragma once

#include "model/names/language.hpp"
#include "model/towns/stored/town_builder.hpp"
#include "schema/layers.hpp"

namespace terrane::towns {

/// A town's rows of the layers, in the CRS, with ids that count from 1 within the town.
struct TownFeatures {
  Layer streets = empty_layer("streets");
  Layer parcels = empty_layer("parcels");
  Layer buildings = empty_layer("buildings");
  Layer landuse = empty_layer("landuse");
  Layer pois = empty_layer("pois");
  /// Where streets end on roads. A `source` or `target` of -1 is the first of these, and so on.
  Path road_joints;
  std::int64_t own_nodes = 0;
};

TownFeatures features_of(BuiltTown built, const Settlement& town, const Ground& ground,
                         const Language& language);

}  // namespace terrane::towns
