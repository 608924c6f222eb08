#include "generate/endless/patch.hpp"

#include "terrane/error.hpp"

namespace terrane::endless {
namespace {

/// In steps from triangle to triangle: the most that a split spoils, for want of what lies beyond
/// the rim. It doubles the rest, so twice this margin lasts for any number of splits.
constexpr int spoilt_steps = 8;
/// Kept besides, since legs of road are as long where triangles are small as anywhere.
constexpr double margin_cells = 4;

/// How far past Delaunay's limit, as a sum of cotangents, an edge must be to be worth flipping.
constexpr double least_flip_gain = 0.05;

bool may_meet(const Patch& patch, int triangle, const Area& area) {
  const int edge = 3 * triangle;
  const Vector3 corner = patch.nodes[patch.origin[edge]].at;
  const double distance = area.distance(corner) - margin_cells * spacing_m(patch.level) / radius_m;
  return distance <= 0 || distance <= length(patch.nodes[patch.target(edge)].at - corner) ||
         distance <= length(patch.nodes[patch.apex(edge)].at - corner);
}

/// The triangles to keep; `place_of` gets each one's place in that list.
std::vector<int> gather_triangles(const Patch& patch, const Area& area, int margin_steps,
                                  std::vector<int>& place_of) {
  // A crop puts the middle first, and a split leaves it there.
  const std::optional<Blend> middle = patch.locate(area.centre, 0);
  if (!middle) throw Error("the endless world's mesh does not reach a place that was asked for");
  std::vector<int> kept{middle->triangle};
  place_of[middle->triangle] = 0;
  const auto spread_from = [&](int triangle, auto admits) {
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      const int beyond = patch.twin[edge] / 3;
      if (patch.twin[edge] == no_edge || place_of[beyond] != no_node || !admits(beyond)) continue;
      place_of[beyond] = static_cast<int>(kept.size());
      kept.push_back(beyond);
    }
  };
  std::size_t done = 0;
  while (done < kept.size()) {
    spread_from(kept[done++], [&](int triangle) { return may_meet(patch, triangle, area); });
  }
  done = 0;
  for (int step = 0; step < margin_steps; ++step) {
    for (const std::size_t end = kept.size(); done < end; ++done) {
      spread_from(kept[done], [](int) { return true; });
    }
  }
  return kept;
}

/// For each half-edge, the cotangent of the angle that faces it.
std::vector<double> facing_cotangents(const Patch& patch) {
  std::vector<double> cotangents(patch.origin.size());
  for (int edge = 0; edge < patch.edge_count(); edge += 3) {
    const Vector3 a = patch.nodes[patch.origin[edge]].at;
    const Vector3 b = patch.nodes[patch.origin[edge + 1]].at;
    const Vector3 c = patch.nodes[patch.origin[edge + 2]].at;
    const double scale = 1 / length(cross(b - a, c - a));
    cotangents[edge] = dot(a - c, b - c) * scale;
    cotangents[edge + 1] = dot(b - a, c - a) * scale;
    cotangents[edge + 2] = dot(c - b, a - b) * scale;
  }
  return cotangents;
}

bool may_flip(const Patch& patch, int edge) {
  const auto dry = [&](int node) { return patch.nodes[node].is_dry(); };
  const int from = patch.origin[edge];
  const int to = patch.target(edge);
  const bool strait_or_isthmus = dry(from) == dry(to) && dry(patch.apex(edge)) != dry(from) &&
                                 dry(patch.apex(patch.twin[edge])) != dry(from);
  return !strait_or_isthmus && !patch.is_channel(from, to);
}

void flip(Patch& patch, int edge) {
  const std::array<int, 2> sides{edge, patch.twin[edge]};
  std::array<std::array<int, 3>, 2> corners{};
  std::array<std::array<int, 2>, 2> outer{};
  for (int side = 0; side < 2; ++side) {
    const int own = sides[side];
    const int other = sides[1 - side];
    corners[side] = {patch.apex(own), patch.origin[own], patch.apex(other)};
    outer[side] = {patch.twin[Patch::previous(own)], patch.twin[Patch::next(other)]};
  }
  for (int side = 0; side < 2; ++side) {
    const int first = sides[side] / 3 * 3;
    std::copy(corners[side].begin(), corners[side].end(), patch.origin.begin() + first);
    for (int i = 0; i < 2; ++i) {
      patch.twin[first + i] = outer[side][i];
      if (outer[side][i] != no_edge) patch.twin[outer[side][i]] = first + i;
    }
    patch.twin[first + 2] = sides[1 - side] / 3 * 3 + 2;
  }
}

}  // namespace

