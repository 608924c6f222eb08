#include "geo/geometry/geos_geometry.hpp"

#include <geos_c.h>

#include <string>

#include "terrane/error.hpp"

namespace terrane {
namespace {

thread_local std::string last_complaint;

GEOSContextHandle_t geos() {
  thread_local const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context(
      [] {
        GEOSContextHandle_t handle = GEOS_init_r();
        GEOSContext_setErrorMessageHandler_r(
            handle, [](const char* message, void* /*unused*/) { last_complaint = message; },
            nullptr);
        return handle;
      }(),
      GEOS_finish_r);
  return context.get();
}

template <class Pointer>
Pointer made(Pointer result) {
  if (result == nullptr) throw Error(last_complaint);
  return result;
}

bool answer(int result) {
  if (result != 0 && result != 1) throw Error(last_complaint);
  return result == 1;
}

GEOSCoordSequence* sequence(const Path& path) {
  return made(GEOSCoordSeq_copyFromBuffer_r(geos(), &path.front().x, path.size(), 0, 0));
}

GEOSGeometry* collection(int type, std::vector<GEOSGeometry*> parts) {
  return made(GEOSGeom_createCollection_r(geos(), type, parts.data(), parts.size()));
}

GEOSGeometry* to_geos(const Geometry& geometry) {
  if (const auto* point = std::get_if<Point>(&geometry))
    return GEOSGeom_createPointFromXY_r(geos(), point->x, point->y);
  if (const auto* path = std::get_if<Path>(&geometry))
    return GEOSGeom_createLineString_r(geos(), sequence(*path));
  std::vector<GEOSGeometry*> parts;
  for (const Polygon& polygon : std::get<MultiPolygon>(geometry)) {
    std::vector<GEOSGeometry*> rings;
    for (const Path& ring : polygon)
      rings.push_back(made(GEOSGeom_createLinearRing_r(geos(), sequence(ring))));
    parts.push_back(
        made(GEOSGeom_createPolygon_r(geos(), rings[0], rings.data() + 1, rings.size() - 1)));
  }
  return collection(GEOS_MULTIPOLYGON, parts);
}

Path ring_from_geos(const GEOSGeometry* ring, double wanted_sign) {
  const GEOSCoordSequence* points = made(GEOSGeom_getCoordSeq_r(geos(), ring));
  Path path(GEOSGeomGetNumPoints_r(geos(), ring));
  GEOSCoordSeq_copyToBuffer_r(geos(), points, &path.front().x, 0, 0);
  if (signed_area(path) * wanted_sign < 0) std::ranges::reverse(path);
  return path;
}

void collect_polygons(const GEOSGeometry* shape, MultiPolygon& polygons) {
  const int type = GEOSGeomTypeId_r(geos(), shape);
  if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    for (int i = 0; i < GEOSGetNumGeometries_r(geos(), shape); ++i)
      collect_polygons(GEOSGetGeometryN_r(geos(), shape, i), polygons);
  } else if (type == GEOS_POLYGON && !answer(GEOSisEmpty_r(geos(), shape))) {
    Polygon& polygon = polygons.emplace_back();
    polygon.push_back(ring_from_geos(GEOSGetExteriorRing_r(geos(), shape), 1));
    for (int i = 0; i < GEOSGetNumInteriorRings_r(geos(), shape); ++i)
      polygon.push_back(ring_from_geos(GEOSGetInteriorRingN_r(geos(), shape, i), -1));
  }
}

}  // namespace

void GeosGeometry::Release::operator()(GEOSGeom_t* geometry) const {
  GEOSGeom_destroy_r(geos(), geometry);
}

void GeosGeometry::Release::operator()(const GEOSPrepGeom_t* prepared) const {
  GEOSPreparedGeom_destroy_r(geos(), prepared);
}

GeosGeometry::GeosGeometry(GEOSGeom_t* owned) : geometry_(made(owned)) {}

GeosGeometry::GeosGeometry(const Geometry& geometry) : GeosGeometry(to_geos(geometry)) {}

GeosGeometry::GeosGeometry(std::span<const Feature> features) {
  std::vector<GEOSGeometry*> parts;
  for (const Feature& feature : features) parts.push_back(made(to_geos(feature.geometry)));
  const GeosGeometry all(collection(GEOS_GEOMETRYCOLLECTION, parts));
  geometry_.reset(made(parts.empty() ? GEOSGeom_createEmptyPolygon_r(geos())
                                     : GEOSUnaryUnion_r(geos(), all.geometry_.get())));
}

GeosGeometry GeosGeometry::united(std::vector<GeosGeometry> shapes) {
  if (shapes.size() == 1) return std::move(shapes[0]);
  if (shapes.empty()) return GeosGeometry(GEOSGeom_createEmptyPolygon_r(geos()));
  std::vector<GEOSGeometry*> parts;
  for (GeosGeometry& shape : shapes) parts.push_back(shape.geometry_.release());
  const GeosGeometry all(collection(GEOS_GEOMETRYCOLLECTION, parts));
  return GeosGeometry(GEOSUnaryUnion_r(geos(), all.geometry_.get()));
}

