#include "generate/endless/landform.hpp"
#include "generate/endless/tile_context.hpp"
#include "generate/endless/ways.hpp"
#include "geo/crs/measures.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "model/water/river_classes.hpp"

namespace terrane::endless {
namespace {

/// Under a usual climate, a zoom shows the rivers that drain this many of its nodes.
constexpr double source_cells = 18;
/// Orders are counted from the least river of a land with this runoff.
constexpr double first_order_runoff_mm = 60;

/// The image of the whole globe has the detail of zoom -1.
double least_shown_m3s(int zoom, double runoff_mm) {
  const double cell_m2 = 1e6 * cell_km2(level_at(zoom)) * (zoom < 2 ? std::ldexp(6, -zoom) : 1);
  return std::max<double>(least_river_m3s(source_cells * cell_m2, cell_m2, runoff_mm),
                          least_stream.m3s);
}

/// A reach is the part of one river over which its discharge doubles.
int doubling_of(const Node& node) { return std::ilogb(node.streamflow.m3s); }
std::int64_t reach_id(const Node& node) {
  return feature_id(node.river.of(doubling_of(node) + 64));
}

/// Joins a piece on to the last line if it starts where that ends.
void extend(std::vector<Path>& lines, Point from, Point to) {
  if (lines.empty() || lines.back().back() != from) lines.push_back({from});
  lines.back().push_back(to);
}

std::vector<Value> reach_values(const TileContext& context, const Node& node) {
  const double discharge = std::ldexp(std::numbers::sqrt2, doubling_of(node));
  // Horton's law: each order drains about four times as much as the last.
  const double orders =
      std::log2(discharge / least_shown_m3s(context.zoom(), first_order_runoff_mm)) / 2;
  const bool named = orders > 1 || context.zoom() > bridge_zoom;
  return values_for(tile_layer("rivers"),
                    {{"name", named ? Value(context.world.names().water(node.river)) : Value()},
                     {"kind", "river"},
                     {"strahler", std::int64_t{1} + std::max(floor_to_int(orders), 0)},
                     {"discharge_m3s", to_significant(discharge, 2)},
                     {"width_m", to_significant(river_width_m(discharge), 2)},
                     {"watershed_id", watershed_id(context.world, node)}});
}

int first_zoom_of(const Leg& leg) {
  return leg.way == Way::highway ? highway_zoom : trunk_zoom + leg.level;
}

std::string class_name(Way way) {
  if (way == Way::highway) return "highway";
  return way == Way::main ? "main" : "local";
}

void add_bridge_at(const TileContext& context, Random route, Vector3 place, Point point,
                   Value river) {
  // A road may cross one reach twice, so the place on a coarse lattice is part of the id.
  place = place * (radius_m / 250);
  const Random key =
      route.of(floor_to_int(place.x)).of(floor_to_int(place.y)).of(floor_to_int(place.z));
  context.add_point("bridges", feature_id(key), point,
                    {{"road_id", feature_id(route)}, {"river_id", std::move(river)}});
}

/// A piece of a river, or of a shore, on a tile.
struct WaterEdge {
  Point from;
  Point to;
  const Node* node = nullptr;  ///< A river's upstream end, or the water beside a shore.
  bool is_shore = false;
};

std::vector<WaterEdge> water_edges(const TileMesh& mesh, int zoom) {
  const auto is_dry = [&](int vertex) { return mesh.node(vertex).is_dry(); };
  const auto between = [&](int from, int to) {
    return mix(mesh.points[from], mesh.points[to], shore_share(mesh.node(from), mesh.node(to)));
  };
  std::vector<WaterEdge> edges;
  for (int edge = 0; edge < mesh.edge_count(); ++edge) {
    const int from = mesh.origin[edge];
    const int to = mesh.target(edge);
    const Node& node = mesh.node(from);
    if (is_dry(from) && !is_dry(to)) {
      const int apex = mesh.apex(edge);
      edges.push_back({between(from, to), is_dry(apex) ? between(apex, to) : between(from, apex),
                       &mesh.node(to), true});
    }
    if (node.receiver != mesh.node_of[to] || !is_shown(node.streamflow, zoom)) continue;
    if (is_dry(from) || is_dry(to)) edges.push_back({mesh.points[from], mesh.points[to], &node});
  }
  return edges;
}

/// Lays legs on a tile, cut where they meet water.
class WayPainter {
 public:
  explicit WayPainter(const TileContext& context) : scene_(context), patch_(context.mesh.patch) {}

