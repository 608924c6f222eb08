#include "output/draw/heights.hpp"

namespace terrane {

MapHeights::MapHeights(const std::vector<float>& dem, const View& view, int width, int height)
    : dem_(dem), ground_(view.ground()) {
  if (view.is_grid_rectangle()) {
    const Box& places = view.places_shown();
    const Point pixel{(places.high.x - places.low.x) / width,
                      (places.high.y - places.low.y) / height};
    for (int column = -1; column <= width; ++column) {
      columns_.push_back(kernel_at(places.low.x + (column + 0.5) * pixel.x, pixel.x));
    }
    for (int row = -1; row <= height; ++row) {
      rows_.push_back(kernel_at(places.low.y + (row + 0.5) * pixel.y, pixel.y));
    }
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

MapHeights::Kernel MapHeights::kernel_at(double centre, double cells_per_pixel) {
  const auto catmull_rom = [](double t) {
    return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((2.5 - 0.5 * t) * t - 4) * t + 2;
  };
  const bool enlarges = cells_per_pixel < 1;
  const double reach = enlarges ? 2 : cells_per_pixel;
  Kernel kernel{floor_to_int(centre + 0.5 - reach)};
  float total = 0;
  for (int cell = kernel.first; cell + 0.5 < centre + reach; ++cell) {
    const double away = std::abs(cell + 0.5 - centre);
    total += kernel.weights.emplace_back(enlarges ? catmull_rom(away) : reach - away);
  }
  for (float& weight : kernel.weights) weight /= total;
  return kernel;
}

void MapHeights::fill_row(const Kernel& down, std::span<float> row) const {
  const int left = std::max(0, columns_.front().first);
  const int right = columns_.back().first + static_cast<int>(columns_.back().weights.size());
  // A planet's row is taken whole, as the page may reach across the seam.
  const bool whole = ground_.wrap() == Wrap::around;
  const int start = whole ? 0 : left;
  Array2D<float> line((whole ? ground_.width() : std::min(right, ground_.width())) - start, 1);
  int source = down.first;
  for (const float weight : down.weights) {
    const std::size_t source_row = std::clamp(source++, 0, ground_.height() - 1);
    const float* cells = &dem_[source_row * ground_.width() + start];
    for (int column = 0; column < line.width; ++column) line[column] += weight * cells[column];
  }
  for (std::size_t i = 0; i < row.size(); ++i) {
    float sum = 0;
    int column = columns_[i].first - start;
    for (const float weight : columns_[i].weights)
      sum += weight * line.near(column++, 0, ground_.wrap());
    row[i] = sum;
  }
}

Array2D<float> MapHeights::in_band(const Array2D<Point>& places, int first_row) const {
  Array2D<float> band(places.width, places.height);
  if (averaged_.empty()) {
    for (int row = 0; row < band.height; ++row) {
      fill_row(rows_[first_row + row], {&band.at(0, row), columns_.size()});
    }
    return band;
  }
  const Point scale = ground_.on(averaged_, {1, 1});
  for (int cell = 0; cell < band.size(); ++cell) {
    const Point at{places[cell].x * scale.x, places[cell].y * scale.y};
    if (is_somewhere(at)) band[cell] = sample_cubic(averaged_, at, ground_.wrap());
  }
  return band;
}

}  // namespace terrane
