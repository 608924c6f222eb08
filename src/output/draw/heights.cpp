#include "output/draw/heights.hpp"

namespace terrane {
namespace {

/// With a margin of one pixel at each end.
std::vector<Taps> pixel_taps(double edge, double cells_per_pixel, int pixels) {
  return taps_along({edge + cells_per_pixel / 2, cells_per_pixel, -1, pixels + 2},
                    cells_per_pixel < 1 ? Kernel::catmull_rom : Kernel::triangle);
}

}  // namespace

MapHeights::MapHeights(const std::vector<float>& dem, const View& view, int width, int height)
    : dem_(dem), ground_(view.ground()) {
  if (view.is_grid_rectangle()) {
    const Box& places = view.places_shown();
    const Point pixel{(places.high.x - places.low.x) / width,
                      (places.high.y - places.low.y) / height};
    columns_ = pixel_taps(places.low.x, pixel.x, width);
    rows_ = pixel_taps(places.low.y, pixel.y, height);
    return;
  }
  averaged_.width = ground_.width();
  averaged_.height = ground_.height();
  averaged_.cells = dem;
  const double shrink = view.size().x / width * view.cells_per_point();
  constexpr double least_shrink = 1.25;
  if (shrink > least_shrink) {
    averaged_ = resampled(averaged_, static_cast<int>(std::ceil(ground_.width() / shrink)),
                          static_cast<int>(std::ceil(ground_.height() / shrink)), ground_.wrap());
  }
}

Array2D<float> MapHeights::in_band(const Array2D<Point>& places, int first_row) const {
  if (averaged_.empty()) {
    return convolved(dem_, ground_.width(), ground_.wrap(), columns_,
                     std::span(rows_).subspan(first_row, places.height));
  }
  Array2D<float> band(places.width, places.height);
  const Point scale = ground_.on(averaged_, {1, 1});
  for (int cell = 0; cell < band.size(); ++cell) {
    const Point at{places[cell].x * scale.x, places[cell].y * scale.y};
    if (is_somewhere(at)) band[cell] = sample_cubic(averaged_, at, ground_.wrap());
  }
  return band;
}

}  // namespace terrane