const GEOSPrepGeom_t* GeosGeometry::prepared() const {
  if (!prepared_) prepared_.reset(made(GEOSPrepare_r(geos(), geometry_.get())));
  return prepared_.get();
}

bool GeosGeometry::is_valid() const { return answer(GEOSisValid_r(geos(), geometry_.get())); }

bool GeosGeometry::is_simple() const { return answer(GEOSisSimple_r(geos(), geometry_.get())); }

Box GeosGeometry::bounds() const {
  Box box;
  if (answer(GEOSisEmpty_r(geos(), geometry_.get()))) return box;
  GEOSGeom_getExtent_r(geos(), geometry_.get(), &box.low.x, &box.low.y, &box.high.x, &box.high.y);
  return box;
}

double GeosGeometry::area() const {
  double value = 0;
  GEOSArea_r(geos(), geometry_.get(), &value);
  return value;
}

double GeosGeometry::length() const {
  double value = 0;
  GEOSLength_r(geos(), geometry_.get(), &value);
  return value;
}

bool GeosGeometry::covers(const GeosGeometry& other) const {
  return answer(GEOSPreparedCovers_r(geos(), prepared(), other.geometry_.get()));
}

bool GeosGeometry::meets(const GeosGeometry& other) const {
  return answer(GEOSPreparedIntersects_r(geos(), prepared(), other.geometry_.get()));
}

bool GeosGeometry::is_within(double distance, Point point) const {
  const Point reach{distance, distance};
  return meets(rectangle({point - reach, point + reach}));
}

GeosGeometry GeosGeometry::boundary() const {
  return GeosGeometry(GEOSBoundary_r(geos(), geometry_.get()));
}

GeosGeometry GeosGeometry::shared_with(const GeosGeometry& other) const {
  return GeosGeometry(GEOSIntersection_r(geos(), geometry_.get(), other.geometry_.get()));
}

GeosGeometry GeosGeometry::without(const GeosGeometry& other) const {
  return GeosGeometry(GEOSDifference_r(geos(), geometry_.get(), other.geometry_.get()));
}

GeosGeometry GeosGeometry::mitred(double distance) const {
  constexpr int arc_segments = 8;  // There are no arcs, but GEOS asks.
  constexpr double longest_mitre = 1.6;
  return GeosGeometry(GEOSBufferWithStyle_r(geos(), geometry_.get(), distance, arc_segments,
                                            GEOSBUF_CAP_SQUARE, GEOSBUF_JOIN_MITRE, longest_mitre));
}

MultiPolygon GeosGeometry::polygons() const {
  MultiPolygon all;
  collect_polygons(geometry_.get(), all);
  return all;
}

double GeosGeometry::misfit(const GeosGeometry& other) const {
  return GeosGeometry(GEOSSymDifference_r(geos(), geometry_.get(), other.geometry_.get())).area();
}

Point GeosGeometry::inmost_point(double tolerance) const {
  const GeosGeometry radius(GEOSMaximumInscribedCircle_r(geos(), geometry_.get(), tolerance));
  return GeosGeometry(GEOSGeomGetStartPoint_r(geos(), radius.geometry_.get())).bounds().low;
}

std::vector<Point> GeosGeometry::points() const {
  const GeosGeometry vertices(GEOSGeom_extractUniquePoints_r(geos(), geometry_.get()));
  std::vector<Point> all(GEOSGetNumGeometries_r(geos(), vertices.geometry_.get()));
  for (int i = 0; i < std::ssize(all); ++i) {
    const GEOSGeometry* vertex = GEOSGetGeometryN_r(geos(), vertices.geometry_.get(), i);
    GEOSGeomGetX_r(geos(), vertex, &all[i].x);
    GEOSGeomGetY_r(geos(), vertex, &all[i].y);
  }
  return all;
}

ShapeIndex::ShapeIndex(const Layer& layer) : features_(layer.features) {
  std::vector<Box> boxes;
  for (const Feature& feature : features_)
    boxes.push_back(shapes_.emplace_back(feature.geometry).bounds());
  index_ = SpatialIndex(boxes);
}

std::vector<const Feature*> ShapeIndex::meeting(const GeosGeometry& shape) const {
  std::vector<const Feature*> found;
  index_.visit(shape.bounds(), [&](int i) {
    if (&shapes_[i] == &shape || shapes_[i].meets(shape)) found.push_back(&features_[i]);
  });
  return found;
}

GeosGeometry rectangle(const Box& box) {
  return GeosGeometry(MultiPolygon{
      {{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low}}});
}

}  // namespace terrane
