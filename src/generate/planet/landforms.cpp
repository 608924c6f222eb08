#include "generate/planet/landforms.hpp"

#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

constexpr int hotspot_count = 20;
constexpr int old_range_count = 14;
constexpr int lake_basin_count = 18;

void add_scaled(Landforms& sum, const Landforms& more, double factor) {
  sum.range_m += more.range_m * factor;
  sum.swell_m += more.swell_m * factor;
  sum.plateau += more.plateau * factor;
  sum.volcanic += more.volcanic * factor;
  sum.trench_m += more.trench_m * factor;
  sum.lake += more.lake * factor;
}

Mound oval(Vector3 place, Vector3 toward, Point half_size_km, const Landforms& effect) {
  const Vector3 across = normalised(cross(place, toward));
  return {place, cross(across, place) * (planet_radius_km / half_size_km.x),
          across * (planet_radius_km / half_size_km.y), effect};
}

/// Builds belts that run beside a line of stretches.
class BeltBuilder {
 public:
  BeltBuilder(std::vector<Mound>& mounds, const Stretch& stretch, Random random)
      : mounds_(mounds), stretch_(stretch), random_(random) {}

  /// One stretch's part of a belt; the parts overlap, and sum to `effect` on its crest.
  void add(double leftward_km, double half_width_km, const Landforms& effect) const {
    const double half_length_km = 240 + 0.35 * (std::abs(leftward_km) + half_width_km);
    Landforms part;
    add_scaled(part, effect, stretch_.length_km / (half_length_km * 16 / 15));
    mounds_.push_back(oval(stretch_.beside(leftward_km), cross(stretch_.leftward, stretch_.place),
                           {half_length_km, half_width_km}, part));
  }

  /// From 0 to 1, changing along the belt over about `length_km`.
  double varying(std::string_view what, double length_km) const {
    return smoothstep(-0.5, 0.5,
                      noise(random_.of(what), stretch_.place * (planet_radius_km / length_km)));
  }

 private:
  std::vector<Mound>& mounds_;
  const Stretch& stretch_;
  Random random_;
};

/// A front range, and behind it a plateau or basins with more ranges, as in Asia.
void build_collision(const BeltBuilder& belt, double force, double hinterland) {
  const double depth_km =
      mix(300.0, 1250.0, belt.varying("depth", 2600)) * force * mix(0.4, 1.0, hinterland);
  belt.add(-260, 220, {.swell_m = -120 * force});
  belt.add(60, 210, {.range_m = mix(2600.0, 4200.0, hinterland) * force});
  belt.add(60 + depth_km / 2, 200 + depth_km * 0.55,
           {.swell_m = 500 * force, .plateau = force * hinterland * belt.varying("plateau", 3000)});
  belt.add(120 + depth_km, 170, {.range_m = 2800 * force * belt.varying("rear", 1200)});
  belt.add(300 + depth_km, 800, {.range_m = 900 * force * belt.varying("foreland", 2000)});
  belt.add(450 + 1.3 * depth_km, 150, {.range_m = 2000 * force * belt.varying("far", 900)});
}

/// A trench, with a cordillera where a continent rides over it and an island arc elsewhere.
void build_subduction(const BeltBuilder& belt, double force, double continental,
                      double hinterland) {
  belt.add(10, 85,
           {.trench_m = 3600 * force * mix(0.45, 1.0, belt.varying("trench", 1700)) *
                        (1 - 0.35 * continental)});
  belt.add(-220, 200, {.trench_m = -350 * force});
  const double arc = (1 - continental) * std::sqrt(force);
  belt.add(200, mix(140.0, 260.0, belt.varying("arc width", 1500)),
           {.volcanic = arc * mix(0.95, 1.6, belt.varying("arc", 1300))});
  belt.add(480, 480, {.trench_m = -1100 * arc});

  const double high = force * continental * mix(0.55, 1.0, hinterland);
  const double depth_km = mix(120.0, 800.0, squared(belt.varying("depth", 2800)));
  belt.add(260, 170, {.range_m = 3300 * high, .volcanic = 0.9 * continental});
  belt.add(
      270 + depth_km / 2, 170 + depth_km / 2,
      {.swell_m = 500 * high, .plateau = 0.8 * high * hinterland * belt.varying("plateau", 2200)});
  belt.add(290 + depth_km, 160, {.range_m = 2500 * high * belt.varying("rear", 1400)});
  belt.add(500 + depth_km, 700,
           {.range_m = 700 * high * belt.varying("foreland", 2000), .swell_m = 300 * high});
}

