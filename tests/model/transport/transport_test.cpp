#include <boost/test/unit_test.hpp>

#include "geo/geometry/geometry.hpp"
#include "model/transport/fairing.hpp"
#include "model/transport/regrading.hpp"
#include "terrains.hpp"

using namespace terrane;

namespace {

/// Land in cells of 100 m, with no rivers.
struct Hillside {
  template <class Height>
  explicit Hillside(Height height) : terrain(terrain_of(flat_ground(60, 60), height)) {}

  Terrain terrain;
  Hydrology water{.flux = Array2D<float>(60, 60)};
  Country country{terrain, water, 1};
  Worksite site{country};

  double steepest_run(const Path& line) const {
    const GroundProfile profile(site.ground, line, [&](Point at) { return site.height_m(at); });
    const std::vector<std::vector<Grades>> grades = network_grades({&line}, {profile});
    return std::ranges::max(grades[0], {}, &Grades::onward).onward;
  }
};

double sharpest_turn_degrees(const Path& line) {
  double sharpest = 0;
  for (std::size_t i = 2; i < line.size(); ++i) {
    const Point before = line[i - 1] - line[i - 2];
    const Point after = line[i] - line[i - 1];
    sharpest = std::max(sharpest, std::atan2(std::abs(cross(before, after)), dot(before, after)));
  }
  return sharpest / radians_per_degree;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_run_is_measured_through_a_junction) {
  const Hillside slope([](int column, int) { return 10 + 30 * column; });
  const Path first{{10, 10}, {13, 10}};
  const Path second{{16, 10}, {13, 10}};
  const auto profile = [&](const Path& line) {
    return GroundProfile(slope.site.ground, line,
                         [&](Point at) { return slope.site.height_m(at); });
  };
  const auto grades = network_grades({&first, &second}, {profile(first), profile(second)});
  BOOST_TEST(grades[0][0].onward == 0.3F, boost::test_tools::tolerance(1e-3F));
  BOOST_TEST(grades[0][0].back == 0);
}

BOOST_AUTO_TEST_CASE(a_road_up_a_mountainside_winds_and_needs_no_structure) {
  for (const double grade : {0.2, 0.35, 0.5}) {
    Hillside slope(
        [&](int column, int) { return 10 + 100 * grade * std::clamp(column - 20, 0, 10); });
    Way road{.line = {{5, 30}, {45, 31}}};
    BOOST_TEST(regrade(slope.site, road).empty());
    BOOST_TEST(slope.steepest_run(road.line) < 0.17);
    BOOST_TEST(!crosses_itself(road.line));
    BOOST_TEST(sharpest_turn_degrees(road.line) < 25);
    BOOST_TEST((road.line.front() == Point{5, 30} && road.line.back() == Point{45, 31}));
  }
}

BOOST_AUTO_TEST_CASE(a_highway_pierces_a_narrow_ridge_and_spans_a_gorge) {
  for (const int rise : {80, -80}) {
    Hillside land([&](int column, int) { return 200 + (column == 30 ? rise : 0); });
    Way road{.rank = RoadClass::highway, .line = {{5, 30}, {55, 31}}};
    const std::vector<StructureSpan> spans = regrade(land.site, road);
    BOOST_TEST_REQUIRE(!spans.empty());
    for (const StructureSpan& span : spans)
      BOOST_TEST((span.structure == (rise > 0 ? WayStructure::tunnel : WayStructure::bridge)));
    BOOST_TEST(spans.back().to_m - spans.front().from_m < 400);
  }
}

BOOST_AUTO_TEST_CASE(a_corner_becomes_a_curve_that_keeps_off_the_shore) {
  Hillside plain([](int, int) { return 10; });
  const Way road{.line = {{10, 10}, {20, 10}, {20, 20}}};
  const Path free = faired(plain.site, road, {});
  BOOST_TEST(sharpest_turn_degrees(free) < 12);
  plain.site.obstacles.add({{19.8, 10.2}, {15, 15}}, Obstacle::shore);
  const Path held = faired(plain.site, road, {});
  BOOST_TEST(length(held) > length(free));
  BOOST_TEST(!plain.site.obstacles.passage(held, {}).is_blocked);
}

BOOST_AUTO_TEST_CASE(a_ferry_along_a_row_is_bowed) {
  const Hillside sea([](int, int) { return -10; });
  Way ferry{.rank = RoadClass::ferry};
  for (int column = 5; column < 55; ++column) ferry.line.push_back({column + 0.5, 30.5});
  const Path line = faired(sea.site, ferry, {});
  BOOST_TEST(bounds(line).high.y - bounds(line).low.y > 2);
  BOOST_TEST(sharpest_turn_degrees(line) < 20);
}
