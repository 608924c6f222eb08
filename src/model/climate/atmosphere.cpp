#include "model/climate/atmosphere.hpp"

#include "model/climate/rain_shadow.hpp"
#include "model/climate/weather.hpp"
#include "model/climate/zones.hpp"

namespace terrane {
namespace {

constexpr int planet_weather_cells = 160;
constexpr double weather_cell_m = 200'000;
constexpr int planet_detail_cells = 384;
constexpr int regional_detail_cells = 160;
constexpr int thumbnail_cells = 256;

// Sea breezes reach this far; beyond them the seasons are this much stronger.
constexpr double sea_breeze_m = 30'000;
constexpr double inland_season_gain = 0.012;

double tilt_of(const Settings& settings) { return settings.real("axial-tilt"); }

/// The sea-level temperature of each latitude, such that the map's mean is `--temperature`.
class ZonalTemperature {
 public:
  ZonalTemperature(const Settings& settings, const Ground& ground)
      : tilt_deg_(tilt_of(settings)), wrap_(ground.wrap()) {
    constexpr int rows = 16;
    constexpr int columns = 3;
    double sum = 0;
    double area = 0;
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        const Point place{(column + 0.5) * ground.width() / columns,
                          (row + 0.5) * ground.height() / rows};
        // In shares of the extent, so that the answer does not follow the grid's size.
        const double weight = ground.shape(place).area_m2() * ground.size();
        sum += weight * natural_c(ground.lonlat(place).y);
        area += weight;
      }
    }
    const double natural = std::round(sum / area * 10) / 10;
    mean_c_ = settings.has("temperature") ? settings.real("temperature") : natural;
    warming_c_ = mean_c_ - natural;
  }

  double mean_c() const { return mean_c_; }
  double at(double latitude) const {
    return natural_c(latitude) +
           (wrap_ == Wrap::around ? amplified_warming_c(latitude, warming_c_) : warming_c_);
  }

 private:
  /// A planet's own currents warm its high latitudes; a regional map gets their mean effect.
  double natural_c(double latitude) const {
    constexpr double drift_c = 12;
    return zonal_temperature_c(latitude, tilt_deg_) +
           (wrap_ == Wrap::around ? 0 : drift_c * smoothstep(40, 68, std::abs(latitude)));
  }

  double tilt_deg_;
  Wrap wrap_;
  double mean_c_ = 0;
  double warming_c_ = 0;
};

int weather_cells(const Ground& ground) {
  if (ground.wrap() == Wrap::around) return planet_weather_cells;
  const double cells = std::max(ground.extent_m().x, ground.extent_m().y) / weather_cell_m;
  return static_cast<int>(std::clamp<double>(cells, 8, planet_weather_cells));
}

int detail_cells(const Ground& ground) {
  const int cells = ground.wrap() == Wrap::around ? planet_detail_cells : regional_detail_cells;
  const bool thumbnail = std::max(ground.width(), ground.height()) <= thumbnail_cells;
  return thumbnail ? cells / 2 : cells;
}

Array2D<float> refined(const Array2D<float>& array, const AirGrid& air) {
  const Point scale{1.0 * array.width / air.cells.width, 1.0 * array.height / air.cells.height};
  return make_array<float>(air.cells.width, air.cells.height, [&](int column, int row, int) {
    return sample_cubic(array, {(column + 0.5) * scale.x, (row + 0.5) * scale.y}, air.wrap);
  });
}

Array2D<float> component(const Array2D<Point>& array, double Point::*axis) {
  return make_array<float>(array.width, array.height,
                           [&](int, int, int cell) { return array[cell].*axis; });
}

/// The broad weather on the detailed grid, with the rain that its mountains catch and withhold.
Weather in_detail(const Weather& broad, const AirGrid& air) {
  const auto spread = [&](double Point::*axis) {
    return resampled(component(broad.wind, axis), air.cells.width, air.cells.height, air.wrap);
  };
  const Array2D<float> east = spread(&Point::x);
  const Array2D<float> north = spread(&Point::y);
  Weather weather{refined(broad.temperature_c, air), air.map<Point>([&](const AirCell&, int cell) {
                    return Point{east[cell], north[cell]};
                  }),
                  refined(broad.rain_mm, air)};
  const Array2D<float> factor = orographic_factor(air, weather.wind);
  for (int cell = 0; cell < factor.size(); ++cell) {
    weather.rain_mm[cell] = std::max(weather.rain_mm[cell], 1.0F) * factor[cell];
  }
  return weather;
}

/// A quantity's mean over the year, from `value(weather)`.
template <class Value>
double yearly(const Year& year, Value value) {
  return (value(year.july) + 2 * value(year.between) + value(year.january)) / 4;
}

