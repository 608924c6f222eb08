#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "schema/layers.hpp"

namespace terrane::check {

/// A feature whose fields can be asked for by name.
struct Row {
  const Layer& layer;
  const Feature& feature;

  const Value& value(std::string_view field) const { return feature.values[layer.column(field)]; }
  bool has(std::string_view field) const { return value(field).index() != 0; }
  double number(std::string_view field) const { return as_number(value(field)); }
  std::int64_t id(std::string_view field) const { return static_cast<std::int64_t>(number(field)); }
  std::string_view text(std::string_view field) const { return as_text(value(field)); }
  Point point() const { return std::get<Point>(feature.geometry); }
  const Path& path() const { return std::get<Path>(feature.geometry); }
};

/// A layer's rows by id.
class Lookup {
 public:
  explicit Lookup(const Layer& layer) : layer_(layer) {
    for (const Feature& feature : layer.features) features_[feature.id] = &feature;
  }

  /// The row that another's field refers to, if there is one.
  std::optional<Row> follow(const Row& from, std::string_view field) const {
    const auto found = features_.find(from.id(field));
    if (!from.has(field) || found == features_.end()) return std::nullopt;
    return Row{layer_, *found->second};
  }

 private:
  const Layer& layer_;
  std::map<std::int64_t, const Feature*> features_;
};

}  // namespace terrane::check
