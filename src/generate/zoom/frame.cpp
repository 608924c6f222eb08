#include "generate/zoom/frame.hpp"

#include <fmt/format.h>

#include <optional>

#include "base/text.hpp"
#include "generate/common/extent.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/measures.hpp"
#include "geo/crs/projection.hpp"
#include "geo/geometry/clipping.hpp"
#include "schema/folder/read_world.hpp"
#include "terrane/error.hpp"

namespace terrane::zoom {

namespace {

constexpr double usual_share_of_parent = 0.1;
constexpr double usual_width_on_planet_km = 300;
/// A box that is wider than this, in degrees, is no map for one UTM zone.
constexpr double widest_utm_box = 24;

Point middle_of(const Box& box) { return mix(box.low, box.high, 0.5); }

std::string list_of(std::initializer_list<double> numbers) {
  std::vector<std::string> texts;
  for (const double number : numbers) texts.push_back(number_text(number));
  return join(texts, ",");
}

std::string centre_text(Point lonlat) {
  return list_of({to_decimals(std::remainder(lonlat.x, 360), 6), to_decimals(lonlat.y, 6)});
}
std::string box_text(const Box& box) {
  return list_of({box.low.x, box.low.y, box.high.x, box.high.y});
}

/// The parent's largest town, or its middle, in its CRS.
Point usual_centre(const child::Parent& parent) {
  const Grid& grid = parent.manifest.grid;
  const World world = read_world(parent.folder, {{}, {"towns"}});
  std::pair<double, Point> best{-1, middle_of(bounds(grid))};
  for (const Layer& towns : world.layers) {
    for (const Feature& feature : towns.features) {
      const Row town{towns, feature};
      if (town.finite("population") > best.first && bounds(grid).contains(town.point()))
        best = {town.finite("population"), town.point()};
    }
  }
  return best.second;
}

/// `--center` is on the datum of the zoom's CRS, which need not be the parent's.
void centre_on(Point in_parent, const Grid& parent, const Grid& zoom, Settings& settings) {
  Link(parent, zoom).to_zoom({&in_parent, 1});
  settings.record("center", centre_text(Projection(zoom.crs).unproject(in_parent)));
}

/// Under a planet a box is given in degrees, and the map is made in the UTM zone of its middle.
void move_box_into_utm(Settings& settings) {
  const std::vector<double> given = settings.numbers("bbox");
  const Box box{{given[0], given[1]}, {given[2] + (given[2] < given[0] - 180 ? 360 : 0), given[3]}};
  const Point sides = box.high - box.low;
  if (!(sides.x > 0 && sides.y > 0) || std::max(sides.x, sides.y) > widest_utm_box ||
      std::max(-box.low.y, box.high.y) > 90)
    return;
  const std::string code = utm_code(middle_of(box));
  const Projection utm(code);
  Box covering;
  for (const Point point : points_over(box, 8)) covering.add(utm.project(point));
  settings.record("crs", code);
  settings.record("bbox", box_text({{std::floor(covering.low.x), std::floor(covering.low.y)},
                                    {std::ceil(covering.high.x), std::ceil(covering.high.y)}}));
}

/// The box, in the parent's CRS, that a grid takes up there.
Box footprint(const Grid& parent, const Grid& grid) {
  Path points = points_over(bounds(grid), 16);
  Link(parent, grid).to_parent(points);
  Box box;
  for (const Point point : points)
    box.add(std::isfinite(point.x + point.y) ? point : Point{HUGE_VAL, HUGE_VAL});
  return box;
}

[[noreturn]] void refuse_extent(const child::Parent& parent, const Settings& settings,
                                const char* fault) {
  const Grid& grid = parent.manifest.grid;
  const Ground ground(grid);
  const Box box = bounds(grid);
  throw UsageError(fmt::format(
      "{} {} the world in {}, which is {:g} km wide round --center {}; in its own CRS, which a "
      "--bbox is in unless --crs is given, it spans {:.7g},{:.7g},{:.7g},{:.7g}",
      settings.has("bbox") ? "--bbox " + in_quotes(settings.text("bbox"))
                           : fmt::format("a map {} km wide at {}", settings.text("width-km"),
                                         settings.text("center")),
      fault, in_quotes(parent.folder.string()), to_significant(ground.extent_m().x / 1e3, 3),
      centre_text(Projection(grid.crs).unproject(middle_of(box))), box.low.x, box.low.y, box.high.x,
      box.high.y));
}

/// Changes the settings so that the grid comes nearer to lying on the parent. `overhang` is how far
/// it reaches beyond the low and the high sides, in the parent's CRS.
void pull_in(const Grid& parent, const Grid& grid, const Box& overhang, Settings& settings) {
  const Link link(parent, grid);
  const Box box = bounds(grid);
  if (settings.has("bbox")) {
    // Each side moves in by as much as the worst point along it must.
    const Path own = points_over(box, 16);
    Path allowed = own;
    link.to_parent(allowed);
    for (Point& point : allowed) point = clamped(point, bounds(parent));
    link.to_zoom(allowed);
    Box cut = box;
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Point shift = allowed[i] - own[i];
      const auto axis = std::abs(shift.x) > std::abs(shift.y) ? &Point::x : &Point::y;
      if (shift.*axis > 0) cut.low.*axis = std::max(cut.low.*axis, allowed[i].*axis);
      if (shift.*axis < 0) cut.high.*axis = std::min(cut.high.*axis, allowed[i].*axis);
    }
    // The short side is rounded to whole cells, which may carry it out again.
    const Point spare{cut.low.x > box.low.x || cut.high.x < box.high.x ? grid.cell_width / 4 : 0,
                      cut.low.y > box.low.y || cut.high.y < box.high.y ? grid.cell_height / 4 : 0};
    settings.record("bbox", box_text(widened(cut, spare * -1)));
    return;
  }
  constexpr double spare = 1.001;
  Path centre{middle_of(box)};
  link.to_parent(centre);
  const Point shift = overhang.low - overhang.high;
  const Point least = Point{shift.x == 0 ? 0 : std::copysign(parent.cell_width, shift.x),
                            shift.y == 0 ? 0 : std::copysign(parent.cell_height, shift.y)} *
                      0.02;
  centre_on(centre[0] + shift * spare + least, parent, grid, settings);
}

}  // namespace

