#pragma once

#include <optional>
#include <vector>

#include "geo/geometry/vector.hpp"
#include "geo/graph/graph.hpp"

namespace terrane {

/// Lines that run from cell to cell and meet only at shared vertices: rivers or roads.
struct LineNetwork {
  struct Vertex {
    Point at;
    /// The two vertices that it is eased between. Without both, it stays where it is.
    int before = no_node;
    int after = no_node;
    Point drift;                ///< Added in each round of easing.
    std::optional<Point> goal;  ///< If it has one, it makes for that and not for its neighbours.
  };

  std::vector<Vertex> vertices;
  std::vector<std::vector<int>> lines;

  int add_vertex(Point at) {
    vertices.push_back({at});
    return static_cast<int>(vertices.size()) - 1;
  }
};

struct Easing {
  int rounds = 0;
  double reach = 0;  ///< How far a vertex may move, in cells.
};

/// The network's lines with their stairs eased out. No line comes to cross another, nor to cross
/// any of a set of `obstacles` except near where it crossed that set before.
std::vector<Path> smooth_network(const LineNetwork& network, Easing easing,
                                 const std::vector<const std::vector<Path>*>& obstacles);

}  // namespace terrane
