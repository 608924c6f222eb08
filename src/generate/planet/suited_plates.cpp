#include "generate/planet/suited_plates.hpp"

#include "base/parallel.hpp"
#include "generate/planet/boundaries.hpp"

namespace terrane {
namespace {

double suitability(const std::vector<PlateBoundary>& boundaries,
                   const std::function<double(Vector3)>& crust) {
  constexpr double margin_thickness = 0.25;
  double score = 0;
  for (const PlateBoundary& boundary : boundaries) {
    for (const Stretch& stretch : boundary.stretches) {
      const double thickness = crust(stretch.place);
      const double closing = std::tanh(stretch.pressure / 2);
      const double inland = smoothstep(-margin_thickness, margin_thickness, thickness);
      const double coastal = smoothstep(margin_thickness, 0, std::abs(thickness));
      score +=
          stretch.length_km * closing * (closing > 0 ? coastal + inland / 2 : 2 * inland - 0.3);
    }
  }
  return score;
}

}  // namespace

Plates plates_to_suit(const std::function<double(Vector3)>& crust, const SphericalMesh& mesh,
                      int count, Random random) {
  constexpr int trials = 16;
  std::vector<Plates> tried(trials);
  std::vector<double> scores(trials);
  parallel_for(trials, [&](int trial) {
    tried[trial] = grow_plates(mesh, count, random.of(trial));
    scores[trial] = suitability(trace_boundaries(mesh, tried[trial]), crust);
  });
  return std::move(tried[std::ranges::max_element(scores) - scores.begin()]);
}

}  // namespace terrane
