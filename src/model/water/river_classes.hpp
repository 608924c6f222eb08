// Which channels count as rivers, in any world. Their width is `channel_width_m`, and those of
// `narrowest_river_area_m` or more have banks.
#pragma once

#include <algorithm>
#include <cmath>

namespace terrane {

/// The discharge, in m3/s, of a square metre that sheds a millimetre a year.
inline constexpr double m3s_a_mm_m2 = 1e-3 / 31'557'600;
inline constexpr double usual_runoff_mm = 400;

/// The least discharge that counts as a river, on a map whose rivers start from `source_m2` under a
/// usual climate. It follows the runoff only part of the way, so wet lands have more rivers; and it
/// takes ten cells of `cell_m2` to gather one.
inline double least_river_m3s(double source_m2, double cell_m2, double runoff_mm) {
  constexpr double least_runoff_mm = 20;
  constexpr double fewest_cells = 10;
  const double by_climate =
      source_m2 * std::sqrt(usual_runoff_mm * std::max(runoff_mm, least_runoff_mm));
  return std::max(by_climate, fewest_cells * cell_m2 * runoff_mm) * m3s_a_mm_m2;
}

}  // namespace terrane
