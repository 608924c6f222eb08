#pragma once

#include <string>
#include <vector>

#include "output/osm/osm_map.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// The layers that `to_osm` reads.
std::vector<std::string> osm_layers();

/// Roads, places, water and boundaries, with the tags that routers and renderers know.
OsmMap to_osm(const World& world);

}  // namespace terrane
