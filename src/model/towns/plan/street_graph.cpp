#include "model/towns/plan/street_graph.hpp"

namespace terrane::towns {

StreetGraph street_graph(const LineMap& map) {
  constexpr Kinds roads = kinds_of(LineKind::road, LineKind::closed_road);
  // Far less than any two ways are apart.
  constexpr double tolerance_m = 0.12;
  Path vertices;
  Path on_roads;
  for (const Line& line : map.lines()) {
    if (is_among(line.kind, all_ways))
      vertices.insert(vertices.end(), line.points.begin(), line.points.end());
    if (is_among(line.kind, roads))
      on_roads.insert(on_roads.end(), line.points.begin(), line.points.end());
  }
  std::ranges::sort(vertices, comes_before);
  std::ranges::sort(on_roads, comes_before);

  StreetGraph graph;
  std::vector<int> node_of(vertices.size(), -1);
  const auto rank_of = [&](Point at) {
    return static_cast<std::size_t>(std::ranges::lower_bound(vertices, at, comes_before) -
                                    vertices.begin());
  };
  const auto is_shared = [&](Point at) {
    const std::size_t rank = rank_of(at);
    return rank + 1 < vertices.size() && vertices[rank + 1] == at;
  };
  const auto node_at = [&](Point at) {
    int& node = node_of[rank_of(at)];
    if (node < 0) {
      node = static_cast<int>(graph.nodes.size());
      graph.nodes.push_back({at, std::ranges::binary_search(on_roads, at, comes_before)});
    }
    return node;
  };
  for (int line = 0; line < std::ssize(map.lines()); ++line) {
    if (!is_among(map.lines()[line].kind, open_ways & ~roads)) continue;
    const Path& points = map.lines()[line].points;
    const auto spans = [&](std::size_t i) {
      return map.first_crossing(points[i], points[i + 1], barriers).has_value();
    };
    Path edge{points[0]};
    bool is_bridge = spans(0);
    for (std::size_t i = 1; i < points.size(); ++i) {
      edge.push_back(points[i]);
      const bool is_last = i + 1 == points.size();
      const bool goes_on_bridge = !is_last && spans(i);
      // The town's centre is a junction, even where no road comes.
      if (!is_last && goes_on_bridge == is_bridge && !is_shared(points[i]) && points[i] != Point())
        continue;
      graph.edges.push_back({line, node_at(edge.front()), node_at(edge.back()), is_bridge,
                             simplified(edge, tolerance_m)});
      edge.assign(1, points[i]);
      is_bridge = goes_on_bridge;
    }
  }
  return graph;
}

}  // namespace terrane::towns
