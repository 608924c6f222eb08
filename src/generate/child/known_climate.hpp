#pragma once

#include <array>
#include <functional>

#include "model/climate/atmosphere.hpp"

namespace terrane::child {

/// What a parent knows of the climate at a place.
struct KnownClimate {
  LocalClimate at_sea_level;
  float ground_m = 0;  ///< The height that its rain falls at.
  int koppen = 0;      ///< 0 if it is not known.
};

/// The atmosphere that gives these climates, on a coarse grid over the ground's extent.
/// `known` takes a place in the ground's cell coordinates. It has no winds.
Atmosphere atmosphere_of(const Ground& ground, const std::function<KnownClimate(Point)>& known);

/// Reads a stored world's climate at places in its cell coordinates.
class StoredClimate {
 public:
  /// The world must outlive it.
  explicit StoredClimate(const World& world);

  /// As it is stored for a cell, whose ground stood at `ground_m`.
  KnownClimate at(int cell, float ground_m) const;
  /// Between the centres of cells.
  KnownClimate operator()(Point place) const;
  float ground_m(int cell) const;

 private:
  const World& world_;
  std::array<const Raster*, 8> rasters_;
};

}  // namespace terrane::child
