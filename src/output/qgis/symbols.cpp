#include "output/qgis/symbols.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "formats/files/xml.hpp"

namespace terrane::qgis {
namespace {

std::string rgba(Colour colour, double opacity = 1) {
  return fmt::format("{},{},{},{}", colour.red, colour.green, colour.blue,
                     std::lround(255 * opacity));
}

std::string option(const std::string& name, const std::string& value,
                   const char* type = "QString") {
  return xml_element("Option", {{"name", name}, {"type", type}, {"value", value}});
}

std::string option_map(const std::string& name, const std::string& options) {
  XmlAttributes attributes{{"type", "Map"}};
  if (!name.empty()) attributes.emplace_back("name", name);
  return xml_element("Option", attributes, options);
}

std::string mm(double pixels) { return fmt::format("{:.3g}", pixels * mm_per_pixel); }

XmlAttributes properties_of(const schema::Paint& paint) {
  using enum schema::Mark;
  const double width = paint.size.usual;
  const bool is_opaque = paint.opacity.usual == 1;
  const std::string colour = rgba(paint.colour, paint.opacity.usual);
  if (paint.mark == fill) {
    // Without an outline of their own colour, neighbouring fills show a hairline between them.
    return {{"color", colour},
            {"outline_color", rgba(paint.colour)},
            {"outline_style", is_opaque ? "solid" : "no"},
            {"outline_width", "0"}};
  }
  if (paint.mark != line) {
    return {{"name", paint.mark == circle    ? "circle"
                     : paint.mark == diamond ? "diamond"
                                             : "equilateral_triangle"},
            {"size", mm(width)},
            {"color", colour},
            {"outline_color", rgba(paint.outline_width > 0 ? paint.outline : paint.colour)},
            {"outline_width", mm(paint.outline_width)}};
  }
  std::vector<std::string> dashes;
  for (const double dash : paint.square_dashes()) dashes.push_back(mm(dash));
  return {{"line_color", colour},
          {"line_width", mm(width)},
          {"joinstyle", "round"},
          {"capstyle", dashes.empty() && is_opaque ? "round" : "flat"},
          {"use_custom_dash", dashes.empty() ? "0" : "1"},
          {"customdash", join(dashes, ";")}};
}

std::string paint_markup(const schema::Paint& paint, std::size_t pass) {
  const bool is_fill = paint.mark == schema::Mark::fill;
  const bool is_line = paint.mark == schema::Mark::line;
  std::string properties;
  for (const auto& [name, value] : properties_of(paint)) properties += option(name, value);
  std::string driven;
  if (!paint.qgis.empty()) {
    constexpr const char* is_expression = "3";
    driven = option_map(is_fill   ? "fillColor"
                        : is_line ? "outlineWidth"
                                  : "size",
                        option("active", "true", "bool") + option("expression", paint.qgis) +
                            option("type", is_expression, "int"));
    driven = xml_element(
        "data_defined_properties", {},
        option_map("", option_map("properties", driven) + option("type", "collection")));
  }
  return xml_element("layer",
                     {{"class", is_fill   ? "SimpleFill"
                                : is_line ? "SimpleLine"
                                          : "SimpleMarker"},
                      {"enabled", "1"},
                      {"pass", std::to_string(pass)}},
                     option_map("", properties) + driven);
}

/// QGIS tells rules apart by key.
std::string rule_key(std::size_t index) {
  return fmt::format("{{00000000-0000-4000-8000-{:012}}}", index);
}

std::string text_style(const schema::Label& label) {
  using enum schema::Font;
  constexpr double points_per_pixel = mm_per_pixel * 72 / 25.4;
  const bool is_spaced = label.font == spaced_capitals || label.font == spaced_italic_capitals;
  const bool is_italic = label.font == italic || label.font == spaced_italic_capitals;
  const bool is_bold = label.font == bold || label.font == spaced_capitals;
  const bool has_serifs = is_spaced || is_italic;
  // The first that the reader's computer has is used.
  const std::vector<std::string> families =
      has_serifs
          ? std::vector<std::string>{"Linux Libertine O", "Georgia", "Noto Serif", "DejaVu Serif"}
          : std::vector<std::string>{"Linux Biolinum O", "Optima", "Candara", "Noto Sans",
                                     "DejaVu Sans"};
  std::string choices;
  for (const std::string& family : families) choices += xml_element("family", {{"name", family}});
  const std::string halo = xml_element("text-buffer", {{"bufferDraw", "1"},
                                                       {"bufferSize", "0.6"},
                                                       {"bufferSizeUnits", "MM"},
                                                       {"bufferColor", rgba(palette::halo)},
                                                       {"bufferOpacity", "0.75"},
                                                       {"bufferJoinStyle", "128"}});
  return xml_element(
      "text-style",
      {{"fieldName", label.qgis.empty() ? label.field : label.qgis},
       {"isExpression", label.qgis.empty() ? "0" : "1"},
       {"fontFamily", families.front()},
       {"fontSize", number_text(std::round(2 * label.size.usual * points_per_pixel) / 2)},
       {"fontSizeUnit", "Point"},
       // Qt 5 and 6 number weights differently, but both take -1 as normal.
       {"fontWeight", "-1"},
       {"namedStyle", is_bold ? "Bold" : ""},
       {"fontItalic", is_italic ? "1" : "0"},
       {"capitalization", is_spaced ? "1" : "0"},
       {"fontLetterSpacing", is_spaced ? "2.5" : "0"},
       {"fontKerning", "1"},
       {"multilineHeight", "0.9"},
       {"textColor", rgba(label.colour)},
       {"textOpacity", "1"}},
      xml_element("families", {}, choices) + halo);
}

std::string label_settings(const schema::Label& label, GeometryType type) {
  const bool is_curved = type == GeometryType::line;
  const bool is_point = type == GeometryType::point;
  // Along a curve, round a point, or level.
  const char* manner = is_curved ? "3" : is_point ? "6" : "4";
  // Bits: 1 on the line, 2 above, 4 below, 8 as seen on the map.
  const char* sides = label.offset > 0 ? "14" : "9";
  const std::string placement =
      xml_element("placement", {{"placement", manner},
                                {"placementFlags", sides},
                                {"priority", std::to_string(label.priority / 10)},
                                {"dist", mm(label.offset)},
                                {"distUnits", "MM"},
                                {"predefinedPositionOrder", "TR,TL,BR,BL,R,L,T,B"},
                                {"maxCurvedCharAngleIn", "30"},
                                {"maxCurvedCharAngleOut", "-30"},
                                {"repeatDistance", is_curved ? "160" : "0"},
                                {"repeatDistanceUnits", "MM"}});
  const std::string rendering = xml_element("rendering", {{"drawLabels", "1"},
                                                          {"mergeLines", is_curved ? "1" : "0"},
                                                          {"obstacle", is_point ? "1" : "0"},
                                                          {"obstacleFactor", "2"}});
  return xml_element("settings", {},
                     text_style(label) +
                         xml_element("text-format", {{"multilineAlign", "3"}, {"wrapChar", "|"}}) +
                         placement + rendering);
}

}  // namespace

std::string renderer(const std::vector<schema::Rule>& rules, GeometryType type) {
  const char* symbol_type = type == GeometryType::point  ? "marker"
                            : type == GeometryType::line ? "line"
                                                         : "fill";
  if (rules.empty()) return xml_element("renderer-v2", {{"type", "nullSymbol"}});
  std::string entries;
  std::string symbols;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const schema::Rule& rule = rules[index];
    const std::string name = std::to_string(index);
    entries += xml_element("rule", {{"key", rule_key(index + 1)},
                                    {"label", rule.caption},
                                    {"filter", rule.filter.qgis},
                                    {"symbol", name}});
    std::string paints;
    for (std::size_t level = 0; level < rule.paints.size(); ++level) {
      // Within a level, what stands first in the legend lies on top.
      paints += paint_markup(rule.paints[level], (level + 1) * rules.size() - index);
    }
    symbols += xml_element(
        "symbol", {{"name", name}, {"type", symbol_type}, {"alpha", "1"}, {"clip_to_extent", "1"}},
        paints);
  }
  const bool is_single = rules.size() == 1 && rules[0].filter.qgis.empty();
  return xml_element("renderer-v2",
                     {{"type", is_single ? "singleSymbol" : "RuleRenderer"}, {"symbollevels", "1"}},
                     (is_single ? "" : xml_element("rules", {{"key", rule_key(0)}}, entries)) +
                         xml_element("symbols", {}, symbols));
}

std::string labeling(const std::vector<schema::Label>& labels, GeometryType type) {
  if (labels.empty()) return "";
  std::string rules;
  for (std::size_t index = 0; index < labels.size(); ++index) {
    rules +=
        xml_element("rule", {{"key", rule_key(index + 1)}, {"filter", labels[index].filter.qgis}},
                    label_settings(labels[index], type));
  }
  return xml_element("labeling", {{"type", "rule-based"}},
                     xml_element("rules", {{"key", rule_key(0)}}, rules));
}

}  // namespace terrane::qgis
