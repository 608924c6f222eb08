#include "geo/crs/ground.hpp"

#include <geodesic.h>
#include <ogr_spatialref.h>

#include <array>
#include <mutex>
#include <tuple>
#include <utility>

#include "geo/geometry/geometry.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

// Distortion changes slowly, so PROJ is asked only at the nodes of a lattice over the extent.
constexpr int projected_intervals = 64;
constexpr int geographic_row_intervals = 1024;

/// Turns CRS coordinates into degrees on the CRS's own datum, in place.
void unproject(const OGRSpatialReference& crs, std::vector<double>& x, std::vector<double>& y) {
  OGRSpatialReference geographic;
  geographic.CopyGeogCSFrom(&crs);
  geographic.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  if (!crs.IsGeographic()) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::unique_ptr<OGRCoordinateTransformation> transform(
        OGRCreateCoordinateTransformation(&crs, &geographic));
    std::vector<int> success(x.size());
    if (transform) {
      transform->Transform(static_cast<int>(x.size()), x.data(), y.data(), nullptr, success.data());
    }
    if (std::count(success.begin(), success.end(), 0) > 0) {
      throw UsageError(
          "part of the extent lies outside the CRS's domain; choose a smaller extent or another "
          "--crs");
    }
  }
  const double degrees = geographic.GetAngularUnits() / radians_per_degree;
  for (double& longitude : x) longitude *= degrees;
  for (double& latitude : y) latitude = std::clamp(latitude * degrees, -90.0, 90.0);
}

}  // namespace

struct Ground::Survey {
  struct Station {
    Vector3 up;
    CellShape extent;  ///< As if the whole extent were one cell with the distortion found here.
    double area = 0;   ///< Of that cell.
    double area_above = 0;  ///< Of the strip up to the top edge, were it as wide as the extent.
  };

  geod_geodesic ellipsoid{};
  double degrees_per_unit = 0;  ///< 0 for a projected CRS.
  Array2D<Station> stations;
  Point extent_m;

  Survey(const OGRSpatialReference& crs, const Grid& grid);

  /// Interpolates one property of the stations; `share` runs from 0 to 1 across the extent.
  template <class Property>
  auto interpolate(Point share, Property property) const {
    const Point at{share.x * (stations.width - 1), share.y * (stations.height - 1)};
    const int column = std::clamp(static_cast<int>(at.x), 0, stations.width - 2);
    const int row = std::clamp(static_cast<int>(at.y), 0, stations.height - 2);
    const auto along = [&](int y) {
      return mix(property(stations.at(column, y)), property(stations.at(column + 1, y)),
                 at.x - column);
    };
    return mix(along(row), along(row + 1), at.y - row);
  }

  /// A straight blend of the stations' sums would give one scale to all the rows between two.
  double area_above(Point share) const {
    const double intervals = stations.height - 1;
    const int row = std::clamp(static_cast<int>(share.y * intervals), 0, stations.height - 2);
    const auto area = [](const Station& station) { return station.area; };
    const Point above{share.x, row / intervals};
    return interpolate(above, [](const Station& station) { return station.area_above; }) +
           (share.y - above.y) * interpolate(mix(above, share, 0.5), area);
  }

  double geodesic_m(Point from, Point to, double* azimuth = nullptr) const {
    double metres = 0;
    geod_inverse(&ellipsoid, from.y, from.x, to.y, to.x, &metres, azimuth, nullptr);
    return metres;
  }
};

Ground::Survey::Survey(const OGRSpatialReference& crs, const Grid& grid) {
  const double inverse_flattening = crs.GetInvFlattening();
  geod_init(&ellipsoid, crs.GetSemiMajor(), inverse_flattening > 0 ? 1 / inverse_flattening : 0);
  if (crs.IsGeographic()) degrees_per_unit = crs.GetAngularUnits() / radians_per_degree;
  stations = crs.IsGeographic()
                 ? Array2D<Station>(2, geographic_row_intervals + 1)
                 : Array2D<Station>(projected_intervals + 1, projected_intervals + 1);

  // Each station is probed a short step across and down, toward the middle of the extent. Those on
  // its edge stand a hair inside, off any pole.
  constexpr double probe = 1e-5;
  const auto share_of = [&](int station) {
    constexpr double hair = 1e-7;
    const int row = station / stations.width;
    return Point{std::clamp((station % stations.width) / (stations.width - 1.0), hair, 1 - hair),
                 std::clamp(row / (stations.height - 1.0), hair, 1 - hair)};
  };
  const auto inward = [&](double share) { return share < 0.5 ? 1.0 : -1.0; };
  std::vector<double> x;
  std::vector<double> y;
  for (int i = 0; i < stations.size(); ++i) {
    const Point share = share_of(i);
    for (const Point step :
         {Point{0, 0}, Point{probe * inward(share.x), 0}, Point{0, probe * inward(share.y)}}) {
      x.push_back(grid.left + (share.x + step.x) * grid.width * grid.cell_width);
      y.push_back(grid.top - (share.y + step.y) * grid.height * grid.cell_height);
    }
  }
  unproject(crs, x, y);

  for (int i = 0; i < stations.size(); ++i) {
    const auto probed = [&](int step) { return Point{x[3 * i + step], y[3 * i + step]}; };
    double right = 0;
    double down = 0;
    Station& station = stations[i];
    station.up = to_sphere(probed(0));
    station.extent.width_m = geodesic_m(probed(0), probed(1), &right) / probe;
    station.extent.height_m = geodesic_m(probed(0), probed(2), &down) / probe;
    station.extent.shear = crs.IsGeographic() ? 0
                                              : inward(share_of(i).x) * inward(share_of(i).y) *
                                                    std::cos((down - right) * radians_per_degree);
    station.area = station.extent.area_m2();
    if (!(station.area > 0)) {
      throw UsageError("the CRS gives part of the extent no area; choose another extent or --crs");
    }
    if (i < stations.width) continue;
    const Station& above = stations[i - stations.width];
    station.area_above =
        above.area_above + (above.area + station.area) / (2.0 * (stations.height - 1));
  }
  extent_m = interpolate({0.5, 0.5}, [](const Station& station) {
    return Point{station.extent.width_m, station.extent.height_m};
  });
}

