#pragma once

#include <string_view>

#include "terrane/world.hpp"

namespace terrane {

/// The catalogue's layer of that name, ready for features.
Layer empty_layer(std::string_view name);

using NamedValues = std::initializer_list<std::pair<std::string_view, Value>>;

/// In the order of the layer's columns, with NULL for those not named.
std::vector<Value> values_for(const Layer& layer, NamedValues values);

/// Appends a feature with the next id, counted from 1, and returns that id.
std::int64_t add_feature(Layer& layer, Geometry geometry, NamedValues values = {});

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

/// A feature's value by name; NULL if the layer, as a tile keeps it, has no such field.
const Value& field_of(const Layer& layer, const std::vector<Value>& values, std::string_view name);

/// A feature whose fields can be asked for by name. One that the layer lacks throws Error.
struct Row {
  const Layer& layer;
  const Feature& feature;

  const Value& value(std::string_view field) const { return feature.values[layer.column(field)]; }
  bool has(std::string_view field) const { return value(field).index() != 0; }
  double number(std::string_view field) const { return as_number(value(field)); }
  /// 0 where an edit has left NaN or infinity.
  double finite(std::string_view field) const;
  std::int64_t id(std::string_view field) const { return static_cast<std::int64_t>(number(field)); }
  std::string_view text(std::string_view field) const { return as_text(value(field)); }
  /// Text as it is, a number to so many decimals, and NULL as nothing.
  std::string string(std::string_view field, int decimals = 0) const;
  Point point() const { return std::get<Point>(feature.geometry); }
  const Path& path() const { return std::get<Path>(feature.geometry); }
};

}  // namespace terrane
