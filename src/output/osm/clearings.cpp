#include "output/osm/clearings.hpp"

#include "base/parallel.hpp"
#include "formats/gdal/ogr_features.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "output/osm/osm_map.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Some ten metres, which is more than half a lane.
constexpr double clearing_margin_deg = 1.2e-4;

MultiPolygon polygons_in(OGRGeometry* made_by_geos) {
  const std::unique_ptr<OGRGeometry> shape(made_by_geos);
  if (!shape) throw Error("towns and fields cannot be cut from a biome; check that all are valid");
  std::vector<Geometry> parts = from_ogr(*shape, GeometryType::multi_polygon);
  return parts.empty() ? MultiPolygon() : std::get<MultiPolygon>(std::move(parts.front()));
}

}  // namespace

/// Rounding may make edges cross, and mending them gives new points to round.
MultiPolygon valid_on_osm_grid(MultiPolygon polygons) {
  constexpr int most_mendings = 4;
  for (int mendings = 0;; ++mendings) {
    for (Polygon& polygon : polygons) {
      for (Path& ring : polygon) std::ranges::transform(ring, ring.begin(), on_osm_grid);
    }
    if (polygons.empty() || mendings == most_mendings || GeosGeometry(polygons).is_valid())
      return polygons;
    polygons = polygons_in(to_ogr(polygons)->MakeValid());
  }
}

Clearings::Clearings(const MultiPolygon& areas) {
  if (areas.empty()) return;
  std::vector<MultiPolygon> widened(areas.size());
  parallel_for(static_cast<int>(areas.size()), [&](int i) {
    widened[i] = polygons_in(to_ogr(MultiPolygon{areas[i]})->Buffer(clearing_margin_deg, 1));
  });
  MultiPolygon heap;
  for (MultiPolygon& one : widened) std::ranges::move(one, std::back_inserter(heap));
  joined_ = polygons_in(to_ogr(heap)->UnionCascaded());
  std::vector<Box> boxes;
  for (const Polygon& polygon : joined_) boxes.push_back(bounds(polygon.front()));
  index_ = SpatialIndex(boxes);
}

MultiPolygon Clearings::cut_from(const MultiPolygon& cover) const {
  Box box;
  for (const Polygon& polygon : cover) {
    for (const Point point : polygon.front()) box.add(point);
  }
  MultiPolygon near;
  index_.visit(box, [&](std::size_t found) { near.push_back(joined_[found]); });
  if (near.empty()) return cover;
  return valid_on_osm_grid(polygons_in(to_ogr(cover)->Difference(to_ogr(near).get())));
}

}  // namespace terrane
