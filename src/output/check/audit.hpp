#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "geo/crs/ground.hpp"
#include "geo/geometry/geometry.hpp"
#include "geo/raster/array2d.hpp"
#include "output/check/rows.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane::check {

using Mask = Array2D<std::uint8_t>;

/// One law's view of a world, and the faults that it finds there.
struct Audit {
  const std::filesystem::path& folder;
  const Manifest& manifest;
  const World& world;
  std::vector<std::string> faults;
  mutable std::optional<Ground> measures;  ///< Made when it is first needed.

  void require(bool holds, std::string fault);
  /// Each of these adds one line, with a count and the first case, unless `holds` is always true.
  void each_row(std::string_view layer, std::string_view fault,
                const std::function<bool(const Row&)>& holds);
  void each_cell(std::string_view fault, const std::function<bool(int)>& holds);

  /// Whether the world was made before the model version that brought in a layer.
  bool predates(std::string_view layer) const;

  /// Whether the map is cut from a larger world: a zoom or a window.
  bool is_excerpt() const { return find_layer(world, "inflows") != nullptr; }
  /// Whether it is, and a place lies within so many metres of the cut.
  bool is_near_cut(Point place, double metres = 0.01) const;

  const Grid& grid() const { return world.grid; }
  Wrap wrap() const;
  /// The longer side of a cell, in the CRS's unit.
  double cell_side() const { return std::max(grid().cell_width, grid().cell_height); }
  int cell_at(Point place) const;
  Point centre_of(int cell) const;
  /// Exactly, or as the two sides of a planet's seam.
  bool is_same_place(Point a, Point b) const;

  template <class T>
  const std::vector<T>& cells(std::string_view raster) const {
    return std::get<std::vector<T>>(world.raster(raster).cells);
  }

  Mask mask(const std::function<bool(int)>& is_set) const;
  Mask land() const;
  Mask sea() const;
  /// The cells within `reach` rows and columns of one that is set.
  Mask near(const Mask& set, int reach) const;

  enum class Burn { centres, touched };
  /// For each cell, the index of the layer's feature there, or -1.
  Array2D<int> burn(std::string_view layer, Burn rule) const;
  /// The cells that a feature touches: any, or one whose `flag` field is set.
  Mask touched_by(std::string_view layer, std::string_view flag = "") const;
};

inline constexpr std::uint8_t sink_code = 0;
inline constexpr std::uint8_t sea_code = 255;

}  // namespace terrane::check
