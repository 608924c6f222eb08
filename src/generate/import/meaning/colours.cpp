#include "generate/import/meaning/colours.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "generate/import/meaning/tints.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

template <class Test>
double share_of_pixels(const PackedPicture& picture, Test test) {
  double opaque = 0;
  double passing = 0;
  for (const std::int32_t pixel : picture.cells) {
    if (pixel == transparent_pixel) continue;
    ++opaque;
    passing += test(channels_of(pixel)) ? 1 : 0;
  }
  return passing / std::max(opaque, 1.0);
}

bool has_many_colours(const PackedPicture& sample) {
  constexpr std::size_t many = 8;
  std::set<std::int32_t> seen;
  return std::ranges::any_of(sample.cells, [&](std::int32_t pixel) {
    seen.insert(pixel);
    return seen.size() >= many;
  });
}

/// Elevation tiles hold one number in three digits. The first is nearly the same on all real
/// ground, and each of the others changes far faster than the one before.
std::string tile_encoding_of(const PackedPicture& sample) {
  constexpr double nearly_all = 0.99;
  Vector3 change;
  for (int cell = 1; cell < sample.size(); ++cell) {
    // Black marks a void in both encodings.
    if (cell % sample.width == 0 || sample[cell] <= 0 || sample[cell - 1] <= 0) continue;
    const Vector3 step = channels_of(sample[cell]) - channels_of(sample[cell - 1]);
    const auto turned = [](double digits) { return std::abs(std::remainder(digits, 256)); };
    change = change + Vector3{turned(step.x), turned(step.y), turned(step.z)};
  }
  const auto reds_within = [&](double low, double high) {
    return share_of_pixels(sample, [&](Vector3 colour) {
             return (colour.x >= low && colour.x <= high) || length(colour) == 0;
           }) > nearly_all;
  };
  // In Mapbox's encoding, all but the deep sea has some red.
  const bool has_red = share_of_pixels(sample, [](Vector3 colour) { return colour.x > 0; }) > 0;
  if (!has_many_colours(sample)) return "";
  if (reds_within(0, 3) && has_red && change.z > 1.5 * change.y) return "mapbox";
  return reds_within(84, 163) && change.y + change.z > 16 * change.x ? "terrarium" : "";
}

/// Whether the land runs through several hues, or through many shades beside a blue sea.
bool looks_tinted(const PackedPicture& sample) {
  constexpr double least_chroma = 25;
  constexpr double least_hue_spread = 25;
  constexpr double least_shade_spread = 60;
  std::vector<double> hues;
  std::vector<double> shades;
  for (const std::int32_t pixel : sample.cells) {
    const Vector3 colour = channels_of(pixel);
    if (pixel == transparent_pixel || is_water_blue(colour)) continue;
    shades.push_back(dot(colour, luma_weights));
    if (chroma_of(colour) > least_chroma) hues.push_back(hue_of(colour));
  }
  if (shades.size() < sample.cells.size() / 50 + 1) return false;
  std::ranges::sort(hues);
  std::ranges::sort(shades);
  const auto spread = [](const std::vector<double>& sorted, int from_percent, int to_percent) {
    return sorted[sorted.size() * to_percent / 100] - sorted[sorted.size() * from_percent / 100];
  };
  if (hues.size() > shades.size() / 4 && spread(hues, 4, 96) > least_hue_spread) return true;
  // Paper and ink have a wide spread too, but nothing between.
  return share_of_pixels(sample, is_water_blue) > 0.03 &&
         spread(shades, 4, 96) > least_shade_spread &&
         std::min(spread(shades, 10, 50), spread(shades, 50, 90)) > least_shade_spread / 6;
}

/// Empty for a picture that is grey, which leaves nothing to choose.
std::string judged_encoding(const StoredRaster& raster, const Settings& settings) {
  constexpr int sampled_rows = 128;
  constexpr double grey_chroma = 8;
  if (raster.encoding == "mapbox" || raster.encoding == "terrarium") return raster.encoding;
  if (settings.has("land")) return "";
  const PackedPicture sample = load_picture(raster, 1, (raster.height - 1) / sampled_rows + 1);
  if (raster.is_artwork && (!settings.has("as") || is_coastline(settings)))
    return std::ranges::count(sample.cells, transparent_pixel) > sample.size() / 50 ? "opacity"
                                                                                    : "";
  if (is_coastline(settings) || share_of_pixels(sample, [](Vector3 colour) {
                                  return chroma_of(colour) > grey_chroma;
                                }) < 0.01)
    return "";
  if (std::string tiled = raster.white == 255 ? tile_encoding_of(sample) : ""; !tiled.empty())
    return tiled;
  if (raster.has_unnamed_channels) return "";
  if (settings.has("height-unit") || !looks_tinted(sample)) return "brightness";
  // Where brightness rises with height anyway, a given range is that of black and white.
  return settings.has("height-range") && brightens_with_height(raster) ? "brightness" : "tints";
}

SourceRaster tile_source(StoredRaster raster, double step_m, double lowest_m) {
  if (raster.white != 255)
    throw UsageError("--encoding: " + raster.name + " does not have 8 bits to a channel");
  raster.unit = "m";
  raster.quantum = step_m;
  // Whole steps add up exactly, so that sea level is 0.
  SourceRaster source =
      weighted_source(std::move(raster), {65536, 256, 1}, std::round(lowest_m / step_m),
                      {std::round(lowest_m / step_m)});
  source.read = [steps = source.read, step_m](Excerpt part) {
    Reading reading = steps(part);
    const auto in_metres = [&](float& value) { value = static_cast<float>(value * step_m); };
    std::ranges::for_each(reading.values.cells, in_metres);
    in_metres(reading.lowest);
    in_metres(reading.highest);
    return reading;
  };
  return source;
}

}  // namespace

SourceRaster colour_source(StoredRaster raster, Settings& settings, Progress& progress) {
  if (!settings.has("encoding")) {
    const std::string judged = judged_encoding(raster, settings);
    if (judged.empty() && raster.has_unnamed_channels)
      raster.samples = StoredRaster::Samples::shades;
    if (judged.empty()) return plain_source(std::move(raster));
    settings.record("encoding", judged);
    const std::map<std::string, const char*> meanings{
        {"brightness", "is in colour, and its brightness is taken as height"},
        {"tints", "is read as colour relief, in which blue is sea"},
        {"mapbox", "is read as Mapbox's Terrain-RGB"},
        {"terrarium", "is read as Terrarium heights"},
        {"opacity", "is taken for land wherever it is painted"}};
    progress.notice(
        fmt::format("{} {}; --encoding changes that", raster.name, meanings.at(judged)));
  }
  const std::string& encoding = settings.text("encoding");
  if (encoding == "mapbox") return tile_source(std::move(raster), 0.1, -10000);
  if (encoding == "terrarium") return tile_source(std::move(raster), 1.0 / 256, -32768);
  if (encoding == "tints") return tinted_source(std::move(raster), settings, progress);
  if (encoding == "brightness") return plain_source(std::move(raster));
  SourceRaster silhouette = weighted_source(std::move(raster), {0}, 1, {});
  silhouette.content = SourceRaster::Content::picture;
  return silhouette;
}

}  // namespace terrane
