#include "schema/tiles/shortbread.hpp"

#include <algorithm>
#include <cmath>

namespace terrane::schema {
namespace {

Column shortbread_column(std::string_view name) {
  using enum ColumnType;
  static const std::map<std::string_view, ColumnType> types{
      {"way_area", real},    {"admin_level", integer}, {"population", integer},
      {"dummy", integer},    {"ref_rows", integer},    {"ref_cols", integer},
      {"tunnel", boolean},   {"bridge", boolean},      {"link", boolean},
      {"rail", boolean},     {"oneway", boolean},      {"oneway_reverse", boolean},
      {"maritime", boolean}, {"disputed", boolean}};
  const auto known = types.find(name);
  return {std::string(name), known == types.end() ? text : known->second};
}

Layer shortbread_table(const char* name, GeometryType type,
                       std::initializer_list<std::string_view> fields) {
  Layer layer{name, type};
  for (const std::string_view field : fields) {
    layer.columns.push_back(shortbread_column(field));
    if (field == "name") layer.columns.insert(layer.columns.end(), {{"name_en"}, {"name_de"}});
  }
  return layer;
}

std::vector<ShortbreadLayer> define_shortbread() {
  constexpr GeometryType area = GeometryType::multi_polygon;
  constexpr GeometryType line = GeometryType::line;
  constexpr GeometryType point = GeometryType::point;
  const auto table = shortbread_table;
  // clang-format off
  return {
      {table("ocean", area, {})},
      {table("water_polygons", area, {"kind", "way_area"}), 4, {}, "way_area"},
      {table("water_polygons_labels", point, {"kind", "way_area", "name"}), 4, {}, "way_area"},
      {table("water_lines", line, {"kind", "tunnel", "bridge"}), 9, {{"stream", 14}}},
      {table("water_lines_labels", line, {"kind", "name", "tunnel", "bridge"}), 12, {{"stream", 14}}},
      {table("dam_lines", line, {"kind"}), 12},
      {table("dam_polygons", area, {"kind"}), 12},
      {table("pier_lines", line, {"kind"}), 12},
      {table("pier_polygons", area, {"kind"}), 12},
      {table("boundaries", line, {"admin_level", "maritime", "disputed"})},
      {table("boundary_labels", point, {"admin_level", "way_area", "name"}), 2, {}, "way_area"},
      {table("place_labels", point, {"kind", "name", "population"}), 4,
       {{"city", 6}, {"town", 7}, {"village", 10}, {"hamlet", 10}, {"island", 10}}, "population"},
      {table("land", area, {"kind"}), 7,
       {{"sand", 10}, {"beach", 10}, {"residential", 10}, {"industrial", 10}, {"commercial", 10},
        {"retail", 10}, {"farmland", 10}, {"farmyard", 10}, {"railway", 10}, {"grass", 11},
        {"meadow", 11}, {"orchard", 11}, {"vineyard", 11}, {"heath", 11}, {"scrub", 11},
        {"grassland", 11}, {"bare_rock", 11}, {"marsh", 11}, {"park", 11}, {"cemetery", 13}}},
      {table("sites", area, {"kind"}), 14},
      {table("buildings", area, {"dummy"}), 14},
      {table("addresses", point, {"housename", "housenumber"}), 14},
      {table("streets", line, {"kind", "link", "rail", "tunnel", "bridge", "oneway",
                               "oneway_reverse", "tracktype", "surface", "service", "bicycle",
                               "horse"}), 5,
       {{"trunk", 6}, {"primary", 8}, {"rail", 8}, {"secondary", 9}, {"tertiary", 10},
        {"unclassified", 12}, {"residential", 12}, {"living_street", 13}, {"service", 13},
        {"pedestrian", 13}, {"track", 13}, {"footway", 13}, {"path", 13}}},
      {table("street_polygons", area, {"kind", "bridge", "rail", "service", "surface", "tunnel"}), 11,
       {{"pedestrian", 14}}},
      {table("street_labels", line, {"kind", "ref", "ref_rows", "ref_cols", "name", "tunnel"}), 10,
       {{"trunk", 12}, {"primary", 12}, {"secondary", 13}, {"tertiary", 13}, {"unclassified", 14},
        {"residential", 14}, {"living_street", 14}, {"service", 14}, {"pedestrian", 14},
        {"track", 14}, {"footway", 14}, {"path", 14}}},
      {table("streets_polygons_labels", point, {"kind", "name"}), 14},
      {table("street_labels_points", point, {"kind", "ref", "name"}), 12},
      {table("bridges", area, {"kind"}), 12},
      {table("aerialways", line, {"kind"}), 12},
      {table("ferries", line, {"kind", "name"}), 10},
      {table("public_transport", point, {"kind", "name", "iata"}), 11, {{"station", 13}}},
      {table("pois", point, {"amenity", "leisure", "tourism", "shop", "man_made", "historic",
                             "emergency", "highway", "office", "name", "housename", "housenumber",
                             "cuisine", "religion"}), 14}};
  // clang-format on
}

/// Only `streets` holds fields back.
int field_zoom(std::string_view layer, std::string_view field) {
  if (layer != "streets" || field == "kind" || field == "rail") return 0;
  return field.starts_with("oneway") || field == "bicycle" || field == "horse" ? 14 : 11;
}

Value worked_out(const ShortbreadFeature& feature, const Column& column, double mercator_m2) {
  constexpr double m2_a_hectare = 1e4;
  if (column.name == "way_area") {
    return std::round(mercator_m2 / (feature.layer == "boundary_labels" ? m2_a_hectare : 1));
  }
  // As in the real tiles, a name stands in for its translations.
  if (column.name.starts_with("name_")) return value_of(feature, "name");
  const std::string_view ref = as_text(value_of(feature, "ref"));
  if (column.name.starts_with("ref_") && !ref.empty()) {
    return std::int64_t{column.name == "ref_rows" ? 1 : std::ssize(ref)};
  }
  if (column.name == "dummy") return 1;
  return column.type == ColumnType::boolean ? Value(0) : Value();
}

}  // namespace

std::span<const ShortbreadLayer> shortbread_layers() {
  static const std::vector<ShortbreadLayer> layers = define_shortbread();
  return layers;
}

const ShortbreadLayer* find_shortbread_layer(std::string_view name) {
  const auto found = std::ranges::find_if(
      shortbread_layers(), [&](const ShortbreadLayer& one) { return one.layer.name == name; });
  return found == shortbread_layers().end() ? nullptr : &*found;
}

const Value& value_of(const ShortbreadFeature& feature, std::string_view field) {
  static const Value null;
  for (const auto& [name, value] : feature.values) {
    if (name == field) return value;
  }
  return null;
}

int first_zoom_of(const ShortbreadFeature& feature) {
  // The catalogue's boundaries are all those of states.
  if (feature.layer == "boundaries") return 7;
  if (feature.layer == "boundary_labels") {
    const double km2 = as_number(value_of(feature, "area_km2"));
    return km2 >= 7e5 ? 3 : km2 >= 1e5 ? 4 : 5;
  }
  const ShortbreadLayer& layer = *find_shortbread_layer(feature.layer);
  const auto later = layer.kind_zooms.find(as_text(value_of(feature, "kind")));
  return later == layer.kind_zooms.end() ? layer.min_zoom : later->second;
}

std::vector<Value> shortbread_values(const ShortbreadFeature& feature, int zoom,
                                     double mercator_m2) {
  const Layer& layer = find_shortbread_layer(feature.layer)->layer;
  std::vector<Value> values(layer.columns.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Column& column = layer.columns[i];
    if (zoom < field_zoom(layer.name, column.name)) continue;
    const Value& given = value_of(feature, column.name);
    values[i] = given.index() != 0 ? given : worked_out(feature, column, mercator_m2);
  }
  return values;
}

}  // namespace terrane::schema
