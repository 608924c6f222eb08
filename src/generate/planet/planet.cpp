#include "generate/planet/planet.hpp"

#include "base/text.hpp"
#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/planet/plate_layers.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr int sketch_columns = 1024;
constexpr int fewest_tiles_per_plate = 10;

std::vector<Parameter> planet_rows() {
  using enum ParameterType;
  const TectonicOptions usual;
  return {
      {"subdivisions", integer, "N",
       "Parts that each edge of the icosahedron is cut into, for 10 N^2 + 2 tiles",
       std::to_string(usual.subdivisions), 4, 160},
      {"irregularity", real, "SHARE", "How far the tiles depart from a regular grid of hexagons",
       number_text(usual.irregularity), 0, 1},
      {"plates", integer, "N",
       "Number of tectonic plates, of which a third are major. Default: " +
           std::to_string(usual.plates) + ", or as many as few tiles hold",
       "", 2, 200},
      {"land-share", real, "SHARE",
       "Share of the surface that is land; the plates stay as they are",
       number_text(usual.land_share), 0.02, 0.95},
  };
}

TectonicOptions tectonic_options(const Settings& settings) {
  return {settings.integer("subdivisions"), settings.real("irregularity"),
          settings.integer("plates"), settings.real("land-share")};
}

Grid lay_checked_grid(Settings& settings, Progress& progress) {
  const int subdivisions = settings.integer("subdivisions");
  const int most = (10 * subdivisions * subdivisions + 2) / fewest_tiles_per_plate;
  const int plates = settings.integer_or("plates", std::min(TectonicOptions().plates, most));
  if (plates > most) {
    throw UsageError("--plates " + std::to_string(plates) + " is too many for --subdivisions " +
                     std::to_string(subdivisions) + ", whose tiles hold at most " +
                     std::to_string(most) + "; ask for fewer plates or more subdivisions");
  }
  return lay_planet_grid(settings, progress);
}

Sketch sketch_planet(Settings& settings, const Ground& ground, Random /*random*/,
                     Progress& progress) {
  // Straight from the seed, as the endless world builds the same continents.
  const Tectonics tectonics(tectonic_options(settings), Random(settings.text("seed")));
  progress.advance(0.3);
  return sketch_tectonics(tectonics, ground, settings);
}

}  // namespace

Sketch sketch_tectonics(const Tectonics& tectonics, const Ground& ground,
                        const Settings& settings) {
  const Ground grid = ground.resized(sketch_columns, sketch_columns / 2);
  Sketch sketch;
  sketch.height = sketch.uplift = sketch.lakes = Array2D<float>(grid.width(), grid.height());
  const auto sample_ground = [&](int column, int row, int cell) {
    const BroadGround here = tectonics.at(grid.up({column + 0.5, row + 0.5}));
    sketch.height[cell] = static_cast<float>(here.height_m);
    sketch.uplift[cell] = static_cast<float>(here.uplift);
    sketch.lakes[cell] = static_cast<float>(here.lake);
  };
  parallel_do({[&] { sketch.layers = plate_layers(tectonics); },
               [&] { for_each_cell(grid.width(), grid.height(), sample_ground); }});
  if (settings.has("max-elevation")) sketch.summit_m = settings.real("max-elevation");
  return sketch;
}

Generator planet_generator() {
  return {"planet",
          "A whole planet, with tectonic plates, winds and seasons",
          "terrane planet --seed 7 --land-share 0.35 -o world",
          planet_parameters(planet_rows()),
          lay_checked_grid,
          sketch_planet};
}

}  // namespace terrane
