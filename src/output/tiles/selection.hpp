#pragma once

#include <span>

#include "output/tiles/map_layer.hpp"
#include "output/tiles/projection.hpp"
#include "schema/catalogue.hpp"

namespace terrane {

/// The catalogue's rule for a layer or its labels; a plain one for any other.
const schema::TileRule& tile_rule(const Layer& layer);

/// Decides the zoom at which each feature comes in, by how much room the map has for it, so that
/// one set of rules suits an islet and a planet. Returns the zoom by which most towns are in.
int choose_min_zooms(std::span<MapLayer> layers, const MapProjection& projection);

}  // namespace terrane
