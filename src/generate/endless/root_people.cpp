#include <set>

#include "base/parallel.hpp"
#include "generate/endless/landform.hpp"
#include "generate/endless/root.hpp"
#include "generate/endless/root_costs.hpp"
#include "generate/endless/towns.hpp"
#include "generate/endless/ways.hpp"
#include "geo/crs/measures.hpp"
#include "geo/graph/cost_distance.hpp"
#include "model/settlement/habitability.hpp"

namespace terrane::endless {
namespace {

constexpr double city_gap_m = 260e3;
constexpr double capital_gap_m = 800e3;
/// What history adds to a site's score, at most.
constexpr double luck_score = 0.7;
/// A root town has Bennett's size 2 at least, and one more for each so much of its score.
constexpr double score_a_size = 0.75;
// The rank-size rule: people = floor + largest / (1 + rank / spread)^exponent.
constexpr double largest_city = 9e6;
constexpr double city_floor_share = 0.7;  // Of the least city's people.
constexpr double least_island_radius_m = 5000;
constexpr double city_rank_spread = 4.0;
constexpr double city_rank_exponent = 0.8;

// Factors of friction. A railway serves towns off the highway.
constexpr float rail_beside_road_cost = 1.4F;
constexpr float between_towns_cost = 0.85F;
constexpr float longest_hub_detour = 1.45F;  // Through a third hub, over the direct cost.
constexpr float most_trunk_route_cost = 1.8e6F;

using NodePair = std::pair<int, int>;

double score_of(const Patch& mesh, int index, const std::vector<double>& lands) {
  const Node& node = mesh.nodes[index];
  const LocalClimate climate = surface_climate(node);
  double hinterland = lands[index];
  double around = 1;
  mesh.for_each_edge(index, [&](int edge) {
    if (!mesh.nodes[mesh.target(edge)].is_dry()) return;
    hinterland += lands[mesh.target(edge)];
    ++around;
  });
  return site_score({waterside_of(mesh, index), terrane::habitability(climate, node.streamflow.m3s),
                     lands[index], hinterland / around, climate.summer_c});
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
  std::vector<double> lands(mesh.size());
  for (int index = 0; index < mesh.size(); ++index) {
    if (mesh.nodes[index].is_dry()) lands[index] = habitability(mesh.nodes[index]);
  }
  std::vector<double> appeals(mesh.size());
  std::vector<int> candidates;
  for (int index = 0; index < mesh.size(); ++index) {
    Node& node = mesh.nodes[index];
    if (lands[index] == 0) continue;
    const double score = score_of(mesh, index, lands);
    appeals[index] = score + luck_score * node.key.of("appeal").uniform();
    // A rock in the sea has room for no town.
    if (node.shore_m < least_island_radius_m && is_islet(waterside_of(mesh, index))) continue;
    if (score > 0) candidates.push_back(index);
    if (node.key.of("town").chance(std::sqrt(lands[index]))) {
      const int more = std::clamp(floor_to_int(appeals[index] / score_a_size), 0, 2);
      found_town(node, draw_population(node.key, 2 + more, 5));
    }
  }
  std::ranges::stable_sort(candidates, {}, [&](int node) { return -appeals[node]; });
  std::vector<int> cities = spaced_out(mesh, candidates, city_gap_m);
  for (int rank = 0; rank < std::ssize(cities); ++rank) {
    const double people = least_city_population * city_floor_share +
                          largest_city / std::pow(1 + rank / city_rank_spread, city_rank_exponent);
    found_town(mesh.nodes[cities[rank]],
               std::max(least_city_population, static_cast<int>(to_significant(people, 3))));
    make_port(mesh.nodes[cities[rank]], waterside_of(mesh, cities[rank]));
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
        return root_region_cost(mesh.nodes[from], mesh.nodes[to], step);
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
    has_road_.resize(mesh.nodes.size());
    for (const auto& [one, other] : roads) has_road_[one] = has_road_[other] = true;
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
    const bool is_beside_road = way_ == Way::railway && has_road_[from] && has_road_[to] &&
                                earlier_.contains(std::minmax(from, to));
    return root_way_cost(a, b, step_m, way_,
                         (a.population > 0 && b.population > 0 ? between_towns_cost : 1) *
                             (is_beside_road ? rail_beside_road_cost : 1));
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
  std::vector<bool> has_road_;  ///< By node. It spares most look-ups in `earlier_`.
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
  // The two write different fields of the nodes.
  parallel_do({[&] {
                 root.regions =
                     found_regions(root.mesh, spaced_out(root.mesh, root.cities, capital_gap_m));
               },
               [&] { lay_root_ways(root.mesh, root.cities); }});
  return root;
}

}  // namespace terrane::endless
