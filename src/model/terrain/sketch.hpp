#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geo/raster/array2d.hpp"
#include "model/terrain/terrain.hpp"
#include "terrane/world.hpp"

namespace terrane {

enum class LandKind : std::uint8_t;

/// The broad land that a generator hands to the shared stages. Its arrays span the world's extent
/// at a resolution that must not depend on `--size`.
struct Sketch {
  /// Metres, negative at sea. Erosion keeps these heights on the whole.
  Array2D<float> height;
  /// How rugged the land becomes: near 0 on plains and plateau tops, 0.3 in hills, 1 in ranges.
  Array2D<float> uplift;
  /// Above one half where a lake should lie. May be empty.
  Array2D<float> lakes;
  /// Above one half on land, where the coast is given and must stay. May be empty.
  Array2D<float> given_land;
  /// The kind of land, where the generator has built one such as a volcano. May be empty.
  Array2D<std::optional<LandKind>> kinds;
  /// The finished land is scaled so that its highest summit has this height.
  std::optional<double> summit_m;

  /// In place of the above: land that is finished already, on any grid over the extent. It is
  /// drained, and gains eroded detail only on a finer grid or where `--erosion` asks.
  std::optional<Terrain> finished;

  /// Patel's moisture, from 0 to 1, where `--climate polygon` asks for it. May be empty.
  Array2D<float> moisture;
  /// Lines for ring roads to follow, in the world's cell coordinates.
  std::vector<Path> ring_roads;
  /// The generator's own layers, in the world's CRS.
  std::vector<Layer> layers;
};

/// A summit that suits a map of this extent.
double default_summit_m(const Ground& ground);

}  // namespace terrane
