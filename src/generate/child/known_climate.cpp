#include "generate/child/known_climate.hpp"

#include <tuple>

#include "model/climate/koppen.hpp"
#include "model/climate/zones.hpp"
#include "model/water/hydrology.hpp"

namespace terrane::child {

namespace {

constexpr int known_climate_side = 512;

/// The shares of the year's rain that fall at midsummer and midwinter. A world does not store them,
/// so these are the nearest to a sine that give its class.
std::pair<float, float> month_shares(const KnownClimate& known) {
  LocalClimate climate = known.at_sea_level;
  for (float* degrees : {&climate.annual_c, &climate.summer_c, &climate.winter_c})
    *degrees -= known.ground_m * static_cast<float>(lapse_c_per_m);
  const auto swing = static_cast<float>(
      pi / 12 * (climate.summer_rain_mm / std::max(climate.rain_mm, 1.0F) - 0.5));
  const auto shares = [&](float shift) {
    return std::pair(std::max(0.0F, 1.0F / 12 + swing + shift),
                     std::max(0.0F, 1.0F / 12 - swing + shift));
  };
  for (const float shift : {0.0F, -0.01F, 0.01F, -0.02F, 0.02F, -0.035F, 0.035F, -0.055F, 0.055F}) {
    const auto [summer, winter] = shares(shift);
    if (koppen_code(climate, summer * climate.rain_mm, winter * climate.rain_mm) == known.koppen)
      return shares(shift);
  }
  return shares(0);
}

constexpr std::array climate_fields{&LocalClimate::annual_c, &LocalClimate::summer_c,
                                    &LocalClimate::winter_c, &LocalClimate::rain_mm,
                                    &LocalClimate::summer_rain_mm};
// In `rasters_`, after those of the fields.
constexpr int koppen_raster = 5;
constexpr int dem_raster = 6;
constexpr int flowdir_raster = 7;

}  // namespace

Atmosphere atmosphere_of(const Ground& ground, const std::function<KnownClimate(Point)>& known) {
  const Ground coarse = std::max(ground.width(), ground.height()) <= known_climate_side
                            ? ground
                            : ground.with_long_side(known_climate_side);
  const Array2D<float> blank(coarse.width(), coarse.height());
  // Summer is taken to be July everywhere.
  Atmosphere air{
      blank, blank, blank, blank, blank, blank, blank, blank, {blank.width, blank.height, 1},
      blank, blank};
  for_each_cell(blank.width, blank.height, [&](int, int, int cell) {
    const Point share = coarse.share(coarse.centre(cell));
    const KnownClimate here = known({share.x * ground.width(), share.y * ground.height()});
    const LocalClimate& climate = here.at_sea_level;
    air.height_m[cell] = here.ground_m;
    air.annual_c[cell] = climate.annual_c;
    air.summer_c[cell] = climate.summer_c;
    air.winter_c[cell] = climate.winter_c;
    air.rain_mm[cell] = std::max(0.0F, climate.rain_mm);
    air.summer_rain_share[cell] =
        climate.rain_mm > 0 ? std::clamp(climate.summer_rain_mm / climate.rain_mm, 0.0F, 1.0F)
                            : 0.5F;
    std::tie(air.july_share[cell], air.january_share[cell]) = month_shares(here);
  });
  return air;
}

StoredClimate::StoredClimate(const World& world)
    : world_(world),
      rasters_{&world.raster("temperature"),
               &world.raster("summer_temperature"),
               &world.raster("winter_temperature"),
               &world.raster("precipitation"),
               &world.raster("summer_precipitation"),
               &world.raster("koppen"),
               &world.raster("dem"),
               &world.raster("flowdir")} {}

float StoredClimate::ground_m(int cell) const {
  return rasters_[flowdir_raster]->value(cell) == sea_direction
             ? 0
             : static_cast<float>(rasters_[dem_raster]->value(cell));
}

KnownClimate StoredClimate::at(int cell, float ground_m) const {
  KnownClimate known{{}, ground_m, static_cast<int>(rasters_[koppen_raster]->value(cell))};
  for (std::size_t i = 0; i < climate_fields.size(); ++i)
    known.at_sea_level.*climate_fields[i] =
        static_cast<float>(rasters_[i]->value(cell) + (i < 3 ? ground_m * lapse_c_per_m : 0));
  return known;
}

KnownClimate StoredClimate::operator()(Point place) const {
  const Grid& grid = world_.grid;
  const int column = floor_to_int(place.x - 0.5);
  const int row = floor_to_int(place.y - 0.5);
  const Point share = place - Point{column + 0.5, row + 0.5};
  KnownClimate blend;
  double strongest = -1;
  for (int corner = 0; corner < 4; ++corner) {
    const int cell = std::clamp(row + corner / 2, 0, grid.height - 1) * grid.width +
                     std::clamp(column + corner % 2, 0, grid.width - 1);
    const auto weight = static_cast<float>((corner % 2 == 1 ? share.x : 1 - share.x) *
                                           (corner / 2 == 1 ? share.y : 1 - share.y));
    const KnownClimate own = at(cell, ground_m(cell));
    for (const auto field : climate_fields)
      blend.at_sea_level.*field += weight * own.at_sea_level.*field;
    blend.ground_m += weight * own.ground_m;
    if (own.koppen == 0 || weight <= strongest) continue;
    strongest = weight;
    blend.koppen = own.koppen;
  }
  return blend;
}

}  // namespace terrane::child
