#include <boost/test/unit_test.hpp>
#include <set>

#include "model/names/gazetteer.hpp"
#include "model/names/letters.hpp"
#include "model/names/titles.hpp"

using namespace terrane;

namespace {

Gazetteer one_valley(std::unique_ptr<Language> language, int valley, Random random) {
  std::vector<std::unique_ptr<Language>> languages;
  languages.push_back(std::move(language));
  return {std::move(languages), Array2D<int>(8, 8), Array2D<int>(8, 8, valley), random};
}

std::size_t longest_run_of_consonants(std::string_view letters) {
  std::size_t longest = 0;
  std::size_t run = 0;
  for (const char letter : letters) {
    run = std::string_view("aeiouy").find(letter) == std::string_view::npos ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return longest;
}

}  // namespace

BOOST_AUTO_TEST_CASE(offensive_words_are_found_through_case_accents_and_spaces) {
  BOOST_TEST(is_offensive("Tašita"));
  BOOST_TEST(is_offensive("Ona Zíl"));
  BOOST_TEST(!is_offensive("Tamar"));
  BOOST_TEST(capitalised("čelo") == "Čelo");
}

BOOST_AUTO_TEST_CASE(every_language_gives_distinct_decent_names_of_a_sayable_length) {
  for (int seed = 0; seed < 60; ++seed) {
    const Random random = Random().of(seed);
    Gazetteer gazetteer = one_valley(generated_language(random), -1, random);
    std::set<std::string> seen;
    for (int i = 0; i < 40; ++i) {
      const std::string name = gazetteer.name(PlaceKind::town, {0.5, 0.5});
      BOOST_TEST_INFO(name);
      BOOST_TEST_REQUIRE(
          (seen.insert(name).second && !is_offensive(name) && name == capitalised(name)));
      BOOST_TEST_REQUIRE((folded(name).size() >= 5 && folded(name).size() <= 12), name);
    }
    // Up to three sounds, each of which may take three letters to spell.
    BOOST_TEST(longest_run_of_consonants(folded(gazetteer.name(PlaceKind::river, {0, 0}))) <= 6);
  }
}

BOOST_AUTO_TEST_CASE(english_names_do_not_run_out) {
  Gazetteer gazetteer = one_valley(english_language(), -1, Random("1"));
  std::set<std::string> seen;
  for (int i = 0; i < 3000; ++i) seen.insert(gazetteer.name(PlaceKind::river, {0.5, 0.5}));
  BOOST_TEST(seen.size() == 3000);
}

BOOST_AUTO_TEST_CASE(a_valleys_first_town_and_peak_are_often_named_after_its_river) {
  int towns = 0;
  int peaks = 0;
  for (int seed = 0; seed < 50; ++seed) {
    const Random random = Random().of(seed);
    Gazetteer gazetteer = one_valley(generated_language(random), 3, random);
    const std::string town = gazetteer.name(PlaceKind::town, {0.1, 0.1});
    const std::string peak = gazetteer.name(PlaceKind::peak, {0.9, 0.1});
    const std::string river = gazetteer.name(PlaceKind::river, {0.5, 0.5});
    towns += town.starts_with(river) && town != river ? 1 : 0;
    peaks += peak == river ? 1 : 0;
    BOOST_TEST(gazetteer.name(PlaceKind::river, {0.5, 0.5}) != river);
  }
  BOOST_TEST(towns > 20);
  BOOST_TEST(peaks > 20);
}

BOOST_AUTO_TEST_CASE(a_title_suits_the_height) {
  BOOST_TEST(summit_title("Tor", 118, 118) == "Tor Hill");
  BOOST_TEST(summit_title("Tor", 2400, 150) == "Tor Peak");
  BOOST_TEST(summit_title("Tor", 2400, 900) == "Mount Tor");
  BOOST_TEST(range_title("Tor", 118) == "Tor Hills");
  BOOST_TEST(range_title("Tor", 2400) == "Tor Range");
}
