#include <boost/test/unit_test.hpp>
#include <set>

#include "generate/endless/sample_world.hpp"
#include "generate/endless/town_plans.hpp"
#include "generate/endless/towns.hpp"
#include "geo/geometry/geos_geometry.hpp"

namespace terrane::endless {
namespace {

constexpr Box whole_tile{{0, 0}, {tile_extent, tile_extent}};

const TownPlans& plans() {
  static const TownPlans made(world());
  return made;
}

const Layer& layer_in(const std::vector<Layer>& layers, std::string_view name) {
  const auto found = std::ranges::find(layers, name, &Layer::name);
  BOOST_REQUIRE_MESSAGE(found != layers.end(), "the tile has no " << name);
  return *found;
}

const Path& footprint(const Feature& building) {
  return std::get<MultiPolygon>(building.geometry)[0][0];
}

/// Where a city first meets the sea or a lake.
Vector3 waterfront() {
  for (int trial = 0; trial < 500; ++trial) {
    const Area area{some_port(Random("waterfront").of(trial)), 2500 / radius_m};
    for (const Node& node : world().patch(area, 8).nodes) {
      if (!node.is_dry() && node.shore_m > -200 && area.distance(node.at) <= 0) return node.at;
    }
  }
  throw std::runtime_error("no city lies on a shore");
}

std::vector<TileId> tiles_by_the_water() {
  return {tile_at(to_lonlat(city_on_a_great_river()), 14), tile_at(to_lonlat(waterfront()), 14)};
}

BOOST_AUTO_TEST_CASE(a_building_is_the_same_from_every_tile_and_zoom) {
  const TileId id = tile_at(to_lonlat(city_on_a_great_river()), 15);
  const auto buildings_of = [](TileId tile) {
    const std::vector<Layer> layers = layers_of(tile);
    const Layer& layer = layer_in(layers, "buildings");
    std::map<std::int64_t, std::pair<std::string, Box>> all;
    for (const Feature& feature : layer.features) {
      const Row building{layer, feature};
      const std::string words = building.string("housenumber") + " " + building.string("street") +
                                " " + building.string("residents");
      BOOST_REQUIRE(all.try_emplace(feature.id, words, bounds(footprint(feature))).second);
    }
    return all;
  };
  const auto here = buildings_of(id);
  int compared = 0;
  for (const TileId other : {TileId{15, id.x + 1, id.y}, TileId{15, id.x, id.y + 1},
                             TileId{16, 2 * id.x, 2 * id.y + 1}}) {
    const auto there = buildings_of(other);
    const auto moved = [&](Point point) { return map_to_tile(tile_to_map(point, id), other); };
    const Box inner = towns::widened(whole_tile, tile_buffer - 4);
    for (const auto& [building, own] : here) {
      const Box box{moved(own.second.low), moved(own.second.high)};
      if (!inner.contains(box.low) || !inner.contains(box.high)) continue;
      if (!inner.contains(own.second.low) || !inner.contains(own.second.high)) continue;
      BOOST_REQUIRE(there.contains(building));
      BOOST_TEST(there.at(building).first == own.first);
      BOOST_TEST(length(there.at(building).second.low - box.low) < 2.2);
      ++compared;
    }
  }
  BOOST_TEST(compared > 50);
}

BOOST_AUTO_TEST_CASE(no_building_touches_water_or_a_way_and_no_town_is_in_the_sea_or_a_forest) {
  for (const TileId id : tiles_by_the_water()) {
    const std::vector<Layer> layers = layers_of(id);
    const Layer& buildings = layer_in(layers, "buildings");
    BOOST_TEST(buildings.features.size() > 300);
    const ShapeIndex index(buildings);
    for (const char* name :
         {"ocean", "lakes", "river_areas", "rivers", "roads", "streets", "railways", "forests"}) {
      std::size_t touched = 0;
      for (const Feature& other : features_in(layers, name))
        touched += index.meeting(GeosGeometry(other.geometry)).size();
      BOOST_TEST(touched == 0, name << " touch " << touched << " at " << id.x << "/" << id.y);
    }
    const GeosGeometry urban(layer_in(layers, "urban_areas").features);
    for (const char* name : {"ocean", "lakes", "forests"}) {
      const std::vector<Feature> others = features_in(layers, name);
      // Each layer is rounded by itself.
      BOOST_TEST(urban.mitred(-1.5).shared_with(GeosGeometry(others)).area() == 0, name);
    }
  }
}

BOOST_AUTO_TEST_CASE(streets_end_on_the_tiles_roads_and_are_local_roads_themselves) {
  for (const int zoom : {street_zoom, 14, last_zoom}) {
    const std::vector<Layer> layers = layers_of(tile_at(to_lonlat(city_on_a_great_river()), zoom));
    const Layer& all = layer_in(layers, "roads");
    std::vector<Feature> roads;
    std::vector<Feature> repeated;
    for (const Feature& road : all.features) {
      const bool is_street = Row{all, road}.has(in_streets_field);
      (is_street ? repeated : roads).push_back(road);
      BOOST_REQUIRE(!is_street || (Row{all, road}.text("class") == "local"));
    }
    const Layer& streets = layer_in(layers, "streets");
    // About 4 m: less than any street keeps from a road that it does not join.
    const double near_units = std::ldexp(8.0, zoom - 14);
    int joined = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(streets.features.size(), 400); ++i) {
      const Row street{streets, streets.features[i]};
      if (street.text("class") == "residential")
        BOOST_REQUIRE(distance_to(repeated, street.path()[1]) == 0);
      for (const Point end : {street.path().front(), street.path().back()}) {
        const double gap = distance_to(roads, end);
        if (gap > near_units || !whole_tile.contains(end)) continue;
        BOOST_TEST((gap < 1.5 || zoom < 14), "a street misses its road by " << gap);
        ++joined;
      }
    }
    BOOST_TEST(joined > 2);
  }
}

BOOST_AUTO_TEST_CASE(a_town_houses_its_people_at_unique_addresses_on_land_of_its_own) {
  const Area area = around(some_city(Random("homes")), last_town_level, 7);
  std::vector<Node> near = plans().towns_reaching(area);
  std::erase_if(near,
                [](const Node& town) { return town.population >= towns::least_people_for_wards; });
  BOOST_REQUIRE(!near.empty() && near[0].population > 5000);
  near.erase(near.begin() + 1,
             std::ranges::find_if(near, [](const Node& town) { return town.population < 4000; }));
  near.resize(std::min<std::size_t>(near.size(), 6));
  BOOST_REQUIRE(near.size() > 3);
  for (const Node& town : near) {
    const auto outline = plans().outline(town);
    const GeosGeometry land(outline->whole);
    int residents = 0;
    for (const towns::WardId id : outline->wards_in(land.bounds())) {
      const auto ward = plans().ward(town, id);
      std::set<std::pair<std::string, int>> addresses;
      for (int district = 0; district < std::ssize(ward->districts()); ++district) {
        const towns::Layout layout = ward->layout(district, towns::Depth::buildings);
        auto names = ward->street_names(district, layout);
        names.insert(ward->arterial_names().begin(), ward->arterial_names().end());
        for (const towns::Building& building : layout.buildings) {
          residents += building.residents;
          BOOST_REQUIRE(building.housenumber > 0);
          BOOST_REQUIRE(addresses.emplace(names.at(building.street), building.housenumber).second);
        }
      }
    }
    BOOST_TEST(residents == town.population);

    const double reach_m = towns::town_reach_m(town.population);
    for (const Node& other : plans().towns_reaching({town.at, reach_m / radius_m})) {
      if (other.key.bits() == town.key.bits()) continue;
      Geometry theirs = plans().outline(other)->whole;
      const TownPlane from(other.at);
      const TownPlane to(town.at);
      for_each_point(theirs, [&](Point& point) { point = to.to_metres(from.to_place(point)); });
      BOOST_TEST(!land.meets(GeosGeometry(theirs)));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_citys_wards_tile_its_land_and_share_its_people) {
  const Node city = plans().towns_reaching({some_city(Random("wards")), 0}).at(0);
  const auto outline = plans().outline(city);
  const GeosGeometry land(outline->whole);
  const std::vector<towns::WardId> wards = outline->wards_in(land.bounds());
  std::int64_t people = 0;
  double area_m2 = 0;
  for (const towns::WardId id : wards) {
    const Path ring = outline->ward_ring(id);
    people += std::llround(city.population * outline->share_within(ring));
    area_m2 += land.shared_with(GeosGeometry(MultiPolygon{{ring}})).area();
  }
  BOOST_TEST(wards.size() > 10);
  BOOST_TEST(people == city.population);
  BOOST_TEST(std::abs(area_m2 / land.area() - 1) < 1e-9);
}

BOOST_AUTO_TEST_CASE(only_the_latest_plans_are_kept) {
  Recent<int, int> recent(2);
  std::vector<int> made;
  for (const int key : {1, 2, 1, 3, 1, 2}) {
    BOOST_TEST(*recent.get(key, [&] { return std::make_shared<int>(made.emplace_back(key)); }) ==
               key);
  }
  BOOST_TEST((made == std::vector{1, 2, 3, 2}));
}

}  // namespace
}  // namespace terrane::endless
