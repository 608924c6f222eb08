#include "model/towns/stored/kept_towns.hpp"

#include <set>

#include "geo/crs/measures.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/crossings.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "geo/geometry/noding.hpp"

namespace terrane::towns {

namespace {

// A town that has lost more than this is laid out afresh.
constexpr double most_lost_share = 0.05;
constexpr double most_flooded_street_km = 0.3;
/// In cells: more than rounding moves a point.
constexpr double touching_cells = 1e-7;
constexpr std::int64_t off_the_map = 0;
constexpr std::int64_t gone = -1;

const Path& ring_of(const Feature& area) { return std::get<MultiPolygon>(area.geometry)[0][0]; }

std::int64_t owner_of(const Layer& layer, const Feature& feature) {
  const Row row{layer, feature};
  if (!row.has("town_id")) return off_the_map;
  return row.id("town_id") > 0 ? row.id("town_id") : gone;
}

/// One town's features in the older world.
struct Holdings {
  std::map<std::string_view, std::vector<const Feature*>> rows;
  Box box;

  void add(const Layer& layer, const Feature& feature) {
    rows[layer.name].push_back(&feature);
    for_each_point(feature.geometry, [&](Point point) { box.add(point); });
  }
};

/// The older world's features by town, and the block of land use that holds each parcel.
struct Inventory {
  std::map<std::int64_t, Holdings> towns;
  std::map<std::int64_t, const Feature*> block_of;
  std::set<const Feature*> blocks;
};

Inventory take_inventory(const World& older, double reach) {
  Inventory all;
  for (const char* name : {"urban_areas", "streets", "parcels", "buildings", "pois"}) {
    const Layer& layer = older.layer(name);
    for (const Feature& feature : layer.features)
      all.towns[owner_of(layer, feature)].add(layer, feature);
  }
  const Layer& landuse = older.layer("landuse");
  std::vector<Box> boxes;
  for (const Feature& area : landuse.features) boxes.push_back(bounds(ring_of(area)));
  const SpatialIndex index(boxes);
  std::map<const Feature*, std::int64_t> owners;
  const Layer& parcels = older.layer("parcels");
  for (const Feature& parcel : parcels.features) {
    const Path& ring = ring_of(parcel);
    const Point side = ring[1] - ring[0];
    const Point inside = ring[0] + side * 0.5 + Point{-side.y, side.x} * 1e-4;
    index.visit({inside, inside}, [&](int found) {
      const Feature* block = &landuse.features[found];
      if (!ring_contains(ring_of(*block), inside)) return;
      all.block_of[parcel.id] = block;
      all.blocks.insert(block);
      owners[block] = owner_of(parcels, parcel);
    });
  }
  // A field has no town of its own, and goes with the nearest street.
  const Layer& streets = older.layer("streets");
  const LineIndex lines = index_of_lines(older, "streets");
  std::int64_t owner = off_the_map;
  for (const Feature& area : landuse.features) {
    if (owners.contains(&area)) {
      owner = owners[&area];
    } else if (const auto street =
                   nearest_on_lines(ring_of(area)[0], reach, lines.lines(), lines.segments())) {
      owner = owner_of(streets, streets.features[street->line]);
    }
    all.towns[owner].add(landuse, area);
  }
  all.towns.erase(gone);
  return all;
}

/// What the world has now, that an older town may be in the way of.
struct Newcomers {
  const Surroundings& around;
  LineIndex rivers = index_of_lines(around.world, "rivers");
  LineIndex railways = index_of_lines(around.world, "railways");
  Box frame = bounds(around.ground.grid());
  double touching = touching_cells * around.ground.grid().cell_height;

  /// Whether a line, or a ring with its inside, meets any of the lines but for the map's edge.
  bool meets(const Path& shape, const LineIndex& lines) const {
    thread_local std::vector<SegmentIndex::Segment> near;
    lines.segments().find(bounds(shape), near);
    const bool is_ring = shape.size() > 3 && shape.front() == shape.back();
    return std::ranges::any_of(near, [&](SegmentIndex::Segment segment) {
      const Point from = lines.lines()[segment.line][segment.start];
      const Point to = lines.lines()[segment.line][segment.start + 1];
      if (is_on_edge(mix(from, to, 0.5), frame, touching)) return false;
      for (std::size_t i = 1; i < shape.size(); ++i) {
        if (intersection(shape[i - 1], shape[i], from, to)) return true;
      }
      return is_ring && ring_contains(shape, from);
    });
  }
};

/// Copies one town's features, and mends them on the way.
class TownKeeper {
 public:
  TownKeeper(const Newcomers& now, const World& older, const Inventory& inventory,
             Holdings& holdings, const std::set<std::int64_t>& junctions)
      : now_(now),
        ground_(now.around.ground),
        older_(older),
        inventory_(inventory),
        rows_(holdings.rows),
        junctions_(junctions),
        middle_{.at = mix(holdings.box.low, holdings.box.high, 0.5),
                .plane = LocalPlane(ground_, mix(holdings.box.low, holdings.box.high, 0.5))},
        locality_(
            now.around, middle_,
            bounds(middle_.plane.to_metres(Path{holdings.box.low,
                                                holdings.box.high,
                                                {holdings.box.low.x, holdings.box.high.y},
                                                {holdings.box.high.x, holdings.box.low.y}}))) {}

