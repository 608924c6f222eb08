#include "model/climate/climate.hpp"

#include <ogr_spatialref.h>

#include <boost/test/unit_test.hpp>

#include "generate/common/shared_parameters.hpp"
#include "geo/crs/crs.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/biomes/sieve.hpp"
#include "model/climate/air_grid.hpp"
#include "model/climate/koppen.hpp"
#include "model/climate/zones.hpp"
#include "schema/koppen_classes.hpp"

namespace terrane {
namespace {

using Given = std::map<std::string, std::string>;

/// Land wherever `height_at(CRS coordinates)` is positive.
template <class Height>
Terrain terrain_of(Grid grid, Height height_at) {
  grid.crs = to_wkt(spatial_reference(grid.crs));
  const Ground ground(grid);
  Terrain terrain{ground, make_array<float>(grid.width, grid.height, [&](int, int, int cell) {
                    return height_at(ground.to_crs(ground.centre(cell)));
                  })};
  terrain.surface = make_array<Surface>(grid.width, grid.height, [&](int, int, int cell) {
    return terrain.height[cell] > 0 ? Surface::dry : Surface::sea;
  });
  return terrain;
}

/// One flat continent, 100 degrees wide, from 75 S to 75 N.
Terrain slab_planet(double middle = 0) {
  return terrain_of({180, 90, -180, 90, 2, 2, "EPSG:4326"}, [&](Point place) {
    return std::abs(std::remainder(place.x - middle, 360)) < 50 && std::abs(place.y) < 75 ? 200
                                                                                          : -4000;
  });
}

/// 200 km of land with a range from north to south down its middle, at easting 500,000.
Terrain ridge_at(double northing) {
  return terrain_of(
      {100, 100, 400'000, northing + 100'000, 2000, 2000, "EPSG:32625"}, [](Point place) {
        return std::abs(place.x - 500'000) > 85'000 ? -100
                                                    : 20 + 2500 * bell(place.x, 500'000, 20'000);
      });
}

struct Trial {
  Terrain terrain;
  Settings settings;
  std::shared_ptr<const Atmosphere> atmosphere;
  Climate climate;

  explicit Trial(Terrain land, const Given& given = {})
      : terrain(std::move(land)),
        settings(planet_parameters({}), given),
        atmosphere(simulate_atmosphere(terrain, {}, settings, Random("7"))),
        climate(settle_climate(*atmosphere, terrain)) {}

  int cell(Point place) const { return terrain.ground.cell_at(terrain.ground.from_crs(place)); }
  LocalClimate at(Point place) const { return climate_at(climate, cell(place)); }
  double value(std::string_view raster, Point place) const {
    return std::ranges::find(climate_rasters_, raster, &Raster::name)->value(cell(place));
  }
  std::string_view koppen(Point place) const {
    return koppen_classes()[static_cast<int>(value("koppen", place)) - 1].name;
  }
  Array2D<std::uint8_t> biomes() const {
    const Hydrology still{.flux = Array2D<float>(terrain.height.width, terrain.height.height)};
    return map_biomes(terrain, climate, still, {}, Random("7"));
  }
  int count(Biome biome) const {
    return static_cast<int>(std::ranges::count(biomes().cells, static_cast<std::uint8_t>(biome)));
  }

 private:
  std::vector<Raster> climate_rasters_ = climate_rasters(*atmosphere, terrain, climate);
};

const Trial& slab() {
  static const Trial trial(slab_planet());
  return trial;
}

float season_range(const LocalClimate& climate) { return climate.summer_c - climate.winter_c; }

}  // namespace

BOOST_AUTO_TEST_CASE(an_ideal_continent_has_the_textbook_climates_in_both_hemispheres) {
  for (const double side : {1, -1}) {
    for (const double east : {-49, -40, 30, 49})
      BOOST_TEST(slab().koppen({east, side}).front() == 'A');
    BOOST_TEST(slab().koppen({-30, 25 * side}) == "BWh");
    BOOST_TEST(slab().koppen({49, 31 * side}).front() == 'C');
    BOOST_TEST(slab().koppen({-49, 47 * side}).front() == 'C');
    BOOST_TEST(slab().koppen({20, 57 * side}).front() == 'D');
  }
}

BOOST_AUTO_TEST_CASE(trades_blow_from_the_east_and_westerlies_from_the_west) {
  for (const double side : {1, -1}) {
    BOOST_TEST(slab().value("wind", {180, 15 * side}) < -1);
    BOOST_TEST(slab().value("wind", {180, 52 * side}) > 4);
  }
}

BOOST_AUTO_TEST_CASE(interiors_are_drier_than_coasts_and_have_harsher_seasons) {
  const LocalClimate coast = slab().at({-49, 49});
  const LocalClimate interior = slab().at({15, 49});
  BOOST_TEST(interior.rain_mm < 0.7 * coast.rain_mm);
  BOOST_TEST(season_range(interior) > 1.8 * season_range(coast));
}

BOOST_AUTO_TEST_CASE(west_coasts_are_cold_in_the_subtropics_and_mild_toward_the_poles) {
  BOOST_TEST(slab().at({-53, 23}).annual_c < slab().at({53, 23}).annual_c - 1.5);
  BOOST_TEST(slab().at({-53, 61}).annual_c > slab().at({53, 61}).annual_c + 6);
}

BOOST_AUTO_TEST_CASE(a_continent_on_the_antimeridian_has_the_same_temperatures) {
  const Trial turned(slab_planet(180));
  for (const double east : {-41, -1, 1, 41}) {
    for (const double north : {-45, 1, 35, 89}) {
      // Only the whorls stay behind; they move much heat only along the edge of the sea ice.
      BOOST_TEST(std::abs(turned.at({east + 180, north}).annual_c -
                          slab().at({east, north}).annual_c) < 2);
    }
  }
}

BOOST_AUTO_TEST_CASE(seasons_grow_with_the_tilt_and_vanish_without_one) {
  const Trial upright(slab_planet(), {{"axial-tilt", "0"}});
  BOOST_TEST(upright.climate.summer_temperature.cells == upright.climate.winter_temperature.cells);
  const Trial leaning(slab_planet(), {{"axial-tilt", "45"}});
  BOOST_TEST(season_range(leaning.at({0, 45})) > 1.3 * season_range(slab().at({0, 45})));
}

BOOST_AUTO_TEST_CASE(temperature_spans_an_ice_age_to_a_world_without_ice) {
  const Trial cold(slab_planet(), {{"temperature", "5"}});
  const Trial hot(slab_planet(), {{"temperature", "28"}});
  BOOST_TEST(cold.koppen({0, 65}) == "EF");
  BOOST_TEST(cold.count(Biome::sea_ice) > slab().count(Biome::sea_ice));
  BOOST_TEST(hot.count(Biome::snow) + hot.count(Biome::sea_ice) == 0);
}

BOOST_AUTO_TEST_CASE(the_lee_of_a_range_is_east_in_the_westerlies_and_west_in_the_trades) {
  const auto west_over_east = [](double northing) {
    const Trial trial(ridge_at(northing));
    return trial.at({475'000, northing}).rain_mm / trial.at({525'000, northing}).rain_mm;
  };
  BOOST_TEST(west_over_east(4'800'000) > 2);
  BOOST_TEST(west_over_east(1'700'000) < 0.67);
}

BOOST_AUTO_TEST_CASE(a_map_that_is_all_land_gets_the_rain_of_its_latitude) {
  const auto rain_mm = [](double latitude) {
    const Trial trial(terrain_of({32, 32, 10, latitude + 0.5, 1.0 / 32, 1.0 / 32, "EPSG:4326"},
                                 [](Point) { return 400; }));
    return trial.at({10.5, latitude}).rain_mm;
  };
  for (const double latitude : {-45, 42, 50, 58}) {
    BOOST_TEST(rain_mm(latitude) > 550);
    BOOST_TEST(rain_mm(latitude) < 1200);
  }
  for (const double latitude : {-25, 25}) BOOST_TEST(rain_mm(latitude) < 350);
  BOOST_TEST(rain_mm(2) > 1300);
}

BOOST_AUTO_TEST_CASE(the_parameters_set_the_means_that_they_name) {
  const Trial trial(ridge_at(4'800'000), {{"temperature", "20"}, {"rainfall", "700"}});
  double sea_level_c = 0;
  double rain_mm = 0;
  for (int cell = 0; cell < trial.terrain.height.size(); ++cell) {
    const LocalClimate here = climate_at(trial.climate, cell);
    sea_level_c += here.annual_c + lapse_c_per_m * std::max(trial.terrain.height[cell], 0.0F);
    rain_mm += trial.terrain.is_land(cell) ? here.rain_mm : 0;
  }
  const auto land =
      static_cast<double>(std::ranges::count(trial.terrain.surface.cells, Surface::dry));
  BOOST_TEST(std::abs(sea_level_c / trial.terrain.height.size() - 20) < 0.1);
  BOOST_TEST(std::abs(rain_mm / land - 700) < 7);
}

BOOST_AUTO_TEST_CASE(the_recorded_parameters_give_the_same_climate_again) {
  const Trial again(slab_planet(), slab().settings.values());
  BOOST_TEST(again.climate.temperature.cells == slab().climate.temperature.cells);
  BOOST_TEST(again.climate.precipitation.cells == slab().climate.precipitation.cells);
}

BOOST_AUTO_TEST_CASE(water_and_seasons_stay_in_order_at_the_ends_of_every_dial_and_over_a_pole) {
  const Terrain polar = terrain_of({33, 33, -1.65e6, 1.65e6, 1e5, 1e5, "EPSG:3413"},
                                   [](Point place) { return 3000 - length(place) / 500; });
  const Terrain tiny =
      terrain_of({32, 32, 500'000, 500, 31, 31, "EPSG:32625"}, [](Point) { return 8000; });
  const std::vector<Given> extremes{{},
                                    {{"temperature", "-60"}, {"rainfall", "10000"}},
                                    {{"temperature", "50"}, {"axial-tilt", "90"}},
                                    {{"rainfall", "0"}}};
  for (const Terrain& terrain : {polar, tiny, slab_planet()}) {
    for (const Given& given : extremes) {
      const Trial trial(terrain, given);
      for (int cell = 0; cell < terrain.height.size(); ++cell) {
        const LocalClimate here = climate_at(trial.climate, cell);
        BOOST_REQUIRE(-160 < here.winter_c && here.winter_c <= here.annual_c);
        BOOST_REQUIRE(here.annual_c <= here.summer_c && here.summer_c < 130);
        BOOST_REQUIRE(0 <= here.summer_rain_mm && here.summer_rain_mm <= here.rain_mm);
        BOOST_REQUIRE(0 <= trial.climate.runoff[cell] &&
                      trial.climate.runoff[cell] <= here.rain_mm);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(what_the_wind_carries_fades_downstream_as_theory_says) {
  const AirGrid air(slab_planet(), 160);
  constexpr double fading_m = 5e6;
  const auto exchange = air.map<Exchange>([](const AirCell& cell, int) {
    return Exchange{{10, 0}, 0, cell.land, 10 / fading_m};
  });
  const Array2D<float> carried =
      carry(air, exchange, air.map([](const AirCell&, int) { return 0; }));
  // From 90 E to 90 W along the equator, across the seam.
  const int equator = carried.height / 2;
  const double ratio = carried.at(40, equator) / carried.at(120, equator);
  BOOST_TEST(std::abs(std::log(ratio) / (-20'037'500 / fading_m) - 1) < 0.03);
}

BOOST_AUTO_TEST_CASE(koppen_classes_and_biomes_suit_typical_climates) {
  struct Example {
    LocalClimate climate;
    float midsummer_mm;
    float midwinter_mm;
    std::string_view koppen;
    Biome biome;
  };
  using enum Biome;
  for (const Example& example :
       std::vector<Example>{{{27, 28, 26, 2400, 1300}, 220, 170, "Af", tropical_rain_forest},
                            {{27, 30, 23, 950, 850}, 220, 2, "Aw", savanna},
                            {{24, 34, 14, 30, 10}, 1, 5, "BWh", subtropical_desert},
                            {{9, 23, -3, 300, 200}, 40, 10, "BSk", grassland},
                            {{17, 25, 10, 550, 130}, 8, 90, "Csa", shrubland},
                            {{11, 19, 4, 750, 370}, 60, 65, "Cfb", temperate_deciduous_forest},
                            {{9, 15, 3, 2400, 900}, 130, 270, "Cfb", temperate_rain_forest},
                            {{4, 23, -18, 550, 480}, 150, 4, "Dwa", temperate_deciduous_forest},
                            {{-10, 19, -40, 300, 200}, 40, 10, "Dfd", taiga},
                            {{-9, 7, -25, 300, 190}, 45, 15, "ET", tundra},
                            {{-30, -12, -42, 200, 100}, 17, 17, "EF", snow}}) {
    const int code = koppen_code(example.climate, example.midsummer_mm, example.midwinter_mm);
    BOOST_TEST(koppen_classes()[code - 1].name == example.koppen);
    BOOST_TEST(biome_class(climate_biome(example.climate)).name == biome_class(example.biome).name);
  }
}

BOOST_AUTO_TEST_CASE(patels_table_has_its_corners) {
  BOOST_TEST((polygon_biome(0.1, 0.1) == Biome::subtropical_desert));
  BOOST_TEST((polygon_biome(0.1, 1) == Biome::tropical_rain_forest));
  BOOST_TEST((polygon_biome(0.7, 0.7) == Biome::taiga));
  BOOST_TEST((polygon_biome(1, 0) == Biome::scorched));
  BOOST_TEST((polygon_biome(1, 1) == Biome::snow));
}

BOOST_AUTO_TEST_CASE(the_sieve_leaves_no_lone_cell_and_no_mark_on_the_sea) {
  const Terrain terrain = slab_planet(180);
  const auto noisy = make_array<std::uint8_t>(
      180, 90, [](int, int, int cell) { return Random("codes").of(cell).below(4); });
  Array2D<std::uint8_t> codes = noisy;
  sieve_patches(codes, terrain, 6);
  for (int cell = 0; cell < codes.size(); ++cell) {
    const auto same = [&](int across, int down) {
      return codes.near(cell % 180 + across, cell / 180 + down, Wrap::around) == codes[cell];
    };
    BOOST_REQUIRE(terrain.is_dry(cell) ? same(1, 0) || same(-1, 0) || same(0, 1) || same(0, -1)
                                       : codes[cell] == noisy[cell]);
  }
}

}  // namespace terrane
