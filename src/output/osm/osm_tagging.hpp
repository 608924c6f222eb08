#pragma once

#include <string>
#include <vector>

#include "output/osm/osm_map.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// The layers that `to_osm` reads. It also takes `railways` if the world has them.
std::vector<std::string> osm_layers();

/// Roads, places, water and boundaries, with the tags that routers and renderers know.
OsmMap to_osm(const World& world);

}  // namespace terrane
