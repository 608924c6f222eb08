#include "output/osm/osm_tagging.hpp"

#include <fmt/format.h>

#include <numeric>
#include <set>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/divided.hpp"
#include "geo/geometry/geometry.hpp"
#include "output/osm/antimeridian.hpp"
#include "output/osm/bridge_spans.hpp"
#include "output/osm/clearings.hpp"
#include "output/osm/coastline.hpp"
#include "output/osm/osm_topology.hpp"
#include "schema/catalogue.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A feature in longitude and latitude. An edited one may lack any value.
struct OsmRow : Row {
  Point lonlat;
  std::vector<Path> lines;
  MultiPolygon polygons;
  /// In place of the polygons of a `Topology::coastline`.
  std::vector<CoastStretch> coast;

  [[noreturn]] void refuse(std::string_view complaint) const {
    throw Error(fmt::format("feature {} of layer '{}' {}; mend or delete it", feature.id,
                            layer.name, complaint));
  }
};

OsmTags tags_of(const OsmRow& row, const schema::OsmRule& rule) {
  constexpr int longest_tag = 255;
  const auto is_control = [](unsigned char byte) { return byte < ' '; };
  const auto starts_character = [](unsigned char byte) { return (byte & 0xc0) != 0x80; };
  OsmTags tags;
  for (const auto& [key, given] : rule.tags(row)) {
    const std::string_view value = trimmed(given);
    if (first_invalid_utf8(value) || std::ranges::any_of(value, is_control) ||
        std::ranges::count_if(value, starts_character) > longest_tag) {
      row.refuse("has a " + key + " that is not one line of UTF-8, of at most 255 characters");
    }
    if (!value.empty()) tags[key] = value;
  }
  return tags;
}

class OsmBuilder {
 public:
  explicit OsmBuilder(const World& world)
      : world_(world), to_lonlat_(world.grid.crs, "EPSG:4326") {}

  OsmMap build() && {
    std::vector<const schema::LayerDefinition*> layers;
    for (const schema::LayerDefinition& layer : schema::catalogue()) {
      if (layer.osm.tags != nullptr) layers.push_back(&layer);
    }
    std::ranges::stable_sort(layers, {}, [](const auto* layer) { return layer->osm.order; });
    std::vector<std::pair<const schema::OsmRule*, std::vector<OsmRow>>> outlined;
    for (const schema::LayerDefinition* layer : layers) {
      if (layer->osm.topology >= schema::Topology::outline) {
        outlined.emplace_back(&layer->osm, outline_rows(*layer));
      } else {
        add_layer(*layer);
      }
    }
    for (const auto& [rule, all] : outlined) {
      for (const OsmRow& row : all) announce(row);
    }
    for (const auto& [rule, all] : outlined) add_outlines(all, *rule);
    return std::move(map_);
  }

 private:
  using BridgesByRoad = std::map<std::int64_t, std::vector<BridgeSite>>;

  /// Rounding here keeps shared points equal, whichever of their features is cut later.
  void to_osm_grid(std::span<Point> points, const OsmRow& row) const {
    to_lonlat_.forward(points);
    for (Point& point : points) {
      point = on_osm_grid(point);
      if (!(std::abs(point.x) <= 720 && std::abs(point.y) <= 90)) {
        row.refuse("lies outside its CRS's domain");
      }
    }
  }

  /// Leaves out features that have no geometry.
  std::vector<OsmRow> rows(std::string_view layer_name) const {
    const Layer* layer = find_layer(world_, layer_name);
    if (layer == nullptr) return {};
    const bool is_outline =
        schema::find_definition(layer_name)->osm.topology >= schema::Topology::outline;
    std::vector<OsmRow> result;
    for (const Feature& feature : layer->features) {
      OsmRow row{{*layer, feature}};
      const auto carry = [&](std::span<Point> points) { to_osm_grid(points, row); };
      Geometry geometry = feature.geometry;
      if (auto* point = std::get_if<Point>(&geometry)) {
        carry({point, 1});
        row.lonlat = {std::remainder(point->x, 360), point->y};
      } else if (auto* line = std::get_if<Path>(&geometry)) {
        carry(*line);
        row.lines = cut_at_antimeridian(*line);
      } else if (auto* polygons = std::get_if<MultiPolygon>(&geometry)) {
        for (Polygon& polygon : *polygons) {
          for (Path& ring : polygon) {
            if (is_outline) ring = divided(ring, longest_step_);
            carry(ring);
          }
        }
        row.polygons = cut_at_antimeridian(*polygons);
        // Outlines share their points with others, and so must keep them.
        if (!is_outline) row.polygons = valid_on_osm_grid(std::move(row.polygons));
      } else {
        continue;
      }
      result.push_back(std::move(row));
    }
    return result;
  }

