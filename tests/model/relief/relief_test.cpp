#include <boost/test/unit_test.hpp>

#include "model/relief/deltas.hpp"
#include "model/relief/erosion.hpp"
#include "model/relief/glaciers.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/valley_floors.hpp"
#include "terrains.hpp"

using namespace terrane;

namespace {

constexpr int side = 128;

/// A block of land that rises east from the sea, worn to its steady state.
Landscape worn_slope(const ReliefModel& model) {
  Landscape land{terrain_of(flat_ground(side, side),
                            [](int column, int row) {
                              const double rim =
                                  column == side - 1 || row == 0 || row == side - 1 ? 5000 : 0;
                              return column < 24 ? -2
                                                 : 2.0 * (column - 23) + std::abs(row - 64) + rim +
                                                       Random().of(row * side + column).uniform();
                            }),
                 Array2D<float>(side, side, 0.5F)};
  erode(land, model, 40, Random("wear"));
  return land;
}

int count_cells(const Terrain& terrain, Surface surface) {
  return static_cast<int>(
      std::count(terrain.surface.cells.begin(), terrain.surface.cells.end(), surface));
}

}  // namespace

BOOST_AUTO_TEST_CASE(at_the_steady_state_slope_falls_with_area_by_flints_law) {
  Landscape land = worn_slope({400, 1, Random("1")});
  const GridGraph graph(land.terrain.ground);
  const Flow flow = drain(land.terrain, graph);
  const std::vector<float> area = upstream_area(land.terrain, graph, flow);
  const auto median_slope = [&](double cells) {
    std::vector<float> slopes;
    flow.walk_down([&](int cell, int receiver) {
      if (std::abs(std::log(area[cell] / 1e4 / cells)) > 0.3 || !land.terrain.is_dry(receiver))
        return;
      slopes.push_back((land.terrain.height[cell] - land.terrain.height[receiver]) /
                       graph.distance_m(cell, receiver));
    });
    std::sort(slopes.begin(), slopes.end());
    return slopes.at(slopes.size() / 2);
  };
  const double concavity = std::log(median_slope(30) / median_slope(600)) / std::log(20.0);
  BOOST_TEST(concavity == 0.45, boost::test_tools::tolerance(0.15));
}

BOOST_AUTO_TEST_CASE(glaciers_cut_below_the_sea_only_where_it_is_cold) {
  const ReliefModel model{400, 1, Random("1")};
  const Landscape worn = worn_slope(model);
  const auto fjord_cells = [&](float temperature_c) {
    Landscape land = worn;
    carve_glacial_valleys(land, Array2D<float>(side, side, temperature_c), model);
    int below = 0;
    for (int cell = 0; cell < side * side; ++cell)
      below += land.terrain.is_dry(cell) && land.terrain.height[cell] < 0 ? 1 : 0;
    return below;
  };
  BOOST_TEST(fjord_cells(40) == 0);
  BOOST_TEST(fjord_cells(-5) > 20);
}

BOOST_AUTO_TEST_CASE(sediment_raises_valley_floors_and_builds_land_at_river_mouths) {
  ReliefModel model{400, 1, Random("1")};
  Landscape land = worn_slope(model);
  const GridGraph graph(land.terrain.ground);
  Streams streams{drain(land.terrain, graph)};
  streams.area = upstream_area(land.terrain, graph, streams.flow);
  const Terrain before = land.terrain;
  model.forms = Array2D<SlopeForm>(1, 1, slope_form(LandKind::hills));
  lay_flood_plains(land.terrain, streams, model);
  int raised = 0;
  for (int cell = 0; cell < side * side; ++cell)
    raised += land.terrain.height[cell] > before.height[cell] + 0.5F ? 1 : 0;
  BOOST_TEST(raised > 100);
  build_deltas(land, model);
  BOOST_TEST(count_cells(land.terrain, Surface::dry) > count_cells(before, Surface::dry));
}

BOOST_AUTO_TEST_CASE(a_finer_grid_keeps_the_shore_at_every_coarse_centre) {
  const Terrain coarse = random_terrain(flat_ground(60, 60), 2);
  const Landscape fine =
      regrid({coarse, Array2D<float>(60, 60, 0.5F)}, coarse.ground.resized(180, 180), Random("1"));
  for (int cell = 0; cell < coarse.ground.size(); ++cell) {
    BOOST_TEST_REQUIRE((fine.terrain.surface.at(3 * (cell % 60) + 1, 3 * (cell / 60) + 1) ==
                        coarse.surface[cell]));
  }
}

BOOST_AUTO_TEST_CASE(tidy_shores_have_no_chequers_and_no_lake_beside_the_sea) {
  Terrain terrain = terrain_of(globe(64), [](int, int) { return 1; });
  for (int cell = 0; cell < terrain.ground.size(); ++cell)
    terrain.surface[cell] = static_cast<Surface>(Random().of(cell).below(3));
  tidy_shores(terrain, {});
  BOOST_TEST_REQUIRE(count_cells(terrain, Surface::sea) > 100);
  for (int row = 1; row < 32; ++row) {
    for (int column = 0; column < 64; ++column) {
      const auto at = [&](int across, int up) {
        return terrain.surface.near(column + across, row - up, Wrap::around);
      };
      const std::array block{at(0, 0), at(1, 0), at(0, 1), at(1, 1)};
      const auto has = [&](Surface surface) {
        return std::find(block.begin(), block.end(), surface) != block.end();
      };
      BOOST_TEST_REQUIRE(!(block[0] == block[3] && block[1] == block[2] && block[0] != block[1]));
      BOOST_TEST_REQUIRE(!(has(Surface::sea) && has(Surface::lake)));
    }
  }
}
