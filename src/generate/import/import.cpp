#include "generate/import/import.hpp"

#include <fmt/format.h>

#include "generate/import/coastline.hpp"
#include "generate/import/hollows.hpp"
#include "generate/import/meaning/calibration.hpp"
#include "generate/import/meaning/meaning.hpp"
#include "generate/import/parameters.hpp"
#include "generate/import/placement.hpp"
#include "generate/import/readers/input.hpp"
#include "generate/import/readers/local_dataset.hpp"
#include "generate/import/source_sampler.hpp"
#include "generate/import/terraces.hpp"
#include "generate/import/voids.hpp"
#include "generate/import/waters.hpp"
#include "model/relief/relief.hpp"
#include "model/water/least_change.hpp"

namespace terrane {
namespace {

/// Records whether the source shows heights or a coastline, and refuses one that shows nothing.
void settle_kind(const SourceRaster& source, const Reading& survey, Settings& settings) {
  if (count_voids(survey.values) == survey.values.size())
    throw Error(source.file.name +
                " holds no data: every cell is void or transparent; export it again");
  const bool has_heights = settings.has("height-range") || settings.has("height-unit");
  const bool is_polygons = source.content == SourceRaster::Content::polygons;
  if (!settings.has("as")) {
    const bool is_drawn =
        is_polygons || settings.has("land") || (!has_heights && looks_like_drawing(source, survey));
    settings.record("as", is_drawn ? "coastline" : "heights");
  }
  const bool is_drawn = is_coastline(settings);
  if (is_polygons && !is_drawn)
    throw UsageError("--as heights: " + source.file.name +
                     " holds shapes with no heights, which give only a coastline");
  if (is_drawn && (has_heights || settings.has("sea-level"))) {
    throw UsageError(fmt::format(
        "{} is read as a coastline, which has no heights to scale; --max-elevation sets its summit",
        source.file.name));
  }
  if (survey.lowest == survey.highest && !(is_drawn && count_voids(survey.values) > 0)) {
    throw Error(fmt::format(
        "{} is flat: every cell holds the same value; give a file with relief or a coastline",
        source.file.name));
  }
}

void settle_voids(const SourceRaster& source, const Reading& survey, Calibration scale,
                  Settings& settings, Progress& progress) {
  if (survey.has_unmarked_voids)
    progress.notice(source.file.name +
                    " holds values such as -9999 that it does not mark as void; they are taken so");
  if (settings.has("voids")) return;
  Array2D<float> heights = survey.values;
  scale.apply(heights);
  const bool is_sea = outer_voids_look_like_sea(heights);
  settings.record("voids", is_sea ? "sea" : "fill");
  if (is_sea)
    progress.notice(
        "the voids around the land are taken for sea; --voids fill makes up ground there instead");
}

/// Every guess is made and recorded here, so that what follows only reads the settings.
Grid lay_import(Settings& settings, Progress& progress) {
  const LocalReading local;
  SourceRaster source =
      interpret(read_input(settings, progress, Fingerprint::taken), settings, progress);
  const Reading survey = source.read(survey_excerpt(source));
  settle_kind(source, survey, settings);
  settle_input_crs(source, settings, progress);
  Grid grid = lay_imported_grid(source, settings, progress);
  if (is_coastline(settings)) {
    settings.real_or("erosion", 1);
    settle_land_tone(source, survey, settings, progress);
    return grid;
  }
  settings.real_or("erosion", source.is_broad ? 1 : 0);
  settle_voids(source, survey, calibrate(source, survey, Ground(grid), settings, progress),
               settings, progress);
  return grid;
}

/// The grid to read the heights onto: the world's, but no finer than the source, and no coarser
/// than the plan needs.
Ground reading_ground(const SourceRaster& source, const Ground& ground) {
  constexpr double about_as_fine = 1.2;
  const Point pixels = SourceSampler(source, ground).pixels_across();
  const double finer = std::sqrt(pixels.x * pixels.y / ground.size());
  const auto in_cells = [&](Point cells) {
    constexpr long fewest = 4;
    return ground.resized(static_cast<int>(std::max(fewest, std::lround(cells.x))),
                          static_cast<int>(std::max(fewest, std::lround(cells.y))));
  };
  if (finer < 1 / about_as_fine) return in_cells(pixels);
  const double gain = std::min(finer, 1.0 * plan_side / std::max(ground.width(), ground.height()));
  return gain < about_as_fine ? ground
                              : in_cells(Point{1.0 * ground.width(), 1.0 * ground.height()} * gain);
}

/// Metres above the sea on `ground`, without voids.
Array2D<float> read_heights(const SourceRaster& source, Calibration scale, const Ground& ground,
                            const Settings& settings, Random random, Progress& progress) {
  const SourceSampler sampler(source, ground);
  const Excerpt part = sampler.excerpt();
  Array2D<float> heights = source.read(part).values;
  scale.apply(heights);
  if (count_voids(heights) == heights.size())
    throw Error("this part of " + source.file.name + " holds no data; choose another");
  if (settings.text("voids") == "sea") flood_outer_voids(heights);
  if (const int voids = count_voids(heights); voids > 0) {
    progress.notice(fmt::format("{} void cells are filled from the ground around them", voids));
    fill_voids(heights, Wrap::none, random.of("within"));
  }
  heights = sampler.resample(heights, part);
  if (const int beyond = count_voids(heights); beyond > 0) {
    progress.notice(
        fmt::format("{:.2g}% of the map lies beyond {}, and is made up; --bbox can leave it out",
                    100.0 * beyond / heights.size(), source.file.name));
    fill_voids(heights, ground.wrap(), random.of("beyond"));
  }
  return heights;
}

Terrain imported_land(const SourceRaster& source, Settings& settings, const Ground& world,
                      Random random, Progress& progress) {
  // A picture's range is that of black and white, whatever its extremes.
  const bool needs_extremes =
      source.content != SourceRaster::Content::picture && settings.has("height-range");
  const Reading survey = needs_extremes ? source.read(survey_excerpt(source)) : Reading();
  Calibration scale = recorded_calibration(source, survey, settings);
  const Ground ground = reading_ground(source, world);
  Array2D<float> heights =
      read_heights(source, scale, ground, settings, random.of("voids"), progress);
  double quantum_m = std::abs(source.quantum * scale.metres_a_unit);
  const float top = *std::ranges::max_element(heights.cells);
  if (settings.has("max-elevation") && top > 0) {
    scale = {settings.real("max-elevation") / top, 0};
    scale.apply(heights);
    quantum_m *= scale.metres_a_unit;
  }
  progress.advance(0.3);

  const Provenance provenance{quantum_m, source.file.is_own_export};
  Terrain terrain = find_waters(ground, std::move(heights), provenance, settings, progress);
  const bool gains_detail = settings.real("erosion") > 0 || world.size() > ground.size();
  if (gains_detail && quantum_m > 0) remove_terraces(terrain, quantum_m);
  tilt_flats(terrain, quantum_m, random.of("flats"));
  progress.advance(0.5);
  drain_with_least_change(terrain,
                          settle_hollows(terrain, provenance, settings, random.of("climate")));
  return terrain;
}

Sketch sketch_import(Settings& settings, const Ground& ground, Random random, Progress& progress) {
  const LocalReading local;
  Progress unheard;  // Its notices were given when the grid was laid.
  SourceRaster source =
      interpret(read_input(settings, unheard, Fingerprint::skipped), settings, unheard);
  settle_input_crs(source, settings, progress);
  if (is_coastline(settings)) return sketch_coastline(source, settings, ground, random);
  return {.finished = imported_land(source, settings, ground, random, progress)};
}

/// A real place has a real climate, which the user may know and the map cannot.
void remark_on_rain(const Recipe& asked, const World& world, Progress& progress) {
  const Ground ground(world.grid);
  if (asked.parameters.contains("rainfall") || ground.wrap() == Wrap::around) return;
  const double latitude = ground.lonlat({ground.width() / 2.0, ground.height() / 2.0}).y;
  progress.notice(fmt::format(
      "nothing beyond the map is known, so the land gets the {} mm of rain a year that are usual "
      "for its relief at {:.1f} {}; --rainfall sets it",
      world.recipe.parameters.at("rainfall"), std::abs(latitude), latitude < 0 ? "S" : "N"));
}

}  // namespace

Generator import_generator() {
  return {"import",
          "Give your own land rivers, climate, towns and roads",
          "terrane import heightmap.png --height-range -300,2400 -o world",
          import_parameters(),
          lay_import,
          sketch_import,
          remark_on_rain};
}

}  // namespace terrane
