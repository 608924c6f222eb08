#include "generate/common/extent.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/projection.hpp"
#include "geo/geometry/vector.hpp"

namespace terrane {
namespace {

constexpr int default_size = 2048;
constexpr Point default_centre{-33, 43};
constexpr double default_width_km = 200;
constexpr int fewest_cells_across = 8;

/// An extent in the CRS's coordinates.
struct Frame {
  Point centre;
  Point sides;

  /// `share` runs from 0 to 1 across the frame, rightwards and upwards.
  Point at(Point share) const {
    return centre + Point{sides.x * (share.x - 0.5), sides.y * (share.y - 0.5)};
  }
};

/// The ground width and height of a frame, through its middle.
Point sides_m(const Projection& projection, const Frame& frame) {
  constexpr int steps = 16;
  const auto metres = [&](Point from, Point to) {
    Path line;
    for (int step = 0; step <= steps; ++step)
      line.push_back(frame.at(mix(from, to, 1.0 * step / steps)));
    return projection.length_m(line);
  };
  return {metres({0, 0.5}, {1, 0.5}), metres({0.5, 0}, {0.5, 1})};
}

bool fits_domain(const Projection& projection, const Frame& frame) {
  constexpr int intervals = 16;
  constexpr double inset = 1e-9;  // An edge may lie exactly on the domain's own.
  const double tolerance = 1e-4 * std::max(frame.sides.x, frame.sides.y);
  for (int row = 0; row <= intervals; ++row) {
    for (int column = 0; column <= intervals; ++column) {
      const Point share{mix(inset, 1 - inset, static_cast<double>(column) / intervals),
                        mix(inset, 1 - inset, static_cast<double>(row) / intervals)};
      if (!projection.holds(frame.at(share), tolerance)) return false;
    }
  }
  return true;
}

/// Where the CRS's authority means it to be used, in degrees.
struct AreaOfUse {
  double west = -180;
  double south = -90;
  double east = 180;
  double north = 90;

  explicit AreaOfUse(const OGRSpatialReference& crs) {
    AreaOfUse stated = *this;
    if (crs.GetAreaOfUse(&stated.west, &stated.south, &stated.east, &stated.north, nullptr) &&
        stated.west >= -180) {
      *this = stated;
    }
    if (east < west) east += 360;
  }

