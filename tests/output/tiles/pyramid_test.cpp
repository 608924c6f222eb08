#include "output/tiles/pyramid.hpp"

#include <boost/test/unit_test.hpp>

#include "base/random.hpp"
#include "schema/layers.hpp"
#include "schema/tiles/place_index.hpp"

namespace terrane {
namespace {

std::vector<std::uint64_t> numbers_in(const Box& bounds, ZoomRange zooms, Shard shard) {
  std::vector<std::uint64_t> numbers;
  for_each_tile(bounds, zooms, shard, [&](TileId id) { numbers.push_back(tile_number(id)); });
  return numbers;
}

/// By trying every tile against the box in degrees.
std::vector<std::uint64_t> numbers_meeting(const Box& bounds, int last_zoom) {
  std::vector<std::uint64_t> numbers;
  for (std::uint64_t number = 0; number < tile_number({last_zoom + 1, 0, 0}); ++number) {
    const TileId id = numbered_tile(number);
    const Box tile{map_to_lonlat(tile_to_map({0, tile_extent}, id)),
                   map_to_lonlat(tile_to_map({tile_extent, 0}, id))};
    const Point turn{360, 0};
    if (bounds.meets(tile) || bounds.meets({tile.low + turn, tile.high + turn})) {
      numbers.push_back(number);
    }
  }
  return numbers;
}

BOOST_AUTO_TEST_CASE(tiles_are_numbered_as_the_pmtiles_specification_says) {
  BOOST_CHECK_EQUAL(tile_number({12, 3423, 1763}), 19078479);
  BOOST_CHECK((numbered_tile(19078479) == TileId{12, 3423, 1763}));
  BOOST_CHECK_EQUAL(tile_number({1, 1, 0}), 4);
}

BOOST_AUTO_TEST_CASE(shards_in_order_are_exactly_the_tiles_that_meet_the_box) {
  for (int trial = 0; trial < 40; ++trial) {
    const Random random = Random("shards").of(trial);
    const Point corner{random.of(0).between(-180, 180), random.of(1).between(-84, 60)};
    const Box bounds{corner,
                     corner + Point{random.of(2).between(1, 359), random.of(3).between(1, 30)}};
    const int count = 1 + random.below(30);
    std::vector<std::uint64_t> joined;
    for (int index = 1; index <= count; ++index) {
      const std::vector<std::uint64_t> part = numbers_in(bounds, {0, 5}, {index, count});
      BOOST_REQUIRE_EQUAL(part.size(), count_tiles(bounds, {0, 5}, {index, count}));
      joined.insert(joined.end(), part.begin(), part.end());
    }
    BOOST_REQUIRE(joined == numbers_meeting(bounds, 5));
  }
}

BOOST_AUTO_TEST_CASE(one_shard_of_billions_of_tiles_is_found_without_counting_through_them) {
  const Box globe = Tileset().bounds;
  BOOST_CHECK_EQUAL(count_tiles(globe, {0, 16}), 5'726'623'061);
  constexpr int count = 1'000'000'000;
  BOOST_CHECK_EQUAL(numbers_in(globe, {0, 16}, {count, count}).back(), 5'726'623'060);
}

BOOST_AUTO_TEST_CASE(a_box_across_the_antimeridian_overlaps_worlds_on_both_sides) {
  const Box across{{170, -10}, {190, 10}};
  BOOST_CHECK_EQUAL(overlap_of(Tileset().bounds, across).value_or(Box()).high.x, 190);
  BOOST_CHECK_EQUAL(overlap_of({{-175, 0}, {-160, 5}}, across).value_or(Box()).high.x, -170);
  BOOST_CHECK_EQUAL(overlap_of(across, {{-175, 0}, {-160, 5}}).value_or(Box()).low.x, -175);
  BOOST_CHECK(!overlap_of({{0, 0}, {10, 5}}, across));
}

BOOST_AUTO_TEST_CASE(search_ignores_case_and_accents_and_puts_closer_matches_first) {
  BOOST_CHECK_EQUAL(search_key("  Saint-ÉMILE  d’Øst Łąka Straße e\u0301 "),
                    "saint emile dost laka strasse e");
  Layer towns{"towns", GeometryType::point, {{"name"}, {"population"}}};
  add_feature(towns, {}, {{"name", "Nashby"}, {"population", 900.0}});
  add_feature(towns, {}, {{"name", "Great Ash"}, {"population", 800.0}});
  add_feature(towns, {}, {{"name", "Ashford"}, {"population", 50.0}});
  add_feature(towns, {}, {{"name", "Ashton"}, {"population", 60.0}});
  add_feature(towns, {}, {{"name", "Åsh"}, {"population", 10.0}});
  add_feature(towns, {}, {{"name", "Birch"}, {"population", 10.0}});
  PlaceIndex gazetteer;
  for (const Feature& town : towns.features) gazetteer.add(towns, town, {0.5, 0.5}, 9);
  std::string order;
  for (const Place& place : gazetteer.search("ASH", 10)) order += place.name + ",";
  BOOST_CHECK_EQUAL(order, "Åsh,Ashton,Ashford,Great Ash,Nashby,");
}

}  // namespace
}  // namespace terrane