  std::vector<OsmRow> outline_rows(const schema::LayerDefinition& layer) const {
    std::vector<OsmRow> all = rows(layer.name);
    if (layer.land_cover == schema::LandCover::natural) cut_clearings(all, layer.osm);
    if (layer.osm.topology != schema::Topology::coastline) return all;
    for (OsmRow& row : all) {
      const std::set<std::pair<double, double>> edge = points_on_maps_edge(row);
      row.coast = coast_stretches(std::exchange(row.polygons, {}), [&](Point at) {
        return edge.contains({on_osm_grid(at).x, on_osm_grid(at).y});
      });
    }
    return all;
  }

  std::set<std::pair<double, double>> points_on_maps_edge(const OsmRow& row) const {
    const Box map = bounds(world_.grid);
    const Point slack = Point{world_.grid.cell_width, world_.grid.cell_height} * 1e-4;
    const Box inside{map.low + slack, map.high - slack};
    Path edge;
    for (const Polygon& polygon : std::get<MultiPolygon>(row.feature.geometry)) {
      std::ranges::copy_if(divided(polygon.front(), longest_step_), std::back_inserter(edge),
                           [&](Point point) { return !inside.contains(point); });
    }
    to_osm_grid(edge, row);
    std::set<std::pair<double, double>> points;
    for (const Point point : edge)
      points.emplace(on_osm_grid({std::remainder(point.x, 360), 0}).x, point.y);
    return points;
  }

  void cut_clearings(std::vector<OsmRow>& cover, const schema::OsmRule& rule) const {
    MultiPolygon cleared;
    for (const schema::LayerDefinition& layer : schema::catalogue()) {
      if (layer.land_cover <= schema::LandCover::natural) continue;
      for (OsmRow& row : rows(layer.name))
        std::ranges::move(row.polygons, std::back_inserter(cleared));
    }
    const Clearings clearings(cleared);
    parallel_for(static_cast<int>(cover.size()), [&](int i) {
      MultiPolygon& polygons = cover[i].polygons;
      polygons = rule.tags(cover[i]).empty() ? MultiPolygon() : clearings.cut_from(polygons);
    });
  }

  BridgesByRoad bridges_by_road() const {
    constexpr double approaches_m = 30;
    const Layer& rivers = world_.layer("rivers");
    std::map<std::int64_t, double> width_m;
    for (const Feature& reach : rivers.features)
      width_m[reach.id] = Row{rivers, reach}.number("width_m");
    BridgesByRoad bridges;
    for (const OsmRow& bridge : rows("bridges")) {
      bridges[bridge.id("road_id")].push_back(
          {bridge.lonlat, std::max(width_m[bridge.id("river_id")], 0.0) + approaches_m});
    }
    return bridges;
  }

  void add_layer(const schema::LayerDefinition& layer) {
    NodePool own_nodes(map_);
    NodePool& nodes = layer.osm.topology == schema::Topology::roads ? road_nodes_ : own_nodes;
    const BridgesByRoad bridges = layer.name == "roads" ? bridges_by_road() : BridgesByRoad();
    for (const OsmRow& row : rows(layer.name)) {
      const OsmTags tags = tags_of(row, layer.osm);
      if (tags.empty()) continue;
      if (layer.geometry_type == GeometryType::point) {
        const OsmId node = nodes.node_at(row.lonlat);
        node_of_[{layer.name, row.feature.id}] = node;
        map_.node_tags[node] = tags;
      }
      for (const Path& line : row.lines) {
        // Where roads have no structures of their own, bridges are points.
        const auto sites = tags.contains("bridge") ? bridges.end() : bridges.find(row.feature.id);
        if (sites == bridges.end()) add_ways(map_, nodes.nodes_along(line), tags);
        if (sites != bridges.end()) add_bridged(split_at_bridges(line, sites->second), tags);
      }
      add_area(tags, ring_members(row.polygons, [&](const Path& ring) {
                 const OsmId first = std::ssize(map_.ways) + 1;
                 add_ways(map_, nodes.nodes_along(ring), {});
                 std::vector<OsmId> ways(std::ssize(map_.ways) + 1 - first);
                 std::iota(ways.begin(), ways.end(), first);
                 return ways;
               }));
    }
  }

