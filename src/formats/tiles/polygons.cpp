// From snap-rounded rings of any form to valid polygons: cancel opposite edges, keep those that
// part the inside from the outside, and walk round each face.
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "formats/tiles/segments.hpp"
#include "formats/tiles/snap.hpp"

namespace terrane {
namespace {

/// The winding number is `weight` higher on the edge's left than on its right.
struct WeightedEdge : TileSegment {
  int weight = 0;
};

/// Sorted by `from`.
using EdgeList = std::vector<WeightedEdge>;

/// Orders points as one comparison.
std::uint32_t packed_point(TilePoint p) {
  constexpr int offset = 1 << 15;
  return static_cast<std::uint32_t>(p.x + offset) << 16 | static_cast<std::uint32_t>(p.y + offset);
}

void sort_edges(EdgeList& edges) {
  const auto key = [](const WeightedEdge& edge) {
    return std::uint64_t{packed_point(edge.from)} << 32 | packed_point(edge.to);
  };
  // Runs of rising and falling points suit a merge sort.
  std::stable_sort(edges.begin(), edges.end(),
                   [&](const WeightedEdge& a, const WeightedEdge& b) { return key(a) < key(b); });
}

/// Each stretch once, in the direction in which more rings run it.
EdgeList net_edges(const TileGeometry& rings) {
  EdgeList all;
  for (const TilePath& ring : rings) {
    for_each_edge(ring, [&](const TileSegment& edge) {
      all.push_back(edge.from < edge.to ? WeightedEdge{edge, 1}
                                        : WeightedEdge{{edge.to, edge.from}, -1});
    });
  }
  sort_edges(all);
  EdgeList net;
  net.reserve(all.size());
  for (std::size_t i = 0; i < all.size();) {
    const TileSegment edge = all[i];
    int weight = 0;
    for (; i < all.size() && edge == all[i]; ++i) weight += all[i].weight;
    if (weight > 0) net.push_back({edge, weight});
    if (weight < 0) net.push_back({{edge.to, edge.from}, -weight});
  }
  sort_edges(net);
  return net;
}

/// Finds the edges that leave a vertex, by way of strips of x that hold about one edge each.
class LeavingEdges {
 public:
  explicit LeavingEdges(const EdgeList& edges) : edges_(edges) {
    if (edges.empty()) return;
    left_ = edges.front().from.x;
    while (strip_of(edges.back().from) > std::ssize(edges)) ++shift_;
    first_in_strip_.resize(strip_of(edges.back().from) + 2);
    for (const WeightedEdge& edge : edges) ++first_in_strip_[strip_of(edge.from) + 1];
    std::partial_sum(first_in_strip_.begin(), first_in_strip_.end(), first_in_strip_.begin());
  }

  /// As a range of indices.
  std::pair<int, int> from(TilePoint vertex) const {
    const int strip = std::clamp(strip_of(vertex), 0, static_cast<int>(first_in_strip_.size()) - 2);
    const std::uint32_t key = packed_point(vertex);
    const auto first = std::partition_point(
        edges_.begin() + first_in_strip_[strip], edges_.begin() + first_in_strip_[strip + 1],
        [&](const WeightedEdge& edge) { return packed_point(edge.from) < key; });
    auto last = first;
    while (last != edges_.end() && last->from == vertex) ++last;
    return {first - edges_.begin(), last - edges_.begin()};
  }

 private:
  int strip_of(TilePoint point) const { return (point.x - left_) >> shift_; }

