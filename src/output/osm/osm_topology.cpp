#include "output/osm/osm_topology.hpp"

#include <algorithm>
#include <cmath>

namespace terrane {
namespace {

constexpr std::ptrdiff_t most_nodes_in_way = 2000;

}  // namespace

OsmId NodePool::node_at(Point lonlat) {
  const OsmNode node{static_cast<std::int32_t>(std::lround(lonlat.x * osm_steps_per_degree)),
                     static_cast<std::int32_t>(std::lround(lonlat.y * osm_steps_per_degree))};
  const std::uint64_t key = std::uint64_t{static_cast<std::uint32_t>(node.longitude)} << 32 |
                            static_cast<std::uint32_t>(node.latitude);
  const auto [entry, is_new] = node_at_.try_emplace(key, std::ssize(map_.nodes) + 1);
  if (is_new) map_.nodes.push_back(node);
  return entry->second;
}

std::vector<OsmId> NodePool::nodes_along(const Path& lonlat) {
  std::vector<OsmId> nodes;
  for (const Point point : lonlat) {
    const OsmId node = node_at(point);
    if (nodes.empty() || nodes.back() != node) nodes.push_back(node);
  }
  return nodes;
}

void add_ways(OsmMap& map, const std::vector<OsmId>& nodes, const OsmTags& tags) {
  for (std::ptrdiff_t first = 0; first + 1 < std::ssize(nodes); first += most_nodes_in_way - 1) {
    const std::ptrdiff_t end = std::min(first + most_nodes_in_way, std::ssize(nodes));
    map.ways.push_back({{nodes.begin() + first, nodes.begin() + end}, tags});
  }
}

void SharedOutlines::announce(const std::vector<OsmId>& outline) {
  for (std::size_t i = 1; i < outline.size(); ++i) {
    if (way_of_segment_.try_emplace(std::minmax(outline[i - 1], outline[i]), 0).second) {
      ++segments_at_[outline[i - 1]];
      ++segments_at_[outline[i]];
    }
  }
}

std::vector<OsmId> SharedOutlines::ways_along(const std::vector<OsmId>& outline) {
  std::vector<OsmId> ways;
  bool extending = false;
  for (std::size_t i = 1; i < outline.size(); ++i) {
    OsmId& way = way_of_segment_.at(std::minmax(outline[i - 1], outline[i]));
    if (way == 0) {
      if (!extending) map_.ways.push_back({{outline[i - 1]}});
      std::vector<OsmId>& nodes = map_.ways.back().nodes;
      nodes.push_back(outline[i]);
      way = std::ssize(map_.ways);
      // Outlines part only where more than two segments meet, so a way never runs past that.
      extending = segments_at_.at(outline[i]) == 2 && std::ssize(nodes) < most_nodes_in_way;
    } else {
      extending = false;
    }
    // A ring may start, and so also end, in the middle of a way.
    if (ways.empty() || (way != ways.back() && way != ways.front())) ways.push_back(way);
  }
  return ways;
}

}  // namespace terrane