void build_rift(const BeltBuilder& belt, double force) {
  belt.add(0, 650, {.swell_m = 800 * force});
  for (const double side : {-1.0, 1.0}) belt.add(125 * side, 100, {.range_m = 1000 * force});
  belt.add(0, 85, {.swell_m = -750 * force, .lake = 1.1 * force * belt.varying("lakes", 600)});
}

void build_boundary(const Stretch& stretch, const Crust& crust, const BeltBuilder& belt) {
  const double force = std::tanh(std::abs(stretch.pressure) / 2.2);
  const auto continental = [&](double leftward_km) {
    return smoothstep(-0.12, 0.1, crust.at(crust.locate(stretch.beside(leftward_km))).thickness);
  };
  // Only a broad continent has the crust to raise a plateau.
  const double hinterland = (continental(900) + 2 * continental(1600)) / 3;
  switch (stretch.kind) {
    case BoundaryKind::collision:
      return build_collision(belt, force, hinterland);
    case BoundaryKind::subduction:
      return build_subduction(belt, force, continental(480), hinterland);
    case BoundaryKind::rift:
      return build_rift(belt, std::sqrt(force));
    case BoundaryKind::ridge:
      return belt.add(0, 200, {.trench_m = -350 * force});
    case BoundaryKind::transform: {
      const double sliding = std::tanh(stretch.shear / 4);
      // Such a fault steps sideways from one basin to the next.
      belt.add(mix(-90.0, 90.0, belt.varying("steps", 500)), 60,
               {.trench_m = 900 * sliding * belt.varying("basins", 450)});
      return belt.add(110, 150,
                      {.range_m = 1700 * sliding * continental(110) * belt.varying("bends", 900),
                       .trench_m = -600 * sliding * belt.varying("bends", 900)});
    }
    case BoundaryKind::calm:
      return;
  }
}

/// A plume stays put while the plate carries its volcanoes away, to sink as they cool.
void build_hotspot_chain(Vector3 place, const Plate& plate, Random random,
                         std::vector<Mound>& mounds) {
  const int volcanoes = 5 + random.of("length").below(14);
  const double vigour = random.of("vigour").between(0.85, 1.35);
  const double bend = random.of("bend").between(-0.09, 0.09);
  mounds.push_back(
      oval(place, plate.velocity(place), {800, 600}, {.swell_m = 350, .trench_m = -800}));
  for (int age = 0; age < volcanoes; ++age) {
    const Random own = random.of(age);
    const Vector3 motion = normalised(plate.velocity(place));
    const Vector3 heading =
        normalised(motion + cross(place, motion) * (bend * age + own.between(-0.7, 0.7)));
    const double size = vigour * own.of("size").between(0.6, 1.1) * (1 - 0.45 * age / volcanoes);
    mounds.push_back(oval(place, heading, {size * own.of("stretch").between(110, 210), 105 * size},
                          {.range_m = 1500 * std::max(size - 0.8, 0.0), .volcanic = size}));
    place = normalised(place + heading * (own.of("gap").between(70, 230) / planet_radius_km));
  }
}

/// The worn root of a collision that ended long ago.
void build_old_range(Vector3 place, const Crust& crust, Random random, std::vector<Mound>& mounds) {
  constexpr double step_km = 150;
  const int steps = 9 + random.of("length").below(16);
  const double height_m = random.of("height").between(600, 1400);
  const double half_width_km = random.of("width").between(130, 260);
  Vector3 heading = random_direction(random.of("heading"));
  for (int step = 0; step < steps; ++step) {
    const Stretch stretch{place, normalised(cross(place, heading)), step_km};
    const CrustSample here = crust.at(crust.locate(place));
    const double standing = smoothstep(-0.15, 0.05, here.thickness) * (1 - here.active) *
                            std::sqrt(std::sin(pi * (step + 0.5) / steps));
    const BeltBuilder belt(mounds, stretch, random);
    belt.add(0, half_width_km,
             {.range_m = height_m * standing * mix(0.5, 1.1, belt.varying("crest", 700))});
    belt.add(1.6 * half_width_km, half_width_km,
             {.range_m = 0.7 * height_m * standing * belt.varying("outlier", 900)});
    belt.add(100, 3 * half_width_km, {.swell_m = 0.15 * height_m * standing});
    const double turn = 0.2 * noise(random.of("turn"), Point{step / 7.0, 0});
    heading = normalised(cross(stretch.leftward, place) + stretch.leftward * turn);
    place = normalised(place + heading * (step_km / planet_radius_km));
  }
}

