// The words that the files in `layers/` share.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "schema/biomes.hpp"
#include "schema/catalogue.hpp"
#include "schema/endless_zooms.hpp"

namespace terrane::schema {

inline constexpr ColumnType integer = ColumnType::integer, real = ColumnType::real;
inline constexpr ColumnType text = ColumnType::text, boolean = ColumnType::boolean;

// Lengths and areas are measured on the ground, and heights from sea level.
inline const FieldDefinition name_field{"name", text};
inline const FieldDefinition unique_name{"name", text, Constraint::unique};
inline const FieldDefinition length_field{"length_km", real};
inline const FieldDefinition area_field{"area_km2", real};
inline const FieldDefinition elevation_field{"elevation_m", real};
/// NULL on the ground.
inline const FieldDefinition structure_field{
    .name = "structure", .choices = {"", "bridge", "tunnel"}, .since = 2};

/// The tags of a road or railway, with those of its `structure_field`.
inline Tags with_structure(Tags tags, const Row& way) {
  const std::string structure = way.string("structure");
  if (structure == "bridge" || structure == "tunnel")
    tags.insert({{structure, "yes"}, {"layer", structure == "bridge" ? "1" : "-1"}});
  return tags;
}

inline constexpr const char* region_admin_level = "4";

inline FieldDefinition choice(const char* name, std::vector<std::string> choices) {
  return {.name = name, .choices = std::move(choices)};
}

inline FieldDefinition id_in(const char* layer, const char* name,
                             Constraint constraint = Constraint::required) {
  return {name, integer, constraint, layer};
}

/// For `TileRule::min_zooms`.
template <class ZoomOf>
std::vector<int> zoom_of_each(const Layer& layer, ZoomOf zoom_of) {
  std::vector<int> zooms;
  for (const Feature& feature : layer.features) zooms.push_back(zoom_of(Row{layer, feature}));
  return zooms;
}

/// A road, street or railway that has these tags in OpenStreetMap.
inline Shortbread way_in_shortbread(Tags tags) {
  const auto word = [&](const char* key) { return tags[key].empty() ? Value() : tags[key]; };
  const auto flag = [&](const char* key) {
    return Value(tags[key].empty() || tags[key] == "no" ? 0 : 1);
  };
  const Value kind = word(tags["railway"].empty() ? "highway" : "railway");
  return {
      {"streets",
       {{"kind", kind},
        {"rail", flag("railway")},
        {"tunnel", flag("tunnel")},
        {"bridge", flag("bridge")},
        {"oneway", flag("oneway")},
        {"oneway_reverse", tags["oneway"] == "-1" ? 1 : 0},
        {"surface", word("surface")},
        {"bicycle", word("bicycle")}}},
      {"street_labels",
       {{"kind", kind}, {"name", word("name")}, {"ref", word("ref")}, {"tunnel", flag("tunnel")}}}};
}

/// A size that differs on the web, but not from zoom to zoom.
inline Size but_on_web(double usual, double web) { return {usual, {{0, web}}}; }

/// The one rule of a layer whose features all look alike.
inline std::vector<Rule> plain(std::vector<Paint> paints, const char* caption = "") {
  return {{caption, {}, std::move(paints)}};
}

inline Paint marker(Mark mark, Size size, Colour colour, Colour outline, double outline_width) {
  return {mark, colour, std::move(size), {}, {}, outline, outline_width};
}

inline Paint hairline(const char* id, Outputs outputs = everywhere) {
  return {
      .size = but_on_web(0.4, 0.6), .opacity = but_on_web(0.5, 0.4), .id = id, .outputs = outputs};
}

/// Fills that differ from feature to feature in QGIS, by the golden angle round the colour wheel.
inline Paint patchwork(const char* number, Outputs outputs = in_qgis) {
  return {.mark = Mark::fill,
          .colour = palette::halo,
          .opacity = but_on_web(0.4, 0.18),
          .outputs = outputs,
          .qgis = fmt::format("color_hsla({} * 137 % 360, 55, 65, 110)", number)};
}

}  // namespace terrane::schema
