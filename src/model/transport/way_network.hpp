#pragma once

#include <cstdint>
#include <vector>

#include "model/settlement/road_plan.hpp"

namespace terrane {

enum class WayStructure : std::uint8_t { none, bridge, tunnel };

/// A road or railway from one junction to the next, in cell coordinates.
struct Way {
  RoadClass rank = RoadClass::local;  ///< Of a road.
  int source = 0;
  int target = 0;
  Path line;
  WayStructure structure = WayStructure::none;
  int route = no_node;
  /// Whether another world has laid it out. It then changes only where it would break a law.
  bool is_inherited = false;
};

/// Ways that meet only at their ends.
struct WayNetwork {
  struct Junction {
    Point at;
    int town = no_node;
  };

  std::vector<Junction> junctions;  ///< For roads, the towns' come first, in their order.
  std::vector<Way> ways;
};

/// A part of a way, by ground distance from its start, that is a bridge or a tunnel.
struct StructureSpan {
  double from_m = 0;
  double to_m = 0;
  WayStructure structure = WayStructure::bridge;
};

/// One end of a way.
struct WayArm {
  int way = 0;
  int end = 0;    ///< 0 at its source, 1 at its target.
  Point heading;  ///< The unit vector, in cells, along which it leaves the junction.
};

/// The arms of each junction, in the order of their ways.
std::vector<std::vector<WayArm>> junction_arms(const Ground& ground, const WayNetwork& network);

/// Cuts each way where its spans begin and end, at new junctions. Later spans cover earlier ones.
void build_structures(const Ground& ground, WayNetwork& network,
                      const std::vector<std::vector<StructureSpan>>& spans_by_way);

}  // namespace terrane
