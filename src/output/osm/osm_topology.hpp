#pragma once

#include <map>
#include <unordered_map>

#include "output/osm/osm_map.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// Gives everything at one place the same node, which is how OpenStreetMap joins things. What must
/// not join, such as a road and the river below it, uses two pools.
class NodePool {
 public:
  explicit NodePool(OsmMap& map) : map_(map) {}

  OsmId node_at(Point lonlat);
  /// No node follows itself.
  std::vector<OsmId> nodes_along(const Path& lonlat);

 private:
  OsmMap& map_;
  std::unordered_map<std::uint64_t, OsmId> node_at_;
};

/// Adds a line as one way, or as several if it has more nodes than a way may.
void add_ways(OsmMap& map, const std::vector<OsmId>& nodes, const OsmTags& tags);

/// Cuts outlines into ways, so that a stretch which several have in common is stored once.
class SharedOutlines {
 public:
  explicit SharedOutlines(OsmMap& map) : map_(map) {}

  /// Every outline must be announced before any is asked for.
  void announce(const std::vector<OsmId>& outline);
  /// Ends every way that reaches an announced node there.
  void part_at(OsmId node) { segments_at_[node] += 2; }
  /// The ways that make up an outline. Those that are new run in its direction.
  std::vector<OsmId> ways_along(const std::vector<OsmId>& outline);

 private:
  OsmMap& map_;
  /// 0 until a way covers the segment, whose lower node comes first.
  std::map<std::pair<OsmId, OsmId>, OsmId> way_of_segment_;
  std::unordered_map<OsmId, int> segments_at_;
};

}  // namespace terrane
