#include "schema/layers.hpp"

#include <algorithm>

#include "terrane/error.hpp"

namespace terrane {
namespace {

std::vector<Layer> define_layers() {
  using enum GeometryType;
  using enum ColumnType;
  const Column name{"name", text};
  const Column kind{"kind", text};
  const Column area{"area_km2", real};
  const Column length{"length_km", real};
  const Column elevation{"elevation_m", real};
  const Column population{"population", integer};
  return {
      {"land", multi_polygon, {name, area}},
      {"ocean", multi_polygon, {}},
      {"coast", line, {{"land_id", integer}, length}},
      {"lakes", multi_polygon, {name, elevation, area, {"endorheic", boolean}}},
      {"rivers",
       line,
       {name,
        kind,
        {"next_id", integer},
        {"strahler", integer},
        {"discharge_m3s", real},
        {"upstream_km2", real},
        {"width_m", real},
        length,
        {"from_elevation_m", real},
        {"to_elevation_m", real},
        {"watershed_id", integer}}},
      {"watersheds", multi_polygon, {name, kind, area}},
      {"biomes", multi_polygon, {{"code", integer}, name, area}},
      {"regions", multi_polygon, {name, {"capital_id", integer}, population, area}},
      {"borders", line, {{"left_id", integer}, {"right_id", integer}, length}},
      {"towns",
       point,
       {name, kind, {"size", integer}, population, elevation, {"region_id", integer}}},
      {"roads",
       line,
       {{"class", text}, {"source", integer}, {"target", integer}, length, {"minutes", real}}},
      {"junctions", point, {{"town_id", integer}}},
      {"bridges", point, {{"road_id", integer}, {"river_id", integer}}},
      {"peaks", point, {name, elevation, {"prominence_m", real}}},
      {"ranges", line, {name, elevation, length}},
      {"contours", line, {elevation}},
      {"biome_classes", none, {{"code", integer}, name, {"colour", text}}},
      {"cells", multi_polygon, {{"height", real}, {"moisture", real}, {"biome", text}}},
      {"lava", line, {length}},
      {"tiles", multi_polygon, {{"plate_id", integer}, elevation}},
      {"plates",
       multi_polygon,
       {kind, {"speed_cm_yr", real}, {"heading_deg", real}, {"spin_deg_myr", real}, area}},
      {"plate_boundaries",
       line,
       {kind, {"pressure", real}, {"shear", real}, {"left_id", integer}, {"right_id", integer}}},
      {"railways", line, {length}},
      {"inflows", point, {{"discharge_m3s", real}}},
  };
}

template <class Named>
const Named* find_by_name(std::span<const Named> all, std::string_view name) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Named& one) { return one.name == name; });
  return found == all.end() ? nullptr : &*found;
}

}  // namespace

std::span<const Layer> layer_definitions() {
  static const std::vector<Layer> definitions = define_layers();
  return definitions;
}

Layer empty_layer(std::string_view name) {
  const Layer* definition = find_by_name(layer_definitions(), name);
  if (definition == nullptr) throw Error("no layer is defined as '" + std::string(name) + "'");
  return *definition;
}

std::int64_t add_feature(Layer& layer, Geometry geometry, std::vector<Value> values) {
  if (values.size() != layer.columns.size()) {
    throw Error("a feature's values do not match the fields of layer '" + layer.name + "'");
  }
  const std::int64_t id = std::ssize(layer.features) + 1;
  layer.features.push_back({id, std::move(geometry), std::move(values)});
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

}  // namespace terrane
