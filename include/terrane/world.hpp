#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "terrane/recipe.hpp"

namespace terrane {

/// A north-up grid. Coordinates are in the CRS's unit, with x east whatever its axis order.
struct Grid {
  int width = 0;
  int height = 0;
  double left = 0;
  double top = 0;
  double cell_width = 0;
  double cell_height = 0;  ///< Positive; rows run down from `top`.
  std::string crs;         ///< WKT2.
};

/// One quantity on the world's grid, such as `dem` or `biome`.
struct Raster {
  using Cells =
      std::variant<std::vector<std::uint8_t>, std::vector<std::int16_t>, std::vector<float>>;

  std::string name;
  std::string unit;
  /// Band after band, each row after row from the top left.
  Cells cells;
  /// What one stored step is worth, in `unit`.
  double scale = 1;
  std::optional<double> nodata = std::nullopt;

  /// The value in `unit` at `row * width + column` (plus `width * height` for each further band).
  double value(std::size_t index) const;
};

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

/// A line, or a ring whose last point repeats its first.
using Path = std::vector<Point>;

/// An outer ring, anticlockwise, then its holes, clockwise.
using Polygon = std::vector<Path>;
using MultiPolygon = std::vector<Polygon>;

using Geometry = std::variant<std::monostate, Point, Path, MultiPolygon>;
enum class GeometryType { none, point, line, multi_polygon };

/// A field's value; `std::monostate` is NULL. Booleans are the integers 0 and 1.
using Value = std::variant<std::monostate, std::int64_t, double, std::string>;
enum class ColumnType { integer, real, text, boolean };

struct Column {
  std::string name;
  ColumnType type = ColumnType::text;
};

struct Feature {
  std::int64_t id = 0;  ///< The `fid`, which `*_id` columns refer to.
  Geometry geometry;
  std::vector<Value> values;  ///< One for each of the layer's columns.
};

struct Layer {
  std::string name;
  GeometryType geometry_type = GeometryType::none;
  std::vector<Column> columns;
  std::vector<Feature> features;

  /// Where a column stands in each feature's values. Throws Error if there is none of that name.
  std::size_t column(std::string_view column_name) const;
};

/// A whole world in memory: what a world folder holds.
struct World {
  /// With every default resolved, so that it gives this world again.
  Recipe recipe;
  Grid grid;
  double river_threshold_m3s = 0;
  std::vector<Raster> rasters;
  std::vector<Layer> layers;

  /// These throw Error if the world has nothing of that name.
  const Raster& raster(std::string_view name) const;
  const Layer& layer(std::string_view name) const;
};

}  // namespace terrane
