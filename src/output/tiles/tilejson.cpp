#include "output/tiles/tilejson.hpp"

#include "output/tiles/pyramid.hpp"
#include "schema/tiles/shortbread.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// As VersaTiles' extension of TileJSON names it.
constexpr const char* shortbread_name = "shortbread@1.0";

Json box_json(const Box& box) { return {box.low.x, box.low.y, box.high.x, box.high.y}; }

/// The middle, at the zoom where the whole about fills two tiles.
Json centre_json(const Tileset& tileset) {
  const Point middle = mix(tileset.bounds.low, tileset.bounds.high, 0.5);
  const Point span = lonlat_to_map(tileset.bounds.high) - lonlat_to_map(tileset.bounds.low);
  const int fitting = floor_to_int(1.001 - std::log2(std::max(span.x, -span.y)));
  return {std::remainder(middle.x, 360), middle.y,
          std::clamp(fitting, tileset.zooms.min, tileset.zooms.max)};
}

Json vector_layers_json(const Tileset& tileset) {
  Json layers = Json::array();
  for (const TilesetLayer& layer : tileset.layers) {
    Json fields = Json::object();
    for (const Column& column : layer.columns) {
      fields[column.name] = column.type == ColumnType::text      ? "String"
                            : column.type == ColumnType::boolean ? "Boolean"
                                                                 : "Number";
    }
    layers.push_back({{"id", layer.name},
                      {"fields", fields},
                      {"minzoom", std::clamp(layer.min_zoom, tileset.zooms.min, tileset.zooms.max)},
                      {"maxzoom", tileset.zooms.max}});
  }
  return layers;
}

GeometryType geometry_type_of(std::string_view layer_name, TileSchema tile_schema) {
  if (tile_schema == TileSchema::shortbread) {
    const schema::ShortbreadLayer* known = schema::find_shortbread_layer(layer_name);
    return known == nullptr ? GeometryType::none : known->layer.geometry_type;
  }
  if (const auto* layer = schema::find_definition(layer_name)) return layer->geometry_type;
  if (schema::find_tile_definition(layer_name) != nullptr) return GeometryType::point;
  return layer_name == "outside" ? GeometryType::multi_polygon : GeometryType::none;
}

/// The part of Mapbox's `tilestats` from which GDAL and QGIS learn each layer's geometry.
Json tilestats_json(const Tileset& tileset) {
  Json layers = Json::array();
  for (const TilesetLayer& layer : tileset.layers) {
    const GeometryType type = geometry_type_of(layer.name, tileset.schema);
    if (type == GeometryType::none) continue;
    layers.push_back({{"layer", layer.name},
                      {"geometry", type == GeometryType::point  ? "Point"
                                   : type == GeometryType::line ? "LineString"
                                                                : "Polygon"}});
  }
  return {{"layerCount", layers.size()}, {"layers", layers}};
}

std::string_view description_of(TileContent content) {
  if (content == TileContent::vector) return "A synthetic world's features";
  return content == TileContent::image ? "A synthetic world as a shaded map"
                                       : "A synthetic world's heights, in metres";
}

TilesetLayer tileset_layer_of(const Json& json) {
  TilesetLayer layer{json.at("id"), {}, json.value("minzoom", 0)};
  const Json fields = json.value("fields", Json::object());
  for (const auto& [name, type] : fields.items()) {
    layer.columns.push_back({name, type == "Number"    ? ColumnType::real
                                   : type == "Boolean" ? ColumnType::boolean
                                                       : ColumnType::text});
  }
  return layer;
}

Box tileset_bounds_of(const Json& sides) {
  Box box{{sides.at(0), sides.at(1)}, {sides.at(2), sides.at(3)}};
  if (box.high.x < box.low.x) box.high.x += 360;
  if (!Box{{-180, -90}, {540, 90}}.contains(box.low) || box.high.y > 90 ||
      box.high.x > box.low.x + 360 || box.low.x >= box.high.x || box.low.y >= box.high.y) {
    throw Error("its bounds, " + json_text(sides) + ", are no box in degrees");
  }
  return box;
}

