#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "geo/geometry/vector.hpp"
#include "geo/graph/graph.hpp"
#include "model/climate/climate.hpp"
#include "model/geology/land_kinds.hpp"

namespace terrane::endless {

inline constexpr double radius_m = 6'371'000;
inline constexpr int root_subdivisions = 128;
inline constexpr int no_edge = -1;

/// The usual length of an edge once the root has been split `level` times.
inline double spacing_m(int level) { return std::ldexp(7.64e6 / root_subdivisions, -level); }
/// The ground that a node of that level stands for.
inline double cell_km2(int level) { return 0.866e-6 * squared(spacing_m(level)); }
inline double metres_between(Vector3 a, Vector3 b) { return length(a - b) * radius_m; }

/// A feature's id: positive, and small enough for JavaScript to hold.
inline std::int64_t feature_id(Random key) {
  return static_cast<std::int64_t>(key.bits() >> 12) + 1;
}

/// What a channel carries.
struct Streamflow {
  float km2 = 0;
  float m3s = 0;
};

/// Whether a town or a road holds a node's place.
enum class Site : std::uint8_t {
  none,
  on_channel,  ///< The node's channel has yet to step aside.
  settled
};

/// A place on the mesh. Whether it is wet never changes once it is made, nor does its height.
struct Node {
  // What walks over the mesh read comes first, in one line of the cache or two.
  Vector3 at;          ///< On the unit sphere.
  Random key;          ///< Its identity, and the source of all its random draws.
  float height_m = 0;  ///< The ground, a lake's surface or the sea's floor.
  float shore_m = 0;   ///< Roughly how far the nearest shore is; negative in water.
  int receiver = no_node;
  Site site = Site::none;
  LandKind land = LandKind::hills;
  Streamflow streamflow;  ///< At the node.
  Streamflow outflow;     ///< At the receiver: at least `streamflow`, at most a dry receiver's.

  /// These three are nodes of the root.
  int district = 0;
  int capital = no_node;
  int mouth = no_node;
  int population = 0;

  /// These three tell how far inside something the node lies, and are negative outside it.
  float channel_m = 0;
  float flood_plain_m = 0;
  float built_up_m = 0;

  float rugged = 0;           ///< Near 0 on plains, 1 in ranges.
  float rock_ruggedness = 0;  ///< What its own rock makes of that.
  float planed = 0;           ///< As in `Bedrock`.
  float wooded = 0;           ///< Noise, from which forests are cut.
  float runoff = 0;           ///< m3/s from each km2.
  LocalClimate climate;       ///< At sea level.

  float summit_m = 0;      ///< The height of a summit nearby, which it may not pass; or 0.
  float prominence_m = 0;  ///< Above 0 on a summit, in the area that its patch was made for.
  float harbour_m = 0;     ///< How near the sea comes to a port; or 0.

  Random river;     ///< The key of the stream that leaves it.
  Random body;      ///< The key of its landmass or lake.
  Random province;  ///< The chance that decides its kind of land, and the structure of its rock.
  Vector3 heading;  ///< Of its channel.

  bool is_dry() const { return shore_m > 0; }
  bool is_sea() const { return height_m < 0; }
  bool is_lake() const { return !is_dry() && !is_sea(); }
  float surface_m() const { return std::max(height_m, 0.0F); }
};

/// The share of the way from a node to one of the other kind at which the shore lies.
inline double shore_share(const Node& from, const Node& to) {
  return double{from.shore_m} / (double{from.shore_m} - to.shore_m);
}

/// In rising order of importance.
enum class Way : std::uint8_t { local = 1, main, highway, railway };

struct Waypoint {
  Vector3 at;
  Vector3 heading;  ///< Zero where the way may turn a corner.
  float height_m = 0;
  int near = no_node;  ///< A node from which to find it.
  bool dry = true;
  bool may_fork = false;  ///< Whether more than two legs may end at it.
};

/// A straight piece of a road or railway. Each level bends it in two.
struct Leg {
  Waypoint from;
  Waypoint to;
  Random route;  ///< The key of the whole road.
  Way way = Way::local;
  int level = 0;  ///< At which the road was laid.
  float wiggle = 0;
  bool bridged = false;  ///< Whether any water on it is narrow enough to bridge.
};

/// A place as a blend of the corners of a triangle.
struct Blend {
  std::array<int, 3> nodes{};
  std::array<double, 3> weights{};
  int triangle = 0;
};

struct Crossing {
  int edge = no_edge;
  double across = 0;  ///< The share of the edge, from its origin.
  double share = 0;   ///< Of the way that crosses it.
};

/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise as seen from outside.
struct Triangles {
  std::vector<int> origin;
  std::vector<int> twin;  ///< `no_edge` on the rim.

