#include "output/draw/view.hpp"

#include <fmt/format.h>

#include "output/draw/outline.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double survey_step = 12;
// A step that grows past this on the page may be a jump.
constexpr double longest_line_step = 1.5 * line_step;
constexpr double line_tolerance = 0.15;

struct TracedPoint {
  Point source;
  Point page;
};

struct LineTracer {
  const PointMapping& to_page;
  std::vector<Path> pieces{1};

  void lift_pen() {
    if (pieces.back().size() < 2) pieces.pop_back();
    pieces.emplace_back();
  }

  void follow(TracedPoint from, TracedPoint to, int halvings_left) {
    if (!is_somewhere(from.page) && !is_somewhere(to.page)) return;
    const bool joined = length(to.page - from.page) <= longest_line_step;
    if (joined || halvings_left == 0) {
      if (!joined) lift_pen();
      if (is_somewhere(to.page)) pieces.back().push_back(to.page);
      return;
    }
    TracedPoint middle{mix(from.source, to.source, 0.5), mix(from.source, to.source, 0.5)};
    to_page({&middle.page, 1});
    follow(from, middle, halvings_left - 1);
    follow(middle, to, halvings_left - 1);
  }
};

bool meets_with_period(Box box, const Box& other, double period) {
  for (const double turns : {0, -1, 1}) {
    const Point shift{turns * period, 0};
    if (other.meets({box.low + shift, box.high + shift})) return true;
  }
  return false;
}

}  // namespace

std::vector<Path> trace_line(const Path& line, const PointMapping& to_page) {
  constexpr int halvings = 10;
  Path page = line;
  to_page(page);
  LineTracer tracer{to_page};
  if (!page.empty() && is_somewhere(page[0])) tracer.pieces[0].push_back(page[0]);
  for (std::size_t i = 1; i < line.size(); ++i) {
    tracer.follow({line[i - 1], page[i - 1]}, {line[i], page[i]}, halvings);
  }
  if (tracer.pieces.back().size() < 2) tracer.pieces.pop_back();
  for (Path& piece : tracer.pieces) piece = simplified(piece, line_tolerance / 3);
  return std::move(tracer.pieces);
}

View::View(Window window, Point size) : window_(std::move(window)), size_(size) {
  // An odd count puts a sample on the very middle of the map.
  const int columns = static_cast<int>(size.x / survey_step) | 1;
  const int rows = static_cast<int>(size.y / survey_step) | 1;
  Path points;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      points.push_back({(column + 0.5) * size.x / columns, (row + 0.5) * size.y / rows});
    }
  }
  Path places = points;
  to_places(places);
  Array2D<float> shown(columns, rows);
  for (int i = 0; i < shown.size(); ++i) shown[i] = is_somewhere(places[i]) ? 1 : 0;
  if (std::none_of(places.begin(), places.end(), is_somewhere)) {
    if (!window_.is_boxed) {
      throw UsageError(
          "--crs tears this world apart or shrinks it to nothing; choose a CRS centred nearer to "
          "it");
    }
    const Box world = bounds(ground().grid());
    throw UsageError(fmt::format(
        "--bbox shows nothing of the world, which spans {:.10g},{:.10g},{:.10g},{:.10g} in its own "
        "CRS; give a box on it, in --crs or else in degrees",
        world.low.x, world.low.y, world.high.x, world.high.y));
  }
  outline_ = trace_outline(shown, size, [&](std::span<Point> probes) { to_places(probes); });
  is_grid_rectangle_ = !window_.reprojects && outline_.front() == page_frame(size);
  measure_scale(points, places);
  constexpr double fewest_points = 2;
  if (!(cells_per_point_ * fewest_points < std::max(ground().width(), ground().height()))) {
    throw UsageError(
        "--bbox is so large that the world is a speck in it; give a smaller box, in the unit of "
        "--crs");
  }
  constexpr double fewest_cells = 2;
  if (cells_per_point_ * std::max(size.x, size.y) < fewest_cells) {
    throw UsageError(fmt::format(
        "--bbox is only {:.3g} m across, under two of the world's cells; give a larger box, in the "
        "unit of --crs",
        metres_per_point_ * std::max(size.x, size.y)));
  }
}

void View::measure_scale(const Path& points, const Path& places) {
  std::size_t nearest = 0;
  const auto offset = [&](std::size_t i) {
    return is_somewhere(places[i]) ? length(points[i] - size_ * 0.5) : HUGE_VAL;
  };
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (offset(i) < offset(nearest)) nearest = i;
  }
  const auto metres_along = [&](Point step) {
    Path ends{points[nearest] + step * 0.25, points[nearest] - step * 0.25};
    to_places(ends);
    return 4 * ground().distance_m(places[nearest], is_somewhere(ends[0]) ? ends[0] : ends[1]);
  };
  metres_per_point_across_ = metres_along({1, 0});
  metres_per_point_ = std::sqrt(metres_per_point_across_ * metres_along({0, 1}));
  const CellShape cell = ground().shape(places[nearest]);
  cells_per_point_ =
      metres_per_point_ / (place_period() > 0 ? cell.height_m : std::sqrt(cell.area_m2()));
  bound_places(places, places[nearest]);
  // Off the very middle, through which a grid's edges and meridians like to run.
  Path aside{points[nearest] + Point{0.7, 0.4}};
  sample_.first = aside[0];
  to_places(aside);
  sample_ = is_somewhere(aside[0]) ? std::pair(sample_.first, aside[0])
                                   : std::pair(points[nearest], places[nearest]);
}

