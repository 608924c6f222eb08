#include <boost/test/unit_test.hpp>

#include "geo/graph/grid_graph.hpp"
#include "refusal.hpp"
#include "terrains.hpp"

using namespace terrane;
namespace tt = boost::test_tools;

BOOST_AUTO_TEST_CASE(a_globe_has_the_area_and_the_equator_of_wgs84) {
  const Ground ground = globe(360);
  const MultiPolygon everything{{{{0, 0}, {0, 180}, {360, 180}, {360, 0}, {0, 0}}}};
  BOOST_TEST(ground.area_m2(everything) == 510.0656e12, tt::tolerance(1e-5));
  Path equator;
  for (int column = 0; column <= 360; ++column) equator.push_back({1.0 * column, 90});
  BOOST_TEST(ground.length_m(equator) == 40'075'017.0, tt::tolerance(1e-5));
  BOOST_TEST(ground.distance_m({359.5, 90}, {0.5, 90}) == 111'319.5, tt::tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(ground_measures_ignore_the_unit_and_the_distortion_of_the_crs) {
  // At 60 N, a metre of Web Mercator is 0.50126 m along the parallel.
  const Ground mercator({2, 2, -1, 8'399'738.89, 1, 1, to_wkt(spatial_reference("EPSG:3857"))});
  BOOST_TEST(mercator.shape({1, 1}).width_m == 0.50126, tt::tolerance(1e-4));
  const Ground feet(
      {10, 10, 0, 0, 1000, 1000, to_wkt(spatial_reference("+proj=tmerc +ellps=WGS84 +units=ft"))});
  BOOST_TEST(feet.shape({5, 5}).area_m2() == 304.8 * 304.8, tt::tolerance(1e-5));
}

BOOST_AUTO_TEST_CASE(cells_beside_both_poles_have_their_true_width) {
  // A degree of longitude at 89.5 degrees.
  BOOST_TEST(globe(360).shape({5, 0.5}).width_m == 974.70, tt::tolerance(1e-4));
  BOOST_TEST(globe(360).shape({5, 179.5}).width_m == 974.70, tt::tolerance(1e-4));
}

BOOST_AUTO_TEST_CASE(a_hole_takes_from_a_polygons_area) {
  const Path outer{{0, 0}, {0, 10}, {10, 10}, {10, 0}, {0, 0}};
  const Path hole{{2, 2}, {5, 2}, {5, 5}, {2, 5}, {2, 2}};
  BOOST_TEST(flat_ground(10, 10).area_m2({{outer, hole}}) == 91e4, tt::tolerance(1e-5));
}

BOOST_AUTO_TEST_CASE(a_small_area_is_true_on_a_map_whose_scale_changes_fast) {
  const auto mercator = [](int rows, double top) {
    return Ground({1, rows, 0, top, 1e4, 1e4, to_wkt(spatial_reference("EPSG:3857"))});
  };
  const auto cell = [](double row) {
    return MultiPolygon{{{{0, row}, {0, row + 1}, {1, row + 1}, {1, row}, {0, row}}}};
  };
  BOOST_TEST(mercator(2000, 2e7).area_m2(cell(500)) == mercator(1, 1.5e7).area_m2(cell(0)),
             tt::tolerance(2e-3));
}

BOOST_AUTO_TEST_CASE(a_grid_beyond_the_horizon_is_refused) {
  check_refusal(
      [] {
        Ground({8, 8, -8e6, 8e6, 2e6, 2e6, to_wkt(spatial_reference("+proj=ortho +ellps=WGS84"))});
      },
      "domain");
}

BOOST_AUTO_TEST_CASE(the_two_sides_of_the_seam_are_exactly_180_degrees_at_any_width) {
  for (const int width : {34, 98, 334, 1026}) {
    BOOST_TEST(globe(width).to_crs({1.0 * width, 1}).x == 180.0);
  }
}

BOOST_AUTO_TEST_CASE(only_a_planets_grid_has_neighbours_across_its_sides) {
  const GridGraph planet(globe(36));
  BOOST_TEST(planet.neighbour(36, 4) == 71);
  BOOST_TEST(planet.direction(36, 71) == 4);
  BOOST_TEST(planet.direction(71, 72) == 1);
  BOOST_TEST(!planet.on_edge(0));
  const GridGraph region(flat_ground(36, 18));
  BOOST_TEST(region.neighbour(36, 4) == no_node);
  BOOST_TEST(region.on_edge(36));
}
