#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "schema/layers.hpp"

namespace terrane::check {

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
