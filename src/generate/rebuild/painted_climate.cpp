#include "generate/rebuild/painted_climate.hpp"

#include "generate/child/known_climate.hpp"
#include "model/climate/zones.hpp"
#include "model/relief/landscape.hpp"

namespace terrane::rebuild {

namespace {

constexpr int warmth_side = 256;

/// The mean temperature at sea level on a coarse grid, filled in from around where the ground has
/// changed. Empty if too little of it is as it was.
Array2D<float> sea_level_warmth(const World& world, const Ground& ground,
                                const Array2D<std::uint8_t>& changed) {
  const child::StoredClimate stored(world);
  const Ground coarse = std::max(ground.width(), ground.height()) > warmth_side
                            ? ground.with_long_side(warmth_side)
                            : ground;
  const auto shrunk = [&](auto value) {
    return resampled(
        make_array<float>(changed.width, changed.height,
                          [&](int, int, int cell) { return changed[cell] == 0 ? value(cell) : 0; }),
        coarse.width(), coarse.height(), ground.wrap());
  };
  Array2D<float> sum = shrunk(
      [&](int cell) { return stored.at(cell, stored.ground_m(cell)).at_sea_level.annual_c; });
  Array2D<float> weight = shrunk([](int) { return 1.0F; });
  Array2D<float> warmth(sum.width, sum.height, HUGE_VALF);
  constexpr float least_weight = 0.05F;
  for (int sigma = 1; sigma < 2 * warmth_side; sigma *= 2) {
    sum = blurred(std::move(sum), sigma, ground.wrap());
    weight = blurred(std::move(weight), sigma, ground.wrap());
    for (int cell = 0; cell < sum.size(); ++cell) {
      if (warmth[cell] == HUGE_VALF && weight[cell] > least_weight)
        warmth[cell] = sum[cell] / weight[cell];
    }
    if (std::ranges::count(warmth.cells, HUGE_VALF) == 0) return warmth;
  }
  return {};
}

/// In the steps of its definition, whatever an editor has saved it as.
Raster as_defined(const Raster& raster) {
  if (std::holds_alternative<std::vector<std::uint8_t>>(raster.cells)) return raster;
  const double step = raster_definition(raster.name).scale;
  std::vector<std::int16_t> cells(
      std::visit([](const auto& own) { return own.size(); }, raster.cells));
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    cells[cell] =
        static_cast<std::int16_t>(std::lround(std::clamp(raster.value(cell) / step, -32e3, 32e3)));
  return make_raster(raster.name, std::move(cells));
}

}  // namespace

void keep_climate(child::Draft& draft, const World& world, const Array2D<std::uint8_t>& changed) {
  const Terrain& terrain = draft.terrain;
  const Ground& ground = terrain.ground;
  World kept;
  for (const char* name :
       {"temperature", "precipitation", "runoff", "summer_temperature", "winter_temperature",
        "summer_precipitation", "winter_precipitation", "koppen", "wind"}) {
    if (const Raster* raster = find_raster(world, name))
      kept.rasters.push_back(as_defined(*raster));
  }
  if (std::ranges::count(changed.cells, 1) > 0) {
    const Array2D<float> warmth = sea_level_warmth(world, ground, changed);
    const child::StoredClimate stored(world);
    const Atmosphere air = child::atmosphere_of(ground, [&](Point place) {
      const int cell = ground.cell_at(place);
      child::KnownClimate known = stored.at(cell, terrain.is_land(cell) ? terrain.height[cell] : 0);
      LocalClimate& climate = known.at_sea_level;
      const float shift =
          changed[cell] == 0 || warmth.empty()
              ? 0
              : sample(warmth, ground.on(warmth, place), ground.wrap()) - climate.annual_c;
      for (float* degrees : {&climate.annual_c, &climate.summer_c, &climate.winter_c})
        *degrees += shift;
      return known;
    });
    for (const Raster& fresh : climate_rasters(air, terrain, settle_climate(air, terrain))) {
      if (fresh.name == "wind" || fresh.name.ends_with("precipitation")) continue;
      Raster& raster = kept.rasters[&kept.raster(fresh.name) - kept.rasters.data()];
      std::visit(
          [&]<class Cells>(Cells& cells) {
            for (std::size_t cell = 0; cell < cells.size(); ++cell) {
              if (changed.cells[cell] != 0) cells[cell] = std::get<Cells>(fresh.cells)[cell];
            }
          },
          raster.cells);
    }
  }
  const auto array_of = [&](const char* name) {
    Array2D<std::int16_t> array(ground.width(), ground.height());
    array.cells = std::get<std::vector<std::int16_t>>(kept.raster(name).cells);
    return array;
  };
  Climate& climate = draft.climate;
  climate = {array_of("temperature"),
             array_of("precipitation"),
             array_of("runoff"),
             array_of("summer_temperature"),
             array_of("winter_temperature"),
             array_of("summer_precipitation")};
  for_each_cell(terrain, [&](int, int, int cell) {
    climate.runoff[cell] =
        std::max<std::int16_t>(0, std::min(climate.runoff[cell], climate.precipitation[cell]));
  });
  kept.rasters[&kept.raster("runoff") - kept.rasters.data()].cells = climate.runoff.cells;
  draft.climate_rasters = std::move(kept.rasters);
}

}  // namespace terrane::rebuild
