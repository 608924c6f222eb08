#include <hwy/targets.h>

#include <boost/test/unit_test.hpp>

#include "geo/noise/noise_array.hpp"
#include "terrains.hpp"

using namespace terrane;

BOOST_AUTO_TEST_CASE(every_vector_width_gives_the_bits_of_the_plain_noise_and_the_same_blur) {
  const Ground ground = globe(74);
  const auto plain = make_array<float>(ground.width(), ground.height(), [&](int, int, int cell) {
    return fractal_noise(Random("1"), ground.noise_position(ground.centre(cell)) * 40, 3, 0.6);
  });
  const Array2D<float> blur = blurred(plain, 2.2, Wrap::around);
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  BOOST_TEST_REQUIRE(!targets.empty());
  for (const std::int64_t target : targets) {
    BOOST_TEST_INFO_SCOPE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    BOOST_TEST(noise_array(ground, Random("1"), {40, 3, 0.6}).cells == plain.cells);
    BOOST_TEST(blurred(plain, 2.2, Wrap::around).cells == blur.cells);
  }
  hwy::SetSupportedTargetsForTest(0);
}
