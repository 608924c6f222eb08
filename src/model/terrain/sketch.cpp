#include "model/terrain/sketch.hpp"

#include "geo/crs/measures.hpp"

namespace terrane {

double default_summit_m(const Ground& ground) {
  // Real islands: about 400 m at 10 km across, 2,600 m at 200 km, and seldom over 5,000 m.
  const double across_km = ground.long_side_m() / 1e3;
  return to_significant(std::clamp(2600 * std::pow(across_km / 200, 0.62), 10.0, 5200.0), 2);
}

}  // namespace terrane
