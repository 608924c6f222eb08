#pragma once

#include <map>
#include <string>

#include "terrane/world.hpp"

namespace terrane::qgis {

/// What QGIS keeps of a layer's look, in a project and in a QML file alike.
struct Style {
  std::string markup;
  /// The layer is hidden at scales wider than one to this many; 0 shows it always.
  double widest_scale = 0;
  double closest_scale = 0;  ///< Likewise.
};

/// By the name of their layer or raster.
using Styles = std::map<std::string, Style>;

/// Detail comes in as the reader zooms, at scales that suit this world's size and contents.
Styles layer_styles(const World& world);

/// Also holds the other looks that the project gives to a raster: `dem:sea`, `dem:tint`,
/// `hillshade:light` and `biome:ice`.
Styles raster_styles(const World& world);

}  // namespace terrane::qgis
