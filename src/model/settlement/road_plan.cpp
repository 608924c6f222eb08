#include "model/settlement/road_plan.hpp"

#include <map>
#include <tuple>

#include "base/disjoint_sets.hpp"
#include "geo/graph/cost_distance.hpp"
#include "model/settlement/road_cost.hpp"

namespace terrane {
namespace {

// A link is left out if the way round costs less than this many times as much.
constexpr float longest_detour = 1.35F;
constexpr float longest_detour_before_ferry = 1.6F;
constexpr float trunk_discount = 0.7F;  // On highways and main roads, so that traffic gathers.
// One town in so many, from the largest down, is served by that class.
constexpr int towns_a_highway_hub = 20;
constexpr int towns_a_main_hub = 4;

struct Candidate {
  float cost = unreachable;
  bool by_water = false;
};

/// The cheapest way between each two towns whose surroundings meet.
std::map<std::pair<int, int>, Candidate> find_neighbours(const Country& plan,
                                                         const std::vector<Town>& towns,
                                                         Random random) {
  const RoadCost cost(plan, random);
  std::vector<Source> sources;
  sources.reserve(towns.size());
  for (const Town& town : towns)
    sources.push_back({town.plan_cell, static_cast<int>(sources.size())});
  const CostSurface spread =
      cost_distance(plan.graph, sources, [&](int from, int to, float distance) {
        return cost(from, to, plan.graph.direction(from, to), distance);
      });
  std::map<std::pair<int, int>, Candidate> neighbours;
  for (int cell = 0; cell < plan.graph.size(); ++cell) {
    plan.graph.for_each_step(cell, [&](int other, float distance, int direction) {
      if (spread.label[cell] >= spread.label[other]) return;
      const float through =
          spread.cost[cell] + cost(cell, other, direction, distance) + spread.cost[other];
      Candidate& best = neighbours[{spread.label[cell], spread.label[other]}];
      if (through < best.cost)
        best = {through, !plan.terrain.is_dry(cell) || !plan.terrain.is_dry(other)};
    });
  }
  return neighbours;
}

/// The links chosen so far, searched outward from one town at a time.
class TownNetwork {
 public:
  explicit TownNetwork(std::size_t towns)
      : links_of_(towns), cost_(towns, unreachable), arrived_by_(towns) {}

  void add(TownLink link) {
    for (const int town : {link.from, link.to})
      links_of_[town].push_back(static_cast<int>(links.size()));
    links.push_back(link);
  }

  /// Calls `go_on(town, cost)` for towns in order of cost from `start`, until it returns false.
  template <class GoOn>
  void search(int start, GoOn go_on) {
    for (const int town : touched_) cost_[town] = unreachable;
    touched_ = {start};
    cost_[start] = 0;
    arrived_by_[start] = no_node;
    RisingQueue queue;
    queue.push(0, start);
    while (!queue.empty()) {
      const auto [cost, town] = queue.pop();
      if (cost > cost_[town]) continue;
      if (!go_on(town, cost)) return;
      for (const int index : links_of_[town]) {
        const TownLink& link = links[index];
        const int other = link.from + link.to - town;
        const float further =
            cost + link.cost * (link.rank == RoadClass::local ? 1 : trunk_discount);
        if (further >= cost_[other]) continue;
        cost_[other] = further;
        arrived_by_[other] = index;
        touched_.push_back(other);
        queue.push(further, other);
      }
    }
  }

  /// Raises the way that the last search found to `town`.
  void promote_way_to(int town, RoadClass rank) {
    while (arrived_by_[town] != no_node) {
      TownLink& link = links[arrived_by_[town]];
      link.rank = std::min(link.rank, rank);
      town = link.from + link.to - town;
    }
  }

  std::vector<TownLink> links;

 private:
  std::vector<std::vector<int>> links_of_;
  std::vector<float> cost_;
  std::vector<int> arrived_by_;
  std::vector<int> touched_;
};

/// Joins each of the first `count` towns to the two nearest that are larger.
void promote_routes(TownNetwork& network, int count, RoadClass rank) {
  for (int town = 1; town < count; ++town) {
    std::vector<int> larger;
    network.search(town, [&](int other, float) {
      if (other < town) larger.push_back(other);
      return std::ssize(larger) < std::min(town, 2);
    });
    for (const int other : larger) network.promote_way_to(other, rank);
  }
}

}  // namespace

std::vector<TownLink> plan_roads(const Country& plan, const std::vector<Town>& towns,
                                 Random random) {
  if (towns.size() < 2) return {};
  std::vector<std::tuple<float, int, int, bool>> candidates;
  for (const auto& [pair, way] : find_neighbours(plan, towns, random)) {
    candidates.emplace_back(way.cost, pair.first, pair.second, way.by_water);
  }
  std::sort(candidates.begin(), candidates.end());

  TownNetwork network(towns.size());
  DisjointSets joined(towns.size());
  for (const auto& [cost, from, to, by_water] : candidates) {
    bool served = false;
    const float limit = cost * (by_water ? longest_detour_before_ferry : longest_detour);
    if (!joined.join(from, to)) {
      network.search(from, [&, goal = to](int town, float so_far) {
        served = town == goal && so_far <= limit;
        return !served && so_far <= limit;
      });
    }
    if (!served) network.add({from, to, cost});
  }
  const int count = static_cast<int>(towns.size());
  promote_routes(network, count / towns_a_highway_hub + 1, RoadClass::highway);
  promote_routes(network, count / towns_a_main_hub + 2, RoadClass::main);
  return std::move(network.links);
}

}  // namespace terrane
