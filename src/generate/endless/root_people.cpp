#include <set>

#include "generate/endless/root.hpp"
#include "generate/endless/towns.hpp"
#include "generate/endless/ways.hpp"
#include "geo/crs/measures.hpp"
#include "geo/graph/cost_distance.hpp"
#include "model/settlement/slope_cost.hpp"

namespace terrane::endless {
namespace {

constexpr double city_gap_m = 260e3;
constexpr double capital_gap_m = 800e3;
constexpr double least_city_appeal = 0.3;
constexpr double port_appeal = 0.5;
constexpr double river_appeal = 0.3;  // For each tenfold discharge.
// The rank-size rule: people = floor + largest / (1 + rank / spread)^exponent.
constexpr double largest_city = 9e6;
constexpr double city_floor_share = 0.7;  // Of the least city's people.
constexpr double city_rank_spread = 4.0;
constexpr double city_rank_exponent = 0.8;

// What a metre costs a growing region, about 1 on a plain; so borders follow divides and ranges.
constexpr double region_sea_cost = 5;
constexpr double region_divide_cost = 2;
constexpr float region_rugged_cost = 3;

// The root's long edges average steep ground away.
constexpr double root_steepening = 4;
// In metres of level road. A railway serves towns off the highway.
constexpr float rail_beside_road_cost = 1.4F;
constexpr float ferry_cost = 6;
constexpr float between_towns_cost = 0.85F;
constexpr float longest_hub_detour = 1.45F;  // Through a third hub, over the direct cost.
constexpr float most_trunk_route_cost = 1.8e6F;

using NodePair = std::pair<int, int>;

double appeal(const Node& node) {
  if (!node.is_dry()) return 0;
  const double port = node.shore_m < 0.7 * spacing_m(0) ? port_appeal : 0;
  return habitability(node) * (1 + port + river_appeal * std::log10(1 + node.streamflow.m3s)) *
         node.key.of("appeal").between(0.5, 1);
}

/// Those of the candidates, best first, that keep their distance from all better ones.
std::vector<int> spaced_out(const Patch& mesh, const std::vector<int>& candidates, double gap_m) {
  std::vector<int> chosen;
  std::vector<Vector3> places;
  for (const int candidate : candidates) {
    const Node& node = mesh.nodes[candidate];
    const double least = squared(gap_m / radius_m * node.key.of("gap").between(0.7, 1.5));
    const auto too_near = [&](Vector3 place) {
      return dot(place - node.at, place - node.at) < least;
    };
    if (std::ranges::any_of(places, too_near)) continue;
    chosen.push_back(candidate);
    places.push_back(node.at);
  }
  return chosen;
}

std::vector<int> found_root_towns(Patch& mesh) {
  std::vector<double> appeals(mesh.size());
  std::vector<int> candidates;
  for (int index = 0; index < mesh.size(); ++index) {
    Node& node = mesh.nodes[index];
    appeals[index] = appeal(node);
    if (appeals[index] > least_city_appeal) candidates.push_back(index);
    if (node.is_dry() && node.key.of("town").chance(std::sqrt(appeals[index]))) {
      found_town(node, draw_population(node.key, 2 + std::min(2, int(3 * appeals[index])), 5));
    }
  }
  std::ranges::stable_sort(candidates, {}, [&](int node) { return -appeals[node]; });
  std::vector<int> cities = spaced_out(mesh, candidates, city_gap_m);
  for (int rank = 0; rank < std::ssize(cities); ++rank) {
    const double people = least_city_population * city_floor_share +
                          largest_city / std::pow(1 + rank / city_rank_spread, city_rank_exponent);
    found_town(mesh.nodes[cities[rank]],
               std::max(least_city_population, static_cast<int>(to_significant(people, 3))));
  }
  return cities;
}

std::vector<Source> as_sources(const std::vector<int>& nodes) {
  std::vector<Source> sources;
  sources.reserve(nodes.size());
  for (const int node : nodes) sources.push_back({node, node});
  return sources;
}

std::map<int, Region> found_regions(Patch& mesh, const std::vector<int>& capitals) {
  const CostSurface spread =
      cost_distance(mesh, as_sources(capitals), [&](int from, int to, float step) {
        const Node& node = mesh.nodes[to];
        const double divide = mesh.nodes[from].mouth == node.mouth ? 0 : region_divide_cost;
        return step * (node.is_sea() ? region_sea_cost
                                     : node.key.of("border").between(0.3, 1.7) + divide +
                                           region_rugged_cost * node.rugged);
      });
  std::map<int, Region> regions;
  for (int index = 0; index < mesh.size(); ++index) {
    Node& node = mesh.nodes[index];
    node.capital = spread.label[index];
    if (node.is_sea() || node.capital == no_node) continue;
    regions[node.capital].area_km2 += cell_km2(0);
  }
  // A region's name stands as far from its edges as it can.
  std::vector<Source> edges;
  for (int edge = 0; edge < mesh.edge_count(); ++edge) {
    const Node& beyond = mesh.nodes[mesh.target(edge)];
    const Node& node = mesh.nodes[mesh.origin[edge]];
    if (node.is_dry() && (!beyond.is_dry() || beyond.capital != node.capital)) {
      edges.push_back({mesh.origin[edge]});
    }
  }
  const CostSurface inward = cost_distance(mesh, edges, [&](int, int to, float step) {
    return mesh.nodes[to].is_dry() ? step : unreachable;
  });
  std::map<int, float> depths;
  for (int index = 0; index < mesh.size(); ++index) {
    const Node& node = mesh.nodes[index];
    if (!node.is_dry() || node.capital == no_node || inward.cost[index] < depths[node.capital])
      continue;
    depths[node.capital] = inward.cost[index];
    regions[node.capital].middle = node.at;
  }
  return regions;
}

/// Lays the ways of one kind over the root, from hubs outward.
class Surveyor {
 public:
  Surveyor(Patch& mesh, std::set<NodePair>& roads, Way way, const std::vector<int>& hubs)
      : mesh_(mesh), way_(way), earlier_(roads), laid_(way == Way::railway ? rails_ : roads) {
    spread_ = cost_distance(mesh, as_sources(hubs),
                            [&](int from, int to, float step) { return cost(from, to, step); });
  }

