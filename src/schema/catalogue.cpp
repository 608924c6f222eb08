#include "schema/catalogue.hpp"

#include <algorithm>
#include <cmath>

namespace terrane::schema {

int TileScale::zoom(Zoom relative) const {
  if (relative.anchor == Anchor::web) return relative.steps;
  return relative.steps + (relative.anchor == Anchor::cells ? natural_zoom : village_zoom);
}

int TileScale::zoom_showing(double area_km2, double pixels) const {
  if (!(area_km2 > 0 && std::isfinite(area_km2))) return natural_zoom;
  const double zoom = std::ceil(std::log2(pixels * pixel_km / std::sqrt(area_km2)));
  return static_cast<int>(std::clamp(zoom, 0.0, 1.0 * natural_zoom));
}

bool predates(const Recipe& world, int since) {
  return world.model_version.value_or(since) < since;
}

const LayerDefinition* find_definition(std::string_view name) {
  const auto found = std::ranges::find(catalogue(), name, &LayerDefinition::name);
  return found == catalogue().end() ? nullptr : &*found;
}

constexpr std::string_view labels_suffix = "_labels";

Layer label_layer(const Layer& areas) {
  return {areas.name + std::string(labels_suffix), GeometryType::point, areas.columns};
}

const LayerDefinition* find_tile_definition(std::string_view name) {
  if (name.ends_with(labels_suffix)) name.remove_suffix(labels_suffix.size());
  return find_definition(name);
}

std::vector<Pass> passes(Outputs output, double zoom) {
  std::multimap<std::pair<int, std::size_t>, Pass> by_level;
  for (const LayerDefinition& layer : catalogue()) {
    const Style& style = layer.style;
    for (auto rule = style.rules.rbegin(); rule != style.rules.rend(); ++rule) {
      for (const Paint& paint : rule->paints) {
        if ((style.outputs & rule->outputs & paint.outputs & output) == 0) continue;
        if (!style.shows(rule->zooms, zoom)) continue;
        const Pass pass{layer,
                        *rule,
                        paint,
                        style.level + paint.lift,
                        style.size_at(paint.size, zoom),
                        style.size_at(paint.opacity, zoom)};
        by_level.insert({{pass.level, &paint - rule->paints.data()}, pass});
      }
    }
  }
  std::vector<Pass> all;
  for (const auto& [place, pass] : by_level) all.push_back(pass);
  return all;
}

std::vector<std::string> layers_shown(Outputs output, std::vector<std::string> artwork) {
  for (const LayerDefinition& layer : catalogue()) {
    if (layer.worlds == Worlds::none) continue;
    const bool has_style = !layer.style.rules.empty() || !layer.style.labels.empty();
    if (has_style && (layer.style.outputs & output) != 0 &&
        std::ranges::count(artwork, layer.name) == 0) {
      artwork.push_back(layer.name);
    }
  }
  return artwork;
}

std::vector<std::string> lost_layers(const World& world, const std::vector<std::string>& wanted) {
  std::vector<std::string> lost;
  for (const std::string& name : wanted) {
    const LayerDefinition& layer = *find_definition(name);
    if (layer.worlds == Worlds::all && !predates(world.recipe, layer.since) &&
        find_layer(world, name) == nullptr)
      lost.push_back(name);
  }
  return lost;
}

}  // namespace terrane::schema
