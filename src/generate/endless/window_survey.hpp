#pragma once

#include <map>
#include <vector>

#include "base/progress.hpp"
#include "generate/child/draft.hpp"
#include "generate/endless/peaks.hpp"

namespace terrane::endless {

/// A node, and where it lies in a window's cell coordinates.
struct Sighting {
  Node node;
  Point at;
};

/// What the endless world has over a window's grid, in its cell coordinates.
struct WindowSurvey {
  Terrain terrain;              ///< Neither tidy nor drained.
  Array2D<std::uint8_t> biome;  ///< Of dry land, or 0.
  Array2D<int> capital;
  Array2D<LocalClimate> climate;  ///< At sea level, on a coarser grid.

  /// On the map and some way round it, the largest first.
  std::vector<Sighting> towns;
  std::vector<Sighting> lakes;  ///< The inmost node of each.
  /// The most prominent first. A coarse grid has none.
  std::vector<std::pair<NamedPeak, Point>> peaks;
  std::vector<child::Stream> streams;
  /// From fork to fork.
  std::vector<std::pair<Way, Path>> ways;
};

/// How many times as long a step is on the window's ground as in the endless world: 1, unless the
/// window's CRS is of another body than the Earth.
double body_scale(const Ground& ground);

/// Reads the level of the mesh that is about as fine as the grid.
WindowSurvey survey_window(const EndlessWorld& world, const Ground& ground, Progress& progress);

}  // namespace terrane::endless
