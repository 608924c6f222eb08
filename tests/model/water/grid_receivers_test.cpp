#include "model/water/grid_receivers.hpp"

#include <boost/test/unit_test.hpp>

#include "terrains.hpp"

namespace terrane {

BOOST_AUTO_TEST_CASE(receivers_found_in_vectors_are_those_found_one_by_one) {
  for (const Ground& ground : {flat_ground(2, 2), flat_ground(3, 40), flat_ground(50, 3),
                               flat_ground(131, 77), globe(90)}) {
    const GridGraph graph(ground);
    const auto draw = [](const char* purpose, int cell) { return Random(purpose).of(cell); };
    // Few heights, so that slopes tie.
    const auto height = make_array<float>(ground.width(), ground.height(), [&](int, int, int cell) {
      return draw("height", cell).below(5);
    });
    const auto roles = make_array<Role>(height.width, height.height, [&](int, int, int cell) {
      return draw("role", cell).chance(0.04) ? Role::outlet : Role::inland;
    });
    const auto role_of = [&](int cell) { return roles[cell]; };
    for (const Jitter jitter : {Jitter(), Jitter{0.6F, Random("jitter")}}) {
      BOOST_CHECK(grid_receivers(graph, height, roles, jitter) ==
                  steepest_receivers(graph, height.cells, role_of, jitter));
    }
  }
}

}  // namespace terrane
