#include "formats/tiles/vector_tile.hpp"

#include <tuple>
#include <utility>

#include "geo/raster/array2d.hpp"

namespace terrane {
namespace {

constexpr double near_limit = -tile_buffer;
constexpr double far_limit = tile_extent + tile_buffer;
constexpr Box clip_window{{near_limit, near_limit}, {far_limit, far_limit}};

/// One side of the clip window.
struct Fence {
  double Point::*axis;
  double limit;

  bool admits(Point point) const { return limit < 0 ? point.*axis >= limit : point.*axis <= limit; }

  /// The same bits whichever way the segment runs, since neighbours run it both ways.
  Point crossing(Point a, Point b) const {
    if (std::tie(b.x, b.y) < std::tie(a.x, a.y)) std::swap(a, b);
    Point point = mix(a, b, (limit - a.*axis) / (b.*axis - a.*axis));
    point.*axis = limit;
    return point;
  }
};

constexpr Fence fences[] = {{&Point::x, near_limit},
                            {&Point::x, far_limit},
                            {&Point::y, near_limit},
                            {&Point::y, far_limit}};

TilePoint nearest_unit(Point point) {
  return {floor_to_int(point.x + 0.5), floor_to_int(point.y + 0.5)};
}

void extend_rounded(TilePath& path, Point point) {
  const TilePoint unit = nearest_unit(point);
  if (path.empty() || path.back() != unit) path.push_back(unit);
}

/// Sutherland and Hodgman's clip, which keeps the winding number of every place in the window.
Path fenced_ring(const Path& ring, const Fence& fence) {
  Path kept;
  if (ring.empty()) return kept;
  kept.reserve(ring.size());
  Point previous = ring.back();
  for (const Point point : ring) {
    if (fence.admits(point) != fence.admits(previous)) {
      kept.push_back(fence.crossing(previous, point));
    }
    if (fence.admits(point)) kept.push_back(point);
    previous = point;
  }
  return kept;
}

void add_clipped_ring(TileGeometry& shape, const Path& ring) {
  const Box box = bounds(ring);
  if (!box.meets(clip_window)) return;
  const Path* inside = &ring;
  Path clipped;
  for (const Fence& fence : fences) {
    if (fence.admits(box.low) && fence.admits(box.high)) continue;
    clipped = fenced_ring(*inside, fence);
    inside = &clipped;
  }
  TilePath units;
  units.reserve(inside->size());
  for (const Point point : *inside) extend_rounded(units, point);
  if (units.size() > 1 && units.front() == units.back()) units.pop_back();
  if (units.size() > 1) shape.push_back(std::move(units));
}

/// Cuts a segment down to the window; false if nothing is left.
bool clip_to_window(Point& from, Point& to) {
  for (const Fence& fence : fences) {
    if (fence.admits(from) != fence.admits(to)) {
      (fence.admits(from) ? to : from) = fence.crossing(from, to);
    } else if (!fence.admits(from)) {
      return false;
    }
  }
  return true;
}

void add_clipped_line(TileGeometry& shape, const Path& line) {
  TilePath piece;
  for (std::size_t i = 1; i < line.size(); ++i) {
    Point from = line[i - 1];
    Point to = line[i];
    if (!clip_to_window(from, to)) continue;
    if (piece.empty()) extend_rounded(piece, from);
    extend_rounded(piece, to);
    if (to != line[i] || i + 1 == line.size()) {
      if (piece.size() > 1) shape.push_back(std::move(piece));
      piece = {};
    }
  }
}

void mend_areas(TileLayer& layer) {
  std::vector<TileGeometry*> shapes;
  shapes.reserve(layer.features.size());
  for (TileFeature& feature : layer.features) shapes.push_back(&feature.shape);
  snap_round(shapes);
  for (TileGeometry* shape : shapes) *shape = valid_polygons(*shape);
  std::erase_if(layer.features, [](const TileFeature& feature) { return feature.shape.empty(); });
}

}  // namespace

void VectorTile::add_point(const Layer& layer, std::int64_t id, Point point,
                           std::vector<Value> values) {
  if (clip_window.contains(point)) add(layer, {id, {{nearest_unit(point)}}, std::move(values)});
}

void VectorTile::add_lines(const Layer& layer, std::int64_t id, std::span<const Path> lines,
                           std::vector<Value> values) {
  TileGeometry shape;
  for (const Path& line : lines) add_clipped_line(shape, line);
  add(layer, {id, std::move(shape), std::move(values)});
}

void VectorTile::add_area(const Layer& layer, std::int64_t id, std::span<const Path> rings,
                          std::vector<Value> values) {
  TileGeometry shape;
  for (const Path& ring : rings) add_clipped_ring(shape, ring);
  add(layer, {id, std::move(shape), std::move(values)});
}

void VectorTile::add(const Layer& layer, TileFeature feature) {
  if (feature.shape.empty()) return;
  const auto found = std::find_if(layers_.rbegin(), layers_.rend(), [&](const TileLayer& one) {
    return one.definition == &layer || one.definition->name == layer.name;
  });
  TileLayer& target = found == layers_.rend() ? layers_.emplace_back(TileLayer{&layer}) : *found;
  target.features.push_back(std::move(feature));
}

std::vector<TileLayer> VectorTile::finish() && {
  for (TileLayer& layer : layers_) {
    if (layer.definition->geometry_type == GeometryType::multi_polygon) mend_areas(layer);
  }
  std::erase_if(layers_, [](const TileLayer& layer) { return layer.features.empty(); });
  return std::move(layers_);
}

}  // namespace terrane
