#include "output/osm/osm_tagging.hpp"

#include <fmt/format.h>

#include <array>

#include "base/text.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/geometry.hpp"
#include "output/osm/antimeridian.hpp"
#include "output/osm/bridge_spans.hpp"
#include "output/osm/osm_topology.hpp"
#include "schema/layers.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr const char* region_admin_level = "4";

/// A feature in longitude and latitude. An edited one may lack any value.
struct Row {
  const Layer* layer = nullptr;
  const Feature* feature = nullptr;
  Point point;
  std::vector<Path> lines;
  MultiPolygon polygons;

  const Value& value(std::string_view column) const {
    return feature->values[layer->column(column)];
  }
  double number(std::string_view column) const { return as_number(value(column)); }
  std::int64_t id(std::string_view column) const { return std::llround(number(column)); }
  std::string_view text(std::string_view column) const { return as_text(value(column)); }

  [[noreturn]] void refuse(std::string_view complaint) const {
    throw Error(fmt::format("feature {} of layer '{}' {}; mend or delete it", feature->id,
                            layer->name, complaint));
  }
};

void tag_name(OsmTags& tags, const Row& row) {
  constexpr int longest_tag = 255;
  const std::string_view name = trimmed(row.text("name"));
  const auto is_control = [](unsigned char byte) { return byte < ' '; };
  const auto starts_character = [](unsigned char byte) { return (byte & 0xc0) != 0x80; };
  if (first_invalid_utf8(name) || std::ranges::any_of(name, is_control) ||
      std::ranges::count_if(name, starts_character) > longest_tag) {
    row.refuse("has a name that is not one line of UTF-8, of at most 255 characters");
  }
  if (!name.empty()) tags["name"] = name;
}

void tag_number(OsmTags& tags, const std::string& key, const Row& row, std::string_view column,
                int decimals = 0) {
  if (std::holds_alternative<std::monostate>(row.value(column))) return;
  tags[key] = fmt::format("{:.{}f}", row.number(column), decimals);
}

OsmTags road_tags(const Row& road) {
  const double minutes = road.number("minutes");
  if (road.text("class") == "ferry") {
    OsmTags tags{{"route", "ferry"}, {"motor_vehicle", "yes"}, {"bicycle", "yes"}, {"foot", "yes"}};
    const long whole = std::lround(minutes);
    if (whole > 0) tags["duration"] = fmt::format("{:02}:{:02}", whole / 60, whole % 60);
    return tags;
  }
  // No motorways: a highway may be a town's only road, and must stay open to walkers.
  static const std::map<std::string_view, std::string> highway_of_class{
      {"highway", "trunk"}, {"main", "primary"}, {"ring", "secondary"}, {"local", "tertiary"}};
  const auto known = highway_of_class.find(road.text("class"));
  OsmTags tags{{"highway", known == highway_of_class.end() ? "road" : known->second}};
  const long speed_kmh = minutes > 0 ? std::lround(road.number("length_km") / minutes * 60) : 0;
  if (speed_kmh > 0) tags["maxspeed"] = std::to_string(speed_kmh);
  return tags;
}

OsmTags town_tags(const Row& town) {
  const std::string_view kind = town.text("kind");
  OsmTags tags{{"place", "village"}};
  if (kind == "city" || kind == "town") tags["place"] = kind;
  if (kind == "capital") tags = {{"place", "city"}, {"capital", region_admin_level}};
  tag_name(tags, town);
  tag_number(tags, "population", town, "population");
  tag_number(tags, "ele", town, "elevation_m");
  return tags;
}

OsmTags river_tags(const Row& reach) {
  // OpenStreetMap's stream is one that a person can jump across.
  constexpr double widest_stream_m = 3;
  OsmTags tags{{"waterway", reach.number("width_m") > widest_stream_m ? "river" : "stream"}};
  tag_name(tags, reach);
  if (reach.text("kind") != "lake") tag_number(tags, "width", reach, "width_m", 1);
  return tags;
}

