#include "generate/island/polygon_map.hpp"

#include <boost/test/unit_test.hpp>

#include "generate/island/noisy_edges.hpp"
#include "geo/geometry/geometry.hpp"

using namespace terrane;

namespace {

PolygonMap island_of(const IslandShape& shape, Random random) {
  PlanarMesh mesh = make_planar_mesh(Lattice::voronoi, 600, {1, 1}, 2, random);
  improve_corners(mesh);
  PolygonMap map = outline_island(std::move(mesh), shape);
  add_fresh_water(map, random);
  return map;
}

double share_of_land_below(const PolygonMap& map, const std::vector<float>& values, float limit) {
  double land = 0;
  double below = 0;
  for (std::size_t corner = 0; corner < values.size(); ++corner) {
    if (map.corner_surface[corner] == Surface::sea) continue;
    ++land;
    below += values[corner] < limit ? 1 : 0;
  }
  return below / land;
}

}  // namespace

BOOST_AUTO_TEST_CASE(water_that_the_border_cannot_reach_is_a_lake) {
  const PolygonMap map =
      island_of([](Point at) { return length(at) > 0.25 && length(at) < 0.8; }, Random("1"));
  for (std::size_t polygon = 0; polygon < map.surface.size(); ++polygon) {
    const double radius = 2 * length(map.mesh.centres[polygon] - Point{0.5, 0.5});
    if (radius < 0.18) BOOST_TEST((map.surface[polygon] == Surface::lake));
    if (radius > 0.4 && radius < 0.65) BOOST_TEST((map.surface[polygon] == Surface::dry));
    if (radius > 0.9) BOOST_TEST((map.surface[polygon] == Surface::sea));
  }
}

BOOST_AUTO_TEST_CASE(every_shape_has_patels_distributions_and_rivers_that_reach_the_sea) {
  for (const std::string& name : island_shape_names()) {
    BOOST_TEST_INFO_SCOPE(name);
    const PolygonMap map = island_of(make_island_shape(name, Random(name)), Random(name));
    // The share below height x is 1 - (1 - x / sqrt(1.1))^2, and moisture is even.
    BOOST_TEST(share_of_land_below(map, map.height, 0.5F) == 0.726,
               boost::test_tools::tolerance(0.02));
    BOOST_TEST(share_of_land_below(map, map.moisture, 0.5F) == 0.5,
               boost::test_tools::tolerance(0.02));
    int river_corners = 0;
    for (std::size_t corner = 0; corner < map.river.size(); ++corner) {
      if (map.river[corner] == 0) continue;
      ++river_corners;
      const int next = map.downslope[corner];
      BOOST_TEST_REQUIRE(
          (map.corner_surface[next] == Surface::sea || map.river[next] >= map.river[corner]));
    }
    BOOST_TEST(river_corners > 10);
  }
}

BOOST_AUTO_TEST_CASE(noisy_edges_wander_but_never_cross) {
  PlanarMesh mesh = make_planar_mesh(Lattice::voronoi, 100, {1, 1}, 0, Random("2"));
  improve_corners(mesh);
  const std::vector<Path> edges = make_noisy_edges(mesh, Random("2"));
  int crossings = 0;
  for (int polygon = 0; polygon < mesh.centre_graph.size(); ++polygon) {
    const Path ring = noisy_outline(mesh, edges, polygon);
    for (std::size_t i = 1; i < ring.size(); ++i) {
      for (std::size_t j = i + 2; j + (i == 1 ? 1 : 0) < ring.size(); ++j) {
        crossings += intersection(ring[i - 1], ring[i], ring[j - 1], ring[j]) ? 1 : 0;
      }
    }
  }
  BOOST_TEST(crossings == 0);
  double straight = 0;
  double noisy = 0;
  for (const Path& edge : edges) {
    straight += length(edge.back() - edge.front());
    noisy += length(edge);
  }
  BOOST_TEST(noisy > 1.1 * straight);
}
