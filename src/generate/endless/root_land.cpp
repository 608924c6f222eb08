#include "base/disjoint_sets.hpp"
#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/endless/landform.hpp"
#include "generate/endless/root.hpp"
#include "generate/planet/tectonics.hpp"
#include "geo/graph/cost_distance.hpp"
#include "model/climate/atmosphere.hpp"
#include "model/water/routing.hpp"

namespace terrane::endless {
namespace {

constexpr double seconds_a_year = 31'557'600;
constexpr float least_fall_m = 1.5F;

/// A geodesic grid, shaken and flipped until no rows are left.
Patch irregular_mesh(Random random) {
  constexpr double shake = 0.3;
  constexpr int flip_rounds = 2;
  SphericalMesh grid = geodesic_mesh(root_subdivisions, random.of("orientation"));
  Patch mesh;
  mesh.nodes.resize(grid.nodes.size());
  parallel_for(mesh.size(), [&](int index) {
    Node& node = mesh.nodes[index];
    node.key = node.river = node.body = node.province = random.of(index);
    node.district = index;
    const double reach = length(grid.nodes[grid.target(grid.outgoing[index])] - grid.nodes[index]);
    node.at = normalised(grid.nodes[index] + random_direction(node.key) * (shake * reach));
  });
  mesh.origin = std::move(grid.origin);
  mesh.twin = std::move(grid.twin);
  for (int round = 0; round < flip_rounds; ++round) flip_edges(mesh);
  return mesh;
}

void raise_continents(Patch& mesh, const Tectonics& tectonics) {
  parallel_for(mesh.size(), [&](int index) {
    Node& node = mesh.nodes[index];
    const BroadGround ground = tectonics.at(node.at);
    node.height_m = static_cast<float>(ground.height_m);
    node.rugged = static_cast<float>(ground.uplift);
    node.shore_m = ground.height_m < 0 || ground.lake > 0.5 ? -1 : 1;
    node.built_up_m = -static_cast<float>(radius_m);
  });
}

Terrain coarse_terrain(const Patch& mesh, const Ground& ground) {
  Terrain terrain{ground, {ground.width(), ground.height()}, {ground.width(), ground.height()}};
  parallel_for(ground.height(), [&](int row) {
    int triangle = 0;
    for (int cell = row * ground.width(); cell < (row + 1) * ground.width(); ++cell) {
      const Blend blend = mesh.locate(ground.up(ground.centre(cell)), triangle).value();
      triangle = blend.triangle;
      terrain.height[cell] = static_cast<float>(mesh.value(blend, &Node::height_m));
      terrain.surface[cell] = terrain.height[cell] < 0 ? Surface::sea : Surface::dry;
    }
  });
  return terrain;
}

void set_climate(Patch& mesh, const std::string& seed) {
  Settings settings(planet_parameters({}), {{"seed", seed}, {"size", "384"}});
  Progress unwatched;
  Terrain terrain = coarse_terrain(mesh, Ground(lay_planet_grid(settings, unwatched)));
  const auto air = simulate_atmosphere(terrain, {}, settings, Random(seed).of("climate"));
  // Islands too small for this grid need runoff too.
  for (float& height : terrain.height.cells) height = std::max(height, 0.0F);
  std::ranges::fill(terrain.surface.cells, Surface::dry);
  const Climate climate = settle_climate(*air, terrain);
  parallel_for(mesh.size(), [&](int index) {
    Node& node = mesh.nodes[index];
    const Point lonlat = to_lonlat(node.at);
    const auto read = [&](const auto& field) {
      const Point at{(lonlat.x / 360 + 0.5) * field.width, (0.5 - lonlat.y / 180) * field.height};
      return sample(field, at, Wrap::around);
    };
    node.climate = {read(air->annual_c), read(air->summer_c), read(air->winter_c),
                    read(climate.precipitation), read(climate.summer_precipitation)};
    node.runoff = read(climate.runoff) * static_cast<float>(1000 / seconds_a_year);
  });
}

/// For each node, one of those that it is joined to through nodes that `belong`.
template <class Belongs>
std::vector<int> components(const Patch& mesh, Belongs belongs) {
  DisjointSets sets(mesh.size());
  for (int edge = 0; edge < mesh.edge_count(); ++edge) {
    if (belongs(mesh.nodes[mesh.origin[edge]]) && belongs(mesh.nodes[mesh.target(edge)])) {
      sets.join(mesh.origin[edge], mesh.target(edge));
    }
  }
  std::vector<int> component(mesh.size());
  for (int node = 0; node < mesh.size(); ++node) component[node] = sets.root(node);
  return component;
}

/// Nodes are valley floors, above which the deeper levels build the ridges. Lakes lie level.
std::vector<float> valley_floors(const Patch& mesh) {
  const std::vector<int> lake = components(mesh, [](const Node& node) { return node.is_lake(); });
  std::vector<float> lowest(mesh.size(), unreachable);
  for (int index = 0; index < mesh.size(); ++index) {
    const Node& node = mesh.nodes[index];
    const double uneven = node.key.of("floor").between(0.9, 1.1);
    const double floor_m = node.height_m * (node.is_sea() ? 1 : uneven * (1 - 0.4 * node.rugged));
    lowest[lake[index]] = std::min(lowest[lake[index]], static_cast<float>(floor_m));
  }
  std::vector<float> floors(mesh.size());
  for (int index = 0; index < mesh.size(); ++index) floors[index] = lowest[lake[index]];
  return floors;
}

void gather_rivers(Patch& mesh, const Flow& flow) {
  const auto own_km2 = static_cast<float>(cell_km2(0));
  std::vector<int> main_donor(mesh.size(), no_node);
  flow.walk_down([&](int index, int receiver) {
    Node& node = mesh.nodes[index];
    Node& below = mesh.nodes[receiver];
    node.receiver = receiver;
    node.outflow = {node.streamflow.km2 + own_km2, node.streamflow.m3s + own_km2 * node.runoff};
    node.heading = normalised(below.at - node.at);
    if (main_donor[index] != no_node) {
      const Node& above = mesh.nodes[main_donor[index]];
      node.river = above.river;
      node.heading = normalised(node.heading + normalised(node.at - above.at));
    }
    widen_for_streamflow(node);
    if (below.is_sea()) return;
    below.streamflow = {below.streamflow.km2 + node.outflow.km2,
                        below.streamflow.m3s + node.outflow.m3s};
    int& donor = main_donor[receiver];
    if (donor == no_node || node.outflow.m3s > mesh.nodes[donor].outflow.m3s) donor = index;
  });
}

void drain_root(Patch& mesh, Random random) {
  const std::vector<float> floors = valley_floors(mesh);
  const auto role_of = [&](int node) {
    return mesh.nodes[node].is_sea() ? Role::outlet : Role::inland;
  };
  const Flow flow = route_flow(mesh, floors, role_of, {0.6F, random});
  gather_rivers(mesh, flow);
  const std::vector<int> land = components(mesh, [](const Node& node) { return !node.is_sea(); });
  flow.walk_up([&](int index, int receiver) {
    Node& node = mesh.nodes[index];
    const Node& below = mesh.nodes[receiver];
    node.mouth = below.is_sea() ? index : below.mouth;
    // A great river has cut deeper, and worn down the hills beside it.
    const double great = smoothstep(3.5, 5.5, std::log10(node.outflow.km2));
    node.rugged *= static_cast<float>(1 - 0.45 * great);
    node.height_m = std::max(floors[index] * static_cast<float>(1 - 0.3 * great),
                             below.surface_m() + least_fall_m);
    if (node.is_dry()) node.body = mesh.nodes[land[index]].key.of("land");
    if (node.is_lake() && below.is_lake()) {
      node.height_m = below.height_m;
      node.body = below.body;
    }
  });
}

void measure_shores(Patch& mesh) {
  std::vector<Source> shores;
  for (int index = 0; index < mesh.size(); ++index) {
    const Node& node = mesh.nodes[index];
    mesh.for_each_neighbour(index, [&](int neighbour, float distance_m) {
      const Node& other = mesh.nodes[neighbour];
      if (node.is_dry() == other.is_dry()) return;
      const float share = std::abs(node.height_m) /
                          (std::abs(node.height_m) + std::abs(other.height_m) + least_fall_m);
      shores.push_back({index, 0, distance_m * std::clamp(share, 0.3F, 0.7F)});
    });
  }
  const CostSurface spread = cost_distance(mesh, shores, [](int, int, float step) { return step; });
  for (int index = 0; index < mesh.size(); ++index) mesh.nodes[index].shore_m *= spread.cost[index];
}

}  // namespace

Patch drained_planet(const std::string& seed) {
  const Random random = Random(seed).of("endless");
  Patch mesh;
  std::optional<Tectonics> tectonics;
  parallel_do({[&] { mesh = irregular_mesh(random.of("mesh")); },
               [&] { tectonics.emplace(TectonicOptions(), Random(seed)); }});
  raise_continents(mesh, *tectonics);
  set_climate(mesh, seed);
  measure_shores(mesh);
  drain_root(mesh, random.of("drainage"));
  return mesh;
}

}  // namespace terrane::endless
