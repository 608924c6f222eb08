#pragma once

#include "formats/image/colour.hpp"

namespace terrane {

/// The colours of every map: drawn, in QGIS and on the web. Biomes have theirs in their table.
namespace palette {

inline constexpr Colour deep_sea = rgb(0x97c0de);
inline constexpr Colour shallow_sea = rgb(0xc6e1ee);
inline constexpr Colour lake = rgb(0xa9d2ea);
inline constexpr Colour coast = rgb(0x4f86ad);
inline constexpr Colour river = rgb(0x4a8fc4);
inline constexpr Colour water_label = rgb(0x27608f);
inline constexpr Colour highway = rgb(0xd9603b);
inline constexpr Colour main_road = rgb(0xf2b95c);
inline constexpr Colour local_road = rgb(0xfdf8ea);
inline constexpr Colour road_casing = rgb(0x7a6350);
inline constexpr Colour collector = rgb(0xfdf6cf);
inline constexpr Colour street = rgb(0xffffff);
inline constexpr Colour street_casing = rgb(0xa59a8c);
inline constexpr Colour footway = rgb(0xb8695a);
inline constexpr Colour track = rgb(0x8f6f3f);
inline constexpr Colour hedge = rgb(0x93a46c);
inline constexpr Colour built_up = rgb(0xe9e3d9);
inline constexpr Colour building = rgb(0xc9b4a2);
inline constexpr Colour public_building = rgb(0xa98672);
inline constexpr Colour works = rgb(0xbbb0b8);
inline constexpr Colour building_wall = rgb(0x927d6c);
inline constexpr Colour ferry = rgb(0x4676a3);
inline constexpr Colour railway = rgb(0x4a4a4a);
inline constexpr Colour border = rgb(0x8d5a96);
inline constexpr Colour region_label = rgb(0x6d4577);
inline constexpr Colour capital = rgb(0xc4322b);
inline constexpr Colour contour = rgb(0xa5825a);
inline constexpr Colour peak = rgb(0x5b4330);
inline constexpr Colour lava = rgb(0xd6381e);
inline constexpr Colour ink = rgb(0x2a2622);
inline constexpr Colour halo = rgb(0xfffdf6);

/// Shaded relief: the tint that high ground tends to, and the colours of its two sides.
inline constexpr Colour upland = rgb(0xe6d2ac);
inline constexpr Colour sunlight = rgb(0xfffbe6);
inline constexpr Colour shadow = rgb(0x4a5270);

}  // namespace palette
}  // namespace terrane