  /// Returns whether it is worth keeping. `town` is null for those off the map.
  bool keep(const Settlement* town) {
    bool is_whole = keep_urban_areas();
    for (const Feature* street : rows_["streets"]) keep_street(*street, town);
    keep_land();
    is_whole &= keep_buildings() && !is_stranded_ && flooded_km_ <= most_flooded_street_km;
    if (town == nullptr || !is_whole) return town == nullptr;
    return (now_.around.is_excerpt && is_cut_) || rehouse(std::llround(town->population));
  }

  KeptTown kept;

 private:
  bool is_flooded(const Path& shape) const {
    if (now_.meets(shape, now_.around.land) || now_.meets(shape, now_.around.banks)) return true;
    const auto inner = std::ranges::find_if(
        shape, [&](Point point) { return !is_on_edge(point, now_.frame, now_.touching); });
    return inner != shape.end() && !locality_.is_dry(middle_.plane.to_metres(*inner));
  }

  MultiPolygon dry_part(const Feature& area) const {
    const auto& whole = std::get<MultiPolygon>(area.geometry);
    const bool is_wet = std::ranges::any_of(whole, [&](const Polygon& polygon) {
      // An island of the town's may have a pond, which is a hole in it.
      return polygon.size() == 1 ? is_flooded(polygon[0])
                                 : std::ranges::any_of(polygon, [&](const Path& ring) {
                                     return is_flooded({ring.begin() + 1, ring.end()});
                                   });
    });
    return is_wet ? middle_.plane.to_crs(locality_.dry_part(middle_.plane.to_metres(whole)))
                  : whole;
  }

  bool keep_urban_areas() {
    bool is_whole = true;
    for (const Feature* area : rows_["urban_areas"]) {
      MultiPolygon dry = dry_part(*area);
      is_whole &=
          GeosGeometry(dry).area() > (1 - most_lost_share) * GeosGeometry(area->geometry).area();
      is_cut_ |= now_.around.is_cut(dry);
      if (!dry.empty()) kept.urban_areas.push_back(std::move(dry));
    }
    return is_whole;
  }

  bool is_on_road(Point place) const {
    const LineIndex& roads = now_.around.roads;
    return nearest_on_lines(place, now_.touching, roads.lines(), roads.segments()).has_value();
  }

  std::int64_t node_at(Point place, bool was_junction, const Settlement* town) {
    const auto [found, is_new] = nodes_.try_emplace(place);
    if (!is_new) return found->second;
    // A street that the edge cuts leads on to roads beyond it.
    const bool is_cut = is_on_edge(place, now_.frame, now_.touching);
    const bool is_joint =
        is_cut || is_on_road(place) || (was_junction && town != nullptr && place == town->at);
    is_cut_ |= is_cut;
    is_stranded_ |= was_junction && !is_joint;
    TownFeatures& features = kept.features;
    if (!is_joint && !was_junction) return found->second = ++features.own_nodes;
    features.road_joints.push_back(place);
    return found->second = -std::ssize(features.road_joints);
  }

  /// Cut wherever a road crosses it.
  std::vector<Path> pieces_of(const Path& line) const {
    const LineIndex& roads = now_.around.roads;
    std::vector<LineCrossing> cuts = find_crossings(line, roads.lines(), roads.segments());
    std::ranges::sort(cuts, {}, [&](const LineCrossing& cut) {
      return std::pair(cut.segment, length(cut.at - line[cut.segment]));
    });
    std::vector<Path> pieces{{line[0]}};
    auto cut = cuts.begin();
    for (int segment = 0; segment + 1 < std::ssize(line); ++segment) {
      for (; cut != cuts.end() && cut->segment == segment; ++cut) {
        if (std::min(length(cut->at - pieces.back()[0]), length(cut->at - line.back())) <=
            now_.touching)
          continue;
        pieces.back().push_back(cut->at);
        pieces.push_back({cut->at});
      }
      pieces.back().push_back(line[segment + 1]);
    }
    return pieces;
  }

