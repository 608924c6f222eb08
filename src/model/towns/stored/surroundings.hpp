#pragma once

#include "model/towns/plane/area_index.hpp"
#include "model/towns/plane/line_map.hpp"
#include "model/towns/site/growth.hpp"
#include "model/towns/site/town_site.hpp"
#include "model/towns/stored/bequest.hpp"
#include "model/towns/stored/local_plane.hpp"
#include "schema/biomes.hpp"

namespace terrane::towns {

/// A row of the `towns` layer, or an outlier.
struct Settlement {
  std::int64_t id = 0;  ///< Negative for an outlier.
  std::string name;
  double population = 0;
  Point at;  ///< In the CRS.
  LocalPlane plane;
  Random random;
  bool is_kept = false;

  Value town_id() const { return id < 0 ? Value() : Value(id); }
};

/// What towns need of a finished world, which must outlive it, found by where it lies.
struct Surroundings {
  Surroundings(const World& finished, const Bequest& bequest, Random random);

  /// Whether an area, in the CRS, is only the part of a town that lies on the map.
  bool is_cut(const MultiPolygon& area) const;

  const World& world;
  Ground ground;
  std::vector<Settlement> towns;
  AreaIndex land;   ///< Less its lakes.
  AreaIndex banks;  ///< With the rivers outside, so that their winding number is -1.
  LineIndex roads;
  bool is_excerpt = false;
  /// The areas and streets of the towns that are kept, which the others must keep off.
  std::vector<const Geometry*> taken;
  SpatialIndex taken_index;
};

/// The lines of a layer; none if the world lacks it.
LineIndex index_of_lines(const World& world, std::string_view layer);

/// The land within a box about one town, in metres on its plane.
class Locality {
 public:
  Locality(const Surroundings& around, const Settlement& town, const Box& box);

  Point gradient(Point place) const;
  Footing footing(Point place) const;
  Soil soil(Point place) const;
  bool is_dry(Point place) const { return land_.winding_at(place) + banks_.winding_at(place) > 0; }

  /// Of the sea, lakes, wide rivers and the map's edge, with dry land on their left.
  std::vector<Path> shores_within(const Box& box) const;
  /// Without the water, nor a strip `shore_strip_m` wide beside it.
  MultiPolygon dry_part(MultiPolygon area) const;
  static constexpr double shore_strip_m = 4;

 private:
  double height_m(Point place) const;
  Biome biome(Point place) const;

  const Ground& ground_;
  bool is_excerpt_;
  const LocalPlane& plane_;
  const std::vector<float>& heights_;
  const std::vector<std::uint8_t>& biomes_;
  AreaIndex land_;
  AreaIndex banks_;
  /// The sea floor is no slope of the land.
  double lowest_m_ = -HUGE_VAL;
  double baseline_m_ = 0;
};

Box bounds_of(const MultiPolygon& polygons);

}  // namespace terrane::towns
