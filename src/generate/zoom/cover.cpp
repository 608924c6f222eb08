#include "generate/zoom/cover.hpp"

#include "generate/child/known_climate.hpp"
#include "geo/noise/noise_array.hpp"
#include "geo/raster/bilinear.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/biomes/sieve.hpp"
#include "model/relief/landscape.hpp"

namespace terrane::zoom {

namespace {

/// In the parent's cells.
constexpr double ragged_cells = 0.9;
/// Ground that is so much higher or lower than the parent's lies in another belt.
constexpr float belt_m = 120;
constexpr int cells_per_smallest_patch = 40'000;

/// Of water, or of the strip beside it.
bool is_waterside(std::uint8_t code) { return code <= static_cast<std::uint8_t>(Biome::beach); }

/// A raster of codes, with each gap given the nearest that is none.
Array2D<std::uint8_t> without_gaps(const World& world, const Raster& raster,
                                   bool (*is_gap)(std::uint8_t)) {
  Array2D<std::uint8_t> codes(world.grid.width, world.grid.height);
  codes.cells = std::get<std::vector<std::uint8_t>>(raster.cells);
  std::ranges::replace_if(codes.cells, is_gap, 0);
  spread_into_gaps<std::uint8_t>(codes, 0);
  return codes;
}

/// For each of the zoom's cells, the parent's that stands for it.
Array2D<int> parent_cells(const View& view, const Ground& ground, Random random) {
  constexpr int most_side = 1024;
  const Ground coarse = std::max(ground.width(), ground.height()) > most_side
                            ? ground.with_long_side(most_side)
                            : ground;
  const double span = ground.long_side_m() / view.lattice.side_m();
  const double gain = std::max(coarse.width(), coarse.height()) / span;
  // A zoom that is smaller than a few of the parent's cells must not take a neighbour's.
  const Octaves octaves{std::max(span, 8.0),
                        std::clamp(static_cast<int>(std::log2(std::max(gain, 1.0))), 1, 6), 0.55};
  const double ragged = ragged_cells * smoothstep(1, 2, gain) * span / octaves.frequency;
  std::array<Array2D<float>, 2> places{noise_array(coarse, random.of(0), octaves),
                                       noise_array(coarse, random.of(1), octaves)};
  for_each_cell(coarse.width(), coarse.height(), [&](int, int, int cell) {
    const Point at = view.on_parent(coarse.to_crs(coarse.centre(cell))) +
                     Point{places[0][cell], places[1][cell]} * ragged;
    places[0][cell] = static_cast<float>(at.x);
    places[1][cell] = static_cast<float>(at.y);
  });
  const Grid& grid = view.rasters.grid;
  return make_array<int>(ground.width(), ground.height(), [&](int column, int row, int) {
    const Point at = ground.on(places[0], {column + 0.5, row + 0.5});
    const Bilinear blend(places[0], at, Wrap::none);
    // Across a planet's seam, columns cannot be blended.
    const float nearest = places[0].near(floor_to_int(at.x), floor_to_int(at.y), Wrap::none);
    const float x = std::abs(blend(places[0]) - nearest) > 4 ? nearest : blend(places[0]);
    return std::clamp(floor_to_int(blend(places[1])), 0, grid.height - 1) * grid.width +
           std::clamp(floor_to_int(x), 0, grid.width - 1);
  });
}

}  // namespace

void inherit_cover(child::Draft& draft, const View& view, Random random) {
  const Terrain& terrain = draft.terrain;
  const Array2D<int> source = parent_cells(view, terrain.ground, random.of("edges"));
  const Array2D<std::uint8_t> known =
      without_gaps(view.rasters, view.rasters.raster("biome"), is_waterside);
  const child::StoredClimate stored(view.rasters);
  draft.biome = map_biomes(terrain, draft.climate, draft.water, {}, random);
  for_each_cell(terrain, [&](int, int, int cell) {
    std::uint8_t& code = draft.biome[cell];
    const int own = source[cell];
    if (!terrain.is_dry(cell) || is_waterside(code) || known[own] == 0 || known[own] == code ||
        std::abs(terrain.height[cell] - stored.ground_m(own)) > belt_m)
      return;
    bool is_near = false;
    for_each_cell_near(known, own, 1, [&](int other) { is_near |= known[other] == code; });
    if (!is_near) code = known[own];
  });
  sieve_patches(draft.biome, terrain,
                std::max(4, terrain.ground.size() / cells_per_smallest_patch));

  const Raster* geology = find_raster(view.rasters, "geology");
  if (geology == nullptr) return;
  const Array2D<std::uint8_t> rock =
      without_gaps(view.rasters, *geology, [](std::uint8_t code) { return code == 0; });
  if (rock[0] == 0) return;
  draft.rock = make_array<std::uint8_t>(source.width, source.height, [&](int, int, int cell) {
    return terrain.is_land(cell) ? rock[source[cell]] : 0;
  });
}

}  // namespace terrane::zoom
