#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geo/geometry/spatial_index.hpp"

struct GEOSGeom_t;
struct GEOSPrepGeom_t;

namespace terrane {

/// A GEOS geometry, for one thread. Whatever GEOS cannot work out throws Error.
class GeosGeometry {
 public:
  explicit GeosGeometry(const Geometry& geometry);
  /// The union of all the features.
  explicit GeosGeometry(std::span<const Feature> features);
  static GeosGeometry united(std::vector<GeosGeometry> shapes);

  bool is_valid() const;
  bool is_simple() const;
  Box bounds() const;
  double area() const;
  double length() const;

  bool covers(const GeosGeometry& other) const;
  bool meets(const GeosGeometry& other) const;
  bool is_within(double distance, Point point) const;

  GeosGeometry boundary() const;
  GeosGeometry shared_with(const GeosGeometry& other) const;
  GeosGeometry without(const GeosGeometry& other) const;
  /// Wider all round, or narrower if `distance` is negative, with sharp corners and square ends.
  GeosGeometry mitred(double distance) const;
  /// The area that lies in just one of the two.
  double misfit(const GeosGeometry& other) const;
  /// The centre of the largest circle inside an area, to within `tolerance`.
  Point inmost_point(double tolerance) const;
  /// Every vertex, once.
  std::vector<Point> points() const;
  /// Its areas, without any lines or points.
  MultiPolygon polygons() const;

 private:
  struct Release {
    void operator()(GEOSGeom_t* geometry) const;
    void operator()(const GEOSPrepGeom_t* prepared) const;
  };

  explicit GeosGeometry(GEOSGeom_t* owned);
  const GEOSPrepGeom_t* prepared() const;

  std::unique_ptr<GEOSGeom_t, Release> geometry_;
  mutable std::unique_ptr<const GEOSPrepGeom_t, Release> prepared_;
};

/// A layer's features as shapes, found by where they lie.
class ShapeIndex {
 public:
  explicit ShapeIndex(const Layer& layer);

  const GeosGeometry& operator[](const Feature& feature) const {
    return shapes_[&feature - features_.data()];
  }
  std::vector<const Feature*> meeting(const GeosGeometry& shape) const;

 private:
  std::span<const Feature> features_;
  std::vector<GeosGeometry> shapes_;
  SpatialIndex index_;
};

GeosGeometry rectangle(const Box& box);

}  // namespace terrane
