#pragma once

#include "output/draw/placement.hpp"
#include "output/draw/scene.hpp"

namespace terrane {

/// What a label would hide, all over the page.
class Clutter {
 public:
  Clutter(const Scene& scene, const View& view);

  /// Infinite if the quad touches a marker or the map's edge. Otherwise the length of each line
  /// under it, in points, times that line's weight.
  double cost_of(const Quad& quad) const;

 private:
  void add_line(const Path& line, float weight);
  void forbid_disc(Point centre, double radius);
  void forbid_outside(const View& view);

  Array2D<float> cost_;
};

}  // namespace terrane
