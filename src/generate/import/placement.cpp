#include "generate/import/placement.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "generate/common/extent.hpp"
#include "generate/import/source_sampler.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/measures.hpp"
#include "geo/crs/projection.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

constexpr int fewest_cells_along = 32;
constexpr int fewest_cells_over = 8;
constexpr int most_cells_along = 46340;
constexpr int coastline_cells_along = 2048;
constexpr int broad_cells_along = 1024;

/// Points along the source's border and across it, in its CRS.
Path footprint(const SourceRaster& source) {
  constexpr int intervals = 32;
  Path points;
  for (int j = 0; j <= intervals; ++j) {
    for (int i = 0; i <= intervals; ++i) {
      points.push_back(source.file.coordinates(
          {1.0 * source.file.width * i / intervals, 1.0 * source.file.height * j / intervals}));
    }
  }
  return points;
}

std::string guessed_crs(const SourceRaster& source, const Settings& settings) {
  constexpr double coarsest_degrees = 0.75;
  constexpr double slack = 1;
  if (!source.file.transform || source.file.is_placeless || settings.has("planet"))
    return std::string(no_crs);
  const Box box = bounds(footprint(source));
  const double pixel = (box.high.x - box.low.x) / source.file.width;
  const bool fits_globe = box.low.x >= -180 - slack && box.high.x <= 360 + slack &&
                          box.low.y >= -90 - slack && box.high.y <= 90 + slack;
  const bool is_whole_globe = box.high.x - box.low.x >= 360 - slack;
  if (fits_globe && source.content != SourceRaster::Content::polygons &&
      (pixel <= coarsest_degrees || is_whole_globe))
    return "EPSG:4326";
  return settings.has("crs") && !asks_for_extent(settings) ? settings.text("crs")
                                                           : std::string(no_crs);
}

/// The cells on the long side if no size is given: the input's own, within what a world can have.
int natural_size(Point cells, const SourceRaster& source, const Settings& settings,
                 Progress& progress) {
  if (is_coastline(settings)) return coastline_cells_along;
  const double along = std::round(std::max(cells.x, cells.y));
  if (source.is_broad)
    return std::max(broad_cells_along, static_cast<int>(std::min<double>(along, most_cells_along)));
  const double least = std::max<double>(
      fewest_cells_along, std::ceil(fewest_cells_over * along / std::min(cells.x, cells.y)));
  if (along < least) {
    progress.notice(fmt::format("{} has too few cells for a world, so it is enlarged to --size {}",
                                source.file.name, least));
  }
  return static_cast<int>(std::min<double>(std::max(along, least), most_cells_along));
}

/// Columns and rows from `size`; one number keeps the proportions of `cells`.
std::pair<int, int> sized(Point cells, const SourceRaster& source, Settings& settings,
                          Progress& progress) {
  if (!settings.has("size"))
    settings.integer_or("size", natural_size(cells, source, settings, progress));
  const std::vector<double> size = settings.numbers("size");
  const Point count =
      size.size() == 2 ? Point{size[0], size[1]} : cells * (size[0] / std::max(cells.x, cells.y));
  if (std::round(std::min(count.x, count.y)) < fewest_cells_over) {
    throw UsageError(fmt::format(
        "at --size {}, {} is only {:.0f} by {:.0f} cells, and each side needs {}; raise --size",
        settings.text("size"), source.file.name, count.x, count.y, fewest_cells_over));
  }
  return {static_cast<int>(std::lround(count.x)), static_cast<int>(std::lround(count.y))};
}

/// The width that coordinates with no CRS give, if they can be metres.
std::optional<double> own_width_km(const SourceRaster& source) {
  const StoredRaster& file = source.file;
  if (!file.transform || source.content == SourceRaster::Content::polygons) return std::nullopt;
  const std::array<double, 6>& t = *file.transform;
  const double width_km = std::abs(t[1]) * file.width / 1000;
  // A program that knows no scale writes cells of 1 that start at 0.
  const bool counts_pixels = !file.is_placeless && t[1] == 1 && std::abs(t[0]) <= 0.5;
  if (width_km < (counts_pixels ? narrowest_map_km : narrowest_site_km) || width_km > widest_map_km)
    return std::nullopt;
  return width_km;
}

