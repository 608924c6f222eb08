#pragma once

#include <cmath>

namespace terrane {

enum class Traffic { railway, highway, road };

/// The grade that doubles the cost of a metre. A climb is cheapest at this grade.
inline double easy_grade(Traffic traffic) {
  if (traffic == Traffic::railway) return 0.02;
  return traffic == Traffic::highway ? 0.055 : 0.075;
}

/// What a grade adds to a metre of way, in metres of level way: `(grade / easy grade)^2`. Far above
/// the easy grade, hairpins or a tunnel take over, and the cost follows the height climbed.
inline double slope_cost(Traffic traffic, double grade) {
  constexpr double most_steepness = 6;
  const double steepness = std::abs(grade) / easy_grade(traffic);
  return steepness * (steepness < most_steepness ? steepness : most_steepness);
}

}  // namespace terrane
