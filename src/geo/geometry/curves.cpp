#include "geo/geometry/curves.hpp"

namespace terrane {
namespace {

Path curve_round(Point before, Point corner, Point after, double piece_degrees,
                 const CurveTest& accepts) {
  constexpr double most_lopsided = 2.5;
  constexpr int attempts = 7;
  const Point back = before - corner;
  const Point onward = after - corner;
  const double turn = std::atan2(std::abs(cross(back, onward)), -dot(back, onward));
  const int pieces = static_cast<int>(turn / radians_per_degree / piece_degrees);
  double reach = most_lopsided * std::min(length(back), length(onward)) / 2;
  for (int attempt = 0; attempt < attempts && pieces > 0 && reach > 0; ++attempt, reach /= 2) {
    const Point first = corner + back * std::min(0.5, reach / length(back));
    const Point last = corner + onward * std::min(0.5, reach / length(onward));
    Path curve;
    for (int piece = 0; piece <= pieces; ++piece) {
      const double share = 1.0 * piece / pieces;
      curve.push_back(mix(mix(first, corner, share), mix(corner, last, share), share));
    }
    if (accepts(curve, corner)) return curve;
  }
  return {corner};
}

}  // namespace

Path with_curves(const Path& line, double piece_degrees, const CurveTest& accepts) {
  // Two curves that each take half of a side meet there, but for rounding.
  constexpr double same_place_share = 1e-3;
  Path curved{line.front()};
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    const Path curve = curve_round(line[i - 1], line[i], line[i + 1], piece_degrees, accepts);
    const bool meets =
        length(curve[0] - curved.back()) < same_place_share * length(line[i] - line[i - 1]);
    curved.insert(curved.end(), curve.begin() + (meets ? 1 : 0), curve.end());
  }
  curved.push_back(line.back());
  return curved;
}

}  // namespace terrane
