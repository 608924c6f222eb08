#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "terrane/world.hpp"

namespace terrane {

/// An element's place in its list, counted from 1.
using OsmId = std::int64_t;
using OsmTags = std::map<std::string, std::string>;

/// OpenStreetMap stores degrees as integers.
inline constexpr double osm_steps_per_degree = 1e7;

inline Point on_osm_grid(Point lonlat) {
  return {std::round(lonlat.x * osm_steps_per_degree) / osm_steps_per_degree,
          std::round(lonlat.y * osm_steps_per_degree) / osm_steps_per_degree};
}

struct OsmNode {
  std::int32_t longitude = 0;
  std::int32_t latitude = 0;
};

struct OsmWay {
  std::vector<OsmId> nodes;
  OsmTags tags;
};

enum class OsmType { node, way };

struct OsmMember {
  OsmType type = OsmType::way;
  OsmId id = 0;
  std::string role;
};

struct OsmRelation {
  std::vector<OsmMember> members;
  OsmTags tags;
};

struct OsmMap {
  std::vector<OsmNode> nodes;
  /// Kept apart, as few nodes have any.
  std::map<OsmId, OsmTags> node_tags;
  std::vector<OsmWay> ways;
  std::vector<OsmRelation> relations;
};

enum class OsmFormat { xml, pbf };

/// The same map gives the same bytes.
void write_osm(const OsmMap& map, OsmFormat format, const std::filesystem::path& file);

}  // namespace terrane
