#pragma once

#include <vector>

#include "model/features/outlines.hpp"
#include "model/names/gazetteer.hpp"
#include "model/water/watersheds.hpp"

namespace terrane {

/// The shapes of a world's fresh water, in cell coordinates, before they have names.
struct WaterShapes {
  std::vector<MultiPolygon> lakes;
  std::vector<Watershed> watersheds;
  std::vector<MultiPolygon> watershed_areas;
  /// By reach.
  std::vector<int> watershed_of;
  std::vector<double> upstream_m2;
};

WaterShapes outline_water(const Terrain& terrain, const Hydrology& water,
                          const std::vector<Reach>& reaches, const Shoreline& shore);

/// `lakes`, `rivers` and `watersheds`. A main stem keeps one name from its mouth to its source,
/// and its basin shares it. `names`, by reach, are those that are known already, if any.
std::vector<Layer> water_layers(const Terrain& terrain, const Hydrology& water,
                                const std::vector<Reach>& reaches, const std::vector<Path>& lines,
                                WaterShapes shapes, std::vector<std::string> names,
                                Gazetteer& gazetteer);

}  // namespace terrane
