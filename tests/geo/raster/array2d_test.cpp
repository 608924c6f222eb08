#include <boost/test/unit_test.hpp>
#include <numeric>

#include "geo/graph/cost_distance.hpp"
#include "geo/graph/grid_graph.hpp"
#include "geo/raster/components.hpp"
#include "geo/raster/distance.hpp"
#include "terrains.hpp"

using namespace terrane;
namespace tt = boost::test_tools;

BOOST_AUTO_TEST_CASE(random_values_depend_on_the_whole_seed_and_the_order_of_the_path) {
  BOOST_TEST(Random("north").bits() != Random("norse").bits());
  BOOST_TEST(Random("7").of(1).of(23).bits() != Random("7").of(12).of(3).bits());
  BOOST_TEST(Random("7").of(1).of(2).bits() != Random("7").of(2).of(1).bits());
}

BOOST_AUTO_TEST_CASE(a_blur_keeps_the_total_and_has_the_deviation_asked_for) {
  for (const double sigma : {0.6, 1.0, 2.5, 7.0}) {
    Array2D<float> spike(101, 101);
    spike.at(50, 50) = 1;
    const Array2D<float> blur = blurred(spike, sigma, Wrap::none);
    double variance = 0;
    for (int cell = 0; cell < blur.size(); ++cell)
      variance += blur[cell] * squared(cell % 101 - 50);
    BOOST_TEST(std::accumulate(blur.cells.begin(), blur.cells.end(), 0.0) == 1.0,
               tt::tolerance(1e-4));
    BOOST_TEST(std::sqrt(variance) == sigma, tt::tolerance(1e-3));
  }
}

BOOST_AUTO_TEST_CASE(a_blur_of_values_that_are_never_negative_is_never_negative) {
  const auto patchy = make_array<float>(90, 90, [](int column, int row, int cell) {
    return column < 30 && row < 30 ? std::pow(Random().of(cell).uniform(), 8) : 0;
  });
  BOOST_TEST(std::ranges::min(blurred(patchy, 3, Wrap::none).cells) == 0);
}

BOOST_AUTO_TEST_CASE(resampling_keeps_a_ramp_in_its_place) {
  const auto ramp = make_array<float>(40, 40, [](int column, int, int) { return column + 0.5; });
  BOOST_TEST(resampled(ramp, 100, 7, Wrap::none).at(50, 3) == 20.2F, tt::tolerance(1e-5F));
  BOOST_TEST(resampled(ramp, 10, 7, Wrap::none).at(5, 3) == 22.0F, tt::tolerance(1e-5F));
  BOOST_TEST(sample_cubic(ramp, {17.3, 9}, Wrap::none) == 17.3F, tt::tolerance(1e-5F));
}

BOOST_AUTO_TEST_CASE(distances_equal_those_found_by_trying_every_cell) {
  constexpr int width = 31;
  for (const Wrap wrap : {Wrap::none, Wrap::around}) {
    const auto marked = make_array<std::uint8_t>(
        width, 17, [](int, int, int cell) { return Random().of(cell).chance(0.02); });
    const Array2D<float> distance = distance_to(marked, wrap);
    for (int cell = 0; cell < marked.size(); ++cell) {
      double nearest = 1e9;
      for (int other = 0; other < marked.size(); ++other) {
        int across = std::abs(cell % width - other % width);
        if (wrap == Wrap::around) across = std::min(across, width - across);
        const int down = cell / width - other / width;
        if (marked[other] != 0) nearest = std::min(nearest, std::hypot(across, down));
      }
      BOOST_TEST_REQUIRE(std::abs(distance[cell] - nearest) < 1e-5);
    }
  }
}

BOOST_AUTO_TEST_CASE(components_join_along_sides_and_round_a_planet_but_not_at_corners) {
  const std::string_view map =
      "#..#"
      ".#.."
      "....";
  const auto marked_sizes = [&](Wrap wrap) {
    std::vector<int> sizes;
    for (const Component& component :
         find_components(4, 3, wrap, [&](int cell) { return map[cell] == '#'; })) {
      if (component.kind != 0) sizes.push_back(component.size);
    }
    return sizes;
  };
  BOOST_TEST(marked_sizes(Wrap::none) == std::vector({1, 1, 1}));
  BOOST_TEST(marked_sizes(Wrap::around) == std::vector({2, 1}));
}

BOOST_AUTO_TEST_CASE(no_step_can_improve_on_the_cost_distance) {
  const GridGraph graph(flat_ground(40, 30));
  const auto cost = [](int, int to, float distance) {
    return distance * static_cast<float>(Random().of(to).between(0, 5));
  };
  const CostSurface spread = cost_distance(graph, {{0, 10}, {777, 20}}, cost);
  for (int cell = 0; cell < graph.size(); ++cell) {
    float best = cell == 0 || cell == 777 ? 0 : unreachable;
    graph.for_each_neighbour(cell, [&](int other, float) {
      best = std::min(best, spread.cost[other] + cost(other, cell, graph.distance_m(other, cell)));
    });
    BOOST_TEST_REQUIRE(spread.cost[cell] == best);
  }
  BOOST_TEST(spread.label[1] == 10);
  BOOST_TEST(spread.label[778] == 20);
}
