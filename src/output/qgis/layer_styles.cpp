#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "geo/crs/ground.hpp"
#include "output/qgis/styles.hpp"
#include "output/qgis/symbols.hpp"
#include "schema/catalogue.hpp"

namespace terrane::qgis {
namespace {

std::string filter_expression(const schema::Filter& filter) {
  if (filter.field.empty() || !filter.qgis.empty()) return filter.qgis;
  const bool is_text = std::holds_alternative<std::string>(filter.values.at(0));
  std::vector<std::string> values;
  for (const Value& value : filter.values) {
    values.push_back(is_text ? "'" + replaced(std::string(as_text(value)), "'", "''") + "'"
                             : number_text(as_number(value)));
  }
  return fmt::format(fmt::runtime(is_text ? "coalesce(\"{}\", '') {}IN ({})"
                                          : "coalesce(to_int(\"{}\"), 0) {}IN ({})"),
                     filter.field, filter.is_negated ? "NOT " : "", join(values, ", "));
}

/// Puts a layer's style as QGIS's expressions.
class StyleFitter {
 public:
  /// At `whole_scale`, the whole world fills a screen.
  StyleFitter(const Layer& layer, schema::Style style, double whole_scale)
      : layer_(layer),
        style_(std::move(style)),
        zoom_(fmt::format("({:.0f} / @map_scale)", whole_scale)),
        zero_scale_(style_.anchor == schema::Anchor::web
                        ? std::exp2(schema::web_zoom(screen_pixel_m))
                        : whole_scale) {}

  Style fitted() && {
    if (style_.fit != nullptr) style_.fit(style_, layer_);
    const auto is_elsewhere = [](const auto& part) {
      return (part.outputs & schema::in_qgis) == 0;
    };
    std::erase_if(style_.rules, is_elsewhere);
    std::erase_if(style_.labels, is_elsewhere);
    std::vector<std::string> taken;
    for (const schema::Rule& rule : style_.rules) {
      if (!rule.filter.is_empty()) taken.push_back(filter_expression(rule.filter));
    }
    for (schema::Rule& rule : style_.rules) {
      if (rule.filter.is_empty() && !taken.empty())
        rule.filter.qgis = "NOT (" + join(taken, " OR ") + ")";
      rule.filter.qgis = condition(rule, rule.crowding);
      std::erase_if(rule.paints, is_elsewhere);
      for (schema::Paint& paint : rule.paints) fit(paint);
    }
    for (schema::Label& label : style_.labels) {
      label.filter.qgis = condition(label, 0);
      label.size.usual = style_.size_at(label.size, label.zooms.from);
    }
    return {renderer(style_.rules, layer_.geometry_type) +
                labeling(style_.labels, layer_.geometry_type),
            scale_at(style_.zooms.from), scale_at(style_.zooms.until)};
  }

 private:
  static constexpr double screen_pixel_m = 0.00028;

  double scale_at(double zoom) const {
    return std::abs(zoom) == schema::Zooms::no_limit ? 0
                                                     : std::round(zero_scale_ / std::exp2(zoom));
  }

  template <class RuleOrLabel>
  std::string condition(const RuleOrLabel& part, double crowding) const {
    // Minor lines wait until they are far enough apart to tell from each other.
    constexpr double most_lines_at_once = 2000;
    std::vector<std::string> terms;
    if (!part.filter.is_empty()) terms.push_back(filter_expression(part.filter));
    if (part.largest.count > 0) {
      terms.push_back(
          fmt::format("\"{}\" * {} ^ {} >= {:.4g}", style_.rank, zoom_, part.largest.power,
                      0.99 * schema::value_at_rank(layer_, style_.rank, part.largest.count)));
    }
    if (crowding > 0) {
      terms.push_back(fmt::format("{} ^ 2 >= {:.3g}", zoom_,
                                  crowding * std::ssize(layer_.features) / most_lines_at_once));
    }
    if (const double scale = scale_at(part.zooms.from); scale > 0)
      terms.push_back(fmt::format("@map_scale <= {}", scale));
    if (const double scale = scale_at(part.zooms.until); scale > 0)
      terms.push_back(fmt::format("@map_scale > {}", scale));
    return join(terms, " AND ");
  }

  void fit(schema::Paint& paint) const {
    const auto& stops = paint.size.stops;
    paint.opacity.usual = style_.size_at(paint.opacity, schema::Zooms::no_limit);
    if (!paint.qgis.empty()) {
      paint.qgis = replaced(paint.qgis, "@zoom", zoom_);
    } else if (paint.widens) {
      paint.qgis = fmt::format("{:.3g} * clamp(0.6, {} ^ 0.42, 2.6)",
                               paint.size.usual * mm_per_pixel, zoom_);
    } else if (style_.anchor == schema::Anchor::web && !stops.empty()) {
      // A straight line from each whole zoom to the next follows any curve closely enough.
      paint.qgis = fmt::format("{:.3g}", stops[0].second * mm_per_pixel);
      for (int step = 0; stops[0].first + step < stops.back().first; ++step) {
        const double zoom = stops[0].first + step;
        paint.qgis += fmt::format(" + scale_linear(log(2, {:.0f} / @map_scale), {}, {}, 0, {:.3g})",
                                  zero_scale_, zoom, zoom + 1,
                                  (paint.size.at(zoom + 1) - paint.size.at(zoom)) * mm_per_pixel);
      }
    }
    if (paint.size.ground_m > 0)
      paint.qgis =
          fmt::format("max({}, {:.0f} / @map_scale)", paint.qgis, 1000 * paint.size.ground_m);
  }

  const Layer& layer_;
  schema::Style style_;
  std::string zoom_;   ///< 1 for the whole world, and 2 at twice the magnification.
  double zero_scale_;  ///< At the style's zoom 0.
};

schema::Style style_of(const Layer& layer) {
  if (const auto* definition = schema::find_definition(layer.name)) return definition->style;
  const bool is_point = layer.geometry_type == GeometryType::point;
  const schema::Paint plain{
      is_point ? schema::Mark::circle : schema::Mark::line, palette::ink, {is_point ? 4 : 0.4}};
  return {.group = schema::Group::other, .rules = {{.paints = {plain}}}};
}

}  // namespace

Styles layer_styles(const World& world) {
  constexpr Point screen_m{0.4, 0.25};
  const Point extent = Ground(world.grid).extent_m();
  const double whole_scale = std::max(extent.x / screen_m.x, extent.y / screen_m.y);
  Styles styles;
  for (const Layer& layer : world.layers) {
    if (layer.geometry_type == GeometryType::none) continue;
    styles[layer.name] = StyleFitter(layer, style_of(layer), whole_scale).fitted();
  }
  return styles;
}

}  // namespace terrane::qgis
