#pragma once

#include <functional>
#include <vector>

#include "terrane/world.hpp"

namespace terrane {

struct CoastStretch {
  Path lonlat;
  /// It is no shore, and only closes the land at the map's edge, the antimeridian or a pole.
  bool is_closure = false;
};

/// The rings of land that is cut at the antimeridian, with the land on their left. Tools make the
/// sea of closed rings only, so these go on where the shore ends.
std::vector<CoastStretch> coast_stretches(const MultiPolygon& land,
                                          const std::function<bool(Point)>& is_on_maps_edge);

}  // namespace terrane
