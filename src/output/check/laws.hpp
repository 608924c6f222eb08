#pragma once

#include "geo/geometry/geos_geometry.hpp"
#include "output/check/audit.hpp"

namespace terrane::check {

// file_laws.cpp
void check_hashes(Audit& audit);
void check_rasters(Audit& audit);
void check_geopackage(Audit& audit);
void check_project(Audit& audit);

// flow_laws.cpp
void check_drainage(Audit& audit);
void check_flux(Audit& audit);
void check_watersheds(Audit& audit);

// outline_laws.cpp
void check_geometry(Audit& audit);
void check_shores(Audit& audit);
void check_coverages(Audit& audit);
void check_borders(Audit& audit);

// network_laws.cpp
void check_no_crossings(Audit& audit, const char* name, const ShapeIndex& lines);
void check_rivers(Audit& audit);
void check_roads(Audit& audit);

// transport_laws.cpp
void check_routes(Audit& audit);
void check_grades(Audit& audit);
void check_railways(Audit& audit);

// area_laws.cpp
void check_municipalities(Audit& audit);
void check_river_areas(Audit& audit);

// town_laws.cpp
void check_urban_areas(Audit& audit);
void check_streets(Audit& audit);
void check_parcels(Audit& audit);
void check_buildings(Audit& audit);
void check_landuse(Audit& audit);

// field_laws.cpp
void check_fields(Audit& audit);
void check_towns(Audit& audit);
void check_measures(Audit& audit);

}  // namespace terrane::check
