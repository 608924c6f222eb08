#pragma once

#include "core/layers.hpp"
#include "terrane/error.hpp"

namespace terrane {

/// The named layer or, where the world never had it or a user has deleted it, an empty one.
inline const Layer& layer_or_none(const World& world, std::string_view name) {
  if (const Layer* layer = find_layer(world, name)) return *layer;
  for (const Layer& definition : layer_definitions()) {
    if (definition.name == name) return definition;
  }
  return world.layer(name);
}

/// The cells of one of the world's rasters. Throws Error if they are of another type or number.
template <class Cell>
const std::vector<Cell>& cells_of(const World& world, std::string_view name) {
  const auto* cells = std::get_if<std::vector<Cell>>(&world.raster(name).cells);
  if (cells == nullptr ||
      std::ssize(*cells) != std::int64_t{world.grid.width} * world.grid.height) {
    throw Error("the world's raster '" + std::string(name) +
                "' has been changed in type or size; make the world again from its world.json");
  }
  return *cells;
}

}  // namespace terrane