OsmTags lake_tags(const Row& lake) {
  OsmTags tags{{"natural", "water"}, {"water", "lake"}};
  tag_name(tags, lake);
  tag_number(tags, "ele", lake, "elevation_m");
  if (lake.number("endorheic") != 0) tags["salt"] = "yes";
  return tags;
}

class OsmBuilder {
 public:
  explicit OsmBuilder(const World& world)
      : world_(world), to_lonlat_(world.grid.crs, "EPSG:4326") {}

  OsmMap build() && {
    const std::vector<Row> rivers = rows("rivers");
    add_places();
    add_roads(bridges_by_road(rivers));
    add_lines(rivers, river_tags);
    if (find_layer(world_, "railways") != nullptr) {
      add_lines(rows("railways"), [](const Row&) { return OsmTags{{"railway", "rail"}}; });
    }
    add_outlines();
    return std::move(map_);
  }

 private:
  using BridgesByRoad = std::map<std::int64_t, std::vector<BridgeSite>>;

  /// Rounding here keeps shared points equal, whichever of their features is cut later.
  void to_osm_grid(std::span<Point> points, const Row& row) const {
    to_lonlat_.forward(points);
    for (Point& point : points) {
      point = {std::round(point.x * osm_steps_per_degree) / osm_steps_per_degree,
               std::round(point.y * osm_steps_per_degree) / osm_steps_per_degree};
      if (!(std::abs(point.x) <= 720 && std::abs(point.y) <= 90)) {
        row.refuse("lies outside its CRS's domain");
      }
    }
  }

  /// Leaves out features that have no geometry.
  std::vector<Row> rows(std::string_view layer_name) const {
    const Layer& layer = world_.layer(layer_name);
    std::vector<Row> result;
    for (const Feature& feature : layer.features) {
      Row row{&layer, &feature};
      const auto carry = [&](std::span<Point> points) { to_osm_grid(points, row); };
      Geometry geometry = feature.geometry;
      if (auto* point = std::get_if<Point>(&geometry)) {
        carry({point, 1});
        row.point = {std::remainder(point->x, 360), point->y};
      } else if (auto* line = std::get_if<Path>(&geometry)) {
        carry(*line);
        row.lines = cut_at_antimeridian(*line);
      } else if (auto* polygons = std::get_if<MultiPolygon>(&geometry)) {
        for (Polygon& polygon : *polygons) std::ranges::for_each(polygon, carry);
        row.polygons = cut_at_antimeridian(*polygons);
      } else {
        continue;
      }
      result.push_back(std::move(row));
    }
    return result;
  }

  /// A town is a node of the roads that meet in it.
  void add_places() {
    for (const Row& town : rows("towns")) {
      const OsmId node = road_nodes_.node_at(town.point);
      node_of_town_[town.feature->id] = node;
      map_.node_tags[node] = town_tags(town);
    }
    NodePool summits(map_);
    for (const Row& peak : rows("peaks")) {
      OsmTags& tags = map_.node_tags[summits.node_at(peak.point)];
      tags["natural"] = "peak";
      tag_name(tags, peak);
      tag_number(tags, "ele", peak, "elevation_m");
      tag_number(tags, "prominence", peak, "prominence_m");
    }
  }

  BridgesByRoad bridges_by_road(const std::vector<Row>& rivers) const {
    constexpr double approaches_m = 30;
    std::map<std::int64_t, double> width_m;
    for (const Row& reach : rivers) width_m[reach.feature->id] = reach.number("width_m");
    BridgesByRoad bridges;
    for (const Row& bridge : rows("bridges")) {
      bridges[bridge.id("road_id")].push_back(
          {bridge.point, std::max(width_m[bridge.id("river_id")], 0.0) + approaches_m});
    }
    return bridges;
  }