  void keep_street(const Feature& feature, const Settlement* town) {
    Layer& streets = kept.features.streets;
    const Row old{streets, feature};
    for (Path& piece : pieces_of(old.path())) {
      Feature street{std::ssize(streets.features) + 1, {}, feature.values};
      const auto set = [&](const char* field, Value value) {
        street.values[streets.column(field)] = std::move(value);
      };
      const auto node = [&](const char* field, Point end, Point old_end) {
        set(field, node_at(end, end == old_end && junctions_.contains(old.id(field)), town));
      };
      node("source", piece.front(), old.path().front());
      node("target", piece.back(), old.path().back());
      Path cells = piece;
      for (Point& point : cells) point = ground_.from_crs(point);
      const double km = length_km(ground_, cells);
      if (std::abs(km - old.number("length_km")) > 1e-4 * km) {
        set("length_km", km);
        set("minutes", to_significant(old.number("minutes") * km / old.number("length_km"), 4));
      }
      // A loop is no area.
      const Path open =
          piece.front() == piece.back() ? Path(piece.begin() + 1, piece.end()) : piece;
      if (!old.has("structure") && (is_flooded(open) || now_.meets(open, now_.rivers))) {
        set("structure", "bridge");
        if (is_flooded(open)) flooded_km_ += km;
      }
      street.geometry = std::move(piece);
      streets.features.push_back(std::move(street));
    }
  }

  static void append(Layer& layer, Geometry geometry, std::vector<Value> values) {
    layer.features.push_back(
        {std::ssize(layer.features) + 1, std::move(geometry), std::move(values)});
  }

  void keep_land() {
    TownFeatures& features = kept.features;
    std::set<const Feature*> lost;
    for (const Feature* area : rows_["landuse"]) {
      if (!is_flooded(ring_of(*area))) {
        append(features.landuse, area->geometry, area->values);
      } else if (inventory_.blocks.contains(area)) {
        lost.insert(area);
      } else {
        for (const Polygon& piece : dry_part(*area)) {
          append(features.landuse, MultiPolygon{piece}, area->values);
          features.landuse.features.back().values[features.landuse.column("area_km2")] =
              crs_area_km2(ground_, {piece});
        }
      }
    }
    for (const Feature* parcel : rows_["parcels"]) {
      const auto block = inventory_.block_of.find(parcel->id);
      if (block == inventory_.block_of.end() || lost.contains(block->second)) continue;
      append(features.parcels, parcel->geometry, parcel->values);
      parcel_ids_[parcel->id] = std::ssize(features.parcels.features);
    }
  }

  bool keep_buildings() {
    TownFeatures& features = kept.features;
    std::map<std::int64_t, std::int64_t> ids;
    for (const Feature* building : rows_["buildings"]) {
      const Path& ring = ring_of(*building);
      const auto parcel = parcel_ids_.find(Row{features.buildings, *building}.id("parcel_id"));
      if (parcel == parcel_ids_.end() || now_.meets(ring, now_.around.roads) ||
          now_.meets(ring, now_.railways) || now_.meets(ring, now_.rivers))
        continue;
      append(features.buildings, building->geometry, building->values);
      features.buildings.features.back().values[features.buildings.column("parcel_id")] =
          parcel->second;
      ids[building->id] = std::ssize(features.buildings.features);
    }
    for (const Feature* poi : rows_["pois"]) {
      const auto building = ids.find(Row{older_.layer("pois"), *poi}.id("building_id"));
      if (building == ids.end()) continue;
      append(features.pois, poi->geometry, poi->values);
      features.pois.features.back().values[features.pois.column("building_id")] = building->second;
    }
    return static_cast<double>(ids.size()) >=
           (1 - most_lost_share) * static_cast<double>(rows_["buildings"].size());
  }

  /// Shares the town's people among its homes, if those that they had are not all there.
  bool rehouse(std::int64_t people) {
    Layer& buildings = kept.features.buildings;
    const std::size_t column = buildings.column("residents");
    double whole = 0;
    for (const Feature& building : buildings.features) whole += as_number(building.values[column]);
    double so_far = 0;
    std::int64_t housed = 0;
    for (Feature& building : buildings.features) {
      so_far += as_number(building.values[column]);
      const std::int64_t total =
          std::llround(static_cast<double>(people) * (so_far / std::max(whole, 1.0)));
      building.values[column] = total - std::exchange(housed, total);
    }
    return whole > 0 || (rows_["streets"].empty() && buildings.features.empty());
  }

