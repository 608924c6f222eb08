// Each rule in `model`, held against both of its drivers: a stored world's grid and the endless
// mesh.
#include <boost/test/unit_test.hpp>
#include <set>

#include "generate/endless/land_cover.hpp"
#include "generate/endless/landform.hpp"
#include "generate/endless/root_costs.hpp"
#include "generate/endless/sample_world.hpp"
#include "generate/endless/towns.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/biomes/shore_rules.hpp"
#include "model/names/english_fragments.hpp"
#include "model/settlement/habitability.hpp"
#include "model/settlement/road_cost.hpp"
#include "model/settlement/town_sites.hpp"
#include "model/settlement/travel_cost.hpp"
#include "model/water/river_classes.hpp"
#include "terrains.hpp"

namespace terrane::endless {
namespace {

constexpr LocalClimate mild{12, 20, 4, 1100, 550};
constexpr LocalClimate polar{-6, 4.5F, -18, 400, 200};
constexpr int side = 64;
constexpr int middle_cell = side / 2 * side + side / 2;
constexpr int sea_columns = 4;

/// A stored world of one climate, that rises at one grade from the sea in the west.
struct Slope {
  explicit Slope(double grade, const LocalClimate& weather = mild, std::int16_t runoff_mm = 400)
      : terrain(terrain_of(flat_ground(side, side), [&](int column, int) {
          return column < sea_columns ? -5 : 100 * grade * (column - sea_columns + 1);
        })) {
    water.flow.receiver.assign(terrain.ground.size(), no_node);
    const auto all = [](double value) {
      return Array2D<std::int16_t>(side, side, static_cast<std::int16_t>(value));
    };
    climate = {all(weather.annual_c / temperature_step_c),
               all(weather.rain_mm),
               all(runoff_mm),
               all(weather.summer_c / temperature_step_c),
               all(weather.winter_c / temperature_step_c),
               all(weather.summer_rain_mm)};
  }

