#include "generate/zoom/town_cutting.hpp"

#include <map>
#include <utility>

#include "base/parallel.hpp"
#include "geo/crs/measures.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "schema/editing.hpp"

namespace terrane::zoom {

namespace {

/// Less than this is a sliver, and no parcel or field.
constexpr double smallest_piece_m2 = 1e-4;

bool lies_in(const Box& map, const Feature& feature) {
  bool is_inside = true;
  for_each_point(feature.geometry, [&](Point point) { is_inside &= map.contains(point); });
  return is_inside;
}

MultiPolygon part_on_map(const Feature& area, const Ground& ground) {
  const Box map = bounds(ground.grid());
  const auto& whole = std::get<MultiPolygon>(area.geometry);
  if (std::ranges::none_of(whole,
                           [&](const Polygon& polygon) { return bounds(polygon[0]).meets(map); }))
    return {};
  Geometry part = GeosGeometry(whole).shared_with(rectangle(map)).polygons();
  for_each_point(part, [&](Point& point) { point = clamped(point, map); });
  return std::get<MultiPolygon>(std::move(part));
}

/// Each piece becomes a feature. Returns, by the id of each that was cut, the indices of its
/// pieces.
std::multimap<std::int64_t, std::size_t> cut_areas(Layer& layer, const Ground& ground,
                                                   const char* field, double units_a_km2) {
  const Box map = bounds(ground.grid());
  std::int64_t last_id = layer.features.empty() ? 0 : layer.features.back().id;
  std::multimap<std::int64_t, std::size_t> pieces;
  for (Feature& area : std::exchange(layer.features, {})) {
    if (lies_in(map, area)) {
      layer.features.push_back(std::move(area));
      continue;
    }
    for (Polygon& polygon : part_on_map(area, ground)) {
      const double km2 = crs_area_km2(ground, {polygon});
      if (1e6 * km2 < smallest_piece_m2) continue;
      Feature piece{pieces.contains(area.id) ? ++last_id : area.id,
                    MultiPolygon{std::move(polygon)}, area.values};
      set_field(layer, piece, field, to_significant(km2 * units_a_km2, 5));
      pieces.emplace(area.id, layer.features.size());
      layer.features.push_back(std::move(piece));
    }
  }
  return pieces;
}

/// In another CRS a block's straight side bends, and misses the corners that lay on it.
void pass_through_corners(Layer& landuse, const Layer& parcels, const Ground& ground) {
  constexpr double nearest_m = 2e-8;
  constexpr double farthest_m = 0.01;
  const double metre = ground.grid().cell_height / ground.shape({0, 0}).height_m;
  Path corners;
  std::vector<Box> boxes;
  for (const Layer* layer : {&parcels, &std::as_const(landuse)}) {
    for (const Feature& area : layer->features) {
      for_each_point(area.geometry, [&](Point corner) {
        corners.push_back(corner);
        boxes.push_back(segment_bounds(corner, corner, farthest_m * metre));
      });
    }
  }
  const SpatialIndex index(boxes);
  parallel_for(static_cast<int>(landuse.features.size()), [&](int block) {
    Path& ring = std::get<MultiPolygon>(landuse.features[block].geometry)[0][0];
    Path fuller{ring[0]};
    bool has_missed = false;
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point side = ring[i] - ring[i - 1];
      std::map<double, Point> met;
      index.visit(segment_bounds(ring[i - 1], ring[i]), [&](int found) {
        const Point offset = corners[found] - ring[i - 1];
        const double along = dot(offset, side) / dot(side, side);
        const double off = std::abs(cross(side, offset)) / length(side);
        if (!(along > 0 && along < 1 && off < farthest_m * metre) || corners[found] == ring[i])
          return;
        met[along] = corners[found];
        has_missed |= off > nearest_m * metre;
      });
      for (const auto& [along, corner] : met) fuller.push_back(corner);
      fuller.push_back(ring[i]);
    }
    if (has_missed && GeosGeometry(MultiPolygon{{fuller}}).is_valid()) ring = std::move(fuller);
  });
}

}  // namespace

void cut_town_layers(World& features, const Ground& ground, bool is_reprojected) {
  const Box map = bounds(ground.grid());
  Layer& streets = layer_in(features, "streets");
  for (const Feature& street : std::exchange(streets.features, {})) {
    for (Path& line : clipped(std::get<Path>(street.geometry), map))
      streets.features.push_back({street.id, std::move(line), street.values});
  }
  std::vector<Feature>& urban = layer_in(features, "urban_areas").features;
  for (Feature& area : urban) {
    if (!lies_in(map, area)) area.geometry = part_on_map(area, ground);
  }
  std::erase_if(urban,
                [](const Feature& area) { return std::get<MultiPolygon>(area.geometry).empty(); });
  if (is_reprojected)
    pass_through_corners(layer_in(features, "landuse"), features.layer("parcels"), ground);
  cut_areas(layer_in(features, "landuse"), ground, "area_km2", 1);
  Layer& parcels = layer_in(features, "parcels");
  const std::multimap<std::int64_t, std::size_t> pieces =
      cut_areas(parcels, ground, "area_m2", 1e6);

  Layer& buildings = layer_in(features, "buildings");
  std::erase_if(buildings.features,
                [&](const Feature& building) { return !lies_in(map, building); });
  for (Feature& building : buildings.features) {
    auto [piece, end] = pieces.equal_range(Row{buildings, building}.id("parcel_id"));
    if (piece != end) set_field(buildings, building, "parcel_id", {});
    for (; piece != end; ++piece) {
      const Feature& parcel = parcels.features[piece->second];
      if (GeosGeometry(parcel.geometry).covers(GeosGeometry(building.geometry)))
        set_field(buildings, building, "parcel_id", parcel.id);
    }
  }
}

}  // namespace terrane::zoom
