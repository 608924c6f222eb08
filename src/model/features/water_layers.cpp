#include "model/features/water_layers.hpp"

#include <numeric>

#include "geo/crs/measures.hpp"
#include "model/water/drainage.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

/// The indices below `count`, from the greatest `size_of` down.
template <class SizeOf>
std::vector<int> largest_first(std::size_t count, SizeOf size_of) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return size_of(a) > size_of(b); });
  return order;
}

/// A place on the stem that ends with `mouth`, in the valley of the plan that most of it runs in.
Point heart_of_stem(const Ground& ground, const std::vector<Reach>& reaches, int mouth,
                    const Gazetteer& gazetteer) {
  std::map<int, int> votes;
  int most = 0;
  Point heart = ground.share(ground.centre(reaches[mouth].last_cell()));
  for (int reach = mouth; reach != no_node; reach = reaches[reach].main_feeder) {
    for (const int cell : reaches[reach].cells) {
      const Point place = ground.share(ground.centre(cell));
      const int count = ++votes[gazetteer.valley_at(place)];
      if (count <= most) continue;
      most = count;
      heart = place;
    }
  }
  return heart;
}

void name_rivers(const Ground& ground, const Hydrology& water, const std::vector<Reach>& reaches,
                 std::vector<std::string>& names, Gazetteer& gazetteer) {
  names.resize(reaches.size());
  for (const int mouth : largest_first(
           reaches.size(), [&](int reach) { return water.flux[reaches[reach].last_cell()]; })) {
    const int next = reaches[mouth].next;
    if (!names[mouth].empty() ||
        (next != no_node && reaches[next].main_feeder == mouth && names[next].empty()))
      continue;
    const std::string name =
        gazetteer.name(PlaceKind::river, heart_of_stem(ground, reaches, mouth, gazetteer));
    for (int reach = mouth; reach != no_node && names[reach].empty();
         reach = reaches[reach].main_feeder)
      names[reach] = name;
  }
}

Layer rivers_layer(const Terrain& terrain, const Hydrology& water,
                   const std::vector<Reach>& reaches, const std::vector<Path>& lines,
                   const WaterShapes& shapes, const std::vector<std::string>& names) {
  Layer rivers = empty_layer("rivers");
  const auto start_height = [&](const Reach& reach) {
    const bool enters_lake = reach.in_lake && reach.entered_from != no_node;
    if (enters_lake) return terrain.height[water.flow.receiver[reach.entered_from]];
    return terrain.height[reach.entered_from != no_node ? reach.entered_from : reach.cells.front()];
  };
  const auto end_height = [&](const Reach& reach) {
    if (reach.next != no_node) return start_height(reaches[reach.next]);
    const int beyond = water.flow.receiver[reach.last_cell()];
    if (beyond == no_node) return terrain.height[reach.last_cell()];
    return terrain.is_land(beyond) ? terrain.height[beyond]
                                   : std::min(0.0F, terrain.height[reach.last_cell()]);
  };
  for (std::size_t index = 0; index < reaches.size(); ++index) {
    const Reach& reach = reaches[index];
    const double discharge = water.flux[reach.last_cell()];
    add_feature(rivers, in_crs(terrain.ground, lines[index]),
                {{"name", names[index]},
                 {"kind", reach.in_lake ? "lake" : "river"},
                 {"next_id", id_of(reach.next)},
                 {"strahler", reach.strahler},
                 {"discharge_m3s", to_significant(discharge, 6)},
                 {"upstream_km2", to_significant(shapes.upstream_m2[index] / 1e6, 6)},
                 {"width_m", to_significant(channel_width_m(discharge), 3)},
                 {"length_km", length_km(terrain.ground, lines[index])},
                 {"from_elevation_m", to_decimals(start_height(reach), 2)},
                 {"to_elevation_m", to_decimals(end_height(reach), 2)},
                 {"watershed_id", id_of(shapes.watershed_of[index])}});
  }
  return rivers;
}

