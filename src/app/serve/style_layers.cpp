#include "app/serve/style_layers.hpp"

#include <set>

#include "app/serve/endpoints.hpp"

namespace terrane {
namespace {

/// A paint or a label, and the features and zooms that it is for.
template <class Look>
struct Case {
  const Look* look;
  Json filter;
  schema::Zooms zooms;
};

/// One MapLibre layer: its first case that fits a feature draws it.
template <class Look>
using Cases = std::vector<Case<Look>>;

Json filter_json(const schema::Filter& filter) {
  if (filter.field.empty()) return true;
  Json values = Json::array();
  for (const Value& value : filter.values) {
    values.push_back(std::holds_alternative<std::string>(value)
                         ? Json(as_text(value))
                         : Json(std::llround(as_number(value))));
  }
  const Json field{values.at(0).is_string() ? "to-string" : "to-number", {"get", filter.field}};
  return {"match", field, values, !filter.is_negated, filter.is_negated};
}

template <class Look, class Read>
Json by_case(const Cases<Look>& cases, Read read) {
  const Json last = read(*cases.back().look);
  Json choice{"case"};
  bool varies = false;
  for (const Case<Look>& one : std::span(cases).first(cases.size() - 1)) {
    choice.insert(choice.end(), {one.filter, read(*one.look)});
    varies = varies || choice.back() != last;
  }
  choice.push_back(last);
  return varies ? choice : last;
}

template <class Look>
Json by_zoom(const Cases<Look>& cases, schema::Size Look::*size, double factor = 1,
             int zero_zoom = 0) {
  std::set<double> zooms;
  for (const Case<Look>& one : cases) {
    for (const auto& [zoom, value] : (one.look->*size).stops) zooms.insert(zoom);
    // Only so close do widths on the ground show.
    for (int zoom = 12; zoom <= 20 && (one.look->*size).ground_m > 0; ++zoom)
      zooms.insert(zoom - zero_zoom);
  }
  const auto at = [&](double zoom) {
    return by_case(cases, [&](const Look& look) {
      return std::max((look.*size).at(zoom), (look.*size).on_ground(zoom + zero_zoom)) * factor;
    });
  };
  if (zooms.size() < 2) return at(0);
  Json curve{"interpolate", {"exponential", (cases[0].look->*size).base}, {"zoom"}};
  for (const double zoom : zooms) curve.insert(curve.end(), {zoom, at(zoom)});
  return curve;
}

Json drawing(const Cases<schema::Paint>& cases, const schema::LayerDefinition& layer,
             int zero_zoom) {
  using schema::Paint;
  const Paint& first = *cases[0].look;
  const Json colour = by_case(cases, [](const Paint& paint) { return hex(paint.colour); });
  const Json opacity = by_zoom(cases, &Paint::opacity);
  const bool is_faint = first.opacity.usual < 0.5;
  const std::string type = first.mark == schema::Mark::fill   ? "fill"
                           : first.mark == schema::Mark::line ? "line"
                                                              : "circle";
  Json json{{"type", type},
            {"level", layer.style.level + first.lift},
            {"paint", {{type + "-color", colour}, {type + "-opacity", opacity}}}};
  Json& paint = json["paint"];
  if (type == "fill") {
    paint["fill-antialias"] = !is_faint;
  } else if (type == "circle") {
    paint["circle-radius"] = by_zoom(cases, &Paint::size, 0.5);
    paint["circle-stroke-color"] =
        by_case(cases, [](const Paint& one) { return hex(one.outline); });
    paint["circle-stroke-width"] =
        by_case(cases, [](const Paint& one) { return one.outline_width; });
  } else {
    paint["line-width"] = by_zoom(cases, &Paint::size, 1, zero_zoom);
    for (const double dash : first.square_dashes())
      paint["line-dasharray"].push_back(dash / first.size.usual);
    json["layout"] = {{"line-join", "round"},
                      {"line-cap", is_faint || !first.dashes.empty() ? "butt" : "round"}};
    if (cases.size() > 1) {
      json["layout"]["line-sort-key"] = by_case(cases, [&](const Paint& one) {
        return cases.end() - std::ranges::find(cases, &one, &Case<Paint>::look);
      });
    }
  }
  return json;
}

Json drawing(const Cases<schema::Label>& cases, const schema::LayerDefinition& layer,
             int /*zero_zoom*/) {
  using enum schema::Font;
  const schema::Label& first = *cases[0].look;
  const bool is_italic = first.font == italic || first.font == spaced_italic_capitals;
  Json layout{{"text-field", {"to-string", {"get", first.field}}},
              {"text-font", is_italic               ? "@italic"
                            : first.font == upright ? "@regular"
                                                    : "@bold"},
              {"text-size", by_zoom(cases, &schema::Label::size)}};
  if (first.font == spaced_capitals || first.font == spaced_italic_capitals) {
    layout.update({{"text-transform", "uppercase"}, {"text-letter-spacing", 0.18}});
  }
  if (layer.geometry_type == GeometryType::line) {
    layout.update({{"symbol-placement", "line"}, {"symbol-spacing", 300}, {"text-max-angle", 40}});
    if (first.offset > 0) layout["text-offset"] = {0, -0.7};
  } else if (first.offset > 0) {
    layout.update({{"text-variable-anchor", {"left", "right", "bottom", "top"}},
                   {"text-justify", "auto"},
                   {"text-radial-offset", 0.6}});
  }
  if (layer.geometry_type != GeometryType::line && !layer.style.rank.empty()) {
    layout["symbol-sort-key"] = {"-", {"number", {"get", layer.style.rank}, 0}};
  }
  const bool is_point = layer.geometry_type == GeometryType::point;
  Json json{
      {"type", "symbol"},
      {"level", schema::level::labels + first.priority},
      {"layout", layout},
      {"paint",
       {{"text-color", by_case(cases, [](const schema::Label& one) { return hex(one.colour); })},
        {"text-halo-color", is_point ? "rgba(255, 253, 246, 0.9)" : "rgba(255, 253, 246, 0.75)"},
        {"text-halo-width", is_point ? 1.35 : 1.2}}}};
  if (layer.geometry_type == GeometryType::multi_polygon)
    json["source-layer"] = schema::label_layer({layer.name}).name;
  return json;
}

template <class Look>
void add_case(std::vector<std::pair<std::string, Cases<Look>>>& groups, const std::string& id,
              Case<Look> one) {
  const auto group = std::ranges::find_if(groups, [&](const auto& own) { return own.first == id; });
  (group == groups.end() ? groups.emplace_back(id, Cases<Look>()) : *group)
      .second.push_back(std::move(one));
}

template <class Look>
Json web_layer(const std::string& id, const Cases<Look>& cases,
               const schema::LayerDefinition& layer, int zero_zoom) {
  const schema::Style& style = layer.style;
  Json json{{"id", id}, {"source", vector_endpoint.folder}, {"source-layer", layer.name}};
  json.update(drawing(cases, layer, zero_zoom));
  if (!style.toggle.empty()) json["metadata"] = {{"terrane:group", style.toggle}};
  if (style.start == schema::Start::hidden) json["layout"]["visibility"] = "none";
  schema::Zooms zooms = cases[0].zooms;
  for (const Case<Look>& one : cases)
    zooms = {std::min(zooms.from, one.zooms.from), std::max(zooms.until, one.zooms.until)};
  Json filter{"any"};
  for (const auto& [look, own, range] : cases) {
    const bool is_narrower = range.from > zooms.from || range.until < zooms.until;
    filter.push_back(is_narrower ? Json{"all",
                                        own,
                                        {">=", {"zoom"}, range.from + zero_zoom},
                                        {"<", {"zoom"}, range.until + zero_zoom}}
                                 : own);
  }
  if (std::ranges::count(filter, Json(true)) == 0) json["filter"] = filter;
  zooms = {std::max(zooms.from, style.zooms.from), std::min(zooms.until, style.zooms.until)};
  if (zooms.from > -schema::Zooms::no_limit) json["minzoom"] = zooms.from;
  if (zooms.until < schema::Zooms::no_limit) json["maxzoom"] = zooms.until;
  json.merge_patch(Json::parse(style.maplibre).value(id, Json::object()));
  return json;
}

/// Areas as prisms, which the page shows while the map is tilted.
Json raised_layer(const schema::LayerDefinition& layer, const Json& flat) {
  Json json = flat;
  json.update({{"id", layer.name + " in 3D"},
               {"type", "fill-extrusion"},
               {"level", schema::level::labels - 1},
               {"layout", {{"visibility", "none"}}},
               {"paint",
                {{"fill-extrusion-color", flat["paint"]["fill-color"]},
                 {"fill-extrusion-height", {"number", {"get", layer.style.height}, 0}}}}});
  return json;
}

}  // namespace

std::vector<Json> web_layers(const schema::LayerDefinition& layer, int zero_zoom) {
  const schema::Style& style = layer.style;
  const auto is_shown = [&](const auto& part) {
    return (style.outputs & part.outputs & schema::on_web) != 0;
  };
  Json taken{"any"};
  for (const schema::Rule& rule : style.rules) {
    if (is_shown(rule) && !rule.filter.is_empty()) taken.push_back(filter_json(rule.filter));
  }
  std::vector<std::pair<std::string, Cases<schema::Paint>>> paints;
  for (const schema::Rule& rule : style.rules) {
    const Json filter =
        rule.filter.is_empty() && taken.size() > 1 ? Json{"!", taken} : filter_json(rule.filter);
    int pass = 0;
    for (const schema::Paint& paint : rule.paints) {
      if (!is_shown(rule) || !is_shown(paint)) continue;
      const std::string id = ++pass == 1 ? layer.name : layer.name + " " + std::to_string(pass);
      add_case(paints, paint.id.empty() ? id : paint.id, {&paint, filter, rule.zooms});
    }
  }
  std::vector<std::pair<std::string, Cases<schema::Label>>> labels;
  for (const schema::Label& label : style.labels) {
    if (!is_shown(label)) continue;
    add_case(labels, label.id.empty() ? layer.name + " labels" : label.id,
             {&label, filter_json(label.filter), label.zooms});
  }
  std::vector<Json> layers;
  for (const auto& [id, cases] : paints) layers.push_back(web_layer(id, cases, layer, zero_zoom));
  if (!style.height.empty()) layers.push_back(raised_layer(layer, layers.at(0)));
  for (const auto& [id, cases] : labels) layers.push_back(web_layer(id, cases, layer, zero_zoom));
  return layers;
}

}  // namespace terrane
