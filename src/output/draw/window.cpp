#include "output/draw/window.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "geo/crs/crs.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

struct CrsTraits {
  double period = 0;
  double radius_m = 0;
  double radius_in_units = 0;
  bool swells_all_round = false;  ///< Stereographic or gnomonic.
};

CrsTraits traits_of(const std::string& text) {
  const OGRSpatialReference crs = spatial_reference(text);
  const double radius_m = crs.GetSemiMajor();
  if (crs.IsGeographic()) {
    return {std::round(2 * pi / crs.GetAngularUnits() * 1e6) / 1e6, radius_m,
            1 / crs.GetAngularUnits()};
  }
  const char* name = crs.GetAttrValue("PROJECTION");
  const std::string_view method = name == nullptr ? "" : name;
  return {0, radius_m, radius_m / crs.GetLinearUnits(),
          method.ends_with("Stereographic") || method == "Gnomonic"};
}

Point middle_of(const Box& box) { return mix(box.low, box.high, 0.5); }

Path lattice_over(const Box& box, int columns, int rows) {
  Path points;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      points.push_back({mix(box.low.x, box.high.x, static_cast<double>(column) / columns),
                        mix(box.low.y, box.high.y, static_cast<double>(row) / rows)});
    }
  }
  return points;
}

/// Equal Earth or, for a polar cap or a small part of the planet, an azimuthal projection centred
/// on it. On a sphere of the planet's own radius, PROJ has no datum to search for.
std::string planet_crs(const CrsTraits& world, const std::optional<Box>& degrees) {
  constexpr double widest_azimuthal_degrees = 150;
  if (degrees && degrees->high.x - degrees->low.x == 360) {
    for (const auto [pole, rim] :
         {Point{degrees->high.y, degrees->low.y}, Point{degrees->low.y, degrees->high.y}}) {
      if (std::abs(pole) == 90 && std::abs(pole - rim) <= 90) {
        return fmt::format("+proj=laea +lat_0={} +R={} +type=crs", pole, world.radius_m);
      }
    }
  }
  const Point centre = degrees ? middle_of(*degrees) : Point{};
  const bool small = degrees && degrees->high.x - degrees->low.x <= widest_azimuthal_degrees;
  return fmt::format("+proj={} +lon_0={} +lat_0={} +R={} +type=crs", small ? "laea" : "eqearth",
                     centre.x, small ? centre.y : 0, world.radius_m);
}

/// The width of one turn of longitude if the projection is a cylinder, like Mercator; otherwise 0.
/// With it, a world that lies across the cylinder's cut is drawn in one piece.
double cylinder_period(const std::string& crs) {
  Path points{{-110, 10}, {10, 10}, {130, 10}, {-110, 40}, {10, 40}, {130, 40}};
  Reprojection(lonlat_crs(crs), crs).forward(points);
  const double third =
      std::min(std::abs(points[1].x - points[0].x), std::abs(points[2].x - points[1].x));
  for (std::size_t i = 0; i < 3; ++i) {
    const Point astray{points[i].x - points[i + 3].x, points[i].y - points[0].y};
    if (!(length(astray) < 1e-9 * third)) return 0;
  }
  return 3 * third;
}

/// The least that the projection stretches the ground at each place, in CRS units a metre.
std::vector<double> least_scales(const Window& window, const Path& places, const Path& projected) {
  const double step = window.ground.height() * 1e-6;
  Path right = places;
  Path down = places;
  for (Point& place : right) place.x += step;
  for (Point& place : down) place.y += step;
  window.project(right);
  window.project(down);
  std::vector<double> scales(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const CellShape cell = window.ground.shape(places[i]);
    const Point a = (right[i] - projected[i]) * (1 / (step * cell.width_m));
    const Point b = (down[i] - projected[i]) * (1 / (step * cell.height_m));
    scales[i] =
        std::abs(length(Point{a.x + b.y, a.y - b.x}) - length(Point{a.x - b.y, a.y + b.x})) / 2;
  }
  return scales;
}

/// The bounds of all that the projection can show. One that swells without limit, as Mercator and
/// the stereographic do, is cut off where the swelling passes `largest_scale`.
void survey_world(Window& window, double largest_scale) {
  const Point size{static_cast<double>(window.ground.width()),
                   static_cast<double>(window.ground.height())};
  const bool planet = window.ground.wrap() == Wrap::around;
  constexpr double inset = 1e-5;
  const Path places =
      lattice_over({size * inset, size * (1 - inset)}, planet ? 120 : 32, planet ? 60 : 32);
  Path projected = places;
  window.project(projected);
  Path back = projected;
  window.unproject(back);
  const std::vector<double> scales =
      planet ? least_scales(window, places, projected) : std::vector<double>(places.size());
  Box shown;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!is_somewhere(back[i])) continue;
    constexpr double same_place_radians = 0.02;
    if (length(window.ground.up(back[i]) - window.ground.up(places[i])) > same_place_radians) {
      window.folds = true;
    } else if (scales[i] <= largest_scale) {
      shown.add(projected[i]);
    }
  }
  window.extent = shown;
}

void pad_extent(Window& window, double share) {
  const Point size = window.extent.high - window.extent.low;
  const double margin = share * std::max(size.x, size.y);
  window.extent = {window.extent.low - Point{margin, margin},
                   window.extent.high + Point{margin, margin}};
}

