#pragma once

#include "geo/crs/ground.hpp"

namespace terrane {

/// A geometry in cell coordinates, moved into the ground's CRS.
Geometry in_crs(const Ground& ground, Geometry geometry);

/// Fields hold no more digits than mean something.
double to_decimals(double value, int decimals);
double to_significant(double value, int digits);

/// For the `length_km` and `area_km2` fields, from cell coordinates.
double length_km(const Ground& ground, const Path& path);
double area_km2(const Ground& ground, const MultiPolygon& polygons);
/// The same from the CRS's coordinates.
double crs_area_km2(const Ground& ground, const MultiPolygon& polygons);

}  // namespace terrane
