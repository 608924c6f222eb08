// Figures that the format promises, which the model keeps to and `check` tests.
#pragma once

namespace terrane {

/// A river that is this wide has an area.
inline constexpr double narrowest_river_area_m = 15;

// Of the ground under open ways, over any 500 m.
inline constexpr double most_road_grade = 0.2;
inline constexpr double most_railway_grade = 0.03;
/// Only `steep_highway_share` of highways may pass this.
inline constexpr double steep_highway_grade = 0.12;
inline constexpr double steep_highway_share = 0.01;

}  // namespace terrane
