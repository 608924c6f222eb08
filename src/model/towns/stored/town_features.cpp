#include "model/towns/stored/town_features.hpp"

#include <map>

#include "geo/crs/measures.hpp"
#include "model/names/street_names.hpp"
#include "model/towns/plan/street_graph.hpp"
#include "model/towns/plan/street_nouns.hpp"

namespace terrane::towns {
namespace {

double speed_kmh(LineKind kind) {
  if (kind == LineKind::collector) return 45;
  if (kind == LineKind::pedestrian) return 5;
  return kind == LineKind::service || kind == LineKind::track ? 15 : 30;
}

class FeatureWriter {
 public:
  FeatureWriter(const BuiltTown& built, const Settlement& town, const Ground& ground,
                const Language& language)
      : town_(town), ground_(ground), fresh_names_(language) {
    for (const auto& [street, name] : built.road_names) {
      names_[street] = name;
      fresh_names_.reserve(name);
    }
    std::set<std::uint64_t> addressed;
    std::size_t parcels = 0;
    std::size_t buildings = 0;
    for (const Layout& layout : built.districts) {
      for (const Building& building : layout.buildings) addressed.insert(building.street);
      parcels += layout.parcels.size();
      buildings += layout.buildings.size();
    }
    features.parcels.features.reserve(parcels);
    features.buildings.features.reserve(buildings);
    for (const Line& line : built.map.lines()) {
      const bool needs_name = is_among(line.kind, driven_ways) || addressed.contains(line.street);
      if (needs_name && !names_.contains(line.street))
        names_[line.street] = fresh_names_.fresh(nouns_for(line), Random().of(line.street));
    }
  }

  void add_streets(const LineMap& map) {
    StreetGraph graph = street_graph(map);
    std::vector<std::int64_t> numbers;
    for (const StreetGraph::Node& node : graph.nodes) {
      const bool is_junction = node.is_on_road || node.at == Point();
      if (is_junction) features.road_joints.push_back(town_.plane.to_crs(node.at));
      numbers.push_back(is_junction ? -std::ssize(features.road_joints) : ++features.own_nodes);
    }
    features.streets.features.reserve(graph.edges.size());
    for (StreetGraph::Edge& edge : graph.edges) {
      const Line& line = map.lines()[edge.line];
      Path path = town_.plane.to_crs(Path(edge.points));
      for (std::size_t i = 0; i < path.size(); ++i) edge.points[i] = ground_.from_crs(path[i]);
      const double km = length_km(ground_, edge.points);
      add_feature(features.streets, std::move(path),
                  {{"name", name_of(line.street)},
                   {"class", word_for(line.kind)},
                   {"structure", edge.is_bridge ? Value("bridge") : Value()},
                   {"source", numbers[edge.source]},
                   {"target", numbers[edge.target]},
                   {"oneway", line.is_oneway ? 1 : 0},
                   {"length_km", km},
                   {"minutes", to_significant(60 * km / speed_kmh(line.kind), 4)},
                   {"town_id", town_.town_id()}});
    }
  }

  void add_district(Layout layout) {
    const std::int64_t first_parcel = std::ssize(features.parcels.features) + 1;
    for (Area& parcel : layout.parcels) {
      const double area_m2 = to_decimals(ground_m2(parcel.ring), 1);
      add_feature(
          features.parcels, shape_of(std::move(parcel.ring)),
          {{"use", word_for(parcel.use)}, {"area_m2", area_m2}, {"town_id", town_.town_id()}});
    }
    for (Building& building : layout.buildings) {
      if (building.amenity != nullptr) {
        add_feature(features.pois, town_.plane.to_crs(inside_of(building)),
                    {{"kind", building.amenity->kind},
                     {"name", name_of(*building.amenity)},
                     {"building_id", std::ssize(features.buildings.features) + 1},
                     {"town_id", town_.town_id()}});
      }
      add_feature(features.buildings, shape_of(std::move(building.ring)),
                  {{"kind", word_for(building.kind)},
                   {"levels", building.levels},
                   {"height_m", to_decimals(building.height_m, 1)},
                   {"residents", building.residents},
                   {"housenumber", building.housenumber},
                   {"street", name_of(building.street)},
                   {"parcel_id", first_parcel + building.parcel},
                   {"town_id", town_.town_id()}});
    }
    for (Area& area : layout.landuse) {
      const double km2 = to_significant(ground_m2(area.ring) / 1e6, 5);
      add_feature(features.landuse, shape_of(std::move(area.ring)),
                  {{"kind", word_for(area.use == Use::civic ? Use::residential : area.use)},
                   {"name", area.amenity == nullptr ? Value() : name_of(*area.amenity)},
                   {"area_km2", km2}});
    }
  }

  TownFeatures features;

 private:
  Value name_of(std::uint64_t street) const {
    const auto found = names_.find(street);
    return found == names_.end() ? Value() : found->second;
  }

  /// The first of each public place bears the town's name.
  Value name_of(const Amenity& amenity) {
    const int earlier = amenities_named_[amenity.noun]++;
    if (earlier > 0 || amenity.use == Use::commercial)
      return fresh_names_.fresh({&amenity.noun, 1}, town_.random.of(amenity.noun).of(earlier));
    return town_.name + " " + amenity.noun;
  }

  /// The plane is true to scale only at the town's centre. On a small moon, the scale changes even
  /// across a field.
  double ground_m2(const Path& ring) const {
    const auto cell_m2 = [&](Point crs) { return ground_.shape(ground_.from_crs(crs)).area_m2(); };
    return signed_area(ring) * cell_m2(town_.plane.to_crs(centre_of(plot_of(ring)))) /
           cell_m2(town_.at);
  }

  MultiPolygon shape_of(Path ring) const {
    MultiPolygon shape(1);
    shape[0].push_back(town_.plane.to_crs(std::move(ring)));
    return shape;
  }

  const Settlement& town_;
  const Ground& ground_;
  StreetNames fresh_names_;
  std::map<std::uint64_t, std::string> names_;
  std::map<std::string_view, int> amenities_named_;
};

}  // namespace

TownFeatures features_of(BuiltTown built, const Settlement& town, const Ground& ground,
                         const Language& language) {
  FeatureWriter writer(built, town, ground, language);
  writer.add_streets(built.map);
  built.map = LineMap(Box{{}, {}});
  for (Layout& layout : built.districts) writer.add_district(std::move(layout));
  return std::move(writer.features);
}

}  // namespace terrane::towns
