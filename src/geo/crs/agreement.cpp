#include "geo/crs/agreement.hpp"

#include <ogr_spatialref.h>

#include "geo/crs/crs.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/vector.hpp"
#include "terrane/error.hpp"

namespace terrane {

bool agrees_with_grid(const OGRSpatialReference& crs, const Grid& grid) try {
  constexpr double tolerance_cells = 0.01;
  const OGRSpatialReference own = spatial_reference(grid.crs);
  if (is_same_crs(crs, own)) return true;
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  if (std::abs(crs.GetSemiMajor() / own.GetSemiMajor() - 1) > 1e-3) return false;

  // Each place is followed by one that lies the tolerance away.
  Path places;
  for (const double down : {0.1, 0.5, 0.9}) {
    for (const double across : {0.1, 0.5, 0.9}) {
      const Point place{grid.left + across * grid.width * grid.cell_width,
                        grid.top - down * grid.height * grid.cell_height};
      places.insert(places.end(),
                    {place, place + Point{grid.cell_width, grid.cell_height} * tolerance_cells});
    }
  }
  Path others = places;
  const std::string degrees = lonlat_crs(grid.crs);
  Reprojection(grid.crs, degrees).forward(places);
  Reprojection(to_wkt(crs), degrees).forward(others);
  for (std::size_t i = 0; i < places.size(); i += 2) {
    const Vector3 meant = to_sphere(places[i]);
    if (!(length(to_sphere(others[i]) - meant) <= length(to_sphere(places[i + 1]) - meant)))
      return false;
  }
  return true;
} catch (const Error&) {
  return false;  // PROJ knows no way from one to the other.
}

}  // namespace terrane
