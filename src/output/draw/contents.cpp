#include "output/draw/contents.hpp"

#include "schema/catalogue.hpp"

namespace terrane {

const Layer& layer_or_none(const World& world, std::string_view name) {
  static const World blank = [] {
    World empty;
    for (const auto& layer : schema::catalogue()) empty.layers.push_back(empty_layer(layer.name));
    return empty;
  }();
  const Layer* layer = find_layer(world, name);
  return layer == nullptr ? blank.layer(name) : *layer;
}

std::vector<const Feature*> ranked_by(const Layer& layer, std::string_view column_name) {
  const std::size_t column = layer.column(column_name);
  std::vector<const Feature*> features;
  features.reserve(layer.features.size());
  for (const Feature& feature : layer.features) features.push_back(&feature);
  std::stable_sort(features.begin(), features.end(), [&](const Feature* a, const Feature* b) {
    return as_number(a->values[column]) > as_number(b->values[column]);
  });
  return features;
}

std::string name_in(const Layer& layer, const Feature& feature) {
  return std::string(as_text(feature.values[layer.column("name")]));
}

std::vector<Path> lines_of(const Feature& feature, const View& view) {
  const auto* line = std::get_if<Path>(&feature.geometry);
  return line == nullptr ? std::vector<Path>() : view.lines(*line);
}

double total_length(const std::vector<Path>& lines) {
  double total = 0;
  for (const Path& line : lines) total += length(line);
  return total;
}

}  // namespace terrane