  void add_roads(BridgesByRoad bridges) {
    for (const Row& road : rows("roads")) {
      const OsmTags on_ground = road_tags(road);
      OsmTags on_bridge = on_ground;
      on_bridge.insert({{"bridge", "yes"}, {"layer", "1"}});
      for (const Path& line : road.lines) {
        for (const RoadStretch& stretch : split_at_bridges(line, bridges[road.feature->id])) {
          add_ways(map_, road_nodes_.nodes_along(stretch.lonlat),
                   stretch.is_bridge ? on_bridge : on_ground);
        }
      }
    }
  }

  void add_lines(const std::vector<Row>& network, OsmTags (*tags_of)(const Row&)) {
    NodePool nodes(map_);
    for (const Row& row : network) {
      for (const Path& line : row.lines) add_ways(map_, nodes.nodes_along(line), tags_of(row));
    }
  }

  void add_outlines() {
    const std::vector<Row> coasts = rows("coast");
    const std::vector<Row> regions = rows("regions");
    const std::vector<Row> lakes = rows("lakes");
    const auto announce = [&](const Path& path) {
      outlines_.announce(outline_nodes_.nodes_along(path));
    };
    for (const std::vector<Row>* layer : std::array{&coasts, &regions, &lakes}) {
      for (const Row& row : *layer) {
        std::ranges::for_each(row.lines, announce);
        for (const Polygon& polygon : row.polygons) std::ranges::for_each(polygon, announce);
      }
    }
    // The coast comes first, since its ways must keep the land on their left.
    for (const Row& coast : coasts) {
      for (const Path& line : coast.lines) {
        for (const OsmId way : ways_along(line)) map_.ways[way - 1].tags["natural"] = "coastline";
      }
    }
    add_regions(regions);
    for (const Row& lake : lakes) add_lake(lake);
  }

  std::vector<OsmId> ways_along(const Path& path) {
    return outlines_.ways_along(outline_nodes_.nodes_along(path));
  }

  std::vector<OsmMember> ring_members(const MultiPolygon& polygons) {
    std::vector<OsmMember> members;
    for (const Polygon& polygon : polygons) {
      for (const Path& ring : polygon) {
        for (const OsmId way : ways_along(ring)) {
          members.push_back({OsmType::way, way, &ring == &polygon.front() ? "outer" : "inner"});
        }
      }
    }
    return members;
  }

  void add_regions(const std::vector<Row>& regions) {
    const OsmTags boundary{{"boundary", "administrative"}, {"admin_level", region_admin_level}};
    std::map<OsmId, int> regions_beside;
    for (const Row& region : regions) {
      OsmRelation relation{ring_members(region.polygons), boundary};
      if (relation.members.empty()) continue;
      for (const OsmMember& member : relation.members) {
        if (++regions_beside[member.id] == 2) map_.ways[member.id - 1].tags = boundary;
      }
      const auto capital = node_of_town_.find(region.id("capital_id"));
      if (capital != node_of_town_.end()) {
        relation.members.push_back({OsmType::node, capital->second, "admin_centre"});
      }
      relation.tags["type"] = "boundary";
      tag_name(relation.tags, region);
      tag_number(relation.tags, "population", region, "population");
      map_.relations.push_back(std::move(relation));
    }
  }

  void add_lake(const Row& lake) {
    OsmRelation relation{ring_members(lake.polygons), lake_tags(lake)};
    if (relation.members.size() == 1 && map_.ways[relation.members[0].id - 1].tags.empty()) {
      map_.ways[relation.members[0].id - 1].tags = relation.tags;
    } else if (!relation.members.empty()) {
      relation.tags["type"] = "multipolygon";
      map_.relations.push_back(std::move(relation));
    }
  }

  const World& world_;
  Reprojection to_lonlat_;
  OsmMap map_;
  NodePool road_nodes_{map_};
  NodePool outline_nodes_{map_};
  SharedOutlines outlines_{map_};
  std::map<std::int64_t, OsmId> node_of_town_;
};

}  // namespace

std::vector<std::string> osm_layers() {
  return {"towns", "peaks", "roads", "bridges", "rivers", "coast", "regions", "lakes"};
}

OsmMap to_osm(const World& world) { return OsmBuilder(world).build(); }

}  // namespace terrane
