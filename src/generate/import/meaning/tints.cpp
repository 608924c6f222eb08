#include "generate/import/meaning/tints.hpp"

#include <fmt/format.h>

#include "generate/import/meaning/colour_ramp.hpp"
#include "geo/raster/components.hpp"
#include "geo/raster/distance.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A share of the summit's height.
constexpr float shore_share = 1e-4F;

template <class Test>
Array2D<float> distance_where(const PackedPicture& picture, Test test) {
  return distance_to(make_array<std::uint8_t>(picture.width, picture.height,
                                              [&](int, int, int cell) { return test(cell); }),
                     Wrap::none);
}

Array2D<PixelKind> kinds_of(const PackedPicture& picture) {
  constexpr double ink = 40;
  constexpr std::int32_t paper = 0xffffff;
  auto kinds = make_array<PixelKind>(picture.width, picture.height, [&](int, int, int cell) {
    if (picture[cell] == transparent_pixel) return PixelKind::other;
    const Vector3 colour = channels_of(picture[cell]);
    if (is_water_blue(colour)) return PixelKind::water;
    return brightest_channel(colour) < ink ? PixelKind::other : PixelKind::land;
  });
  // Snow may reach the edge too, but a margin holds a corner and more.
  for (const Component& white : find_components(picture.width, picture.height, Wrap::none,
                                                [&](int cell) { return picture[cell] == paper; })) {
    const bool holds_corner =
        white.runs.front().first == 0 || white.runs.back().end == picture.size();
    if (white.kind == 1 && holds_corner && white.size > picture.width + picture.height)
      white.for_each_cell([&](int cell) { kinds[cell] = PixelKind::other; });
  }
  return kinds;
}

/// Each band rises evenly from the one below it to the one above.
void slope_bands(Array2D<float>& heights, const ColourRamp& ramp, const PackedPicture& picture,
                 const Array2D<PixelKind>& kinds) {
  const Array2D<float> flat = heights;
  const float step = 1 / std::max(1.0F, static_cast<float>(ramp.stops.size()) - 1);
  for (const double band : ramp.heights) {
    const auto level = static_cast<float>(band);
    const Array2D<float> from_below = distance_where(
        picture, [&](int cell) { return kinds[cell] == PixelKind::water || flat[cell] < level; });
    const Array2D<float> from_above =
        distance_where(picture, [&](int cell) { return flat[cell] > level; });
    // A hilltop has no band above it, and a hollow none below; they must not be left flat.
    const auto farthest = static_cast<float>(picture.width + picture.height) / 16;
    for (int cell = 0; cell < flat.size(); ++cell) {
      if (flat[cell] != level) continue;
      const auto eased = [&](float distance) { return (distance - 0.5F) / (distance + farthest); };
      const float below = eased(from_below[cell]);
      heights[cell] = level + step * below / (below + eased(from_above[cell]));
    }
  }
}

/// From `shore_share` to 1; void off the land.
Array2D<float> land_heights(const PackedPicture& picture, const Array2D<PixelKind>& kinds) {
  const ColourRamp ramp = learn_ramp(picture, kinds);
  auto heights = make_array<float>(picture.width, picture.height, [&](int, int, int cell) {
    return kinds[cell] == PixelKind::land ? ramp.height_of(picture[cell]) : void_value;
  });
  if (ramp.is_banded) slope_bands(heights, ramp, picture, kinds);
  float lowest = 1;
  float highest = 0;
  for (const float height : heights.cells) {
    lowest = std::min(lowest, height);
    highest = std::max(highest, height);
  }
  for (float& height : heights.cells)
    height = mix(shore_share, 1.0F, (height - lowest) / std::max(highest - lowest, shore_share));
  return heights;
}

/// Makes void the blue that is a line, or that lies among high ground.
void drop_inland_blue(Array2D<PixelKind>& kinds, const Array2D<float>& heights,
                      const PackedPicture& picture) {
  constexpr float highest_shore = 0.15F;
  constexpr float half_a_line = 1.5F;
  const Array2D<float> from_land =
      distance_where(picture, [&](int cell) { return kinds[cell] == PixelKind::land; });
  const Array2D<float> from_open =
      distance_where(picture, [&](int cell) { return from_land[cell] > half_a_line; });
  const auto is_open = [&](int cell) {
    return kinds[cell] == PixelKind::water && from_open[cell] < 2 * half_a_line;
  };
  Array2D<PixelKind> kept = kinds;
  for (const Component& water : find_components(kinds.width, kinds.height, Wrap::none, is_open)) {
    double shore = 0;
    double high = 0;
    water.for_each_cell([&](int cell) {
      for (const int side : {-1, 1}) {
        const float beside =
            heights.near(cell % kinds.width + side, cell / kinds.width, Wrap::none);
        shore += std::isnan(beside) ? 0 : 1;
        high += beside > highest_shore ? 1 : 0;
      }
    });
    const bool is_large = water.size > kinds.size() / 20;
    if (water.kind == 1 && (is_large || high <= 0.75 * shore)) continue;
    water.for_each_cell([&](int cell) {
      if (kinds[cell] == PixelKind::water) kept[cell] = PixelKind::other;
    });
  }
  kinds = std::move(kept);
}

