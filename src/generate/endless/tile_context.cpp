#include "generate/endless/tile_context.hpp"

#include "generate/endless/peaks.hpp"
#include "generate/endless/towns.hpp"
#include "geo/crs/measures.hpp"
#include "model/settlement/population.hpp"
#include "schema/catalogue.hpp"
#include "terrane/error.hpp"

namespace terrane::endless {
namespace {

std::vector<Layer> define_tile_layers() {
  std::vector<Layer> layers;
  for (const schema::LayerDefinition& definition : schema::catalogue()) {
    if (!definition.endless) continue;
    const Layer whole = empty_layer(definition.name);
    Layer layer{whole.name, whole.geometry_type};
    for (const std::string& field : definition.endless->fields)
      layer.columns.push_back(whole.columns[whole.column(field)]);
    for (const Column& column : definition.endless->own_fields) layer.columns.push_back(column);
    layers.push_back(layer);
    if (definition.endless->has_labels) layers.push_back(schema::label_layer(layer));
  }
  return layers;
}

const std::vector<Layer>& tile_layers() {
  static const std::vector<Layer> layers = define_tile_layers();
  return layers;
}

}  // namespace

const Layer& tile_layer(std::string_view name) {
  const auto found = std::ranges::find(tile_layers(), name, &Layer::name);
  if (found != tile_layers().end()) return *found;
  throw Error("the endless world has no layer '" + std::string(name) + "'");
}

std::vector<TilesetLayer> listed_tile_layers() {
  std::vector<TilesetLayer> all;
  for (const Layer& layer : tile_layers()) {
    all.push_back(
        {layer.name, layer.columns, schema::find_tile_definition(layer.name)->endless->min_zoom});
  }
  std::ranges::stable_sort(all, {}, &TilesetLayer::min_zoom);
  return all;
}

void TileContext::add_point(std::string_view layer, std::int64_t id, Point point,
                            NamedValues values) const {
  tile.add_point(tile_layer(layer), id, point, values_for(tile_layer(layer), values));
}

void TileContext::add_lines(std::string_view layer, std::int64_t id, std::span<const Path> lines,
                            NamedValues values) const {
  tile.add_lines(tile_layer(layer), id, lines, values_for(tile_layer(layer), values));
}

int first_zoom(const EndlessWorld& world, const Node& town) {
  constexpr int great_city = 2'000'000;
  if (town.population >= great_city) return division_zoom;
  if (world.is_capital(town)) return division_zoom + 1;
  if (town.population >= least_city_population) return highway_zoom;
  return village_zoom + 1 - town_size(town.population);
}

std::string town_kind(const EndlessWorld& world, const Node& town) {
  return terrane::town_kind(town.population, world.is_capital(town) ? Seat::capital : Seat::none);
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
    context.add_point("towns", feature_id(town.key), mesh.points[vertex],
                      {{"name", context.world.names().town(town)},
                       {"kind", town_kind(context.world, town)},
                       {"size", town_size(town.population)},
                       {"population", town.population},
                       {"elevation_m", to_decimals(town.height_m, 1)},
                       {"region_id", id_of(town.capital)},
                       {"full_name", context.world.names().full_name(town)}});
  }
}

void add_peaks(const TileContext& context, const Area& area) {
  // The least prominence at each zoom from the first. All come in at the next.
  constexpr std::array least_m{350.0, 180.0, 90.0};
  const int steps = context.zoom() - peak_zoom;
  if (steps < 0) return;
  const double shown_m = steps < std::ssize(least_m) ? least_m[steps] : least_peak_prominence_m;
  for (const NamedPeak& peak : peaks_in(context.world, context.mesh.patch, area, shown_m)) {
    context.add_point("peaks", peak.id, on_tile(peak.at, context.tile.id()),
                      {{"name", peak.name},
                       {"elevation_m", peak.elevation_m},
                       {"prominence_m", peak.prominence_m}});
  }
}

}  // namespace terrane::endless
