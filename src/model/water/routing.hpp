#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "geo/graph/graph.hpp"
#include "model/water/flow.hpp"

namespace terrane {

/// What water does at a node.
enum class Role : std::uint8_t {
  inland,
  edge,   ///< It leaves the map here if it finds no way down.
  outlet  ///< It ends here: the sea.
};

/// Scales each slope by a random factor of 1 - `strength` to 1 + `strength`, which hides the
/// straight lines of a grid.
struct Jitter {
  float strength = 0;
  Random random;

  /// The factor is the least, plus a random byte of these steps.
  float least() const { return 1 - strength; }
  float per_unit() const { return strength / 128; }
};

inline constexpr int nodes_a_batch = 1 << 12;
inline int batch_count(int nodes) { return (nodes + nodes_a_batch - 1) / nodes_a_batch; }

/// Calls `visit(first, end, batch)` for batches of nodes, in parallel.
template <class Visit>
void for_each_batch(int nodes, Visit visit) {
  parallel_for(batch_count(nodes), [&](int batch) {
    visit(batch * nodes_a_batch, std::min(nodes, (batch + 1) * nodes_a_batch), batch);
  });
}

/// A node's steepest way down; `no_node` at a pit.
template <Graph G>
int steepest_receiver(const G& graph, const std::vector<float>& height, int node, Jitter jitter) {
  std::uint64_t bits = jitter.random.of(node).bits();
  float steepest = 0;
  int receiver = no_node;
  graph.for_each_neighbour(node, [&](int other, float distance) {
    const float factor = jitter.least() + jitter.per_unit() * static_cast<float>(bits & 0xff);
    const float slope = (height[node] - height[other]) * factor / distance;
    bits >>= 8;
    receiver = slope > steepest ? other : receiver;
    steepest = slope > steepest ? slope : steepest;
  });
  return receiver;
}

/// That of each node; `no_node` at outlets. On a grid, `grid_receivers` is faster.
template <Graph G, class RoleOf>
std::vector<int> steepest_receivers(const G& graph, const std::vector<float>& height,
                                    RoleOf role_of, Jitter jitter = {}) {
  std::vector<int> receivers(graph.size(), no_node);
  for_each_batch(graph.size(), [&](int first, int end, int) {
    for (int node = first; node < end; ++node) {
      if (role_of(node) != Role::outlet)
        receivers[node] = steepest_receiver(graph, height, node, jitter);
    }
  });
  return receivers;
}

/// A way over the rim of a pit's basin, from a node inside it to one beyond (`no_node`: off the
/// map).
struct Pass {
  float height = 0;
  int from = 0;
  int to = 0;
};

/// The basins of a surface's pits, numbered from 1. Number 0 is all that drains already.
struct Basins {
  std::vector<int> of_node;
  /// By basin: the lowest pass from it to each basin that it meets.
  std::vector<std::vector<Pass>> exits;
};

/// Fills in `basins.exits` from every pass that leads to a basin of a lower number.
void keep_lowest_passes(Basins& basins, const std::vector<std::vector<Pass>>& passes);

/// Gives each node whose basin is `no_node` that of the node where its flow ends.
void spread_basins_upstream(const std::vector<int>& receivers, std::vector<int>& basin);

/// The basins are numbered in the order of their pits.
template <Graph G, class RoleOf>
Basins find_basins(const G& graph, const std::vector<float>& height, RoleOf role_of,
                   const std::vector<int>& receivers) {
  Basins basins{std::vector<int>(graph.size())};
  std::vector<int>& basin = basins.of_node;
  std::vector<std::vector<int>> pits(batch_count(graph.size()));
  for_each_batch(graph.size(), [&](int first, int end, int batch) {
    for (int node = first; node < end; ++node) {
      if (receivers[node] != no_node) {
        basin[node] = no_node;
      } else if (role_of(node) == Role::inland) {
        pits[batch].push_back(node);
      }
    }
  });
  int count = 1;
  for (const std::vector<int>& batch : pits) {
    for (const int pit : batch) basin[pit] = count++;
  }
  spread_basins_upstream(receivers, basin);

  std::vector<std::vector<Pass>> passes(batch_count(graph.size()));
  for_each_batch(graph.size(), [&](int first, int end, int batch) {
    std::vector<Pass> found;
    std::pair last_between{0, 0};
    // Most passes lie beside the one before, between the same two basins.
    const auto add = [&](Pass pass, std::pair<int, int> between) {
      if (std::exchange(last_between, between) != between) {
        found.push_back(pass);
      } else if (pass.height < found.back().height) {
        found.back() = pass;
      }
    };
    for (int node = first; node < end; ++node) {
      const int own = basin[node];
      if (own == 0) continue;
      if (role_of(node) == Role::edge) add({height[node], node, no_node}, {own, 0});
      graph.for_each_neighbour(node, [&](int other, float) {
        if (basin[other] < own)
          add({std::max(height[node], height[other]), node, other}, {own, basin[other]});
      });
    }
    passes[batch] = std::move(found);
  });
  basins.exits.resize(count);
  keep_lowest_passes(basins, passes);
  return basins;
}

/// Gives each pit a way out over the lowest chain of passes, by reversing the path from the pass
/// down to the pit, and sorts the flow. With `find_basins`, this is the method of Cordonnier, Bovy
/// and Braun (2019), which takes linear time where a priority flood would not.
void open_passes(Flow& flow, Basins basins);

/// The flow over a surface that may have pits; it climbs out of them.
template <Graph G, class RoleOf>
Flow route_flow(const G& graph, const std::vector<float>& height, RoleOf role_of,
                Jitter jitter = {}) {
  Flow flow{steepest_receivers(graph, height, role_of, jitter)};
  open_passes(flow, find_basins(graph, height, role_of, flow.receiver));
  return flow;
}

/// The least drop that single precision keeps at this height, and never less than `least`.
inline float smallest_drop(float height, float least) {
  return std::max(least, std::abs(height) * 0x1p-22F);
}

/// Raises each node to at least `rise` above its receiver: the Planchon-Darboux surface.
inline void fill_pits(const Flow& flow, std::vector<float>& height, float rise) {
  flow.sweep_up([&](int node, int receiver) {
    height[node] = std::max(height[node], height[receiver] + smallest_drop(height[receiver], rise));
  });
}

}  // namespace terrane