Array2D<float> tinted_heights(const PackedPicture& picture, double depth_share,
                              const std::string& name) {
  Array2D<PixelKind> kinds = kinds_of(picture);
  if (std::ranges::count(kinds.cells, PixelKind::land) == 0)
    throw Error(name + " is all blue, so it shows no land; try --encoding brightness");
  Array2D<float> heights = land_heights(picture, kinds);
  drop_inland_blue(kinds, heights, picture);

  const auto shade = [&](int cell) { return dot(channels_of(picture[cell]), Vector3{1, 1, 1}); };
  std::vector<double> shades;
  for (int cell = 0; cell < picture.size(); ++cell) {
    if (kinds[cell] == PixelKind::water) shades.push_back(shade(cell));
  }
  if (shades.empty()) return heights;
  std::ranges::sort(shades);
  // The shore's own line and blended pixels are no depths.
  const double darkest = shades[shades.size() / 100];
  const double lightest = shades[shades.size() - 1 - shades.size() / 100];
  constexpr double least_spread = 30;
  const bool has_depths =
      shades[shades.size() * 9 / 10] - shades[shades.size() / 10] > least_spread;
  for (int cell = 0; cell < picture.size(); ++cell) {
    if (kinds[cell] != PixelKind::water) continue;
    const double depth =
        has_depths ? std::clamp((lightest - shade(cell)) / (lightest - darkest), 0.0, 1.0) : 0;
    heights[cell] = -std::max(shore_share, static_cast<float>(depth * depth_share));
  }
  return heights;
}

int step_for(const StoredRaster& raster, int most_pixels_across) {
  return (std::max(raster.width, raster.height) - 1) / most_pixels_across + 1;
}

}  // namespace

SourceRaster tinted_source(StoredRaster raster, const Settings& settings, Progress& progress) {
  constexpr int most_pixels_across = 4096;
  if (settings.has("height-unit"))
    throw UsageError("--height-unit: tints are no numbers; give --height-range instead");
  double depth_share = usual_depth_share;
  if (settings.has("height-range")) {
    const std::vector<double> range = settings.numbers("height-range");
    if (range[0] < 0 && range[1] > 0) depth_share = -range[0] / range[1];
  }
  const int step = step_for(raster, most_pixels_across);
  if (step > 1)
    progress.notice(fmt::format("the tints of {} are read at one pixel in {}", raster.name, step));
  Array2D<float> heights =
      tinted_heights(load_picture(raster, step, step), depth_share, raster.name);
  if (raster.transform) {
    for (const int i : {1, 4}) (*raster.transform)[i] *= 1.0 * raster.width / heights.width;
    for (const int i : {2, 5}) (*raster.transform)[i] *= 1.0 * raster.height / heights.height;
  }
  raster.width = heights.width;
  raster.height = heights.height;
  hold_cells(raster, std::move(heights.cells));
  SourceRaster source = weighted_source(std::move(raster), {1}, 0, {});
  source.content = SourceRaster::Content::tints;
  source.quantum = 0;
  return source;
}

bool brightens_with_height(const StoredRaster& raster) {
  constexpr double close_correlation = 0.93;
  const int step = step_for(raster, 512);
  const PackedPicture picture = load_picture(raster, step, step);
  const Array2D<float> heights = tinted_heights(picture, usual_depth_share, raster.name);
  Path pairs;
  Point mean;
  for (int cell = 0; cell < picture.size(); ++cell) {
    if (std::isnan(heights[cell])) continue;
    pairs.push_back({heights[cell], dot(channels_of(picture[cell]), luma_weights)});
    mean = mean + pairs.back();
  }
  Vector3 moments;
  for (const Point pair : pairs) {
    const Point off = pair - mean * (1 / static_cast<double>(pairs.size()));
    moments = moments + Vector3{off.x * off.x, off.y * off.y, off.x * off.y};
  }
  return moments.z > close_correlation * std::sqrt(moments.x * moments.y);
}

}  // namespace terrane