void build_lake_basin(Vector3 place, Random random, std::vector<Mound>& mounds) {
  const Vector3 toward = random_direction(random.of("heading"));
  const double size_km = 85 + 170 * std::pow(random.of("size").uniform(), 3);
  mounds.push_back(oval(place, toward, {size_km * 2.4, size_km * 0.65}, {.lake = 1}));
  mounds.push_back(oval(place, toward, {size_km * 3.5, size_km * 2.5}, {.swell_m = -150}));
}

/// A place where the crust is at least so thick, if one turns up.
Vector3 inland_place(const Crust& crust, double thickness, Random random) {
  constexpr int attempts = 40;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Vector3 place = random_direction(random.of(attempt));
    const CrustSample here = crust.at(crust.locate(place));
    if (here.thickness > thickness && here.active < 0.2) return place;
  }
  return random_direction(random);
}

/// Lists each mound with every node of a triangle that it may touch.
std::vector<std::vector<int>> index_mounds(const std::vector<Mound>& mounds, const Crust& crust) {
  const SphericalMesh& mesh = crust.mesh();
  const double margin = 1.25 * std::sqrt(4 * pi / mesh.size());
  std::vector<std::vector<int>> in_reach(mesh.size());
  std::vector<int> open;
  for (int index = 0; index < std::ssize(mounds); ++index) {
    const Mound& mound = mounds[index];
    const Point limit{1 + margin * length(mound.along), 1 + margin * length(mound.across)};
    const auto try_node = [&](int node) {
      const Vector3 place = mesh.nodes[node];
      if (!in_reach[node].empty() && in_reach[node].back() == index) return;
      if (std::abs(dot(place, mound.along)) > limit.x ||
          std::abs(dot(place, mound.across)) > limit.y)
        return;
      in_reach[node].push_back(index);
      open.push_back(node);
    };
    for (const int node : crust.locate(mound.place).nodes) try_node(node);
    while (!open.empty()) {
      const int node = open.back();
      open.pop_back();
      mesh.for_each_edge(node, [&](int edge) { try_node(mesh.target(edge)); });
    }
  }
  return in_reach;
}

}  // namespace

LandformMap::LandformMap(const Plates& plates, const std::vector<PlateBoundary>& boundaries,
                         const Crust& crust, const std::vector<Vector3>& tile_centres,
                         Random random) {
  for (const PlateBoundary& boundary : boundaries) {
    for (const Stretch& stretch : boundary.stretches) {
      build_boundary(stretch, crust, BeltBuilder(mounds_, stretch, random.of("belts")));
    }
  }
  for (int i = 0; i < hotspot_count; ++i) {
    const Random own = random.of("hotspots").of(i);
    const int tile = own.below(tile_centres.size());
    build_hotspot_chain(tile_centres[tile], plates.all[plates.of_tile[tile]], own, mounds_);
  }
  for (int i = 0; i < old_range_count; ++i) {
    const Random own = random.of("old ranges").of(i);
    build_old_range(inland_place(crust, 0.1, own), crust, own, mounds_);
  }
  for (int i = 0; i < lake_basin_count; ++i) {
    const Random own = random.of("lakes").of(i);
    build_lake_basin(inland_place(crust, 0.3, own), own, mounds_);
  }
  in_reach_ = index_mounds(mounds_, crust);
}

Landforms LandformMap::at(Vector3 place, int near) const {
  Landforms sum;
  for (const int index : in_reach_[near]) {
    const Mound& mound = mounds_[index];
    const double across = 1 - squared(dot(place, mound.across));
    if (across <= 0) continue;
    const double along = 1 - squared(dot(place, mound.along));
    if (along > 0) add_scaled(sum, mound.effect, squared(along * across));
  }
  return sum;
}

}  // namespace terrane