Layer lakes_layer(const Terrain& terrain, const Hydrology& water, std::vector<MultiPolygon> areas,
                  Gazetteer& gazetteer) {
  const Ground& ground = terrain.ground;
  Layer lakes = empty_layer("lakes");
  for (const int index :
       largest_first(areas.size(), [&](int lake) { return water.lakes[lake].cells.size(); })) {
    const Lake& lake = water.lakes[index];
    const NamedValues values{
        {"name", gazetteer.name(PlaceKind::lake, ground.share(ground.centre(lake.outlet)))},
        {"elevation_m", to_decimals(terrain.height[lake.outlet], 2)},
        {"area_km2", area_km2(ground, areas[index])},
        {"endorheic", lake.endorheic ? 1 : 0}};
    add_feature(lakes, in_crs(ground, std::move(areas[index])), values);
  }
  return lakes;
}

Layer watersheds_layer(const Terrain& terrain, const Hydrology& water,
                       const std::vector<Reach>& reaches, WaterShapes& shapes,
                       const std::vector<std::string>& river_names, Gazetteer& gazetteer) {
  const Ground& ground = terrain.ground;
  std::vector<int> main_river(shapes.watersheds.size(), no_node);
  for (int reach = 0; reach < std::ssize(reaches); ++reach) {
    int& main = main_river[shapes.watershed_of[reach]];
    if (main == no_node ||
        water.flux[reaches[reach].last_cell()] > water.flux[reaches[main].last_cell()])
      main = reach;
  }
  Layer watersheds = empty_layer("watersheds");
  for (std::size_t index = 0; index < main_river.size(); ++index) {
    const auto [outlet, coastal] = shapes.watersheds[index];
    const std::string name =
        main_river[index] != no_node
            ? river_names[main_river[index]]
            : gazetteer.name(PlaceKind::river, ground.share(ground.centre(outlet)));
    const double area = area_km2(ground, shapes.watershed_areas[index]);
    add_feature(watersheds, in_crs(ground, std::move(shapes.watershed_areas[index])),
                {{"name", coastal ? name + " Coast" : name},
                 {"kind", coastal ? "coastal" : "basin"},
                 {"area_km2", area}});
  }
  return watersheds;
}

}  // namespace

WaterShapes outline_water(const Terrain& terrain, const Hydrology& water,
                          const std::vector<Reach>& reaches, const Shoreline& shore) {
  WaterShapes shapes;
  {
    const std::vector<float> area = upstream_area(terrain, GridGraph(terrain.ground), water.flow);
    for (const Reach& reach : reaches) shapes.upstream_m2.push_back(area[reach.last_cell()]);
  }
  Watersheds watersheds = find_watersheds(terrain, water, reaches);
  for (const Reach& reach : reaches)
    shapes.watershed_of.push_back(watersheds.of_cell[reach.last_cell()]);
  shapes.watershed_areas =
      trace_outlines(watersheds.of_cell, static_cast<int>(watersheds.all.size()), shore).areas;
  shapes.watersheds = std::move(watersheds.all);

  Array2D<int> lake_of = std::move(watersheds.of_cell);
  std::fill(lake_of.cells.begin(), lake_of.cells.end(), no_label);
  for (int lake = 0; lake < std::ssize(water.lakes); ++lake) {
    for (const int cell : water.lakes[lake].cells) lake_of[cell] = lake;
  }
  shapes.lakes = trace_outlines(lake_of, static_cast<int>(water.lakes.size()), shore).areas;
  return shapes;
}

std::vector<Layer> water_layers(const Terrain& terrain, const Hydrology& water,
                                const std::vector<Reach>& reaches, const std::vector<Path>& lines,
                                WaterShapes shapes, std::vector<std::string> names,
                                Gazetteer& gazetteer) {
  name_rivers(terrain.ground, water, reaches, names, gazetteer);
  Layer lakes = lakes_layer(terrain, water, std::move(shapes.lakes), gazetteer);
  Layer watersheds = watersheds_layer(terrain, water, reaches, shapes, names, gazetteer);
  return layer_list(std::move(lakes), rivers_layer(terrain, water, reaches, lines, shapes, names),
                    std::move(watersheds));
}

}  // namespace terrane