  void add_bridged(const std::vector<RoadStretch>& stretches, const OsmTags& on_ground) {
    OsmTags on_bridge = on_ground;
    on_bridge.insert({{"bridge", "yes"}, {"layer", "1"}});
    for (const RoadStretch& stretch : stretches) {
      add_ways(map_, road_nodes_.nodes_along(stretch.lonlat),
               stretch.is_bridge ? on_bridge : on_ground);
    }
  }

  void announce(const OsmRow& row) {
    const auto add = [&](const Path& path) {
      outlines_.announce(outline_nodes_.nodes_along(path));
    };
    std::ranges::for_each(row.lines, add);
    for (const CoastStretch& stretch : row.coast) {
      add(stretch.lonlat);
      outlines_.part_at(outline_nodes_.node_at(stretch.lonlat.front()));
    }
    for (const Polygon& polygon : row.polygons) std::ranges::for_each(polygon, add);
  }

  void add_outlines(const std::vector<OsmRow>& all, const schema::OsmRule& rule) {
    const auto ways_along = [&](const Path& path) {
      return outlines_.ways_along(outline_nodes_.nodes_along(path));
    };
    std::map<OsmId, int> areas_beside;
    for (const OsmRow& row : all) {
      OsmTags tags = tags_of(row, rule);
      if (tags.empty()) continue;
      for (const Path& line : row.lines) {
        for (const OsmId way : ways_along(line)) map_.ways[way - 1].tags = tags;
      }
      for (const CoastStretch& stretch : row.coast) {
        for (const OsmId way : ways_along(stretch.lonlat)) {
          map_.ways[way - 1].tags = tags;
          if (stretch.is_closure) map_.ways[way - 1].tags["closure_segment"] = "yes";
        }
      }
      std::vector<OsmMember> members = ring_members(row.polygons, ways_along);
      if (rule.topology != schema::Topology::boundary || members.empty()) {
        add_area(tags, std::move(members));
        continue;
      }
      for (const OsmMember& member : members) {
        if (++areas_beside[member.id] != 2) continue;
        // A way keeps the level of the first layer whose areas it parts.
        map_.ways[member.id - 1].tags.insert(
            {{"boundary", tags.at("boundary")}, {"admin_level", tags.at("admin_level")}});
      }
      const auto centre = node_of_.find({rule.centre_layer, row.id(rule.centre_field)});
      if (centre != node_of_.end())
        members.push_back({OsmType::node, centre->second, "admin_centre"});
      tags["type"] = "boundary";
      map_.relations.push_back({std::move(members), std::move(tags)});
    }
  }

  template <class WaysAlong>
  static std::vector<OsmMember> ring_members(const MultiPolygon& polygons, WaysAlong ways_along) {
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

  void add_area(const OsmTags& tags, std::vector<OsmMember> members) {
    if (members.size() == 1 && map_.ways[members[0].id - 1].tags.empty()) {
      map_.ways[members[0].id - 1].tags = tags;
    } else if (!members.empty()) {
      map_.relations.push_back({std::move(members), tags});
      map_.relations.back().tags["type"] = "multipolygon";
    }
  }

  const World& world_;
  Reprojection to_lonlat_;
  /// The map's edge is straight in its own CRS only, so it gets a node at least every 16 cells.
  double longest_step_ = 16 * std::max(world_.grid.cell_width, world_.grid.cell_height);
  OsmMap map_;
  NodePool road_nodes_{map_};
  NodePool outline_nodes_{map_};
  SharedOutlines outlines_{map_};
  std::map<std::pair<std::string_view, std::int64_t>, OsmId> node_of_;  ///< By layer and id.
};

}  // namespace

std::vector<std::string> osm_layers() {
  std::vector<std::string> names{"bridges"};
  for (const schema::LayerDefinition& layer : schema::catalogue()) {
    const bool clears =
        layer.land_cover > schema::LandCover::natural && layer.worlds != schema::Worlds::none;
    if (layer.osm.tags != nullptr || clears) names.push_back(layer.name);
  }
  return names;
}

OsmMap to_osm(const World& world) { return OsmBuilder(world).build(); }

}  // namespace terrane
