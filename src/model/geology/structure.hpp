#pragma once

#include "geo/geometry/vector.hpp"
#include "model/geology/land_kinds.hpp"

namespace terrane {

/// The land at one place, before rivers cut it.
struct Bedrock {
  double height_m = 0;
  double ruggedness = 0;
  /// The height of the level from which `Strata` counts.
  double datum_m = 0;
  /// From 0 to 1 inside a strong body: a pluton, a fold's ridge or a fault block.
  double body = 0;
  /// How much is left of an old, smooth surface between the valleys, from 0 to 1.
  double planed = 0;
};

/// One set of faults, as seen from a place.
struct FaultSite {
  /// Rises across the set, and is a whole number on each fault.
  double across = 0;
  /// How far the nearest fault has lifted the side where `across` is greater.
  double throw_m = 0;
};

inline constexpr int fault_sets = 2;

/// Provinces, folds, faults and plutons, as pure functions of a place in metres, on a plane or a
/// sphere. They are shapes, not the result of forces: folds are stretched noise, and faults are
/// warped parallel lines whose throw comes and goes.
class Structure {
 public:
  /// `across` is the unit vector in which the crust was squeezed, and `oblique` another that the
  /// second set of faults and the ice lie across. Heights are scaled by `vigour`, up to 1.
  Structure(Random random, Vector3 across, Vector3 oblique, double vigour);

  /// The chance of the province that holds a place. Provinces are about 36 km across.
  Random province(Vector3 place) const;

  /// What one kind of land makes of the broad height and ruggedness at a place.
  Bedrock bedrock(LandKind kind, Vector3 place, double height_m, double ruggedness) const;

  /// Its ruggedness and planing alone, which need no faults.
  Bedrock texture(LandKind kind, Vector3 place, double ruggedness) const;

  FaultSite fault(LandKind kind, int set, Vector3 place) const;

  /// The height of the drumlins that an ice sheet left.
  double drumlin_m(Vector3 place) const;

 private:
  /// The place as it was before the belts were bent.
  Vector3 unbent(Vector3 place) const;
  FaultSite unbent_fault(LandKind kind, int set, Vector3 place) const;
  double fold_m(Vector3 place) const;
  double pluton(Vector3 place, Vector3 across) const;
  Bedrock unfaulted(LandKind kind, Vector3 place, double height_m, double ruggedness) const;
  Bedrock ribbed(LandKind kind, Vector3 place, double height_m, double ruggedness) const;
  Bedrock fold_belt(Vector3 place, double height_m, double ruggedness) const;
  Bedrock basin_and_range(Vector3 place, double ruggedness) const;

  Random random_;
  Vector3 across_;
  Vector3 oblique_;
  double vigour_;
};

}  // namespace terrane
