#pragma once

#include "model/climate/climate.hpp"
#include "model/geology/kind_map.hpp"
#include "model/geology/strata.hpp"
#include "model/geology/structure.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// A fault's trace, in shares of the extent, with the side that has dropped on its right.
struct Fault {
  Path line;
  double throw_m = 0;  ///< The greatest along it.
  bool is_thrust = false;
};

/// The rock of a regional map, and the land that it makes of a sketch. The arrays are on the plan.
struct Geology {
  Structure structure;
  Strata strata;
  /// The extent in the structure's metres. They are true up to 300 km; a wider map, whose cells
  /// could not hold a fold, shows larger structures.
  Point extent_m;
  KindMap kinds;
  /// The fields of `Bedrock`.
  Array2D<float> height;
  Array2D<float> ruggedness;
  Array2D<float> datum_m;
  Array2D<float> body;
  Array2D<float> planed;

  Vector3 place(Point share) const { return {share.x * extent_m.x, share.y * extent_m.y, 0}; }
};

/// Kinds of land are chosen on a grid with this many cells on the long side.
inline constexpr int kind_map_side = 128;

/// `broad` is the sketch on the grid of the kinds, with its `climate`. `only` is the kind that
/// `--terrain` asks for. `summit_m` is the sketch's.
Geology survey_geology(const Sketch& sketch, const Ground& plan, const Terrain& broad,
                       const Climate& climate, std::optional<LandKind> only, double summit_m,
                       Random random);

/// The faults that cross a terrain's land.
std::vector<Fault> trace_faults(const Geology& geology, const Terrain& terrain);

/// Rock for land whose shape is given, as a planet's or an import's is: the kinds follow the relief
/// and the climate, strong rock lies under ground that stands out, and alluvium under low flats.
Array2D<std::uint8_t> infer_rock(const Terrain& plan, const Climate& plan_climate,
                                 const Terrain& terrain, Random random);

}  // namespace terrane
