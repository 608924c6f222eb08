#include "output/qgis/symbols.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"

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

std::string coat_markup(const Coat& coat, std::size_t pass) {
  std::string properties;
  for (const auto& [name, value] : coat.properties) properties += option(name, value);
  std::string driven;
  for (const auto& [name, expression] : coat.expressions) {
    constexpr const char* is_expression = "3";
    driven += option_map(name, option("active", "true", "bool") + option("expression", expression) +
                                   option("type", is_expression, "int"));
  }
  if (!driven.empty()) {
    driven = xml_element(
        "data_defined_properties", {},
        option_map("", option_map("properties", driven) + option("type", "collection")));
  }
  return xml_element("layer",
                     {{"class", coat.kind}, {"enabled", "1"}, {"pass", std::to_string(pass)}},
                     option_map("", properties) + driven);
}

/// QGIS tells rules apart by key.
std::string rule_key(std::size_t index) {
  return fmt::format("{{00000000-0000-4000-8000-{:012}}}", index);
}

std::string text_style(const Lettering& lettering) {
  using enum Face;
  const bool is_spaced =
      lettering.face == spaced_capitals || lettering.face == spaced_italic_capitals;
  const bool is_italic = lettering.face == italic || lettering.face == spaced_italic_capitals;
  const bool is_bold = lettering.face == bold || lettering.face == spaced_capitals;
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
  return xml_element("text-style",
                     {{"fieldName", lettering.text},
                      {"isExpression", lettering.text == "name" ? "0" : "1"},
                      {"fontFamily", families.front()},
                      {"fontSize", number_text(lettering.points)},
                      {"fontSizeUnit", "Point"},
                      // Qt 5 and 6 number weights differently, but both take -1 as normal.
                      {"fontWeight", "-1"},
                      {"namedStyle", is_bold ? "Bold" : ""},
                      {"fontItalic", is_italic ? "1" : "0"},
                      {"capitalization", is_spaced ? "1" : "0"},
                      {"fontLetterSpacing", is_spaced ? "2.5" : "0"},
                      {"fontKerning", "1"},
                      {"multilineHeight", "0.9"},
                      {"textColor", rgba(lettering.colour)},
                      {"textOpacity", "1"}},
                     xml_element("families", {}, choices) + halo);
}

std::string label_settings(const Lettering& lettering) {
  const bool is_curved = lettering.placement == Placement::curved;
  // Bits: 1 on the line, 2 above, 4 below, 8 as seen on the map.
  const char* sides = lettering.offset > 0 ? "14" : "9";
  const std::string placement = xml_element(
      "placement", {{"placement", std::to_string(static_cast<int>(lettering.placement))},
                    {"placementFlags", sides},
                    {"priority", std::to_string(lettering.priority)},
                    {"dist", number_text(lettering.offset)},
                    {"distUnits", "MM"},
                    {"predefinedPositionOrder", "TR,TL,BR,BL,R,L,T,B"},
                    {"maxCurvedCharAngleIn", "30"},
                    {"maxCurvedCharAngleOut", "-30"},
                    {"repeatDistance", is_curved ? "160" : "0"},
                    {"repeatDistanceUnits", "MM"}});
  const bool is_point = lettering.placement == Placement::beside_point;
  const std::string rendering = xml_element("rendering", {{"drawLabels", "1"},
                                                          {"mergeLines", is_curved ? "1" : "0"},
                                                          {"obstacle", is_point ? "1" : "0"},
                                                          {"obstacleFactor", "2"}});
  return xml_element("settings", {},
                     text_style(lettering) +
                         xml_element("text-format", {{"multilineAlign", "3"}, {"wrapChar", "|"}}) +
                         placement + rendering);
}

}  // namespace

Coat Coat::driven(std::string property, std::string expression) const {
  Coat coat = *this;
  coat.expressions.emplace_back(std::move(property), std::move(expression));
  return coat;
}

Coat fill(Colour colour, double opacity) {
  // Without an outline of their own colour, neighbouring fills show a hairline between them.
  return {"SimpleFill",
          {{"color", rgba(colour, opacity)},
           {"outline_color", rgba(colour)},
           {"outline_style", opacity < 1 ? "no" : "solid"},
           {"outline_width", "0"}}};
}

Coat stroke(Colour colour, double width, double opacity, const std::string& dashes) {
  Coat coat{"SimpleLine",
            {{"line_color", rgba(colour, opacity)},
             {"line_width", number_text(width)},
             {"joinstyle", "round"},
             {"capstyle", dashes.empty() && opacity == 1 ? "round" : "flat"}}};
  if (!dashes.empty())
    coat.properties.insert(coat.properties.end(),
                           {{"use_custom_dash", "1"}, {"customdash", dashes}});
  return coat;
}

Coat marker(const std::string& shape, double size, Colour colour, Colour outline,
            double outline_width) {
  return {"SimpleMarker",
          {{"name", shape},
           {"size", number_text(size)},
           {"color", rgba(colour)},
           {"outline_color", rgba(outline)},
           {"outline_width", number_text(outline_width)}}};
}

std::string renderer(const std::vector<Rule>& rules, const std::string& symbol_type) {
  if (rules.empty()) return xml_element("renderer-v2", {{"type", "nullSymbol"}});
  std::string entries;
  std::string symbols;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const Rule& rule = rules[index];
    const std::string name = std::to_string(index);
    entries += xml_element("rule", {{"key", rule_key(index + 1)},
                                    {"label", rule.caption},
                                    {"filter", rule.filter},
                                    {"symbol", name}});
    std::string coats;
    for (std::size_t level = 0; level < rule.coats.size(); ++level) {
      // Within a level, what stands first in the legend lies on top.
      coats += coat_markup(rule.coats[level], (level + 1) * rules.size() - index);
    }
    symbols += xml_element(
        "symbol", {{"name", name}, {"type", symbol_type}, {"alpha", "1"}, {"clip_to_extent", "1"}},
        coats);
  }
  const bool is_single = rules.size() == 1 && rules[0].filter.empty();
  return xml_element("renderer-v2",
                     {{"type", is_single ? "singleSymbol" : "RuleRenderer"}, {"symbollevels", "1"}},
                     (is_single ? "" : xml_element("rules", {{"key", rule_key(0)}}, entries)) +
                         xml_element("symbols", {}, symbols));
}

std::string labeling(const std::vector<Lettering>& letterings) {
  if (letterings.empty()) return "";
  std::string rules;
  for (std::size_t index = 0; index < letterings.size(); ++index) {
    rules +=
        xml_element("rule", {{"key", rule_key(index + 1)}, {"filter", letterings[index].filter}},
                    label_settings(letterings[index]));
  }
  return xml_element("labeling", {{"type", "rule-based"}},
                     xml_element("rules", {{"key", rule_key(0)}}, rules));
}

}  // namespace terrane::qgis
