#pragma once

#include "base/random.hpp"
#include "model/climate/air_grid.hpp"

namespace terrane {

inline constexpr double day_s = 86'400;
/// Beyond a regional map, land that reaches the edge is taken to fill this share of the ground.
inline constexpr double unknown_land_share = 0.5;

/// What shapes the weather and stays the same all year, on an AirGrid.
struct Geography {
  const AirGrid& air;
  double tilt_deg = 0;
  Array2D<float> zonal_c;          ///< The mean annual temperature at sea level, by latitude alone.
  Array2D<float> swing;            ///< `sunshine_swing`.
  Array2D<float> current_c;        ///< What the ocean's currents add to the sea's temperature.
  Array2D<float> eastness;         ///< Negative on a continent's west side, positive on its east.
  Array2D<float> broad_land;       ///< The share of land round about.
  Array2D<float> broad_plateau_m;  ///< The mean height, round about, of what stands above 2,000 m.
  Array2D<Point> slope;
  Array2D<Point> whorls;

  /// The sunshine above the year's mean, in W/m2. `sun` is 1 in July and -1 in January.
  double sunshine(int cell, double sun) const { return sun * swing[cell]; }
  /// From -1 in deep winter to 1 in high summer.
  double summer(int cell, double sun) const { return std::tanh(sunshine(cell, sun) / 100); }
};

Geography survey_geography(const AirGrid& air, Array2D<float> zonal_c, double tilt_deg,
                           Random random);

}  // namespace terrane
