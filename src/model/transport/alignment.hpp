// Lays out a road or railway in plan and in profile at once, free of the grid.
//
// It is an A* search over places and headings, in steps of one length that turn by a little, or
// for a road by a hairpin (the "hybrid A*" of vehicle planning). The way's level z follows the
// ground h as closely as its greatest grade g allows: over a step of l metres it changes by at most
// g l. A metre then costs `1 + slope_cost + (3 e / E)^2`, with the earthwork e = h - z. Where |e|
// passes the limit E, the way is in a tunnel or on a viaduct, at a fixed cost. The estimate is
// inflated, the more so while the search makes no progress, and places that are left far behind are
// forgotten. So the work follows the length of the line, which is good, but not the best.
#pragma once

#include <optional>
#include <vector>

#include "model/settlement/slope_cost.hpp"
#include "model/transport/way_network.hpp"
#include "model/transport/worksite.hpp"

namespace terrane {

/// What a class of way is built to.
struct DesignStandard {
  Traffic traffic = Traffic::road;
  double grade = 0;
  /// Of the ground under an open way, over `grade_run_m`.
  double ground_grade = 0;
  double earthwork_m = 0;
  double structure_cost = 0;  ///< For a metre, in metres of level way.
  double step_m = 0;
  double curve_radius_m = 0;
  double hairpin_radius_m = 0;  ///< 0 for none.
  double curve_cost = 0;        ///< Added to a metre of the tightest curve.
  Clearance clearance;
};

/// Where a line may start. A heading is a step in ground metres, right and down, of any length.
struct Departure {
  Point at;
  Point heading;
  double cost = 0;
};

struct Destination {
  Point at;
  /// The line ends as soon as it is this near.
  double radius_m = 0;
  std::optional<Point> heading;
  /// The line keeps within this distance, in a square that is surveyed in so many steps each way.
  double reach_m = 0;
  int survey_steps = 0;
  double greed = 1;  ///< By which the estimate is inflated at least.
  /// It may stop short, as far off as this, if it would be dear to come nearer.
  double farthest_m = 0;
};

struct Alignment {
  int departure = 0;
  Path line;  ///< With its corners rounded.
  std::vector<StructureSpan> spans;
};

/// Nothing if the search stalls for good.
std::optional<Alignment> find_alignment(const Worksite& site, const DesignStandard& standard,
                                        const std::vector<Departure>& departures,
                                        const Destination& destination);

}  // namespace terrane
