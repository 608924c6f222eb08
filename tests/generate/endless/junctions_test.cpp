#include <boost/test/unit_test.hpp>

#include "generate/endless/sample_world.hpp"
#include "generate/endless/ways.hpp"

namespace terrane::endless {
namespace {

/// The directions in which roads leave each place where a leg ends in an area.
std::map<std::pair<double, double>, std::vector<Vector3>> road_ends(const Patch& patch,
                                                                    const Area& area) {
  std::map<std::pair<double, double>, std::vector<Vector3>> ends;
  for (const Leg& leg : patch.legs) {
    for (const auto& [near, far] : {std::pair(leg.from.at, leg.to.at), {leg.to.at, leg.from.at}}) {
      if (leg.way != Way::railway && area.distance(near) <= 0)
        ends[{near.x, near.y}].push_back(normalised(far - near));
    }
  }
  return ends;
}

BOOST_AUTO_TEST_CASE(roads_merge_before_a_citys_centre_and_none_is_cut_off) {
  constexpr int cities = 20;
  int fans = 0;
  int junctions = 0;
  int railways_through = 0;
  for (int trial = 0; trial < cities; ++trial) {
    const Area area{some_city(Random("forks").of(trial)), 1500 / radius_m};
    const Patch patch = world().patch(area, last_bend_level - 1, Margin::least);
    const auto ends = road_ends(patch, area);
    const std::vector<Vector3>& centre = ends.at({area.centre.x, area.centre.y});
    BOOST_TEST(centre.size() <= 4);
    for (std::size_t i = 0; i < centre.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        fans += dot(centre[i], centre[j]) > std::cos(40 * radians_per_degree) ? 1 : 0;
    }
    for (const auto& [place, roads] : ends) {
      BOOST_REQUIRE(roads.size() > 1 || &roads == &centre);
      junctions += roads.size() > 2 ? 1 : 0;
    }
    const auto passes_centre = [&](const Leg& leg) {
      return leg.way == Way::railway && std::min(metres_between(leg.from.at, area.centre),
                                                 metres_between(leg.to.at, area.centre)) < 1;
    };
    railways_through += std::ranges::count_if(patch.legs, passes_centre) > 1 ? 1 : 0;
  }
  BOOST_TEST(fans <= cities / 10);
  BOOST_TEST(railways_through <= cities / 10);
  BOOST_TEST(junctions > cities);
}

BOOST_AUTO_TEST_CASE(many_cities_are_ports_with_the_sea_at_their_centres) {
  const Root& root = world().root();
  const auto ports = std::ranges::count_if(
      root.cities, [&](int city) { return root.mesh.nodes[city].harbour_m > 0; });
  BOOST_TEST(ports > std::ssize(root.cities) / 6);
  BOOST_TEST(ports < std::ssize(root.cities) / 2);
  for (int trial = 0; trial < 8; ++trial) {
    const Area area{some_port(Random("harbours").of(trial)), 2000 / radius_m};
    const Patch patch = world().patch(area, 9, Margin::least);
    BOOST_TEST((SpotReader(patch).at(area.centre).surface == Surface::dry));
    BOOST_TEST(std::ranges::any_of(patch.nodes, [&](const Node& node) {
      return node.is_sea() && area.distance(node.at) <= 0;
    }));
  }
}

}  // namespace
}  // namespace terrane::endless
