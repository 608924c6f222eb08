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
};

}  // namespace terrane
