#include "output/draw/graticule.hpp"

#include <fmt/format.h>

#include "output/draw/plane.hpp"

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

struct LineEnd {
  std::string words;
  Point at;
  Point heading;
  bool odd = false;
};

/// The direction of the outline at a point on it.
std::optional<Point> outline_direction(const View& view, Point at) {
  std::optional<Point> along;
  double nearest = 1;
  for (const Path& ring : view.outline()) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const double distance = distance_to_segment(at, ring[i - 1], ring[i]);
      if (distance >= nearest || length(ring[i] - ring[i - 1]) < 1) continue;
      nearest = distance;
      along = unit_vector(ring[i] - ring[i - 1]);
    }
  }
  return along;
}

/// Nothing unless the line meets the outline squarely and there is paper beyond it.
std::optional<Text> caption_at(const View& view, const LineEnd& end, const TextStyle& style) {
  constexpr double least_squareness = 0.45;
  const Point along = outline_direction(view, end.at).value_or(Point{});
  const double squareness = dot(left_of(along), end.heading);
  if (std::abs(squareness) < least_squareness) return std::nullopt;
  const Point outward = left_of(along) * (squareness > 0 ? 1 : -1);
  const Text text = set_text(end.words, style);
  const Point centre = end.at + outward * (0.5 * style.size + 3.5);
  Path tips{centre + along * (text.width / 2), centre - along * (text.width / 2)};
  const Point margin = Point{1, 1} * (style.size + 4);
  const Box page{margin * -1, view.size() + margin};
  if (!page.contains(tips[0]) || !page.contains(tips[1])) return std::nullopt;
  view.to_places(tips);
  if (is_somewhere(tips[0]) || is_somewhere(tips[1])) return std::nullopt;
  const bool upside_down = std::abs(along.x) < 0.02 ? along.y * outward.x < 0 : along.x < 0;
  return centred_at(text, centre, along * (upside_down ? -1 : 1));
}

bool captions_crowd(const Text& a, const Text& b) {
  const auto middle = [](const Text& text) {
    return text.glyphs.front().origin + text.glyphs.front().along * (text.width / 2);
  };
  constexpr double gap = 8;
  return length(middle(a) - middle(b)) < (a.width + b.width) / 2 + gap;
}

/// If the odd meridians' captions do not all fit, none is kept, so that the rest are evenly spaced.
std::vector<Text> captions_of(const View& view, const std::vector<LineEnd>& ends,
                              const TextStyle& style) {
  std::vector<Text> captions;
  const auto add = [&](const LineEnd& end) {
    // Meridians that meet at a pole have no one longitude there.
    const auto meets = [&](const LineEnd& other) {
      return other.words != end.words && length(other.at - end.at) < 2;
    };
    std::optional<Text> caption = caption_at(view, end, style);
    if (!caption || std::any_of(ends.begin(), ends.end(), meets)) return true;
    const bool fits = std::none_of(captions.begin(), captions.end(), [&](const Text& other) {
      return captions_crowd(*caption, other);
    });
    if (fits) captions.push_back(std::move(*caption));
    return fits;
  };
  for (const LineEnd& end : ends) {
    if (!end.odd) add(end);
  }
  const std::size_t even = captions.size();
  if (!std::all_of(ends.begin(), ends.end(),
                   [&](const LineEnd& end) { return !end.odd || add(end); })) {
    captions.resize(even);
  }
  return captions;
}

/// The multiples of `step` seconds of arc from `low` up to, but not at, `high` degrees.
std::vector<int> multiples_between(double low, double high, int step) {
  std::vector<int> seconds;
  for (int at = step * static_cast<int>(std::ceil(low * seconds_per_degree / step));
       at < high * seconds_per_degree; at += step) {
    seconds.push_back(at);
  }
  return seconds;
}

}  // namespace

Graticule lay_graticule(const View& view, const TextStyle& style) {
  const std::string& crs = view.ground().grid().crs;
  const Reprojection from_degrees(lonlat_crs(crs), crs);
  const Box shown = degrees_shown(view, from_degrees);
  const PointMapping to_page = [&](std::span<Point> points) {
    from_degrees.forward(points);
    view.crs_to_page(points);
  };
  const double degrees_per_point = view.metres_per_point() / view.metres_per_degree();
  Graticule graticule;
  std::vector<LineEnd> ends;
  const auto add = [&](const std::string& words, int number, Point from, Point to) {
    const bool odd = number % 2 != 0;
    const double step = std::max(line_step * degrees_per_point, length(to - from) / 2000);
    for (Path& traced : trace_line(evenly_spaced({from, to}, step), to_page)) {
      const Path& line = graticule.lines.emplace_back(std::move(traced));
      if (length(line.front() - line.back()) < 1) continue;
      ends.push_back({words, line.back(), direction_at(line, line.size() - 1), odd});
      ends.push_back({words, line.front(), direction_at(line, 0) * -1, odd});
    }
  };

  // At most nine intervals across a square map, and none under 100 points.
  const double least =
      degrees_per_point * std::max(100.0, std::sqrt(view.size().x * view.size().y) / 9);
  const double narrowing = std::cos((shown.low.y + shown.high.y) / 2 * radians_per_degree);
  const bool all_round = shown.high.x - shown.low.x == 360;
  const int north_step = round_interval(least);
  const int east_step = round_interval(all_round ? 30 : least / narrowing);
  for (const int seconds :
       multiples_between(std::max(shown.low.y, -89.99), shown.high.y, north_step)) {
    const double latitude = 1.0 * seconds / seconds_per_degree;
    add(angle_text(seconds, "NS"), 0, {shown.low.x, latitude}, {shown.high.x, latitude});
  }
  for (const int seconds : multiples_between(shown.low.x, shown.high.x, east_step)) {
    const double longitude = 1.0 * seconds / seconds_per_degree;
    add(angle_text(seconds, "EW"), seconds / east_step, {longitude, shown.high.y},
        {longitude, shown.low.y});
  }
  graticule.captions = captions_of(view, ends, style);
  return graticule;
}

}  // namespace terrane
