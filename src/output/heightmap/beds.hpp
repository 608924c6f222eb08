// A DEM holds the surface of lakes and rivers. A game needs the ground under the water.
//
// At d metres from its shore a lake is k (sqrt(d + s) - sqrt(s)) deep. A river of discharge Q is
// c Q^f deep in its middle, and a parabola from bank to bank. The beds are plausible, no more: no
// other part of a world knows of them.
#pragma once

#include "geo/geometry/spatial_index.hpp"
#include "geo/raster/resampling.hpp"

namespace terrane {

/// One tile of a heightmap, with its water.
struct WetSamples {
  Array2D<float> ground;
  /// That of the water; on dry land, of the ground.
  Array2D<float> surface;
  /// 255 in the sea, lakes and rivers, and 0 elsewhere.
  Array2D<std::uint8_t> mask;
};

class Beds {
 public:
  /// Needs the world's `biome` and `rivers`. `heights` are its DEM's, and must outlive this.
  Beds(const World& world, const Array2D<float>& heights);

  /// Of all beds.
  double lowest_m() const { return lowest_m_; }

  /// Lowers the samples of the DEM at those places. A sample is the same in every tile that has it.
  WetSamples carve(Array2D<float> samples, SampleRun columns, SampleRun rows) const;

 private:
  struct Channel {
    Point from;  ///< In metres from the map's top left corner.
    Point to;
    double half_width_m = 0;
    double depth_m = 0;
  };

  void add_channels(const World& world);
  double lake_depth_m(double cells_from_shore) const;
  /// That of a lake cell round a place.
  float lake_level_m(Point place) const;
  Array2D<float> river_depths(SampleRun columns, SampleRun rows) const;

  const Array2D<float>& heights_;
  Point cell_m_;
  /// In cells from the shore, positive in the water.
  Array2D<float> into_sea_;
  Array2D<float> into_lake_;
  std::vector<Channel> channels_;
  SpatialIndex index_;
  double lowest_m_ = 0;
};

}  // namespace terrane
