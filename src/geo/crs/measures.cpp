#include "geo/crs/measures.hpp"

#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

constexpr int measured_digits = 6;

}  // namespace

Geometry in_crs(const Ground& ground, Geometry geometry) {
  for_each_point(geometry, [&](Point& point) { point = ground.to_crs(point); });
  return geometry;
}

double to_decimals(double value, int decimals) {
  const double scale = std::pow(10.0, std::abs(decimals));
  return decimals >= 0 ? std::round(value * scale) / scale : std::round(value / scale) * scale;
}

double to_significant(double value, int digits) {
  if (value == 0) return 0;
  return to_decimals(value, digits - 1 - floor_to_int(std::log10(std::abs(value))));
}

double length_km(const Ground& ground, const Path& path) {
  return to_significant(ground.length_m(path) / 1e3, measured_digits);
}

double area_km2(const Ground& ground, const MultiPolygon& polygons) {
  return to_significant(ground.area_m2(polygons) / 1e6, measured_digits);
}

double crs_area_km2(const Ground& ground, const MultiPolygon& polygons) {
  Geometry cells = polygons;
  for_each_point(cells, [&](Point& point) { point = ground.from_crs(point); });
  return area_km2(ground, std::get<MultiPolygon>(cells));
}

}  // namespace terrane
