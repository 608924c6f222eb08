// QGIS's markup for a style whose filters and varying sizes have all been put as its expressions.
#pragma once

#include "schema/style.hpp"

namespace terrane::qgis {

/// A little under a screen's, since a project is read more closely than a drawn map.
inline constexpr double mm_per_pixel = 0.24;

/// Draws every feature's first paint before any second one, so that casings join up.
std::string renderer(const std::vector<schema::Rule>& rules, GeometryType type);

std::string labeling(const std::vector<schema::Label>& labels, GeometryType type);

}  // namespace terrane::qgis
