#include "model/features/peaks.hpp"

#include <tuple>

#include "base/disjoint_sets.hpp"
#include "model/water/grid_receivers.hpp"

namespace terrane {
namespace {

/// Every summit with its prominence. Upside down, summits are pits and cols are passes.
std::vector<Peak> measure_summits(const Terrain& terrain) {
  const GridGraph graph(terrain.ground);
  const auto depth =
      make_array<float>(terrain.height.width, terrain.height.height, [&](int, int, int cell) {
        return terrain.is_land(cell) ? -terrain.height[cell] : std::numeric_limits<float>::max();
      });
  const auto role_of = [&](int cell) {
    return terrain.is_land(cell) ? Role::inland : Role::outlet;
  };
  const std::vector<int> receivers = grid_receivers(
      graph, depth, make_array<Role>(depth.width, depth.height, [&](int, int, int cell) {
        return role_of(cell);
      }));
  const Basins hills = find_basins(graph, depth.cells, role_of, receivers);

  std::vector<Peak> summits(1);
  for (int cell = 0; cell < graph.size(); ++cell) {
    if (receivers[cell] == no_node && terrain.is_land(cell))
      summits.push_back({cell, terrain.height[cell]});
  }
  std::vector<std::tuple<float, int, int>> cols;
  for (int hill = 1; hill < std::ssize(summits); ++hill) {
    for (const Pass& pass : hills.exits[hill]) {
      if (hills.of_node[pass.to] > hill)
        cols.emplace_back(pass.height, hill, hills.of_node[pass.to]);
    }
  }
  std::sort(cols.begin(), cols.end());

  // From the highest col down, each joins two massifs and settles the lower one's summit.
  DisjointSets massifs(summits.size());
  std::vector<int> top(summits.size());
  std::iota(top.begin(), top.end(), 0);
  for (const auto& [col_depth, a, b] : cols) {
    int higher = top[massifs.root(a)];
    int lower = top[massifs.root(b)];
    if (!massifs.join(a, b)) continue;
    if (terrain.height[summits[higher].cell] < terrain.height[summits[lower].cell])
      std::swap(higher, lower);
    summits[lower].prominence_m += col_depth;
    top[massifs.root(a)] = higher;
  }
  summits.erase(summits.begin());
  return summits;
}

}  // namespace

std::vector<Peak> find_peaks(const Terrain& terrain) {
  constexpr float least_share_of_summit = 0.04F;
  const std::size_t most = terrain.ground.wrap() == Wrap::around ? 240 : 60;
  std::vector<Peak> peaks = measure_summits(terrain);
  const float least = least_share_of_summit * summit_m(terrain);
  std::erase_if(peaks, [&](const Peak& peak) {
    return peak.prominence_m < least || !terrain.is_dry(peak.cell);
  });
  std::stable_sort(peaks.begin(), peaks.end(),
                   [](const Peak& a, const Peak& b) { return a.prominence_m > b.prominence_m; });
  peaks.resize(std::min(peaks.size(), most));
  return peaks;
}

}  // namespace terrane
