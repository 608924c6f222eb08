#include "geo/graph/rising_queue.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "base/random.hpp"

namespace terrane {

BOOST_AUTO_TEST_CASE(a_rising_queue_gives_the_least_cost_and_of_equals_the_latest) {
  for (const double step : {1e-6, 1.0, 1e9}) {
    RisingQueue queue;
    std::set<std::pair<float, int>> expected;
    float last = 0;
    for (int node = 0; node < 4000 || !expected.empty(); ++node) {
      const Random own = Random().of(node);
      if (node < 4000 && (expected.empty() || own.of("push").chance(0.6))) {
        // Some fall below the last, and many are equal.
        const auto cost = static_cast<float>(last + step * std::floor(own.between(-2, 40)));
        queue.push(cost, node);
        expected.emplace(std::max(cost, last), -node);
        continue;
      }
      const RisingQueue::Entry entry = queue.pop();
      BOOST_REQUIRE(std::pair(entry.cost, -entry.node) == *expected.begin());
      expected.erase(expected.begin());
      last = entry.cost;
    }
    BOOST_TEST(queue.empty());
  }
}

}  // namespace terrane
