#include "generate/island/mesh_layers.hpp"

#include <array>

#include "generate/island/noisy_edges.hpp"
#include "geo/crs/measures.hpp"
#include "geo/geometry/geometry.hpp"
#include "model/biomes/biome_rules.hpp"
#include "schema/biomes.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

constexpr std::array ring_road_heights{0.05F, 0.37F, 0.64F};

Path in_cells(Path path, const PlanarMesh& mesh, const Ground& ground) {
  for (Point& at : path) {
    at = {at.x / mesh.extent.x * ground.width(), at.y / mesh.extent.y * ground.height()};
  }
  return path;
}

Biome cell_biome(const PolygonMap& map, int polygon, float height, float moisture) {
  if (map.surface[polygon] == Surface::sea) return Biome::ocean;
  if (map.surface[polygon] == Surface::lake) return polygon_lake_biome(height);
  return map.is_coastal(polygon) ? Biome::beach : polygon_biome(height, moisture);
}

/// Follows the contour at `level` from polygon to polygon, through the middles of their edges.
Path follow_contour(const PolygonMap& map, float level, int first_edge,
                    std::vector<bool>& followed) {
  const PlanarMesh& mesh = map.mesh;
  const auto above = [&](int corner) { return map.height[corner] > level; };
  Path line;
  for (int index = first_edge; !followed[index];) {
    followed[index] = true;
    const PlanarMesh::Edge& edge = mesh.edges[index];
    line.push_back(mix(mesh.corners[edge.from], mesh.corners[edge.to], 0.5));
    // The polygon ahead meets this edge climbing; the contour leaves by its next edge that falls.
    const int polygon = above(edge.to) ? edge.left : edge.right;
    const std::vector<int>& sides = mesh.polygon_edges[polygon];
    auto side =
        static_cast<std::size_t>(std::find(sides.begin(), sides.end(), index) - sides.begin());
    while (above(mesh.first_corner(polygon, sides[(side + 1) % sides.size()]))) ++side;
    index = sides[side % sides.size()];
  }
  line.push_back(line.front());
  return line;
}

}  // namespace

Layer cells_layer(const PolygonMap& map, const std::vector<Path>& noisy_edges,
                  const Ground& ground) {
  Layer cells = empty_layer("cells");
  for (int polygon = 0; polygon < std::ssize(map.surface); ++polygon) {
    const float height = map.mesh.polygon_mean(polygon, map.height);
    const float moisture = map.mesh.polygon_mean(polygon, map.moisture);
    Path ring = in_cells(noisy_outline(map.mesh, noisy_edges, polygon), map.mesh, ground);
    std::reverse(ring.begin(), ring.end());
    add_feature(
        cells, in_crs(ground, MultiPolygon{{std::move(ring)}}),
        {{"height", to_decimals(height, 4)},
         {"moisture", to_decimals(moisture, 4)},
         {"biome", std::string(biome_class(cell_biome(map, polygon, height, moisture)).name)}});
  }
  return cells;
}

Layer lava_layer(const PolygonMap& map, const std::vector<Path>& noisy_edges,
                 const std::vector<Point>& volcanoes, const Ground& ground, Random random) {
  constexpr double volcano_reach = 0.022;
  const PlanarMesh& mesh = map.mesh;
  const auto high_and_dry = [&](int polygon) {
    return mesh.polygon_mean(polygon, map.height) > 0.8F &&
           mesh.polygon_mean(polygon, map.moisture) < 0.3F;
  };
  Layer lava = empty_layer("lava");
  for (std::size_t index = 0; index < mesh.edges.size(); ++index) {
    const PlanarMesh::Edge& edge = mesh.edges[index];
    if (map.corner_surface[edge.from] != Surface::dry ||
        map.corner_surface[edge.to] != Surface::dry || map.river_volume(edge) > 0) {
      continue;
    }
    const bool on_volcano = std::any_of(volcanoes.begin(), volcanoes.end(), [&](Point vent) {
      return length(mix(mesh.corners[edge.from], mesh.corners[edge.to], 0.5) - vent) <
             volcano_reach;
    });
    if (!on_volcano && !(high_and_dry(edge.left) && high_and_dry(edge.right))) continue;
    if (!random.of(index).chance(on_volcano ? 0.4 : 0.2)) continue;
    const Path line = rounded(rounded(in_cells(noisy_edges[index], mesh, ground)));
    add_feature(lava, in_crs(ground, line), {{"length_km", length_km(ground, line)}});
  }
  return lava;
}

std::vector<Path> ring_road_lines(const PolygonMap& map, const Ground& ground) {
  constexpr double shortest_ring = 0.35;
  std::vector<Path> rings;
  for (const float level : ring_road_heights) {
    std::vector<bool> followed(map.mesh.edges.size());
    for (int index = 0; index < std::ssize(followed); ++index) {
      const PlanarMesh::Edge& edge = map.mesh.edges[index];
      if (followed[index] || (map.height[edge.from] > level) == (map.height[edge.to] > level))
        continue;
      const Path ring = follow_contour(map, level, index, followed);
      if (length(ring) > shortest_ring) rings.push_back(in_cells(ring, map.mesh, ground));
    }
  }
  return rings;
}

}  // namespace terrane
