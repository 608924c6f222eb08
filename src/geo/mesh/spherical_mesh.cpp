#include "geo/mesh/spherical_mesh.hpp"

#include <map>
#include <numbers>

namespace terrane {
namespace {

constexpr double rotated_share = 0.15;
constexpr int distortion_rounds = 6;
// At one half, neighbours overshoot each other and never settle.
constexpr double relaxation_strength = 0.35;
constexpr double ideal_reach = 0.9;
/// The mesh is relaxed once its nodes move less than this share of their spacing, on average.
constexpr double settled_shift = 0.003;
constexpr int most_relaxations = 300;

Vector3 slerp(Vector3 from, Vector3 to, double share) {
  const double angle = std::acos(std::min(dot(from, to), 1.0));
  return (from * std::sin((1 - share) * angle) + to * std::sin(share * angle)) *
         (1 / std::sin(angle));
}

std::vector<Vector3> icosahedron_vertices(Random random) {
  const Vector3 x = random_direction(random.of("x"));
  const Vector3 y = normalised(cross(x, random_direction(random.of("y"))));
  const std::array axes{x, y, cross(x, y)};
  std::vector<Vector3> vertices;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double first : {-1.0, 1.0}) {
      for (const double second : {-std::numbers::phi, std::numbers::phi}) {
        vertices.push_back(normalised(axes[axis] * first + axes[(axis + 1) % 3] * second));
      }
    }
  }
  return vertices;
}

/// Splits an icosahedron's faces, so that neighbouring faces share the nodes on their edge.
class Subdivider {
 public:
  Subdivider(SphericalMesh& mesh, int parts) : mesh_(mesh), parts_(parts) {}

  void split_face(int a, int b, int c) {
    std::vector<int> upper{a};
    for (int row = 1; row <= parts_; ++row) {
      const int left = on_edge(a, b, row);
      const int right = on_edge(a, c, row);
      std::vector<int> lower{left};
      for (int i = 1; i < row; ++i) {
        lower.push_back(row == parts_ ? on_edge(b, c, i) : add_node(left, right, 1.0 * i / row));
      }
      lower.push_back(right);
      for (int i = 0; i < row; ++i) {
        mesh_.origin.insert(mesh_.origin.end(), {upper[i], lower[i], lower[i + 1]});
        if (i > 0) mesh_.origin.insert(mesh_.origin.end(), {upper[i - 1], lower[i], upper[i]});
      }
      upper = std::move(lower);
    }
  }

 private:
  int add_node(int from, int to, double share) {
    mesh_.nodes.push_back(slerp(mesh_.nodes[from], mesh_.nodes[to], share));
    return mesh_.size() - 1;
  }

  int on_edge(int from, int to, int step) {
    if (step == parts_) return to;
    if (from > to) {
      std::swap(from, to);
      step = parts_ - step;
    }
    const auto [first, is_new] = first_on_edge_.try_emplace({from, to}, mesh_.size());
    for (int i = 1; is_new && i < parts_; ++i) add_node(from, to, 1.0 * i / parts_);
    return first->second + step - 1;
  }

  SphericalMesh& mesh_;
  int parts_;
  std::map<std::pair<int, int>, int> first_on_edge_;
};

void pair_half_edges(SphericalMesh& mesh) {
  std::vector<std::vector<int>> leaving(mesh.size());
  for (int edge = 0; edge < mesh.edge_count(); ++edge) leaving[mesh.origin[edge]].push_back(edge);
  for (const std::vector<int>& edges : leaving) mesh.outgoing.push_back(edges.front());
  for (int edge = 0; edge < mesh.edge_count(); ++edge) {
    mesh.twin.push_back(*std::ranges::find_if(leaving[mesh.target(edge)], [&](int other) {
      return mesh.target(other) == mesh.origin[edge];
    }));
  }
}

int side_count(const SphericalMesh& mesh, int node) {
  int count = 0;
  mesh.for_each_edge(node, [&](int) { ++count; });
  return count;
}

