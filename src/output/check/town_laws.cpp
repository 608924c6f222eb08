#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "geo/crs/ground.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "output/check/laws.hpp"
#include "output/check/lines.hpp"

namespace terrane::check {
namespace {

/// From a way's centre line to the parcels that front it, with room to spare.
constexpr double widest_verge_m = 16;
/// From a building's middle to the street of its address.
constexpr double longest_drive_m = 250;

const Path& outer_ring(const Row& row) {
  return std::get<MultiPolygon>(row.feature.geometry).at(0).at(0);
}

Point centroid_of(const Path& ring) {
  Point moment;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    moment = moment + (a + b) * cross(a, b);
  }
  return ring[0] + moment * (1 / (6 * signed_area(ring)));
}

/// The sea, lakes and rivers of a world.
class Waters {
 public:
  explicit Waters(const World& world) {
    for (const char* name : {"ocean", "lakes", "river_areas"}) {
      if (const Layer* layer = find_layer(world, name)) areas_.emplace_back(*layer);
    }
    rivers_.emplace(world.layer("rivers"));
  }

  bool flood(const GeosGeometry& shape) const {
    return std::ranges::any_of(areas_,
                               [&](const ShapeIndex& one) { return !one.meeting(shape).empty(); });
  }
  bool touch(const GeosGeometry& shape) const {
    return flood(shape) || !rivers_->meeting(shape).empty();
  }

 private:
  std::vector<ShapeIndex> areas_;
  std::optional<ShapeIndex> rivers_;
};

/// Roads and streets together, measured in ground metres.
class Ways {
 public:
  struct Place {
    int way = 0;
    double distance_m = 0;
    double along_m = 0;
    bool is_left = false;
    bool is_at_end = false;
  };

  explicit Ways(const World& world) : ground_(world.grid), lines_(gather(world)), index_(lines_) {}

  /// On a way of that name, if one is given.
  std::optional<Place> nearest(Point point, double reach_m, std::string_view name = "") const {
    const CellShape cell = ground_.shape(ground_.from_crs(point));
    const Point scale{cell.width_m / ground_.grid().cell_width,
                      cell.height_m / ground_.grid().cell_height};
    const auto metres = [&](Point other) {
      const Point step{(other.x - point.x) * scale.x, (other.y - point.y) * scale.y};
      return Point{step.x - cell.shear * step.y, std::sqrt(1 - squared(cell.shear)) * step.y};
    };
    std::vector<SegmentIndex::Segment> near;
    index_.find(segment_bounds(point, point, reach_m / std::min(scale.x, scale.y)), near);
    std::optional<SegmentIndex::Segment> best;
    for (const auto [way, start] : near) {
      if (!name.empty() && names_[way] != name) continue;
      const double distance_m =
          distance_to_segment({}, metres(lines_[way][start]), metres(lines_[way][start + 1]));
      if (distance_m < reach_m) best = {way, start};
      reach_m = std::min(reach_m, distance_m);
    }
    if (!best) return std::nullopt;
    const Path& line = lines_[best->line];
    const Point from = metres(line[best->start]);
    const Point step = metres(line[best->start + 1]) - from;
    const double share = -dot(from, step) / dot(step, step);
    Place place{
        best->line, reach_m, share * length(step), cross(from, step) > 0,
        (best->start == 0 && share <= 0) || (best->start + 2 == std::ssize(line) && share >= 1)};
    for (int i = 0; i < best->start; ++i)
      place.along_m += length(metres(line[i + 1]) - metres(line[i]));
    return place;
  }

 private:
  std::vector<Path> gather(const World& world) {
    std::vector<Path> lines;
    for (const char* name : {"roads", "streets"}) {
      const Layer& layer = world.layer(name);
      for (const Feature& way : layer.features) {
        lines.push_back(std::get<Path>(way.geometry));
        names_.push_back(as_text(field_of(layer, way.values, "name")));
      }
    }
    return lines;
  }

