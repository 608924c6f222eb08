#pragma once

#include <string>

#include "output/qgis/styles.hpp"

namespace terrane::qgis {

/// The bytes of `world.qgz`, whose paths are relative to the world's folder.
std::string project_file(const World& world, const Styles& layers, const Styles& rasters);

/// A style as the text of a QML file.
std::string qml(const Style& style);

/// The GeoPackage table in which QGIS looks for a layer's default style.
Layer style_table(const Styles& layers);

}  // namespace terrane::qgis
