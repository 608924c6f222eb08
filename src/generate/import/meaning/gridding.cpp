#include "generate/import/meaning/gridding.hpp"

#include <fmt/format.h>

#include "generate/import/meaning/longitudes.hpp"
#include "generate/import/meaning/polygon_fill.hpp"
#include "generate/import/meaning/spline_surface.hpp"
#include "geo/raster/components.hpp"
#include "geo/raster/distance.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double fewest_gridded_across = 128;
constexpr double most_gridded_across = 2048;

/// Evenly spaced coordinates along one axis.
struct LatticeAxis {
  double first = 0;
  double step = 0;
  double count = 0;

  int index(double coordinate) const { return floor_to_int((coordinate - first) / step + 0.5); }
};

std::optional<LatticeAxis> lattice_axis(const std::vector<SpotHeight>& spots, double Point::*axis) {
  constexpr double rounding_steps = 0.3;
  std::vector<double> places;
  places.reserve(spots.size());
  for (const SpotHeight& spot : spots) places.push_back(spot.at.*axis);
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  if (places.size() < 2) return std::nullopt;
  std::vector<double> gaps;
  for (std::size_t i = 1; i < places.size(); ++i) gaps.push_back(places[i] - places[i - 1]);
  std::ranges::sort(gaps);
  // Each gap is counted alone, as printed coordinates are rounded.
  double steps = 0;
  for (const double gap : gaps) steps += std::round(gap / gaps[gaps.size() / 2]);
  const LatticeAxis lattice{places.front(), (places.back() - places.front()) / steps, steps + 1};
  const bool fits = std::ranges::all_of(places, [&](double place) {
    return std::abs(std::remainder((place - lattice.first) / lattice.step, 1)) < rounding_steps;
  });
  return fits ? std::optional(lattice) : std::nullopt;
}

std::optional<StoredRaster> lattice_raster(const std::vector<SpotHeight>& spots,
                                           StoredRaster raster) {
  constexpr double least_filled_share = 0.2;
  const std::optional<LatticeAxis> x = lattice_axis(spots, &Point::x);
  const std::optional<LatticeAxis> y = lattice_axis(spots, &Point::y);
  if (!x || !y || static_cast<double>(spots.size()) < least_filled_share * x->count * y->count)
    return std::nullopt;
  raster.width = static_cast<int>(x->count);
  raster.height = static_cast<int>(y->count);
  raster.transform = {
      x->first - x->step / 2, x->step, 0, y->first + (y->count - 0.5) * y->step, 0, -y->step};
  Array2D<float> cells(raster.width, raster.height, void_value);
  raster.quantum = 1;
  for (const SpotHeight& spot : spots) {
    cells.at(x->index(spot.at.x), raster.height - 1 - y->index(spot.at.y)) =
        static_cast<float>(spot.height);
    if (spot.height != std::round(spot.height)) raster.quantum = 0;
  }
  hold_cells(raster, std::move(cells.cells));
  return raster;
}

/// Lays about `cells` square cells over a box.
void lay_cells(StoredRaster& raster, const Box& box, double cells) {
  const Point sides = box.high - box.low;
  const double aspect = std::max(sides.x / sides.y, sides.y / sides.x);
  if (!std::isnormal(sides.x * sides.y) || aspect > most_gridded_across / 8)
    throw Error("the heights of " + raster.name + " lie along a line, and cover no area");
  const double across =
      std::clamp(std::sqrt(cells * aspect), fewest_gridded_across, most_gridded_across);
  const Point count = sides * (std::round(across) / std::max(sides.x, sides.y));
  raster.width = std::max(1, static_cast<int>(std::lround(count.x)));
  raster.height = std::max(1, static_cast<int>(std::lround(count.y)));
  raster.transform = {box.low.x, sides.x / raster.width,  0, box.high.y,
                      0,         -sides.y / raster.height};
}

Point in_cells_of(const StoredRaster& raster, Point place) {
  const std::array<double, 6>& t = raster.transform.value();
  return {(place.x - t[0]) / t[1], (place.y - t[3]) / t[5]};
}

/// The surface stays within the spots' heights, or nearly, and is void far outside them.
Array2D<float> surface_through(const std::vector<SpotHeight>& spots, int width, int height) {
  constexpr double overshoot = 0.05;
  Array2D<float> surface = spline_surface(spots, width, height);
  const SpotHeight low = std::ranges::min(spots, {}, &SpotHeight::height);
  const SpotHeight high = std::ranges::max(spots, {}, &SpotHeight::height);
  Array2D<std::uint8_t> known(width, height);
  for (const SpotHeight& spot : spots) {
    known.at(std::clamp(floor_to_int(spot.at.x), 0, width - 1),
             std::clamp(floor_to_int(spot.at.y), 0, height - 1)) = 1;
  }
  const double spacing =
      std::sqrt(known.size() / static_cast<double>(std::ranges::count(known.cells, 1)));
  const Array2D<float> distance = distance_to(known, Wrap::none);
  const double reach = std::max(2 * spacing, 0.04 * std::max(width, height));
  for (const Component& part : find_components(width, height, Wrap::none,
                                               [&](int cell) { return distance[cell] > reach; })) {
    part.for_each_cell([&](int cell) {
      const double held =
          std::clamp<double>(surface[cell], mix(low.height, high.height, -overshoot),
                             mix(high.height, low.height, -overshoot));
      surface[cell] = part.kind == 1 && part.touches_edge ? void_value : static_cast<float>(held);
    });
  }
  return surface;
}

