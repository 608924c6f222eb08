#include "model/climate/geography.hpp"

#include "model/climate/whorls.hpp"
#include "model/climate/zones.hpp"

namespace terrane {
namespace {

// How far out from a basin's shores its currents are felt, and how much land it takes to turn one.
constexpr double eastern_reach_m = 3'500'000;
constexpr double western_reach_m = 3'000'000;
constexpr double continent_breadth_m = 1'200'000;

constexpr double upwelling_c = 4.1;
constexpr double western_current_c = 1.3;
constexpr double polar_drift_c = 30;
constexpr double westerly_drift_c = 10;
constexpr double polar_current_c = 5;

constexpr double whorl_drift_c_per_ms = 7;

constexpr double plateau_foot_m = 2000;
constexpr double plateau_reach_m = 820'000;
constexpr double land_reach_m = 650'000;
constexpr double slope_reach_m = 150'000;

/// Near 1 just downstream of a continent, for water that moves east (1) or west (-1).
Array2D<float> lee_of_land(const AirGrid& air, double eastward, double reach_m) {
  constexpr double spreading_m = 60'000;
  const auto exchange = air.map<Exchange>([&](const AirCell& cell, int) {
    const double gain = cell.land / continent_breadth_m;
    return Exchange{{eastward, 0}, spreading_m, gain, gain + (1 - cell.land) / reach_m};
  });
  return carry(air, exchange,
               air.map([](const AirCell& cell, int) { return cell.land * unknown_land_share; }));
}

/// Subtropical gyres bring warm water to a basin's west and cold to its east; subpolar gyres turn
/// the other way.
double current_warmth_c(double latitude, double basin_west, double basin_east) {
  return basin_east *
             (polar_drift_c * bell(latitude, 67, 14) + westerly_drift_c * bell(latitude, 51, 9) -
              upwelling_c * bell(latitude, 22, 16)) +
         basin_west * (western_current_c * bell(latitude, 27, 14) -
                       polar_current_c * bell(latitude, 58, 13));
}

}  // namespace

Geography survey_geography(const AirGrid& air, Array2D<float> zonal_c, double tilt_deg,
                           Random random) {
  Geography geography{air, tilt_deg, std::move(zonal_c)};
  geography.swing =
      air.map([&](const AirCell& cell, int) { return sunshine_swing(cell.latitude, tilt_deg); });
  geography.whorls = whorl_winds(air, random.of("whorls"));
  const Array2D<float> west = lee_of_land(air, 1, western_reach_m);
  const Array2D<float> east = lee_of_land(air, -1, eastern_reach_m);
  geography.current_c = air.map([&](const AirCell& cell, int index) {
    const double latitude = std::abs(cell.latitude);
    // Under each whorl, water drifts with the wind, which makes lobes of the polar seas' ice.
    const double poleward_ms = geography.whorls[index].y * cell.up.z;
    return current_warmth_c(latitude, west[index], east[index]) +
           whorl_drift_c_per_ms * poleward_ms * bell(latitude, 68, 12);
  });
  geography.eastness = air.map([&](const AirCell&, int cell) { return west[cell] - east[cell]; });

  const Array2D<float> land = air.map([](const AirCell& cell, int) { return cell.land; });
  const Array2D<float> height = air.map([](const AirCell& cell, int) { return cell.height_m; });
  const Array2D<float> sunny_plateau = air.map([](const AirCell& cell, int) {
    return std::max(cell.height_m - plateau_foot_m, 0.0) *
           smoothstep(55, 40, std::abs(cell.latitude));
  });
  geography.broad_land = air.smoothed(land, land_reach_m);
  geography.broad_plateau_m = air.smoothed(sunny_plateau, plateau_reach_m);
  geography.slope = air.gradient(air.smoothed(height, slope_reach_m));

  return geography;
}

}  // namespace terrane
