#include "generate/endless/split.hpp"

#include <map>
#include <set>

#include "generate/endless/landform.hpp"

namespace terrane::endless {
namespace {

constexpr float least_spreading_m = 5;
/// A channel that drains this many of the level's nodes is a tributary.
constexpr double least_tributary_cells = 6;
constexpr int most_tributaries = 2;

/// Which of an edge's halves speaks for both: the one that runs downstream, or from the lower key.
bool leads(const Patch& patch, int edge) {
  const Node& from = patch.nodes[patch.origin[edge]];
  const Node& to = patch.nodes[patch.target(edge)];
  if (patch.twin[edge] == no_edge || from.receiver == patch.target(edge)) return true;
  return to.receiver != patch.origin[edge] && from.key.bits() < to.key.bits();
}

Parents parents_of(const Patch& patch, int edge) {
  const int beyond = patch.twin[edge] == no_edge ? edge : patch.twin[edge];
  return {patch.nodes[patch.origin[edge]], patch.nodes[patch.target(edge)],
          patch.nodes[patch.apex(edge)], patch.nodes[patch.apex(beyond)]};
}

/// Adds the nodes that halve the edges: first the channels', which the others may drain to.
class EdgeHalver {
 public:
  explicit EdgeHalver(Patch& patch)
      : patch_(patch), first_new_(patch.size()), middle_(patch.origin.size(), no_node) {
    for (int edge = 0; edge < patch.edge_count(); ++edge) {
      if (!leads(patch, edge)) continue;
      const bool downstream = patch.nodes[patch.origin[edge]].receiver == patch.target(edge);
      (downstream ? channels_ : slopes_).push_back(edge);
    }
    patch.nodes.reserve(patch.nodes.size() + channels_.size() + slopes_.size());
  }

  void halve_channels() {
    for (const int edge : channels_) {
      const int middle = add(edge, channel_node(parents_of(patch_, edge), patch_.level));
      Node& node = patch_.nodes[middle];
      if (!node.is_sea()) node.receiver = patch_.target(edge);
      Node& upstream = patch_.nodes[patch_.origin[edge]];
      upstream.receiver = middle;
      upstream.outflow = node.streamflow;
    }
  }

  /// Where three rivers would meet at one place, one joins its neighbour halfway there, if it can.
  void part_confluences() {
    std::vector<std::uint8_t> tributaries(first_new_);
    for (const int edge : channels_)
      tributaries[patch_.target(edge)] += is_tributary(middle_[edge], patch_.target(edge)) ? 1 : 0;
    std::map<int, int> joins;
    for (const int edge : channels_) {
      if (tributaries[patch_.target(edge)] <= most_tributaries) continue;
      const int greater = greater_beside(edge);
      if (greater != no_node) joins[edge] = greater;
    }
    std::set<int> moving;
    for (const auto& [edge, greater] : joins) moving.insert(middle_[edge]);
    for (const auto& [edge, greater] : joins) {
      if (!moving.contains(greater)) join(middle_[edge], greater);
    }
  }

  void halve_slopes() {
    const int first_head = patch_.size();
    for (const int edge : slopes_) {
      const int head = add(edge, slope_node(parents_of(patch_, edge), patch_.level));
      const Node& node = patch_.nodes[head];
      if (!node.is_dry() && node.body.bits() != node.key.bits()) continue;
      std::array<int, 6> ways_down{patch_.origin[edge], patch_.target(edge)};
      std::size_t count = 2;
      for (const int side : {edge, patch_.twin[edge]}) {
        if (side == no_edge) continue;
        for (const int other : {middle_[Patch::next(side)], middle_[Patch::previous(side)]}) {
          if (other != no_node && other < first_head) ways_down[count++] = other;
        }
      }
      drain(patch_, head, {ways_down.data(), count}, first_new_);
    }
    for (int head = first_head; head < patch_.size(); ++head) feed_receiver(patch_.nodes[head]);
  }

  const std::vector<int>& middles() const { return middle_; }
  Lineage take_lineage() { return std::move(lineage_); }

 private:
  int add(int edge, const Node& node) {
    middle_[edge] = patch_.size();
    if (patch_.twin[edge] != no_edge) middle_[patch_.twin[edge]] = patch_.size();
    lineage_.push_back({patch_.origin[edge], patch_.target(edge)});
    patch_.nodes.push_back(node);
    return middle_[edge];
  }

  bool is_tributary(int middle, int confluence) const {
    if (middle == no_node) return false;
    const Node& node = patch_.nodes[middle];
    return node.receiver == confluence && node.is_dry() && patch_.nodes[confluence].is_dry() &&
           node.outflow.km2 > least_km2_;
  }

