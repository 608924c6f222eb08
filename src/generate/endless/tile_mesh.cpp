#include "generate/endless/tile_mesh.hpp"

namespace terrane::endless {
namespace {

double turn_width(TileId tile) { return tiles_across(tile.z) * tile_extent; }

/// The whole turns to add to one x to bring it near another.
int turns_between(double from_x, double to_x, double width) {
  return floor_to_int((to_x - from_x) / width + 0.5);
}

/// Walks round each label's vertices, along the edges that leave them for another label.
class OutlineTracer {
 public:
  OutlineTracer(const TileMesh& mesh, const std::vector<Label>& labels, const Divide& divide)
      : mesh_(mesh), labels_(labels), divide_(divide), done_(mesh.origin.size()) {}

  /// Of the triangle that starts with that edge.
  bool may_hold_outline(int first) const {
    const Label label = labels_[mesh_.origin[first]];
    return label != labels_[mesh_.origin[first + 1]] || label != labels_[mesh_.origin[first + 2]] ||
           std::min({mesh_.twin[first], mesh_.twin[first + 1], mesh_.twin[first + 2]}) == no_edge;
  }

  bool starts_outline(int edge) const {
    const Label label = labels_[mesh_.origin[edge]];
    return label != no_label && done_[edge] == 0 &&
           (labels_[mesh_.target(edge)] != label || mesh_.twin[edge] == no_edge);
  }

  Outline trace(int edge) {
    Outline outline{.vertex = mesh_.origin[edge]};
    while (done_[edge] == 0) {
      done_[edge] = 1;
      const bool on_rim = labels_[mesh_.target(edge)] == labels_[outline.vertex];
      edge = on_rim ? follow_rim(edge, outline) : cross_triangle(edge, outline);
    }
    // The walk is anticlockwise on the globe, and a tile's y runs down.
    std::ranges::reverse(outline.ring);
    std::ranges::reverse(outline.beyond);
    std::rotate(outline.beyond.begin(), outline.beyond.begin() + 1, outline.beyond.end());
    return outline;
  }

 private:
  static void add(Outline& outline, Point point, Label beyond) {
    outline.ring.push_back(point);
    outline.beyond.push_back(beyond);
  }

  Point crossing(int edge) const {
    int from = mesh_.origin[edge];
    int to = mesh_.target(edge);
    if (mesh_.node(to).key.bits() < mesh_.node(from).key.bits()) std::swap(from, to);
    return mix(mesh_.points[from], mesh_.points[to], divide_(mesh_.node(from), mesh_.node(to)));
  }

  /// Where three labels meet: on the shore, if there is one.
  Point junction(int triangle) const {
    Point on_shore;
    Point among_all;
    bool has_shore = false;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      const Point point = crossing(edge);
      among_all = among_all + point * (1.0 / 3);
      if (mesh_.node(mesh_.origin[edge]).is_dry() == mesh_.node(mesh_.target(edge)).is_dry()) {
        continue;
      }
      on_shore = on_shore + point * 0.5;
      has_shore = true;
    }
    return has_shore ? on_shore : among_all;
  }

  int follow_rim(int edge, Outline& outline) const {
    add(outline, mesh_.points[mesh_.target(edge)], off_mesh);
    edge = TileMesh::next(edge);
    while (mesh_.twin[edge] != no_edge) edge = TileMesh::next(mesh_.twin[edge]);
    return edge;
  }

  int cross_triangle(int edge, Outline& outline) const {
    const Label own = labels_[mesh_.origin[edge]];
    const Label ahead = labels_[mesh_.target(edge)];
    const Label apex = labels_[mesh_.apex(edge)];
    add(outline, crossing(edge), ahead);
    if (apex != own && apex != ahead) add(outline, junction(edge / 3), apex);
    const int way_out = apex == own ? TileMesh::next(edge) : TileMesh::previous(edge);
    if (mesh_.twin[way_out] != no_edge) return mesh_.twin[way_out];
    add(outline, crossing(way_out), off_mesh);
    return follow_rim(way_out, outline);
  }

  const TileMesh& mesh_;
  const std::vector<Label>& labels_;
  const Divide& divide_;
  std::vector<std::uint8_t> done_;
};

}  // namespace

