#include "model/climate/climate.hpp"

#include "model/climate/atmosphere.hpp"
#include "model/climate/koppen.hpp"
#include "model/climate/row_reader.hpp"
#include "model/climate/zones.hpp"
#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

// Evaporation is a parabola in temperature, and least at this one.
constexpr double least_evaporation_c = -19;
constexpr double evaporation_curve = 0.85;
constexpr double least_evaporation_mm = 25;

constexpr float warmest_snow_line_c = 4.5F;
/// Rivers start where the summer is this much warmer than the snow line, beyond its patchy edge.
constexpr Ramp thawed_by_excess_c{0.5, 1.5};

// A ridge too small for the atmosphere's grid still catches more rain than the valley beside it.
constexpr float ridge_rain_per_m = 0.0004F;

std::int16_t stored(float value) {
  constexpr float limit = 32'000;
  // Made positive, so that truncating rounds it; lround is several times slower.
  constexpr float offset = limit + 0.5F;
  return static_cast<std::int16_t>(static_cast<int>(std::clamp(value, -limit, limit) + offset) -
                                   static_cast<int>(limit));
}

std::int16_t stored_degrees(float value) {
  return stored(value * static_cast<float>(1 / temperature_step_c));
}

float runoff_mm(const LocalClimate& climate) {
  const float wetness = climate.rain_mm / static_cast<float>(potential_evaporation_mm(climate));
  const float surplus_mm = climate.rain_mm * (1 - 1 / std::sqrt(1 + wetness * wetness));
  if (climate.summer_c > warmest_snow_line_c + thawed_by_excess_c.to) return surplus_mm;
  return surplus_mm *
         static_cast<float>(thawed_by_excess_c(climate.summer_c - snow_line_c(climate)));
}

RowReader reader_for(const Atmosphere& atmosphere, const Ground& ground) {
  return {atmosphere.rain_mm, ground.width(), ground.height(), ground.wrap()};
}

std::vector<std::uint8_t> koppen_cells(const Atmosphere& atmosphere, const Terrain& terrain,
                                       const Climate& climate) {
  const RowReader reader = reader_for(atmosphere, terrain.ground);
  const int width = terrain.ground.width();
  std::vector<std::uint8_t> codes(terrain.ground.size());
  parallel_for(terrain.ground.height(), [&](int row) {
    const std::vector<float> july = reader.read(atmosphere.july_share, row);
    const std::vector<float> january = reader.read(atmosphere.january_share, row);
    const std::vector<float> latitude = reader.read(atmosphere.latitude, row);
    for (int column = 0; column < width; ++column) {
      const int cell = row * width + column;
      if (!terrain.is_land(cell)) continue;
      const LocalClimate here = climate_at(climate, cell);
      float midsummer_mm = here.rain_mm * july[column];
      float midwinter_mm = here.rain_mm * january[column];
      if (latitude[column] < 0) std::swap(midsummer_mm, midwinter_mm);
      codes[cell] = koppen_code(here, midsummer_mm, midwinter_mm);
    }
  });
  return codes;
}

std::vector<std::int16_t> wind_cells(const Atmosphere& atmosphere, const Ground& ground) {
  const RowReader reader = reader_for(atmosphere, ground);
  std::vector<std::int16_t> steps(2 * static_cast<std::size_t>(ground.size()));
  parallel_for(2 * ground.height(), [&](int line) {
    const Array2D<float>& band =
        line < ground.height() ? atmosphere.wind_east : atmosphere.wind_north;
    std::size_t cell = static_cast<std::size_t>(line) * ground.width();
    for (const float speed : reader.read(band, line % ground.height())) {
      steps[cell++] = stored(speed * static_cast<float>(1 / wind_step_ms));
    }
  });
  return steps;
}

}  // namespace

double potential_evaporation_mm(double temperature_c) {
  return least_evaporation_mm +
         evaporation_curve * squared(std::max(temperature_c - least_evaporation_c, 0.0));
}

double potential_evaporation_mm(const LocalClimate& climate) {
  return (potential_evaporation_mm(climate.summer_c) + potential_evaporation_mm(climate.winter_c) +
          2 * potential_evaporation_mm(climate.annual_c)) /
         4;
}

float snow_line_c(const LocalClimate& climate) {
  return std::min(std::max(climate.rain_mm / 350, (-6 - climate.annual_c) / 2),
                  warmest_snow_line_c);
}

Climate settle_climate(const Atmosphere& atmosphere, const Terrain& terrain) {
  const int width = terrain.ground.width();
  const int height = terrain.ground.height();
  const auto blank = [&] { return Array2D<std::int16_t>(width, height); };
  Climate climate{blank(), blank(), blank(), blank(), blank(), blank()};
  const RowReader reader = reader_for(atmosphere, terrain.ground);
  parallel_for(height, [&](int row) {
    const std::vector<float> broad_height = reader.read(atmosphere.height_m, row);
    const std::vector<float> annual = reader.read(atmosphere.annual_c, row);
    const std::vector<float> summer = reader.read(atmosphere.summer_c, row);
    const std::vector<float> winter = reader.read(atmosphere.winter_c, row);
    const std::vector<float> rain = reader.read(atmosphere.rain_mm, row);
    const std::vector<float> summer_share = reader.read(atmosphere.summer_rain_share, row);
    for (int column = 0; column < width; ++column) {
      const int cell = row * width + column;
      const bool land = terrain.is_land(cell);
      const float ground_m = land ? terrain.height[cell] : 0;
      const float cooling = ground_m * static_cast<float>(lapse_c_per_m);
      const float ridge =
          std::clamp((ground_m - broad_height[column]) * ridge_rain_per_m, -0.4F, 0.4F);
      climate.temperature[cell] = stored_degrees(annual[column] - cooling);
      climate.summer_temperature[cell] = stored_degrees(summer[column] - cooling);
      climate.winter_temperature[cell] = stored_degrees(winter[column] - cooling);
      climate.precipitation[cell] = stored(rain[column] * (1 + ridge));
      climate.summer_precipitation[cell] =
          stored(static_cast<float>(climate.precipitation[cell]) * summer_share[column]);
      if (land) climate.runoff[cell] = stored(runoff_mm(climate_at(climate, cell)));
    }
  });
  return climate;
}

std::vector<Raster> climate_rasters(const Atmosphere& atmosphere, const Terrain& terrain,
                                    Climate climate) {
  std::vector<std::uint8_t> koppen = koppen_cells(atmosphere, terrain, climate);
  auto winter_precipitation = make_array<std::int16_t>(
      terrain.ground.width(), terrain.ground.height(), [&](int, int, int cell) {
        return climate.precipitation[cell] - climate.summer_precipitation[cell];
      });
  std::vector<Raster> rasters;
  const auto add = [&](std::string_view name, Array2D<std::int16_t>& array) {
    rasters.push_back(make_raster(name, std::move(array.cells)));
  };
  add("temperature", climate.temperature);
  add("precipitation", climate.precipitation);
  add("runoff", climate.runoff);
  add("summer_temperature", climate.summer_temperature);
  add("winter_temperature", climate.winter_temperature);
  add("summer_precipitation", climate.summer_precipitation);
  add("winter_precipitation", winter_precipitation);
  rasters.push_back(make_raster("koppen", std::move(koppen)));
  if (terrain.ground.wrap() == Wrap::around) {
    rasters.push_back(make_raster("wind", wind_cells(atmosphere, terrain.ground)));
  }
  return rasters;
}

}  // namespace terrane