  Terrain terrain;
  Climate climate;
  Hydrology water{.flux = Array2D<float>(side, side)};
  Country country{terrain, water, 1};
};

Node dry_node(float height_m, const LocalClimate& weather = mild) {
  Node node;
  node.height_m = height_m;
  node.shore_m = 50e3;
  node.flood_plain_m = node.built_up_m = -1e4;
  node.climate = weather;
  return node;
}

BOOST_AUTO_TEST_CASE(both_drivers_rate_land_by_its_climate_and_slope) {
  for (const LocalClimate& weather : {mild, LocalClimate{2, 12, -9, 500, 300}, polar}) {
    const Slope stored(0.001, weather);
    Node node = dry_node(0, weather);
    BOOST_TEST(std::abs(living_space(stored.country, stored.climate).habitability -
                        habitability(node)) < 0.02);
    node.rugged = 0.5;
    BOOST_TEST(habitability(node) <= 0.6 * terrane::habitability(weather, 0));
  }
  BOOST_TEST(levelness(0.09) == 0.5);
}

BOOST_AUTO_TEST_CASE(both_drivers_put_their_largest_towns_by_great_rivers_on_good_land) {
  const SiteSetting inland{{}, 1, 1, 1, 20};
  SiteSetting riverside = inland;
  riverside.water = {.river_share = 1, .is_on_river = true};
  BOOST_TEST(site_score(riverside) > site_score(inland) + 0.5);
  BOOST_TEST(site_score({riverside.water, 0, 0, 0, 20}) < 0);

  Slope stored(0.001);
  for (int column = sea_columns; column < side; ++column) stored.water.flux.at(column, 20) = 3;
  BOOST_TEST(choose_town_sites(stored.country, stored.climate, 1, Random("1"))[0] / side == 20);

  const Root& root = world().root();
  for (const int city : std::span(root.cities).first(10)) {
    BOOST_TEST(waterside_score(waterside_of(root.mesh, city)) > 0.5);
    BOOST_TEST(habitability(root.mesh.nodes[city]) > 0.7);
  }
}

BOOST_AUTO_TEST_CASE(both_drivers_charge_a_way_the_same_for_a_grade_and_a_bridge) {
  // Up and along a slope that is steep enough for the grid to show in full.
  Slope stored(0.1);
  const RoadCost cost(stored.country, Random("1"));
  const auto stored_cost = [&](int from, Traffic traffic) {
    return cost(from, middle_cell, stored.country.graph.direction(from, middle_cell), 100,
                traffic) /
           100;
  };
  const auto step_m = static_cast<float>(spacing_m(0));
  const Node low = dry_node(0);
  const Node high = dry_node(static_cast<float>(0.1 * step_m / root_steepening));
  for (const Way way : {Way::local, Way::highway, Way::railway}) {
    const Traffic traffic = traffic_of(way);
    const double rule = slope_cost(traffic, 0.1);
    BOOST_TEST(std::abs(stored_cost(middle_cell - 1, traffic) -
                        stored_cost(middle_cell - side, traffic) - rule) < 1e-3);
    BOOST_TEST(std::abs((root_way_cost(low, high, step_m, way, 1) -
                         root_way_cost(low, low, step_m, way, 1)) /
                            step_m -
                        rule) < 1e-3);
  }
  // Sixteen times the water doubles the price of a bridge.
  const auto doubles = [](auto price, float m3s) {
    return std::abs((price(16 * m3s) - price(0)) / (price(m3s) - price(0)) - 2) < 1e-2;
  };
  BOOST_TEST(doubles(
      [&](float m3s) {
        stored.water.flux[middle_cell] = m3s;
        return stored_cost(middle_cell - side, Traffic::road);
      },
      2));
  BOOST_TEST(doubles(
      [&](float m3s) {
        Node bank = low;
        bank.streamflow.m3s = m3s;
        return root_way_cost(bank, bank, step_m, Way::main, 1);
      },
      1000));
}

BOOST_AUTO_TEST_CASE(both_drivers_charge_a_region_the_same_for_a_descent_and_a_shore) {
  const Slope stored(0.1);
  const Random random("1");
  const TravelCost cost(stored.country, random);
  const int shore = side / 2 * side + sea_columns;
  Node high = dry_node(root_summit_m * 10 / summit_m(stored.terrain));
  Node low = dry_node(0);
  low.key = random.of(middle_cell);
  const auto step_m = static_cast<float>(root_map_m * 100 / stored.terrain.ground.long_side_m());
  BOOST_TEST(
      std::abs(cost(middle_cell + 1, middle_cell, 100) / root_region_cost(high, low, step_m) - 1) <
      1e-4);
  low.height_m = -5;
  BOOST_TEST(cost(shore, shore - 1, 100) == root_region_cost(high, low, step_m));
}

BOOST_AUTO_TEST_CASE(both_drivers_lay_beaches_on_low_mild_shores_alone) {
  const auto check = [](double grade, const LocalClimate& weather, bool has_beach) {
    const Slope stored(grade, weather);
    const auto codes = map_biomes(stored.terrain, stored.climate, stored.water, {}, Random("1"));
    const auto beaches = std::ranges::count(codes.cells, static_cast<std::uint8_t>(Biome::beach));
    BOOST_TEST((beaches > side / 2) == has_beach);
    Node node = dry_node(static_cast<float>(100 * grade), weather);
    node.shore_m = 100;
    BOOST_TEST((dry_biome(node) == Biome::beach) == has_beach);
    node.shore_m = 2 * beach_width_m;
    BOOST_TEST((dry_biome(node) != Biome::beach &&
                codes.at(sea_columns + 3, 9) != static_cast<std::uint8_t>(Biome::beach)));
  };
  check(0.002, mild, true);
  check(0.2, mild, false);
  check(0.002, polar, false);
}

BOOST_AUTO_TEST_CASE(both_drivers_lay_marshes_on_wet_flats_by_rivers_in_wet_climates) {
  for (const float rain_mm : {1100.0F, 300.0F}) {
    LocalClimate weather = mild;
    weather.rain_mm = rain_mm;
    Slope stored(0.0005, weather);
    for (int column = sea_columns; column < side; ++column) stored.water.flux.at(column, 20) = 30;
    const auto codes = map_biomes(stored.terrain, stored.climate, stored.water, {}, Random("1"));
    const auto marsh = static_cast<std::uint8_t>(Biome::marsh);
    BOOST_TEST((std::count(&codes.at(0, 20), &codes.at(0, 21), marsh) > 10) == (rain_mm > 1000));
    BOOST_TEST(std::count(&codes.at(0, 40), &codes.at(0, 41), marsh) == 0);
    Node node = dry_node(0.2F, weather);
    BOOST_TEST((dry_biome(node) != Biome::marsh));
    node.flood_plain_m = 100;
    BOOST_TEST((dry_biome(node) == Biome::marsh) == (rain_mm > 1000));
  }
}

BOOST_AUTO_TEST_CASE(both_drivers_show_rivers_from_half_the_area_where_runoff_is_fourfold) {
  const auto stored_km2 = [](std::int16_t runoff_mm) {
    const Slope stored(0.01, mild, runoff_mm);
    const Ground& ground = stored.terrain.ground;
    const double m3s = river_threshold_m3s(stored.terrain, stored.climate, ground, ground);
    BOOST_TEST(std::abs(m3s / least_river_m3s(60 * 1e4, 1e4, runoff_mm) - 1) < 0.05);
    return m3s / (runoff_mm * m3s_a_mm_m2 * 1e6);
  };
  const auto endless_km2 = [](double runoff_mm) {
    float km2 = 1;
    while (!is_shown({km2, static_cast<float>(km2 * runoff_mm * m3s_a_mm_m2 * 1e6)}, 6))
      km2 *= 1.01F;
    return km2;
  };
  BOOST_TEST(std::abs(stored_km2(100) / stored_km2(400) - 2) < 0.1);
  BOOST_TEST(std::abs(endless_km2(100) / endless_km2(400) - 2) < 0.1);
  BOOST_TEST(river_width_m(100) == channel_width_m(100));
}

BOOST_AUTO_TEST_CASE(both_drivers_name_waters_and_towns_from_the_same_words) {
  const auto language = english_language();
  std::set<std::string> roots;
  int affixed = 0;
  for (int i = 0; i < 30000; ++i) {
    roots.insert(language->root(Random().of(i), i % 8 == 0 ? 0 : 1));
    if (i < 2000)
      affixed += std::ranges::count(language->name(PlaceKind::town, Random().of(i), 0), ' ');
  }
  for (const Node& node : std::span(world().root().mesh.nodes).first(2000)) {
    BOOST_REQUIRE(roots.contains(world().names().water(node.river)));
    affixed -= std::ranges::count(world().names().town(node), ' ');
  }
  // Of some 700 each.
  BOOST_TEST(std::abs(affixed) < 100);
}

}  // namespace
}  // namespace terrane::endless
