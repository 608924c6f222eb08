#include "model/towns/district/district.hpp"

#include <boost/test/unit_test.hpp>

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/district/addresses.hpp"

namespace terrane::towns {
namespace {

/// A square between four roads, on an even slope that rises to the north.
struct Square {
  TownSite town;
  LineMap map{Box{{-100, -100}, {600, 600}},
              {{LineKind::road, {{-2, -2}, {502, -2}, {502, 502}, {-2, 502}, {-2, -2}}, 6, 1}}};
  District district;

  Square(int seed, double age, double slope, std::int64_t people)
      : town{2e5,
             Random().of(seed),
             [=](Point) {
               return Point{0, slope};
             },
             [=](Point) { return age; },
             [](Point) { return 0.3; },
             [](Point) { return Soil::arable; }},
        district{map.with_sides({{0, 0}, {500, 0}, {500, 500}, {0, 500}, {0, 0}}, 1, 8, 0),
                 Random("district").of(seed), DistrictUse::homes, people} {}

  Layout layout() const { return lay_out(town, map, district); }
};

double built_share(const Layout& layout) {
  double m2 = 0;
  for (const Building& building : layout.buildings) m2 += signed_area(building.ring);
  return m2 / squared(500);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_district_houses_its_people_in_valid_buildings_inside_their_parcels) {
  for (int seed = 0; seed < 8; ++seed) {
    const Layout layout = Square(seed, squared(seed / 8.0), 0.02 * seed, 2000).layout();
    int residents = 0;
    for (const Building& building : layout.buildings) {
      const GeosGeometry shape(MultiPolygon{{building.ring}});
      BOOST_TEST_REQUIRE(shape.is_valid());
      BOOST_TEST_REQUIRE(
          GeosGeometry(MultiPolygon{{layout.parcels[building.parcel].ring}}).covers(shape));
      residents += building.residents;
    }
    BOOST_TEST(residents == 2000);
  }
}

BOOST_AUTO_TEST_CASE(the_old_core_is_built_over_and_a_suburb_is_mostly_garden) {
  BOOST_TEST(built_share(Square(1, 0.001, 0, 3500).layout()) > 0.45);
  BOOST_TEST(built_share(Square(1, 0.95, 0, 800).layout()) < 0.25);
}

BOOST_AUTO_TEST_CASE(on_a_hillside_most_streets_follow_the_contours) {
  Point run;
  for (int seed = 0; seed < 4; ++seed) {
    for (const Line& street : Square(seed, 0.9, 0.2, 800).layout().streets) {
      for (std::size_t i = 1; i < street.points.size(); ++i) {
        const Point step = street.points[i] - street.points[i - 1];
        run = run + Point{std::abs(step.x), std::abs(step.y)};
      }
    }
  }
  BOOST_TEST(run.x > 1.8 * run.y);
}

BOOST_AUTO_TEST_CASE(numbers_rise_along_a_street_with_the_odd_ones_on_the_left) {
  const LineMap map({{-50, -50}, {150, 50}},
                    {{LineKind::residential, {{0, 0}, {50, 0}, {100, 0}}, 4, 7}});
  std::vector<Building> houses;
  for (const Point at : {Point{70, 10}, {10, -20}, {10, 10}, {40, 10}, {80, -20}})
    houses.push_back({{at, at + Point{8, 0}, at + Point{8, 8}, at + Point{0, 8}, at}, 7});
  std::vector<Building*> all;
  for (Building& house : houses) all.push_back(&house);
  number_houses(map, all);
  std::vector<int> numbers;
  for (const Building& house : houses) numbers.push_back(house.housenumber);
  BOOST_TEST(numbers == (std::vector{5, 2, 1, 3, 4}), boost::test_tools::per_element());
}

}  // namespace terrane::towns
