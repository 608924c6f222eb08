#include <boost/test/unit_test.hpp>

#include "generate/landscape/operations.hpp"
#include "geo/crs/crs.hpp"
#include "model/water/drainage.hpp"
#include "model/water/least_change.hpp"

#include <ogr_spatialref.h>

namespace terrane {
namespace {

double normal(Random random) {
  return std::sqrt(-2 * std::log(1 - random.uniform())) * std::cos(2 * pi * random.of(0).uniform());
}

MeshLand hilly_land(int seed) {
  MeshLand land{make_planar_mesh(Lattice::voronoi, 1500, {1, 1}, 1, Random().of(seed))};
  land.height.resize(land.mesh.corners.size());
  add_blobs(land, 50, 0.05, 1, Random().of(seed).of("blobs"));
  return land;
}

int count_pits(const MeshLand& land) {
  int pits = 0;
  for (int corner = 0; corner < land.mesh.corner_graph.size(); ++corner) {
    bool drains = land.mesh.on_border(corner);
    land.mesh.corner_graph.for_each_neighbour(
        corner, [&](int other, float) { drains |= land.height[other] < land.height[corner]; });
    pits += drains ? 0 : 1;
  }
  return pits;
}

int count_shore_edges(const MeshLand& land) {
  return static_cast<int>(std::ranges::count_if(land.mesh.edges, [&](const PlanarMesh::Edge& edge) {
    return (land.height[edge.from] > 0) != (land.height[edge.to] > 0);
  }));
}

Terrain rough_slope(int seed) {
  constexpr int side = 48;
  Terrain terrain{
      Ground({side, side, 5e5, 48e5, 100, 100, to_wkt(spatial_reference("EPSG:32633"))}),
      Array2D<float>(side, side), Array2D<Surface>(side, side)};
  for (int cell = 0; cell < side * side; ++cell)
    terrain.height[cell] =
        static_cast<float>(100 + 2 * (cell % side) + 8 * normal(Random().of(seed).of(cell)));
  return terrain;
}

double ground_moved(const Terrain& from, const Terrain& to) {
  double moved = 0;
  for (int cell = 0; cell < from.ground.size(); ++cell)
    moved += std::abs(from.height[cell] - to.height[cell]);
  return moved;
}

}  // namespace

BOOST_AUTO_TEST_CASE(filling_sinks_leaves_no_pit_and_lowers_nothing) {
  for (int seed = 0; seed < 5; ++seed) {
    MeshLand land = hilly_land(seed);
    const std::vector<float> before = land.height;
    BOOST_TEST(count_pits(land) > 0);
    fill_sinks(land);
    BOOST_TEST(count_pits(land) == 0);
    BOOST_TEST(std::ranges::equal(land.height, before, std::greater_equal()));
  }
}

BOOST_AUTO_TEST_CASE(the_deepest_cut_of_erosion_is_its_amount) {
  MeshLand land = hilly_land(1);
  std::vector<float> cut = land.height;
  erode_by_flux(land, 0.07);
  for (std::size_t i = 0; i < cut.size(); ++i) cut[i] -= land.height[i];
  BOOST_TEST(std::ranges::min(cut) >= 0);
  BOOST_TEST(std::abs(std::ranges::max(cut) - 0.07) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_sea_covers_its_quantile_and_cleaning_shortens_its_shore) {
  MeshLand land = hilly_land(2);
  for (std::size_t i = 0; i < land.height.size(); ++i)
    land.height[i] += static_cast<float>(0.1 * normal(Random().of(i)));
  set_sea_level(land, 0.4);
  const auto sea = std::ranges::count_if(land.height, [](float height) { return height <= 0; });
  BOOST_TEST(std::abs(static_cast<double>(sea) - 0.4 * land.mesh.corner_graph.size()) < 2);
  const int ragged = count_shore_edges(land);
  clean_coast(land);
  BOOST_TEST(count_shore_edges(land) < 0.7 * ragged);
}

BOOST_AUTO_TEST_CASE(draining_with_least_change_moves_less_than_cutting_and_leaves_no_pit) {
  for (int seed = 0; seed < 5; ++seed) {
    const Terrain given = rough_slope(seed);
    const GridGraph graph(given.ground);
    Terrain cut = given;
    drain(cut, graph);
    Terrain gentle = given;
    drain_with_least_change(gentle, {});
    BOOST_TEST(ground_moved(given, gentle) < 0.8 * ground_moved(given, cut));
    const std::vector<int> receivers =
        steepest_receivers(graph, gentle.height.cells, [](int) { return Role::inland; });
    for (int cell = 0; cell < graph.size(); ++cell)
      BOOST_REQUIRE(receivers[cell] != no_node || graph.on_edge(cell));
  }
}

}  // namespace terrane