  /// Joins neighbouring hubs, unless a third lies between them.
  void join_hubs() {
    std::map<NodePair, std::pair<float, NodePair>> crossings;
    for (int node = 0; node < mesh_.size(); ++node) {
      if (spread_.label[node] == no_node) continue;
      mesh_.for_each_neighbour(node, [&](int other, float step) {
        if (spread_.label[node] >= spread_.label[other]) return;
        const std::pair offer{spread_.cost[node] + cost(node, other, step) + spread_.cost[other],
                              NodePair(node, other)};
        if (offer.first > most_trunk_route_cost) return;
        auto& best =
            crossings.try_emplace({spread_.label[node], spread_.label[other]}, offer).first->second;
        best = std::min(best, offer);
      });
    }
    std::map<int, std::map<int, float>> costs;
    for (const auto& [hubs, crossing] : crossings) {
      costs[hubs.first][hubs.second] = costs[hubs.second][hubs.first] = crossing.first;
    }
    for (const auto& [hubs, crossing] : crossings) {
      if (has_hub_between(costs[hubs.first], costs[hubs.second], crossing.first)) continue;
      const Random route = mesh_.nodes[hubs.first].key.of(hubs.second).of(static_cast<int>(way_));
      lay(crossing.second.first, crossing.second.second, route);
      lay_to_hub(crossing.second.first, route);
      lay_to_hub(crossing.second.second, route);
    }
  }

  void lay_to_hub(int node, Random route) {
    while (spread_.label[node] != no_node && spread_.label[node] != node) {
      std::pair best{unreachable, no_node};
      mesh_.for_each_neighbour(node, [&](int other, float step) {
        if (spread_.cost[other] >= spread_.cost[node]) return;
        best = std::min(best, {spread_.cost[other] + cost(other, node, step), other});
      });
      lay(node, best.second, route);
      node = best.second;
    }
  }

 private:
  static bool has_hub_between(const std::map<int, float>& from_one,
                              const std::map<int, float>& from_other, float direct) {
    return std::ranges::any_of(from_one, [&](const auto& third) {
      const auto onward = from_other.find(third.first);
      return onward != from_other.end() &&
             third.second + onward->second < longest_hub_detour * direct &&
             std::max(third.second, onward->second) < direct;
    });
  }

  float cost(int from, int to, float step_m) const {
    const Node& a = mesh_.nodes[from];
    const Node& b = mesh_.nodes[to];
    if (!a.is_dry() || !b.is_dry()) return way_ == Way::railway ? unreachable : ferry_cost * step_m;
    const Traffic traffic = way_ == Way::railway   ? Traffic::railway
                            : way_ == Way::highway ? Traffic::highway
                                                   : Traffic::road;
    const auto climb_m = static_cast<float>(
        step_m * slope_cost(traffic, root_steepening * (a.height_m - b.height_m) / step_m));
    const float town = a.population > 0 && b.population > 0 ? between_towns_cost : 1;
    const float level_m = step_m * town * (1 + a.rugged + b.rugged);
    if (way_ != Way::railway) return level_m + climb_m;
    return level_m * (earlier_.contains(std::minmax(from, to)) ? rail_beside_road_cost : 1) +
           climb_m;
  }

  void lay(int one, int other, Random route) {
    if (!laid_.insert(std::minmax(one, other)).second) return;
    mesh_.legs.push_back(way_ == Way::main ? road_between(mesh_, one, other)
                                           : leg_between(mesh_, one, other, way_, route));
    for (const int end : {one, other}) {
      if (mesh_.nodes[end].is_dry()) mesh_.nodes[end].site = Site::on_channel;
    }
  }

  Patch& mesh_;
  Way way_;
  std::set<NodePair> rails_;
  const std::set<NodePair>& earlier_;
  std::set<NodePair>& laid_;
  CostSurface spread_;
};

void lay_root_ways(Patch& mesh, const std::vector<int>& cities) {
  std::set<NodePair> roads;
  Surveyor(mesh, roads, Way::highway, cities).join_hubs();
  std::vector<int> on_highway;
  for (const auto& [one, other] : roads) {
    for (const int end : {one, other}) {
      if (mesh.nodes[end].is_dry()) on_highway.push_back(end);
    }
  }
  Surveyor(mesh, roads, Way::railway, spaced_out(mesh, cities, 1.5 * city_gap_m)).join_hubs();
  Surveyor main_roads(mesh, roads, Way::main, on_highway);
  for (int node = 0; node < mesh.size(); ++node) {
    if (mesh.nodes[node].population > 0) main_roads.lay_to_hub(node, {});
  }
  join_neighbours(mesh, 0);
}

}  // namespace

Root peopled(Patch planet) {
  Root root{std::move(planet)};
  root.cities = found_root_towns(root.mesh);
  root.regions = found_regions(root.mesh, spaced_out(root.mesh, root.cities, capital_gap_m));
  lay_root_ways(root.mesh, root.cities);
  return root;
}

}  // namespace terrane::endless
