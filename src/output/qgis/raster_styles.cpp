#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/text.hpp"
#include "formats/files/xml.hpp"
#include "output/draw/shading.hpp"
#include "output/qgis/styles.hpp"
#include "schema/rasters.hpp"

namespace terrane::qgis {
namespace {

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

std::string stops_markup(const char* element, const std::vector<ColourStop>& stops) {
  std::string markup;
  for (const ColourStop& stop : stops) {
    markup += xml_element(
        element, {{"value", number_text(stop.value)},
                  {"color", hex(stop.colour)},
                  {"alpha", std::to_string(std::lround(255 * stop.opacity))},
                  {"label", stop.caption.empty() ? number_text(stop.value) : stop.caption}});
  }
  return markup;
}

Style ramp(const std::vector<ColourStop>& stops, Smoothing resampling = Smoothing::values) {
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

Style paletted(const std::vector<ColourStop>& stops, Smoothing resampling = Smoothing::nearest) {
  return raster_style({{"type", "paletted"}},
                      xml_element("colorPalette", {}, stops_markup("paletteEntry", stops)),
                      resampling);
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

std::vector<ColourStop> sea_stops() {
  std::vector<ColourStop> stops;
  for (const float depth : {8000, 5000, 3000, 1500, 700, 300, 120, 50, 20, 0}) {
    stops.push_back({-depth, sea_colour({}, depth, {})});
  }
  return stops;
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

Style own_style(const Raster& raster, const World& world) {
  const auto [least, most] = usual_range(raster, world.grid);
  std::vector<ColourStop> stops = raster.name == "dem" ? sea_stops() : std::vector<ColourStop>();
  std::ranges::move(colours_of(raster, {least, most, world.river_threshold_m3s}),
                    std::back_inserter(stops));
  const RasterDefinition* definition = find_raster_definition(raster.name);
  if (definition == nullptr) return ramp(stops);
  if (definition->encoding.resampling == Resampling::nearest) return paletted(stops);
  return ramp(stops, definition->shows_cells ? Smoothing::nearest : Smoothing::values);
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
