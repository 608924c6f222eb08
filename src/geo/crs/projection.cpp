#include "geo/crs/projection.hpp"

#include <fmt/format.h>

#include <limits>

#include "base/text.hpp"
#include "geo/crs/crs.hpp"
#include "geo/geometry/vector.hpp"

namespace terrane {
namespace {

Point transformed_or_nan(OGRCoordinateTransformation* transform, Point point) {
  if (transform == nullptr) return point;
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  if (transform->Transform(1, &point.x, &point.y) != 0) return point;
  return Point{1, 1} * std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

Projection::Projection(const std::string& definition)
    : crs_(spatial_reference(definition)),
      degrees_per_unit_(crs_.GetAngularUnits() / radians_per_degree),
      meridian_{crs_.GetPrimeMeridian(), 0} {
  const double inverse_flattening = crs_.GetInvFlattening();
  geod_init(&ellipsoid_, crs_.GetSemiMajor(), inverse_flattening > 0 ? 1 / inverse_flattening : 0);
  if (is_geographic()) return;
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  OGRSpatialReference base;
  base.CopyGeogCSFrom(&crs_);
  base.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  forward_.reset(OGRCreateCoordinateTransformation(&base, &crs_));
  if (forward_) inverse_.reset(forward_->GetInverse());
  if (!inverse_) {
    throw UsageError(fmt::format("--crs: PROJ cannot compute the projection of {}; choose another",
                                 in_quotes(definition)));
  }
}

Point Projection::project(Point lonlat) const {
  return transformed_or_nan(forward_.get(), (lonlat - meridian_) * (1 / degrees_per_unit_));
}

Point Projection::unproject(Point place) const {
  return transformed_or_nan(inverse_.get(), place) * degrees_per_unit_ + meridian_;
}

bool Projection::holds(Point place, double tolerance) const {
  const Point lonlat = unproject(place);
  constexpr double rounding = 1e-9;
  if (!(std::abs(lonlat.y) <= 90 + rounding)) return false;
  // Projections answer for many points that they would never produce, hence the round trip.
  return is_geographic() ? std::abs(place.x) <= full_turn()
                         : length(project(lonlat) - place) <= tolerance;
}

double Projection::length_m(const Path& path) const {
  double total = 0;
  Point last;
  for (const Point& place : path) {
    const Point next = unproject(place);
    if (&place != path.data()) total += length(geodesic(last, next));
    last = next;
  }
  return total;
}

Point Projection::step_m(Point from, Point to) const {
  return geodesic(unproject(from), unproject(to));
}

Point Projection::geodesic(Point from_lonlat, Point to_lonlat) const {
  double metres = 0;
  double azimuth = 0;
  // Rounding may put a pole a hair past 90 degrees.
  geod_inverse(&ellipsoid_, std::clamp(from_lonlat.y, -90.0, 90.0), from_lonlat.x,
               std::clamp(to_lonlat.y, -90.0, 90.0), to_lonlat.x, &metres, &azimuth, nullptr);
  return Point{std::sin(azimuth * radians_per_degree), std::cos(azimuth * radians_per_degree)} *
         metres;
}

}  // namespace terrane
