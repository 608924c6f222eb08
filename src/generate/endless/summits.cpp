#include "generate/endless/summits.hpp"

#include <tuple>

namespace terrane::endless {
namespace {

// A patch is exact for eight cells round its area.
constexpr double summit_outlook_m = 1700;
constexpr double massif_outlook_m = 5300;

/// The dry nodes that are higher than all their neighbours.
std::vector<int> local_tops(const Patch& patch) {
  std::vector<float> heights_m(patch.nodes.size());
  for (int index = 0; index < patch.size(); ++index) heights_m[index] = patch.nodes[index].height_m;
  std::vector<std::uint8_t> is_overlooked(patch.nodes.size());
  for (int edge = 0; edge < patch.edge_count(); ++edge) {
    if (heights_m[patch.target(edge)] >= heights_m[patch.origin[edge]])
      is_overlooked[patch.origin[edge]] = 1;
  }
  std::vector<int> tops;
  for (int index = 0; index < patch.size(); ++index) {
    // A site's node may yet be moved.
    if (is_overlooked[index] == 0 && patch.nodes[index].is_dry() &&
        patch.nodes[index].site == Site::none)
      tops.push_back(index);
  }
  return tops;
}

/// Follows the highest ground away from top after top.
class RidgeWalker {
 public:
  RidgeWalker(const Patch& patch, double outlook_m)
      : patch_(patch), outlook_m_(outlook_m), seen_from_(patch.nodes.size(), no_node) {}

  /// A top that nothing in sight overlooks takes the place of the coarser level's tops on its hill.
  float prominence_m(int summit) {
    const Node& top = patch_.nodes[summit];
    float col_m = top.height_m;
    float coarse_col_m = top.height_m;
    bool leads_away = false;
    front_.clear();
    reach(summit, summit);
    while (!front_.empty()) {
      std::ranges::pop_heap(front_);
      const int index = std::get<2>(front_.back());
      front_.pop_back();
      const Node& node = patch_.nodes[index];
      if (node.height_m > top.height_m) return top.height_m - col_m;
      if (leads_away && node.surface_m() < col_m) break;
      if (node.is_sea()) return top.height_m;
      col_m = std::min(col_m, node.height_m);
      if (metres_between(node.at, top.at) > outlook_m_) {
        leads_away = true;
        continue;
      }
      coarse_col_m = std::min(coarse_col_m, node.height_m - node.prominence_m);
      patch_.for_each_edge(index, [&](int edge) { reach(patch_.target(edge), summit); });
    }
    return top.height_m - std::min(col_m, coarse_col_m);
  }

 private:
  void reach(int index, int summit) {
    if (seen_from_[index] == summit) return;
    seen_from_[index] = summit;
    front_.emplace_back(patch_.nodes[index].surface_m(), patch_.nodes[index].key.bits(), index);
    std::ranges::push_heap(front_);
  }

  const Patch& patch_;
  double outlook_m_;
  std::vector<int> seen_from_;
  std::vector<std::tuple<float, std::uint64_t, int>> front_;
};

/// Replaces every prominence in the patch with those of the `tops` that lie in an area.
void measure_tops(Patch& patch, const std::vector<int>& tops, const Area& area, double outlook_m) {
  RidgeWalker walker(patch, outlook_m);
  std::vector<float> prominences_m(patch.nodes.size());
  for (const int top : tops) {
    if (area.distance(patch.nodes[top].at) <= 0) prominences_m[top] = walker.prominence_m(top);
  }
  for (int index = 0; index < patch.size(); ++index)
    patch.nodes[index].prominence_m = prominences_m[index];
}

}  // namespace

void measure_massifs(Patch& patch, const Area& area) {
  Area in_sight = area;
  in_sight.margin += summit_outlook_m / radius_m;
  measure_tops(patch, local_tops(patch), in_sight, massif_outlook_m);
}

void mark_summits(Patch& patch, const Area& area) {
  const std::vector<int> tops = local_tops(patch);
  for (const int top : tops) patch.nodes[top].summit_m = patch.nodes[top].height_m;
  measure_tops(patch, tops, area, summit_outlook_m);
}

}  // namespace terrane::endless
