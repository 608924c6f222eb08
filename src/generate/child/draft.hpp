#pragma once

#include <memory>
#include <string>
#include <vector>

#include "geo/geometry/geometry.hpp"
#include "model/names/language.hpp"
#include "model/settlement/road_plan.hpp"
#include "model/transport/routes.hpp"
#include "model/water/hydrology.hpp"
#include "schema/editing.hpp"

namespace terrane::child {

/// A river from its source to its mouth, or as much of that as is known.
struct Stream {
  std::string name;
  Path line;
  /// At each point of the line.
  std::vector<float> bed_m;
  std::vector<float> m3s;
};

/// A road that is known only roughly, and has yet to find its way over the cells.
struct RoadCourse {
  Path line;
  RoadClass rank = RoadClass::local;
  Route route;
  double leeway_cells = 0;
};

/// The languages that new names are drawn from.
struct Speech {
  std::vector<std::unique_ptr<Language>> languages;
  std::vector<int> of_region;  ///< By the parent's regions. If it is empty, all speak the first.
};

/// A world whose rasters are finished, and whose features are what its parent says they should be.
/// `zoom`, `rebuild` and a window of the endless world each make one, and `make_child_world` makes
/// a lawful world of it. Places are in cell coordinates, but in `parent`.
struct Draft {
  Terrain terrain;
  Hydrology water;
  Climate climate;
  std::vector<Raster> climate_rasters;
  Array2D<std::uint8_t> biome;
  Array2D<std::uint8_t> rock;  ///< If it is empty, rock is inferred from the relief.
  double river_threshold_m3s = 0;

  /// Its layers, in this world's CRS. They may reach beyond the map and break any law. Every layer
  /// that all worlds have is there, if only empty.
  World parent;
  /// For each cell, the index of one of the parent's regions, or `no_node`. If it is empty, regions
  /// are founded anew.
  Array2D<int> region_of;
  std::vector<Stream> streams;
  std::vector<RoadCourse> courses;  ///< Beside the parent's `roads`, which keep their lines.
  Speech speech;

  /// The ids of the towns whose urban area, streets and buildings must be laid out afresh.
  std::vector<std::int64_t> changed_towns;
  /// How far from where the parent has a peak its summit may lie.
  double peak_leeway_cells = 1;
  bool finds_peaks = true;  ///< Beside the parent's.
  bool keeps_streets = false;
  bool keeps_river_areas = false;
  bool keeps_railways = true;  ///< Or else lays its own.
  /// Whether it has the parent's own grid, so that the two can be compared feature by feature.
  bool is_rebuild = false;

  bool is_excerpt() const;
};

/// Adds an empty layer for each that all worlds have and this one lacks.
void add_missing_layers(World& world);

/// Lines and rings from the CRS into cell coordinates.
Path in_cells(const Ground& ground, Path path);
std::vector<Path> rings_in_cells(const Ground& ground, const Feature& area);
inline Box frame_of(const Ground& ground) {
  return {{0, 0}, {1.0 * ground.width(), 1.0 * ground.height()}};
}

/// By the even-odd rule, so the area need not be valid.
bool holds(const Feature& area, Point place);

/// For each cell, the index of the feature that holds it, or `no_node`. Where two overlap, one
/// whose `area_km2` no longer fits, as after an edit, wins.
Array2D<int> labels_of(const Layer& areas, const Ground& ground);

}  // namespace terrane::child
