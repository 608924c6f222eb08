#pragma once

/// The zooms at which things come in, in the endless world.
namespace terrane::endless {

inline constexpr int division_zoom = 2;
inline constexpr int highway_zoom = 4;
inline constexpr int trunk_zoom = 6;
inline constexpr int forest_zoom = 8;
inline constexpr int peak_zoom = 10;
inline constexpr int river_area_zoom = 11;
inline constexpr int bridge_zoom = 12;
inline constexpr int urban_area_zoom = 9;
inline constexpr int street_zoom = 12;
inline constexpr int building_zoom = 14;
inline constexpr int village_zoom = 10;
inline constexpr int last_zoom = 16;

/// `roads` has the streets of towns too, marked by this field. What shows both layers skips them.
inline constexpr const char* in_streets_field = "in_streets";

}  // namespace terrane::endless
