#include "generate/endless/tile_towns.hpp"

#include "geo/crs/measures.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "model/towns/plane/area_index.hpp"

namespace terrane::endless {
namespace {

using towns::Depth;
using towns::DistrictUse;
using towns::LineKind;
using towns::Use;

constexpr double building_shore_gap_m = 4;
constexpr double building_bank_gap_m = 2;
constexpr double street_tolerance_units = 0.7;

/// The water of a finer mesh than a town was planned on.
class FineWaters {
 public:
  FineWaters(const Patch& patch, const TownPlane& plane)
      : patch_(patch), plane_(plane), has_shore_(!std::ranges::all_of(patch.nodes, &Node::is_dry)) {
    std::vector<Box> boxes;
    for_each_stream(patch, plane, [&](const Node&, Point from, Point to, double width_m) {
      edges_.push_back({from, to, width_m / 2 + building_bank_gap_m});
      boxes.push_back(segment_bounds(from, to, edges_.back().reach_m));
    });
    index_ = SpatialIndex(boxes);
  }

  bool touches(const Path& ring) {
    bool is_wet = false;
    index_.visit(bounds(ring), [&](int index) {
      const auto& [from, to, reach_m] = edges_[index];
      is_wet = is_wet || ring_contains(ring, from);
      for (std::size_t i = 1; i < ring.size() && !is_wet; ++i) {
        is_wet = distance_to_segment(ring[i], from, to) < reach_m ||
                 distance_to_segment(from, ring[i - 1], ring[i]) < reach_m ||
                 intersection(from, to, ring[i - 1], ring[i]);
      }
    });
    for (std::size_t i = 1; i < ring.size() && has_shore_ && !is_wet; ++i) {
      const std::optional<Blend> blend = patch_.locate(plane_.to_place(ring[i]), triangle_);
      if (!blend) continue;
      triangle_ = blend->triangle;
      is_wet = patch_.value(*blend, &Node::shore_m) < building_shore_gap_m;
    }
    return is_wet;
  }

 private:
  struct Edge {
    Point from;
    Point to;
    double reach_m = 0;
  };

  const Patch& patch_;
  const TownPlane& plane_;
  bool has_shore_;
  std::vector<Edge> edges_;
  SpatialIndex index_;
  int triangle_ = 0;
};

/// What a tile's towns leave for its other layers.
struct Leftovers {
  std::vector<Path> cleared;
  std::vector<StreetsAsRoad> roads;
};

/// Lays one town on a tile.
class TownPainter {
 public:
  TownPainter(const TileContext& context, const ShownTown& town, Leftovers& leftovers)
      : context_(context),
        town_(town.node),
        plane_(town_.at),
        leftovers_(leftovers),
        shown_(town.box) {}

  /// `waters` are the rings round the tile's sea and lakes.
  void add_urban_area(const MultiPolygon& built_up, const std::vector<Path>& waters) {
    std::vector<Path> rings;
    Box box;
    for (const Path& ring : towns::rings_in(built_up)) {
      if (!bounds(ring).meets(shown_)) continue;
      for (const Point point : rings.emplace_back(tiled_ring(ring))) box.add(point);
    }
    leftovers_.cleared.insert(leftovers_.cleared.end(), rings.begin(), rings.end());
    for (const Path& water : waters) {
      if (bounds(water).meets(box)) rings.emplace_back(water.rbegin(), water.rend());
    }
    context_.tile.add_area(tile_layer("urban_areas"), town_id(), rings, {town_id()});
  }

  void add_ward(const ShownWard& ward, Depth depth, const Patch& banks) {
    if (depth == Depth::buildings && !waters_) waters_.emplace(banks, plane_);
    for (const towns::Line* way : ward.plan->arterials()) {
      StreetsAsRoad road{Random().of(way->street)};
      add_street(*way, ward.plan->arterial_names(), road);
      leftovers_.roads.push_back(std::move(road));
    }
    for (const auto& [index, layout] : ward.districts)
      add_district(*ward.plan, index, layout, depth);
  }

 private:
  using Names = std::map<std::uint64_t, std::string>;

  std::int64_t town_id() const { return feature_id(town_.key); }

  Point tiled(Point metres) const { return on_tile(plane_.to_place(metres), context_.tile.id()); }

  Path tiled(Path path) const {
    for (Point& point : path) point = tiled(point);
    return path;
  }

  /// A tile's y runs down.
  Path tiled_ring(const Path& ring) const { return tiled(Path(ring.rbegin(), ring.rend())); }

  static Value name_in(const Names& names, std::uint64_t street) {
    const auto found = names.find(street);
    return found == names.end() ? Value() : found->second;
  }

  /// A town's only school, say, bears the town's name.
  Value name_of(const towns::Amenity& amenity, Random key) const {
    const bool is_only = town_.population < 1.5 * amenity.people_each;
    const PlaceNames& names = context_.world.names();
    return (is_only && amenity.use != Use::commercial ? names.town(town_)
                                                      : names.street_word(key, 0)) +
           " " + amenity.noun;
  }