void View::bound_places(Path places, Point middle) {
  if (is_grid_rectangle_) {
    Path corner{{0, 0}};
    to_places(corner);
    const Point span = window_.extent.high - window_.extent.low;
    const Grid& grid = ground().grid();
    places_shown_ = {corner[0],
                     corner[0] + Point{span.x / grid.cell_width, span.y / grid.cell_height}};
    return;
  }
  for (Path ring : outline_) {
    to_places(ring);
    places.insert(places.end(), ring.begin(), ring.end());
  }
  Box& box = places_shown_;
  for (const Point place : places) {
    if (is_somewhere(place)) box.add({wrapped_near(place.x, middle.x, place_period()), place.y});
  }
  const Point margin = Point{1, 1} * (2 * survey_step * cells_per_point_);
  box = {box.low - margin, box.high + margin};
  box.low.y = std::max(box.low.y, 0.0);
  box.high.y = std::min<double>(box.high.y, ground().height());
  if (place_period() == 0 || box.high.x - box.low.x > place_period() / 2) {
    box.low.x = place_period() > 0 ? 0 : std::max(box.low.x, 0.0);
    box.high.x =
        place_period() > 0 ? place_period() : std::min<double>(box.high.x, ground().width());
  }
}

bool View::holds(Point point) const {
  constexpr double slack = 1e-6;
  if (window_.round) return length(point - size_ * 0.5) <= std::min(size_.x, size_.y) / 2;
  return Box{{-slack, -slack}, size_ + Point{slack, slack}}.contains(point);
}

void View::to_page(std::span<Point> places) const {
  const Path given = window_.folds ? Path(places.begin(), places.end()) : Path();
  window_.project(places);
  if (window_.folds) {
    Path back(places.begin(), places.end());
    window_.unproject(back);
    for (std::size_t i = 0; i < back.size(); ++i) {
      back[i].x = wrapped_near(back[i].x, given[i].x, place_period());
      if (!(length(back[i] - given[i]) < 1)) places[i] = nowhere;
    }
  }
  const Box& extent = window_.extent;
  const Point scale{size_.x / (extent.high.x - extent.low.x),
                    size_.y / (extent.high.y - extent.low.y)};
  for (Point& point : places) {
    point = {(point.x - extent.low.x) * scale.x, (extent.high.y - point.y) * scale.y};
    if (!holds(point)) point = nowhere;
  }
}

void View::to_places(std::span<Point> points) const {
  const Box& extent = window_.extent;
  for (Point& point : points) {
    point = holds(point) ? Point{mix(extent.low.x, extent.high.x, point.x / size_.x),
                                 mix(extent.high.y, extent.low.y, point.y / size_.y)}
                         : nowhere;
  }
  const Path given = window_.reprojects ? Path(points.begin(), points.end()) : Path();
  window_.unproject(points);
  if (window_.reprojects) {
    // Outside a projection's outline PROJ often answers with some other place: ask the way back.
    Path back(points.begin(), points.end());
    window_.project(back);
    const double tolerance = 0.02 * (extent.high.x - extent.low.x) / size_.x;
    for (std::size_t i = 0; i < back.size(); ++i) {
      back[i].x = wrapped_near(back[i].x, given[i].x, window_.period);
      if (!(length(back[i] - given[i]) < tolerance)) points[i] = nowhere;
    }
  }
  for (Point& place : points) {
    if (!window_.on_grid(place)) place = nowhere;
  }
}

void View::crs_to_page(std::span<Point> coordinates) const {
  for (Point& point : coordinates) {
    point = window_.place_of(point);
    if (!window_.on_grid(point)) point = nowhere;
  }
  to_page(coordinates);
}

std::vector<Path> View::lines(const Path& line) const {
  Path places = line;
  for (Point& place : places) place = ground().from_crs(place);
  if (places.empty() || !meets_with_period(bounds(places), places_shown_, place_period()))
    return {};
  places = simplified(places, line_tolerance * cells_per_point_);
  Path steps{places.front()};
  for (std::size_t i = 1; i < places.size(); ++i) {
    const double count =
        std::ceil(length(places[i] - places[i - 1]) / cells_per_point_ / line_step);
    for (int step = 1; step < count; ++step) {
      steps.push_back(mix(places[i - 1], places[i], step / count));
    }
    steps.push_back(places[i]);
  }
  return trace_line(steps, [&](std::span<Point> points) { to_page(points); });
}

}  // namespace terrane
