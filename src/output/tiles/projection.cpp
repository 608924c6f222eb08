#include "output/tiles/projection.hpp"

#include "geo/crs/ground.hpp"
#include "geo/geometry/divided.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// To a multiple of 2^-44, so that adding a whole turn of the globe loses no bit.
double on_map_lattice(double value) {
  constexpr double shift = 0x1.8p8;
  return value + shift - shift;
}

Path grid_edge(const Grid& grid) {
  const Box box = bounds(grid);
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low};
}

Box degrees_of(const Box& on_map) {
  // Rounding hides the lattice, so that a grid in degrees gets its own bounds back.
  const auto degrees = [](Point place) {
    const Point lonlat = map_to_lonlat({place.x, std::clamp(place.y, 0.0, 1.0)});
    return Point{std::round(lonlat.x * 1e9) / 1e9, std::trunc(lonlat.y * 1e9) / 1e9};
  };
  const bool all_round = on_map.high.x - on_map.low.x > 1 - 1e-9;
  return {degrees({all_round ? 0 : on_map.low.x, on_map.high.y}),
          degrees({all_round ? 1 : on_map.high.x, on_map.low.y})};
}

}  // namespace

MapProjection::MapProjection(const Grid& grid)
    : grid_(grid),
      to_lonlat_(grid.crs, "EPSG:4326"),
      longest_step_(std::max(grid.width * grid.cell_width, grid.height * grid.cell_height) / 256),
      outline_(ring_to_map(grid_edge(grid))),
      bounds_(degrees_of(bounds(outline_))) {
  if (bounds_.low.y >= bounds_.high.y) {
    throw Error(
        "the whole world lies nearer a pole than 85.05 degrees, where Web Mercator ends; make it "
        "with another --center, or map it with 'terrane draw'");
  }
  measure_cells();
  find_wrap_around(divided(grid_edge(grid), longest_step_));
}

Path MapProjection::line_to_map(const Path& line) const {
  Path path = divided(line, longest_step_);
  to_lonlat_.forward(path);
  std::erase_if(path, [](Point point) { return !std::isfinite(point.x + point.y); });
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Point place = lonlat_to_map(path[i]);
    path[i] = {on_map_lattice(place.x), on_map_lattice(place.y)};
    if (i > 0 && std::abs(path[i].x - path[i - 1].x) > 0.5) {
      path[i].x -= std::round(path[i].x - path[i - 1].x);
    }
  }
  const double turns = std::floor(bounds(path).low.x);
  for (Point& point : path) point.x -= turns;
  return path;
}

Path MapProjection::ring_to_map(const Path& ring) const {
  Path path = line_to_map(ring);
  if (path.empty()) return path;
  const Point first = path.front();
  const Point last = path.back();
  if (std::abs(last.x - first.x) > 0.5) {
    const Box box = bounds(path);
    const double pole = box.low.y + box.high.y < 1 ? -0.25 : 1.25;
    path.insert(path.end(), {{last.x, pole}, {first.x, pole}});
  }
  if (path.back() != first) path.push_back(first);
  if (signed_area(path) < 0) std::reverse(path.begin(), path.end());
  return path;
}

void MapProjection::map_to_cells(std::span<Point> places) const {
  for (Point& place : places) place = map_to_lonlat({place.x - std::floor(place.x), place.y});
  to_lonlat_.inverse(places);
  const Box extent = bounds(grid_);
  const Point middle = mix(extent.low, extent.high, 0.5);
  for (Point& place : places) {
    if (length(place + wrap_around_ - middle) < length(place - middle))
      place = place + wrap_around_;
    place = {(place.x - grid_.left) / grid_.cell_width, (grid_.top - place.y) / grid_.cell_height};
  }
}

int MapProjection::natural_zoom() const {
  constexpr int deepest_natural_zoom = 22;
  const double one_pixel_a_cell = -std::log2(cell_side_ * raster_tile_pixels);
  return std::clamp(static_cast<int>(std::lround(one_pixel_a_cell)) + 1, 0, deepest_natural_zoom);
}

void MapProjection::measure_cells() {
  constexpr int steps = 4;
  const Ground ground(grid_);
  wrap_ = ground.wrap();
  for (int row = 0; row <= steps; ++row) {
    for (int column = 0; column <= steps; ++column) {
      const Point place{(grid_.width - 1.0) * column / steps, (grid_.height - 1.0) * row / steps};
      const Path cell = ring_to_map({ground.to_crs(place), ground.to_crs(place + Point{1, 0}),
                                     ground.to_crs(place + Point{1, 1}),
                                     ground.to_crs(place + Point{0, 1}), ground.to_crs(place)});
      const Box box = bounds(cell);
      const double side = std::sqrt(signed_area(cell));
      if (box.high.y > 0 && box.low.y < 1 && side > 0 && side < cell_side_) {
        cell_side_ = side;
        cell_side_m_ = std::sqrt(ground.shape(place + Point{0.5, 0.5}).area_m2());
      }
    }
  }
}

void MapProjection::find_wrap_around(const Path& edge) {
  Path returned = edge;
  to_lonlat_.forward(returned);
  for (Point& lonlat : returned) lonlat.x = std::remainder(lonlat.x, 360);
  to_lonlat_.inverse(returned);
  for (std::size_t i = 0; i < edge.size(); ++i) {
    if (length(edge[i] - returned[i]) > longest_step_) wrap_around_ = edge[i] - returned[i];
  }
}

}  // namespace terrane
