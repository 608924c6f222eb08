#pragma once

#include <vector>

#include "core/graph.hpp"

namespace terrane {

/// A forest of flow paths over a graph's nodes.
struct Flow {
  /// Where each node drains to; `no_node` at outlets and pits.
  std::vector<int> receiver;
  /// The nodes that have a receiver, each before its receiver.
  std::vector<int> order;

  /// Calls `visit(node, receiver)` from the sources down.
  template <class Visit>
  void walk_down(Visit visit) const {
    for (const int node : order) visit(node, receiver[node]);
  }

  /// Calls `visit(node, receiver)` from the outlets up.
  template <class Visit>
  void walk_up(Visit visit) const {
    for (auto node = order.rbegin(); node != order.rend(); ++node) visit(*node, receiver[*node]);
  }
};

/// Works out `order` from `receiver`, which must hold no cycle.
void sort_flow(Flow& flow);

/// Turns each node's own amount into the sum over it and all that drains to it.
template <class T>
void accumulate(const Flow& flow, std::vector<T>& amounts) {
  flow.walk_down([&](int node, int receiver) { amounts[receiver] += amounts[node]; });
}

}  // namespace terrane