  const EdgeList& edges_;
  int left_ = 0;
  int shift_ = 0;
  std::vector<int> first_in_strip_;
};

/// What an edge adds to the winding number just below a place, given in half units.
int winding_from(const TileSegment& edge, TilePoint doubled) {
  const bool from_below = 2 * edge.from.y > doubled.y;
  if (from_below == (2 * edge.to.y > doubled.y)) return 0;
  const std::int64_t side = cross(edge.to - edge.from, doubled - (edge.from + edge.from));
  if (from_below) return side > 0 ? 1 : 0;
  return side < 0 ? -1 : 0;
}

int winding_on_right(const WeightedEdge& edge, const SegmentGrid<WeightedEdge>& bands) {
  const TilePoint doubled = edge.from + edge.to;
  const TilePoint middle{doubled.x >> 1, doubled.y >> 1};
  int winding = 0;
  bands.for_each_cell({middle, middle}, [&](int band) {
    for (const WeightedEdge& other : bands.in_cell(band)) {
      winding += other.weight * winding_from(other, doubled);
    }
  });
  const TilePoint along = edge.to - edge.from;
  const bool counted_on_left = along.y > 0 || (along.y == 0 && along.x > 0);
  return counted_on_left ? winding - edge.weight : winding;
}

/// The edges with the inside on their left and the outside on their right.
EdgeList boundary_edges(const EdgeList& edges) {
  constexpr int unknown = std::numeric_limits<int>::min();
  const SegmentGrid<WeightedEdge> bands(edges, 1, 1 + static_cast<int>(std::sqrt(edges.size())));
  const LeavingEdges leaving(edges);
  std::vector<int> right(edges.size(), unknown);
  std::vector<int> chain;
  EdgeList kept;
  kept.reserve(edges.size());
  for (int start = 0; start < std::ssize(edges); ++start) {
    // The winding numbers hold along a chain without branches, so one ray serves it all.
    chain.clear();
    int edge = start;
    while (right[edge] == unknown) {
      chain.push_back(edge);
      const auto [next, end] = leaving.from(edges[edge].to);
      if (end == next + 1 && edges[next].weight == edges[edge].weight && next != start) {
        edge = next;
      } else {
        right[edge] = winding_on_right(edges[edge], bands);
      }
    }
    for (const int link : chain) right[link] = right[edge];
    if (right[start] <= 0 && right[start] + edges[start].weight > 0) kept.push_back(edges[start]);
  }
  return kept;
}

/// Of the edges from `first` to before `end`, the one that turns farthest left from `heading`.
int leftmost_turn(const EdgeList& edges, int first, int end, TilePoint heading) {
  int best = first;
  for (int edge = first + 1; edge < end; ++edge) {
    const TilePoint held = edges[best].to - edges[best].from;
    const TilePoint rival = edges[edge].to - edges[edge].from;
    const bool held_turns_left = cross(heading, held) > 0;
    const bool rival_turns_left = cross(heading, rival) > 0;
    if (held_turns_left == rival_turns_left ? cross(held, rival) > 0 : rival_turns_left) {
      best = edge;
    }
  }
  return best;
}

/// Walks round each face, cutting off a ring whenever the walk meets itself.
TileGeometry traced_rings(const EdgeList& edges) {
  TileGeometry rings;
  const LeavingEdges leaving(edges);
  std::vector<bool> walked(edges.size());
  // A vertex is known by the first edge that leaves it.
  std::vector<bool> on_walk(edges.size());
  std::vector<int> walk;
  for (int start = 0; start < std::ssize(edges); ++start) {
    if (walked[start]) continue;
    walk = {leaving.from(edges[start].from).first};
    on_walk[walk.front()] = true;
    for (int edge = start; !walked[edge];) {
      walked[edge] = true;
      const auto [vertex, end] = leaving.from(edges[edge].to);
      if (on_walk[vertex]) {
        const auto loop = std::find(walk.rbegin(), walk.rend(), vertex).base() - 1;
        TilePath& ring = rings.emplace_back();
        ring.reserve(walk.end() - loop);
        for (auto step = loop; step != walk.end(); ++step) {
          ring.push_back(edges[*step].from);
          on_walk[*step] = false;
        }
        walk.erase(loop, walk.end());
      }
      walk.push_back(vertex);
      on_walk[vertex] = true;
      edge = leftmost_turn(edges, vertex, end, edges[edge].to - edges[edge].from);
    }
    on_walk[walk.front()] = false;
  }
  return rings;
}

struct OuterRing {
  TilePath ring;
  std::int64_t twice_area = 0;
  TileBox box;
  TileGeometry holes;
};

/// The smallest outer ring round a hole. `outers` rise in area, so the last needs no test.
OuterRing& owner_of(const TilePath& hole, std::vector<OuterRing>& outers) {
  const TilePoint doubled = hole[0] + hole[1];
  return *std::find_if(outers.begin(), outers.end() - 1, [&](const OuterRing& outer) {
    if (!outer.box.contains(hole[0])) return false;
    int winding = 0;
    for_each_edge(outer.ring,
                  [&](const TileSegment& edge) { winding += winding_from(edge, doubled); });
    return winding != 0;
  });
}

TileGeometry nested_rings(TileGeometry rings) {
  std::vector<OuterRing> outers;
  TileGeometry holes;
  for (TilePath& ring : rings) {
    std::int64_t twice_area = 0;
    TileBox box{ring.front(), ring.front()};
    for_each_edge(ring, [&](const TileSegment& edge) {
      twice_area += cross(edge.from, edge.to);
      box.add(edge.to);
    });
    if (twice_area > 0) {
      outers.push_back({std::move(ring), twice_area, box, {}});
    } else {
      holes.push_back(std::move(ring));
    }
  }
  std::stable_sort(outers.begin(), outers.end(),
                   [](const auto& a, const auto& b) { return a.twice_area < b.twice_area; });
  for (TilePath& hole : holes) {
    OuterRing& owner = owner_of(hole, outers);
    owner.holes.push_back(std::move(hole));
  }
  TileGeometry nested;
  for (OuterRing& outer : outers) {
    nested.push_back(std::move(outer.ring));
    for (TilePath& hole : outer.holes) nested.push_back(std::move(hole));
  }
  return nested;
}

}  // namespace

TileGeometry valid_polygons(const TileGeometry& rings) {
  const EdgeList edges = net_edges(rings);
  if (edges.empty()) return {};
  return nested_rings(traced_rings(boundary_edges(edges)));
}

}  // namespace terrane
