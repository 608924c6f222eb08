// The first level of a town that is made a part at a time: the land that it takes, and the wards
// into which that is cut. Each ward is then planned by itself, so none costs more in a large city.
#pragma once

#include "model/towns/plane/line_map.hpp"
#include "model/towns/wards/lattice.hpp"
#include "model/towns/wards/ward_grid.hpp"

namespace terrane::towns {

/// What is known of the land in a box.
struct LandSurvey {
  Lattice heights_m;
  Lattice open_water_m;  ///< How far out in the sea or a lake; negative on land.
  Lattice wetness_m;     ///< The same, with the rivers that are too wide for a line.
  Lattice soils;         ///< Of Soil. An outline does not need them.
  /// Roads, railways and streams. The pieces of each share their `street`.
  std::vector<Line> lines;
};

struct Neighbour {
  Point centre;
  double population = 0;
};

/// A smaller town is planned whole however far its fields reach. It has no ring roads, so an outer
/// ward would get a share of its people but often no street to house them on.
inline constexpr double least_people_for_wards = 25000;

/// No town's fields reach farther from its centre.
double town_reach_m(double population);

struct TownOutline {
  /// A place belongs to the town from which it is the least share of `town_reach_m` away, so
  /// towns keep apart without knowing each other's outlines.
  TownOutline(double people, Random own, const LandSurvey& land,
              const std::vector<Neighbour>& neighbours);

  /// Those that have land in a box.
  std::vector<WardId> wards_in(const Box& box) const;
  /// The ring round a ward, which reaches beyond the town's land.
  Path ward_ring(WardId ward) const;
  /// The bounds of its land, with as much round them as its plan looks at.
  Box ward_box(WardId ward) const;
  /// Of the town's people, those who live within a ring.
  double share_within(const Path& ring) const;

  /// A sample of where people live. The shares add up to 1.
  struct Homes {
    Point at;
    double share = 0;
  };

  double population;
  Random random;
  WardGrid grid;
  Lattice age;  ///< As in TownSite, and so is the next.
  Lattice remoteness;
  MultiPolygon built_up;  ///< With any water in it, and so is the next.
  MultiPolygon whole;     ///< With the countryside.
  std::vector<Homes> homes;
  bool is_one_ward = true;
};

MultiPolygon overlap_of(const MultiPolygon& one, const MultiPolygon& other);

}  // namespace terrane::towns
