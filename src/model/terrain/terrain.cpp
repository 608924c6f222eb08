#include "model/terrain/terrain.hpp"

namespace terrane {

float summit_m(const Terrain& terrain) {
  float highest = 0;
  for (const float height : terrain.height.cells) highest = std::max(highest, height);
  return highest;
}

double land_area_m2(const Terrain& terrain) {
  double area = 0;
  for (int cell = 0; cell < terrain.ground.size(); ++cell) {
    if (terrain.is_land(cell)) area += terrain.ground.shape(terrain.ground.centre(cell)).area_m2();
  }
  return area;
}

double flatness(const Terrain& terrain) {
  constexpr double island_ratio = 200e3 / 2600;
  return terrain.ground.long_side_m() / std::max(summit_m(terrain), 10.0F) / island_ratio;
}

}  // namespace terrane