Ground::Ground(Grid grid) : grid_(std::move(grid)) {
  // A survey takes milliseconds, and a world's stages and outputs ask for the same few.
  static std::mutex mutex;
  static std::array<std::pair<Grid, std::shared_ptr<const Survey>>, 3> latest;
  const auto fields = [](const Grid& of) {
    return std::tie(of.width, of.height, of.left, of.top, of.cell_width, of.cell_height, of.crs);
  };
  for (const std::scoped_lock lock(mutex); const auto& [surveyed, survey] : latest) {
    if (fields(surveyed) == fields(grid_)) survey_ = survey;
  }
  if (!survey_) {
    OGRSpatialReference crs;
    if (crs.importFromWkt(grid_.crs.c_str()) != OGRERR_NONE)
      throw Error("the grid has no valid CRS");
    crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    survey_ = std::make_shared<Survey>(crs, grid_);
    const std::scoped_lock lock(mutex);
    std::move_backward(latest.begin(), latest.end() - 1, latest.end());
    latest.front() = {grid_, survey_};
  }
  const double degrees_wide = width() * grid_.cell_width * survey_->degrees_per_unit;
  if (std::abs(degrees_wide - 360) < 1e-6) wrap_ = Wrap::around;
}

Ground Ground::resized(int columns, int rows) const {
  if (columns == width() && rows == height()) return *this;
  Ground other = *this;
  other.grid_.cell_width = grid_.cell_width * width() / columns;
  other.grid_.cell_height = grid_.cell_height * height() / rows;
  other.grid_.width = columns;
  other.grid_.height = rows;
  return other;
}

Ground Ground::with_long_side(int long_side) const {
  const Point extent = extent_m();
  const auto cells = [&](double side) {
    constexpr long fewest = 4;
    return static_cast<int>(std::max(fewest, std::lround(long_side * side / long_side_m())));
  };
  return resized(cells(extent.x), cells(extent.y));
}

bool Ground::is_geographic() const { return survey_->degrees_per_unit > 0; }

Point Ground::extent_m() const { return survey_->extent_m; }

int Ground::cell_at(Point place) const {
  int column = floor_to_int(place.x);
  if (wrap_ == Wrap::around) column = (column % width() + width()) % width();
  return std::clamp(floor_to_int(place.y), 0, height() - 1) * width() +
         std::clamp(column, 0, width() - 1);
}

Point Ground::to_crs(Point place) const {
  // 360 / width * width need not be 360, and the two sides of a seam must match exactly.
  const bool on_seam = wrap_ == Wrap::around && place.x == width();
  return {
      grid_.left + (on_seam ? std::round(place.x * grid_.cell_width) : place.x * grid_.cell_width),
      grid_.top - place.y * grid_.cell_height};
}

Point Ground::from_crs(Point coordinates) const {
  return {(coordinates.x - grid_.left) / grid_.cell_width,
          (grid_.top - coordinates.y) / grid_.cell_height};
}

Vector3 Ground::up(Point place) const {
  if (is_geographic()) return to_sphere(to_crs(place) * survey_->degrees_per_unit);
  return normalised(survey_->interpolate(
      share(place), [](const Survey::Station& station) { return station.up; }));
}

Vector3 Ground::noise_position(Point place) const {
  if (wrap_ == Wrap::around) return up(place) * (1 / (2 * pi));
  const Point sides = extent_m() * (1 / long_side_m());
  return {place.x / width() * sides.x, place.y / height() * sides.y, 0};
}

CellShape Ground::shape(Point place) const {
  const Vector3 whole = survey_->interpolate(share(place), [](const Survey::Station& station) {
    return Vector3{station.extent.width_m, station.extent.height_m, station.extent.shear};
  });
  return {whole.x / width(), whole.y / height(), whole.z};
}

double Ground::length_m(const Path& path) const {
  // Over more longitude than this, a step near a pole is no longer straight on the ground.
  constexpr double straight_degrees = 2;
  const double degrees_per_cell = grid_.cell_width * survey_->degrees_per_unit;
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point step = path[i] - path[i - 1];
    total += std::abs(step.x) * degrees_per_cell > straight_degrees
                 ? distance_m(path[i - 1], path[i])
                 : shape(mix(path[i - 1], path[i], 0.5)).length_m(step);
  }
  return total;
}

double Ground::distance_m(Point from, Point to) const {
  return survey_->geodesic_m(lonlat(from), lonlat(to));
}

[[gnu::flatten]] double Ground::area_m2(const MultiPolygon& polygons) const {
  // Green's theorem: each step along a ring adds or removes the strip of ground above it.
  const auto area_above = [&](Point place) { return survey_->area_above(share(place)); };
  double total = 0;
  for (const Polygon& polygon : polygons) {
    for (const Path& ring : polygon) {
      double sum = 0;
      double at_end = ring.empty() ? 0 : area_above(ring[0]);
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const double at_start = std::exchange(at_end, area_above(ring[i]));
        const double simpson =
            (at_start + 4 * area_above(mix(ring[i - 1], ring[i], 0.5)) + at_end) / 6;
        sum += simpson * (ring[i].x - ring[i - 1].x) / width();
      }
      total += &ring == &polygon.front() ? std::abs(sum) : -std::abs(sum);
    }
  }
  return total;
}

}  // namespace terrane
