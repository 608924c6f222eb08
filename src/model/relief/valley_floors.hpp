#pragma once

#include "model/geology/kind_map.hpp"
#include "model/relief/landscape.hpp"
#include "model/water/drainage.hpp"

namespace terrane {

/// Fills the closed hollows of one kind of land to their brims, as playas and bogs do. Draining
/// would cut through their rims instead.
void fill_hollows(Terrain& terrain, const KindMap& kinds, LandKind kind);

/// Buries the valleys' floors in sediment, which leaves flats with sharp edges that widen
/// downstream. Returns its thickness in metres. Under a stream that is `f (A / 1 km2)^0.3`, with f
/// the `fill_m` of the slopes' form, and it thins to nothing at a lake or the sea.
Array2D<float> lay_flood_plains(Terrain& terrain, const Streams& streams, const ReliefModel& model);

}  // namespace terrane
