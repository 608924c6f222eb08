#pragma once

#include "geo/crs/ground.hpp"

namespace terrane::zoom {

/// Cuts the parent's streets, parcels, land use and urban areas at the map's edge. A building that
/// the edge runs through is left out.
void cut_town_layers(World& features, const Ground& ground, bool is_reprojected);

}  // namespace terrane::zoom
