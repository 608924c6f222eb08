#include "app/cli/summary.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "geo/crs/crs.hpp"
#include "geo/crs/ground.hpp"

namespace terrane {

std::string grid_summary(const Grid& grid) {
  const OGRSpatialReference crs = spatial_reference(grid.crs);
  const std::string code = authority_code(crs);
  const Point km = Ground(grid).extent_m() * 1e-3;
  const int decimals = std::min(km.x, km.y) < 1 ? 3 : std::min(km.x, km.y) < 20 ? 1 : 0;
  return fmt::format("{} x {} cells, {:.{}f} x {:.{}f} km, {} ({})", grid.width, grid.height, km.x,
                     decimals, km.y, decimals, crs.GetName(), code.empty() ? "custom CRS" : code);
}

}  // namespace terrane
