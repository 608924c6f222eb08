#include "geo/raster/resampling.hpp"

#include <boost/test/unit_test.hpp>

#include "base/random.hpp"
#include "geo/geometry/geometry.hpp"
#include "geo/raster/isolines.hpp"

namespace terrane {
namespace {

BOOST_AUTO_TEST_CASE(resampling_along_each_axis_agrees_with_sampling_a_point) {
  const auto noise = make_array<float>(
      9, 7, [](int, int, int cell) { return Random("noise").of(cell).uniform(); });
  const SampleRun run{0.1, 0.37, 0, 20};
  const std::vector<Taps> taps = taps_along(run, Kernel::catmull_rom);
  for (const Wrap wrap : {Wrap::none, Wrap::around}) {
    const Array2D<float> samples = convolved(noise.cells, noise.width, wrap, taps, taps);
    for (int row = 0; row < run.count; ++row) {
      for (int column = 0; column < run.count; ++column) {
        const Point at{run.origin + column * run.spacing, run.origin + row * run.spacing};
        BOOST_REQUIRE_SMALL(samples.at(column, row) - sample_cubic(noise, at, wrap), 1e-5F);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_isolines_of_a_cone_are_circles_with_the_summit_on_their_left) {
  const auto cone = make_array<float>(64, 64, [](int x, int y, int) {
    return 30 - length(Point{x - 31.5, y - 31.5});
  });
  const auto levels = isolines(cone, 5, 10, 3);
  for (int level = 0; level < 3; ++level) {
    BOOST_REQUIRE_EQUAL(levels[level].size(), 1);
    BOOST_CHECK_CLOSE(-signed_area(levels[level][0]), pi * squared(25 - 10 * level), 2);
  }
}

}  // namespace
}  // namespace terrane
