#include <boost/test/unit_test.hpp>
#include <set>

#include "model/settlement/regions.hpp"
#include "model/settlement/road_builder.hpp"
#include "terrains.hpp"

using namespace terrane;

namespace {

constexpr int width = 80;
constexpr int depth = 40;

int cell_of(int column, int row) { return row * width + column; }

/// A terrain with no rivers but those put in by hand.
struct Countryside {
  explicit Countryside(Terrain land) : terrain(std::move(land)) {
    water.flow.receiver.assign(terrain.ground.size(), no_node);
  }

  Terrain terrain;
  Hydrology water{.flux = Array2D<float>(width, depth)};
  Country country{terrain, water, 1};

  void add_river(int column) {
    for (int row = 0; row < depth; ++row) water.flux.at(column, row) = 30;
  }
};

int first_column_of_second_region(const Countryside& countryside) {
  const Array2D<int> regions =
      spread_regions(countryside.country, {cell_of(5, 20), cell_of(75, 20)}, Random("1"));
  int column = 0;
  while (regions.at(column, 20) == 0) ++column;
  return column;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_border_follows_a_ridge_or_a_river_that_is_not_halfway) {
  const Countryside ridge(terrain_of(flat_ground(width, depth), [](int column, int) {
    return 10 + std::max(0, 500 - 125 * std::abs(column - 28));
  }));
  BOOST_TEST(std::abs(first_column_of_second_region(ridge) - 29) <= 1);

  Countryside river(terrain_of(flat_ground(width, depth), [](int, int) { return 10; }));
  river.add_river(46);
  BOOST_TEST(std::abs(first_column_of_second_region(river) - 46) <= 1);
}

BOOST_AUTO_TEST_CASE(a_road_takes_the_pass_and_the_next_one_shares_it) {
  const Countryside countryside(terrain_of(flat_ground(width, depth), [](int column, int row) {
    return 10 + (std::abs(row - 8) <= 1 ? 0 : std::max(0, 900 - 150 * std::abs(column - 40)));
  }));
  RoadBuilder builder(countryside.country, Random("1"));
  const auto row_at_ridge = [](const std::vector<int>& way) {
    return *std::find_if(way.begin(), way.end(), [](int cell) { return cell % width == 40; }) /
           width;
  };
  const int first =
      row_at_ridge(builder.build(cell_of(5, 25), cell_of(75, 25), RoadClass::main, 0.5F));
  BOOST_TEST(std::abs(first - 8) <= 1);
  BOOST_TEST(row_at_ridge(builder.build(cell_of(5, 35), cell_of(75, 15), RoadClass::local, 0.5F)) ==
             first);
}

BOOST_AUTO_TEST_CASE(a_road_crosses_a_river_once_and_a_ring_road_never_takes_a_ferry) {
  Countryside countryside(terrain_of(flat_ground(width, depth), [](int column, int) {
    return column > 60 && column < 70 ? -5 : 10;
  }));
  countryside.add_river(20);
  RoadBuilder builder(countryside.country, Random("1"));
  BOOST_TEST(builder.build(cell_of(55, 5), cell_of(75, 5), RoadClass::ring, 1).empty());
  BOOST_TEST(!builder.build(cell_of(55, 5), cell_of(75, 5), RoadClass::local, 1).empty());
  const std::vector<int> way = builder.build(cell_of(19, 2), cell_of(21, 37), RoadClass::local, 1);
  BOOST_TEST(std::count_if(way.begin(), way.end(),
                           [&](int cell) { return countryside.country.is_river(cell); }) == 1);
}

BOOST_AUTO_TEST_CASE(a_road_that_winds_up_rough_ground_never_crosses_itself) {
  for (int seed = 0; seed < 40; ++seed) {
    const Countryside countryside(terrain_of(flat_ground(width, depth), [&](int column, int row) {
      return Random().of(seed).of(cell_of(column, row)).between(10, 3000);
    }));
    const std::vector<int> way = RoadBuilder(countryside.country, Random("1"))
                                     .build(cell_of(2, 2), cell_of(77, 37), RoadClass::main, 1);
    // Two diagonal steps cross where they have the same middle.
    std::set<std::pair<int, int>> middles;
    for (std::size_t i = 1; i < way.size(); ++i)
      middles.emplace(way[i] % width + way[i - 1] % width, way[i] / width + way[i - 1] / width);
    BOOST_TEST_REQUIRE(middles.size() == way.size() - 1);
  }
}
