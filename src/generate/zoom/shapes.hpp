#pragma once

#include "generate/zoom/level.hpp"

namespace terrane::zoom {

/// How far each cell's centre is pushed, in cells.
struct Push {
  Array2D<float> x;
  Array2D<float> y;
};

/// The parent's shapes on their way down the levels. Each level pushes the whole plane about a
/// little, which gives coasts their coves and rivers their bends, yet cannot make two shapes cross.
/// Nothing moves near a town, a road that keeps its line, or streets and fields. A railway takes
/// only the widest bends, and none if the roads keep their lines.
class Shapes {
 public:
  /// It changes the view's features and streams.
  Shapes(View& view, bool keeps_roads);

  /// Moves the shapes, and returns the push.
  Push bend(const Lattice& lattice, Random random);
  /// Sets the sea and lakes of a level that has its heights, and the surface of the one before.
  void paint_waters(Level& level) const;
  void paint_rivers(Level& level) const;
  /// Brings the ground under the ways that keep their lines back to the parent's, out to `reach`
  /// cells and fading beyond.
  void level_ways(Level& level, double reach,
                  const std::function<float(Point crs)>& parent_ground_m) const;
  /// Makes dry land of the cells round those ways and the towns.
  void reclaim(Level& level) const;
  /// Nonzero where the parent has streets or fields.
  Array2D<std::uint8_t> built_on(const Lattice& lattice) const;

 private:
  void note_ways();
  Array2D<std::uint8_t> pinned(const Lattice& lattice) const;

  View& view_;
  bool moves_roads_;
  bool moves_tracks_;
  std::vector<Path> fixed_ways_;
  std::vector<Path> open_ways_;  ///< Those of them that lie on the ground.
};

}  // namespace terrane::zoom