  void paint(const Leg& leg) {
    const Point from = on_tile(leg.from.at, scene_.tile.id());
    const Point to = on_tile(leg.to.at, scene_.tile.id());
    const Point reach{tile_buffer, tile_buffer};
    Box box;
    box.add(from);
    box.add(to);
    if (!box.meets({reach * -1, reach + Point{tile_extent, tile_extent}})) return;
    // From just inside each end, since the ends may be corners of the mesh.
    const Vector3 first = mix(leg.from.at, leg.to.at, 1e-4);
    const std::optional<Blend> start = patch_.locate_near(normalised(first), leg.from.near);
    if (!start) return;
    leg_ = &leg;
    ends_ = {from, to};
    laid_ = from;
    last_ = {0, patch_.value(*start, &Node::shore_m)};
    walk(start->triangle);
  }

  void finish() {
    for (const auto& [key, lines] : lines_) {
      const auto& [rank, id, ferry] = key;
      const auto way = static_cast<Way>(-rank);
      if (way == Way::railway) {
        scene_.add_lines("railways", id, lines);
      } else {
        scene_.add_lines("roads", id, lines, {{"class", ferry ? "ferry" : class_name(way)}});
      }
    }
  }

 private:
  /// A place on the leg in hand.
  struct Station {
    double share = 0;
    double shore_m = 0;
  };

  void walk(int triangle) {
    patch_.for_each_crossing(leg_->from.at, leg_->to.at, triangle, [&](const Crossing& crossing) {
      const Node& a = patch_.nodes[patch_.origin[crossing.edge]];
      const Node& b = patch_.nodes[patch_.target(crossing.edge)];
      advance({crossing.share, mix<double>(a.shore_m, b.shore_m, crossing.across)});
      if (const Node* upstream = patch_.channel_on(crossing.edge)) cross_river(*upstream);
    });
    const std::optional<Blend> end = patch_.locate_near(leg_->to.at, leg_->to.near);
    advance({1, end ? patch_.value(*end, &Node::shore_m) : last_.shore_m});
    lay_to(ends_[1]);
  }

  void advance(Station next) {
    if ((next.shore_m > 0) != (last_.shore_m > 0)) {
      const double share =
          mix(last_.share, next.share, last_.shore_m / (last_.shore_m - next.shore_m));
      const Point shore = mix(ends_[0], ends_[1], share);
      if (!is_bridged()) lay_to(shore);
      if (is_bridged() && next.shore_m <= 0) add_bridge(shore, {});
    }
    last_ = next;
  }

  bool is_bridged() const {
    return leg_->way == Way::railway || (leg_->bridged && scene_.zoom() >= bridge_zoom);
  }

  void cross_river(const Node& upstream) {
    if (last_.shore_m <= 0 || !is_shown(upstream.streamflow, scene_.zoom())) return;
    add_bridge(mix(ends_[0], ends_[1], last_.share), reach_id(upstream));
  }

  void add_bridge(Point point, Value river) {
    if (scene_.zoom() < bridge_zoom) return;
    add_bridge_at(scene_, leg_->route, mix(leg_->from.at, leg_->to.at, last_.share), point,
                  std::move(river));
  }

  void lay_to(Point point) {
    const bool ferry = last_.shore_m <= 0 && !is_bridged();
    const std::int64_t id = feature_id(ferry ? leg_->route.of("ferry") : leg_->route);
    extend(lines_[{-static_cast<int>(leg_->way), id, ferry}], laid_, point);
    laid_ = point;
  }