Array2D<float> surface_of_spots(std::vector<SpotHeight> spots, const StoredShapes& shapes,
                                const std::vector<double>& heights, StoredRaster& raster) {
  std::size_t count = spots.size();
  for (const auto& line : shapes.lines) count += 4 * line.form.size();
  lay_cells(raster, bounds(shapes), static_cast<double>(count));
  for (SpotHeight& spot : spots) spot.at = in_cells_of(raster, spot.at);
  for (const auto& [line, row] : shapes.lines) {
    for (std::size_t i = 1; i < line.size() && std::isfinite(heights[row]); ++i) {
      const Point from = in_cells_of(raster, line[i - 1]);
      const Point to = in_cells_of(raster, line[i]);
      const int parts = 1 + floor_to_int(length(to - from));
      for (int part = 0; part < parts; ++part)
        spots.push_back({mix(from, to, (part + 0.5) / parts), heights[row]});
    }
  }
  if (spots.empty()) throw Error(shapes.name + " holds no heights");
  return surface_through(spots, raster.width, raster.height);
}

/// Land and sea are blended apart, and each eases to 0 at the shore.
Array2D<float> blended_cells(const Array2D<float>& steps, double sigma) {
  Array2D<float> result = steps;
  for (const bool is_land : {true, false}) {
    const auto is_own = [&](int cell) { return is_land ? steps[cell] > 0 : steps[cell] <= 0; };
    const auto mean_of = [&](auto value) {
      return blurred(
          make_array<float>(steps.width, steps.height,
                            [&](int, int, int cell) { return is_own(cell) ? value(cell) : 0.0F; }),
          sigma, Wrap::none);
    };
    const Array2D<float> sums = mean_of([&](int cell) { return steps[cell]; });
    const Array2D<float> weights = mean_of([](int) { return 1.0F; });
    const Array2D<float> from_shore = distance_to(
        make_array<std::uint8_t>(
            steps.width, steps.height,
            [&](int, int, int cell) { return !is_own(cell) && !std::isnan(steps[cell]); }),
        Wrap::none);
    for (int cell = 0; cell < steps.size(); ++cell) {
      if (!is_own(cell)) continue;
      const double eased = std::tanh((from_shore[cell] - 0.5) / (2 * sigma));
      const auto height = static_cast<float>(eased * sums[cell] / weights[cell]);
      result[cell] = is_land ? std::max(height, steps[cell] / 100) : std::min(height, 0.0F);
    }
  }
  return result;
}

Array2D<float> surface_of_polygons(const StoredShapes& shapes, const std::vector<double>& heights,
                                   StoredRaster& raster) {
  constexpr double cells_a_polygon = 64;
  const auto count = static_cast<double>(shapes.polygons.size());
  lay_cells(raster, bounds(shapes), cells_a_polygon * count);
  // The largest go first, so that those stacked on them show.
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < shapes.polygons.size(); ++i)
    order.emplace_back(-std::abs(signed_area(shapes.polygons[i].form.front())), i);
  std::ranges::sort(order);
  Array2D<float> steps(raster.width, raster.height, void_value);
  for (const auto& [area, index] : order) {
    Polygon rings = shapes.polygons[index].form;
    for (Path& ring : rings) {
      for (Point& point : ring) point = in_cells_of(raster, point);
    }
    const auto height = static_cast<float>(heights[shapes.polygons[index].row]);
    if (std::isfinite(height)) paint_rings(rings, height, {}, steps);
  }
  // A band between contours is narrow for its area, so the steps themselves give the width.
  double edges = 1;
  for (int cell = 1; cell < steps.size(); ++cell)
    edges += cell % steps.width > 0 && std::abs(steps[cell] - steps[cell - 1]) > 0 ? 1 : 0;
  const double width = std::min(steps.size() / edges, std::sqrt(steps.size() / count));
  return blended_cells(steps, std::max(0.7, 0.4 * width));
}

}  // namespace

SourceRaster gridded_source(const StoredShapes& shapes, const std::vector<double>& heights,
                            Progress& progress) {
  constexpr double blank = -9999;
  StoredRaster raster{.name = shapes.name, .crs = shapes.crs};
  std::vector<SpotHeight> spots;
  for (const auto& [place, row] : shapes.points) {
    if (std::isfinite(heights[row])) spots.push_back({place, heights[row]});
  }
  const bool is_points = shapes.polygons.empty() && shapes.lines.empty();
  if (is_points) {
    if (auto lattice = lattice_raster(spots, raster)) return plain_source(std::move(*lattice));
  }
  const std::size_t blanks = std::erase_if(spots, [](const SpotHeight& spot) {
    return spot.height == blank || spot.height == -32768 || std::abs(spot.height) > 1e9;
  });
  if (blanks > 0)
    progress.notice(fmt::format("{} points with heights such as {} are left out", blanks, blank));
  Array2D<float> surface = shapes.polygons.empty()
                               ? surface_of_spots(std::move(spots), shapes, heights, raster)
                               : surface_of_polygons(shapes, heights, raster);
  progress.notice(fmt::format("the {} shapes of {} are gridded as {} by {} cells", shapes.size(),
                              shapes.name, raster.width, raster.height));
  hold_cells(raster, std::move(surface.cells));
  SourceRaster source = plain_source(std::move(raster));
  source.is_broad = !shapes.polygons.empty();
  return source;
}

}  // namespace terrane