std::optional<Blend> Patch::locate(Vector3 place, int triangle) const {
  for (int step = 0; step < edge_count(); ++step) {
    const int first = 3 * triangle;
    Blend blend{{origin[first], origin[first + 1], origin[first + 2]}, {}, triangle};
    const Vector3 a = nodes[blend.nodes[0]].at - place;
    const Vector3 b = nodes[blend.nodes[1]].at - place;
    const Vector3 c = nodes[blend.nodes[2]].at - place;
    auto& weights = blend.weights;
    weights = {dot(cross(b, c), place), dot(cross(c, a), place), dot(cross(a, b), place)};
    if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) {
      const double scale = 1 / (weights[0] + weights[1] + weights[2]);
      for (double& weight : weights) weight *= scale;
      return blend;
    }
    // A walk that always tried the sides in one order could go round in circles.
    const int start = Random().of(step).below(3);
    int way_out = no_edge;
    for (int i = start; i < start + 3 && way_out == no_edge; ++i) {
      if (weights[i % 3] < 0) way_out = twin[first + (i + 1) % 3];
    }
    if (way_out == no_edge) break;
    triangle = way_out / 3;
  }
  return std::nullopt;
}

void Patch::index_edges() {
  leaving.resize(nodes.size());
  for (int edge = 0; edge < edge_count(); ++edge) leaving[origin[edge]] = edge;
}

double Area::distance(Vector3 place) const {
  return std::max({length(place - centre) - chord, lowest_z - place.z, place.z - highest_z,
                   -dot(place, walls[0]), -dot(place, walls[1])}) -
         margin;
}

Patch cropped(const Patch& patch, const Area& area, int splits) {
  const int margin_steps = 2 * spoilt_steps - (2 * spoilt_steps >> std::min(splits, any_splits));
  std::vector<int> place_of(patch.origin.size() / 3, no_node);
  const std::vector<int> kept = gather_triangles(patch, area, margin_steps, place_of);
  std::vector<int> number_of(patch.nodes.size(), no_node);
  Patch part;
  part.level = patch.level;
  part.origin.reserve(3 * kept.size());
  part.twin.reserve(3 * kept.size());
  // With room for the nodes that a split will add.
  part.nodes.reserve(kept.size() * 9 / 4);
  for (const int triangle : kept) {
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      int& number = number_of[patch.origin[edge]];
      if (number == no_node) {
        number = part.size();
        part.nodes.push_back(patch.nodes[patch.origin[edge]]);
      }
      part.origin.push_back(number);
      const int twin = patch.twin[edge];
      const bool on_rim = twin == no_edge || place_of[twin / 3] == no_node;
      part.twin.push_back(on_rim ? no_edge : 3 * place_of[twin / 3] + twin % 3);
    }
  }
  for (Node& node : part.nodes) {
    if (node.receiver != no_node) node.receiver = number_of[node.receiver];
  }
  for (const Leg& leg : patch.legs) {
    if (number_of[leg.from.near] == no_node || number_of[leg.to.near] == no_node) continue;
    Leg& copy = part.legs.emplace_back(leg);
    copy.from.near = number_of[leg.from.near];
    copy.to.near = number_of[leg.to.near];
  }
  part.index_edges();
  return part;
}

void flip_edges(Patch& patch) {
  // Each triangle names its worst edge, and an edge that both of its triangles name is flipped.
  const std::vector<double> cotangents = facing_cotangents(patch);
  std::vector<int> worst(patch.origin.size() / 3, no_edge);
  for (int triangle = 0; triangle < std::ssize(worst); ++triangle) {
    double best_gain = least_flip_gain;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      if (patch.twin[edge] == no_edge) continue;
      const double gain = -(cotangents[edge] + cotangents[patch.twin[edge]]);
      if (gain <= best_gain || !may_flip(patch, edge)) continue;
      best_gain = gain;
      worst[triangle] = edge;
    }
  }
  std::vector<int> agreed;
  for (const int edge : worst) {
    if (edge == no_edge) continue;
    if (edge < patch.twin[edge] && worst[patch.twin[edge] / 3] == patch.twin[edge]) {
      agreed.push_back(edge);
    }
  }
  for (const int edge : agreed) flip(patch, edge);
  patch.index_edges();
}

}  // namespace terrane::endless
