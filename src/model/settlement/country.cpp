#include "model/settlement/country.hpp"

#include "schema/standards.hpp"

namespace terrane {

std::vector<bool> river_beds(const Terrain& terrain, const Hydrology& water, double threshold_m3s) {
  // A river's line strays from the centres of its cells, and people keep back from its banks.
  constexpr double stray_cells = 0.7;
  constexpr double bank_m = 10;
  const Ground& ground = terrain.ground;
  std::vector<bool> beds(ground.size());
  for (int cell = 0; cell < ground.size(); ++cell) {
    if (water.flux[cell] < threshold_m3s || !terrain.is_dry(cell)) continue;
    const double width_m = channel_width_m(water.flux[cell]);
    if (width_m < narrowest_river_area_m) continue;
    const Point centre = ground.centre(cell);
    const double reach = stray_cells + (width_m / 2 + bank_m) / ground.shape(centre).height_m;
    const int cells = static_cast<int>(reach);
    for (int down = -cells; down <= cells; ++down) {
      for (int across = -cells; across <= cells; ++across) {
        const Point offset{1.0 * across, 1.0 * down};
        if (length(offset) <= reach) beds[ground.cell_at(centre + offset)] = true;
      }
    }
  }
  return beds;
}

}  // namespace terrane
