// The style's layers come from the catalogue and, for the terrain, from `page/layers.json`. Each
// has a "level" in the drawing order, and three things left open, which are filled in here: a word
// such as "@river" names a value; zooms count from the layer's anchor; and ["@pixels", FIELD], in a
// zoom's output, is the field's metres in pixels at that zoom.
#include "app/serve/style.hpp"

#include <map>
#include <set>

#include "app/serve/page.hpp"
#include "app/serve/style_layers.hpp"
#include "output/glyphs/glyphs.hpp"
#include "output/tiles/tilejson.hpp"
#include "schema/biomes.hpp"
#include "schema/endless_zooms.hpp"

namespace terrane {
namespace {

constexpr Colour paper = rgb(0xf1efe0);

/// Roads and labels stand out better on paler ground.
std::string paled(Colour colour) {
  const auto channel = [](int own, int pale) {
    return static_cast<std::uint8_t>((4 * own + pale) / 5);
  };
  return hex({channel(colour.red, paper.red), channel(colour.green, paper.green),
              channel(colour.blue, paper.blue)});
}

Json biome_colours() {
  Json match{"match", {"get", "code"}};
  for (const Category& biome : biome_classes()) {
    match.push_back(biome.code);
    match.push_back(paled(biome.colour));
  }
  match.push_back(hex(paper));
  return match;
}

Json style_words(const Tileset& tileset) {
  const double depth = tileset.surrounding_depth_m;
  const Colour outside = tileset.globe ? palette::shallow_sea
                         : depth > 0   ? palette::deep_sea
                                       : paper;
  const bool has_banks = std::ranges::count(tileset.layers, "river_areas", &TilesetLayer::name) > 0;
  return {{"@outside", hex(outside)},
          {"@widest_river_line", has_banks ? 5 : 1000},
          {"@clear_deep_sea", hex(palette::deep_sea) + "00"},
          {"@surrounding_floor", -depth},
          {"@above_surrounding_floor", -depth / 4},
          {"@deep_sea", hex(palette::deep_sea)},
          {"@shallow_sea", hex(palette::shallow_sea)},
          {"@lake", hex(palette::lake)},
          {"@river", hex(palette::river)},
          {"@water_label", hex(palette::water_label)},
          {"@highway", hex(palette::highway)},
          {"@road_casing", hex(palette::road_casing)},
          {"@border", hex(palette::border)},
          {"@peak", hex(palette::peak)},
          {"@lava", hex(palette::lava)},
          {"@ink", hex(palette::ink)},
          {"@halo", hex(palette::halo)},
          {"@land", hex(paper)},
          // Slopes flatten as pixels grow, whatever the size of the world.
          {"@relief_strength", {"interpolate", {"linear"}, {"zoom"}, 3, 0.9, 8, 0.5}},
          {"@pale_biomes", biome_colours()},
          {"@regular", Json::array({style_fonts[0]})},
          {"@bold", Json::array({style_fonts[1]})},
          {"@italic", Json::array({style_fonts[2]})}};
}

struct StyleFiller {
  Json words;
  int zero_zoom = 0;
  /// Of the map's middle, where ground lengths are drawn true.
  double latitude_deg = 0;

  void fill(Json& value, double zoom = 0) const {
    if (!value.is_structured() || value.empty()) {
      if (value.is_string() && words.contains(value)) value = words[value.get<std::string>()];
      return;
    }
    if (value.is_array() && value[0] == "@pixels") {
      const double map_m = equator_m * std::cos(latitude_deg * radians_per_degree);
      value = {"*", {"number", {"get", value[1]}, 0}, vector_tile_pixels * std::exp2(zoom) / map_m};
    } else if (value.is_array() && value[0] == "interpolate" && value[2][0] == "zoom") {
      for (std::size_t stop = 3; stop < value.size(); stop += 2) {
        value[stop] = value[stop].get<double>() + zero_zoom;
        fill(value[stop + 1], value[stop]);
      }
    } else {
      for (Json& part : value) fill(part, zoom);
    }
  }

