#pragma once

#include <memory>

#include "output/tiles/map_layer.hpp"
#include "schema/tiles/tileset.hpp"

namespace terrane {

/// The same world with its vector tiles in the Shortbread schema. A feature comes in at the
/// schema's zoom, or later if `own` has it later.
std::unique_ptr<TileMaker> shortbread_tiles(std::unique_ptr<TileMaker> own);

/// Has each feature of a stored layer come in when Shortbread first needs it. Returns false if it
/// needs none of them.
bool choose_shortbread_zooms(MapLayer& map);

}  // namespace terrane
