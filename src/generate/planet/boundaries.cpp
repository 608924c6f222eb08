#include "generate/planet/boundaries.hpp"

namespace terrane {
namespace {

constexpr double stretch_km = 120;
constexpr int path_smoothing_passes = 16;
constexpr int stress_smoothing_passes = 40;
constexpr double active_cm_yr = 0.8;
constexpr double flank_km = 350;

/// Each inner value moves halfway to the mean of its two neighbours, `passes` times.
template <class T>
void even_out(std::vector<T>& values, int passes) {
  for (int pass = 0; pass < passes; ++pass) {
    T before = values.front();
    for (std::size_t i = 1; i + 1 < values.size(); ++i) {
      const T mean = (before + values[i + 1]) * 0.25 + values[i] * 0.5;
      before = values[i];
      values[i] = mean;
    }
  }
}

SphericalPath smooth_course(const SphericalPath& corners) {
  double length_km = 0;
  for (std::size_t i = 1; i < corners.size(); ++i)
    length_km += length(corners[i] - corners[i - 1]) * planet_radius_km;
  // A tile's sides zigzag, so they are this much longer than the line that they follow.
  constexpr double zigzag = 1.25;
  const int count = static_cast<int>(length_km / zigzag / stretch_km) + 1;
  const int sides = static_cast<int>(corners.size()) - 1;
  SphericalPath course;
  for (int i = 0; i <= count; ++i) {
    const double at = 1.0 * i * sides / count;
    const int side = std::min(static_cast<int>(at), sides - 1);
    course.push_back(mix(corners[side], corners[side + 1], at - side));
  }
  const double side_stretches = std::max(1.0 * count / sides, 1.0);
  even_out(course, static_cast<int>(path_smoothing_passes + 3 * (squared(side_stretches) - 1)));
  return course;
}

void measure_stress(PlateBoundary& boundary, const Plates& plates) {
  const SphericalPath course = smooth_course(boundary.corners);
  std::vector<Point> stress;
  for (std::size_t i = 1; i < course.size(); ++i) {
    const Vector3 place = normalised(course[i - 1] + course[i]);
    const Vector3 step = course[i] - course[i - 1];
    // A ring so small that smoothing has closed it up still needs a direction.
    const Vector3 leftward = normalised(cross(place, step + Vector3{1e-12, 2e-12, 3e-12}));
    const Vector3 motion =
        plates.all[boundary.right].velocity(place) - plates.all[boundary.left].velocity(place);
    boundary.stretches.push_back({place, leftward, length(step) * planet_radius_km});
    stress.push_back({dot(motion, leftward), dot(motion, cross(leftward, place))});
  }
  even_out(stress, stress_smoothing_passes);
  for (std::size_t i = 0; i < stress.size(); ++i) {
    boundary.stretches[i].pressure = stress[i].x;
    boundary.stretches[i].shear = std::abs(stress[i].y);
  }
}

void turn_round(PlateBoundary& boundary) {
  std::swap(boundary.left, boundary.right);
  std::ranges::reverse(boundary.corners);
  std::ranges::reverse(boundary.stretches);
  for (Stretch& stretch : boundary.stretches) stretch.leftward = stretch.leftward * -1;
}

BoundaryKind kind_of(const Stretch& stretch, double left_crust, double right_crust) {
  using enum BoundaryKind;
  if (std::abs(stretch.pressure) < std::max(active_cm_yr, stretch.shear / 3)) {
    return stretch.shear > active_cm_yr ? transform : calm;
  }
  const bool continental = std::min(left_crust, right_crust) > 0;
  if (stretch.pressure > 0) return continental ? collision : subduction;
  return continental ? rift : ridge;
}

}  // namespace

std::vector<PlateBoundary> trace_boundaries(const SphericalMesh& mesh, const Plates& plates) {
  std::vector<PlateBoundary> boundaries;
  const auto beyond = [&](int edge) { return plates.of_tile[mesh.target(edge)]; };
  for (std::vector<int>& ring : plate_rings(mesh, plates)) {
    const int left = plates.of_tile[mesh.origin[ring.front()]];
    const int last = beyond(ring.back());
    const auto junction =
        std::ranges::find_if(ring, [&](int edge) { return beyond(edge) != last; });
    std::rotate(ring.begin(), junction, ring.end());
    int right = left;
    for (const int edge : ring) {
      const bool starts = beyond(edge) != right;
      right = beyond(edge);
      if (right < left) continue;
      if (starts) boundaries.push_back({left, right, {mesh.corner(mesh.twin[edge])}});
      boundaries.back().corners.push_back(mesh.corner(edge));
    }
  }
  for (PlateBoundary& boundary : boundaries) measure_stress(boundary, plates);
  return boundaries;
}

void classify_boundaries(std::vector<PlateBoundary>& boundaries,
                         const std::function<double(Vector3)>& crust) {
  for (PlateBoundary& boundary : boundaries) {
    double left_lead = 0;
    for (Stretch& stretch : boundary.stretches) {
      const double left = crust(stretch.beside(flank_km));
      const double right = crust(stretch.beside(-flank_km));
      stretch.kind = kind_of(stretch, left, right);
      if (stretch.pressure > 0) left_lead += (left - right) * stretch.pressure;
    }
    if (left_lead < 0) turn_round(boundary);
  }
}

}  // namespace terrane