  Point middle() const { return {std::remainder((west + east) / 2, 360), (south + north) / 2}; }
  bool holds(Point lonlat) const {
    return std::abs(std::remainder(lonlat.x - middle().x, 360)) <= (east - west) / 2 &&
           lonlat.y >= south && lonlat.y <= north;
  }
};

Point given_centre(const Settings& settings) {
  const std::vector<double> numbers = settings.numbers("center");
  if (std::abs(numbers[0]) > 360 || std::abs(numbers[1]) > 90) {
    throw UsageError(fmt::format(
        "--center: '{}' is not on the globe; give longitude (-180 to 180), then latitude (-90 to "
        "90), in degrees",
        settings.text("center")));
  }
  return {numbers[0], numbers[1]};
}

std::string chosen_crs(const Settings& settings, Progress& progress) {
  if (settings.has("crs")) return resolve_crs(settings.text("crs"), progress);
  if (settings.has("bbox")) return "EPSG:4326";
  return utm_code(settings.has("center") ? given_centre(settings) : default_centre);
}

/// The usual centre, unless the CRS is made for somewhere else.
Point centre_for(const Projection& projection, Progress& progress) {
  const AreaOfUse area(projection.crs());
  Point centre = area.middle();
  if (area.holds(default_centre)) {
    if (projection.holds(projection.project(default_centre), 1)) return default_centre;
    centre = {projection.crs().GetNormProjParm(SRS_PP_CENTRAL_MERIDIAN),
              projection.crs().GetNormProjParm(SRS_PP_LATITUDE_OF_ORIGIN)};
  }
  if (std::isnan(projection.project(centre).x)) {
    throw UsageError(
        fmt::format("--crs: PROJ cannot compute {} where it is meant to be used; choose another",
                    in_quotes(projection.crs().GetName())));
  }
  centre = {std::round(centre.x * 100) / 100, std::round(centre.y * 100) / 100};
  progress.notice(fmt::format(
      "the map is centred on {},{}, where its CRS is meant to be used; --center moves it", centre.x,
      centre.y));
  return centre;
}

/// A frame `width-km` wide on the ground: as high as wide, or of the shape that `size` gives.
Frame frame_around_centre(Settings& settings, const Projection& projection, Progress& progress) {
  if (!settings.has("center")) {
    const Point centre = centre_for(projection, progress);
    settings.record("center", number_text(centre.x) + "," + number_text(centre.y));
  }
  const double width_m = settings.real_or("width-km", default_width_km) * 1000;
  const double probe = projection.is_geographic() ? 1e-3 : 100 / projection.crs().GetLinearUnits();
  Frame frame{projection.project(given_centre(settings)), {probe, probe}};

  const std::vector<double> size = settings.numbers("size");
  const Point probed = sides_m(projection, frame);
  double aspect = size.size() == 2 ? size[1] / size[0] : probed.x / probed.y;
  constexpr double nearly_conformal = 0.01;  // Web Mercator is out by up to 0.7%.
  if (size.size() == 1 && std::abs(aspect - 1) < nearly_conformal) aspect = 1;
  frame.sides.y *= aspect;

  constexpr int refinements = 4;
  for (int round = 0; round < refinements; ++round) {
    frame.sides = frame.sides * (width_m / sides_m(projection, frame).x);
  }
  // Where the domain has no edge, the frame grows without ever spanning that much ground.
  if (sides_m(projection, frame).x < 0.95 * width_m && fits_domain(projection, frame)) {
    throw UsageError(fmt::format(
        "no map in {} is {} km wide on the ground; lower --width-km, or choose another --crs",
        in_quotes(settings.text("crs")), settings.text("width-km")));
  }
  return frame;
}

Frame frame_of_box(const Settings& settings, const Projection& projection, double narrowest_km,
                   Progress& progress) {
  std::vector<double> box = settings.numbers("bbox");
  const std::string& text = settings.text("bbox");
  if (projection.is_geographic() && box[0] - box[2] > projection.full_turn() / 2) {
    box[2] += projection.full_turn();
    progress.notice(
        fmt::format("--bbox crosses the antimeridian, so x runs from {} to {}", box[0], box[2]));
  }
  if (box[0] >= box[2] || box[1] >= box[3]) {
    throw UsageError(fmt::format(
        "--bbox: '{}' is empty; give XMIN,YMIN,XMAX,YMAX, each minimum below its maximum", text));
  }
  const Frame frame{{(box[0] + box[2]) / 2, (box[1] + box[3]) / 2},
                    {box[2] - box[0], box[3] - box[1]}};
  const Point metres = sides_m(projection, frame);
  if (std::max(metres.x, metres.y) < narrowest_km * 1000 / 2 && fits_domain(projection, frame)) {
    throw UsageError(
        fmt::format("--bbox: '{}' is only {:.3g} m by {:.3g} m, too small for a world; give it in "
                    "the unit of --crs",
                    text, metres.x, metres.y));
  }
  return frame;
}

void check_domain(const Settings& settings, const Projection& projection, const Frame& frame) {
  const bool is_box = settings.has("bbox");
  const std::string request = is_box
                                  ? fmt::format("--bbox '{}'", settings.text("bbox"))
                                  : fmt::format("a map {} km wide at {}", settings.text("width-km"),
                                                settings.text("center"));
  if (!fits_domain(projection, frame)) {
    throw UsageError(fmt::format(
        "{} reaches outside the domain of {}; {}, or choose another --crs", request,
        in_quotes(settings.text("crs")),
        is_box ? "give the box in that CRS's unit, with x east" : "change --center or --width-km"));
  }
  constexpr double nearly_all = 1 - 1e-6;
  if (projection.is_geographic() && frame.sides.x > nearly_all * projection.full_turn()) {
    throw UsageError(request +
                     " goes right round the globe; make it narrower, or use 'terrane planet'");
  }
}

Grid grid_over(const Frame& frame, int columns, int rows, const Projection& projection) {
  const Point corner = frame.at({0, 1});
  return {columns,
          rows,
          corner.x,
          corner.y,
          frame.sides.x / columns,
          frame.sides.y / rows,
          to_wkt(projection.crs())};
}

/// Square cells: the long side is kept, and the short one moves by less than a cell.
Grid square_cells_over(const Frame& frame, int long_side, const Projection& projection) {
  const double cell = std::max(frame.sides.x, frame.sides.y) / long_side;
  Point count{std::round(frame.sides.x / cell), std::round(frame.sides.y / cell)};
  const bool grows = count.x * cell > frame.sides.x || count.y * cell > frame.sides.y;
  if (grows && !fits_domain(projection, {frame.centre, count * cell})) {
    (count.x < count.y ? count.x : count.y) -= 1;
  }
  if (std::min(count.x, count.y) < fewest_cells_across) {
    throw UsageError(fmt::format(
        "at --size {} the extent is only {} by {} cells, and each side needs {}; raise --size or "
        "choose a squarer extent",
        long_side, count.x, count.y, fewest_cells_across));
  }
  Grid grid = grid_over({frame.centre, count * cell}, static_cast<int>(count.x),
                        static_cast<int>(count.y), projection);
  grid.cell_width = grid.cell_height = cell;
  return grid;
}

std::vector<int> chosen_size(Settings& settings) {
  settings.integer_or("size", default_size);
  const std::vector<double> size = settings.numbers("size");
  return {size.begin(), size.end()};
}

Grid lay_grid_from(double narrowest_km, Settings& settings, Progress& progress) {
  const std::vector<int> size = chosen_size(settings);
  settings.record("crs", chosen_crs(settings, progress));
  const Projection projection(settings.text("crs"));
  const Frame frame = settings.has("bbox")
                          ? frame_of_box(settings, projection, narrowest_km, progress)
                          : frame_around_centre(settings, projection, progress);
  check_domain(settings, projection, frame);
  if (!AreaOfUse(projection.crs()).holds(projection.unproject(frame.centre))) {
    progress.notice(
        fmt::format("the map lies outside the area that {} is meant for, and may look distorted",
                    in_quotes(settings.text("crs"))));
  }
  return size.size() == 2 ? grid_over(frame, size[0], size[1], projection)
                          : square_cells_over(frame, size[0], projection);
}

}  // namespace

std::string utm_code(Point lonlat) {
  if (lonlat.y > 84) return "EPSG:5041";
  if (lonlat.y < -80) return "EPSG:5042";
  const int zone = std::min(60, static_cast<int>((std::remainder(lonlat.x, 360) + 180) / 6) + 1);
  return fmt::format("EPSG:{}", (lonlat.y < 0 ? 32700 : 32600) + zone);
}

Grid lay_regional_grid(Settings& settings, Progress& progress) {
  return lay_grid_from(narrowest_map_km, settings, progress);
}

Grid lay_site_grid(Settings& settings, Progress& progress) {
  return lay_grid_from(narrowest_site_km, settings, progress);
}

Grid lay_planet_grid(Settings& settings, Progress& /*progress*/) {
  const std::vector<int> size = chosen_size(settings);
  const int rows = size.size() == 2 ? size[1] : (size[0] + 1) / 2;
  return grid_over({{0, 0}, {360, 180}}, size[0], rows, Projection("EPSG:4326"));
}

}  // namespace terrane
