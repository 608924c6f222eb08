#include "generate/planet/crust.hpp"

#include "base/parallel.hpp"
#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

constexpr int crust_subdivisions = 32;
constexpr double continental_crust_share = 0.39;
constexpr double buoyancy_gain = 0.36;
constexpr double craton_gain = 0.85;
constexpr double opening_gain = 0.9;
constexpr double accretion_gain = 0.55;
constexpr double opening_km = 2200;
constexpr double margin_km = 1100;
constexpr double oldest_floor_km = 6000;

template <class T>
void diffuse(const SphericalMesh& mesh, std::vector<T>& values, int passes) {
  std::vector<T> next(values.size());
  for (int pass = 0; pass < passes; ++pass) {
    for (int node = 0; node < mesh.size(); ++node) {
      T sum = values[node];
      int count = 1;
      mesh.for_each_edge(node, [&](int edge) {
        sum = sum + values[mesh.target(edge)];
        ++count;
      });
      next[node] = sum * (1.0 / count);
    }
    values.swap(next);
  }
}

template <class Test>
std::vector<Stretch> stretches_where(const std::vector<PlateBoundary>& boundaries, Test test) {
  std::vector<Stretch> found;
  for (const PlateBoundary& boundary : boundaries)
    std::ranges::copy_if(boundary.stretches, std::back_inserter(found), test);
  return found;
}

/// Calls `visit(stretch, weight)` for the stretches within reach. Beside a long straight boundary
/// the weights sum to 1.
template <class Visit>
void for_each_nearby(const std::vector<Stretch>& stretches, Vector3 place, double reach_km,
                     Visit visit) {
  const double reach_squared = squared(reach_km / planet_radius_km);
  for (const Stretch& stretch : stretches) {
    const double closeness = 1 - 2 * (1 - dot(stretch.place, place)) / reach_squared;
    if (closeness > 0)
      visit(stretch, closeness * closeness * closeness * stretch.length_km / (0.914 * reach_km));
  }
}

std::vector<double> plate_buoyancy(const SphericalMesh& mesh, const SphericalMesh& tiles,
                                   const Plates& plates) {
  const MeshLocator locator(tiles);
  std::vector<double> buoyancy;
  for (const Vector3 node : mesh.nodes) {
    buoyancy.push_back(plates.all[plates.of_tile[locator.locate(tiles, node).nodes[0]]].buoyancy);
  }
  diffuse(mesh, buoyancy, 24);
  return buoyancy;
}

/// The old cores of the continents, which owe nothing to today's plates.
double cratons(Random random, Vector3 place) {
  const auto bend = [&](int axis) { return noise(random.of("bend").of(axis), place * 1.9); };
  const Vector3 bent = place + Vector3{bend(0), bend(1), bend(2)} * 0.3;
  return fractal_noise(random, bent * 1.45, 2, 0.65);
}

/// Oceans open where plates part, and a buoyant plate gathers land along its leading edge.
double plate_thickness(const std::vector<Stretch>& stretches, Vector3 place, double buoyancy) {
  double opened = 0;
  double gathered = 0;
  for_each_nearby(stretches, place, opening_km, [&](const Stretch& stretch, double weight) {
    opened += weight * smoothstep(1.5, -4.5, stretch.pressure);
    gathered += weight * smoothstep(0.5, 3, stretch.pressure);
  });
  return buoyancy_gain * buoyancy - opening_gain * std::tanh(1.3 * opened) +
         accretion_gain * std::tanh(2 * gathered) * smoothstep(-0.2, 0.4, buoyancy);
}

void level(std::vector<double>& thickness) {
  std::vector<double> sorted = thickness;
  const auto cut = sorted.begin() + static_cast<int>((1 - continental_crust_share) *
                                                     static_cast<double>(sorted.size()));
  std::ranges::nth_element(sorted, cut);
  for (double& value : thickness) value -= *cut;
}

/// An ocean lies seaward of every trench, and a continent that is near one reaches it.
void shape_margins(const std::vector<Stretch>& closing, Vector3 place, CrustSample& sample) {
  double seaward = 0;
  double landward = 0;
  double crushed = 0;
  for_each_nearby(closing, place, margin_km, [&](const Stretch& stretch, double weight) {
    weight *= smoothstep(0, 3, stretch.pressure);
    if (stretch.kind == BoundaryKind::collision) {
      crushed += weight;
    } else {
      const double on_top = smoothstep(0, 220, dot(place, stretch.leftward) * planet_radius_km);
      landward += weight * on_top;
      seaward += weight * (1 - on_top);
    }
  });
  sample.active = std::min(seaward + landward + crushed, 1.0);
  const double near_land = smoothstep(-0.55, -0.15, sample.thickness);
  sample.thickness += 0.3 * std::min(crushed, 1.0) + 0.5 * near_land * std::min(landward, 1.0);
  sample.thickness =
      mix(sample.thickness, std::min(sample.thickness, -0.45), std::min(1.3 * seaward, 1.0));
}

void date_floor(const std::vector<Stretch>& ridges, Vector3 place, CrustSample& sample) {
  sample.ridge_km = oldest_floor_km;
  sample.ridge_foot = place;
  if (ridges.empty()) return;
  const Stretch& nearest = *std::ranges::max_element(
      ridges, {}, [&](const Stretch& ridge) { return dot(ridge.place, place); });
  sample.ridge_km = std::min(length(nearest.place - place) * planet_radius_km, oldest_floor_km);
  sample.ridge_foot = nearest.place;
}

}  // namespace

Crust::Crust(const SphericalMesh& tiles, const Plates& plates,
             std::vector<PlateBoundary>& boundaries, const std::function<double(Vector3)>& given,
             Random random)
    : mesh_(geodesic_mesh(crust_subdivisions, random.of("mesh"))),
      locator_(mesh_),
      samples_(mesh_.size()) {
  std::vector<double> thickness = plate_buoyancy(mesh_, tiles, plates);
  const auto all = stretches_where(boundaries, [](const Stretch&) { return true; });
  parallel_for(mesh_.size(), [&](int node) {
    const Vector3 place = mesh_.nodes[node];
    thickness[node] = given ? given(place)
                            : plate_thickness(all, place, thickness[node]) +
                                  craton_gain * cratons(random.of("cratons"), place);
  });
  if (!given) level(thickness);
  classify_boundaries(boundaries, [&](Vector3 place) { return locate(place).blend(thickness); });

  using enum BoundaryKind;
  const auto closing = stretches_where(boundaries, [](const Stretch& stretch) {
    return stretch.kind == collision || stretch.kind == subduction;
  });
  const auto ridges =
      stretches_where(boundaries, [](const Stretch& stretch) { return stretch.kind == ridge; });
  parallel_for(mesh_.size(), [&](int node) {
    samples_[node].thickness = thickness[node];
    shape_margins(closing, mesh_.nodes[node], samples_[node]);
    date_floor(ridges, mesh_.nodes[node], samples_[node]);
  });
  diffuse(mesh_, samples_, 1);
}

}  // namespace terrane