Tileset read_tileset(const Json& tilejson) {
  const Json own = tilejson.value("terrane", Json::object());
  Tileset tileset;
  tileset.name = tilejson.value("name", "Tiles");
  tileset.world_id = own.value("world", "");
  tileset.bounds =
      tileset_bounds_of(own.value("bounds", tilejson.value("bounds", box_json(tileset.bounds))));
  tileset.zooms = {tilejson.at("minzoom"), tilejson.at("maxzoom")};
  if (tileset.zooms.min < 0 || tileset.zooms.min > tileset.zooms.max ||
      tileset.zooms.max > deepest_zoom) {
    throw Error("its zooms do not lie between 0 and " + std::to_string(deepest_zoom));
  }
  tileset.village_zoom = std::clamp(own.value("village_zoom", tileset.zooms.max), 0, deepest_zoom);
  tileset.globe = own.value("globe", false);
  if (tilejson.value("tile_schema", Json()) == shortbread_name)
    tileset.schema = TileSchema::shortbread;
  for (const Json& layer : tilejson.value("vector_layers", Json::array())) {
    tileset.layers.push_back(tileset_layer_of(layer));
  }
  if (own.contains("shard")) tileset.shard = {own["shard"].at(0), own["shard"].at(1)};
  if (tileset.shard.index < 1 || tileset.shard.index > tileset.shard.count) {
    throw Error("its shard number is out of range");
  }
  return tileset;
}

}  // namespace

Json to_tilejson(const Tileset& tileset, TileContent content) {
  const Box& bounds = tileset.bounds;
  const bool is_terrain = content == TileContent::terrarium || content == TileContent::mapbox;
  const int last_zoom = std::clamp(is_terrain ? tileset.last_terrain_zoom : deepest_zoom,
                                   tileset.zooms.min, tileset.zooms.max);
  Json json{{"tilejson", "3.0.0"},
            {"name", tileset.name},
            {"description", description_of(content)},
            {"attribution", "Terrane"},
            {"version", "1.0.0"},
            {"format", content == TileContent::vector ? "pbf" : "png"},
            {"minzoom", tileset.zooms.min},
            {"maxzoom", last_zoom},
            {"bounds", box_json(stated_bounds(bounds))},
            {"center", centre_json(tileset)}};
  if (content == TileContent::vector) {
    json["vector_layers"] = vector_layers_json(tileset);
    json["tilestats"] = tilestats_json(tileset);
    if (tileset.schema == TileSchema::shortbread) json["tile_schema"] = shortbread_name;
  }
  if (content == TileContent::terrarium) json["encoding"] = "terrarium";
  if (content == TileContent::mapbox) json["encoding"] = "mapbox";
  json["terrane"] = {{"world", tileset.world_id},
                     {"bounds", box_json(bounds)},
                     {"village_zoom", tileset.village_zoom},
                     {"globe", tileset.globe}};
  if (tileset.shard.count > 1)
    json["terrane"]["shard"] = {tileset.shard.index, tileset.shard.count};
  return json;
}

Tileset tileset_of(const Json& tilejson) {
  try {
    return read_tileset(tilejson);
  } catch (const Json::exception& failure) {
    throw Error(std::string("its metadata is incomplete (") + failure.what() + ")");
  }
}

TileContent content_of(const Json& tilejson) {
  const Json format = tilejson.value("format", Json());
  if (format == "pbf") return TileContent::vector;
  if (format != "png") {
    throw Error("its tiles' format is " + json_text(format) + ", and only pbf and png are read");
  }
  const Json encoding = tilejson.value("encoding", Json());
  if (encoding == "terrarium") return TileContent::terrarium;
  return encoding == "mapbox" ? TileContent::mapbox : TileContent::image;
}

}  // namespace terrane