void show_whole_world(Window& window, const CrsTraits& world, const CrsTraits& map) {
  const bool planet = window.ground.wrap() == Wrap::around;
  if (!window.reprojects) {
    window.extent = bounds(window.ground.grid());
    return;
  }
  // Longitudes are unwrapped about the extent's middle, so give it one.
  Path centre{{window.ground.width() / 2.0, window.ground.height() / 2.0}};
  window.extent = {Point{}, Point{}};
  window.project(centre);
  if (is_somewhere(centre[0])) window.extent = {centre[0], centre[0]};
  // A stereographic hemisphere; Mercator to about 80 degrees.
  const double largest_scale = map.swells_all_round ? 2.01 : 5;
  survey_world(window, largest_scale * map.radius_in_units / world.radius_m);
  if (!(window.extent.low.x < window.extent.high.x && window.extent.low.y < window.extent.high.y)) {
    throw UsageError(
        "--crs shows no part of this world, or PROJ cannot invert it; choose a CRS that covers "
        "the world");
  }
  window.round = planet && map.swells_all_round;
  // The survey may stop just short of the map's outline.
  if (planet && map.period == 0) pad_extent(window, 0.01);
}

Box extent_of_degrees(const Window& window, const Box& degrees) {
  const std::string& crs = window.ground.grid().crs;
  Path points = lattice_over(degrees, 32, 32);
  Reprojection(lonlat_crs(crs), crs).forward(points);
  window.reprojection.forward(points);
  const double centre = middle_of(degrees).x * window.period / 360;
  Box extent;
  for (const Point point : points) {
    if (is_somewhere(point)) extent.add({wrapped_near(point.x, centre, window.period), point.y});
  }
  return extent;
}

bool fits_degrees(const Box& box) {
  return Box{{-360, -90}, {360, 90}}.contains(box.low) &&
         Box{{-360, -90}, {360, 90}}.contains(box.high);
}

/// A box in longitudes may run east across the antimeridian, as 170 to -170 does.
Box checked_box(Box box, double period) {
  const Box given = box;
  if (box.high.x < box.low.x) box.high.x += period;
  const auto refuse = [&](std::string_view why) {
    return UsageError(fmt::format("--bbox {},{},{},{} {}", given.low.x, given.low.y, given.high.x,
                                  given.high.y, why));
  };
  if (!(box.low.x < box.high.x && box.low.y < box.high.y)) {
    throw refuse("is empty; give XMIN,YMIN,XMAX,YMAX with each minimum below its maximum");
  }
  if (period > 0 && box.high.x - box.low.x > period) {
    throw refuse("goes more than once round the world; give at most one turn of longitude");
  }
  return box;
}

}  // namespace

void Window::project(std::span<Point> points) const {
  for (Point& point : points) point = ground.to_crs(point);
  reprojection.forward(points);
  for (Point& point : points) point.x = wrapped_near(point.x, middle_of(extent).x, period);
}

void Window::unproject(std::span<Point> points) const {
  reprojection.inverse(points);
  for (Point& point : points) point = place_of(point);
}

Point Window::place_of(Point coordinates) const {
  const double centre = ground.grid().left + ground.width() * ground.grid().cell_width / 2;
  return ground.from_crs({wrapped_near(coordinates.x, centre, world_period), coordinates.y});
}

bool Window::on_grid(Point place) const {
  constexpr double slack = 1e-4;
  return Box{{-slack, -slack}, {ground.width() + slack, ground.height() + slack}}.contains(place);
}

Window choose_window(const Grid& grid, const std::string& crs, const std::optional<Box>& bbox) {
  const Ground ground(grid);
  const CrsTraits world = traits_of(grid.crs);
  std::optional<Box> degrees;
  if (bbox && crs.empty() && fits_degrees(*bbox)) degrees = checked_box(*bbox, 360);
  const bool planet = ground.wrap() == Wrap::around;
  if (bbox && crs.empty() && !degrees && world.period > 0) {
    throw UsageError("--bbox is not in degrees; give longitudes and latitudes, or name its --crs");
  }
  const std::string shown_in = !crs.empty() ? crs : planet ? planet_crs(world, degrees) : grid.crs;

  Window window{ground, Reprojection(grid.crs, shown_in), shown_in != grid.crs, world.period};
  const CrsTraits map = window.reprojects ? traits_of(shown_in) : world;
  window.period =
      window.reprojects && !planet && map.period == 0 ? cylinder_period(shown_in) : map.period;
  window.radius_m = world.radius_m;
  show_whole_world(window, world, map);
  if (bbox) {
    window.is_boxed = true;
    window.round = false;
    window.extent = degrees ? extent_of_degrees(window, *degrees) : checked_box(*bbox, map.period);
  }
  const Point size = window.extent.high - window.extent.low;
  if (!(size.x > 0 && size.y > 0)) {
    throw UsageError(
        "--bbox lies outside the domain of the world's CRS; choose a box on the world");
  }
  // GDAL brings a huge Mercator x into range one turn at a time, which need never end.
  constexpr double farthest_radii = 1000;
  const Box& box = window.extent;
  if (bbox && std::max({-box.low.x, -box.low.y, box.high.x, box.high.y}) >
                  farthest_radii * map.radius_in_units) {
    throw UsageError(
        "--bbox reaches far beyond any world; give a smaller box, in the unit of --crs");
  }
  window.aspect = size.x / size.y;
  if (crs.empty() && map.period > 0) {
    // Degrees of longitude are drawn as narrow as they are on the ground.
    const CellShape cell = ground.shape(ground.from_crs(middle_of(bounds(grid))));
    window.aspect *= cell.width_m / grid.cell_width / (cell.height_m / grid.cell_height);
  }
  return window;
}

}  // namespace terrane