Link::Link(const Grid& parent, const Grid& zoom, std::optional<double> parent_x)
    : reprojection_(parent.crs, zoom.crs) {
  const auto meridian_of = [](const Grid& grid) {
    const OGRSpatialReference crs = spatial_reference(grid.crs);
    return Meridian{
        crs.IsGeographic() != 0 ? std::round(2 * pi / crs.GetAngularUnits() * 1e6) / 1e6 : 0,
        middle_of(bounds(grid)).x};
  };
  parent_ = meridian_of(parent);
  zoom_ = meridian_of(zoom);
  parent_.x = parent_x.value_or(parent_.x);
}

void Link::unwrap(std::span<Point> points, Meridian meridian) {
  if (meridian.turn == 0) return;
  for (Point& point : points)
    point.x += meridian.turn * std::round((meridian.x - point.x) / meridian.turn);
}

void Link::to_zoom(std::span<Point> points) const {
  reprojection_.forward(points);
  unwrap(points, zoom_);
}

void Link::to_parent(std::span<Point> points) const {
  reprojection_.inverse(points);
  unwrap(points, parent_);
}

Path points_over(const Box& box, int steps) {
  Path points;
  for (int row = 0; row <= steps; ++row) {
    for (int column = 0; column <= steps; ++column)
      points.push_back({mix(box.low.x, box.high.x, 1.0 * column / steps),
                        mix(box.low.y, box.high.y, 1.0 * row / steps)});
  }
  return points;
}

Grid lay_zoom_grid(Settings& settings, Progress& progress) {
  const child::Parent parent = child::open_parent(settings);
  const Grid& whole = parent.manifest.grid;
  const Ground ground(whole);
  const bool is_planet = ground.wrap() == Wrap::around;
  std::optional<Point> centre;
  if (!settings.has("bbox")) {
    if (!settings.has("center")) {
      centre = usual_centre(parent);
      settings.record("center", centre_text(Projection(whole.crs).unproject(*centre)));
    }
    settings.real_or(
        "width-km",
        is_planet
            ? usual_width_on_planet_km
            : std::max(narrowest_site_km,
                       to_significant(usual_share_of_parent * ground.long_side_m() / 1e3, 2)));
  }
  if (!settings.has("crs") && !is_planet) {
    const auto named = parent.manifest.recipe.parameters.find("crs");
    const bool is_named =
        named != parent.manifest.recipe.parameters.end() && !named->second.empty();
    settings.record("crs", is_named ? named->second : whole.crs);
  }
  if (!settings.has("crs") && settings.has("bbox")) move_box_into_utm(settings);

  constexpr int most_pulls = 8;
  Progress unheard;
  if (centre) centre_on(*centre, whole, lay_site_grid(settings, unheard), settings);
  const Settings asked = settings;
  for (int pull = 0;; ++pull) {
    const Grid grid = lay_site_grid(settings, pull == 0 ? progress : unheard);
    const Box taken = footprint(whole, grid);
    const Box room = widened(bounds(whole), Point{whole.cell_width, whole.cell_height} * 1e-6);
    if (is_planet || (room.contains(taken.low) && room.contains(taken.high))) {
      if (pull > 0)
        progress.notice(settings.has("bbox")
                            ? "the box reaches beyond the parent, and is cut to " +
                                  settings.text("bbox")
                            : "the map would reach beyond the parent, and is centred on " +
                                  settings.text("center"));
      return grid;
    }
    const Point sides = taken.high - taken.low;
    if (!std::isfinite(sides.x + sides.y) ||
        (settings.has("bbox") ? !room.meets(taken) : !room.contains(middle_of(taken))))
      refuse_extent(parent, asked, "lies outside");
    const bool is_too_wide =
        sides.x > room.high.x - room.low.x || sides.y > room.high.y - room.low.y;
    if (pull == most_pulls || (is_too_wide && !settings.has("bbox")))
      refuse_extent(parent, asked, "does not fit in");
    pull_in(whole, grid,
            {clamped(taken.low, room) - taken.low, taken.high - clamped(taken.high, room)},
            settings);
  }
}

}  // namespace terrane::zoom