void add_temperatures(const AirGrid& air, const Year& year, double mean_c, double tilt_deg,
                      Atmosphere& atmosphere) {
  const double cell_m = air.cells[air.cells.size() / 2].size_m.y;
  const Array2D<float> inland =
      blurred(air.map([](const AirCell& cell, int) { return cell.land; }),
              std::clamp<double>(sea_breeze_m / cell_m, 0.5, air.cells.width), air.wrap);
  Array2D<float> annual = air.map([&](const AirCell&, int cell) {
    return yearly(year, [&](const Weather& weather) { return weather.temperature_c[cell]; });
  });
  const double correction = mean_c - air.mean(annual);
  const Array2D<float> swing = air.map([&](const AirCell& cell, int index) {
    return std::abs((year.july.temperature_c[index] - year.january.temperature_c[index]) / 2 +
                    inland_season_gain * inland[index] * sunshine_swing(cell.latitude, tilt_deg));
  });
  const auto solstice = [&](double side) {
    return air.map([&](const AirCell&, int cell) {
      const double middle = (year.july.temperature_c[cell] + year.january.temperature_c[cell]) / 2;
      const double beyond_mean = side * (middle - annual[cell]) + swing[cell];
      return annual[cell] + correction + side * std::max(beyond_mean, 0.0);
    });
  };
  atmosphere.summer_c = solstice(1);
  atmosphere.winter_c = solstice(-1);
  for (float& value : annual.cells) value += static_cast<float>(correction);
  atmosphere.annual_c = std::move(annual);
}

void add_rain(const AirGrid& air, const Year& year, Atmosphere& atmosphere) {
  atmosphere.rain_mm = air.map([&](const AirCell&, int cell) {
    return yearly(year, [&](const Weather& weather) { return weather.rain_mm[cell]; });
  });
  const auto month_share = [&](const Weather& month) {
    return air.map([&](const AirCell&, int index) {
      return month.rain_mm[index] / (12 * atmosphere.rain_mm[index]);
    });
  };
  atmosphere.july_share = month_share(year.july);
  atmosphere.january_share = month_share(year.january);
  atmosphere.summer_rain_share = air.map([&](const AirCell& cell, int index) {
    // The year's first harmonic, summed over half of it. On the equator neither half is summer.
    const double lead = 6 / pi * (atmosphere.july_share[index] - atmosphere.january_share[index]);
    return std::clamp(0.5 + lead * std::tanh(cell.latitude / 2), 0.02, 0.98);
  });
}

/// From desert to rain forest.
Array2D<float> rain_from_moisture(const Array2D<float>& moisture, const AirGrid& air) {
  Array2D<float> rain = resampled(moisture, air.cells.width, air.cells.height, air.wrap);
  for (float& value : rain.cells) value = 200 + 2400 * value * std::sqrt(std::max(value, 0.0F));
  return rain;
}

void scale_rain(const AirGrid& air, Settings& settings, Array2D<float>& rain) {
  // The trace of weight at sea gives a map without land a mean as well.
  const Array2D<float> weight = air.map([](const AirCell& cell, int) { return cell.land + 1e-9; });
  const double natural =
      air.mean(air.map([&](const AirCell&, int cell) { return rain[cell] * weight[cell]; })) /
      air.mean(weight);
  const double wanted = settings.real_or("rainfall", std::clamp(std::round(natural), 10.0, 5000.0));
  for (float& value : rain.cells) value *= static_cast<float>(wanted / natural);
}

}  // namespace

double sea_level_temperature_c(const Settings& settings, const Ground& ground, Point place) {
  return ZonalTemperature(settings, ground).at(ground.lonlat(place).y);
}

std::shared_ptr<const Atmosphere> simulate_atmosphere(const Terrain& terrain,
                                                      const Array2D<float>& moisture,
                                                      Settings& settings, Random random) {
  const ZonalTemperature zonal(settings, terrain.ground);
  const double mean_c = settings.real_or("temperature", zonal.mean_c());
  const double tilt_deg = tilt_of(settings);

  const AirGrid broad(terrain, weather_cells(terrain.ground));
  const auto zonal_c = broad.map([&](const AirCell& cell, int) { return zonal.at(cell.latitude); });
  Year year = simulate_year(survey_geography(broad, zonal_c, tilt_deg, random));

  const AirGrid air(terrain, detail_cells(terrain.ground));
  for (Weather* weather : {&year.july, &year.between, &year.january})
    *weather = in_detail(*weather, air);

  auto atmosphere = std::make_shared<Atmosphere>();
  atmosphere->height_m = air.map([](const AirCell& cell, int) { return cell.height_m; });
  atmosphere->latitude = air.map([](const AirCell& cell, int) { return cell.latitude; });
  add_temperatures(air, year, mean_c, tilt_deg, *atmosphere);
  add_rain(air, year, *atmosphere);
  if (!moisture.empty()) atmosphere->rain_mm = rain_from_moisture(moisture, air);
  scale_rain(air, settings, atmosphere->rain_mm);
  const auto mean_wind = [&](double Point::*axis) {
    return air.map([&](const AirCell&, int cell) {
      return yearly(year, [&](const Weather& weather) { return weather.wind[cell].*axis; });
    });
  };
  atmosphere->wind_east = mean_wind(&Point::x);
  atmosphere->wind_north = mean_wind(&Point::y);
  return atmosphere;
}

}  // namespace terrane
