#pragma once

#include <vector>

#include "model/transport/transport.hpp"

namespace terrane {

/// From the words of those layers. Any other is a local road, or an open way.
RoadClass road_class_named(std::string_view name);
WayStructure structure_named(std::string_view name);

/// `roads`, `junctions`, `bridges`, `railways`, `stations` and `level_crossings`.
std::vector<Layer> transport_layers(const Terrain& terrain, const Transport& transport,
                                    const std::vector<Town>& towns, const Waterways& rivers);

}  // namespace terrane
