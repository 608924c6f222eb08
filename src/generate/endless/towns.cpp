#include "generate/endless/towns.hpp"

#include <map>
#include <tuple>

#include "generate/endless/landform.hpp"
#include "generate/endless/ways.hpp"
#include "geo/crs/measures.hpp"
#include "model/settlement/built_up.hpp"
#include "model/settlement/habitability.hpp"
#include "model/settlement/population.hpp"

namespace terrane::endless {
namespace {

constexpr std::array<int, 6> least_population{
    60, 330, fewest_town_people, 10'000, fewest_city_people, least_city_population};
constexpr double people_a_km2 = 2600;
constexpr double least_town_gap_m = 1500;
constexpr double river_bank_m = 130;
constexpr double river_clearance_widths = 1.5;
constexpr double least_town_radius_m = 130;

/// The usual grade of the land that people could use, at a ruggedness of 1.
constexpr double rugged_grade = 0.17;
// A planet's rivers, as `Waterside` counts them.
constexpr double least_town_river_m3s = 1;
constexpr double great_river_m3s = 20e3;

/// A town that is no city becomes a port if the sea is this near.
constexpr double farthest_harbour_m = 4000;
constexpr double least_harbour_m = 140;
constexpr double harbour_radii = 0.06;
// The height of a port's centre.
constexpr float lowest_port_m = 4;
constexpr float rugged_port_m = 25;

// The chance of a town on a fully habitable node.
constexpr double roadside_town_chance = 0.9;
constexpr double remote_town_chance = 0.7;  // With no water near.

/// A site's node, the neighbour that takes its place, and where it goes itself.
struct Sidestep {
  int site = no_node;
  int successor = no_node;
  Vector3 to;
};

bool may_hold_town(const Node& node, const Node& from, const Node& to) {
  const bool by_another_river = node.flood_plain_m > 10 * river_width_m(node.streamflow.m3s);
  const double gap_m = std::min(metres_between(node.at, from.at), metres_between(node.at, to.at));
  return gap_m > least_town_gap_m && node.built_up_m < 0 && !by_another_river;
}

double clearance_m(const Node& site) {
  return river_clearance_widths * river_width_m(site.streamflow.m3s) + river_bank_m;
}

bool borders_another_site(const Patch& patch, int node, int site) {
  bool borders = false;
  patch.for_each_edge(node, [&](int edge) {
    borders |= patch.target(edge) != site && patch.nodes[patch.target(edge)].site != Site::none;
  });
  return borders;
}

/// How far a node could move one way before it folded one of its triangles.
double room_toward(const Patch& patch, int node, Vector3 direction) {
  const Vector3 at = patch.nodes[node].at;
  double room = 1;
  patch.for_each_edge(node, [&](int edge) {
    const Vector3 corner = patch.nodes[patch.target(edge)].at;
    const Vector3 outward = cross(patch.nodes[patch.apex(edge)].at - corner, at);
    const double closing = dot(direction, outward);
    if (closing > 0) room = std::min(room, dot(corner - at, outward) / closing);
  });
  return room;
}

std::optional<Sidestep> plan_sidestep(const Patch& patch, int site, int first_new) {
  const Node& node = patch.nodes[site];
  const auto toward = [&](int other) { return normalised(patch.nodes[other].at - node.at); };
  Sidestep step{site};
  // Two streams that flank each other have the same gap, so keys break ties.
  std::tuple<double, double, std::uint64_t> widest{-1, -1, 0};
  const auto stride = [&](int successor) {
    return std::min(0.6 * room_toward(patch, site, toward(successor) * -1),
                    clearance_m(node) / radius_m);
  };
  const bool surrounded = patch.for_each_edge(site, [&](int edge) {
    const int other = patch.target(edge);
    const bool on_channel = patch.nodes[other].streamflow.km2 > 0 || other == node.receiver;
    if (other < first_new || on_channel || borders_another_site(patch, other, site)) return;
    double gap = 2;
    patch.for_each_edge(site, [&](int link) {
      const int channel = patch.target(link);
      if (channel == other || !patch.is_channel(site, channel)) return;
      gap = std::min(gap, 1 - dot(toward(other), toward(channel)));
    });
    const double cleared =
        std::min(stride(other), 0.8 * river_width_m(node.streamflow.m3s) / radius_m);
    const std::tuple opening{cleared, gap, patch.nodes[other].key.bits()};
    if (opening <= widest || !patch.nodes[other].is_dry()) return;
    widest = opening;
    step.successor = other;
  });
  if (!surrounded || step.successor == no_node) return std::nullopt;
  step.to = normalised(node.at - toward(step.successor) * stride(step.successor));
  return step;
}

void take_sidestep(Patch& patch, const Sidestep& step) {
  Node& old = patch.nodes[step.site];
  Node& successor = patch.nodes[step.successor];
  const Random spare_key = successor.key;
  successor = old;
  successor.site = Site::settled;
  successor.receiver = step.site;
  successor.river = spare_key;
  successor.streamflow = successor.outflow = {};
  successor.channel_m -= static_cast<float>(metres_between(old.at, step.to));
  old.at = step.to;
  old.key = spare_key;
  old.site = Site::none;
  old.population = 0;
}

}  // namespace

double habitability(const Node& node) {
  return terrane::habitability(surface_climate(node), node.streamflow.m3s) *
         levelness(rugged_grade * node.rugged);
}

Waterside waterside_of(const Patch& patch, int index) {
  const Node& node = patch.nodes[index];
  Waterside water{.river_share = std::min(node.streamflow.m3s / great_river_m3s, 1.0),
                  .is_on_river = node.streamflow.m3s > least_town_river_m3s,
                  .is_on_sea = node.receiver != no_node && patch.nodes[node.receiver].is_sea()};
  double around = 1;
  patch.for_each_edge(index, [&](int edge) {
    const Node& other = patch.nodes[patch.target(edge)];
    water.is_on_lake |= other.is_lake();
    water.sea_share += other.is_sea() ? 1 : 0;
    ++around;
  });
  water.sea_share /= around;
  return water;
}

int town_size(int population) {
  return static_cast<int>(std::count_if(least_population.begin(), least_population.end() - 1,
                                        [&](int least) { return population >= least; }));
}

int draw_population(Random key, int least_size, int greatest_size) {
  const Random draws = key.of("size");
  const double cubic = draws.of(0).uniform() * draws.of(1).uniform() * draws.of(2).uniform();
  const int size = std::clamp(1 + static_cast<int>(5 * cubic), least_size, greatest_size);
  const double people = mix<double>(least_population[size - 1], 0.98 * least_population[size],
                                    squared(draws.of(3).uniform()));
  return static_cast<int>(to_significant(people, 2));
}

void found_town(Node& node, int population) {
  node.population = population;
  node.site = Site::on_channel;
  node.built_up_m =
      static_cast<float>(least_town_radius_m + 1000 * std::sqrt(population / people_a_km2 / pi));
}

void make_port(Node& town, const Waterside& water) {
  if (!water.is_on_sea || is_islet(water)) return;
  town.harbour_m =
      static_cast<float>(least_harbour_m + harbour_radii * built_up_radius_m(town.population));
  town.shore_m = std::min(town.shore_m, town.harbour_m);
  town.height_m = std::min(town.height_m, lowest_port_m + rugged_port_m * town.rugged);
}

void found_towns(Patch& patch, const Lineage& lineage) {
  const int first_new = patch.size() - static_cast<int>(lineage.size());
  // Large towns belong on the coarse levels, which have the main roads.
  const int least_size = std::max(3 - patch.level, 1);
  const int greatest_size = std::min(7 - patch.level, 5);
  for (int index = first_new; index < patch.size(); ++index) {
    Node& node = patch.nodes[index];
    auto [nearer, further] = lineage[index - first_new];
    const auto remoteness = [&](int parent) {
      const Node& other = patch.nodes[parent];
      return other.site == Site::none ? radius_m : metres_between(node.at, other.at);
    };
    if (remoteness(further) < remoteness(nearer)) std::swap(nearer, further);
    const bool on_road = node.site != Site::none;
    if (!on_road && patch.nodes[nearer].site == Site::none) continue;
    if (!node.is_dry()) continue;
    const Waterside water = waterside_of(patch, index);
    const double pull =
        on_road ? roadside_town_chance
                : std::min(remote_town_chance + waterside_score(water), roadside_town_chance);
    if (!node.key.of("town").chance(habitability(node) * pull)) continue;
    if (!may_hold_town(node, patch.nodes[nearer], patch.nodes[further])) continue;
    found_town(node, draw_population(node.key, least_size, greatest_size));
    if (node.shore_m < farthest_harbour_m) make_port(node, water);
    if (!on_road) patch.legs.push_back(road_between(patch, index, nearer));
  }
}

void move_rivers_aside(Patch& patch, int first_new) {
  std::vector<Sidestep> steps;
  for (int site = 0; site < first_new; ++site) {
    const Node& node = patch.nodes[site];
    if (node.site != Site::on_channel || spacing_m(patch.level) > 5 * clearance_m(node)) continue;
    if (const auto step = plan_sidestep(patch, site, first_new)) steps.push_back(*step);
  }
  // Two neighbours that both moved would fold the mesh, so the lesser river's waits a level.
  std::map<int, std::pair<float, std::uint64_t>> claims;
  for (const Sidestep& step : steps) {
    claims[step.successor] = {patch.nodes[step.site].streamflow.m3s,
                              patch.nodes[step.site].key.bits()};
  }
  for (const Sidestep& step : steps) {
    bool waits = false;
    patch.for_each_edge(step.successor, [&](int edge) {
      const auto rival = claims.find(patch.target(edge));
      waits |= rival != claims.end() && rival->second > claims.at(step.successor);
    });
    if (!waits) take_sidestep(patch, step);
  }
}

}  // namespace terrane::endless
