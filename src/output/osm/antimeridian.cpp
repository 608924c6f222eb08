#include "output/osm/antimeridian.hpp"

#include "formats/gdal/ogr_features.hpp"
#include "geo/geometry/geometry.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double full_turn = 360;
constexpr double half_turn = 180;

/// A step of a whole turn, or along a pole, is the edge of a map of the whole world.
bool steps_across(Point from, Point to) {
  const double step = std::abs(to.x - from.x);
  return step > half_turn && step < full_turn && !(std::abs(from.y) == 90 && from.y == to.y);
}

bool needs_cutting(const Path& path) {
  return std::ranges::adjacent_find(path, steps_across) != path.end() ||
         std::ranges::any_of(path, [](Point point) { return std::abs(point.x) > half_turn; });
}

/// With longitudes that run on past 180, so that the path is unbroken on a plane.
Path unwrapped(const Path& path) {
  Path result = path;
  double shift = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (steps_across(path[i - 1], path[i])) {
      shift -= std::copysign(full_turn, path[i].x - path[i - 1].x);
    }
    result[i].x += shift;
  }
  return result;
}

/// Which copy of the world holds a longitude; 0 is the one from -180 to 180.
int turn_of(double longitude) { return static_cast<int>(std::lround(longitude / full_turn)); }

Path closed_on_plane(Path ring) {
  // From the point nearest the pole, a line to the pole cannot cross the ring.
  ring.pop_back();
  const auto nearest = std::ranges::max_element(ring, {}, [](Point at) { return std::abs(at.y); });
  std::rotate(ring.begin(), nearest, ring.end());
  ring.push_back(ring.front());
  ring = unwrapped(ring);
  if (ring.front() == ring.back()) return ring;
  const double pole = std::copysign(90, ring.front().y);
  ring.insert(ring.end(), {{ring.back().x, pole}, {ring.front().x, pole}, ring.front()});
  return ring;
}

using OgrGeometry = std::unique_ptr<OGRGeometry>;

OgrGeometry made(OGRGeometry* shape) {
  if (shape == nullptr) {
    throw Error("a polygon cannot be cut at the antimeridian; check that it is valid");
  }
  return OgrGeometry(shape);
}

OgrGeometry shape_of(const Path& ring) { return to_ogr(MultiPolygon{{ring}}); }

/// What a ring encloses, within -180 to 180.
OgrGeometry enclosed(const Path& ring) {
  const Path flat = closed_on_plane(ring);
  const Box box = bounds(flat);
  const OgrGeometry globe = shape_of({{-180, -90}, {180, -90}, {180, 90}, {-180, 90}, {-180, -90}});
  OgrGeometry whole = std::make_unique<OGRMultiPolygon>();
  for (int turn = turn_of(box.low.x); turn <= turn_of(box.high.x); ++turn) {
    Path moved = flat;
    // Rounding makes the two ends of a ring that circles a pole meet exactly.
    constexpr double grain = 0x1p-30;
    for (Point& point : moved) point.x = std::round(point.x / grain) * grain - turn * full_turn;
    const OgrGeometry piece = made(shape_of(moved)->Intersection(globe.get()));
    whole = made(
        whole->Union(made(OGRGeometryFactory::removeLowerDimensionSubGeoms(piece.get())).get()));
  }
  return whole;
}

}  // namespace

std::vector<Path> cut_at_antimeridian(const Path& line) {
  if (!needs_cutting(line)) return {line};
  const Path flat = unwrapped(line);
  int turn = turn_of(flat.front().x);
  std::vector<Path> pieces{{flat.front() - Point{turn * full_turn, 0}}};
  for (std::size_t i = 1; i < flat.size(); ++i) {
    while (std::abs(flat[i].x - turn * full_turn) > half_turn) {
      const double edge = std::copysign(half_turn, flat[i].x - turn * full_turn);
      const double share = (edge + turn * full_turn - flat[i - 1].x) / (flat[i].x - flat[i - 1].x);
      const double latitude = mix(flat[i - 1].y, flat[i].y, share);
      pieces.back().push_back({edge, latitude});
      pieces.push_back({{-edge, latitude}});
      turn += edge > 0 ? 1 : -1;
    }
    pieces.back().push_back(flat[i] - Point{turn * full_turn, 0});
  }
  return pieces;
}

MultiPolygon cut_at_antimeridian(const MultiPolygon& polygons) {
  MultiPolygon pieces;
  for (const Polygon& polygon : polygons) {
    if (std::ranges::none_of(polygon, needs_cutting)) {
      pieces.push_back(polygon);
      continue;
    }
    OgrGeometry shape = enclosed(polygon.front());
    for (std::size_t hole = 1; hole < polygon.size(); ++hole) {
      shape = made(shape->Difference(enclosed(polygon[hole]).get()));
    }
    for (const Geometry& parts : from_ogr(*shape, GeometryType::multi_polygon)) {
      std::ranges::copy(std::get<MultiPolygon>(parts), std::back_inserter(pieces));
    }
  }
  return pieces;
}

}  // namespace terrane
