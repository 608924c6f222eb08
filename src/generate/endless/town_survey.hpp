#pragma once

#include "generate/endless/world.hpp"
#include "model/towns/wards/town_outline.hpp"

namespace terrane::endless {

/// Metres east and north of a town, on the gnomonic projection: straight ways stay straight.
class TownPlane {
 public:
  explicit TownPlane(Vector3 centre)
      : centre_(centre),
        east_(normalised(cross({0, 0, 1}, centre))),
        north_(cross(centre, east_)) {}

  Point to_metres(Vector3 place) const {
    const Vector3 offset = place - centre_;
    return Point{dot(offset, east_), dot(offset, north_)} * (radius_m / dot(place, centre_));
  }
  Vector3 to_place(Point metres) const {
    return normalised(centre_ + (east_ * metres.x + north_ * metres.y) * (1 / radius_m));
  }
  Area area_of(const Box& box) const;

 private:
  Vector3 centre_;
  Vector3 east_;
  Vector3 north_;
};

/// All that lies within reach of a town, as coarsely as its outline allows.
towns::LandSurvey rough_survey(const EndlessWorld& world, const TownPlane& plane, double reach_m);

/// A box, with roads exactly where the tiles have them, and room for the water's finer bends.
towns::LandSurvey fine_survey(const EndlessWorld& world, const TownPlane& plane, const Box& box);

/// Calls `visit(upstream node, from, to, width_m)` for each edge of a channel that tiles may show.
void for_each_stream(const Patch& patch, const TownPlane& plane,
                     const std::function<void(const Node&, Point, Point, double)>& visit);

}  // namespace terrane::endless
