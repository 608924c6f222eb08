// The layers' files are compiled here, beside `catalogue()`, so that no linker can drop one.
#include <layer_files.hpp>  // Written by ../rules.cmake.
#include <tuple>

namespace terrane::schema {
namespace {

std::vector<LayerDefinition>& added_layers() {
  static std::vector<LayerDefinition> layers;
  return layers;
}

}  // namespace

AddLayer::AddLayer(const char* name, GeometryType type, void (*define)(LayerDefinition&)) {
  LayerDefinition layer{name, type};
  define(layer);
  const auto order = [](const LayerDefinition& one) {
    return std::tie(one.since, one.position, one.name);
  };
  const auto place = std::ranges::upper_bound(added_layers(), order(layer), {}, order);
  added_layers().insert(place, std::move(layer));
}

std::span<const LayerDefinition> catalogue() { return added_layers(); }

}  // namespace terrane::schema