/// Gainey's three limits: tiles keep five to seven sides, the edge keeps about its length, and no
/// angle along it is obtuse or nearly so.
bool may_rotate(const SphericalMesh& mesh, int edge) {
  const std::array ends{mesh.origin[edge], mesh.target(edge)};
  const std::array wings{mesh.origin[SphericalMesh::previous(edge)],
                         mesh.origin[SphericalMesh::previous(mesh.twin[edge])]};
  for (int i = 0; i < 2; ++i) {
    if (side_count(mesh, ends[i]) <= 5 || side_count(mesh, wings[i]) >= 7) return false;
  }
  const auto between = [&](int from, int to) { return mesh.nodes[to] - mesh.nodes[from]; };
  const double stretch = length(between(wings[0], wings[1])) / length(between(ends[0], ends[1]));
  if (stretch >= 2 || stretch <= 0.5) return false;
  constexpr double least_cosine = 0.2;
  for (int i = 0; i < 2; ++i) {
    const Vector3 along = normalised(between(ends[i], ends[1 - i]));
    for (const int wing : wings) {
      if (dot(along, normalised(between(ends[i], wing))) < least_cosine) return false;
    }
  }
  return true;
}

void rotate_edge(SphericalMesh& mesh, int edge) {
  const int other = mesh.twin[edge];
  const int before = SphericalMesh::previous(edge);
  const int other_before = SphericalMesh::previous(other);
  const auto link = [&](int a, int b) {
    mesh.twin[a] = b;
    mesh.twin[b] = a;
  };
  mesh.origin[edge] = mesh.origin[other_before];
  mesh.origin[other] = mesh.origin[before];
  link(edge, mesh.twin[other_before]);
  link(other, mesh.twin[before]);
  link(before, other_before);
  for (const int changed : {edge, other, SphericalMesh::next(edge), SphericalMesh::next(other)}) {
    mesh.outgoing[mesh.origin[changed]] = changed;
  }
}

/// Pulls each triangle toward an equilateral one of the mean size. Returns the nodes' mean shift,
/// as a share of their spacing.
double relax_mesh(SphericalMesh& mesh) {
  const double spacing = std::sqrt(4 * pi / mesh.triangle_count() * 4 / std::numbers::sqrt3);
  const double ideal = ideal_reach * spacing / std::numbers::sqrt3;
  std::vector<Vector3> shifts(mesh.size());
  for (int first = 0; first < mesh.edge_count(); first += 3) {
    const Vector3 middle = mesh.corner(first);
    for (int edge = first; edge < first + 3; ++edge) {
      const int node = mesh.origin[edge];
      const Vector3 inward = middle - mesh.nodes[node];
      shifts[node] = shifts[node] + inward * (1 - ideal / length(inward));
    }
  }
  double total = 0;
  for (int node = 0; node < mesh.size(); ++node) {
    const Vector3 moved = normalised(mesh.nodes[node] + shifts[node] * relaxation_strength);
    total += length(moved - mesh.nodes[node]);
    mesh.nodes[node] = moved;
  }
  return total / mesh.size() / spacing;
}

/// Walks from a triangle to the one that holds a direction.
MeshPlace walk_to(const SphericalMesh& mesh, Vector3 direction, int& triangle) {
  // Rounding can put a place on an edge just outside both of its triangles.
  constexpr double on_edge = -1e-14;
  for (int step = 0;; ++step) {
    MeshPlace place;
    for (int i = 0; i < 3; ++i) place.nodes[i] = mesh.origin[3 * triangle + i];
    int leave = -1;
    // The side tried first changes from step to step, so that a walk cannot circle for ever.
    const int first = step < 4 ? 0 : Random().of(step).below(3);
    for (int turn = 0; turn < 3; ++turn) {
      const int i = (first + turn) % 3;
      place.weights[i] = dot(direction, cross(mesh.nodes[place.nodes[(i + 1) % 3]],
                                              mesh.nodes[place.nodes[(i + 2) % 3]]));
      if (leave < 0 && place.weights[i] < on_edge) leave = (i + 1) % 3;
    }
    if (leave < 0) {
      const double scale = 1 / (place.weights[0] + place.weights[1] + place.weights[2]);
      for (double& weight : place.weights) weight *= scale;
      return place;
    }
    triangle = mesh.twin[3 * triangle + leave] / 3;
  }
}

}  // namespace

