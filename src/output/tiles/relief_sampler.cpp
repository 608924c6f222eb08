#include "output/tiles/relief_sampler.hpp"

#include <limits>

#include "output/tiles/pyramid.hpp"

namespace terrane {
namespace {

/// PROJ is asked only at every half of a block of pixels, and in full where that is not enough.
constexpr int block_pixels = 16;
constexpr int knot_pixels = block_pixels / 2;
constexpr double largest_error_pixels = 0.01;
constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// The grid's cell coordinates of a tile's pixels.
class PixelPlaces {
 public:
  PixelPlaces(const MapProjection& projection, TileId id, int margin, bool stops_at_bounds)
      : projection_(projection),
        id_(id),
        margin_(margin),
        stops_at_bounds_(stops_at_bounds),
        blocks_((raster_tile_pixels + 2 * margin + block_pixels - 1) / block_pixels),
        knots_(2 * blocks_ + 1, 2 * blocks_ + 1) {
    for (int knot = 0; knot < knots_.size(); ++knot) {
      knots_[knot] = on_map(knot % knots_.width * knot_pixels, knot / knots_.width * knot_pixels);
    }
    projection.map_to_cells(knots_.cells);
  }

  int blocks() const { return blocks_; }

  /// One block's pixels, row after row.
  void fill(int block_column, int block_row, Path& places) const {
    const auto knot = [&](int right, int down) {
      return knots_.at(2 * block_column + right, 2 * block_row + down);
    };
    const auto between = [&](double right, double down) {
      return mix(mix(knot(0, 0), knot(2, 0), right), mix(knot(0, 2), knot(2, 2), right), down);
    };
    const auto [shorter, longer] =
        std::minmax({length(knot(1, 0) - knot(0, 0)), length(knot(0, 1) - knot(0, 0))});
    const double pixel_cells = (shorter > 0 ? shorter : longer) / knot_pixels;
    bool is_smooth = true;
    for (const auto& [right, down] : {std::pair{1, 0}, {0, 1}, {1, 1}}) {
      const double error = length(knot(right, down) - between(right / 2.0, down / 2.0));
      is_smooth = is_smooth && error <= largest_error_pixels * pixel_cells;
    }
    places.clear();
    for (int down = 0; down < block_pixels; ++down) {
      for (int right = 0; right < block_pixels; ++right) {
        places.push_back(is_smooth ? between(1.0 * right / block_pixels, 1.0 * down / block_pixels)
                                   : on_map(block_column * block_pixels + right,
                                            block_row * block_pixels + down));
      }
    }
    if (is_smooth) return;
    // Far from the world a projection may fold back onto it, so those pixels are not asked for.
    for (Point& place : places) {
      if (!stops_at_bounds_ && !is_in_bounds(place)) place = {no_value, no_value};
    }
    projection_.map_to_cells(places);
  }

 private:
  Point on_map(int column, int row) const {
    const Point place = pixel_centre(id_, column - margin_, row - margin_);
    if (!stops_at_bounds_) return place;
    const double x = place.x - std::round(place.x - (bounds_.low.x + bounds_.high.x) / 2);
    return {std::clamp(x, bounds_.low.x, bounds_.high.x),
            std::clamp(place.y, bounds_.low.y, bounds_.high.y)};
  }

  bool is_in_bounds(Point place) const {
    const Point lonlat =
        map_to_lonlat({place.x - std::floor(place.x), std::clamp(place.y, 1e-6, 1 - 1e-6)});
    const Box& degrees = projection_.lonlat_bounds();
    return degrees.contains(lonlat) || degrees.contains(lonlat + Point{360, 0});
  }

  const MapProjection& projection_;
  TileId id_;
  int margin_;
  bool stops_at_bounds_;
  Box bounds_ = bounds(projection_.outline());
  int blocks_;
  Array2D<Point> knots_;
};

}  // namespace

ReliefSampler::ReliefSampler(Array2D<float> dem, MapProjection projection)
    : projection_(std::move(projection)) {
  constexpr int smallest_side = 4;
  overviews_.push_back(std::move(dem));
  while (std::min(overviews_.back().width, overviews_.back().height) > smallest_side) {
    const Array2D<float>& finer = overviews_.back();
    overviews_.push_back(
        resampled(finer, (finer.width + 1) / 2, (finer.height + 1) / 2, projection_.wrap()));
  }
}

Array2D<float> ReliefSampler::heights(TileId id, int margin, Beyond beyond) const {
  const bool carries_edge = beyond == Beyond::edge;
  if (!carries_edge && !tile_meets(id, projection_.lonlat_bounds())) return {};
  const double pixel_cells =
      1 / (tiles_across(id.z) * raster_tile_pixels * projection_.cell_side());
  const auto halvings = static_cast<std::size_t>(std::max(0.0, std::log2(pixel_cells) + 0.25));
  const Array2D<float>& dem = overviews_.front();
  const Array2D<float>& overview = overviews_[std::min(halvings, overviews_.size() - 1)];
  const Point shrink{1.0 * overview.width / dem.width, 1.0 * overview.height / dem.height};
  const Box grid{{0, 0}, {1.0 * dem.width, 1.0 * dem.height}};

  const int side = raster_tile_pixels + 2 * margin;
  Array2D<float> heights(side, side, static_cast<float>(no_value));
  const PixelPlaces pixels(projection_, id, margin, carries_edge);
  Path places;
  for (int block = 0; block < pixels.blocks() * pixels.blocks(); ++block) {
    const int block_column = block % pixels.blocks();
    const int block_row = block / pixels.blocks();
    pixels.fill(block_column, block_row, places);
    for (int i = 0; i < block_pixels * block_pixels; ++i) {
      const int column = block_column * block_pixels + i % block_pixels;
      const int row = block_row * block_pixels + i / block_pixels;
      if (carries_edge) {
        places[i] = {std::clamp(places[i].x, 0.0, grid.high.x),
                     std::clamp(places[i].y, 0.0, grid.high.y)};
      }
      if (column >= side || row >= side || !grid.contains(places[i])) continue;
      heights.at(column, row) = sample_cubic(
          overview, {places[i].x * shrink.x, places[i].y * shrink.y}, projection_.wrap());
    }
  }
  return heights;
}

}  // namespace terrane
