#pragma once

#include "base/json.hpp"
#include "schema/catalogue.hpp"

namespace terrane {

/// The MapLibre layers that draw one of the catalogue's, in the form of `page/layers.json`.
/// `zero_zoom` is the web zoom that the layer's own count from.
std::vector<Json> web_layers(const schema::LayerDefinition& layer, int zero_zoom);

}  // namespace terrane
