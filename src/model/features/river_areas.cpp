#include "model/features/river_areas.hpp"

#include "geo/crs/measured_line.hpp"
#include "geo/geometry/curves.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "schema/standards.hpp"

namespace terrane {
namespace {

// In widths of the river.
constexpr double straightening_widths = 0.12;
constexpr double rounding_widths = 0.25;
constexpr double taper_widths = 8;
constexpr double mouth_overrun_widths = 1.5;
constexpr double bank_piece_degrees = 6;
/// Where a cell is this many widths, no map is large enough to show a bank's corners.
constexpr double most_rounded_cell_widths = 25;
/// A hole that is smaller than this share of the least polygon comes of rounding.
constexpr double sliver_specks = 1e-3;
/// Of the way from the river's line to a town's centre.
constexpr double narrows_share = 0.6;

/// A river's line, and how wide it is at rising shares of its length.
struct RiverCourse {
  int last_reach = 0;
  Path line;
  std::vector<std::pair<double, double>> widths_m;
  bool starts_narrow = false;

  double width_m(double share) const {
    const auto next =
        std::ranges::lower_bound(widths_m, share, {}, &std::pair<double, double>::first);
    if (next == widths_m.end()) return widths_m.back().second;
    if (next == widths_m.begin()) return next->second;
    const auto [from, width] = *std::prev(next);
    return mix(width, next->second, (share - from) / (next->first - from));
  }
};

/// The widest first.
std::vector<RiverCourse> wide_courses(const Country& country, const std::vector<Reach>& reaches,
                                      const std::vector<Path>& lines) {
  const auto width_m = [&](int reach) {
    return channel_width_m(country.water.flux[reaches[reach].last_cell()]);
  };
  const auto is_wide = [&](int reach) {
    return reach != no_node && !reaches[reach].in_lake && width_m(reach) >= narrowest_river_area_m;
  };
  const auto runs_on = [&](int reach, int next) {
    return is_wide(reach) && is_wide(next) && reaches[next].main_feeder == reach &&
           lines[reach].back() == lines[next].front();
  };
  std::vector<RiverCourse> courses;
  for (int first = 0; first < std::ssize(reaches); ++first) {
    const int feeder = reaches[first].main_feeder;
    if (!is_wide(first) || runs_on(feeder, first)) continue;
    RiverCourse course{first, {lines[first].front()}};
    course.starts_narrow = !is_wide(feeder) && reaches[first].entered_from == no_node &&
                           width_m(first) < 3 * narrowest_river_area_m;
    double length_m = 0;
    for (int reach = first;; reach = reaches[reach].next) {
      const double own_m = country.terrain.ground.length_m(lines[reach]);
      course.line.insert(course.line.end(), lines[reach].begin() + 1, lines[reach].end());
      course.widths_m.emplace_back(length_m + own_m / 2, width_m(reach));
      course.last_reach = reach;
      length_m += own_m;
      if (!runs_on(reach, reaches[reach].next)) break;
    }
    if (!(length_m > 0)) continue;
    for (auto& [along, width] : course.widths_m) along /= length_m;
    courses.push_back(std::move(course));
  }
  std::ranges::stable_sort(courses, {},
                           [](const RiverCourse& one) { return -one.widths_m.back().second; });
  return courses;
}

class BankDrawer {
 public:
  BankDrawer(const Ground& ground, const std::vector<Town>& towns) : ground_(ground) {
    std::vector<Box> boxes;
    for (const Town& town : towns) {
      centres_.push_back(town.place(ground));
      boxes.push_back({centres_.back(), centres_.back()});
    }
    index_ = SpatialIndex(boxes);
  }

  GeosGeometry draw(const RiverCourse& course, bool ends_at_shore) const {
    const Path line = middle_line(course, ends_at_shore);
    const MeasuredLine measured(ground_, line);
    Path left;
    Path right;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const Point before = line[i == 0 ? 0 : i - 1];
      const Point after = line[std::min(i + 1, line.size() - 1)];
      double width_m = course.width_m(measured.along_m(i) / measured.length_m());
      if (course.starts_narrow)
        width_m *= mix(0.3, 1.0, smoothstep(0, taper_widths * width_m, measured.along_m(i)));
      const double half_m =
          std::min(room_m(before, line[i], width_m), room_m(line[i], after, width_m));
      const Point aside = to_bank(before, line[i], after) * half_m;
      left.push_back(line[i] - aside);
      right.push_back(line[i] + aside);
    }
    Path ring = left;
    ring.insert(ring.end(), right.rbegin(), right.rend());
    ring.push_back(ring.front());
    GeosGeometry whole(MultiPolygon{{ring}});
    if (whole.is_valid()) return whole;
    // A bank folds over itself on the inside of a tight bend.
    std::vector<Feature> triangles;
    for (std::size_t i = 1; i < line.size(); ++i) {
      for (const Path& corners : {Path{left[i - 1], left[i], right[i], left[i - 1]},
                                  Path{left[i - 1], right[i], right[i - 1], left[i - 1]}}) {
        if (signed_area(corners) != 0) triangles.push_back({0, MultiPolygon{{corners}}});
      }
    }
    return GeosGeometry(triangles);
  }