  Ground ground_;
  std::vector<std::string_view> names_;
  std::vector<Path> lines_;
  SegmentIndex index_;
};

/// Neighbours may touch.
void check_no_overlaps(Audit& audit, const char* name, const ShapeIndex& areas) {
  constexpr double rounding = 1e-9;
  audit.each_row(name, "that overlap another", [&](const Row& row) {
    const GeosGeometry& own = areas[row.feature];
    return std::ranges::all_of(areas.meeting(own), [&](const Feature* other) {
      return other <= &row.feature ||
             own.shared_with(areas[*other]).area() <= rounding * own.area();
    });
  });
}

void check_street_nodes(Audit& audit) {
  std::map<std::int64_t, Point> nodes;
  for (const Feature& junction : audit.world.layer("junctions").features)
    nodes[junction.id] = std::get<Point>(junction.geometry);
  const std::int64_t last_junction = nodes.empty() ? 0 : nodes.rbegin()->first;
  std::map<std::pair<double, double>, std::int64_t> node_at;
  for (const auto& [id, at] : nodes) node_at[{at.x, at.y}] = id;
  audit.each_row("streets", "that do not end on their nodes", [&](const Row& street) {
    const auto ends_on = [&](const char* field, Point end) {
      const std::int64_t id = street.id(field);
      return (id > last_junction || nodes.contains(id)) &&
             nodes.try_emplace(id, end).first->second == end &&
             node_at.try_emplace({end.x, end.y}, id).first->second == id;
    };
    return ends_on("source", street.path().front()) && ends_on("target", street.path().back());
  });
}

/// The nodes that can be reached from a junction, or with `Travel::back` that can reach one.
enum class Travel { out, back };
std::set<std::int64_t> nodes_in_reach(const Audit& audit, Travel travel,
                                      std::string_view avoided_class) {
  const Layer& streets = audit.world.layer("streets");
  std::multimap<std::int64_t, std::int64_t> links;
  for (const Feature& feature : streets.features) {
    const Row street{streets, feature};
    if (street.text("class") == avoided_class) continue;
    const bool is_oneway = street.number("oneway") != 0;
    if (!is_oneway || travel == Travel::out)
      links.emplace(street.id("source"), street.id("target"));
    if (!is_oneway || travel == Travel::back)
      links.emplace(street.id("target"), street.id("source"));
  }
  std::vector<std::int64_t> waiting;
  for (const Feature& junction : audit.world.layer("junctions").features)
    waiting.push_back(junction.id);
  std::set<std::int64_t> reached(waiting.begin(), waiting.end());
  while (!waiting.empty()) {
    auto [link, end] = links.equal_range(waiting.back());
    for (waiting.pop_back(); link != end; ++link) {
      if (reached.insert(link->second).second) waiting.push_back(link->second);
    }
  }
  return reached;
}

void check_street_reach(Audit& audit) {
  const std::set<std::int64_t> on_foot = nodes_in_reach(audit, Travel::out, "");
  const std::set<std::int64_t> out = nodes_in_reach(audit, Travel::out, "pedestrian");
  const std::set<std::int64_t> back = nodes_in_reach(audit, Travel::back, "pedestrian");
  audit.each_row("streets", "that cannot be reached from a road, or left again",
                 [&](const Row& street) {
                   if (street.text("class") == "pedestrian")
                     return on_foot.contains(street.id("source"));
                   return out.contains(street.id("source")) && back.contains(street.id("target"));
                 });
}

/// Parcels tile an area exactly if their edges cancel in pairs but for its outline.
struct Tiling {
  double area = 0;
  std::set<std::array<double, 4>> edges;

  void add(const Path& ring) {
    area += signed_area(ring);
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point a = ring[i - 1];
      const Point b = ring[i];
      if (edges.erase({b.x, b.y, a.x, a.y}) == 0) edges.insert({a.x, a.y, b.x, b.y});
    }
  }

  bool fills(const Path& ring) const {
    double outline = 0;
    for (const auto& [ax, ay, bx, by] : edges) outline += length(Point{bx - ax, by - ay});
    constexpr double rounding = 1e-5;
    return std::abs(area / signed_area(ring) - 1) < rounding &&
           std::abs(outline / length(ring) - 1) < rounding;
  }
};

