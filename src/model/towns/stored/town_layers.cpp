#include "model/towns/stored/town_layers.hpp"

#include <fmt/format.h>

#include <array>
#include <atomic>
#include <deque>
#include <utility>

#include "base/text.hpp"
#include "geo/crs/measures.hpp"
#include "model/names/street_names.hpp"
#include "model/towns/stored/kept_towns.hpp"
#include "model/towns/stored/road_joints.hpp"
#include "model/towns/stored/town_features.hpp"
#include "schema/editing.hpp"
#include "terrane/error.hpp"

namespace terrane::towns {
namespace {

/// Scraps of a town across a water are left out if they are less than this share of it.
constexpr double least_quarter_share = 0.015;
/// A little over the least that the format allows.
constexpr double thinnest_people_a_km2 = 1050;
constexpr double densest_people_a_km2 = 10000;

MultiPolygon urban_area(const Surroundings& around, const Claims& claims, int town) {
  MultiPolygon area = claims.area(town);
  if (area.empty()) return area;
  Box box = bounds_of(area);
  box.add({});
  area = Locality(around, around.towns[town], box).dry_part(std::move(area));
  // An outline that has closed round open land takes that in too, and may be far too large.
  const double most_m2 = 1e6 * around.towns[town].population / thinnest_people_a_km2;
  while (GeosGeometry(area).area() > most_m2)
    area = GeosGeometry(area).mitred(-radius_of(most_m2) / 100).polygons();
  double whole_m2 = 0;
  for (const Polygon& piece : area) whole_m2 += signed_area(piece[0]);
  std::erase_if(area, [&](const Polygon& piece) {
    return signed_area(piece[0]) < least_quarter_share * whole_m2 && !ring_contains(piece[0], {});
  });
  return area;
}

Layer urban_areas_layer(const Surroundings& around, const std::vector<MultiPolygon>& areas,
                        std::map<std::int64_t, KeptTown>& kept) {
  Layer layer = empty_layer("urban_areas");
  const auto add = [&](const MultiPolygon& shape, Value town) {
    add_feature(layer, shape,
                {{"town_id", std::move(town)}, {"area_km2", crs_area_km2(around.ground, shape)}});
  };
  for (std::size_t i = 0; i < areas.size(); ++i) {
    const Settlement& town = around.towns[i];
    if (!areas[i].empty()) add(town.plane.to_crs(areas[i]), town.town_id());
    if (town.is_kept) add(kept[town.id].urban_areas[0], town.id);
  }
  for (const MultiPolygon& area : kept[0].urban_areas) add(area, {});
  return layer;
}

/// Marks the towns that are kept and their land, which `areas` holds in part.
void fence_off(Surroundings& around, const std::map<std::int64_t, KeptTown>& kept,
               std::deque<Geometry>& areas) {
  around.taken.clear();
  for (Settlement& town : around.towns) town.is_kept = kept.contains(town.id);
  for (const auto& [id, town] : kept) {
    for (const MultiPolygon& area : town.urban_areas)
      around.taken.push_back(&areas.emplace_back(area));
    for (const Layer* layer : {&town.features.landuse, &town.features.streets}) {
      for (const Feature& feature : layer->features) around.taken.push_back(&feature.geometry);
    }
  }
  std::vector<Box> boxes(around.taken.size());
  for (std::size_t i = 0; i < boxes.size(); ++i)
    for_each_point(*around.taken[i], [&](Point point) { boxes[i].add(point); });
  around.taken_index = SpatialIndex(boxes);
}

/// How many people an area has room for, if that is fewer than the town's.
std::optional<double> scant_room(const Surroundings& around, const Settlement& town,
                                 const MultiPolygon& area) {
  if (town.id <= 0 || town.is_kept) return {};
  const MultiPolygon shape = town.plane.to_crs(area);
  const double room = crs_area_km2(around.ground, shape) * densest_people_a_km2;
  return room < town.population && !around.is_cut(shape) ? std::optional(room) : std::nullopt;
}

/// Gives up the kept town that is nearest to each crowded one, so that the two share the land
/// afresh. Returns whether it gave up any, and throws if a town is crowded with none in its way.
bool make_room(const Surroundings& around, const std::vector<MultiPolygon>& areas,
               std::map<std::int64_t, KeptTown>& kept) {
  constexpr double farthest_radii = 3;
  bool has_made_room = false;
  for (std::size_t i = 0; i < areas.size(); ++i) {
    const Settlement& town = around.towns[i];
    const std::optional<double> room = scant_room(around, town, areas[i]);
    if (!room) continue;
    const auto radii_to = [&](const Settlement& other) {
      return other.is_kept ? length(town.plane.to_metres(other.at)) /
                                 radius_of(built_up_m2(town.population + other.population))
                           : farthest_radii;
    };
    const Settlement& nearest = *std::ranges::min_element(around.towns, {}, radii_to);
    if (radii_to(nearest) >= farthest_radii) {
      throw UsageError(fmt::format(
          "layer 'towns': {} has {:.0f} people, but room for about {:.0f}; lower its population, "
          "or move it",
          in_quotes(town.name), town.population, to_significant(std::floor(*room), 2)));
    }
    kept.erase(nearest.id);
    has_made_room = true;
  }
  return has_made_room;
}

/// A road that has no name gets one, since houses need it for their address.
std::vector<std::string> name_every_road(World& world, const Languages& language_at,
                                         Random random) {
  Layer& roads = layer_in(world, "roads");
  std::vector<std::string> names;
  for (Feature& road : roads.features) {
    std::string name = Row{roads, road}.string("name");
    if (name.empty() && Row{roads, road}.text("class") != "ferry") {
      const std::string ref = Row{roads, road}.string("ref");
      name = street_name(language_at(Row{roads, road}.path()[0]), std::array{"Road"},
                         ref.empty() ? random.of(road.id) : random.of(ref));
      road.values[roads.column("name")] = name;
    }
    names.push_back(std::move(name));
  }
  return names;
}

/// A town that the map's edge cuts may have its homes beyond it.
const Settlement* first_homeless(const Surroundings& around, const std::vector<MultiPolygon>& areas,
                                 const std::vector<TownFeatures>& towns) {
  for (std::size_t i = 0; i < towns.size(); ++i) {
    const Settlement& town = around.towns[i];
    const Layer& buildings = towns[i].buildings;
    const auto is_home = [&](const Feature& one) {
      return Row{buildings, one}.id("residents") > 0;
    };
    if (town.id > 0 && !town.is_kept && std::ranges::none_of(buildings.features, is_home) &&
        !around.is_cut(town.plane.to_crs(areas[i])))
      return &town;
  }
  return nullptr;
}

void shift(Value& number, std::int64_t by) { std::get<std::int64_t>(number) += by; }

/// Gives the streets' nodes their final numbers, and their ends on roads their final places.
void join_to_roads(World& world, const LineIndex& roads, std::vector<TownFeatures>& towns) {
  Path places;
  for (const TownFeatures& town : towns)
    places.insert(places.end(), town.road_joints.begin(), town.road_joints.end());
  const std::vector<RoadJunction> made = split_roads(world, roads, places);
  const std::vector<Feature>& junctions = world.layer("junctions").features;
  std::int64_t last_node = junctions.empty() ? 0 : junctions.back().id;
  const RoadJunction* first_joint = made.data();
  for (TownFeatures& town : towns) {
    for (Feature& street : town.streets.features) {
      const auto settle = [&](const char* field, Point& end) {
        auto& node = std::get<std::int64_t>(street.values[town.streets.column(field)]);
        if (node < 0) end = first_joint[-node - 1].at;
        node = node < 0 ? first_joint[-node - 1].id : last_node + node;
      };
      settle("source", std::get<Path>(street.geometry).front());
      settle("target", std::get<Path>(street.geometry).back());
    }
    first_joint += town.road_joints.size();
    last_node += town.own_nodes;
  }
}

void add_gathered(World& world, std::vector<TownFeatures>& towns) {
  std::int64_t parcels = 0;
  std::int64_t buildings = 0;
  for (TownFeatures& town : towns) {
    for (Feature& building : town.buildings.features)
      shift(building.values[town.buildings.column("parcel_id")], parcels);
    for (Feature& poi : town.pois.features)
      shift(poi.values[town.pois.column("building_id")], buildings);
    parcels += std::ssize(town.parcels.features);
    buildings += std::ssize(town.buildings.features);
  }
  for (const auto member :
       {&TownFeatures::streets, &TownFeatures::parcels, &TownFeatures::buildings,
        &TownFeatures::landuse, &TownFeatures::pois}) {
    Layer& layer = world.layers.emplace_back(TownFeatures().*member);
    std::size_t count = 0;
    for (const TownFeatures& town : towns) count += (town.*member).features.size();
    layer.features.reserve(count);
    for (TownFeatures& town : towns) {
      for (Feature& feature : std::exchange((town.*member).features, {})) {
        feature.id = std::ssize(layer.features) + 1;
        layer.features.push_back(std::move(feature));
      }
    }
  }
}

}  // namespace

void add_town_layers(World& world, Detail detail, const Languages& language_at,
                     const Bequest& bequest, Random random, Progress& progress) {
  Surroundings around(world, bequest, random);
  std::map<std::int64_t, KeptTown> kept = keep_towns(around, bequest.older);
  std::deque<Geometry> kept_areas;
  const int count = static_cast<int>(around.towns.size());
  std::optional<Claims> built_up;
  std::vector<MultiPolygon> areas(count);
  do {
    fence_off(around, kept, kept_areas);
    const Claims& claims = built_up.emplace(around, town_growth);
    parallel_for(count, [&](int town) { areas[town] = urban_area(around, claims, town); });
  } while (bequest.is_edited && make_room(around, areas, kept));

  std::vector<TownFeatures> towns(detail == Detail::urban_areas ? 0 : count);
  if (detail != Detail::urban_areas) {
    const TownBuilder builder(around, *built_up,
                              name_every_road(world, language_at, random.of("roads")));
    std::atomic<int> started = 0;
    std::atomic<int> finished = 0;
    // In their order, so that the largest do not come last.
    parallel_for(count, [&](int /*any*/) {
      const int town = started++;
      const Settlement& own = around.towns[town];
      if (!own.is_kept)
        towns[town] =
            features_of(builder.build(town, areas[town]), own, around.ground, language_at(own.at));
      progress.advance(++finished / static_cast<double>(count));
    });
  }
  if (const Settlement* homeless = first_homeless(around, areas, towns)) {
    const std::string fault =
        "the town " + in_quotes(homeless->name) + " has no level, dry ground for a house";
    if (detail == Detail::streets)
      throw UsageError(fault + "; use --streets off, or a wider or gentler map");
    progress.notice("streets are left out, as " + fault);
    towns.clear();
  } else if (detail != Detail::urban_areas) {
    for (int town = 0; town < count; ++town) {
      if (around.towns[town].is_kept) towns[town] = std::move(kept[around.towns[town].id].features);
    }
    towns.push_back(std::move(kept[0].features));
    join_to_roads(world, around.roads, towns);
  }
  world.layers.push_back(urban_areas_layer(around, areas, kept));
  add_gathered(world, towns);
}

}  // namespace terrane::towns
