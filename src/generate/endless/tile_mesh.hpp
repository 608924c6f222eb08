#pragma once

#include <functional>
#include <map>

#include "formats/tiles/tile.hpp"
#include "generate/endless/patch.hpp"

namespace terrane::endless {

/// A box in map coordinates.
Area map_area(const Box& box);

/// A place in a tile's coordinates, on the turn of the globe that is nearest to the tile.
Point on_tile(Vector3 place, TileId tile);

/// The triangles of a patch that meet a tile, laid flat. Their corners are vertices, not nodes,
/// since a tile that spans the globe shows some nodes twice.
struct TileMesh : Triangles {
  const Patch& patch;
  std::vector<int> node_of;
  std::vector<Point> points;  ///< In tile coordinates.

  TileMesh(const Patch& laid, TileId tile);

  int size() const { return static_cast<int>(node_of.size()); }
  const Node& node(int vertex) const { return patch.nodes[node_of[vertex]]; }
};

using Label = std::int64_t;
inline constexpr Label no_label = 0;
/// What lies beyond the mesh's rim.
inline constexpr Label off_mesh = -1;

/// A ring round the vertices of one label, with a positive `signed_area` unless it is a hole.
struct Outline {
  Path ring;
  std::vector<Label> beyond;  ///< What lies across each side of the ring.
  int vertex = 0;             ///< One of those inside.
};

/// The share of the way along an edge at which two labels meet. It is asked from the lower key.
using Divide = std::function<double(const Node& from, const Node& to)>;

/// The outlines of every label but `no_label`. Neighbours share their sides exactly.
std::map<Label, std::vector<Outline>> trace_outlines(const TileMesh& mesh,
                                                     const std::vector<Label>& labels,
                                                     const Divide& divide);

/// The stretches of outlines, by the label beyond them.
std::map<Label, std::vector<Path>> sides_of(const std::vector<Outline>& outlines);

}  // namespace terrane::endless
