#include "model/settlement/population.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numeric>

using namespace terrane;

namespace {

std::vector<std::int64_t> usual_towns(LivingSpace space) {
  return default_populations(default_town_count(space.land_m2), space, Random("1"));
}

std::int64_t everyone(const std::vector<std::int64_t>& towns) {
  return std::accumulate(towns.begin(), towns.end(), std::int64_t{0});
}

}  // namespace

BOOST_AUTO_TEST_CASE(populations_fall_with_rank_by_zipfs_law) {
  const std::vector<std::int64_t> people = default_populations(300, {16e9}, Random("1"));
  BOOST_TEST(1.0 * people[9] / people[99] == 10.0, boost::test_tools::tolerance(0.06));
  BOOST_TEST(std::is_sorted(people.rbegin(), people.rend()));
}

BOOST_AUTO_TEST_CASE(an_islet_a_desert_and_a_planet_have_as_many_people_as_real_ones) {
  const std::vector<std::int64_t> islet = usual_towns({160e6});
  BOOST_TEST((everyone(islet) > 10'000 && everyone(islet) < 40'000));
  BOOST_TEST(town_kind(islet[1], Seat::none) == "town");
  BOOST_TEST(town_kind(islet.back(), Seat::none) == "village");
  BOOST_TEST(everyone(usual_towns({16e9, 0.03})) < everyone(usual_towns({16e9})) / 10);
  const std::vector<std::int64_t> planet = usual_towns({150e12, 0.5});
  BOOST_TEST((planet[0] > 10'000'000 && planet[0] < 40'000'000));
  BOOST_TEST(town_kind(planet[500], Seat::none) == "city");
}

BOOST_AUTO_TEST_CASE(any_population_is_shared_out_exactly_among_towns_that_suit_it) {
  for (const double land_m2 : {4e6, 400e6, 16e9, 150e12}) {
    for (std::int64_t people = 1; people < std::min(2e10, land_m2 / 250); people = 7 * people + 3) {
      const int towns = town_count_for(people, {land_m2});
      const auto shares = populations_for(people, towns, {land_m2}, Random().of(people));
      BOOST_TEST_REQUIRE(everyone(shares) == people);
      BOOST_TEST(std::is_sorted(shares.rbegin(), shares.rend()));
      BOOST_TEST(shares.back() >= std::min<std::int64_t>(people, 40));
      BOOST_TEST(shares.front() <= 41'000'000);
    }
  }
}