void check_addresses(Audit& audit) {
  std::set<std::tuple<std::int64_t, std::string_view, std::int64_t>> addresses;
  audit.each_row("buildings", "whose address is another's", [&](const Row& building) {
    return !building.has("town_id") ||
           addresses
               .emplace(building.id("town_id"), building.text("street"), building.id("housenumber"))
               .second;
  });
  const Ways ways(audit.world);
  // By town, way, whether odd, and number.
  using Address = std::tuple<std::int64_t, int, bool, std::int64_t>;
  std::map<Address, std::pair<Ways::Place, std::int64_t>> doors;
  audit.each_row("buildings", "that are far from the street of their address",
                 [&](const Row& building) {
                   const Point middle = centroid_of(outer_ring(building));
                   auto place = ways.nearest(middle, 3 * widest_verge_m, building.text("street"));
                   if (!place)
                     place = ways.nearest(middle, longest_drive_m, building.text("street"));
                   if (audit.is_near_cut(middle, place ? place->distance_m : longest_drive_m))
                     return true;
                   const std::int64_t number = building.id("housenumber");
                   if (place && !place->is_at_end && building.has("town_id"))
                     doors[{building.id("town_id"), place->way, number % 2 == 1, number}] = {
                         *place, building.feature.id};
                   return place.has_value();
                 });
  // Inside a bend, the nearest place on a line leaps when the line is drawn a little differently.
  constexpr double leap_m = 15;
  std::map<std::pair<std::int64_t, int>, bool> odd_on_left;
  std::set<std::int64_t> out_of_order;
  const decltype(doors)::value_type* before = nullptr;
  for (const auto& door : doors) {
    const auto& [town, way, is_odd, number] = door.first;
    const auto& [place, id] = door.second;
    // Numbers rise in the direction that has the odd ones on its left.
    const bool runs_forward = place.is_left == is_odd;
    if (odd_on_left.try_emplace({town, way}, runs_forward).first->second != runs_forward)
      out_of_order.insert(id);
    if (before != nullptr &&
        before->first == Address(town, way, is_odd, std::get<3>(before->first)) &&
        (place.along_m - before->second.first.along_m) * (runs_forward ? 1 : -1) < -leap_m)
      out_of_order.insert(id);
    before = &door;
  }
  audit.each_row("buildings", "whose number is out of order, or on the wrong side",
                 [&](const Row& building) { return !out_of_order.contains(building.feature.id); });
}

/// Those of an excerpt that may have homes beyond its edge.
std::set<std::int64_t> towns_cut_by_edge(const Audit& audit) {
  constexpr double clear_strip_m = 12;
  std::set<std::int64_t> cut;
  for (const char* name : {"urban_areas", "streets"}) {
    const Layer& layer = audit.world.layer(name);
    for (const Feature& feature : layer.features) {
      for_each_point(feature.geometry, [&](Point point) {
        if (audit.is_near_cut(point, clear_strip_m)) cut.insert(Row{layer, feature}.id("town_id"));
      });
    }
  }
  return cut;
}

void check_residents(Audit& audit) {
  const Layer& buildings = audit.world.layer("buildings");
  std::map<std::int64_t, std::int64_t> residents;
  audit.each_row("buildings", "with fewer than no residents", [&](const Row& building) {
    residents[building.id("town_id")] += building.id("residents");
    return building.id("residents") >= 0;
  });
  if (buildings.features.empty() && audit.world.layer("streets").features.empty()) return;
  const std::set<std::int64_t> cut = towns_cut_by_edge(audit);
  audit.each_row(
      "towns", "whose population is not their buildings' residents", [&](const Row& town) {
        const std::int64_t elsewhere = town.id("population") - residents[town.feature.id];
        return elsewhere == 0 || (elsewhere > 0 && cut.contains(town.feature.id));
      });
}

}  // namespace

void check_urban_areas(Audit& audit) {
  if (audit.predates("streets")) return;
  const ShapeIndex areas(audit.world.layer("urban_areas"));
  const Waters waters(audit.world);
  audit.each_row("urban_areas", "that are not on dry land",
                 [&](const Row& area) { return !waters.flood(areas[area.feature]); });
  audit.each_row("urban_areas", "that touch another",
                 [&](const Row& area) { return areas.meeting(areas[area.feature]).size() == 1; });
  for (const char* name : {"urban_areas", "streets", "parcels", "buildings", "pois"})
    audit.each_row(name, "that have no town",
                   [&](const Row& row) { return row.has("town_id") || audit.is_excerpt(); });
  const Lookup towns(audit.world.layer("towns"));
  std::map<std::int64_t, int> areas_of_town;
  audit.each_row(
      "urban_areas", "that hold under 1,000 or over 10,000 people a km2", [&](const Row& area) {
        const std::optional<Row> town = towns.follow(area, "town_id");
        ++areas_of_town[area.id("town_id")];
        if (!area.has("town_id")) return true;
        const double density = town ? town->number("population") / area.number("area_km2") : 0;
        // The map may show only a part of a town, whose outline then ends just short of the edge.
        constexpr double near_edge_m = 10;
        const double near_edge =
            near_edge_m / 1e3 * std::sqrt(areas[area.feature].area() / area.number("area_km2"));
        const Box extent = areas[area.feature].bounds();
        const Box frame = bounds(audit.grid());
        const Point margin = (extent.high - extent.low) * 0.05 + Point{near_edge, near_edge};
        const bool is_whole =
            frame.contains(extent.low - margin) && frame.contains(extent.high + margin);
        return density >= 1000 && (density <= 10000 || !is_whole);
      });
  audit.each_row("towns", "that do not have one urban area",
                 [&](const Row& town) { return areas_of_town[town.feature.id] == 1; });
}

