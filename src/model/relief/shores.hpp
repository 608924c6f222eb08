#pragma once

#include "model/terrain/terrain.hpp"

namespace terrane {

/// The fewest cells that each kind of component must have to stay.
struct SmallestComponents {
  int islet = 1;
  int lake = 1;
  /// Sea that does not reach the map's edge. A planet keeps its largest sea whatever this says.
  int enclosed_sea = 1;
};

/// What counts as a speck in land that erosion has shaped on this grid.
SmallestComponents specks(const Ground& ground);

/// Removes specks, and leaves what the later stages rely on: no lake touches the sea or another
/// lake, even at a corner, and no land and water meet in a checkerboard of four cells.
void tidy_shores(Terrain& terrain, SmallestComponents smallest);

}  // namespace terrane
