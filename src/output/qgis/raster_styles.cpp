#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "base/text.hpp"
#include "formats/files/xml.hpp"
#include "geo/crs/measures.hpp"
#include "output/draw/shading.hpp"
#include "output/qgis/styles.hpp"
#include "schema/rasters.hpp"

namespace terrane::qgis {
namespace {

/// One colour of a ramp or a palette. QGIS applies a raster's scale, so values are in its unit.
struct Stop {
  double value = 0;
  Colour colour;
  double opacity = 1;
  std::string caption;
};

// For reading quantities off the data layers; the map itself takes its colours from the palette.
constexpr std::array height_ramp{rgb(0x9fc48f), rgb(0xdfe0a4), rgb(0xdcb77f), rgb(0xb08a68),
                                 rgb(0xf7f4f0)};
constexpr std::array warmth_ramp{rgb(0x3f68a8), rgb(0xa3cbe0), rgb(0xfbf6d5), rgb(0xf2a863),
                                 rgb(0xb8352b)};
constexpr std::array wetness_ramp{rgb(0xf6ebc3), rgb(0xc0ddab), rgb(0x63b5b0), rgb(0x3279ae),
                                  rgb(0x28307a)};

/// Codes cannot be interpolated, but the colours that they are given can.
enum class Smoothing { nearest, values, colours };

Style raster_style(const XmlAttributes& kind, const std::string& colours, Smoothing resampling) {
  XmlAttributes attributes = kind;
  attributes.insert(attributes.end(), {{"band", "1"}, {"opacity", "1"}, {"alphaBand", "-1"}});
  std::string pipe = xml_element("rasterrenderer", attributes, colours);
  if (resampling == Smoothing::values) {
    pipe += xml_element("provider", {},
                        xml_element("resampling", {{"enabled", "true"},
                                                   {"zoomedInResamplingMethod", "cubic"},
                                                   {"zoomedOutResamplingMethod", "bilinear"},
                                                   {"maxOversampling", "2"}}));
    pipe += xml_text("resamplingStage", "provider");
  }
  if (resampling == Smoothing::colours) {
    pipe += xml_element("rasterresampler",
                        {{"zoomedInResampler", "bilinear"}, {"maxOversampling", "2"}});
  }
  return {xml_element("pipe", {}, pipe)};
}

std::string stops_markup(const char* element, const std::vector<Stop>& stops) {
  std::string markup;
  for (const Stop& stop : stops) {
    markup += xml_element(
        element, {{"value", number_text(stop.value)},
                  {"color", hex(stop.colour)},
                  {"alpha", std::to_string(std::lround(255 * stop.opacity))},
                  {"label", stop.caption.empty() ? number_text(stop.value) : stop.caption}});
  }
  return markup;
}

Style ramp(const std::vector<Stop>& stops, Smoothing resampling = Smoothing::values) {
  const std::string least = number_text(stops.front().value);
  const std::string most = number_text(stops.back().value);
  const std::string shader = xml_element("colorrampshader",
                                         {{"colorRampType", "INTERPOLATED"},
                                          {"clip", "0"},
                                          {"minimumValue", least},
                                          {"maximumValue", most}},
                                         stops_markup("item", stops));
  return raster_style({{"type", "singlebandpseudocolor"},
                       {"classificationMin", least},
                       {"classificationMax", most}},
                      xml_element("rastershader", {}, shader), resampling);
}

Style paletted(const std::vector<Stop>& stops, Smoothing resampling = Smoothing::nearest) {
  return raster_style({{"type", "paletted"}},
                      xml_element("colorPalette", {}, stops_markup("paletteEntry", stops)),
                      resampling);
}

Style categories_style(std::span<const Category> categories) {
  std::vector<Stop> stops;
  for (const Category& category : categories)
    stops.push_back(
        {static_cast<double>(category.code), category.colour, 1, std::string(category.name)});
  return paletted(stops);
}

/// Round values that span nearly all of the first band, judged by a sample.
std::pair<double, double> usual_range(const Raster& raster, const Grid& grid) {
  constexpr std::size_t samples = 20'011;
  const std::size_t cells = static_cast<std::size_t>(grid.width) * grid.height;
  double least = raster.value(0);
  double most = least;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const double value = raster.value(sample * cells / samples);
    least = std::min(least, value);
    most = std::max(most, value);
  }
  return {std::floor(least), std::floor(most) + 1};
}

std::vector<Stop> evenly(std::pair<double, double> range, std::span<const Colour> colours) {
  std::vector<Stop> stops;
  for (const Colour& colour : colours) {
    const double share =
        static_cast<double>(stops.size()) / static_cast<double>(colours.size() - 1);
    stops.push_back({mix(range.first, range.second, share), colour});
  }
  return stops;
}

std::vector<Stop> sea_stops() {
  std::vector<Stop> stops;
  for (const float depth : {8000, 5000, 3000, 1500, 700, 300, 120, 50, 20, 0}) {
    stops.push_back({-depth, sea_colour({}, depth, {})});
  }
  return stops;
}

Style heights_style(double summit) {
  std::vector<Stop> stops = sea_stops();
  constexpr double just_dry = 0.01;
  for (const Stop& stop : evenly({just_dry, std::max(summit, 1.0)}, height_ramp))
    stops.push_back(stop);
  return ramp(stops);
}

/// Warms the high ground, over the biomes' colours.
Style height_tint_style() {
  return ramp({{0, palette::upland, 0},
               {600, palette::upland, 0.2},
               {1500, palette::upland, 0.35},
               {4000, palette::upland, 0.45}});
}

/// Level ground is left as it is, so that the colours below stay bright.
Style light_style() {
  constexpr double level = 180;
  return ramp({{0, palette::shadow, 0.72},
               {100, palette::shadow, 0.42},
               {level, palette::shadow, 0},
               {level + 1, palette::sunlight, 0},
               {255, palette::sunlight, 0.6}});
}

Style directions_style() {
  std::vector<Stop> stops{{0, palette::ink, 1, "sink"}};
  for (const char* direction : {"E", "SE", "S", "SW", "W", "NW", "N", "NE"}) {
    const double turn = static_cast<double>(stops.size() - 1) / 8;
    const auto channel = [&](double phase) {
      return static_cast<std::uint8_t>(165 + 80 * std::cos(2 * pi * (turn - phase / 3)));
    };
    stops.push_back(
        {std::exp2(stops.size() - 1), {channel(0), channel(1), channel(2)}, 1, direction});
  }
  return paletted(stops);
}

Style discharge_style(double threshold) {
  const double river = to_significant(std::max(threshold, 1e-6), 2);
  return ramp({{river / 100, palette::lake, 0},
               {river / 10, palette::lake, 0.9},
               {river, palette::river},
               {river * 30, palette::water_label}},
              Smoothing::nearest);
}

Style own_style(const Raster& raster, const World& world) {
  const auto definitions = raster_definitions();
  const auto definition = std::ranges::find(definitions, raster.name, &RasterDefinition::name);
  if (definition != definitions.end() && !definition->encoding.categories.empty())
    return categories_style(definition->encoding.categories);
  if (raster.name == "flowdir") return directions_style();
  if (raster.name == "flux") return discharge_style(world.river_threshold_m3s);
  if (raster.name == "hillshade") return ramp({{0, rgb(0)}, {255, rgb(0xffffff)}});
  const auto range = usual_range(raster, world.grid);
  if (raster.name == "dem") return heights_style(range.second);
  if (raster.name == "wind") {
    const double strongest = std::max(-range.first, range.second);
    return ramp(evenly({-strongest, strongest}, warmth_ramp));
  }
  return ramp(evenly(range, raster.unit == "degC" ? warmth_ramp : wetness_ramp));
}

bool has_sea_ice(const Raster& biome) {
  const auto* codes = std::get_if<std::vector<std::uint8_t>>(&biome.cells);
  return codes != nullptr &&
         std::memchr(codes->data(), static_cast<int>(Biome::sea_ice), codes->size()) != nullptr;
}

}  // namespace

Styles raster_styles(const World& world) {
  Styles styles;
  for (const Raster& raster : world.rasters) styles[raster.name] = own_style(raster, world);
  if (styles.contains("dem"))
    styles.insert({{"dem:sea", ramp(sea_stops())}, {"dem:tint", height_tint_style()}});
  if (styles.contains("hillshade")) styles["hillshade:light"] = light_style();
  if (styles.contains("biome") && has_sea_ice(world.raster("biome"))) {
    const Category& ice = biome_class(Biome::sea_ice);
    styles["biome:ice"] =
        paletted({{static_cast<double>(ice.code), ice.colour, 0.85, std::string(ice.name)}},
                 Smoothing::colours);
  }
  return styles;
}

}  // namespace terrane::qgis
