#pragma once

#include <vector>

#include "base/parallel.hpp"
#include "geo/graph/graph.hpp"

namespace terrane {

/// A forest of flow paths over a graph's nodes.
struct Flow {
  /// Where each node drains to; `no_node` at outlets and pits.
  std::vector<int> receiver;
  /// The nodes that have a receiver, each before its receiver.
  std::vector<int> order;
  /// `order` starts with strips that share no node or receiver; these are their bounds. The rivers
  /// that link the strips follow.
  std::vector<int> strip_bounds{0};

  /// Calls `visit(node, receiver)` from the sources down.
  template <class Visit>
  void walk_down(Visit visit) const {
    down(0, static_cast<int>(order.size()), visit);
  }

  /// Calls `visit(node, receiver)` from the outlets up.
  template <class Visit>
  void walk_up(Visit visit) const {
    up(0, static_cast<int>(order.size()), visit);
  }

  /// The same walks on several threads, for a `visit` that changes nothing but those two nodes.
  template <class Visit>
  void sweep_down(Visit visit) const {
    parallel_for(strips(), [&](int i) { down(strip_bounds[i], strip_bounds[i + 1], visit); });
    down(strip_bounds.back(), static_cast<int>(order.size()), visit);
  }

  template <class Visit>
  void sweep_up(Visit visit) const {
    up(strip_bounds.back(), static_cast<int>(order.size()), visit);
    parallel_for(strips(), [&](int i) { up(strip_bounds[i], strip_bounds[i + 1], visit); });
  }

 private:
  int strips() const { return static_cast<int>(strip_bounds.size()) - 1; }

  template <class Visit>
  void down(int first, int end, Visit& visit) const {
    for (int i = first; i < end; ++i) visit(order[i], receiver[order[i]]);
  }

  template <class Visit>
  void up(int first, int end, Visit& visit) const {
    for (int i = end - 1; i >= first; --i) visit(order[i], receiver[order[i]]);
  }
};

/// Works out the order from `receiver`, which must hold no cycle.
void sort_flow(Flow& flow);

/// Turns each node's own amount into the sum over it and all that drains to it.
template <class T>
void accumulate(const Flow& flow, std::vector<T>& amounts) {
  flow.sweep_down([&](int node, int receiver) { amounts[receiver] += amounts[node]; });
}

}  // namespace terrane