  const TileContext& scene_;
  const Patch& patch_;
  /// The most important first.
  std::map<std::tuple<int, std::int64_t, bool>, std::vector<Path>> lines_;
  const Leg* leg_ = nullptr;
  std::array<Point, 2> ends_;
  Point laid_;
  Station last_;
};

}  // namespace

bool is_shown(Streamflow streamflow, int zoom) {
  if (streamflow.m3s < least_stream.m3s || streamflow.km2 < least_stream.km2) return false;
  return streamflow.m3s >=
         least_shown_m3s(zoom, streamflow.m3s / (m3s_a_mm_m2 * 1e6 * streamflow.km2));
}

void add_rivers(const TileContext& context) {
  const TileMesh& mesh = context.mesh;
  std::vector<int> below(mesh.size(), no_node);
  for (int edge = 0; edge < mesh.edge_count(); ++edge) {
    const int from = mesh.origin[edge];
    const Node& node = mesh.node(from);
    if (node.receiver != mesh.node_of[mesh.target(edge)]) continue;
    if (is_shown(node.streamflow, context.zoom())) below[from] = mesh.target(edge);
  }
  std::vector<std::uint8_t> continues(mesh.size());
  for (int vertex = 0; vertex < mesh.size(); ++vertex) {
    const int next = below[vertex];
    if (next == no_node || below[next] == no_node) continue;
    if (reach_id(mesh.node(vertex)) == reach_id(mesh.node(next))) continues[next] = 1;
  }
  // The largest first. Each has one of its vertices, and its lines.
  std::map<std::pair<int, std::int64_t>, std::pair<int, std::vector<Path>>> reaches;
  for (int first = 0; first < mesh.size(); ++first) {
    if (below[first] == no_node || continues[first] != 0) continue;
    const std::int64_t id = reach_id(mesh.node(first));
    auto& [sample, lines] = reaches[{-doubling_of(mesh.node(first)), id}];
    sample = first;
    for (int vertex = first; below[vertex] != no_node && reach_id(mesh.node(vertex)) == id;
         vertex = below[vertex]) {
      const Node& from = mesh.node(vertex);
      const Node& to = mesh.node(below[vertex]);
      if (!from.is_dry() && !to.is_dry()) continue;
      const Point start = mesh.points[vertex];
      const Point end = mesh.points[below[vertex]];
      const auto shore = [&] { return mix(start, end, shore_share(from, to)); };
      extend(lines, from.is_dry() ? start : shore(), to.is_dry() ? end : shore());
    }
  }
  for (const auto& [key, reach] : reaches) {
    context.tile.add_lines(tile_layer("rivers"), key.second, reach.second,
                           reach_values(context, mesh.node(reach.first)));
  }
}

void add_ways(const TileContext& context) {
  WayPainter painter(context);
  for (const Leg& leg : context.mesh.patch.legs) {
    if (context.zoom() >= first_zoom_of(leg)) painter.paint(leg);
  }
  painter.finish();
}

void add_streets_as_roads(const TileContext& context, const std::vector<StreetsAsRoad>& roads) {
  if (roads.empty()) return;
  const std::vector<WaterEdge> waters = water_edges(context.mesh, context.zoom());
  std::vector<Box> boxes;
  for (const WaterEdge& water : waters) boxes.push_back(segment_bounds(water.from, water.to));
  const SpatialIndex index(boxes);
  const auto bridge = [&](Random route, Point from, Point to) {
    index.visit(segment_bounds(from, to), [&](int found) {
      const WaterEdge& water = waters[found];
      const std::optional<Point> point = intersection(from, to, water.from, water.to);
      // A bridge over open water is marked at one of its two ends.
      if (!point || (water.is_shore && cross(to - from, water.to - water.from) > 0)) return;
      add_bridge_at(context, route, water.node->at, *point,
                    water.is_shore ? Value() : reach_id(*water.node));
    });
  };
  for (const StreetsAsRoad& road : roads) {
    context.add_lines("roads", feature_id(road.route), road.lines,
                      {{"class", class_name(Way::local)}, {in_streets_field, 1}});
    for (const Path& line : road.lines) {
      for (std::size_t i = 1; i < line.size(); ++i) bridge(road.route, line[i - 1], line[i]);
    }
  }
}

}  // namespace terrane::endless
