#pragma once

#include "base/parameters.hpp"
#include "generate/import/readers/stored.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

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

/// Any input, once its meaning is settled: one band of pixels.
struct SourceRaster {
  enum class Content {
    dem,      ///< Heights in `unit`.
    picture,  ///< Brightness, from 0 to 1.
    tints,    ///< Shares of the summit's height, negative at sea.
    polygons  ///< 1 inside and 0 outside, in pixels finer than any map needs.
  };

  /// Its name, size and place, and all else that the file states. It has no `read_row`.
  StoredRaster file;
  Content content = Content::dem;
  /// The difference between neighbouring values; 0 for floating point.
  double quantum = 0;
  /// Whether it gives only the broad shape of the land, as polygons with heights do.
  bool is_broad = false;

  /// Throws Error if the file is damaged.
  std::function<Reading(Excerpt)> read;
};

/// A source of measures, or of a picture's brightness.
SourceRaster plain_source(StoredRaster stored);

/// A source whose values are `offset` plus the channels times their weights. Results that are among
/// the `blanks` are void.
SourceRaster weighted_source(StoredRaster stored, std::vector<double> weights, double offset,
                             std::vector<double> blanks);

/// The whole source, in few enough cells to judge it by.
Excerpt survey_excerpt(const SourceRaster& source);

/// Whether the settings ask for a part of the globe.
inline bool asks_for_extent(const Settings& settings) {
  return settings.has("bbox") || settings.has("center") || settings.has("width-km");
}

inline bool is_coastline(const Settings& settings) {
  return settings.has("as") && settings.text("as") == "coastline";
}

/// Rec. 709's weights of red, green and blue.
inline constexpr Vector3 luma_weights{0.2126, 0.7152, 0.0722};

}  // namespace terrane
