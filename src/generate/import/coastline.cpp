#include "generate/import/coastline.hpp"

#include <fmt/format.h>

#include "generate/import/globe.hpp"
#include "generate/import/source_sampler.hpp"
#include "generate/import/voids.hpp"
#include "generate/island/island.hpp"
#include "geo/raster/components.hpp"
#include "geo/raster/distance.hpp"

namespace terrane {
namespace {

using Mask = Array2D<std::uint8_t>;

template <class Test>
Mask mask_where(int width, int height, Test test) {
  return make_array<std::uint8_t>(width, height, [&](int, int, int cell) { return test(cell); });
}

double marked_cells(const Mask& mask) {
  return static_cast<double>(std::ranges::count(mask.cells, 1));
}

/// The marked cells, and all that they cut off from the edge.
Mask with_enclosed(Mask mask) {
  for (const Component& component :
       find_components(mask.width, mask.height, Wrap::none, [&](int cell) { return mask[cell]; })) {
    if (!component.touches_edge) component.for_each_cell([&](int cell) { mask[cell] = 1; });
  }
  return mask;
}

/// What pen strokes surround, even where they do not quite meet.
Mask inside_strokes(const Mask& ink) {
  const double widest_gap = 0.03 * std::max(ink.width, ink.height);
  const Array2D<float> from_ink = distance_to(ink, Wrap::none);
  const Mask swollen = with_enclosed(mask_where(
      ink.width, ink.height, [&](int cell) { return from_ink[cell] <= widest_gap / 2; }));
  const Array2D<float> depth = signed_distance(swollen, Wrap::none);
  return mask_where(ink.width, ink.height,
                    [&](int cell) { return depth[cell] > widest_gap / 2 - 0.5; });
}

/// Filled shapes stay as they are; outlines are filled.
Mask land_of_ink(Mask ink) {
  const Array2D<float> depth = signed_distance(ink, Wrap::none);
  const double thickest_pen = 0.03 * std::max(ink.width, ink.height);
  if (*std::ranges::max_element(depth.cells) > thickest_pen / 2) return ink;
  Mask inside = inside_strokes(ink);
  return marked_cells(inside) > 2 * marked_cells(ink) ? inside : ink;
}

/// Whether a value is drawn on, and not the background. A transparent cell never is.
bool is_ink(float value, const Reading& survey, std::string_view tone) {
  if (std::isnan(value)) return false;
  if (survey.lowest == survey.highest) return true;
  return (value > (survey.lowest + survey.highest) / 2) == (tone == "light");
}

Mask drawn_land(const SourceRaster& source, const Settings& settings, const Ground& ground) {
  const SourceSampler sampler(source, ground);
  const bool is_drawing = source.content != SourceRaster::Content::polygons;
  const Excerpt part = is_drawing ? survey_excerpt(source) : sampler.excerpt();
  Reading reading = source.read(part);
  Array2D<float>& values = reading.values;
  Mask land = mask_where(values.width, values.height, [&](int cell) {
    return is_ink(values[cell], reading, is_drawing ? settings.text("land") : "light");
  });
  if (is_drawing) land = land_of_ink(std::move(land));
  // The blur takes the stairs out of a small picture's coast.
  for (int cell = 0; cell < land.size(); ++cell) values[cell] = land[cell] != 0 ? 1 : -1;
  const Array2D<float> placed = sampler.resample(blurred(values, 0.7, Wrap::none), part);
  const bool shows_sea = !is_drawing && settings.text("polygons-are") == "sea";
  return mask_where(placed.width, placed.height,
                    [&](int cell) { return (placed[cell] > 0) != shows_sea; });
}

/// Lowers the island round each drawn lake, so that the water can fill its outline.
void make_room_for_lakes(Sketch& sketch) {
  constexpr double shore_cells = 22;
  const Array2D<float>& lakes = sketch.lakes;
  const Mask wet =
      mask_where(lakes.width, lakes.height, [&](int cell) { return lakes[cell] > 0.5F; });
  const Array2D<float> from_lake = distance_to(wet, Wrap::none);
  const auto by_lake = [&](int cell) { return from_lake[cell] < shore_cells; };
  for (const Component& basin : find_components(wet.width, wet.height, Wrap::none, by_lake)) {
    if (basin.kind == 0) continue;
    auto level = static_cast<float>(sketch.summit_m.value() / 8);
    basin.for_each_cell([&](int cell) {
      if (wet[cell] != 0) level = std::min(level, sketch.height[cell]);
    });
    basin.for_each_cell([&](int cell) {
      if (sketch.height[cell] <= 0) return;
      const auto kept = static_cast<float>(smoothstep(-2, shore_cells, from_lake[cell]));
      sketch.height[cell] = mix(level, sketch.height[cell], wet[cell] != 0 ? 0 : kept);
      sketch.uplift[cell] *= wet[cell] != 0 ? 0 : kept;
    });
  }
  // The basin is sunk in proportion, so no ridge that erosion leaves in it stays dry.
  const Array2D<float> offshore = signed_distance(wet, Wrap::none);
  for (int cell = 0; cell < wet.size(); ++cell)
    sketch.lakes[cell] *= static_cast<float>(1 + 4 * smoothstep(1, 9, offshore[cell]));
}

}  // namespace

bool looks_like_drawing(const SourceRaster& source, const Reading& survey) {
  if (source.content != SourceRaster::Content::picture)
    return source.content == SourceRaster::Content::polygons;
  if (source.file.is_artwork) return true;
  const Array2D<float>& values = survey.values;
  const float contrast = survey.highest - survey.lowest;
  if (contrast == 0) return count_voids(values) > 0;
  constexpr int blur_reach = 3;
  double dark = 0;
  double light = 0;
  double gentle = 0;
  double between = 0;
  for (int cell = 0; cell < values.size(); ++cell) {
    const float shade = (values[cell] - survey.lowest) / contrast;
    dark += shade <= 0.25 ? 1 : 0;
    light += shade >= 0.75 ? 1 : 0;
    if (!(shade > 0.25 && shade < 0.75)) continue;
    ++between;
    // A soft brush or a scanner leaves middle tones too, but only along sharp edges.
    float most = 0;
    for (const int across : {-blur_reach, 0, blur_reach}) {
      for (const int down : {-blur_reach, 0, blur_reach}) {
        const float beside =
            values.near(cell % values.width + across, cell / values.width + down, Wrap::none);
        most = std::max(most, std::abs(beside - values[cell]));
      }
    }
    gentle += most < 0.25 * contrast ? 1 : 0;
  }
  return gentle < 0.1 * std::min(dark, light) && between < 0.15 * (dark + light);
}

void settle_land_tone(const SourceRaster& source, const Reading& survey, Settings& settings,
                      Progress& progress) {
  if (source.content == SourceRaster::Content::polygons || settings.has("land")) return;
  // The sea is whatever most of the border shows.
  const Array2D<float>& values = survey.values;
  int light_over_dark = 0;
  for (int cell = 0; cell < values.size(); ++cell) {
    const int column = cell % values.width;
    const int row = cell / values.width;
    if (column > 0 && row > 0 && column < values.width - 1 && row < values.height - 1) continue;
    light_over_dark += (is_ink(values[cell], survey, "light") ? 1 : 0) -
                       (is_ink(values[cell], survey, "dark") ? 1 : 0);
  }
  const bool is_mask = survey.highest <= 1.5 * source.quantum && source.quantum < 1;
  settings.record("land", light_over_dark >= 0 && !is_mask ? "dark" : "light");
  progress.notice(fmt::format(
      "{} is read as a drawn coastline with {} land; --land or --as heights change that",
      source.file.name, survey.lowest == survey.highest ? "opaque" : settings.text("land")));
}

Sketch sketch_coastline(const SourceRaster& source, Settings& settings, const Ground& ground,
                        Random random) {
  constexpr int mask_side = 1024;
  const bool is_globe = ground.wrap() == Wrap::around;
  const Ground mask_ground =
      is_globe ? ground.resized(mask_side, mask_side / 2) : ground.with_long_side(mask_side);
  const Mask drawn = drawn_land(source, settings, mask_ground);
  constexpr double least_land_share = 2e-4;
  if (marked_cells(drawn) < least_land_share * drawn.size())
    throw Error(source.file.name +
                " leaves next to no land on the map; draw it larger, or close in with --bbox");
  if (is_globe && marked_cells(drawn) > (1 - least_land_share) * drawn.size())
    throw Error(source.file.name + " leaves no sea, and a planet's rivers need one");
  if (is_globe) return sketch_globe(drawn, mask_ground, settings, random);
  const Mask land = with_enclosed(drawn);
  Sketch sketch = sketch_island(settings, ground, random, land);
  const auto lakes = make_array<float>(
      land.width, land.height, [&](int, int, int cell) { return land[cell] - drawn[cell]; });
  sketch.lakes = resampled(lakes, sketch.height.width, sketch.height.height, Wrap::none);
  make_room_for_lakes(sketch);
  sketch.given_land =
      make_array<float>(land.width, land.height, [&](int, int, int cell) { return land[cell]; });
  return sketch;
}

}  // namespace terrane
