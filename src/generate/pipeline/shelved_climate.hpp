#pragma once

#include <vector>

#include "model/climate/climate.hpp"
#include "model/water/hydrology.hpp"

namespace terrane {

/// Stands in for a settled climate, which takes 12 bytes a cell and is quick to settle again. It
/// keeps only the cells of lakes, since routing the water may have sunk them.
class ShelvedClimate {
 public:
  /// Empties `climate`.
  ShelvedClimate(Climate& climate, const std::vector<Lake>& lakes);

  Climate restored(const Atmosphere& atmosphere, const Terrain& terrain) const;

 private:
  std::vector<int> cells_;
  std::vector<std::int16_t> values_;  ///< Array by array.
};

}  // namespace terrane
