#include "model/towns/plane/plot.hpp"

#include <boost/test/unit_test.hpp>

#include "model/towns/district/footprints.hpp"
#include "model/towns/plane/area_index.hpp"
#include "model/towns/plane/line_map.hpp"

namespace terrane::towns {

BOOST_AUTO_TEST_CASE(a_cut_keeps_the_area_and_what_lies_along_each_side) {
  const Plot ell{{{0, 0}, Side::way}, {{100, 0}}, {{100, 40}}, {{40, 40}}, {{40, 100}}, {{0, 100}}};
  for (int i = 0; i < 500; ++i) {
    const Random random = Random("cuts").of(i);
    const auto halves = cut_straight(ell, inner_point(ell, random),
                                     rotated({1, 0}, random.of(1).between(0, 2 * pi)));
    if (!halves) continue;
    BOOST_TEST(area_of(halves->left) + area_of(halves->right) == 6400,
               boost::test_tools::tolerance(1e-9));
    BOOST_TEST(
        length_along(halves->left, Side::way) + length_along(halves->right, Side::way) == 100,
        boost::test_tools::tolerance(1e-9));
  }
  // It stops at the first side, and leaves the other arm whole.
  const auto halves = cut_straight(ell, {70, 30}, unit({-1, 1}));
  BOOST_TEST_REQUIRE(halves.has_value());
  BOOST_TEST(area_of(halves->right) == 800, boost::test_tools::tolerance(1e-6));
  BOOST_TEST(!cut_straight(ell, {70, 70}, {1, 0}));
}

BOOST_AUTO_TEST_CASE(a_corner_on_a_neighbours_edge_becomes_a_corner_of_both) {
  Path large{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}};
  Path small{{10, 2}, {14, 2}, {14, 6}, {10, 6}, {10, 2}};
  share_corners({&large, &small});
  BOOST_TEST((large == Path{{0, 0}, {10, 0}, {10, 2}, {10, 6}, {10, 10}, {0, 10}, {0, 0}}));
  BOOST_TEST(small.size() == 5U);
}

BOOST_AUTO_TEST_CASE(a_house_stays_by_its_street_on_a_parcel_that_runs_far_past_it) {
  const Plot strip{{{0, 0}, Side::way}, {{20, 0}}, {{800, 0}}, {{800, 40}}, {{0, 40}}};
  for (int i = 0; i < 20; ++i) {
    const Path house = detached_footprint(strip, {4, 12, 10}, Random("strip").of(i));
    BOOST_TEST_REQUIRE(!house.empty());
    BOOST_TEST(bounds(house).high.x < 70);
  }
}

BOOST_AUTO_TEST_CASE(streets_from_both_sides_of_a_road_find_the_same_joint) {
  const Path road{{-100.3, 1.1}, {99.7, -2.9}};
  const auto joint = [](Path line, Point from) {
    const LineMap map({{-200, -200}, {200, 200}}, {{LineKind::road, std::move(line)}});
    return map.joint(*map.nearest(from, 50, driven_ways), 19, 6, driven_ways).value();
  };
  BOOST_TEST((joint(road, {11, 20}) == joint({road[1], road[0]}, {10, -20})));
}

BOOST_AUTO_TEST_CASE(no_street_joins_a_road_on_its_bridge) {
  const LineMap map({{-200, -200}, {200, 200}}, {{LineKind::road, {{-100, 0}, {100, 0}}},
                                                 {LineKind::stream, {{0, -100}, {0, 100}}, 4}});
  BOOST_TEST(!map.joint(*map.nearest({5, 9}, 50, driven_ways), 19, 6, driven_ways));
  BOOST_TEST(map.joint(*map.nearest({45, 9}, 50, driven_ways), 19, 6, driven_ways).has_value());
}

BOOST_AUTO_TEST_CASE(a_stretch_of_shore_and_one_dry_place_tell_land_from_water) {
  const AreaIndex land({{{50, -100}, {50, 100}}}, {0, 0}, 1);
  BOOST_TEST(land.winding_at({40, 30}) == 1);
  BOOST_TEST(land.winding_at({60, -30}) == 0);
}

}  // namespace terrane::towns