  void add_street(const towns::Line& street, const Names& names, StreetsAsRoad& road) const {
    const bool is_minor = street.kind == LineKind::service || street.kind == LineKind::pedestrian;
    if ((is_minor && context_.zoom() == street_zoom) || !bounds(street.points).meets(shown_))
      return;
    const double unit_m = equator_m * std::sqrt(1 - squared(town_.at.z)) /
                          (tiles_across(context_.tile.id().z) * tile_extent);
    Path line = tiled(simplified(street.points, street_tolerance_units * unit_m));
    context_.add_lines("streets", feature_id(Random().of(street.street)), {&line, 1},
                       {{"name", name_in(names, street.street)},
                        {"class", word_for(street.kind)},
                        {"oneway", street.is_oneway ? 1 : 0},
                        {"town_id", town_id()}});
    if (is_among(street.kind, towns::driven_ways)) road.lines.push_back(std::move(line));
  }

  void add_landuse(const towns::Area& area, Random key, bool is_country) const {
    if (!bounds(area.ring).meets(shown_)) return;
    const Layer& layer = tile_layer("landuse");
    const Path ring = tiled_ring(area.ring);
    std::vector<Value> values =
        values_for(layer, {{"kind", word_for(area.use == Use::civic ? Use::residential : area.use)},
                           {"name", area.amenity ? name_of(*area.amenity, key) : Value()},
                           {"area_km2", to_significant(signed_area(area.ring) / 1e6, 2)}});
    if (area.amenity != nullptr) {
      context_.tile.add_point(tile_layer("landuse_labels"), feature_id(key),
                              tiled(towns::middle_of(towns::plot_of(area.ring))), values);
    }
    context_.tile.add_area(layer, feature_id(key), {&ring, 1}, std::move(values));
    if (is_country) leftovers_.cleared.push_back(ring);
  }

  void add_building(const towns::Building& building, Random key, const Value& street) {
    if (!bounds(building.ring).meets(shown_) || waters_->touches(building.ring)) return;
    const Layer& layer = tile_layer("buildings");
    const auto detail = [&](Value value) {
      return context_.zoom() >= building_zoom ? std::move(value) : Value();
    };
    const Path ring = tiled_ring(building.ring);
    context_.tile.add_area(layer, feature_id(key), {&ring, 1},
                           values_for(layer, {{"kind", word_for(building.kind)},
                                              {"levels", detail(building.levels)},
                                              {"height_m", to_decimals(building.height_m, 1)},
                                              {"residents", detail(building.residents)},
                                              {"housenumber", detail(building.housenumber)},
                                              {"street", detail(street)},
                                              {"town_id", detail(town_id())}}));
    if (building.amenity == nullptr) return;
    context_.add_point("pois", feature_id(key), tiled(inside_of(building)),
                       {{"kind", building.amenity->kind},
                        {"name", name_of(*building.amenity, key)},
                        {"building_id", feature_id(key)},
                        {"town_id", town_id()}});
  }

  void add_district(const towns::WardPlan& ward, int index, const towns::Layout& layout,
                    Depth depth) {
    const towns::District& district = ward.districts()[index];
    const Names names = depth == Depth::buildings ? ward.street_names(index, layout) : Names();
    StreetsAsRoad road{district.random.of("road")};
    for (const towns::Line& street : layout.streets) add_street(street, names, road);
    leftovers_.roads.push_back(std::move(road));
    const Random areas = district.random.of("land use");
    for (std::size_t i = 0; i < layout.landuse.size(); ++i)
      add_landuse(layout.landuse[i], areas.of(i), district.use == DistrictUse::countryside);
    if (depth == Depth::streets) {
      if (district.use == DistrictUse::industry)
        add_landuse({towns::ring_of(district.outline), Use::industrial}, areas, false);
      return;
    }
    const Random buildings = district.random.of("buildings");
    for (const towns::Building& building : layout.buildings) {
      const Names& own = names.contains(building.street) ? names : ward.arterial_names();
      add_building(building, buildings.of(building.parcel), name_in(own, building.street));
    }
  }

  const TileContext& context_;
  const Node& town_;
  TownPlane plane_;
  Leftovers& leftovers_;
  Box shown_;  ///< On the town's plane.
  std::optional<FineWaters> waters_;
};

}  // namespace

std::vector<Path> add_town_layers(const TileContext& context, const std::vector<ShownTown>& shown,
                                  const Patch& banks) {
  if (shown.empty() || std::ranges::none_of(context.mesh.patch.nodes, &Node::is_dry)) return {};
  Leftovers leftovers;
  const std::vector<Path> waters = water_rings(context.mesh);
  for (const ShownTown& town : shown) {
    TownPainter painter(context, town, leftovers);
    painter.add_urban_area(town.outline->built_up, waters);
    for (const ShownWard& ward : town.wards) painter.add_ward(ward, town.depth, banks);
  }
  add_streets_as_roads(context, leftovers.roads);
  return std::move(leftovers.cleared);
}

}  // namespace terrane::endless
