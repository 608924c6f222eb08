#pragma once

#include <array>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "base/parameters.hpp"
#include "geo/raster/array2d.hpp"

class OGRSpatialReference;

namespace terrane {

/// What a cell with no data holds.
inline constexpr float void_value = std::numeric_limits<float>::quiet_NaN();

/// Part of a source, to be read with `step` by `step` pixels averaged into each cell.
struct Excerpt {
  int column = 0;
  int row = 0;
  int width = 0;
  int height = 0;
  int step = 1;

  int columns() const { return (width + step - 1) / step; }
  int rows() const { return (height + step - 1) / step; }
};

struct Reading {
  Array2D<float> values;
  /// Of the pixels, before averaging.
  float lowest = std::numeric_limits<float>::max();
  float highest = std::numeric_limits<float>::lowest();
  /// Whether a value that can only mean "no data" was met, and taken so.
  bool has_unmarked_voids = false;
};

/// Any input, seen as one band of pixels.
struct SourceRaster {
  enum class Content {
    dem,      ///< Heights in `unit`.
    picture,  ///< Brightness, from 0 to 1.
    polygons  ///< 1 inside and 0 outside, in pixels finer than any map needs.
  };

  std::string name;  ///< Quoted, for messages.
  Content content = Content::dem;
  int width = 0;
  int height = 0;
  /// GDAL's geotransform, and the WKT of its CRS. A file may lack either.
  std::optional<std::array<double, 6>> transform;
  std::string crs;

  std::string unit;
  /// The difference between neighbouring values; 0 for floating point.
  double quantum = 0;
  bool is_lossy = false;
  bool is_coloured = false;

  /// Throws Error if the file is damaged.
  std::function<Reading(Excerpt)> read;
};

/// As WKT, without any vertical part; empty for a CRS that has no place on a globe.
std::string horizontal_crs(OGRSpatialReference crs);

/// Opens the settings' `input`. Use the source within a LocalReading.
SourceRaster open_source(const Settings& settings);

/// The whole source, in few enough cells to judge it by.
Excerpt survey_excerpt(const SourceRaster& source);

}  // namespace terrane