Vector3 random_direction(Random random) {
  const double z = random.of("height").between(-1, 1);
  const double turn = random.of("turn").between(0, 2 * pi);
  return {std::sqrt(1 - z * z) * std::cos(turn), std::sqrt(1 - z * z) * std::sin(turn), z};
}

SphericalMesh geodesic_mesh(int subdivisions, Random random) {
  SphericalMesh mesh;
  mesh.nodes = icosahedron_vertices(random);
  const std::vector<Vector3> vertex = mesh.nodes;
  const auto joined = [&](int a, int b) { return dot(vertex[a], vertex[b]) > 0; };
  Subdivider subdivider(mesh, subdivisions);
  for (int a = 0; a < std::ssize(vertex); ++a) {
    for (int b = a + 1; b < std::ssize(vertex); ++b) {
      for (int c = a + 1; c < std::ssize(vertex); ++c) {
        if (b != c && joined(a, b) && joined(b, c) && joined(c, a) &&
            dot(cross(vertex[a], vertex[b]), vertex[c]) > 0) {
          subdivider.split_face(a, b, c);
        }
      }
    }
  }
  pair_half_edges(mesh);
  return mesh;
}

SphericalMesh make_spherical_mesh(int subdivisions, double irregularity, Random random) {
  SphericalMesh mesh = geodesic_mesh(subdivisions, random.of("orientation"));
  const auto each_round =
      static_cast<int>(irregularity * rotated_share * mesh.edge_count() / 2 / distortion_rounds);
  for (int round = 0; round < distortion_rounds; ++round) {
    const Random draws = random.of("rotations").of(round);
    for (int attempt = 0, done = 0; done < each_round && attempt < mesh.edge_count(); ++attempt) {
      const int edge = draws.of(attempt).below(mesh.edge_count());
      if (!may_rotate(mesh, edge)) continue;
      rotate_edge(mesh, edge);
      ++done;
    }
    relax_mesh(mesh);
  }
  for (int pass = 0; pass < most_relaxations; ++pass) {
    if (relax_mesh(mesh) < settled_shift) break;
  }
  return mesh;
}

MeshLocator::MeshLocator(const SphericalMesh& mesh)
    : side_(static_cast<int>(std::sqrt(mesh.triangle_count() / 3.0)) + 1) {
  int triangle = 0;
  for (int face = 0; face < 6; ++face) {
    for (int cell = 0; cell < side_ * side_; ++cell) {
      const int row = cell / side_;
      std::array<double, 3> at{};
      at[face / 2] = face % 2 == 0 ? 1 : -1;
      at[(face / 2 + 1) % 3] = (2 * row + 1.0) / side_ - 1;
      at[(face / 2 + 2) % 3] = (2 * (cell % side_) + 1.0) / side_ - 1;
      walk_to(mesh, {at[0], at[1], at[2]}, triangle);
      starts_.push_back(triangle);
    }
  }
}

MeshPlace MeshLocator::locate(const SphericalMesh& mesh, Vector3 direction) const {
  const std::array at{direction.x, direction.y, direction.z};
  int axis = std::abs(at[0]) > std::abs(at[1]) ? 0 : 1;
  if (std::abs(at[2]) > std::abs(at[axis])) axis = 2;
  const auto step = [&](int offset) {
    const double share = (at[(axis + offset) % 3] / std::abs(at[axis]) + 1) / 2;
    return std::min(static_cast<int>(share * side_), side_ - 1);
  };
  const int face = 2 * axis + (at[axis] < 0 ? 1 : 0);
  int triangle = starts_[(face * side_ + step(1)) * side_ + step(2)];
  return walk_to(mesh, direction, triangle);
}

}  // namespace terrane
