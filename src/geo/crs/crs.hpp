#pragma once

#include <string>
#include <string_view>

#include "base/progress.hpp"

class OGRSpatialReference;

namespace terrane {

/// Checks a user's `--crs` (an authority code, WKT, PROJ string or `.prj` file; never a URL) and
/// gives the definition to record: two-dimensional, and standing without any file. Throws
/// UsageError unless it is geographic or projected.
std::string resolve_crs(std::string_view given, Progress& progress);

/// The CRS of a resolved definition or of WKT, with x east whatever its axis order.
OGRSpatialReference spatial_reference(const std::string& definition);

/// Whatever their axis order.
bool is_same_crs(const OGRSpatialReference& one, const OGRSpatialReference& other);

/// As WKT2 on one line.
std::string to_wkt(const OGRSpatialReference& crs);

/// Such as "EPSG:32625", or empty.
std::string authority_code(const OGRSpatialReference& crs);

}  // namespace terrane
