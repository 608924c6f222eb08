#include "schema/style.hpp"

#include <algorithm>
#include <cmath>

#include "schema/layers.hpp"

namespace terrane::schema {

double web_zoom(double metres_per_pixel) {
  constexpr double metres_at_zoom_zero = 78271.517;  // The equator over a tile of 512 pixels.
  return std::log2(metres_at_zoom_zero / metres_per_pixel);
}

double Size::at(double zoom) const {
  if (stops.empty()) return usual;
  const auto next = std::ranges::find_if(stops, [&](auto stop) { return stop.first > zoom; });
  if (next == stops.begin()) return next->second;
  const auto [from, size] = *std::prev(next);
  if (next == stops.end()) return size;
  const auto rise = [&](double zooms) { return base == 1 ? zooms : std::pow(base, zooms) - 1; };
  return size + (next->second - size) * rise(zoom - from) / rise(next->first - from);
}

double Size::on_ground(double zoom) const { return ground_m * std::exp2(zoom - web_zoom(1)); }

std::vector<double> Paint::square_dashes() const {
  std::vector<double> lengths = dashes;
  for (std::size_t i = 0; i < lengths.size(); ++i)
    lengths[i] += i % 2 == 0 ? size.usual : -size.usual;
  return lengths;
}

bool Filter::takes(const Layer& layer, const std::vector<Value>& row) const {
  return field.empty() ||
         (std::ranges::count(values, field_of(layer, row, field)) > 0) != is_negated;
}

const Rule* Style::rule_for(Outputs output, const Layer& layer,
                            const std::vector<Value>& row) const {
  const Rule* otherwise = nullptr;
  for (const Rule& rule : rules) {
    if ((outputs & rule.outputs & output) == 0) continue;
    if (rule.filter.is_empty()) otherwise = &rule;
    if (!rule.filter.field.empty() && rule.filter.takes(layer, row)) return &rule;
  }
  return otherwise;
}

bool Style::shows(Zooms part, double zoom) const {
  if (anchor != Anchor::web) zoom = 0;
  return zooms.contains(zoom) && part.contains(zoom);
}

double Style::size_at(const Size& size, double zoom) const {
  return std::max(anchor == Anchor::web ? size.at(zoom) : size.usual, size.on_ground(zoom));
}

double value_at_rank(const Layer& layer, std::string_view field, std::size_t count) {
  std::vector<double> values;
  for (const Feature& feature : layer.features) values.push_back(Row{layer, feature}.number(field));
  std::ranges::sort(values, std::greater());
  return values.empty() ? 0 : values[std::min(count, values.size()) - 1];
}

}  // namespace terrane::schema
