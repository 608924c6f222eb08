#pragma once

#include "generate/planet/landforms.hpp"

namespace terrane {

struct TectonicOptions {
  int subdivisions = 40;
  double irregularity = 1;
  int plates = 24;
  double land_share = 0.3;
  /// If it is set, the continents are these: a thickness as in a CrustSample, 0 on the coast.
  std::function<double(Vector3)> given_crust;
};

/// The broad ground at one place, with detail down to about 50 km.
struct BroadGround {
  double height_m = 0;  ///< Negative at sea.
  double uplift = 0;    ///< As in a Sketch.
  double lake = 0;      ///< Likewise.
};

/// A planet's plates and the land that they have built: a pure function of place, with no seam or
/// pole. Safe to share between threads.
class Tectonics {
 public:
  /// Pass `Random(seed)`, and the same seed gives the continents of `terrane planet`.
  Tectonics(const TectonicOptions& options, Random random);

  /// `place` is a unit vector.
  BroadGround at(Vector3 place) const { return shape(survey(place)); }

  const SphericalMesh& mesh() const { return mesh_; }
  const Plates& plates() const { return plates_; }
  const std::vector<PlateBoundary>& boundaries() const { return boundaries_; }
  /// Whether the crust is a continent's, whatever the sea's level.
  bool is_continental(Vector3 place) const { return crust_.at(crust_.locate(place)).thickness > 0; }

 private:
  /// All that is known of a place before the sea's level is chosen.
  struct Survey {
    double thickness = 0;
    double shelf = 0;
    double floor_m = 0;
    double volcanic = 0;
    double island_m = 0;
    double inland_m = 0;
    double mountain_m = 0;
    double uplift = 0;
    double lake = 0;
  };

  Survey survey(Vector3 place) const;
  BroadGround shape(const Survey& survey) const;
  void set_levels(double land_share);

  Random random_;
  std::function<double(Vector3)> given_crust_;
  SphericalMesh mesh_;
  Plates plates_;
  std::vector<PlateBoundary> boundaries_;
  Crust crust_;
  LandformMap landforms_;
  double shore_thickness_ = 0;
  double mountain_scale_ = 1;
};

}  // namespace terrane
