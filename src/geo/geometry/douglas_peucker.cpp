#include "geo/geometry/douglas_peucker.hpp"

#include <tuple>

namespace terrane {

void weigh_vertices(std::span<const Point> points, std::span<float> weights, float most,
                    double finest) {
  while (points.size() > 2) {
    const Point chord = points.back() - points.front();
    const double per_span = chord == Point{} ? 0 : 1 / dot(chord, chord);
    double worst = finest * finest;
    std::size_t farthest = 0;
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const Point offset = points[i] - points.front();
      const Point aside = offset - chord * std::clamp(dot(offset, chord) * per_span, 0.0, 1.0);
      if (dot(aside, aside) > worst) {
        worst = dot(aside, aside);
        farthest = i;
      }
    }
    if (farthest == 0) return;
    most = weights[farthest] = std::min(most, static_cast<float>(std::sqrt(worst)));
    // Recursing into the shorter side alone bounds the depth.
    std::tuple shorter{points.first(farthest + 1), weights.first(farthest + 1)};
    std::tuple longer{points.subspan(farthest), weights.subspan(farthest)};
    if (2 * farthest > points.size()) std::swap(shorter, longer);
    weigh_vertices(std::get<0>(shorter), std::get<1>(shorter), most, finest);
    std::tie(points, weights) = longer;
  }
}

}  // namespace terrane
