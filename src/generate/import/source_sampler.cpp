#include "generate/import/source_sampler.hpp"

#include <ogr_spatialref.h>

#include "geo/crs/crs.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

constexpr int lattice_intervals = 64;

/// Rounding in a geotransform must not turn a copy into an interpolation.
double snapped_to_centre(double place) {
  const double centre = std::floor(place) + 0.5;
  return std::abs(place - centre) < 1e-3 ? centre : place;
}

/// Cubic, but within the four nearest values, and on the side of 0 that most of them are.
float interpolate_height(const Array2D<float>& values, Point at, Wrap wrap) {
  constexpr float barely_dry = 0.05F;
  const int column = floor_to_int(at.x - 0.5);
  const int row = floor_to_int(at.y - 0.5);
  const Point into{at.x - 0.5 - column, at.y - 0.5 - row};
  float lowest = values.near(column, row, wrap);
  if (into == Point{}) return lowest;
  float highest = lowest;
  double dry = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const float value = values.near(column + corner % 2, row + corner / 2, wrap);
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
    if (value > 0)
      dry += (corner % 2 == 1 ? into.x : 1 - into.x) * (corner >= 2 ? into.y : 1 - into.y);
  }
  const float height = std::clamp(sample_cubic(values, at, wrap), lowest, highest);
  if (dry < 0.5) return std::min(height, 0.0F);
  return height > 0 ? height : barely_dry;
}

double median_distance(const Path& from, const Path& to) {
  std::vector<double> distances;
  for (std::size_t i = 0; i < from.size(); ++i) {
    const double distance = length(to[i] - from[i]);
    if (std::isfinite(distance)) distances.push_back(distance);
  }
  std::ranges::sort(distances);
  return distances.empty() ? 1 : distances[distances.size() / 2];
}

}  // namespace

SourceSampler::SourceSampler(const SourceRaster& source, Ground ground)
    : source_(source), ground_(std::move(ground)) {
  if (source.file.crs.empty()) return;
  const OGRSpatialReference crs = spatial_reference(source.file.crs);
  if (!is_same_crs(crs, spatial_reference(ground_.grid().crs)))
    reprojection_.emplace(ground_.grid().crs, source.file.crs);
  if (crs.IsGeographic() == 0) return;
  const std::array<double, 6>& t = source.file.transform.value();
  full_turn_ = std::round(2 * pi / crs.GetAngularUnits() * 1e6) / 1e6;
  middle_ = t[0] + (t[1] * source.file.width + t[2] * source.file.height) / 2;
}

void SourceSampler::to_pixels(std::span<Point> places) const {
  if (source_.file.crs.empty()) {
    const bool is_south_up = source_.file.transform && (*source_.file.transform)[5] > 0;
    for (Point& place : places) {
      const Point share = ground_.share(place);
      place = {share.x * source_.file.width,
               (is_south_up ? 1 - share.y : share.y) * source_.file.height};
    }
    return;
  }
  for (Point& place : places) place = ground_.to_crs(place);
  if (reprojection_) reprojection_->forward(places);
  const std::array<double, 6>& t = source_.file.transform.value();
  const double determinant = t[1] * t[5] - t[2] * t[4];
  for (Point& place : places) {
    if (full_turn_ > 0) place.x = middle_ + std::remainder(place.x - middle_, full_turn_);
    const Point offset = place - Point{t[0], t[3]};
    place = {(offset.x * t[5] - offset.y * t[2]) / determinant,
             (offset.y * t[1] - offset.x * t[4]) / determinant};
  }
}