  /// The middle of the greatest tributary next to an edge's own, which that could run down to.
  int greater_beside(int edge) const {
    const int confluence = patch_.target(edge);
    if (!is_tributary(middle_[edge], confluence) || patch_.twin[edge] == no_edge) return no_node;
    const auto size = [&](int middle) {
      return std::pair(patch_.nodes[middle].outflow.m3s, patch_.nodes[middle].key.bits());
    };
    int greatest = middle_[edge];
    for (const int beside :
         {middle_[Patch::next(edge)], middle_[Patch::previous(patch_.twin[edge])]}) {
      if (is_tributary(beside, confluence) && size(beside) > size(greatest) &&
          patch_.nodes[beside].height_m <= patch_.nodes[patch_.origin[edge]].height_m)
        greatest = beside;
    }
    return greatest == middle_[edge] ? no_node : greatest;
  }

  /// As where any stream joins, the river takes the larger flow and not the sum.
  void join(int lesser, int greater) {
    Node& tributary = patch_.nodes[lesser];
    Node& river = patch_.nodes[greater];
    tributary.receiver = greater;
    tributary.height_m = std::max(tributary.height_m, river.height_m);
    tributary.heading = normalised(tributary.heading + normalised(river.at - tributary.at));
    river.outflow = {std::max(river.outflow.km2, tributary.outflow.km2),
                     std::max(river.outflow.m3s, tributary.outflow.m3s)};
    river.streamflow = {std::max(river.streamflow.km2, tributary.outflow.km2),
                        std::max(river.streamflow.m3s, tributary.outflow.m3s)};
    widen_for_streamflow(river);
  }

  void feed_receiver(const Node& head) {
    if (head.receiver == no_node || !patch_.nodes[head.receiver].is_dry()) return;
    Streamflow& streamflow = patch_.nodes[head.receiver].streamflow;
    streamflow = {std::max(streamflow.km2, head.outflow.km2),
                  std::max(streamflow.m3s, head.outflow.m3s)};
  }

  Patch& patch_;
  int first_new_;
  double least_km2_ = least_tributary_cells * cell_km2(patch_.level);
  std::vector<int> middle_;
  std::vector<int> channels_;
  std::vector<int> slopes_;
  Lineage lineage_;
};

/// Triangle t becomes 4t to 4t + 2, one at each corner, and 4t + 3 between them.
Triangles quartered(const Triangles& coarse, const std::vector<int>& middle) {
  const auto first_half = [](int edge) { return edge / 3 * 12 + edge % 3 * 3; };
  const auto second_half = [&](int edge) { return first_half(Triangles::next(edge)) + 2; };
  Triangles fine{std::vector<int>(4 * coarse.origin.size()),
                 std::vector<int>(4 * coarse.origin.size())};
  for (int edge = 0; edge < coarse.edge_count(); ++edge) {
    const int before = Triangles::previous(edge);
    const int corner = first_half(edge);
    const int inner = edge / 3 * 12 + 9 + edge % 3;
    fine.origin[corner] = coarse.origin[edge];
    fine.origin[corner + 1] = middle[edge];
    fine.origin[corner + 2] = fine.origin[inner] = middle[before];
    fine.twin[corner] = coarse.twin[edge] == no_edge ? no_edge : second_half(coarse.twin[edge]);
    fine.twin[corner + 1] = inner;
    fine.twin[inner] = corner + 1;
    fine.twin[corner + 2] =
        coarse.twin[before] == no_edge ? no_edge : first_half(coarse.twin[before]);
  }
  return fine;
}

/// No node is further from the shore than from a neighbour across it.
void tighten_shores(Patch& patch) {
  std::vector<std::uint8_t> dry(patch.nodes.size());
  for (int node = 0; node < patch.size(); ++node) dry[node] = patch.nodes[node].is_dry() ? 1 : 0;
  for (int edge = 0; edge < patch.edge_count(); ++edge) {
    if (dry[patch.origin[edge]] == dry[patch.target(edge)]) continue;
    Node& node = patch.nodes[patch.origin[edge]];
    const auto limit_m =
        static_cast<float>(metres_between(node.at, patch.nodes[patch.target(edge)].at));
    node.shore_m = std::clamp(node.shore_m, -limit_m, limit_m);
  }
}

/// Tells the older nodes of the wide rivers that have come to run past them.
void spread_channels(Patch& patch) {
  std::vector<float> before(patch.nodes.size());
  for (int node = 0; node < patch.size(); ++node) before[node] = patch.nodes[node].channel_m;
  for (int edge = 0; edge < patch.edge_count(); ++edge) {
    const float inside_m = before[patch.target(edge)];
    Node& node = patch.nodes[patch.origin[edge]];
    if (inside_m <= std::max(node.channel_m, least_spreading_m)) continue;
    const double away_m = metres_between(node.at, patch.nodes[patch.target(edge)].at);
    node.channel_m = std::max(node.channel_m, inside_m - static_cast<float>(away_m));
  }
}

}  // namespace

Lineage split(Patch& patch) {
  ++patch.level;
  EdgeHalver halver(patch);
  halver.halve_channels();
  halver.part_confluences();
  halver.halve_slopes();
  static_cast<Triangles&>(patch) = quartered(patch, halver.middles());
  patch.index_edges();
  tighten_shores(patch);
  spread_channels(patch);
  return halver.take_lineage();
}

}  // namespace terrane::endless
