#include "generate/endless/tile_context.hpp"

#include "generate/endless/towns.hpp"
#include "geo/crs/measures.hpp"
#include "schema/layers.hpp"

namespace terrane::endless {
namespace {

/// A world folder's layer, with some of its columns.
Layer with_columns(std::string_view name, std::initializer_list<std::string_view> columns) {
  const Layer whole = empty_layer(name);
  Layer layer{whole.name, whole.geometry_type};
  for (const std::string_view column : columns)
    layer.columns.push_back(whole.columns[whole.column(column)]);
  return layer;
}

TileLayers define_tile_layers() {
  TileLayers layers;
  layers.ocean = with_columns("ocean", {});
  layers.ocean.columns.push_back({"kind"});
  layers.land = with_columns("land", {});
  layers.coast = with_columns("coast", {});
  layers.lakes = with_columns("lakes", {"name", "elevation_m"});
  layers.lake_labels = label_layer(layers.lakes);
  layers.rivers = with_columns(
      "rivers", {"name", "kind", "strahler", "discharge_m3s", "width_m", "watershed_id"});
  layers.river_areas = {"river_areas", GeometryType::multi_polygon};
  layers.watersheds = with_columns("watersheds", {"name", "kind", "area_km2"});
  layers.biomes = with_columns("biomes", {"code", "name"});
  layers.forests = {"forests", GeometryType::multi_polygon};
  layers.regions = with_columns("regions", {"name", "capital_id", "area_km2"});
  layers.region_labels = label_layer(layers.regions);
  layers.borders = with_columns("borders", {"left_id", "right_id"});
  layers.towns = empty_layer("towns");
  layers.towns.columns.push_back({"full_name"});
  layers.roads = with_columns("roads", {"class"});
  layers.railways = with_columns("railways", {});
  layers.bridges = empty_layer("bridges");
  return layers;
}

}  // namespace

const TileLayers& tile_layers() {
  static const TileLayers layers = define_tile_layers();
  return layers;
}

std::vector<TilesetLayer> TileLayers::listed() const {
  std::vector<TilesetLayer> all;
  const auto list = [&](int min_zoom, std::initializer_list<const Layer*> layers) {
    for (const Layer* layer : layers) all.push_back({layer->name, layer->columns, min_zoom});
  };
  list(0, {&ocean, &land, &coast, &lakes, &lake_labels, &rivers, &biomes});
  list(division_zoom, {&watersheds, &regions, &region_labels, &borders, &towns});
  list(highway_zoom, {&roads});
  list(trunk_zoom, {&railways});
  list(forest_zoom, {&forests});
  list(river_area_zoom, {&river_areas});
  list(bridge_zoom, {&bridges});
  return all;
}

int first_zoom(const EndlessWorld& world, const Node& town) {
  constexpr int great_city = 2'000'000;
  if (town.population >= great_city) return division_zoom;
  if (world.is_capital(town)) return division_zoom + 1;
  if (town.population >= least_city_population) return highway_zoom;
  return village_zoom + 1 - town_size(town.population);
}

std::string town_kind(const EndlessWorld& world, const Node& town) {
  if (world.is_capital(town)) return "capital";
  const int size = town_size(town.population);
  if (size == 5) return "city";
  return size > 2 ? "town" : "village";
}

void add_towns(const TileContext& context) {
  const TileMesh& mesh = context.mesh;
  std::vector<int> shown;
  for (int vertex = 0; vertex < mesh.size(); ++vertex) {
    const Node& node = mesh.node(vertex);
    if (node.population > 0 && first_zoom(context.world, node) <= context.zoom())
      shown.push_back(vertex);
  }
  std::ranges::stable_sort(shown, {}, [&](int vertex) { return -mesh.node(vertex).population; });
  for (const int vertex : shown) {
    const Node& town = mesh.node(vertex);
    context.tile.add_point(
        tile_layers().towns, feature_id(town.key), mesh.points[vertex],
        {context.world.names().town(town), town_kind(context.world, town),
         town_size(town.population), town.population, to_decimals(town.height_m, 1),
         id_of(town.capital), context.world.names().full_name(town)});
  }
}

}  // namespace terrane::endless
