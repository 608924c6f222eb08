#pragma once

#include <limits>
#include <utility>
#include <vector>

#include "geo/graph/graph.hpp"
#include "geo/graph/rising_queue.hpp"

namespace terrane {

inline constexpr float unreachable = std::numeric_limits<float>::infinity();

/// The cheapest way to each node from any source.
struct CostSurface {
  std::vector<float> cost;  ///< `unreachable` where no source arrives.
  std::vector<int> label;   ///< That of the source which arrives; `no_node` where none does.
};

struct Source {
  int node = 0;
  int label = 0;
  float cost = 0;
};

/// Dijkstra's search from all sources at once. `step_cost(from, to, distance)` is never negative,
/// and `unreachable` where there is no way. If `labels` are given, a node that no source reaches
/// keeps its own.
template <Graph G, class StepCost>
CostSurface cost_distance(const G& graph, const std::vector<Source>& sources, StepCost step_cost,
                          std::vector<int> labels = {}) {
  labels.resize(graph.size(), no_node);
  CostSurface spread{std::vector<float>(graph.size(), unreachable), std::move(labels)};
  RisingQueue queue;
  const auto offer = [&](int node, int label, float cost) {
    if (!(cost < spread.cost[node])) return;
    spread.cost[node] = cost;
    spread.label[node] = label;
    queue.push(cost, node);
  };
  for (const Source& source : sources) offer(source.node, source.label, source.cost);
  while (!queue.empty()) {
    const RisingQueue::Entry here = queue.pop();
    if (here.cost > spread.cost[here.node]) continue;
    graph.for_each_neighbour(here.node, [&](int next, float distance) {
      if (spread.cost[next] <= here.cost) return;
      offer(next, spread.label[here.node],
            here.cost + static_cast<float>(step_cost(here.node, next, distance)));
    });
  }
  return spread;
}

}  // namespace terrane
