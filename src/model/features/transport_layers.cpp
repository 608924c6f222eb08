#include "model/features/transport_layers.hpp"

#include "geo/crs/measures.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

struct RoadType {
  const char* name;
  double km_per_hour;
};

/// In the order of RoadClass.
constexpr std::array<RoadType, 5> road_types{
    {{"highway", 100}, {"main", 75}, {"ring", 60}, {"local", 45}, {"ferry", 25}}};

Value text_or_null(const std::string& text) { return text.empty() ? Value() : Value(text); }

Value structure_value(WayStructure structure) {
  if (structure == WayStructure::none) return {};
  return structure == WayStructure::bridge ? "bridge" : "tunnel";
}

double travel_minutes(const Terrain& terrain, const Way& road, double km) {
  // A metre up or down takes as long as this many on the level.
  constexpr double climb_cost = 5;
  const auto height = [&](Point at) {
    return std::max(0.0F, sample(terrain.height, at, terrain.ground.wrap()));
  };
  const Path climbed =
      road.structure == WayStructure::none ? road.line : Path{road.line.front(), road.line.back()};
  double climb_m = 0;
  for (std::size_t i = 1; i < climbed.size() && road.rank != RoadClass::ferry; ++i)
    climb_m += std::abs(height(climbed[i]) - height(climbed[i - 1]));
  return to_significant(
      60 * (km + climb_cost * climb_m / 1e3) / road_types[static_cast<int>(road.rank)].km_per_hour,
      4);
}

std::vector<Layer> road_layers(const Terrain& terrain, const Transport& transport,
                               const Waterways& rivers) {
  const Ground& ground = terrain.ground;
  Layer roads = empty_layer("roads");
  Layer bridges = empty_layer("bridges");
  for (const Way& road : transport.roads.ways) {
    const double km = length_km(ground, road.line);
    const Route& route = transport.routes[road.route];
    const std::int64_t id = add_feature(roads, in_crs(ground, road.line),
                                        {{"class", road_types[static_cast<int>(road.rank)].name},
                                         {"source", id_of(road.source)},
                                         {"target", id_of(road.target)},
                                         {"length_km", km},
                                         {"minutes", travel_minutes(terrain, road, km)},
                                         {"ref", text_or_null(route.ref)},
                                         {"name", text_or_null(route.name)},
                                         {"structure", structure_value(road.structure)}});
    if (road.rank == RoadClass::ferry) continue;
    for (const LineCrossing& crossing : rivers.crossings(road.line)) {
      add_feature(bridges, ground.to_crs(crossing.at),
                  {{"road_id", id}, {"river_id", id_of(crossing.line)}});
    }
  }
  Layer junctions = empty_layer("junctions");
  for (const WayNetwork::Junction& junction : transport.roads.junctions)
    add_feature(junctions, ground.to_crs(junction.at), {{"town_id", id_of(junction.town)}});
  return layer_list(std::move(roads), std::move(junctions), std::move(bridges));
}

}  // namespace

RoadClass road_class_named(std::string_view name) {
  const auto* type = std::ranges::find(road_types, name, &RoadType::name);
  return type == road_types.end() ? RoadClass::local
                                  : static_cast<RoadClass>(type - road_types.begin());
}

WayStructure structure_named(std::string_view name) {
  if (name == "bridge") return WayStructure::bridge;
  return name == "tunnel" ? WayStructure::tunnel : WayStructure::none;
}

std::vector<Layer> transport_layers(const Terrain& terrain, const Transport& transport,
                                    const std::vector<Town>& towns, const Waterways& rivers) {
  const Ground& ground = terrain.ground;
  Layer railways = empty_layer("railways");
  for (const Way& track : transport.railways.tracks.ways) {
    add_feature(railways, in_crs(ground, track.line),
                {{"length_km", length_km(ground, track.line)},
                 {"structure", structure_value(track.structure)}});
  }
  Layer stations = empty_layer("stations");
  for (const auto& [at, town] : transport.railways.stations)
    add_feature(stations, ground.to_crs(at),
                {{"name", towns[town].name}, {"town_id", id_of(town)}});
  Layer crossings = empty_layer("level_crossings");
  for (const auto& [at, track] : transport.railways.level_crossings)
    add_feature(crossings, ground.to_crs(at), {{"railway_id", id_of(track)}});

  std::vector<Layer> layers = road_layers(terrain, transport, rivers);
  for (Layer* layer : {&railways, &stations, &crossings}) layers.push_back(std::move(*layer));
  return layers;
}

}  // namespace terrane
