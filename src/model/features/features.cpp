#include "model/features/features.hpp"

#include "geo/crs/measures.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "model/features/contours.hpp"
#include "model/features/river_lines.hpp"
#include "model/features/society_layers.hpp"
#include "model/features/transport_layers.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

std::vector<Layer> draw_transport(
    const Country& country, const Nature& nature, const Society& society,
    const std::vector<RiverArea>& areas,
    const std::function<Transport(const Shoreline&, const Waterways&)>& lay_ways) {
  std::vector<Path> banks;
  for (const RiverArea& area : areas) {
    for (const Polygon& polygon : area.shape)
      banks.insert(banks.end(), polygon.begin(), polygon.end());
  }
  std::vector<double> widths_m;
  for (const Reach& reach : nature.reaches)
    widths_m.push_back(channel_width_m(country.water.flux[reach.last_cell()]));
  const Waterways rivers(country.terrain.ground, nature.rivers, std::move(widths_m), banks);
  return transport_layers(country.terrain, lay_ways(nature.shore, rivers), society.towns, rivers);
}

Layer river_areas_layer(const Ground& ground, const std::vector<RiverArea>& areas,
                        const Layer& rivers) {
  Layer layer = empty_layer("river_areas");
  for (const RiverArea& area : areas) {
    Geometry shape = in_crs(ground, area.shape);
    // Where two banks all but touch, the move into the CRS can round one across the other.
    if (const GeosGeometry moved(shape); !moved.is_valid()) {
      MultiPolygon mended = moved.mitred(0).polygons();
      // A spike comes back as a polygon with no inside.
      std::erase_if(
          mended, [](const Polygon& part) { return !GeosGeometry(MultiPolygon{part}).is_valid(); });
      shape = std::move(mended);
    }
    add_feature(layer, std::move(shape),
                {{"name", Row{rivers, rivers.features[area.reach]}.value("name")}});
  }
  return layer;
}

}  // namespace

Nature trace_nature(const Terrain& plan, const Country& country, const Array2D<std::uint8_t>& biome,
                    Shoreline shore, const KnownRivers& known_rivers) {
  const Terrain& terrain = country.terrain;
  // In turn, because each step holds a few grids of its own; the society stage runs beside them.
  Nature nature{std::move(shore)};
  nature.peaks = find_peaks(terrain);
  nature.land = outline_land(terrain, nature.shore);
  nature.reaches = find_reaches(terrain, country.water, country.river_threshold_m3s);
  nature.rivers = draw_rivers(terrain, country.water, nature.reaches, nature.shore, known_rivers);
  nature.water = outline_water(terrain, country.water, nature.reaches, nature.shore);
  nature.ranges = find_ranges(plan, terrain);
  nature.layers = biome_layers(terrain, biome, nature.shore);
  nature.layers.push_back(contours_layer(terrain));
  return nature;
}

std::vector<RiverArea> outline_rivers(const Country& country, const Nature& nature,
                                      const std::vector<Town>& towns) {
  return outline_rivers(country, nature.reaches, nature.rivers,
                        {nature.land.areas, nature.water.lakes}, towns);
}

std::vector<Layer> draw_features(
    const Country& country, Nature nature, Society& society, const std::vector<RiverArea>& areas,
    const std::function<Transport(const Shoreline&, const Waterways&)>& lay_ways) {
  const Terrain& terrain = country.terrain;
  std::vector<Layer> layers = std::move(nature.layers);
  const auto add = [&](std::vector<Layer> more) {
    std::move(more.begin(), more.end(), std::back_inserter(layers));
  };
  std::vector<Layer> roads;
  parallel_do({[&] { roads = draw_transport(country, nature, society, areas, lay_ways); },
               [&] {
                 // Names depend on the order in which they are asked for.
                 add(summit_layers(terrain, nature.peaks, nature.ranges, society.gazetteer));
                 add(water_layers(terrain, country.water, nature.reaches, nature.rivers,
                                  std::move(nature.water), std::move(nature.river_names),
                                  society.gazetteer));
                 add(land_layers(terrain.ground, std::move(nature.land), society.gazetteer));
                 add(settlement_layers(terrain, society, nature.shore));
               }});
  add(std::move(roads));
  layers.push_back(
      river_areas_layer(terrain.ground, areas, *std::ranges::find(layers, "rivers", &Layer::name)));
  return layers;
}

}  // namespace terrane
