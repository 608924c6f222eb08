#include "schema/catalogue.hpp"

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <regex>
#include <set>

#include "base/json.hpp"
#include "base/text.hpp"
#include "schema/version.hpp"

namespace terrane::schema {
namespace {

/// A layer as the docs give it, less their remarks.
std::string documented(const LayerDefinition& layer) {
  constexpr std::array worlds{"", "islands", "planets", "excerpts"};
  constexpr std::array geometries{"none", "Point", "LineString", "MultiPolygon"};
  std::vector<std::string> words{layer.name, worlds.at(static_cast<int>(layer.worlds)),
                                 geometries.at(static_cast<int>(layer.geometry_type))};
  for (const FieldDefinition& field : layer.fields) {
    words.push_back("`" + field.name + "`");
    std::vector<std::string> choices = field.choices;
    std::ranges::replace(choices, "", "NULL");
    if (!choices.empty()) words.back() += " (" + join(choices, ", ") + ")";
  }
  return join(words, " | ");
}

/// The rows of the tables whose first heading is "layer", in the same form.
std::set<std::string> layers_in_docs() {
  static const std::regex field(R"(`\w+`( \([A-Za-z][^)]*\))?)");
  std::ifstream page(TERRANE_SOURCE_DIR "/docs/format.md");
  std::set<std::string> rows;
  std::vector<std::string> headings;
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("|")) headings.clear();
    std::vector<std::string> cells;
    for (const auto& cell : split(line, "|")) cells.emplace_back(trimmed(cell));
    if (line.starts_with("| layer |")) headings = cells;
    if (headings.empty() || !line.starts_with("| `")) continue;
    BOOST_TEST_REQUIRE(cells.size() == headings.size(), line);
    std::map<std::string, std::string> row;
    for (std::size_t i = 0; i < cells.size(); ++i) row[headings[i]] = cells[i];
    std::vector<std::string> words{replaced(row["layer"], "`", ""), row["in"], row["geometry"]};
    const std::string& fields = row["fields"];
    words.insert(words.end(), std::sregex_token_iterator(fields.begin(), fields.end(), field), {});
    rows.insert(join(words, " | "));
  }
  return rows;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_docs_give_every_stored_layer_its_worlds_geometry_fields_and_choices) {
  std::set<std::string> unmatched = layers_in_docs();
  for (const LayerDefinition& layer : catalogue()) {
    if (layer.worlds == Worlds::none) continue;
    BOOST_TEST(unmatched.erase(documented(layer)) == 1, "the docs lack " << documented(layer));
  }
  for (const std::string& row : unmatched) BOOST_ERROR("the catalogue lacks " << row);
}

BOOST_AUTO_TEST_CASE(every_layer_and_field_that_a_definition_names_exists) {
  for (const LayerDefinition& layer : catalogue()) {
    BOOST_TEST_CONTEXT(layer.name) {
      BOOST_TEST(find_definition(layer.name) == &layer);
      BOOST_TEST(layer.since <= model_version);
      std::vector<std::string> named{layer.style.rank, layer.osm.centre_field};
      for (const Rule& rule : layer.style.rules) named.push_back(rule.filter.field);
      for (const Label& label : layer.style.labels)
        named.insert(named.end(), {label.field, label.filter.field});
      if (const auto& search = layer.search) {
        named.insert(named.end(), {search->importance, search->kind_field, search->town_field});
        named.insert(named.end(), search->name_fields.begin(), search->name_fields.end());
      }
      if (layer.endless)
        named.insert(named.end(), layer.endless->fields.begin(), layer.endless->fields.end());
      for (const std::string& name : named) {
        if (!name.empty()) BOOST_CHECK_NO_THROW(empty_layer(layer.name).column(name));
      }
      for (const FieldDefinition& field : layer.fields) {
        BOOST_TEST((field.refers_to.empty() || find_definition(field.refers_to) != nullptr));
      }
      BOOST_TEST(Json::parse(layer.style.maplibre).is_object());
    }
  }
}

BOOST_AUTO_TEST_CASE(the_first_layers_keep_their_order) {
  std::vector<std::string> names;
  for (const LayerDefinition& layer : catalogue()) {
    if (layer.since == 1 && layer.worlds != Worlds::none) names.push_back(layer.name);
  }
  BOOST_TEST(join(names, " ") ==
             "land ocean coast lakes rivers watersheds biomes regions borders towns roads "
             "junctions bridges peaks ranges contours biome_classes cells lava tiles plates "
             "plate_boundaries inflows");
}

BOOST_AUTO_TEST_CASE(fields_are_filled_by_name_and_the_rest_are_null) {
  Layer peaks = empty_layer("peaks");
  add_feature(peaks, Point{}, {{"prominence_m", 20.0}, {"name", "Tor"}});
  BOOST_TEST((peaks.features[0].values == std::vector<Value>{"Tor", {}, 20.0}));
  BOOST_CHECK_THROW(add_feature(peaks, Point{}, {{"height", 1.0}}), std::exception);
}

BOOST_AUTO_TEST_CASE(a_size_follows_its_curve_between_stops_and_stays_level_beyond) {
  const Size doubling{1, {{10, 1}, {14, 16}}, 2};
  BOOST_TEST(doubling.at(12) == 4);
  BOOST_TEST(doubling.at(0) == 1);
  BOOST_TEST(doubling.at(20) == 16);
}

}  // namespace terrane::schema
