#pragma once

#include <array>

#include "geo/raster/array2d.hpp"
#include "model/geology/land_kinds.hpp"

namespace terrane {

/// Which kind of land lies where, over a world's extent. Places are shares of that extent.
class KindMap {
 public:
  using Shares = std::array<float, land_kind_count>;

  /// The leading kind, and by how much it leads: 0 on a boundary, 1 well inside.
  struct Leader {
    LandKind kind = LandKind::hills;
    float lead = 0;
  };

  KindMap() = default;
  /// Kinds fade into each other over about `fade_cells` of this array.
  KindMap(const Array2D<LandKind>& kinds, double fade_cells, Wrap wrap);

  /// They add up to 1.
  Shares shares(Point place) const;
  float share(LandKind kind, Point place) const;
  Leader leader(Point place) const;
  SlopeForm form(Point place) const;

 private:
  Point on_grid(Point place) const { return {place.x * sole_.width, place.y * sole_.height}; }
  /// Where one kind has all the ground round a place; otherwise negative.
  int sole_kind(Point place) const;

  Wrap wrap_ = Wrap::none;
  std::array<Array2D<float>, land_kind_count> shares_;
  Array2D<std::int8_t> sole_;
};

}  // namespace terrane
