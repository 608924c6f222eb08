#include "generate/island/island_relief.hpp"

#include "generate/island/noisy_edges.hpp"
#include "geo/geometry/geometry.hpp"
#include "geo/noise/noise.hpp"
#include "geo/raster/distance.hpp"

namespace terrane {
namespace {

constexpr int sketch_side = 512;

Point scaled(Point at, Point factors) { return {at.x * factors.x, at.y * factors.y}; }

Array2D<Surface> paint_polygons(const PolygonMap& map, const std::vector<Path>& noisy_edges,
                                int width, int height, Point cells_per_length) {
  std::vector<std::vector<int>> cells_of(map.surface.size());
  parallel_for(static_cast<int>(cells_of.size()), [&](int polygon) {
    if (map.surface[polygon] == Surface::sea) return;
    Path ring = noisy_outline(map.mesh, noisy_edges, polygon);
    for (Point& at : ring) at = scaled(at, cells_per_length) - Point{0.5, 0.5};
    const Box box = bounds(ring);
    for (int row = -floor_to_int(-box.low.y); row <= box.high.y; ++row) {
      for (int column = -floor_to_int(-box.low.x); column <= box.high.x; ++column) {
        if (ring_contains(ring, {1.0 * column, 1.0 * row}))
          cells_of[polygon].push_back(row * width + column);
      }
    }
  });
  Array2D<Surface> surface(width, height, Surface::sea);
  for (std::size_t polygon = 0; polygon < cells_of.size(); ++polygon) {
    for (const int cell : cells_of[polygon]) surface[cell] = map.surface[polygon];
  }
  return surface;
}

/// The distance into the cells that pass `test`, with the outline rounded and then roughened by
/// about `roughness` cells.
template <class Test>
Array2D<float> rough_distance(int width, int height, Test test, double roughness, Random random) {
  const auto marked =
      make_array<std::uint8_t>(width, height, [&](int, int, int cell) { return test(cell); });
  Array2D<float> distance = signed_distance(marked, Wrap::none);
  if (roughness == 0) return distance;
  distance = blurred(std::move(distance), 1.5, Wrap::none);
  for_each_cell(width, height, [&](int column, int row, int cell) {
    const double near_outline = smoothstep(8 * roughness, 3 * roughness, std::abs(distance[cell]));
    if (near_outline == 0) return;
    const Point at = Point{column + 0.5, row + 0.5} * (1.0 / sketch_side);
    const double rugged = 0.3 + smoothstep(-0.3, 0.4, noise(random.of("rugged"), at * 4.0));
    distance[cell] += static_cast<float>(2.2 * roughness * near_outline * rugged *
                                         fractal_noise(random, at * 24.0, 4, 0.6));
  });
  return distance;
}

}  // namespace

IslandRelief::IslandRelief(const PolygonMap& map, const std::vector<Path>& noisy_edges,
                           const Array2D<std::uint8_t>& drawn_land, Random random) {
  constexpr long narrowest = 16;
  const auto cells = [&](double side) {
    return static_cast<int>(std::max(narrowest, std::lround(side * sketch_side)));
  };
  const int width = cells(map.mesh.extent.x);
  const int height = cells(map.mesh.extent.y);
  cells_per_length_ = {width / map.mesh.extent.x, height / map.mesh.extent.y};
  const Array2D<Surface> surface =
      paint_polygons(map, noisy_edges, width, height, cells_per_length_);

  const auto find_coast = [&] {
    if (!drawn_land.empty()) {
      const auto is_drawn = [&](int cell) {
        return drawn_land.at(static_cast<int>((cell % width + 0.5) * drawn_land.width / width),
                             static_cast<int>((std::floor(1.0 * cell / width) + 0.5) *
                                              drawn_land.height / height)) != 0;
      };
      inland_ = rough_distance(width, height, is_drawn, 0, random);
      return;
    }
    inland_ = rough_distance(
        width, height, [&](int cell) { return surface[cell] != Surface::sea; }, 3,
        random.of("coast"));
    // An island keeps clear of the map's edge.
    for_each_cell(width, height, [&](int column, int row, int cell) {
      const int margin = std::min({column, row, width - 1 - column, height - 1 - row});
      inland_[cell] -= static_cast<float>(squared(std::max(0, 9 - margin)) / 4);
    });
  };
  const auto find_lakes = [&] {
    in_lake_ = rough_distance(
        width, height, [&](int cell) { return surface[cell] == Surface::lake; }, 3,
        random.of("lakes"));
  };
  parallel_do({find_coast, find_lakes});

  const auto from_water = make_array<float>(
      width, height, [&](int, int, int cell) { return std::min(inland_[cell], -in_lake_[cell]); });
  Array2D<float> dome;
  parallel_do(
      {[&] { land_ = raise_uplands(from_water, random.of("uplands")); },
       [&] { dome = blurred(rasterise(map.mesh, map.height, width, height), 3, Wrap::none); }});
  for_each_cell(width, height, [&](int, int, int cell) {
    const double from_lake = smoothstep(-2, 22, -in_lake_[cell]);
    const double from_coast = 1 - std::exp(-std::max(0.0F, inland_[cell]) / 10.0);
    const double lowland = 0.018 * from_coast + 0.14 * std::pow(dome[cell], 1.4);
    land_.height[cell] = static_cast<float>(from_coast * land_.height[cell] * from_lake + lowland);
    land_.uplift[cell] *= static_cast<float>(mix(0.7, 1.0, from_lake));
  });
}

std::vector<float> IslandRelief::at_corners(const PolygonMap& map) const {
  std::vector<float> heights;
  heights.reserve(map.mesh.corners.size());
  for (const Point corner : map.mesh.corners) {
    heights.push_back(sample(land_.height, scaled(corner, cells_per_length_), Wrap::none));
  }
  return heights;
}

void IslandRelief::carve_valleys(const PolygonMap& map, const std::vector<Path>& noisy_edges) {
  Array2D<float> valley(inland_.width, inland_.height);
  for (std::size_t edge = 0; edge < noisy_edges.size(); ++edge) {
    const int volume = map.river_volume(map.mesh.edges[edge]);
    if (volume == 0) continue;
    const double depth = std::min(0.5, 0.2 * std::sqrt(volume));
    const int reach = 6 + std::min(volume, 6);
    for (const Point on_river : noisy_edges[edge]) {
      const Point at = scaled(on_river, cells_per_length_);
      for (int row = std::max(0, floor_to_int(at.y) - reach);
           row < std::min<double>(valley.height, at.y + reach); ++row) {
        for (int column = std::max(0, floor_to_int(at.x) - reach);
             column < std::min<double>(valley.width, at.x + reach); ++column) {
          const double closeness =
              std::max(0.0, 1 - length(Point{column + 0.5, row + 0.5} - at) / reach);
          valley.at(column, row) =
              std::max(valley.at(column, row), static_cast<float>(depth * closeness));
        }
      }
    }
  }
  for_each_cell(valley.width, valley.height, [&](int column, int row, int cell) {
    // A volcano is younger than the valleys round it.
    double age = 1;
    for (const Point vent : land_.volcanoes) {
      age = std::min(age, smoothstep(15, 35, length(Point{column + 0.5, row + 0.5} - vent)));
    }
    land_.height[cell] *= static_cast<float>(1 - valley[cell] * age);
  });
}

std::vector<Point> IslandRelief::volcanoes() const {
  std::vector<Point> vents = land_.volcanoes;
  for (Point& vent : vents) vent = scaled(vent, {1 / cells_per_length_.x, 1 / cells_per_length_.y});
  return vents;
}

Sketch IslandRelief::sketch(double summit_m) const {
  const int width = inland_.width;
  const int height = inland_.height;
  // The shelf is wide off plains and narrow off mountains; its outer edge ignores small bays.
  const Array2D<float> offshore = blurred(inland_, 7, Wrap::none);
  const Array2D<float> rugged = blurred(land_.uplift, 12, Wrap::none);
  Sketch sketch;
  sketch.height = make_array<float>(width, height, [&](int, int, int cell) {
    if (inland_[cell] > 0) return summit_m * land_.height[cell];
    const double shelf_width = mix(26.0, 7.0, smoothstep(0.02, 0.45, rugged[cell]));
    const double shelf = 0.045 * (1 - std::exp(inland_[cell] * 1.6 / shelf_width));
    const double beyond = std::max(0.0, -offshore[cell] - shelf_width);
    return -summit_m * (shelf + 0.85 * (1 - std::exp(-std::pow(beyond / 42, 1.4))));
  });
  sketch.uplift = land_.uplift;
  sketch.kinds = land_.kinds;
  sketch.lakes = make_array<float>(width, height, [&](int, int, int cell) {
    return in_lake_[cell] > 0 && inland_[cell] > 0 ? 1 : 0;
  });
  sketch.summit_m = summit_m;
  return sketch;
}

}  // namespace terrane
