#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "refusal.hpp"
#include "schema/layers.hpp"
#include "terrane/terrane.hpp"

using namespace terrane;

namespace {

Recipe small_island(std::map<std::string, std::string> more = {}) {
  more.insert({{"seed", "a seed in words"}, {"size", "96"}});
  return {"island", std::move(more)};
}

const std::vector<float>& heights(const World& world) {
  return std::get<std::vector<float>>(world.raster("dem").cells);
}

}  // namespace

BOOST_AUTO_TEST_CASE(progress_only_rises_and_ends_at_one) {
  std::vector<double> done;
  generate(small_island(), {.on_progress = [&](std::string_view, double share) {
             done.push_back(share);
             return true;
           }});
  BOOST_TEST(std::is_sorted(done.begin(), done.end()));
  BOOST_TEST(done.back() == 1);
}

BOOST_AUTO_TEST_CASE(a_run_can_be_cancelled_from_any_thread_in_mid_stage) {
  const Options cancel{.on_progress = [](std::string_view, double done) { return done < 0.8; }};
  BOOST_CHECK_THROW(generate(small_island(), cancel), Cancelled);
}

BOOST_AUTO_TEST_CASE(more_towns_change_neither_the_land_nor_the_first_towns) {
  const World few = generate(small_island({{"towns", "10"}, {"max-elevation", "1234"}}));
  const World many = generate(small_island({{"towns", "40"}, {"max-elevation", "1234"}}));
  BOOST_TEST(heights(few) == heights(many));
  BOOST_TEST(std::ranges::max(heights(few)) == 1234.0F, boost::test_tools::tolerance(1e-6F));
  BOOST_TEST_REQUIRE(few.layer("towns").features.size() == 10);
  for (const Feature& town : few.layer("towns").features) {
    BOOST_TEST(as_text(town.values[0]) ==
               as_text(many.layer("towns").features.at(town.id - 1).values[0]));
  }
}

BOOST_AUTO_TEST_CASE(a_misspelt_generator_or_key_gets_the_nearest_right_one) {
  check_refusal([] { generate({"islnad", {}}); }, "'island'");
  check_refusal([] { generate(small_island({{"polygon", "500"}})); }, "polygons");
}

BOOST_AUTO_TEST_CASE(the_towns_hold_the_population_that_is_asked_for_if_it_fits) {
  const World world = generate(small_island({{"population", "1234567"}, {"width-km", "40"}}));
  const Layer& towns = world.layer("towns");
  double people = 0;
  for (const Feature& town : towns.features) people += Row{towns, town}.number("population");
  BOOST_TEST(people == 1234567);
  check_refusal(
      [] {
        generate(small_island({{"population", "1e6"}, {"width-km", "18"}}));
      },
      "need about 250 km2");
  check_refusal([] { generate(small_island({{"population", "5"}, {"towns", "6"}})); }, "--towns");
}
