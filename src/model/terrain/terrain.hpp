#pragma once

#include <cmath>
#include <cstdint>

#include "geo/crs/ground.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

enum class Surface : std::uint8_t { dry, lake, sea };

/// Heights and standing water on one grid.
struct Terrain {
  Ground ground;
  Array2D<float> height;  ///< Metres: the ground, a lake's surface or the sea's floor.
  Array2D<Surface> surface;

  /// Lakes count as land.
  bool is_land(int cell) const { return surface[cell] != Surface::sea; }
  bool is_dry(int cell) const { return surface[cell] == Surface::dry; }
};

/// The greatest height, or 0 if all is lower.
float summit_m(const Terrain& terrain);

double land_area_m2(const Terrain& terrain);

/// How many times gentler the map's slopes are than those of an island 200 km wide and 2,600 m
/// high. A coarse map averages steep ground away, so what counts as steep is scaled by this.
double flatness(const Terrain& terrain);
/// The grade that is as steep on this map as `island_grade` is on that island.
inline double scaled_grade(const Terrain& terrain, double island_grade) {
  return island_grade / std::pow(flatness(terrain), 0.7);
}

}  // namespace terrane
