#pragma once

#include <string_view>
#include <vector>

#include "terrane/world.hpp"

namespace terrane {

/// A feature's value by name; NULL if an edit has taken the field out of the layer.
inline const Value& field_of(const Layer& layer, const std::vector<Value>& values,
                             std::string_view name) {
  static const Value null;
  for (std::size_t column = 0; column < layer.columns.size(); ++column) {
    if (layer.columns[column].name == name) return values.at(column);
  }
  return null;
}

}  // namespace terrane
