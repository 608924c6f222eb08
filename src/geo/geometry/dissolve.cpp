#include "geo/geometry/dissolve.hpp"

#include <array>

#include "geo/geometry/geos_geometry.hpp"

namespace terrane {
namespace {

/// The x and y of its start, then of its end.
using DirectedEdge = std::array<double, 4>;

/// The edges that no other runs back along, sorted.
std::vector<DirectedEdge> outer_edges(const MultiPolygon& coverage) {
  std::vector<DirectedEdge> edges;
  for (const Polygon& polygon : coverage) {
    for (const Path& ring : polygon) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        if (ring[i - 1] != ring[i])
          edges.push_back({ring[i - 1].x, ring[i - 1].y, ring[i].x, ring[i].y});
      }
    }
  }
  std::ranges::sort(edges);
  std::vector<DirectedEdge> outer;
  for (const DirectedEdge& edge : edges) {
    if (!std::ranges::binary_search(edges, DirectedEdge{edge[2], edge[3], edge[0], edge[1]}))
      outer.push_back(edge);
  }
  return outer;
}

/// No two of the edges start at one place.
std::vector<Path> rings_along(const std::vector<DirectedEdge>& edges) {
  std::vector<Path> rings;
  std::vector<bool> is_taken(edges.size());
  for (std::size_t first = 0; first < edges.size(); ++first) {
    if (is_taken[first]) continue;
    Path& ring = rings.emplace_back(1, Point{edges[first][0], edges[first][1]});
    for (std::size_t edge = first; !is_taken[edge];) {
      is_taken[edge] = true;
      ring.push_back({edges[edge][2], edges[edge][3]});
      const DirectedEdge from_here{ring.back().x, ring.back().y, -HUGE_VAL, -HUGE_VAL};
      edge = std::ranges::lower_bound(edges, from_here) - edges.begin();
    }
  }
  return rings;
}

}  // namespace

MultiPolygon dissolved(const MultiPolygon& coverage) {
  const std::vector<DirectedEdge> edges = outer_edges(coverage);
  const auto start_together = [](const DirectedEdge& a, const DirectedEdge& b) {
    return a[0] == b[0] && a[1] == b[1];
  };
  if (std::ranges::adjacent_find(edges, start_together) != edges.end()) {
    std::vector<GeosGeometry> parts;
    for (const Polygon& polygon : coverage) parts.emplace_back(Geometry(MultiPolygon{polygon}));
    return GeosGeometry::united(std::move(parts)).polygons();
  }
  std::vector<std::pair<double, Path>> rings;
  for (Path& ring : rings_along(edges)) rings.emplace_back(-signed_area(ring), std::move(ring));
  // Shells from the largest down, and then holes. A hole lies in the smallest shell that holds it.
  std::ranges::stable_sort(rings, {}, &std::pair<double, Path>::first);
  MultiPolygon polygons;
  std::vector<Box> boxes;
  for (auto& [less_area, ring] : rings) {
    if (less_area < 0) {
      boxes.push_back(bounds(ring));
      polygons.push_back({std::move(ring)});
      continue;
    }
    std::size_t shell = polygons.size() - 1;
    while (shell > 0 &&
           !(boxes[shell].contains(ring[0]) && ring_contains(polygons[shell][0], ring[0])))
      --shell;
    polygons[shell].push_back(std::move(ring));
  }
  return polygons;
}

}  // namespace terrane