/// A source with no place of its own fills whatever extent the settings give.
Grid lay_unplaced_grid(const SourceRaster& source, Settings& settings, Progress& progress) {
  const bool was_placed = asks_for_extent(settings);
  if (const std::optional<double> width_km = own_width_km(source);
      width_km && !settings.has("bbox"))
    settings.real_or("width-km", *width_km);
  const auto [columns, rows] =
      sized({1.0 * source.file.width, 1.0 * source.file.height}, source, settings, progress);
  // A coastline's extent must not move with the rounding of its rows.
  const std::string size = settings.text("size");
  const bool is_proportional = settings.numbers("size").size() == 1;
  settings.record(
      "size", is_proportional ? fmt::format("{},{}", source.file.width, source.file.height) : size);
  const Grid grid = lay_site_grid(settings, progress);
  settings.record("size", size);
  if (!was_placed) {
    progress.notice(fmt::format(
        "{} has no place on the globe, so it is laid {} km wide at {}; --center, --width-km, "
        "--bbox or --input-crs place it",
        source.file.name, settings.text("width-km"), settings.text("center")));
  }
  return Ground(grid).resized(columns, rows).grid();
}

/// The share of the globe's area that the source covers.
double share_of_globe(const SourceRaster& source, const Ground& globe) {
  const SourceSampler sampler(source, globe);
  double covered = 0;
  double all = 0;
  for (int row = 0; row < globe.height(); ++row) {
    const double area = globe.shape({0.5, row + 0.5}).area_m2();
    for (const Point pixel : sampler.pixels_of_row(row)) {
      all += area;
      covered += sampler.holds(pixel) ? area : 0;
    }
  }
  return covered / all;
}

/// Whether the source goes right round the globe, give or take a pixel.
bool girdles_globe(const SourceRaster& source, const Projection& projection) {
  const Box box = bounds(footprint(source));
  const double across = box.high.x - box.low.x;
  if (projection.is_geographic())
    return across * (1 + 1.01 / source.file.width) >= projection.full_turn();
  constexpr double most_of_it = 0.8;
  const Ground globe({72, 36, -180, 90, 5, 5, to_wkt(spatial_reference("EPSG:4326"))});
  return across * projection.crs().GetLinearUnits() > 4 * projection.crs().GetSemiMajor() &&
         share_of_globe(source, globe) > most_of_it;
}

Grid lay_imported_planet(const SourceRaster& source, Settings& settings, Progress& progress) {
  if (settings.has("crs") &&
      !is_same_crs(spatial_reference(resolve_crs(settings.text("crs"), progress)),
                   spatial_reference("EPSG:4326"))) {
    throw UsageError(fmt::format(
        "{} covers the globe, and a planet is always in EPSG:4326; leave out --crs, or choose a "
        "part with --bbox or --center",
        source.file.name));
  }
  double columns = source.file.width;
  if (!source.file.crs.empty()) {
    const Projection projection(source.file.crs);
    const Box box = bounds(footprint(source));
    if (projection.is_geographic()) columns *= projection.full_turn() / (box.high.x - box.low.x);
  }
  const int rows = source.file.height - source.file.height % 2;
  const bool keeps_rows = !settings.has("size") && !is_coastline(settings) &&
                          source.file.transform && !source.file.crs.empty() &&
                          std::abs(std::abs((*source.file.transform)[5]) * rows - 180) < 1e-3 &&
                          std::lround(columns) != 2L * rows && rows >= fewest_cells_along;
  if (keeps_rows) settings.record("size", fmt::format("{},{}", std::lround(columns), rows));
  sized({columns, columns / 2}, source, settings, progress);
  return lay_planet_grid(settings, progress);
}

/// The source's own cells; for a rotated one, upright cells of the same area around it.
Grid own_grid(const SourceRaster& source, const Projection& projection) {
  const std::array<double, 6>& t = source.file.transform.value();
  const Box box = bounds(footprint(source));
  Grid grid{source.file.width, source.file.height, box.low.x,      box.high.y,
            std::abs(t[1]),    std::abs(t[5]),     source.file.crs};
  if (t[2] != 0 || t[4] != 0) {
    grid.cell_width = grid.cell_height = std::sqrt(std::abs(t[1] * t[5] - t[2] * t[4]));
    grid.width = static_cast<int>(std::lround((box.high.x - box.low.x) / grid.cell_width));
    grid.height = static_cast<int>(std::lround((box.high.y - box.low.y) / grid.cell_height));
  }
  if (!projection.is_geographic()) return grid;
  if (box.low.x >= projection.full_turn() / 2) grid.left -= projection.full_turn();
  // Where values stand on the nodes of a lattice, the outer cells reach over a pole.
  const double pole = projection.full_turn() / 4 * (1 + 1e-9);
  if (grid.top > pole) {
    grid.top -= grid.cell_height;
    --grid.height;
  }
  if (grid.top - grid.height * grid.cell_height < -pole) --grid.height;
  return grid;
}

