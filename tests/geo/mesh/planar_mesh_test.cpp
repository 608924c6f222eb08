#include "geo/mesh/planar_mesh.hpp"

#include <boost/test/unit_test.hpp>

#include "geo/geometry/geometry.hpp"

using namespace terrane;

namespace {

double polygon_area(const PlanarMesh& mesh, int polygon) {
  Path ring;
  for (const int edge : mesh.polygon_edges[polygon])
    ring.push_back(mesh.corners[mesh.first_corner(polygon, edge)]);
  ring.push_back(ring.front());
  return signed_area(ring);
}

double spread_of_areas(const PlanarMesh& mesh) {
  double sum = 0;
  for (int polygon = 0; polygon < mesh.centre_graph.size(); ++polygon) {
    sum += squared(polygon_area(mesh, polygon) * mesh.centre_graph.size() - 1);
  }
  return std::sqrt(sum / mesh.centre_graph.size());
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_lattice_tiles_its_rectangle_and_obeys_eulers_formula) {
  for (const Lattice lattice : {Lattice::voronoi, Lattice::hex, Lattice::square}) {
    for (const Point extent : {Point{1, 1}, Point{0.3, 1}, Point{1, 0.01}}) {
      PlanarMesh mesh = make_planar_mesh(lattice, 300, extent, 2, Random("mesh"));
      improve_corners(mesh);
      double total = 0;
      for (int polygon = 0; polygon < mesh.centre_graph.size(); ++polygon) {
        BOOST_TEST_REQUIRE(polygon_area(mesh, polygon) > 0);
        total += polygon_area(mesh, polygon);
      }
      BOOST_TEST(total == extent.x * extent.y, boost::test_tools::tolerance(1e-9));
      BOOST_TEST(mesh.corners.size() + mesh.centres.size() == mesh.edges.size() + 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(lloyds_relaxation_evens_out_the_polygons) {
  const auto relaxed = [](int rounds) {
    return make_planar_mesh(Lattice::voronoi, 500, {1, 1}, rounds, Random("1"));
  };
  BOOST_TEST(spread_of_areas(relaxed(2)) < 0.7 * spread_of_areas(relaxed(0)));
}

BOOST_AUTO_TEST_CASE(a_plane_on_the_corners_rasterises_to_that_plane) {
  const PlanarMesh mesh = make_planar_mesh(Lattice::square, 100, {1, 1}, 0, Random("1"));
  std::vector<float> values;
  values.reserve(mesh.corners.size());
  for (const Point corner : mesh.corners) values.push_back(static_cast<float>(corner.x));
  const Array2D<float> array = rasterise(mesh, values, 50, 20);
  for (int cell = 0; cell < array.size(); ++cell)
    BOOST_TEST_REQUIRE(std::abs(array[cell] - (cell % 50 + 0.5) / 50) < 1e-6);
}
