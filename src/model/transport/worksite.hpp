#pragma once

#include "geo/crs/grades.hpp"
#include "model/settlement/country.hpp"
#include "model/transport/obstacles.hpp"

namespace terrane {

/// The land that ways are laid on, and all that lies there already.
struct Worksite {
  const Country& country;
  const Ground& ground = country.terrain.ground;
  Obstacles obstacles{ground};

  double height_m(Point place) const {
    const Terrain& terrain = country.terrain;
    return surface_height(terrain.height, place, ground.wrap(),
                          [&](int cell) { return terrain.is_land(cell); });
  }

  /// Whether a river comes too near to a place for a station to stand there.
  bool is_by_river(Point place) const {
    constexpr double yard_m = 35;
    const CellShape shape = ground.shape(place);
    const Point right{yard_m / shape.width_m, 0};
    const Point down{0, yard_m / shape.height_m};
    return country.river_bed[ground.cell_at(place)] ||
           obstacles.crosses(Obstacle::river, place - right, place + right) ||
           obstacles.crosses(Obstacle::river, place - down, place + down);
  }

  /// The short step from one place to another, in metres right and down.
  Point step_m(Point from, Point to) const {
    const CellShape shape = ground.shape(from);
    return {(to.x - from.x) * shape.width_m, (to.y - from.y) * shape.height_m};
  }
};

}  // namespace terrane
