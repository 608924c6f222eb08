#include "model/transport/routes.hpp"

#include <map>
#include <set>
#include <span>
#include <tuple>

#include "base/disjoint_sets.hpp"

namespace terrane {
namespace {

/// Where it has a choice, a route turns by no more than about 110 degrees.
constexpr double sharpest_route_cosine = 0.35;

struct Chain {
  RoadClass rank = RoadClass::local;
  double length_m = 0;
  std::vector<int> ways;
  std::vector<Point> ends;
};

std::vector<Chain> chain_roads(const Ground& ground, const WayNetwork& roads) {
  DisjointSets joined(roads.ways.size());
  std::vector<std::array<bool, 2>> runs_on(roads.ways.size());
  for (const std::vector<WayArm>& arms : junction_arms(ground, roads)) {
    std::vector<std::tuple<double, const WayArm*, const WayArm*>> pairs;
    for (const WayArm& one : arms) {
      for (const WayArm& other : std::span(arms.data(), &one)) {
        const double cosine = dot(one.heading, other.heading);
        const RoadClass rank = roads.ways[one.way].rank;
        const auto is_alike = [&](const WayArm& arm) {
          return roads.ways[arm.way].rank == rank && roads.ways[arm.way].route == no_node;
        };
        if (is_alike(one) && is_alike(other) &&
            (std::ranges::count_if(arms, is_alike) == 2 || cosine < sharpest_route_cosine))
          pairs.emplace_back(cosine, &one, &other);
      }
    }
    std::ranges::sort(pairs);
    for (const auto& [cosine, one, other] : pairs) {
      if (runs_on[one->way][one->end] || runs_on[other->way][other->end]) continue;
      runs_on[one->way][one->end] = runs_on[other->way][other->end] = true;
      joined.join(one->way, other->way);
    }
  }
  std::vector<Chain> chains(roads.ways.size());
  for (int index = 0; index < std::ssize(roads.ways); ++index) {
    const Way& way = roads.ways[index];
    if (way.route != no_node) continue;
    Chain& chain = chains[joined.root(index)];
    chain.rank = way.rank;
    chain.length_m += ground.length_m(way.line);
    chain.ways.push_back(index);
    if (!runs_on[index][0]) chain.ends.push_back(way.line.front());
    if (!runs_on[index][1]) chain.ends.push_back(way.line.back());
  }
  std::erase_if(chains, [](const Chain& chain) { return chain.ways.empty(); });
  std::ranges::stable_sort(chains, {},
                           [](const Chain& one) { return std::pair(one.rank, -one.length_m); });
  return chains;
}

/// The names that would suit a route between two towns, which may be the same, the best first.
std::vector<std::string> route_names(RoadClass rank, const std::string& larger,
                                     const std::string& smaller) {
  const std::string both = larger == smaller ? larger : larger + "–" + smaller;
  if (rank == RoadClass::ferry) return {both + " Ferry"};
  if (rank == RoadClass::highway)
    return {larger + " Highway", smaller + " Highway", both + " Highway", both + " Bypass",
            both + " Link"};
  std::vector<std::string> names{smaller + " Road", larger + " Road", both + " Road"};
  for (const char* word : {"Old ", "New ", "Upper ", "Lower "}) {
    for (const std::string& town : {smaller, larger}) names.push_back(word + town + " Road");
  }
  return names;
}

}  // namespace

std::vector<Route> number_routes(const Ground& ground, WayNetwork& roads,
                                 const std::vector<Town>& towns, const Array2D<int>& town_at,
                                 std::vector<Route> routes) {
  // In the order of RoadClass. Lesser roads have longer numbers.
  constexpr std::array<std::pair<char, int>, 4> series{
      {{'A', 1}, {'B', 10}, {'C', 10}, {'D', 100}}};
  std::map<RoadClass, int> numbered;
  std::set<std::string> taken;
  for (const Route& route : routes) taken.insert({route.ref, route.name});
  for (Chain& chain : chain_roads(ground, roads)) {
    for (const int way : chain.ways) roads.ways[way].route = static_cast<int>(routes.size());
    Route& route = routes.emplace_back();
    while (chain.rank != RoadClass::ferry && (route.ref.empty() || taken.contains(route.ref))) {
      const auto [letter, first] = series.at(static_cast<int>(chain.rank));
      route.ref = letter + std::to_string(first + numbered[chain.rank]++);
    }
    if (chain.ends.empty()) chain.ends.push_back(roads.ways[chain.ways[0]].line[0]);
    std::set<int> served;
    for (const Point end : chain.ends) {
      const int town = town_at[ground.cell_at(end)];
      if (town != no_node && town < std::ssize(towns)) served.insert(town);
    }
    if (served.empty()) continue;
    for (const std::string& name :
         route_names(chain.rank, towns[*served.begin()].name, towns[*served.rbegin()].name)) {
      route.name = name;
      if (taken.insert(name).second) break;
    }
  }
  return routes;
}

}  // namespace terrane