  int edge_count() const { return static_cast<int>(origin.size()); }
  static int next(int edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static int previous(int edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
  int target(int edge) const { return origin[next(edge)]; }
  int apex(int edge) const { return origin[previous(edge)]; }
};

/// Part of the world's mesh at one level. Whatever lies in the area that it was made for is the
/// same, bit for bit, in every patch; how things are numbered is not, so nothing may depend on it.
struct Patch : Triangles {
  int level = 0;
  std::vector<Node> nodes;
  std::vector<int> leaving;  ///< For each node, a half-edge that leaves it.
  std::vector<Leg> legs;

  int size() const { return static_cast<int>(nodes.size()); }
  bool is_channel(int a, int b) const { return nodes[a].receiver == b || nodes[b].receiver == a; }

  /// Calls `visit(half-edge)` for those that leave a node. On the rim it stops short, with false.
  template <class Visit>
  bool for_each_edge(int node, Visit visit) const {
    int edge = leaving[node];
    do {
      visit(edge);
      edge = twin[previous(edge)];
    } while (edge != leaving[node] && edge != no_edge);
    return edge != no_edge;
  }

  template <class Visit>
  void for_each_neighbour(int node, Visit visit) const {
    for_each_edge(node, [&](int edge) {
      const int other = target(edge);
      visit(other, static_cast<float>(metres_between(nodes[node].at, nodes[other].at)));
    });
  }

  double value(const Blend& blend, float Node::*field) const {
    return blend.weights[0] * nodes[blend.nodes[0]].*field +
           blend.weights[1] * nodes[blend.nodes[1]].*field +
           blend.weights[2] * nodes[blend.nodes[2]].*field;
  }

  /// Walks to a place from a triangle; nothing if that leads off the patch.
  std::optional<Blend> locate(Vector3 place, int triangle) const;
  std::optional<Blend> locate_near(Vector3 place, int node) const {
    return locate(place, leaving[node] / 3);
  }

  /// Calls `visit(Crossing)` for each edge, in order, that a short straight way crosses from a
  /// place in `triangle`.
  template <class Visit>
  void for_each_crossing(Vector3 from, Vector3 to, int triangle, Visit visit) const {
    const Vector3 step = to - from;
    const Vector3 leftward = cross(from, step);
    const auto side = [&](int node) { return dot(leftward, nodes[node].at - from); };
    // A leg crosses a handful; the limit ends a walk that rounding has sent round a corner.
    constexpr int most_edges_crossed = 100;
    int crossed = 0;
    for (int edge = 3 * triangle, tried = 0; tried < 3 && edge != no_edge; ++tried) {
      const double right = side(origin[edge]);
      const double left = side(target(edge));
      if (right > 0 || left <= 0) {
        edge = next(edge);
        continue;
      }
      const double across = right / (right - left);
      const Vector3 place = mix(nodes[origin[edge]].at, nodes[target(edge)].at, across);
      const double share = dot(place - from, step) / dot(step, step);
      if (share >= 1 - 1e-4 || ++crossed > most_edges_crossed) break;
      visit(Crossing{edge, across, share});
      edge = twin[edge];
      tried = -1;
    }
  }

  /// The upstream end of the channel along a half-edge, or null.
  const Node* channel_on(int edge) const {
    if (nodes[origin[edge]].receiver == target(edge)) return &nodes[origin[edge]];
    return nodes[target(edge)].receiver == origin[edge] ? &nodes[target(edge)] : nullptr;
  }

  /// Fills `leaving`.
  void index_edges();
};

/// A part of the sphere: a cap, cut down by parallels and great circles.
struct Area {
  Vector3 centre;
  double chord = 2;  ///< From the centre to the cap's edge.
  double lowest_z = -1;
  double highest_z = 1;
  std::array<Vector3, 2> walls{};  ///< The great circles' inward normals, or zero.
  double margin = 0;               ///< A chord by which all of that is widened.

  /// No more than the chord from a place to the area.
  double distance(Vector3 place) const;
};

inline constexpr int any_splits = 30;

/// The triangles that meet an area, and enough round them to split those exactly so many times.
Patch cropped(const Patch& patch, const Area& area, int splits = any_splits);

/// One round of Delaunay flips, which undo the stretching that bends leave behind. Channels stay.
void flip_edges(Patch& patch);

}  // namespace terrane::endless