/// Square cells, about as many as the source has, around it in another CRS.
Grid reprojected_grid(const SourceRaster& source, const std::string& crs) {
  const Projection projection(crs);
  Path points = footprint(source);
  Reprojection(source.file.crs, to_wkt(projection.crs())).forward(points);
  const Point middle = points[points.size() / 2];
  Box box;
  for (Point point : points) {
    if (!std::isfinite(point.x + point.y + middle.x)) {
      throw UsageError(fmt::format(
          "{} reaches outside the domain of {}; choose a part with --bbox, or another --crs",
          source.file.name, in_quotes(crs)));
    }
    if (projection.is_geographic())
      point.x = middle.x + std::remainder(point.x - middle.x, projection.full_turn());
    box.add(point);
  }
  const Point sides = box.high - box.low;
  const double cell = std::sqrt(sides.x * sides.y / source.file.width / source.file.height);
  return {static_cast<int>(std::ceil(sides.x / cell)),
          static_cast<int>(std::ceil(sides.y / cell)),
          box.low.x,
          box.high.y,
          cell,
          cell,
          to_wkt(projection.crs())};
}

/// The part that `bbox`, or `center` and `width-km`, ask for, as fine as the source is there.
Grid lay_part(const SourceRaster& source, const Projection& projection, Settings& settings,
              Progress& progress) {
  if (!settings.has("bbox") && !settings.has("center")) {
    const Path points = footprint(source);
    const Point centre = projection.unproject(points[points.size() / 2]);
    settings.record("center",
                    fmt::format("{},{}", to_decimals(centre.x, 5), to_decimals(centre.y, 5)));
  }
  Settings trial = settings;
  Progress silent;
  const Ground ground(lay_site_grid(trial, silent));
  const SourceSampler sampler(source, ground);
  if (!sampler.meets_source()) {
    const Box box = bounds(footprint(source));
    throw UsageError(fmt::format(
        "the map lies outside {}, which spans {:.8g},{:.8g},{:.8g},{:.8g} in {}; --bbox is in "
        "--crs, or in degrees without it",
        source.file.name, box.low.x, box.low.y, box.high.x, box.high.y,
        projection.crs().GetName()));
  }
  const Point pixels = sampler.pixels_across();
  const Point shape{1.0 * ground.width(), 1.0 * ground.height()};
  sized(shape * std::sqrt(pixels.x * pixels.y / ground.size()), source, settings, progress);
  return lay_site_grid(settings, progress);
}

}  // namespace

void settle_input_crs(SourceRaster& source, Settings& settings, Progress& progress) {
  if (!settings.has("input-crs")) {
    if (!source.file.crs.empty() && !settings.has("planet")) return;
    settings.record("input-crs", guessed_crs(source, settings));
    if (settings.text("input-crs") != no_crs) {
      progress.notice(
          fmt::format("{} names no CRS, so it is taken to be in {}; --input-crs sets it",
                      source.file.name, in_quotes(settings.text("input-crs"))));
    }
  }
  source.file.crs.clear();
  if (lower_case(settings.text("input-crs")) == no_crs) return;
  if (!source.file.transform) {
    throw UsageError(
        fmt::format("--input-crs: {} has no coordinates; place it with --crs and --bbox instead",
                    source.file.name));
  }
  settings.record("input-crs", resolve_crs(settings.text("input-crs"), progress));
  source.file.crs = to_wkt(spatial_reference(settings.text("input-crs")));
}

Grid lay_imported_grid(const SourceRaster& source, Settings& settings, Progress& progress) {
  if (settings.has("planet")) return lay_imported_planet(source, settings, progress);
  if (source.file.crs.empty()) return lay_unplaced_grid(source, settings, progress);
  const Projection projection(source.file.crs);
  if (asks_for_extent(settings)) return lay_part(source, projection, settings, progress);
  if (girdles_globe(source, projection)) return lay_imported_planet(source, settings, progress);

  if (settings.has("crs")) settings.record("crs", resolve_crs(settings.text("crs"), progress));
  const bool keeps_crs = !settings.has("crs") ||
                         is_same_crs(spatial_reference(settings.text("crs")), projection.crs());
  const Grid grid =
      keeps_crs ? own_grid(source, projection) : reprojected_grid(source, settings.text("crs"));
  const auto [columns, rows] =
      sized({1.0 * grid.width, 1.0 * grid.height}, source, settings, progress);
  return Ground(grid).resized(columns, rows).grid();
}

}  // namespace terrane
