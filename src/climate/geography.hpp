#pragma once

#include "climate/air_grid.hpp"
#include "core/random.hpp"

namespace terrane {

inline constexpr double day_s = 86'400;
/// Beyond a regional map, land that reaches the edge is taken to fill this share of the ground.
inline constexpr double unknown_land_share = 0.5;

/// What shapes the weather and stays the same all year, on an AirGrid.
struct Geography {
  const AirGrid& air;
  double tilt_deg = 0;
  Field<float> zonal_c;          ///< The mean annual temperature at sea level, by latitude alone.
  Field<float> swing;            ///< `sunshine_swing`.
  Field<float> current_c;        ///< What the ocean's currents add to the sea's temperature.
  Field<float> eastness;         ///< Negative on a continent's west side, positive on its east.
  Field<float> broad_land;       ///< The share of land round about.
  Field<float> broad_plateau_m;  ///< The mean height, round about, of what stands above 2,000 m.
  Field<Point> slope;
  Field<Point> whorls;

  /// The sunshine above the year's mean, in W/m2. `sun` is 1 in July and -1 in January.
  double sunshine(int cell, double sun) const { return sun * swing[cell]; }
  /// From -1 in deep winter to 1 in high summer.
  double summer(int cell, double sun) const { return std::tanh(sunshine(cell, sun) / 100); }
};

Geography survey_geography(const AirGrid& air, Field<float> zonal_c, double tilt_deg,
                           Random random);

}  // namespace terrane
