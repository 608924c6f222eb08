#pragma once

#include "output/draw/view.hpp"
#include "schema/layers.hpp"
#include "terrane/error.hpp"

namespace terrane {

/// The named layer or, where the world never had it or a user has deleted it, an empty one.
const Layer& layer_or_none(const World& world, std::string_view name);

/// A layer's features, those with the most in one column first.
std::vector<const Feature*> ranked_by(const Layer& layer, std::string_view column_name);

std::string name_in(const Layer& layer, const Feature& feature);

/// A line feature's pieces on the page, and their length.
std::vector<Path> lines_of(const Feature& feature, const View& view);
double total_length(const std::vector<Path>& lines);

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
