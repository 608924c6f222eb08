#pragma once

#include "model/towns/plane/line_map.hpp"

namespace terrane::towns {

/// Streets cut at their junctions and at the ends of their bridges.
struct StreetGraph {
  struct Node {
    Point at;
    bool is_on_road = false;
  };
  struct Edge {
    int line = 0;  ///< In the map.
    int source = 0;
    int target = 0;
    bool is_bridge = false;
    Path points;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

/// Of all the map's open ways but its roads.
StreetGraph street_graph(const LineMap& map);

}  // namespace terrane::towns
