#pragma once

#include <concepts>
#include <vector>

namespace terrane {

inline constexpr int no_node = -1;

/// What meshes and grids have in common: nodes numbered from 0, and for each a walk over its
/// neighbours that calls `visit(neighbour, distance)`.
template <class G>
concept Graph = requires(const G graph, void (*visit)(int, float)) {
  { graph.size() } -> std::convertible_to<int>;
  graph.for_each_neighbour(0, visit);
};

/// A graph with its links listed, as a mesh has them.
class LinkedGraph {
 public:
  struct Link {
    int from = 0;
    int to = 0;
    float distance = 0;
  };

  LinkedGraph() = default;
  /// Each link is given once and runs both ways.
  LinkedGraph(int nodes, const std::vector<Link>& links);

  int size() const { return static_cast<int>(first_link_.size()) - 1; }

  template <class Visit>
  void for_each_neighbour(int node, Visit visit) const {
    for (int i = first_link_[node]; i < first_link_[node + 1]; ++i) {
      visit(links_[i].to, links_[i].distance);
    }
  }

 private:
  std::vector<int> first_link_{0};
  std::vector<Link> links_;
};

}  // namespace terrane
