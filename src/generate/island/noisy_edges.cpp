#include "generate/island/noisy_edges.hpp"

namespace terrane {
namespace {

/// In lengths of the map's longer side.
constexpr double finest_step = 0.003;
constexpr double room_taken = 0.6;

/// The quadrilateral squared up: the edge runs from (0, 0) to (1, 0), with the centres at y = +-1.
struct Diamond {
  Point start;
  Point end;
  Point left;
  Point right;
};

void wander(const Diamond& room, int depth, Random random, Path& path) {
  if (depth == 0) {
    path.push_back(room.end);
    return;
  }
  const Point middle = mix(room.left, room.right, random.between(0.2, 0.8));
  wander({room.start, middle, mix(room.start, room.left, 0.5), mix(room.start, room.right, 0.5)},
         depth - 1, random.of(0), path);
  wander({middle, room.end, mix(room.end, room.left, 0.5), mix(room.end, room.right, 0.5)},
         depth - 1, random.of(1), path);
}

Path noisy_edge(const PlanarMesh& mesh, const PlanarMesh::Edge& edge, Random random) {
  const Point from = mesh.corners[edge.from];
  const Point to = mesh.corners[edge.to];
  if (edge.right == no_node) return {from, to};
  const int depth = std::clamp(std::ilogb(length(to - from) / finest_step) + 1, 0, 5);
  Path offsets{{0, 0}};
  wander({{0, 0}, {1, 0}, {0.5, room_taken}, {0.5, -room_taken}}, depth, random, offsets);

  const Point middle = mix(from, to, 0.5);
  Path path{from};
  for (std::size_t i = 1; i + 1 < offsets.size(); ++i) {
    const Point before = offsets[i - 1];
    const Point at = offsets[i];
    // The two halves are stretched differently, so a step across the edge must touch it.
    if (before.y * at.y < 0) {
      path.push_back(mix(from, to, mix(before.x, at.x, before.y / (before.y - at.y))));
    }
    const Point centre = mesh.centres[at.y > 0 ? edge.left : edge.right];
    path.push_back(mix(from, to, at.x) + (centre - middle) * std::abs(at.y));
  }
  path.push_back(to);
  return path;
}

}  // namespace

std::vector<Path> make_noisy_edges(const PlanarMesh& mesh, Random random) {
  std::vector<Path> paths;
  paths.reserve(mesh.edges.size());
  for (const PlanarMesh::Edge& edge : mesh.edges) {
    paths.push_back(noisy_edge(mesh, edge, random.of(paths.size())));
  }
  return paths;
}

Path noisy_outline(const PlanarMesh& mesh, const std::vector<Path>& noisy_edges, int polygon) {
  Path ring;
  for (const int edge : mesh.polygon_edges[polygon]) {
    const Path& path = noisy_edges[edge];
    if (mesh.edges[edge].left == polygon) {
      ring.insert(ring.end(), path.begin(), path.end() - 1);
    } else {
      ring.insert(ring.end(), path.rbegin(), path.rend() - 1);
    }
  }
  ring.push_back(ring.front());
  return ring;
}

}  // namespace terrane
