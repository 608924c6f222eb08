#include "model/features/land_layers.hpp"

#include "geo/crs/measures.hpp"
#include "geo/raster/components.hpp"
#include "model/names/titles.hpp"
#include "schema/biomes.hpp"
#include "schema/layers.hpp"

namespace terrane {

Coverage outline_land(const Terrain& terrain, const Shoreline& shore) {
  const Ground& ground = terrain.ground;
  std::vector<Component> lands = find_components(ground.width(), ground.height(), ground.wrap(),
                                                 [&](int cell) { return terrain.is_land(cell); });
  std::erase_if(lands, [](const Component& component) { return component.kind == 0; });
  std::stable_sort(lands.begin(), lands.end(),
                   [](const Component& a, const Component& b) { return a.size > b.size; });
  const int ocean = static_cast<int>(lands.size());
  Array2D<int> labels(ground.width(), ground.height(), ocean);
  for (int label = 0; label < ocean; ++label)
    lands[label].for_each_cell([&](int cell) { labels[cell] = label; });
  return trace_outlines(labels, ocean + 1, shore);
}

std::vector<Layer> land_layers(const Ground& ground, Coverage land, Gazetteer& gazetteer) {
  Layer ocean = empty_layer("ocean");
  if (!land.areas.back().empty()) add_feature(ocean, in_crs(ground, std::move(land.areas.back())));
  land.areas.pop_back();

  Layer landmasses = empty_layer("land");
  for (MultiPolygon& area : land.areas) {
    const NamedValues values{{"name", gazetteer.name(PlaceKind::land, ground.share(area[0][0][0]))},
                             {"area_km2", area_km2(ground, area)}};
    add_feature(landmasses, in_crs(ground, std::move(area)), values);
  }
  Layer coast = empty_layer("coast");
  for (const Boundary& shore : land.boundaries) {
    add_feature(coast, in_crs(ground, shore.line),
                {{"land_id", id_of(shore.left)}, {"length_km", length_km(ground, shore.line)}});
  }
  return layer_list(std::move(landmasses), std::move(ocean), std::move(coast));
}

std::vector<Layer> biome_layers(const Terrain& terrain, const Array2D<std::uint8_t>& biome,
                                const Shoreline& shore) {
  const auto labels = make_array<int>(biome.width, biome.height, [&](int, int, int cell) {
    return terrain.is_land(cell) ? biome[cell] : no_label;
  });
  Coverage coverage = trace_outlines(labels, biome_classes().back().code + 1, shore);
  Layer biomes = empty_layer("biomes");
  Layer classes = empty_layer("biome_classes");
  for (const auto& [code, name, colour] : biome_classes()) {
    add_feature(classes, {},
                {{"code", code}, {"name", std::string(name)}, {"colour", hex(colour)}});
    for (Polygon& polygon : coverage.areas[code]) {
      MultiPolygon component(1);
      component[0] = std::move(polygon);
      const double area = area_km2(terrain.ground, component);
      add_feature(biomes, in_crs(terrain.ground, std::move(component)),
                  {{"code", code}, {"name", std::string(name)}, {"area_km2", area}});
    }
  }
  return layer_list(std::move(biomes), std::move(classes));
}

std::vector<Layer> summit_layers(const Terrain& terrain, const std::vector<Peak>& peaks,
                                 const std::vector<Range>& ranges, Gazetteer& gazetteer) {
  const Ground& ground = terrain.ground;
  Layer summits = empty_layer("peaks");
  for (const Peak& peak : peaks) {
    const Point at = ground.centre(peak.cell);
    add_feature(summits, ground.to_crs(at),
                {{"name", summit_title(gazetteer.name(PlaceKind::peak, ground.share(at)),
                                       terrain.height[peak.cell], peak.prominence_m)},
                 {"elevation_m", to_decimals(terrain.height[peak.cell], 1)},
                 {"prominence_m", to_decimals(peak.prominence_m, 1)}});
  }
  Layer crests = empty_layer("ranges");
  for (const Range& range : ranges) {
    const Point middle = ground.share(range.crest[range.crest.size() / 2]);
    add_feature(crests, in_crs(ground, range.crest),
                {{"name", range_title(gazetteer.name(PlaceKind::range, middle), range.summit_m)},
                 {"elevation_m", to_decimals(range.summit_m, 1)},
                 {"length_km", length_km(ground, range.crest)}});
  }
  return layer_list(std::move(summits), std::move(crests));
}

}  // namespace terrane
