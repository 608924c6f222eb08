#pragma once

#include "generate/import/readers/stored.hpp"

namespace terrane {

/// A raster that is open only while its rows are wanted.
struct MosaicPiece {
  StoredRaster header;  ///< With a transform, and no `read_row`.
  std::function<StoredRaster()> open;
};

/// One raster of several that hold the same kind of samples, in the CRS of the first and as fine as
/// the finest. Pieces that lie on its grid are copied exactly; where they overlap, the first wins.
/// Throws Error if they lie too far apart to be one map.
StoredRaster mosaic_of(std::vector<MosaicPiece> pieces, const std::string& name);

}  // namespace terrane