  void fill_layer(Json& layer) const {
    fill(layer);
    for (const char* limit : {"minzoom", "maxzoom"}) {
      if (!layer.contains(limit)) continue;
      layer[limit] = std::clamp<double>(layer[limit].get<double>() + zero_zoom, 0, deepest_zoom);
    }
  }
};

Json style_source(const Endpoint& endpoint, TileContent content, const Tileset& tileset,
                  std::string_view root) {
  const Json tilejson = endpoint_tilejson(endpoint, content, tileset, root);
  Json source{{"type", content == TileContent::vector  ? "vector"
                       : content == TileContent::image ? "raster"
                                                       : "raster-dem"}};
  for (const char* key : {"tiles", "minzoom", "maxzoom", "bounds", "encoding", "attribution"}) {
    if (tilejson.contains(key)) source[key] = tilejson[key];
  }
  if (content != TileContent::vector) source["tileSize"] = raster_tile_pixels;
  return source;
}

Json style_sources(const TileSource& source, const Tileset& tileset, std::string_view root) {
  Json sources = Json::object();
  for (const Endpoint& endpoint : endpoints) {
    // An image would only repeat what the vector tiles draw.
    if (endpoint.content == TileContent::image && !sources.empty()) continue;
    if (const auto content = content_at(endpoint, source)) {
      sources[std::string(endpoint.folder)] = style_source(endpoint, *content, tileset, root);
    }
  }
  return sources;
}

/// Plain lines or dots, for a layer that the catalogue does not know.
Json plain_style_layers(const std::string& name) {
  const Json common{{"source", vector_endpoint.folder},
                    {"source-layer", name},
                    {"metadata", {{"terrane:group", name}}}};
  Json lines{{"id", name + " lines"}, {"type", "line"}, {"paint", {{"line-color", "@ink"}}}};
  Json dots{{"id", name + " dots"},
            {"type", "circle"},
            {"filter", {"==", {"geometry-type"}, "Point"}},
            {"paint", {{"circle-color", "@ink"}, {"circle-radius", 3}}}};
  lines.update(common);
  dots.update(common);
  return {lines, dots};
}

/// Where `roads` repeats the streets, only `streets` draws them.
void skip_repeated_streets(Json& layer, const Tileset& tileset) {
  const auto source =
      std::ranges::find(tileset.layers, layer.value("source-layer", ""), &TilesetLayer::name);
  if (source == tileset.layers.end() ||
      std::ranges::count(source->columns, endless::in_streets_field, &Column::name) == 0)
    return;
  const Json is_repeated = Json::array({"has", endless::in_streets_field});
  layer["filter"] =
      Json::array({"all", Json::array({"!", is_repeated}), layer.value("filter", Json(true))});
}

Json style_layers(const Json& sources, const Tileset& tileset) {
  std::set<std::string> held;
  for (const TilesetLayer& layer : tileset.layers) held.insert(layer.name);
  std::set<std::string> unstyled = held;
  const std::map<std::string, bool> conditions{
      {"terrain alone", sources.size() == 1},
      {"sea all round", tileset.surrounding_depth_m > 0},
      {"no sea all round", tileset.surrounding_depth_m == 0}};
  StyleFiller filler{.words = style_words(tileset),
                     .latitude_deg = mix(tileset.bounds.low.y, tileset.bounds.high.y, 0.5)};
  std::multimap<int, Json> by_level;
  const auto add = [&](Json layer, int zero_zoom) {
    if (layer.contains("source") && !sources.contains(layer["source"])) return;
    if (layer.contains("source-layer") && !held.contains(layer["source-layer"])) return;
    const std::string condition = layer.value("/metadata/terrane:when"_json_pointer, "");
    if (!condition.empty() && !conditions.at(condition)) return;
    unstyled.erase(layer.value("source-layer", ""));
    filler.zero_zoom = zero_zoom;
    filler.fill_layer(layer);
    skip_repeated_streets(layer, tileset);
    const int level = layer.value("level", schema::level::labels - 1);
    layer.erase("level");
    by_level.emplace(level, std::move(layer));
  };
  for (const Json& layer : Json::parse(style_layers_template())) add(layer, tileset.village_zoom);
  for (const schema::LayerDefinition& definition : schema::catalogue()) {
    const int zero_zoom = definition.style.anchor == schema::Anchor::web ? 0 : tileset.village_zoom;
    for (const Json& layer : web_layers(definition, zero_zoom)) add(layer, zero_zoom);
  }
  for (const std::string& name : std::set(unstyled)) {
    for (const Json& layer : plain_style_layers(name)) add(layer, 0);
  }
  Json layers = Json::array();
  for (auto& [level, layer] : by_level) layers.push_back(std::move(layer));
  return layers;
}

/// Shortbread's zooms are the same in every world, and it has no outline to hide the terrain by.
Json shortbread_style_layers(const Tileset& tileset) {
  Json layers = Json::parse(style_shortbread_template());
  StyleFiller{style_words(tileset)}.fill(layers);
  for (Json& layer : layers) {
    if (layer.contains("source-layer")) layer["source"] = vector_endpoint.folder;
  }
  return layers;
}

}  // namespace

Json endpoint_tilejson(const Endpoint& endpoint, TileContent content, const Tileset& tileset,
                       std::string_view root) {
  Json tilejson = to_tilejson(tileset, content);
  tilejson["tiles"] = Json::array({tile_url_template(endpoint, root)});
  return tilejson;
}

Json map_style(const TileSource& source, const Tileset& tileset, std::string_view root) {
  const Json tilejson = to_tilejson(tileset, TileContent::image);
  const Json& centre = tilejson["center"];
  const Json sources = style_sources(source, tileset, root);
  const bool is_shortbread = tileset.schema == TileSchema::shortbread;
  Json style{
      {"version", 8},
      {"name", tileset.name},
      {"metadata", {{"terrane:bounds", tilejson["terrane"]["bounds"]}, {"terrane:root", root}}},
      {"center", {centre[0], centre[1]}},
      {"zoom", centre[2]},
      {"projection", {{"type", tileset.globe ? "globe" : "mercator"}}},
      {"sources", sources},
      {"layers",
       is_shortbread ? shortbread_style_layers(tileset) : style_layers(sources, tileset)}};
  // Without glyphs, a browser letters the map in its own fonts.
  if (has_fonts())
    style["glyphs"] = std::string(root).append(glyph_folder).append("/{fontstack}/{range}.pbf");
  return style;
}

Json places_geojson(std::span<const Place> places) {
  // Seven decimals are a centimetre.
  const auto short_form = [](double degrees) { return std::round(degrees * 1e7) / 1e7; };
  Json features = Json::array();
  for (const Place& place : places) {
    features.push_back(
        {{"type", "Feature"},
         {"geometry",
          {{"type", "Point"},
           {"coordinates", {short_form(place.lonlat.x), short_form(place.lonlat.y)}}}},
         {"properties", {{"name", place.name}, {"kind", place.kind}, {"zoom", place.zoom}}}});
  }
  return {{"type", "FeatureCollection"}, {"features", features}};
}

}  // namespace terrane
