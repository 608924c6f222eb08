#include "model/water/hydrology.hpp"

#include <boost/test/unit_test.hpp>

#include "model/water/watersheds.hpp"
#include "terrains.hpp"

using namespace terrane;

namespace {

Climate even_climate(const Ground& ground, std::int16_t rain_mm, std::int16_t runoff_mm) {
  const auto all = [&](std::int16_t value) {
    return Array2D<std::int16_t>(ground.width(), ground.height(), value);
  };
  return {all(200), all(rain_mm), all(runoff_mm), all(250), all(150), all(0)};
}

/// A valley that falls west to the sea along row 10, with a lake halfway.
Terrain valley_with_lake() {
  Terrain terrain = terrain_of(flat_ground(41, 21), [](int column, int row) {
    return column == 0 ? -5 : column + 10 * std::abs(row - 10);
  });
  for (int row = 9; row <= 11; ++row) {
    for (int column = 18; column <= 22; ++column) terrain.surface.at(column, row) = Surface::lake;
  }
  drain(terrain, GridGraph(terrain.ground));
  return terrain;
}

}  // namespace

BOOST_AUTO_TEST_CASE(all_runoff_and_inflow_reaches_the_sea_through_a_lake) {
  Terrain terrain = valley_with_lake();
  const Hydrology water =
      route_water(terrain, even_climate(terrain.ground, 1500, 800), {{10 * 41 + 40, 2.0}});
  double to_sea = 0;
  for (int row = 0; row < 21; ++row) to_sea += water.flux.at(1, row);
  BOOST_TEST(to_sea == 2 + 0.8 * 40 * 21 * 1e4 / 31'557'600, boost::test_tools::tolerance(1e-4));
  BOOST_TEST(!water.lakes.at(0).endorheic);
}

BOOST_AUTO_TEST_CASE(a_lake_in_a_desert_has_no_outflow_and_sinks_below_its_rim) {
  Terrain terrain = valley_with_lake();
  const Hydrology water = route_water(terrain, even_climate(terrain.ground, 100, 2), {});
  BOOST_TEST(water.lakes.at(0).endorheic);
  BOOST_TEST(flow_directions(terrain, water)[water.lakes[0].outlet] == 0);
  BOOST_TEST(terrain.height.at(20, 10) < terrain.height.at(17, 10));
}

BOOST_AUTO_TEST_CASE(reaches_hold_every_channel_once_and_grow_downstream) {
  for (int seed = 0; seed < 6; ++seed) {
    Terrain terrain = random_terrain(seed % 2 == 0 ? flat_ground(120, 90) : globe(160), seed);
    drain(terrain, GridGraph(terrain.ground));
    const Climate climate = even_climate(terrain.ground, 1500, 800);
    const Hydrology water = route_water(terrain, climate, {});
    const std::vector<Reach> reaches = find_reaches(
        terrain, water, river_threshold_m3s(terrain, climate, terrain.ground, terrain.ground));
    const Watersheds watersheds = find_watersheds(terrain, water, reaches);
    BOOST_TEST_REQUIRE(reaches.size() > 10);
    std::vector<int> visits(terrain.ground.size());
    for (const Reach& reach : reaches) {
      for (const int cell : reach.cells) BOOST_TEST_REQUIRE(++visits[cell] == 1);
      if (reach.next == no_node) continue;
      const Reach& next = reaches[reach.next];
      BOOST_TEST_REQUIRE(water.flux[next.last_cell()] >= water.flux[reach.last_cell()]);
      BOOST_TEST_REQUIRE(next.strahler >= reach.strahler);
      BOOST_TEST_REQUIRE(watersheds.of_cell[next.last_cell()] ==
                         watersheds.of_cell[reach.last_cell()]);
    }
  }
}
