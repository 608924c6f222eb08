#include "model/water/routing.hpp"

#include <atomic>
#include <queue>
#include <tuple>
#include <utility>

namespace terrane {

void spread_basins_upstream(const std::vector<int>& receivers, std::vector<int>& basin) {
  // Threads may walk the same path, and then write the same numbers.
  const auto known = [&](int node) {
    return std::atomic_ref(basin[node]).load(std::memory_order_relaxed);
  };
  for_each_batch(static_cast<int>(basin.size()), [&](int first, int end, int) {
    for (int start = first; start < end; ++start) {
      if (known(start) != no_node) continue;
      int reached = receivers[start];
      while (known(reached) == no_node) reached = receivers[reached];
      const int number = known(reached);
      for (int node = start; node != reached; node = receivers[node])
        std::atomic_ref(basin[node]).store(number, std::memory_order_relaxed);
    }
  });
}

void keep_lowest_passes(Basins& basins, const std::vector<std::vector<Pass>>& passes) {
  const std::vector<int>& basin = basins.of_node;
  const auto basin_of = [&](int node) { return node == no_node ? 0 : basin[node]; };
  std::vector<std::vector<Pass>>& lowest = basins.exits;
  for (const std::vector<Pass>& batch : passes) {
    for (const Pass& pass : batch) {
      std::vector<Pass>& known = lowest[basin[pass.from]];
      const int beyond = basin_of(pass.to);
      const auto same = std::find_if(known.rbegin(), known.rend(), [&](const Pass& other) {
        return basin_of(other.to) == beyond;
      });
      if (same == known.rend()) {
        known.push_back(pass);
      } else if (pass.height < same->height) {
        *same = pass;
      }
    }
  }
  for (int own = 1; own < std::ssize(lowest); ++own) {
    for (const Pass& pass : lowest[own]) {
      const int beyond = basin_of(pass.to);
      if (beyond < own) lowest[beyond].push_back({pass.height, pass.to, pass.from});
    }
  }
}

void open_passes(Flow& flow, Basins basins) {
  const auto& [basin, exits] = basins;
  if (exits.size() == 1) return sort_flow(flow);
  // Prim's tree, grown from the basins that drain: each pass leads into one that does not.
  const auto higher = [](const Pass& a, const Pass& b) {
    return std::tie(a.height, a.to, a.from) > std::tie(b.height, b.to, b.from);
  };
  std::priority_queue<Pass, std::vector<Pass>, decltype(higher)> frontier(higher, exits[0]);
  std::vector<bool> drains(exits.size());
  drains[0] = true;
  while (!frontier.empty()) {
    const Pass pass = frontier.top();
    frontier.pop();
    if (drains[basin[pass.to]]) continue;
    drains[basin[pass.to]] = true;
    for (int node = pass.to, below = pass.from; node != no_node;) {
      below = std::exchange(node, std::exchange(flow.receiver[node], below));
    }
    for (const Pass& onward : exits[basin[pass.to]]) {
      if (onward.to != no_node && !drains[basin[onward.to]]) frontier.push(onward);
    }
  }
  basins = {};
  sort_flow(flow);
}

}  // namespace terrane
