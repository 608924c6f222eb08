#pragma once

#include "formats/tiles/tile.hpp"
#include "generate/import/readers/input_file.hpp"
#include "generate/import/readers/stored.hpp"

namespace terrane {

/// The tile of a path that ends in `z/x/y.png`, or of a picture named `z-x-y.png` or `z_x_y.png`.
std::optional<TileId> web_tile_named(const InputFile& file);

/// Gives a tile's picture its place in Web Mercator.
void place_web_tile(StoredRaster& raster, TileId id);

/// The zoom that `zoom` names; or else the deepest whose tiles make a map of a usual size, which
/// it records. `tiles_at(zoom)` counts them, and is asked from the shallowest zoom down.
int settle_zoom(ZoomRange zooms, const std::function<double(int)>& tiles_at, ReadRequest& request,
                const std::string& name);

}  // namespace terrane