void check_streets(Audit& audit) {
  if (audit.predates("streets") || audit.world.layer("streets").features.empty()) return;
  check_street_nodes(audit);
  check_street_reach(audit);
  const ShapeIndex streets(audit.world.layer("streets"));
  const ShapeIndex roads(audit.world.layer("roads"));
  audit.each_row("streets", "that meet a street or road elsewhere than end to end",
                 [&](const Row& street) {
                   const GeosGeometry& own = streets[street.feature];
                   return own.is_simple() && meets_only_at_ends(street, own, streets) &&
                          meets_only_at_ends(street, own, roads);
                 });
  const Waters waters(audit.world);
  audit.each_row("streets", "that touch water and are no bridge", [&](const Row& street) {
    return street.text("structure") == "bridge" || !waters.touch(streets[street.feature]);
  });
}

void check_parcels(Audit& audit) {
  if (audit.predates("streets") || audit.world.layer("parcels").features.empty()) return;
  const Ways ways(audit.world);
  audit.each_row("parcels", "that front no street or road", [&](const Row& parcel) {
    return std::ranges::any_of(outer_ring(parcel), [&](Point corner) {
      return ways.nearest(corner, widest_verge_m) || audit.is_near_cut(corner, widest_verge_m);
    });
  });
  const ShapeIndex blocks(audit.world.layer("landuse"));
  std::map<const Feature*, Tiling> tilings;
  audit.each_row("parcels", "that lie in no block of landuse", [&](const Row& parcel) {
    const std::vector<const Feature*> found = blocks.meeting(beside(outer_ring(parcel), 1));
    if (!found.empty()) tilings[found[0]].add(outer_ring(parcel));
    return !found.empty();
  });
  audit.each_row("landuse", "that their parcels do not tile with shared edges",
                 [&](const Row& block) {
                   const auto tiling = tilings.find(&block.feature);
                   return tiling == tilings.end() || tiling->second.fills(outer_ring(block));
                 });
}

void check_buildings(Audit& audit) {
  if (audit.predates("streets")) return;
  check_residents(audit);
  if (audit.world.layer("buildings").features.empty()) return;
  const Lookup parcels(audit.world.layer("parcels"));
  std::set<std::int64_t> built_on;
  // Parcels do not overlap, so neither can buildings that each have one.
  audit.each_row("buildings", "that are not alone inside their parcel", [&](const Row& building) {
    const std::optional<Row> parcel = parcels.follow(building, "parcel_id");
    return parcel && built_on.insert(parcel->feature.id).second &&
           GeosGeometry(parcel->feature.geometry).covers(GeosGeometry(building.feature.geometry));
  });
  std::vector<ShapeIndex> ways;
  for (const char* name : {"roads", "streets", "railways"}) {
    if (const Layer* layer = find_layer(audit.world, name)) ways.emplace_back(*layer);
  }
  const Waters waters(audit.world);
  audit.each_row("buildings", "that stand on a way or in water", [&](const Row& building) {
    const GeosGeometry shape(building.feature.geometry);
    return !waters.touch(shape) && std::ranges::all_of(ways, [&](const ShapeIndex& lines) {
      return lines.meeting(shape).empty();
    });
  });
  check_addresses(audit);
  const Lookup buildings(audit.world.layer("buildings"));
  audit.each_row("pois", "outside their building", [&](const Row& poi) {
    const std::optional<Row> building = buildings.follow(poi, "building_id");
    return building && ring_contains(outer_ring(*building), poi.point());
  });
}

void check_landuse(Audit& audit) {
  if (audit.predates("streets") || audit.world.layer("landuse").features.empty()) return;
  const ShapeIndex areas(audit.world.layer("landuse"));
  const Waters waters(audit.world);
  audit.each_row("landuse", "that are not on dry land",
                 [&](const Row& area) { return !waters.flood(areas[area.feature]); });
  check_no_overlaps(audit, "landuse", areas);
}

}  // namespace terrane::check
