#include "output/draw/warp.hpp"

#include <array>

namespace terrane {
namespace {

/// A rectangle of pixels, both ends included, whose corners are known.
struct WarpBlock {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;
};

struct BandWarp {
  const View& view;
  Point pixel;  ///< In points.
  int first_row = 0;
  Array2D<Point> places;

  template <std::size_t count>
  void project(const std::array<std::array<int, 2>, count>& pixels) {
    std::array<Point, count> points;
    for (std::size_t i = 0; i < count; ++i) {
      points[i] = {(pixels[i][0] - 0.5) * pixel.x, (first_row + pixels[i][1] - 0.5) * pixel.y};
    }
    view.to_places(points);
    for (std::size_t i = 0; i < count; ++i) places.at(pixels[i][0], pixels[i][1]) = points[i];
  }

  Point beside(Point place, Point other) const {
    return {wrapped_near(place.x, other.x, view.place_period()), place.y};
  }

  /// The two ends of one of the block's rows.
  std::array<Point, 2> row_ends(WarpBlock block, int row) const {
    const Point first = places.at(block.left, block.top);
    const double share =
        static_cast<double>(row - block.top) / std::max(1, block.bottom - block.top);
    const auto down = [&](int column) {
      return mix(beside(places.at(column, block.top), first),
                 beside(places.at(column, block.bottom), first), share);
    };
    return {down(block.left), down(block.right)};
  }

  bool predicts(WarpBlock block, int column, int row) const {
    const auto [left, right] = row_ends(block, row);
    const Point guess =
        mix(left, right,
            static_cast<double>(column - block.left) / std::max(1, block.right - block.left));
    // The block is halved once more before it is filled, which quarters this error.
    const double tolerance = 0.6 * pixel.x * view.cells_per_point();
    return length(beside(places.at(column, row), guess) - guess) < tolerance;
  }

  void interpolate(WarpBlock block) {
    for (int row = block.top; row <= block.bottom; ++row) {
      const auto [left, right] = row_ends(block, row);
      const Point step = (right - left) * (1.0 / std::max(1, block.right - block.left));
      for (int i = 0; i <= block.right - block.left; ++i) {
        places.at(block.left + i, row) = left + step * i;
      }
    }
  }

  void fill(WarpBlock block) {
    const auto [left, top, right, bottom] = block;
    if (right - left <= 1 && bottom - top <= 1) return;
    const int x = (left + right) / 2;
    const int y = (top + bottom) / 2;
    const std::array<std::array<int, 2>, 5> probes{
        {{x, y}, {x, top}, {x, bottom}, {left, y}, {right, y}}};
    project(probes);
    bool smooth = true;
    for (const auto [column, row] : probes) smooth = smooth && predicts(block, column, row);
    bool any_shown = false;
    for (const int row : {top, y, bottom}) {
      for (const int column : {left, x, right}) any_shown |= is_somewhere(places.at(column, row));
    }
    if (!any_shown) return;
    for (const WarpBlock quarter :
         {WarpBlock{left, top, x, y}, WarpBlock{x, top, right, y}, WarpBlock{left, y, x, bottom},
          WarpBlock{x, y, right, bottom}}) {
      smooth ? interpolate(quarter) : fill(quarter);
    }
  }
};

}  // namespace

Array2D<Point> places_in_band(const View& view, int image_width, int image_height, int first_row) {
  const int rows = std::min(band_rows, image_height - first_row);
  BandWarp warp{view,
                {view.size().x / image_width, view.size().y / image_height},
                first_row,
                Array2D<Point>(image_width + 2, rows + 2, nowhere)};
  // The rim stays `nowhere` where it is off the page.
  const int top = first_row == 0 ? 1 : 0;
  const int bottom = first_row + rows == image_height ? rows : rows + 1;
  warp.project<2>({{{1, top}, {1, bottom}}});
  for (int left = 1; left < image_width; left += band_rows) {
    const int right = std::min(left + band_rows, image_width);
    warp.project<2>({{{right, top}, {right, bottom}}});
    warp.fill({left, top, right, bottom});
  }
  return std::move(warp.places);
}

}  // namespace terrane
