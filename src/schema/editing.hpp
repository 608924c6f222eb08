#pragma once

#include <string_view>

#include "schema/layers.hpp"

namespace terrane {

/// The world's layer of that name, to be changed. Throws Error if there is none.
inline Layer& layer_in(World& world, std::string_view name) {
  return world.layers[&world.layer(name) - world.layers.data()];
}

inline void set_field(const Layer& layer, Feature& feature, std::string_view field, Value value) {
  feature.values[layer.column(field)] = std::move(value);
}

}  // namespace terrane
