#include "core/measures.hpp"
#include "endless/landform.hpp"
#include "endless/scene.hpp"
#include "endless/ways.hpp"

namespace terrane::endless {
namespace {

/// A zoom shows rivers that drain this many of its nodes, or more where the land is dry.
constexpr double least_river_cells = 22;
constexpr double least_river_runoff = 0.004;

Load least_shown(int zoom) {
  const double km2 = least_river_cells * cell_km2(level_at(zoom)) * (zoom < 2 ? 6 >> zoom : 1);
  return {std::max(static_cast<float>(km2), least_stream.km2),
          std::max(static_cast<float>(km2 * least_river_runoff), least_stream.m3s)};
}

/// A reach is the part of one river over which its discharge doubles.
int doubling_of(const Node& node) { return std::ilogb(node.load.m3s); }
std::int64_t reach_id(const Node& node) {
  return feature_id(node.river.of(doubling_of(node) + 64));
}

/// Joins a piece on to the last line if it starts where that ends.
void extend(std::vector<Path>& lines, Point from, Point to) {
  if (lines.empty() || lines.back().back() != from) lines.push_back({from});
  lines.back().push_back(to);
}

std::vector<Value> reach_values(const Scene& scene, const Node& node) {
  const double discharge = std::ldexp(std::numbers::sqrt2, doubling_of(node));
  // Horton's law: each order drains about four times as much as the last.
  const double orders = std::log2(discharge / least_shown(scene.zoom()).m3s) / 2;
  const bool named = orders > 1 || scene.zoom() > bridge_zoom;
  return {named ? Value(scene.world.names().water(node.river)) : Value(),
          "river",
          std::int64_t{1} + std::max(floor_to_int(orders), 0),
          to_significant(discharge, 2),
          to_significant(river_width_m(discharge), 2),
          watershed_id(scene.world, node)};
}

int first_zoom_of(const Leg& leg) {
  if (leg.way == Way::street) return bridge_zoom;
  return leg.way == Way::highway ? highway_zoom : trunk_zoom + leg.level;
}

std::string class_name(Way way) {
  if (way == Way::highway) return "highway";
  return way == Way::main ? "main" : "local";
}

/// Lays legs on a tile, cut where they meet water.
class WayPainter {
 public:
  explicit WayPainter(const Scene& scene) : scene_(scene), patch_(scene.sheet.patch) {}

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
        scene_.tile.add_lines(tile_layers().railways, id, lines, {});
      } else {
        scene_.tile.add_lines(tile_layers().roads, id, lines, {ferry ? "ferry" : class_name(way)});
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
    if (last_.shore_m <= 0 || !is_shown(upstream.load, scene_.zoom())) return;
    add_bridge(mix(ends_[0], ends_[1], last_.share), reach_id(upstream));
  }

  void add_bridge(Point point, Value river) {
    if (scene_.zoom() < bridge_zoom) return;
    // A road may cross one reach twice, so the place on a coarse lattice is part of the id.
    const Vector3 place = mix(leg_->from.at, leg_->to.at, last_.share) * (radius_m / 250);
    const Random key =
        leg_->route.of(floor_to_int(place.x)).of(floor_to_int(place.y)).of(floor_to_int(place.z));
    scene_.tile.add_point(tile_layers().bridges, feature_id(key), point,
                          {feature_id(leg_->route), std::move(river)});
  }

  void lay_to(Point point) {
    const bool ferry = last_.shore_m <= 0 && !is_bridged();
    const std::int64_t id = feature_id(ferry ? leg_->route.of("ferry") : leg_->route);
    extend(lines_[{-static_cast<int>(leg_->way), id, ferry}], laid_, point);
    laid_ = point;
  }

  const Scene& scene_;
  const Patch& patch_;
  /// The most important first.
  std::map<std::tuple<int, std::int64_t, bool>, std::vector<Path>> lines_;
  const Leg* leg_ = nullptr;
  std::array<Point, 2> ends_;
  Point laid_;
  Station last_;
};

}  // namespace

bool is_shown(Load load, int zoom) {
  if (load.m3s < least_stream.m3s) return false;
  const Load least = least_shown(zoom);
  return load.km2 >= least.km2 && load.m3s >= least.m3s;
}

void add_rivers(const Scene& scene) {
  const Sheet& sheet = scene.sheet;
  const Load least = least_shown(scene.zoom());
  std::vector<int> below(sheet.size(), no_node);
  for (int edge = 0; edge < sheet.edge_count(); ++edge) {
    const int from = sheet.origin[edge];
    const Node& node = sheet.node(from);
    if (node.receiver != sheet.node_of[sheet.target(edge)]) continue;
    if (node.load.km2 >= least.km2 && node.load.m3s >= least.m3s) below[from] = sheet.target(edge);
  }
  std::vector<std::uint8_t> continues(sheet.size());
  for (int vertex = 0; vertex < sheet.size(); ++vertex) {
    const int next = below[vertex];
    if (next == no_node || below[next] == no_node) continue;
    if (reach_id(sheet.node(vertex)) == reach_id(sheet.node(next))) continues[next] = 1;
  }
  // The largest first. Each has one of its vertices, and its lines.
  std::map<std::pair<int, std::int64_t>, std::pair<int, std::vector<Path>>> reaches;
  for (int first = 0; first < sheet.size(); ++first) {
    if (below[first] == no_node || continues[first] != 0) continue;
    const std::int64_t id = reach_id(sheet.node(first));
    auto& [sample, lines] = reaches[{-doubling_of(sheet.node(first)), id}];
    sample = first;
    for (int vertex = first; below[vertex] != no_node && reach_id(sheet.node(vertex)) == id;
         vertex = below[vertex]) {
      const Node& from = sheet.node(vertex);
      const Node& to = sheet.node(below[vertex]);
      if (!from.is_dry() && !to.is_dry()) continue;
      const Point start = sheet.points[vertex];
      const Point end = sheet.points[below[vertex]];
      const auto shore = [&] { return mix(start, end, shore_share(from, to)); };
      extend(lines, from.is_dry() ? start : shore(), to.is_dry() ? end : shore());
    }
  }
  for (const auto& [key, reach] : reaches) {
    scene.tile.add_lines(tile_layers().rivers, key.second, reach.second,
                         reach_values(scene, sheet.node(reach.first)));
  }
}

void add_ways(const Scene& scene) {
  WayPainter painter(scene);
  for (const Leg& leg : scene.sheet.patch.legs) {
    if (scene.zoom() >= first_zoom_of(leg)) painter.paint(leg);
  }
  painter.finish();
}

}  // namespace terrane::endless
