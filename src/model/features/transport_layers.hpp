#pragma once

#include <vector>

#include "model/transport/transport.hpp"

namespace terrane {

/// `roads`, `junctions`, `bridges`, `railways`, `stations` and `level_crossings`.
std::vector<Layer> transport_layers(const Terrain& terrain, const Transport& transport,
                                    const std::vector<Town>& towns, const Waterways& rivers);

}  // namespace terrane
