#pragma once

#include <vector>

#include "geo/mesh/planar_mesh.hpp"

namespace terrane {

/// O'Leary's primitives and operations (2016). Lengths are shares of the map's longer side, and
/// heights have no unit.
struct MeshLand {
  PlanarMesh mesh;
  /// At the mesh's corners.
  std::vector<float> height;
  /// Whether a sea level has been set; what lies at or below 0 is then sea.
  bool has_sea = false;
};

/// A plane that rises by `gradient` over a unit of length, toward `uphill`, a unit vector.
void add_slope(MeshLand& land, Point uphill, double gradient);
/// A cone that falls by `gradient` over a unit of length from its tip; negative makes a bowl.
void add_cone(MeshLand& land, Point tip, double gradient);
/// Gaussian hills at random places.
void add_blobs(MeshLand& land, int count, double radius, double height, Random random);
/// A range along a bent line through `middle`: the cross-section of a blob, drawn out.
struct Ridge {
  Point middle;
  Point along;
  double length = 0;
  double radius = 0;
  double height = 0;
};
void add_ridge(MeshLand& land, const Ridge& ridge, Random random);

/// Rescales the heights to run from 0 to 1.
void normalise_heights(MeshLand& land);
/// Normalises and takes the square root, which rounds the hilltops off.
void round_hills(MeshLand& land);
/// Replaces each height with the mean of its neighbours'.
void relax_heights(MeshLand& land);
/// Shifts the heights so that this share of the corners lies at or below 0.
void set_sea_level(MeshLand& land, double quantile);

/// Raises each hollow until it drains to the map's edge: the Planchon-Darboux surface.
void fill_sinks(MeshLand& land);
/// Lowers each corner in proportion to `min(200, 1000 sqrt(flux) slope + slope^2)`, the deepest cut
/// being `amount`. The flux is the share of the map that drains through the corner.
void erode_by_flux(MeshLand& land, double amount);
/// Sinks land that has mostly sea around it, then raises sea that has mostly land.
void clean_coast(MeshLand& land);

}  // namespace terrane
