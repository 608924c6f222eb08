#pragma once

#include <set>
#include <vector>

#include "generate/child/draft.hpp"
#include "generate/child/dry_land.hpp"
#include "geo/geometry/noding.hpp"
#include "model/transport/way_network.hpp"

namespace terrane::child {

/// In cells. Places nearer to each other than this are one.
inline constexpr double node_tolerance = 1e-8;

using Places = std::set<Point, PointOrder>;

/// Cuts the ways wherever they meet, and gives them junctions. The towns' come first.
WayNetwork network_of(const std::vector<Way>& ways, const Ground& ground,
                      const std::vector<Town>& towns = {});

/// For each junction, a number that those joined by ways share.
std::vector<int> components_of(const WayNetwork& network);

/// A way as its stretches on dry land and over water, in order. The wet ones reach `setback_m` on
/// to the land.
std::vector<std::pair<Way, bool>> cut_at_shores(const Way& way, const Ground& ground,
                                                const DryLand& dry, double setback_m);

/// Takes away each dead end that starts at one of the `loose` places, as far as a fork, a town or
/// one of the `needed` places.
void prune(WayNetwork& network, const Places& loose, const Places& needed);

/// Takes their routes from roads that are cut off from the rest of theirs, or are of another class.
/// On an excerpt, a route may leave the map and come back.
void untangle_routes(WayNetwork& roads, std::vector<Route>& routes, const Ground& ground,
                     bool is_excerpt);

}  // namespace terrane::child
