#include "draw/graticule.hpp"

#include <fmt/core.h>

#include "draw/plane.hpp"

namespace terrane {
namespace {

constexpr int seconds_per_degree = 3600;

/// The longitudes and latitudes that the map shows, and a little more.
Box degrees_shown(const View& view, const Reprojection& from_degrees) {
  constexpr int steps = 16;
  const Box& places = view.places_shown();
  Path points;
  for (int row = 0; row <= steps; ++row) {
    for (int column = 0; column <= steps; ++column) {
      points.push_back(view.ground().to_crs({mix(places.low.x, places.high.x, 1.0 * column / steps),
                                             mix(places.low.y, places.high.y, 1.0 * row / steps)}));
    }
  }
  from_degrees.inverse(points);
  const double middle = points[points.size() / 2].x;
  Box box;
  for (const Point point : points) {
    if (is_somewhere(point)) box.add({wrapped_near(point.x, middle, 360), point.y});
  }
  const Point margin = (box.high - box.low) * (2.0 / steps);
  box = {box.low - margin, box.high + margin};
  if (box.high.x - box.low.x > 300) box = {{-180, box.low.y}, {180, box.high.y}};
  return {{box.low.x, std::max(box.low.y, -90.0)}, {box.high.x, std::min(box.high.y, 90.0)}};
}

/// In seconds of arc.
int round_interval(double least_degrees) {
  for (const int unit : {1, 60, seconds_per_degree}) {
    for (const int count : {1, 2, 5, 10, 15, 30}) {
      if (unit * count >= least_degrees * seconds_per_degree) return unit * count;
    }
  }
  return 30 * seconds_per_degree;
}

std::string angle_text(int seconds, std::string_view hemispheres) {
  constexpr int half_turn = 180 * seconds_per_degree;
  seconds = static_cast<int>(wrapped_near(seconds, 0, 2 * half_turn));
  const int size = std::abs(seconds);
  std::string text = fmt::format("{}°", size / seconds_per_degree);
  if (size % seconds_per_degree != 0) text += fmt::format("{:02}′", size / 60 % 60);
  if (size % 60 != 0) text += fmt::format("{:02}″", size % 60);
  if (size % half_turn != 0) text += hemispheres[seconds > 0 ? 0 : 1];
  return text;
}

struct GraticuleBuilder {
  const View& view;
  const TextStyle& style;
  PointMapping to_page;
  double step_degrees = 0;
  Graticule graticule;
  std::vector<std::pair<Point, double>> taken;

  /// Captions the end of a line if it meets the outline squarely and there is room.
  void caption(const std::string& words, Point end, Point heading) {
    Point along;
    double nearest = 1;
    for (const Path& ring : view.outline()) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const double distance = distance_to_segment(end, ring[i - 1], ring[i]);
        if (distance >= nearest || length(ring[i] - ring[i - 1]) < 1) continue;
        nearest = distance;
        along = unit_vector(ring[i] - ring[i - 1]);
      }
    }
    const double squareness = dot(left_of(along), heading);
    if (std::abs(squareness) < 0.55) return;
    const Point outward = left_of(along) * (squareness > 0 ? 1 : -1);
    const Text text = set_text(words, style);
    const Point centre = end + outward * (0.5 * style.size + 3.5);
    const auto crowded = [&](const std::pair<Point, double>& other) {
      return length(other.first - centre) < (other.second + text.width) / 2 + 6;
    };
    Path ends{centre + along * (text.width / 2), centre - along * (text.width / 2)};
    const Box page{Point{-1, -1} * (style.size + 4), view.size() + Point{1, 1} * (style.size + 4)};
    if (!page.contains(ends[0]) || !page.contains(ends[1])) return;
    view.to_places(ends);
    if (is_somewhere(ends[0]) || is_somewhere(ends[1])) return;
    if (std::any_of(taken.begin(), taken.end(), crowded)) return;
    taken.emplace_back(centre, text.width);
    const bool upside_down = std::abs(along.x) < 0.01 ? along.y * outward.x < 0 : along.x < 0;
    graticule.captions.push_back(centred_at(text, centre, along * (upside_down ? -1 : 1)));
  }

  void add(const std::string& words, Point from, Point to) {
    const double step = std::max(step_degrees, length(to - from) / 2000);
    for (Path& piece : trace_line(evenly_spaced({from, to}, step), to_page)) {
      piece = simplified(piece, 0.05);
      if (piece.front() != piece.back()) {
        caption(words, piece.back(), direction_at(piece, piece.size() - 1));
        caption(words, piece.front(), direction_at(piece, 0) * -1);
      }
      graticule.lines.push_back(std::move(piece));
    }
  }
};

}  // namespace

Graticule lay_graticule(const View& view, const TextStyle& style) {
  const Ground& ground = view.ground();
  const Reprojection from_degrees(lonlat_crs(ground.grid().crs), ground.grid().crs);
  const Box shown = degrees_shown(view, from_degrees);
  const PointMapping to_page = [&](std::span<Point> points) {
    from_degrees.forward(points);
    view.crs_to_page(points);
  };
  // About seven intervals across a square map, and none under 100 points.
  const double degrees_per_point = view.metres_per_point() / view.metres_per_degree();
  const double interval_points = std::max(100.0, std::sqrt(view.size().x * view.size().y) / 9);
  const double least = interval_points * degrees_per_point;
  const double narrowing = std::cos((shown.low.y + shown.high.y) / 2 * radians_per_degree);
  const bool round_a_pole = shown.high.x - shown.low.x == 360;
  const int latitude_step = round_interval(least);
  const int longitude_step = round_interval(round_a_pole ? 30 : least / narrowing);
  const auto multiples = [](double low, double high, int step) {
    std::vector<int> seconds;
    for (int at = step * static_cast<int>(std::ceil(low * seconds_per_degree / step));
         at < high * seconds_per_degree; at += step) {
      seconds.push_back(at);
    }
    return seconds;
  };

  GraticuleBuilder builder{view, style, to_page, 10 * degrees_per_point};
  for (const int seconds : multiples(std::max(shown.low.y, -89.999), shown.high.y, latitude_step)) {
    const double latitude = 1.0 * seconds / seconds_per_degree;
    builder.add(angle_text(seconds, "NS"), {shown.low.x, latitude}, {shown.high.x, latitude});
  }
  for (const int seconds : multiples(shown.low.x, shown.high.x, longitude_step)) {
    const double longitude = 1.0 * seconds / seconds_per_degree;
    builder.add(angle_text(seconds, "EW"), {longitude, shown.high.y}, {longitude, shown.low.y});
  }
  return std::move(builder.graticule);
}

}  // namespace terrane
