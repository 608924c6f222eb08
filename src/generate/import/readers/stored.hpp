#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "terrane/world.hpp"

// What a file holds and says of itself. Nothing here is a guess at what that means.

namespace terrane {

/// What a cell with no data holds.
inline constexpr float void_value = std::numeric_limits<float>::quiet_NaN();

/// Pixels, read a row at a time.
struct StoredRaster {
  enum class Samples {
    measures,  ///< Numbers in `unit`.
    shades,    ///< Greys, from 0 to `white`.
    colours    ///< Three channels of the same: red, green and blue.
  };

  std::string name;  ///< Quoted, for messages.
  Samples samples = Samples::measures;
  int width = 0;
  int height = 0;
  /// GDAL's geotransform, and the WKT of its CRS. A file may lack either.
  std::optional<std::array<double, 6>> transform;
  std::string crs;
  /// Whether the transform gives only the size of a pixel, in metres.
  bool is_placeless = false;

  std::string unit;
  /// The difference between neighbouring measures; 0 for floating point.
  double quantum = 0;
  double white = 0;
  /// Whether the file's scale or offset has been applied.
  bool is_scaled = false;
  bool is_lossy = false;
  /// Whether it has three bands, but does not say that they are colours.
  bool has_unnamed_channels = false;
  /// Whether it was rendered from drawn shapes.
  bool is_artwork = false;
  /// Whether Terrane wrote it.
  bool is_own_export = false;
  /// Where the file states them: how colours hold heights, and the metres of black and white.
  std::string encoding;
  std::optional<std::array<double, 2>> height_range_m;

  /// Fills `values` from `column` on; NaN where there is no data. Throws Error if the file is
  /// damaged. For one thread.
  std::function<void(int channel, int column, int row, std::span<double> values)> read_row;

  int channels() const { return samples == Samples::colours ? 3 : 1; }
  Point coordinates(Point pixel) const {
    const std::array<double, 6>& t = transform.value();
    return {t[0] + pixel.x * t[1] + pixel.y * t[2], t[3] + pixel.x * t[4] + pixel.y * t[5]};
  }
};

/// Gives a raster of one channel its cells, row after row.
template <class T>
void hold_cells(StoredRaster& raster, std::vector<T> cells) {
  raster.read_row = [held = std::move(cells), width = static_cast<std::size_t>(raster.width)](
                        int, int column, int row, std::span<double> values) {
    std::copy_n(&held[row * width + column], values.size(), values.begin());
  };
}

/// Points, lines and polygons, each with a row of numbers.
struct StoredShapes {
  template <class Form>
  struct Shape {
    Form form;
    int row = 0;
  };

  /// NaN where a row has no number. The shapes' own third coordinate is the field `z`.
  struct Field {
    std::string name;
    std::vector<double> values;
  };

  std::string name;  ///< Quoted, for messages.
  std::string crs;
  std::vector<Shape<Point>> points;
  std::vector<Shape<Path>> lines;
  std::vector<Shape<Polygon>> polygons;
  std::vector<Field> fields;

  int size() const { return static_cast<int>(points.size() + lines.size() + polygons.size()); }
};

using Stored = std::variant<StoredRaster, StoredShapes>;

}  // namespace terrane