Area map_area(const Box& box) {
  const Point north_west = map_to_lonlat(box.low);
  const Point south_east = map_to_lonlat(box.high);
  Area area{to_sphere(map_to_lonlat(mix(box.low, box.high, 0.5)))};
  area.lowest_z = to_sphere(south_east).z;
  area.highest_z = to_sphere(north_west).z;
  if (south_east.x - north_west.x >= 180) return area;
  area.walls = {to_sphere({north_west.x + 90, 0}), to_sphere({south_east.x - 90, 0})};
  area.chord = std::max(length(to_sphere(north_west) - area.centre),
                        length(to_sphere(south_east) - area.centre));
  return area;
}

Point on_tile(Vector3 place, TileId tile) {
  const double sine = std::clamp(place.z, -0.9999, 0.9999);
  const Point on_map{std::atan2(place.y, place.x) / (2 * pi) + 0.5,
                     0.5 - std::log((1 + sine) / (1 - sine)) / (4 * pi)};
  Point point = map_to_tile(on_map, tile);
  point.x += turn_width(tile) * turns_between(point.x, tile_extent / 2.0, turn_width(tile));
  return point;
}

TileMesh::TileMesh(const Patch& laid, TileId tile) : patch(laid) {
  constexpr double reach = tile_buffer + 2;
  constexpr Box window{{-reach, -reach}, {tile_extent + reach, tile_extent + reach}};
  const double width = turn_width(tile);
  std::vector<Point> places(patch.nodes.size());
  for (int node = 0; node < patch.size(); ++node)
    places[node] = on_tile(patch.nodes[node].at, tile);

  // Only a patch that reaches far round the globe can meet a tile on another turn.
  const bool is_local = std::ranges::all_of(
      places, [&](Point place) { return std::abs(place.x - tile_extent / 2.0) < width / 5; });
  const int most_turns = is_local ? 0 : 1;
  const auto slot = [&](int index, int turn) {
    return (2 * most_turns + 1) * index + turn + most_turns;
  };
  // Both of these are by the turn on which the half-edge's origin or the node lies.
  std::vector<int> copy_of(slot(patch.edge_count(), -most_turns), no_edge);
  std::vector<int> vertex_of(slot(patch.size(), -most_turns), no_node);
  origin.reserve(patch.origin.size());
  twin.reserve(patch.origin.size());
  for (int first = 0; first < patch.edge_count(); first += 3) {
    std::array<int, 3> turns{};
    Box box;
    for (int i = 0; i < 3; ++i) {
      const Point place = places[patch.origin[first + i]];
      if (!is_local) turns[i] = turns_between(place.x, places[patch.origin[first]].x, width);
      box.add({place.x + turns[i] * width, place.y});
    }
    for (int shift = -most_turns; shift <= most_turns; ++shift) {
      const Point moved{shift * width, 0};
      if (!window.meets({box.low + moved, box.high + moved})) continue;
      for (int i = 0; i < 3; ++i) {
        const int node = patch.origin[first + i];
        const int turn = turns[i] + shift;
        int& vertex = vertex_of[slot(node, turn)];
        if (vertex == no_node) {
          vertex = size();
          node_of.push_back(node);
          points.push_back({places[node].x + turn * width, places[node].y});
        }
        copy_of[slot(first + i, turn)] = edge_count();
        origin.push_back(vertex);
        const int other = patch.twin[first + i];
        twin.push_back(other == no_edge ? no_edge : slot(other, turns[(i + 1) % 3] + shift));
      }
    }
  }
  for (int& edge : twin) edge = edge == no_edge ? no_edge : copy_of[edge];
}

std::map<Label, std::vector<Outline>> trace_outlines(const TileMesh& mesh,
                                                     const std::vector<Label>& labels,
                                                     const Divide& divide) {
  std::map<Label, std::vector<Outline>> outlines;
  OutlineTracer tracer(mesh, labels, divide);
  for (int first = 0; first < mesh.edge_count(); first += 3) {
    if (!tracer.may_hold_outline(first)) continue;
    for (int edge = first; edge < first + 3; ++edge) {
      if (tracer.starts_outline(edge))
        outlines[labels[mesh.origin[edge]]].push_back(tracer.trace(edge));
    }
  }
  return outlines;
}

std::map<Label, std::vector<Path>> sides_of(const std::vector<Outline>& outlines) {
  std::map<Label, std::vector<Path>> sides;
  for (const Outline& outline : outlines) {
    for (std::size_t i = 0; i < outline.ring.size(); ++i) {
      std::vector<Path>& paths = sides[outline.beyond[i]];
      if (i == 0 || outline.beyond[i] != outline.beyond[i - 1]) paths.push_back({outline.ring[i]});
      paths.back().push_back(outline.ring[(i + 1) % outline.ring.size()]);
    }
  }
  return sides;
}

}  // namespace terrane::endless
