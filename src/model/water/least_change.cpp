#include "model/water/least_change.hpp"

#include <limits>
#include <utility>

#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr int cost_of_filling = 2;
constexpr int immovable = std::numeric_limits<int>::max();

/// The cost of holding a cell, and so all above it, at some height is convex and piecewise linear.
/// These skew heaps keep its kinks, lowest first: one for each cell upstream, at that cell's
/// height.
class Kinks {
 public:
  explicit Kinks(const Array2D<float>& height) : height_(height), kinks_(height.size()) {}

  /// A heap of one kink, at which the cost's slope grows by `weight`.
  int single(int cell, int weight) {
    kinks_[cell].weight = weight;
    return cell;
  }

  int merged(int one, int other) {
    int root = no_node;
    int* link = &root;
    while (one != no_node && other != no_node) {
      if (height_[other] < height_[one]) std::swap(one, other);
      *link = one;
      Kink& top = kinks_[one];
      one = std::exchange(top.right, top.left);
      link = &top.left;
    }
    *link = one == no_node ? other : one;
    return root;
  }

  /// Takes one unit of slope off the lowest kink, and returns that kink's height.
  float take_lowest(int& heap) {
    const float lowest = height_[heap];
    Kink& top = kinks_[heap];
    if (--top.weight == 0) heap = merged(top.left, top.right);
    return lowest;
  }

 private:
  struct Kink {
    int weight = 0;
    int left = no_node;
    int right = no_node;
  };

  const Array2D<float>& height_;
  std::vector<Kink> kinks_;
};

/// Each cell's best height, were nothing downstream in its way.
std::vector<float> cheapest_heights(const Terrain& terrain, const Flow& flow,
                                    const std::vector<int>& held) {
  std::vector<float> best = terrain.height.cells;
  Kinks kinks(terrain.height);
  std::vector<int> heaps(best.size(), no_node);
  const auto settle = [&](int cell) {
    if (!terrain.is_dry(cell)) return kinks.single(cell, immovable);
    int heap = kinks.merged(heaps[cell], kinks.single(cell, 1 + cost_of_filling));
    best[cell] = kinks.take_lowest(heap);
    return heap;
  };
  flow.walk_down([&](int cell, int receiver) {
    const int heap = settle(cell);
    if (terrain.is_dry(receiver)) heaps[receiver] = kinks.merged(heaps[receiver], heap);
  });
  for (int cell = 0; cell < std::ssize(best); ++cell) {
    if (flow.receiver[cell] == no_node) settle(cell);
  }
  for (const int cell : held) best[cell] = terrain.height[cell];
  return best;
}

}  // namespace

void drain_with_least_change(Terrain& terrain, const std::vector<int>& closed_lakes,
                             const std::vector<int>& held) {
  constexpr float least_rise_m = 5e-4F;
  const GridGraph graph(terrain.ground);
  Array2D<float> given = terrain.height;
  const Flow flow = drain(terrain, graph, {}, closed_lakes, held);
  for (int cell = 0; cell < given.size(); ++cell) {
    if (terrain.is_dry(cell)) terrain.height[cell] = given[cell];
  }
  given = {};

  Array2D<float>& height = terrain.height;
  height.cells = cheapest_heights(terrain, flow, held);
  flow.walk_up([&](int cell, int receiver) {
    const float below = terrain.is_land(receiver) ? height[receiver] : 0;
    if (terrain.is_dry(cell) && height[cell] <= below)
      height[cell] = below + smallest_drop(below, least_rise_m);
  });
  // Those small rises can add up to a dam below a lake.
  drain(terrain, graph, {}, closed_lakes, held);
}

}  // namespace terrane