  const Newcomers& now_;
  const Ground& ground_;
  const World& older_;
  const Inventory& inventory_;
  std::map<std::string_view, std::vector<const Feature*>>& rows_;
  const std::set<std::int64_t>& junctions_;
  Settlement middle_;
  Locality locality_;
  std::map<Point, std::int64_t, PointOrder> nodes_;
  std::map<std::int64_t, std::int64_t> parcel_ids_;
  double flooded_km_ = 0;
  bool is_stranded_ = false;
  bool is_cut_ = false;
};

/// Places on the older world's open roads where there is none now, or only a bridge or tunnel.
Path lost_roads(const Newcomers& now, const Layer& older) {
  constexpr double step_m = 25;
  const Ground& ground = now.around.ground;
  const Layer& roads = now.around.world.layer("roads");
  const LineIndex& index = now.around.roads;
  const auto is_open = [&](int road) { return !Row{roads, roads.features[road]}.has("structure"); };
  const auto is_lost = [&](Point at) {
    return !nearest_on_lines(at, now.touching, index.lines(), index.segments(), is_open);
  };
  Path lost;
  for (const Feature& feature : older.features) {
    const Row road{older, feature};
    if (road.has("structure") || road.text("class") == "ferry") continue;
    const Path& line = road.path();
    for (std::size_t i = 1; i < line.size(); ++i) {
      const double length_m =
          ground.distance_m(ground.from_crs(line[i - 1]), ground.from_crs(line[i]));
      const int steps = 1 + static_cast<int>(std::min(length_m / step_m, 100.0));
      for (int step = 0; step < steps; ++step) {
        const Point at = mix(line[i - 1], line[i], (step + 0.5) / steps);
        if (is_lost(at)) lost.push_back(at);
      }
    }
  }
  return lost;
}

/// Whether any of a town's parcels lies beside one of those places.
bool has_lost_frontage(Holdings& holdings, const Path& lost, double reach) {
  return std::ranges::any_of(lost, [&](Point at) {
    return widened(holdings.box, reach).contains(at) &&
           std::ranges::any_of(holdings.rows["parcels"], [&](const Feature* parcel) {
             return widened(bounds(ring_of(*parcel)), reach).contains(at);
           });
  });
}

/// Whether the land that a town will build on first is held by another.
bool is_in_the_way(Holdings& holdings, const Settlement& town) {
  const double radius_m = radius_of(built_up_m2(town.population));
  const Box heart = town.plane.to_crs(widened({{}, {}}, radius_m));
  if (!holdings.box.meets(heart)) return false;
  for (const char* layer : {"urban_areas", "landuse"}) {
    for (const Feature* area : holdings.rows[layer]) {
      const auto& shape = std::get<MultiPolygon>(area->geometry);
      if (bounds_of(shape).meets(heart) &&
          GeosGeometry(town.plane.to_metres(shape)).is_within(radius_m, {}))
        return true;
    }
  }
  return false;
}

}  // namespace

std::map<std::int64_t, KeptTown> keep_towns(const Surroundings& around, const World& older) {
  constexpr double farthest_field_m = 400;
  constexpr double frontage_m = 30;
  if (older.layers.empty()) return {};
  const Ground& ground = around.ground;
  const double metre = ground.grid().cell_height / ground.shape({0, 0}).height_m;
  Inventory inventory = take_inventory(older, farthest_field_m * metre);
  std::map<std::int64_t, const Settlement*> towns{{off_the_map, nullptr}};
  std::vector<const Settlement*> fresh;
  for (const Settlement& town : around.towns) {
    if (town.id < 0) continue;
    const auto held = inventory.towns.find(town.id);
    if (held != inventory.towns.end() && !held->second.rows["urban_areas"].empty()) {
      towns[town.id] = &town;
    } else {
      fresh.push_back(&town);
    }
  }
  const Newcomers now{around};
  const Path lost = lost_roads(now, older.layer("roads"));
  std::vector<std::pair<std::int64_t, Holdings*>> waiting;
  for (auto& entry : inventory.towns) {
    const auto is_displaced = [&](const Settlement* town) {
      return is_in_the_way(entry.second, *town);
    };
    if (towns.contains(entry.first) && std::ranges::none_of(fresh, is_displaced) &&
        !has_lost_frontage(entry.second, lost, frontage_m * metre))
      waiting.emplace_back(entry.first, &entry.second);
  }
  std::set<std::int64_t> junctions;
  for (const Feature& junction : older.layer("junctions").features) junctions.insert(junction.id);
  std::vector<std::optional<KeptTown>> results(waiting.size());
  parallel_for(static_cast<int>(waiting.size()), [&](int i) {
    TownKeeper keeper(now, older, inventory, *waiting[i].second, junctions);
    if (keeper.keep(towns.at(waiting[i].first))) results[i] = std::move(keeper.kept);
  });
  std::map<std::int64_t, KeptTown> kept;
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    if (results[i]) kept[waiting[i].first] = std::move(*results[i]);
  }
  return kept;
}

}  // namespace terrane::towns
