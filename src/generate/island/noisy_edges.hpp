#pragma once

#include <vector>

#include "geo/mesh/planar_mesh.hpp"

namespace terrane {

/// A wandering line for each edge, from `from` to `to`. Each keeps inside the quadrilateral of its
/// two corners and two centres, so none meets another. The border stays straight.
std::vector<Path> make_noisy_edges(const PlanarMesh& mesh, Random random);

/// A polygon's outline along those lines, turning positively.
Path noisy_outline(const PlanarMesh& mesh, const std::vector<Path>& noisy_edges, int polygon);

}  // namespace terrane
