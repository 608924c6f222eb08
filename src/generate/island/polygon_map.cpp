#include "generate/island/polygon_map.hpp"

#include "geo/graph/cost_distance.hpp"
#include "model/water/routing.hpp"

namespace terrane {
namespace {

constexpr float water_corner_share = 0.3F;
constexpr double river_sources_a_polygon = 0.15;
/// Patel's constants count edges on a mesh of this many polygons.
constexpr double reference_polygons = 2000;

std::vector<Surface> classify_polygons(const PlanarMesh& mesh, const IslandShape& shape) {
  std::vector<float> wet;
  for (const Point corner : mesh.corners) {
    wet.push_back(shape({2 * corner.x / mesh.extent.x - 1, 2 * corner.y / mesh.extent.y - 1}) ? 0
                                                                                              : 1);
  }
  std::vector<Source> border;
  for (const PlanarMesh::Edge& edge : mesh.edges) {
    if (edge.right == no_node) border.push_back({edge.left});
  }
  const auto is_water = [&](int polygon) {
    return mesh.polygon_mean(polygon, wet) >= water_corner_share;
  };
  const CostSurface ocean = cost_distance(mesh.centre_graph, border, [&](int, int to, float) {
    return is_water(to) ? 0 : unreachable;
  });
  std::vector<Surface> surface;
  for (int polygon = 0; polygon < mesh.centre_graph.size(); ++polygon) {
    const Surface inland = is_water(polygon) ? Surface::lake : Surface::dry;
    surface.push_back(ocean.cost[polygon] == 0 ? Surface::sea : inland);
  }
  return surface;
}

/// The land's corners from the least value to the greatest, each with its rank from 0 to 1.
std::vector<std::pair<int, double>> ranked_land(const PolygonMap& map,
                                                const std::vector<float>& values) {
  std::vector<std::pair<int, double>> ranked;
  for (int corner = 0; corner < std::ssize(values); ++corner) {
    if (map.corner_surface[corner] != Surface::sea) ranked.emplace_back(corner, values[corner]);
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.second < b.second; });
  for (int i = 0; i < std::ssize(ranked); ++i) {
    ranked[i].second = (i + 1.0) / static_cast<double>(ranked.size());
  }
  return ranked;
}

void run_rivers(PolygonMap& map, Random random) {
  const LinkedGraph& graph = map.mesh.corner_graph;
  map.downslope = route_flow(graph, map.height, [&](int corner) {
                    return map.corner_surface[corner] == Surface::sea ? Role::outlet : Role::inland;
                  }).receiver;
  map.river.assign(graph.size(), 0);
  for (int attempt = 0; attempt < river_sources_a_polygon * map.mesh.centre_graph.size();
       ++attempt) {
    int corner = random.of(attempt).below(graph.size());
    if (map.height[corner] < 0.3F || map.height[corner] > 0.9F) continue;
    for (; map.downslope[corner] != no_node; corner = map.downslope[corner]) ++map.river[corner];
  }
}

void spread_moisture(PolygonMap& map) {
  // Moisture falls by a tenth an edge, so its logarithm is a cost to spread.
  constexpr float wettest = 3;
  const double edges_a_reference_edge =
      std::sqrt(map.mesh.centre_graph.size() / reference_polygons);
  const double loss = -std::log(0.9) / edges_a_reference_edge;
  std::vector<Source> fresh;
  for (int corner = 0; corner < std::ssize(map.river); ++corner) {
    const float from_river = std::min(wettest, 0.2F * static_cast<float>(map.river[corner]));
    const float moisture = map.corner_surface[corner] == Surface::lake ? 1 : from_river;
    if (moisture > 0) fresh.push_back({corner, 0, std::log(wettest / moisture)});
  }
  const CostSurface dryness =
      cost_distance(map.mesh.corner_graph, fresh, [&](int, int, float) { return loss; });
  map.moisture.assign(map.river.size(), 1);
  for (const auto& [corner, rank] : ranked_land(map, dryness.cost)) {
    map.moisture[corner] = static_cast<float>(1 - rank);
  }
  // The shore takes after the land behind it; the sea is no fresh water.
  for (const PlanarMesh::Edge& edge : map.mesh.edges) {
    for (const auto& [shore, land] :
         {std::pair(edge.from, edge.to), std::pair(edge.to, edge.from)}) {
      if (map.corner_surface[shore] != Surface::sea || map.corner_surface[land] == Surface::sea)
        continue;
      map.moisture[shore] = std::min(map.moisture[shore], map.moisture[land]);
    }
  }
}

}  // namespace

int PolygonMap::river_volume(const PlanarMesh::Edge& edge) const {
  if (downslope[edge.from] == edge.to) return river[edge.from];
  return downslope[edge.to] == edge.from ? river[edge.to] : 0;
}

bool PolygonMap::is_coastal(int polygon) const {
  bool by_sea = false;
  mesh.centre_graph.for_each_neighbour(
      polygon, [&](int other, float) { by_sea |= surface[other] == Surface::sea; });
  return by_sea && surface[polygon] == Surface::dry;
}

PolygonMap outline_island(PlanarMesh mesh, const IslandShape& shape) {
  PolygonMap map{std::move(mesh)};
  map.surface = classify_polygons(map.mesh, shape);
  map.corner_surface.assign(map.mesh.corners.size(), Surface::dry);
  std::vector<Source> sea;
  for (int polygon = 0; polygon < std::ssize(map.surface); ++polygon) {
    for (const int edge : map.mesh.polygon_edges[polygon]) {
      const int corner = map.mesh.first_corner(polygon, edge);
      map.corner_surface[corner] = std::max(map.corner_surface[corner], map.surface[polygon]);
      if (map.surface[polygon] == Surface::sea) sea.push_back({corner});
    }
  }
  // Lakes add next to nothing, so they lie flat and gather valleys.
  const CostSurface inland =
      cost_distance(map.mesh.corner_graph, sea, [&](int from, int to, float span) {
        const bool over_lake =
            map.corner_surface[from] == Surface::lake || map.corner_surface[to] == Surface::lake;
        return span * (over_lake ? 0.01F : 1.01F);
      });
  redistribute_heights(map, inland.cost);
  return map;
}

void redistribute_heights(PolygonMap& map, const std::vector<float>& relief) {
  constexpr double stretch = 1.1;
  map.height.assign(relief.size(), 0);
  for (const auto& [corner, rank] : ranked_land(map, relief)) {
    map.height[corner] =
        static_cast<float>(std::min(1.0, std::sqrt(stretch) - std::sqrt(stretch * (1 - rank))));
  }
}

void add_fresh_water(PolygonMap& map, Random random) {
  run_rivers(map, random);
  spread_moisture(map);
}

}  // namespace terrane