Path SourceSampler::pixels_of_row(int row) const {
  // PROJ is slow, so it is asked about every cell only where a straight line will not do.
  constexpr int stride = 8;
  constexpr double tolerance = 0.05;
  const int spans = (ground_.width() - 1) / (2 * stride) + 1;
  Path knots;
  for (int i = 0; i <= 2 * spans; ++i) knots.push_back({i * stride + 0.5, row + 0.5});
  to_pixels(knots);
  Path pixels(ground_.width());
  for (int first = 0; first < ground_.width(); first += 2 * stride) {
    const std::span<const Point> knot = std::span(knots).subspan(first / stride, 3);
    const int count = std::min(2 * stride, ground_.width() - first);
    const bool is_straight = length(mix(knot[0], knot[2], 0.5) - knot[1]) < tolerance;
    for (int i = 0; i < count; ++i) {
      pixels[first + i] =
          is_straight ? mix(knot[0], knot[2], 0.5 * i / stride) : Point{first + i + 0.5, row + 0.5};
    }
    if (!is_straight) to_pixels(std::span(pixels).subspan(first, count));
  }
  return pixels;
}

bool SourceSampler::holds(Point pixel) const {
  constexpr double slack = 0.51;
  return pixel.x > -slack && pixel.y > -slack && pixel.x < source_.file.width + slack &&
         pixel.y < source_.file.height + slack;
}

Path SourceSampler::lattice_pixels(Point offset) const {
  Path places;
  for (int j = 0; j <= lattice_intervals; ++j) {
    for (int i = 0; i <= lattice_intervals; ++i) {
      places.push_back(Point{mix(0.5, ground_.width() - 0.5, 1.0 * i / lattice_intervals),
                             mix(0.5, ground_.height() - 0.5, 1.0 * j / lattice_intervals)} +
                       offset);
    }
  }
  to_pixels(places);
  return places;
}

bool SourceSampler::meets_source() const {
  return std::ranges::any_of(lattice_pixels(), [&](Point pixel) { return holds(pixel); });
}

Point SourceSampler::pixels_across() const {
  constexpr double nudge = 0.25;
  const Path here = lattice_pixels();
  return {median_distance(here, lattice_pixels({nudge, 0})) / nudge * ground_.width(),
          median_distance(here, lattice_pixels({0, nudge})) / nudge * ground_.height()};
}

Excerpt SourceSampler::excerpt() const {
  Box box;
  for (const Point pixel : lattice_pixels()) {
    if (std::isfinite(pixel.x + pixel.y)) box.add(pixel);
  }
  const Point across = pixels_across();
  const double density = std::min(across.x / ground_.width(), across.y / ground_.height());
  const int step = std::max(1, floor_to_int(density + 1e-3));
  // The margin covers the interpolation, and whatever bulges out between the lattice's places.
  const Point margin =
      (box.high - box.low) * (2.0 / lattice_intervals) + Point{3.0 * step, 3.0 * step};
  const auto within = [](double pixel, int limit) {
    return static_cast<int>(std::clamp<double>(pixel, 0, limit));
  };
  const int column = within(box.low.x - margin.x, source_.file.width - 1) / step * step;
  const int row = within(box.low.y - margin.y, source_.file.height - 1) / step * step;
  return {column, row, std::max(1, within(box.high.x + margin.x, source_.file.width) - column),
          std::max(1, within(box.high.y + margin.y, source_.file.height) - row), step};
}

Array2D<float> SourceSampler::resample(const Array2D<float>& values, Excerpt part) const {
  const bool closes =
      source_.file.crs.empty()
          ? ground_.wrap() == Wrap::around
          : std::abs(std::abs(source_.file.transform.value()[1]) * part.width - full_turn_) < 1e-6;
  const Wrap wrap = closes ? Wrap::around : Wrap::none;
  Array2D<float> result(ground_.width(), ground_.height(), void_value);
  parallel_for(result.height, [&](int row) {
    const Path pixels = pixels_of_row(row);
    for (int column = 0; column < result.width; ++column) {
      if (!holds(pixels[column])) continue;
      const Point at{snapped_to_centre((pixels[column].x - part.column) / part.step),
                     snapped_to_centre((pixels[column].y - part.row) / part.step)};
      result.at(column, row) = interpolate_height(values, at, wrap);
    }
  });
  return result;
}

}  // namespace terrane
