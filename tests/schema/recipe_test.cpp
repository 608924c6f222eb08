#include <boost/test/unit_test.hpp>

#include "base/parameters.hpp"
#include "base/text.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/pipeline/generators.hpp"
#include "refusal.hpp"
#include "schema/recipe_json.hpp"

namespace terrane {
namespace {

using Given = std::map<std::string, std::string>;

Recipe recipe_of(std::string_view bytes) {
  return recipe_from_json(parse_json(decode_text(bytes, "recipe"), "recipe"), "recipe",
                          parameters_of("island"));
}

std::string recorded(const std::string& name, const std::string& typed) {
  return Settings(regional_parameters({}), {{name, typed}}).text(name);
}

}  // namespace

BOOST_AUTO_TEST_CASE(values_have_one_recorded_spelling) {
  BOOST_TEST(recorded("size", " 512 x 256 ") == "512,256");
  BOOST_TEST(recorded("size", "1e3") == "1000");
  BOOST_TEST(recorded("center", "(\u221233.50; +43)") == "-33.5,43");
  BOOST_TEST(recorded("center", R"(["-0", "4"])") == "0,4");
  BOOST_TEST(recorded("seed", "I\u0302le") == "\u00cele");
  BOOST_TEST(recorded("names", "English") == "english");
  BOOST_TEST(recorded("co", R"({"level":3,"compress":"ZSTD"})") == "COMPRESS=ZSTD,LEVEL=3");
}

BOOST_AUTO_TEST_CASE(ambiguous_numbers_are_refused) {
  check_refusal([] { recorded("width-km", "12,5"); }, "decimals follow a point");
  check_refusal([] { recorded("center", "10,5,47,2"); }, "is not LON,LAT");
  check_refusal([] { recorded("center", "10,,47"); }, "is not LON,LAT");
  check_refusal([] { recorded("towns", "2.5"); }, "has a fraction");
  check_refusal([] { recorded("rainfall", "inf"); }, "is not a number");
  check_refusal([] { recorded("rainfall", "800mm"); }, "is not a number");
}

BOOST_AUTO_TEST_CASE(worked_out_numbers_come_back_bit_for_bit) {
  const std::vector<Parameter> table = regional_parameters({});
  for (double rainfall = 1e-7; rainfall < 1e4; rainfall *= 1.2345678901234567) {
    Settings settings(table, {});
    BOOST_TEST(settings.real_or("rainfall", rainfall) == rainfall);
    const Json document{
        {"generator", "island"},
        {"parameters", parameters_to_json({"island", settings.values()}, parameters_of("island"))}};
    BOOST_TEST(Settings(table, recipe_of(document.dump()).parameters).real("rainfall") == rainfall);
  }
}

BOOST_AUTO_TEST_CASE(comments_and_commas_inside_text_stay_text) {
  const Recipe recipe = recipe_of(R"({"generator": "island", # why
      "parameters": {"seed": "a//b /*c*/ #d,} \",]", "towns": null, /* last, */ },})");
  BOOST_TEST((recipe.parameters == Given{{"seed", "a//b /*c*/ #d,} \",]"}}));
}

BOOST_AUTO_TEST_CASE(utf16_is_read_with_or_without_a_mark) {
  using namespace std::literals;
  BOOST_TEST(decode_text("\xFE\xFF\0a\0\xE9"sv, "") == "a\u00e9");
  BOOST_TEST(decode_text("a\0\x3D\xD8\x00\xDE"sv, "") == "a\U0001F600");
}

BOOST_AUTO_TEST_CASE(a_broken_recipe_says_where_and_why) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"/* one\ntwo */ {\"generator\" \"island\"}", "line 2"},
      {"{\n\"generator\": \"\xEEle\"}", "line 2, is not UTF-8"},
      {"{\u201cgenerator\u201d: 1}", "straight double quotes"},
      {"[1]", "is not a recipe"},
      {"{}", "names no generator"},
      {R"({"genrator": "island"})", "did you mean 'generator'"},
      {R"({"generator": "island", "seed": 7})", "move it inside"},
      {R"({"generator": "island", "parameters": {"seed": 1, "seed": 2}})", "'seed' twice"},
      {R"({"generator": "island", "parameters": {"seed": 1, "SEED": 2}})", "'SEED' twice"},
      {R"({"generator": "island", "parameters": {"seed": 123456789012345678901}})", "in quotes"},
      {std::string(100'000, '['), "limit of 32 levels"},
      {"[" + join(std::vector<std::string>(20'000, "1"), ",") + "]", "limit of 10000 values"}};
  for (const auto& broken : cases) check_refusal([&] { recipe_of(broken.first); }, broken.second);
  check_refusal([] { read_recipe("/dev/zero"); }, "over the limit of 1.0 MB");
  check_refusal([] { Settings(regional_parameters({}), {{"rainfal", "1"}}); }, "mean 'rainfall'");
}

}  // namespace terrane
