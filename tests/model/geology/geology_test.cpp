#include <boost/test/unit_test.hpp>

#include "model/geology/strata.hpp"
#include "model/geology/structure.hpp"

namespace terrane {
namespace {

double share_of(LandKind kind, const LandSetting& setting) {
  constexpr int provinces = 1000;
  int count = 0;
  for (int i = 0; i < provinces; ++i)
    count += choose_land_kind(setting, Random("provinces").of(i)) == kind ? 1 : 0;
  return 1.0 * count / provinces;
}

}  // namespace

BOOST_AUTO_TEST_CASE(climate_and_ruggedness_decide_which_kinds_of_land_occur) {
  using enum LandKind;
  BOOST_TEST(share_of(desert, {300, 0.1, 22, 0.1}) > 0.6);
  BOOST_TEST(share_of(desert, {300, 0.1, 22, 1}) == 0);
  BOOST_TEST(share_of(glacial, {300, 0.1, 0, 1}) > 0.6);
  BOOST_TEST(share_of(glacial, {300, 0.1, 22, 1}) == 0);
  BOOST_TEST(share_of(alpine, {2000, 0.9, 5, 1}) == 1);
  for (const LandKind kind : {hills, plateau, folded, glacial, plains})
    BOOST_TEST(share_of(kind, {300, 0.1, 11, 1}) > 0.05);
}

BOOST_AUTO_TEST_CASE(flat_beds_never_turn_a_slope_back_and_every_cliff_is_of_strong_rock) {
  for (int seed = 0; seed < 5; ++seed) {
    const Strata strata(Random().of(seed));
    const auto height_m = [&](double level) {
      return level + strata.etch_m(LandKind::plateau, level, 0);
    };
    int cliffs = 0;
    for (int level = -5000; level < 5000; ++level) {
      const double steepening = height_m(level + 0.5) - height_m(level - 0.5);
      BOOST_REQUIRE(steepening > 0);
      if (steepening < 5) continue;
      ++cliffs;
      BOOST_REQUIRE(rock_strength(strata.rock(LandKind::plateau, level, 0)) == "strong");
    }
    BOOST_TEST(cliffs > 500);
  }
}

BOOST_AUTO_TEST_CASE(a_fault_lifts_the_beds_on_one_side_by_its_throw) {
  const Structure structure(Random("3"), {1, 0, 0}, {0, 1, 0}, 1);
  constexpr double between_m = 10'500;  // Half way between two faults of the other set.
  int faults = 0;
  for (int x = 0; x < 600'000; x += 20) {
    const auto site = [&](double at) {
      return structure.fault(LandKind::plateau, 0, {at, between_m, 0});
    };
    if (std::floor(site(x).across) == std::floor(site(x + 20).across)) continue;
    if (std::abs(site(x).throw_m) < 60) continue;
    const auto datum_m = [&](double at) {
      return structure.bedrock(LandKind::plateau, {at, between_m, 0}, 500, 0.1).datum_m;
    };
    BOOST_TEST((datum_m(x + 400) - datum_m(x - 400)) / site(x).throw_m == 0.85,
               boost::test_tools::tolerance(0.35));
    ++faults;
  }
  BOOST_TEST(faults > 3);
}

BOOST_AUTO_TEST_CASE(soil_covered_hillsides_are_smooth_at_the_size_of_a_house) {
  for (const LandKind kind : {LandKind::hills, LandKind::glacial, LandKind::plains}) {
    BOOST_TEST(slope_form(kind).dissected(10) < 0.05);
    BOOST_TEST(slope_form(kind).dissected(400) == 1);
  }
  BOOST_TEST(slope_form(LandKind::desert).dissected(10) > 0.2);
}

}  // namespace terrane
