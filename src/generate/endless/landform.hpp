#pragma once

#include <span>

#include "generate/endless/patch.hpp"

namespace terrane::endless {

/// The edge that a new node halves, and the far corners of the two triangles beside it.
/// A channel's edge runs downstream.
struct Parents {
  const Node& from;
  const Node& to;
  const Node& left;
  const Node& right;
};

/// A wider one could not step far enough aside for the towns on it.
inline constexpr double widest_river_m = 360;

/// The least channel that is shown at any zoom, and so is bridged.
inline constexpr Streamflow least_stream{0.9F, 0.007F};

double river_width_m(double discharge_m3s);

/// Widens a node's channel and flood plain to what its own streamflow needs.
void widen_for_streamflow(Node& node);

/// The climate at a node's own height.
LocalClimate surface_climate(const Node& node);

/// A node on a channel's edge: pushed to one side, and no higher than `from` nor lower than `to`.
/// Its receiver is left for the caller to number.
Node channel_node(const Parents& parents, int level);

/// A node on any other edge, raised above its parents. Follow with `drain` if it is not the sea.
Node slope_node(const Parents& parents, int level);

/// Makes a new node the head of a stream to one of the `neighbours`, which have their own ways
/// down already; those from `first_new` on lie on channels that have just been halved.
void drain(Patch& patch, int head, std::span<const int> neighbours, int first_new);

}  // namespace terrane::endless
