#include "schema/layers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "schema/catalogue.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

template <class Named>
const Named* find_by_name(std::span<const Named> all, std::string_view name) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Named& one) { return one.name == name; });
  return found == all.end() ? nullptr : &*found;
}

}  // namespace

Layer empty_layer(std::string_view name) {
  const schema::LayerDefinition* definition = schema::find_definition(name);
  if (definition == nullptr) throw Error("no layer is defined as '" + std::string(name) + "'");
  Layer layer{definition->name, definition->geometry_type};
  for (const auto& field : definition->fields) layer.columns.push_back({field.name, field.type});
  return layer;
}

std::vector<Value> values_for(const Layer& layer, NamedValues values) {
  std::vector<Value> row(layer.columns.size());
  for (const auto& [name, value] : values) row[layer.column(name)] = value;
  return row;
}

std::int64_t add_feature(Layer& layer, Geometry geometry, NamedValues values) {
  const std::int64_t id = std::ssize(layer.features) + 1;
  layer.features.push_back({id, std::move(geometry), values_for(layer, values)});
  return id;
}

const Layer* find_layer(const World& world, std::string_view name) {
  return find_by_name<Layer>(world.layers, name);
}

const Raster* find_raster(const World& world, std::string_view name) {
  return find_by_name<Raster>(world.rasters, name);
}

double as_number(const Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
  const auto* number = std::get_if<double>(&value);
  return number == nullptr ? 0 : *number;
}

std::string_view as_text(const Value& value) {
  const auto* words = std::get_if<std::string>(&value);
  return words == nullptr ? std::string_view() : *words;
}

const Value& field_of(const Layer& layer, const std::vector<Value>& values, std::string_view name) {
  static const Value null;
  const Column* column = find_by_name<Column>(layer.columns, name);
  return column == nullptr ? null : values.at(column - layer.columns.data());
}

double Row::finite(std::string_view field) const {
  return std::isfinite(number(field)) ? number(field) : 0;
}

std::string Row::string(std::string_view field, int decimals) const {
  if (!has(field) || std::holds_alternative<std::string>(value(field)))
    return std::string(text(field));
  return fmt::format("{:.{}f}", number(field), decimals);
}

}  // namespace terrane