 private:
  Path middle_line(const RiverCourse& course, bool ends_at_shore) const {
    const double cell_m = ground_.shape(course.line[0]).height_m;
    const double width = course.widths_m.front().second / cell_m;
    Path line = simplified(course.line, straightening_widths * width);
    // It runs on past a shore, and is then cut by it.
    const auto overrun = [&](Point end, Point inner) {
      return end + (end - inner) * (mouth_overrun_widths * width / length(end - inner));
    };
    if (!course.starts_narrow) line.insert(line.begin(), overrun(line[0], line[1]));
    if (ends_at_shore) line.push_back(overrun(line.back(), line.end()[-2]));
    if (width * most_rounded_cell_widths < 1) return line;
    return with_curves(line, bank_piece_degrees, [&](const Path& curve, Point corner) {
      return length(mix(curve.front(), curve.back(), 0.5) - corner) / 2 < rounding_widths * width;
    });
  }

  /// Half the width that a segment may have.
  double room_m(Point from, Point to, double width_m) const {
    const CellShape shape = ground_.shape(from);
    const auto in_metres = [&](Point place) {
      return Point{place.x * shape.width_m, place.y * shape.height_m};
    };
    double half_m = width_m / 2;
    const double reach = width_m / std::min(shape.width_m, shape.height_m);
    index_.visit(segment_bounds(from, to, reach), [&](int town) {
      half_m =
          std::min(half_m, narrows_share * distance_to_segment(in_metres(centres_[town]),
                                                               in_metres(from), in_metres(to)));
    });
    return half_m;
  }

  /// The step, in cells, that leads one metre away from the line at a vertex.
  Point to_bank(Point before, Point here, Point after) const {
    const CellShape shape = ground_.shape(here);
    Point along;
    for (const Point step : {here - before, after - here}) {
      const Point metres{step.x * shape.width_m, step.y * shape.height_m};
      if (metres != Point{}) along = along + metres * (1 / length(metres));
    }
    return Point{-along.y / shape.width_m, along.x / shape.height_m} *
           (1 / std::max(length(along), 1e-9));
  }

  const Ground& ground_;
  std::vector<Point> centres_;
  SpatialIndex index_;
};

/// The sea and the lakes, a polygon at a time.
Layer water_polygons(StandingWater water) {
  Layer polygons;
  for (const Polygon& polygon : water.land_then_ocean.back())
    polygons.features.push_back({0, MultiPolygon{polygon}});
  for (const MultiPolygon& lake : water.lakes) polygons.features.push_back({0, lake});
  return polygons;
}

}  // namespace

std::vector<RiverArea> outline_rivers(const Country& country, const std::vector<Reach>& reaches,
                                      const std::vector<Path>& lines, StandingWater water,
                                      const std::vector<Town>& towns) {
  const Ground& ground = country.terrain.ground;
  const std::vector<RiverCourse> courses = wide_courses(country, reaches, lines);
  if (courses.empty()) return {};
  const Layer standing = water_polygons(water);
  const ShapeIndex waters(standing);
  const GeosGeometry frame = rectangle({{0, 0}, {1.0 * ground.width(), 1.0 * ground.height()}});
  const BankDrawer drawer(ground, towns);
  std::vector<GeosGeometry> drawn;
  std::vector<Box> boxes;
  std::vector<RiverArea> areas;
  for (const RiverCourse& course : courses) {
    const int next = reaches[course.last_reach].next;
    GeosGeometry shape =
        drawer.draw(course, next == no_node || reaches[next].entered_from != no_node);
    const double speck =
        0.1 * squared(course.widths_m[0].second) / ground.shape(course.line[0]).area_m2();
    const Box box = shape.bounds();
    if (!frame.covers(shape)) shape = GeosGeometry(shape.shared_with(frame).polygons());
    for (const Feature* body : waters.meeting(shape)) shape = shape.without(waters[*body]);
    for (std::size_t other = 0; other < drawn.size(); ++other) {
      if (boxes[other].meets(box) && drawn[other].meets(shape)) shape = shape.without(drawn[other]);
    }
    MultiPolygon polygons = shape.polygons();
    std::erase_if(polygons,
                  [&](const Polygon& polygon) { return signed_area(polygon[0]) < speck; });
    if (polygons.empty()) continue;
    for (Polygon& polygon : polygons)
      std::erase_if(polygon, [&](const Path& ring) {
        return std::abs(signed_area(ring)) < sliver_specks * speck;
      });
    // Rows run down, so this makes outer rings anticlockwise on the map.
    for (Polygon& polygon : polygons) std::ranges::for_each(polygon, std::ranges::reverse);
    areas.push_back({course.last_reach, std::move(polygons)});
    drawn.push_back(std::move(shape));
    boxes.push_back(box);
  }
  return areas;
}

}  // namespace terrane
