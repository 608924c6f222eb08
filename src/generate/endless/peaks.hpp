#pragma once

#include "generate/endless/world.hpp"

namespace terrane::endless {

/// A summit with less has no name; in rugged land it needs more.
inline constexpr double least_peak_prominence_m = 40;

/// A peak, with the values that the tiles give it.
struct NamedPeak {
  std::int64_t id = 0;
  Vector3 at;        ///< On the unit sphere.
  std::string name;  ///< With its title. Far from unique.
  double elevation_m = 0;
  double prominence_m = 0;  ///< An estimate, as `summits.hpp` explains.
};

/// The peaks in the area that a patch was made for, or a part of it, the most prominent first. They
/// are the same on every level from `summit_level` on, and a coarser patch has none.
std::vector<NamedPeak> peaks_in(const EndlessWorld& world, const Patch& patch, const Area& area,
                                double least_prominence_m = least_peak_prominence_m);

}  // namespace terrane::endless
