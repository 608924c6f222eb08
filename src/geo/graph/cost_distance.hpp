#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "geo/graph/graph.hpp"

namespace terrane {

inline constexpr float unreachable = std::numeric_limits<float>::infinity();

/// A priority queue of nodes whose costs are never negative and never fall (a radix heap).
/// A cost below the last one taken counts as that one.
class RisingQueue {
 public:
  struct Entry {
    float cost = 0;
    int node = 0;
  };

  bool empty() const { return size_ == 0; }

  void push(float cost, int node) {
    place({cost < last_ ? last_ : cost, node});
    ++size_;
  }

  Entry pop() {
    if (buckets_[0].empty()) refill();
    const Entry entry = buckets_[0].back();
    buckets_[0].pop_back();
    --size_;
    return entry;
  }

 private:
  // Floats that are not negative sort as their bits do.
  void place(Entry entry) {
    const auto differing =
        std::bit_cast<std::uint32_t>(entry.cost) ^ std::bit_cast<std::uint32_t>(last_);
    buckets_[std::bit_width(differing)].push_back(entry);
  }

  void refill() {
    std::size_t first = 1;
    while (buckets_[first].empty()) ++first;
    last_ = unreachable;
    for (const Entry entry : buckets_[first]) last_ = entry.cost < last_ ? entry.cost : last_;
    for (const Entry entry : buckets_[first]) place(entry);
    buckets_[first].clear();
  }

  std::array<std::vector<Entry>, 33> buckets_;
  float last_ = 0;
  std::size_t size_ = 0;
};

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
/// and `unreachable` where there is no way.
template <Graph G, class StepCost>
CostSurface cost_distance(const G& graph, const std::vector<Source>& sources, StepCost step_cost) {
  CostSurface spread{std::vector<float>(graph.size(), unreachable),
                     std::vector<int>(graph.size(), no_node)};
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
