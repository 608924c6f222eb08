#include "generate/landscape/operations.hpp"

#include <array>

#include "geo/noise/noise.hpp"
#include "model/terrain/terrain.hpp"
#include "model/water/routing.hpp"

namespace terrane {
namespace {

/// Sets each corner's height to `value(corner)`, which sees the heights as they were.
template <class Compute>
void map_corners(MeshLand& land, Compute value) {
  std::vector<float> result(land.height.size());
  for_each_batch(land.mesh.corner_graph.size(), [&](int first, int end, int) {
    for (int corner = first; corner < end; ++corner)
      result[corner] = static_cast<float>(value(corner));
  });
  land.height = std::move(result);
}

template <class Shape>
void add_shape(MeshLand& land, Shape height_at) {
  map_corners(
      land, [&](int corner) { return land.height[corner] + height_at(land.mesh.corners[corner]); });
}

double bell(double squared_distance, double radius) {
  constexpr double negligible = 12;
  const double exponent = squared_distance / squared(radius);
  return exponent < negligible ? std::exp(-exponent) : 0;
}

auto corner_roles(const PlanarMesh& mesh) {
  return [&mesh](int corner) { return mesh.on_border(corner) ? Role::outlet : Role::inland; };
}

/// The slope of the plane through a corner's three neighbours.
double slope_at(const MeshLand& land, int corner) {
  std::size_t count = 0;
  std::array<int, 3> around{};
  land.mesh.corner_graph.for_each_neighbour(corner, [&](int other, float) {
    if (count < around.size()) around[count++] = other;
  });
  if (count < around.size()) return 0;
  const Point u = land.mesh.corners[around[1]] - land.mesh.corners[around[0]];
  const Point v = land.mesh.corners[around[2]] - land.mesh.corners[around[0]];
  const double along_u = land.height[around[1]] - land.height[around[0]];
  const double along_v = land.height[around[2]] - land.height[around[0]];
  const double area = std::abs(cross(u, v));
  return area > 0 ? length(v * along_u - u * along_v) / area : 0;
}

/// Moves each corner on one side of the sea's level to the other, if at most one neighbour is on
/// its own: to half the height of the nearest neighbour there.
void absorb_strays(MeshLand& land, Surface side) {
  const auto is_on_side = [&](int corner) {
    return (land.height[corner] > 0) == (side == Surface::dry);
  };
  map_corners(land, [&](int corner) {
    if (!is_on_side(corner)) return land.height[corner];
    int alike = 0;
    int unlike = 0;
    float nearest = std::numeric_limits<float>::max();
    land.mesh.corner_graph.for_each_neighbour(corner, [&](int other, float) {
      ++(is_on_side(other) ? alike : unlike);
      if (!is_on_side(other) && std::abs(land.height[other]) < std::abs(nearest))
        nearest = land.height[other];
    });
    return alike <= 1 && unlike >= 2 ? nearest / 2 : land.height[corner];
  });
}

}  // namespace

void add_slope(MeshLand& land, Point uphill, double gradient) {
  const Point middle = land.mesh.extent * 0.5;
  add_shape(land, [&](Point at) { return gradient * dot(at - middle, uphill); });
}

void add_cone(MeshLand& land, Point tip, double gradient) {
  // On an oblong map the cone is oblong too, so that an island keeps clear of the long sides.
  const Point extent = land.mesh.extent;
  add_shape(land, [&](Point at) {
    return -gradient * length(Point{(at.x - tip.x) / extent.x, (at.y - tip.y) / extent.y});
  });
}

void add_blobs(MeshLand& land, int count, double radius, double height, Random random) {
  Path centres;
  for (int i = 0; i < count; ++i) {
    centres.push_back({random.of(i).of("x").uniform() * land.mesh.extent.x,
                       random.of(i).of("y").uniform() * land.mesh.extent.y});
  }
  add_shape(land, [&](Point at) {
    double sum = 0;
    for (const Point centre : centres) sum += bell(dot(at - centre, at - centre), radius);
    return height * sum;
  });
}

void add_ridge(MeshLand& land, const Ridge& ridge, Random random) {
  add_shape(land, [&](Point at) {
    const double along = dot(at - ridge.middle, ridge.along);
    const double bend =
        0.25 * ridge.length * noise(random.of("bend"), Point{1.5 * along / ridge.length, 0.5});
    const double across = cross(ridge.along, at - ridge.middle) - bend;
    const double massif =
        1 + 0.6 * noise(random.of("massifs"), Point{along / (2.5 * ridge.radius), 0.5});
    return ridge.height * massif * bell(squared(across), ridge.radius) *
           smoothstep(0.6 * ridge.length, 0.25 * ridge.length, std::abs(along));
  });
}

void normalise_heights(MeshLand& land) {
  const auto [lowest, highest] = std::ranges::minmax(land.height);
  for (float& height : land.height)
    height = highest > lowest ? (height - lowest) / (highest - lowest) : 0;
  land.has_sea = false;
}

void round_hills(MeshLand& land) {
  normalise_heights(land);
  for (float& height : land.height) height = std::sqrt(height);
}

void relax_heights(MeshLand& land) {
  map_corners(land, [&](int corner) {
    double sum = 0;
    int count = 0;
    land.mesh.corner_graph.for_each_neighbour(corner, [&](int other, float) {
      sum += land.height[other];
      ++count;
    });
    return sum / count;
  });
}

void set_sea_level(MeshLand& land, double quantile) {
  std::vector<float> sorted = land.height;
  const auto level =
      sorted.begin() + std::lround(quantile * static_cast<double>(sorted.size() - 1));
  std::ranges::nth_element(sorted, level);
  for (float& height : land.height) height -= *level;
  land.has_sea = quantile > 0;
}

void fill_sinks(MeshLand& land) {
  constexpr float least_rise = 1e-5F;
  if (std::ranges::min(land.height) == std::ranges::max(land.height)) return;
  fill_pits(route_flow(land.mesh.corner_graph, land.height, corner_roles(land.mesh)), land.height,
            least_rise);
}

void erode_by_flux(MeshLand& land, double amount) {
  constexpr double river_weight = 1000;
  constexpr double fastest = 200;
  const LinkedGraph& graph = land.mesh.corner_graph;
  Flow flow{steepest_receivers(graph, land.height, corner_roles(land.mesh))};
  sort_flow(flow);
  std::vector<float> flux(graph.size(), 1.0F / static_cast<float>(graph.size()));
  accumulate(flow, flux);
  std::vector<double> rate(graph.size());
  for_each_batch(graph.size(), [&](int first, int end, int) {
    for (int corner = first; corner < end; ++corner) {
      const double slope = slope_at(land, corner);
      rate[corner] =
          std::min(fastest, river_weight * std::sqrt(flux[corner]) * slope + squared(slope));
    }
  });
  const double greatest = std::ranges::max(rate);
  if (greatest > 0)
    map_corners(land,
                [&](int corner) { return land.height[corner] - amount * rate[corner] / greatest; });
}

void clean_coast(MeshLand& land) {
  absorb_strays(land, Surface::dry);
  absorb_strays(land, Surface::sea);
}

}  // namespace terrane
