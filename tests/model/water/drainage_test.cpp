#include "model/water/drainage.hpp"

#include <boost/test/unit_test.hpp>

#include "terrains.hpp"

using namespace terrane;

BOOST_AUTO_TEST_CASE(after_draining_all_dry_land_has_a_way_down_and_lakes_are_flat) {
  for (int seed = 0; seed < 12; ++seed) {
    Terrain terrain = random_terrain(seed % 2 == 0 ? flat_ground(130, 90) : globe(160), seed);
    const GridGraph graph(terrain.ground);
    drain(terrain, graph);
    int stuck = 0;
    int uneven = 0;
    for (int cell = 0; cell < graph.size(); ++cell) {
      bool way_down = graph.on_edge(cell) || !terrain.is_dry(cell);
      graph.for_each_neighbour(cell, [&](int other, float) {
        way_down |= terrain.height[other] < terrain.height[cell];
        const bool one_lake =
            terrain.surface[cell] == Surface::lake && terrain.surface[other] == Surface::lake;
        uneven += one_lake && terrain.height[other] != terrain.height[cell] ? 1 : 0;
      });
      stuck += way_down ? 0 : 1;
    }
    BOOST_TEST(stuck == 0, "seed " << seed);
    BOOST_TEST(uneven == 0, "seed " << seed);
  }
}

BOOST_AUTO_TEST_CASE(draining_cuts_the_dam_and_leaves_the_rest) {
  // A valley that falls west to the sea, with a wall across it and one at its head.
  Terrain terrain = terrain_of(flat_ground(20, 9), [](int column, int row) {
    return column == 0 ? -5 : column + 50 * std::abs(row - 4) + (column % 11 == 8 ? 30 : 0);
  });
  const Array2D<float> before = terrain.height;
  drain(terrain, GridGraph(terrain.ground));
  BOOST_TEST(terrain.height.at(8, 4) < 9);
  terrain.height.at(8, 4) = before.at(8, 4);
  BOOST_TEST(terrain.height.cells == before.cells);
}

BOOST_AUTO_TEST_CASE(filling_gives_the_lowest_surface_that_drains) {
  const Terrain terrain = random_terrain(flat_ground(40, 40), 3);
  const GridGraph graph(terrain.ground);
  const auto role_of = [&](int cell) { return graph.on_edge(cell) ? Role::outlet : Role::inland; };
  std::vector<float> filled = terrain.height.cells;
  fill_pits(route_flow(graph, filled, role_of), filled, 0);

  // Planchon and Darboux's own way: flood everything, then let it sink.
  std::vector<float> expected(graph.size(), 1e6F);
  for (int round = 0; round < 200; ++round) {
    for (int cell = 0; cell < graph.size(); ++cell) {
      float spill = graph.on_edge(cell) ? terrain.height[cell] : expected[cell];
      graph.for_each_neighbour(cell,
                               [&](int other, float) { spill = std::min(spill, expected[other]); });
      expected[cell] = std::max(terrain.height[cell], spill);
    }
  }
  for (int cell = 0; cell < graph.size(); ++cell)
    BOOST_TEST_REQUIRE(std::abs(filled[cell] - expected[cell]) < 0.01);
}

BOOST_AUTO_TEST_CASE(accumulation_conserves_mass_across_the_strips_of_a_large_flow) {
  Terrain terrain = random_terrain(flat_ground(200, 200), 5);
  const Flow flow = drain(terrain, GridGraph(terrain.ground));
  BOOST_TEST_REQUIRE(flow.strip_bounds.size() > 2);
  std::vector<int> cells(terrain.ground.size(), 1);
  accumulate(flow, cells);
  int arrived = 0;
  for (int cell = 0; cell < terrain.ground.size(); ++cell)
    arrived += flow.receiver[cell] == no_node ? cells[cell] : 0;
  BOOST_TEST(arrived == terrain.ground.size());
}
