#pragma once

#include <span>
#include <string_view>

#include "terrane/world.hpp"

namespace terrane {

/// Every layer that a world can hold, without features: the one definition behind the GeoPackage,
/// the tiles and the GDAL driver.
std::span<const Layer> layer_definitions();

/// The named layer, ready for features.
Layer empty_layer(std::string_view name);

/// Appends a feature with the next id, counted from 1, and returns that id.
/// `values` follow the order of the layer's columns.
std::int64_t add_feature(Layer& layer, Geometry geometry, std::vector<Value> values);

/// A list of layers, moved in; braces would copy them.
template <class... Layers>
std::vector<Layer> layer_list(Layers... layers) {
  std::vector<Layer> list;
  (list.push_back(std::move(layers)), ...);
  return list;
}

/// The id of the feature at `index`, or NULL for a negative index.
inline Value id_of(int index) { return index < 0 ? Value() : Value(index + 1); }

/// The world's layer or raster of that name, or null.
const Layer* find_layer(const World& world, std::string_view name);
const Raster* find_raster(const World& world, std::string_view name);

/// A value as a number or as text; NULL gives 0 or nothing.
double as_number(const Value& value);
std::string_view as_text(const Value& value);

}  // namespace terrane
