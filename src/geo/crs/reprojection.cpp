#include "geo/crs/reprojection.hpp"

#include <ogr_spatialref.h>

#include <array>
#include <cmath>
#include <limits>
#include <mutex>
#include <vector>

#include "geo/crs/crs.hpp"
#include "geo/geometry/vector.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

using Transform = std::unique_ptr<OGRCoordinateTransformation>;
using TransformChain = std::vector<Transform>;

OGRSpatialReference in_degrees(const OGRSpatialReference& crs) {
  OGRSpatialReference geographic;
  geographic.CopyGeogCSFrom(&crs);
  if (std::abs(geographic.GetAngularUnits() / radians_per_degree - 1) > 1e-9) {
    geographic.SetAngularUnits(SRS_UA_DEGREE, radians_per_degree);
  }
  geographic.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return geographic;
}

TransformChain chain_between(const OGRSpatialReference& from, const OGRSpatialReference& to) {
  // PROJ's own test of whether two ellipsoids belong to one body.
  constexpr double same_body_tolerance = 0.005;
  TransformChain chain;
  if (std::abs(from.GetSemiMajor() / to.GetSemiMajor() - 1) < same_body_tolerance) {
    chain.emplace_back(OGRCreateCoordinateTransformation(&from, &to));
    if (chain.back()) return chain;
    chain.clear();
  }
  const OGRSpatialReference from_degrees = in_degrees(from);
  const OGRSpatialReference to_degrees = in_degrees(to);
  chain.emplace_back(OGRCreateCoordinateTransformation(&from, &from_degrees));
  chain.emplace_back(OGRCreateCoordinateTransformation(&to_degrees, &to));
  if (!chain.front() || !chain.back()) {
    throw UsageError(std::string("PROJ finds no way between the two CRSs (") +
                     CPLGetLastErrorMsg() + "); choose another --crs");
  }
  return chain;
}

void run_chain(const TransformChain& chain, std::span<Point> points) {
  constexpr std::size_t batch = 256;
  constexpr double missing = std::numeric_limits<double>::quiet_NaN();
  std::array<double, batch> x;
  std::array<double, batch> y;
  std::array<int, batch> success;
  for (std::size_t first = 0; first < points.size(); first += batch) {
    const std::span<Point> part = points.subspan(first, std::min(batch, points.size() - first));
    for (const Transform& transform : chain) {
      for (std::size_t i = 0; i < part.size(); ++i) {
        const bool known = std::isfinite(part[i].x + part[i].y);
        x[i] = known ? part[i].x : HUGE_VAL;
        y[i] = known ? part[i].y : HUGE_VAL;
        success[i] = 0;
      }
      transform->Transform(static_cast<int>(part.size()), x.data(), y.data(), nullptr,
                           success.data());
      for (std::size_t i = 0; i < part.size(); ++i) {
        const bool known = success[i] != 0 && std::isfinite(x[i] + y[i]);
        part[i] = known ? Point{x[i], y[i]} : Point{missing, missing};
      }
    }
  }
}

}  // namespace

/// One direction. GDAL's transforms are not thread-safe, so each caller borrows a chain of its own.
class Reprojection::Route {
 public:
  Route(const OGRSpatialReference& from, const OGRSpatialReference& to) : from_(from), to_(to) {}

  void carry(std::span<Point> points) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    TransformChain chain = borrow();
    run_chain(chain, points);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(chain));
  }

 private:
  TransformChain borrow() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return chain_between(from_, to_);
    TransformChain chain = std::move(idle_.back());
    idle_.pop_back();
    return chain;
  }

  OGRSpatialReference from_;
  OGRSpatialReference to_;
  std::mutex mutex_;
  std::vector<TransformChain> idle_;
};

Reprojection::Reprojection(const std::string& from, const std::string& to) {
  if (from == to) return;
  const OGRSpatialReference source = spatial_reference(from);
  const OGRSpatialReference target = spatial_reference(to);
  forward_ = std::make_shared<Route>(source, target);
  inverse_ = std::make_shared<Route>(target, source);
  forward({});  // Fails now rather than at the first point.
}

void Reprojection::forward(std::span<Point> points) const {
  if (forward_) forward_->carry(points);
}

void Reprojection::inverse(std::span<Point> points) const {
  if (inverse_) inverse_->carry(points);
}

std::string lonlat_crs(const std::string& crs) {
  return to_wkt(in_degrees(spatial_reference(crs)));
}

}  // namespace terrane
