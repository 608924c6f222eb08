#include "generate/child/networks.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "base/disjoint_sets.hpp"
#include "geo/crs/measured_line.hpp"
#include "geo/geometry/clipping.hpp"

namespace terrane::child {

WayNetwork network_of(const std::vector<Way>& ways, const Ground& ground,
                      const std::vector<Town>& towns) {
  WayNetwork network;
  std::map<Point, int, PointOrder> junction_at;
  const auto junction = [&](Point at) {
    const Point key{ground.wrap() == Wrap::around && at.x == ground.width() ? 0 : at.x, at.y};
    const auto [found, is_new] =
        junction_at.try_emplace(key, static_cast<int>(network.junctions.size()));
    if (is_new) network.junctions.push_back({at});
    return found->second;
  };
  std::vector<Path> lines;
  for (const Way& way : ways) lines.push_back(way.line);
  // As lines of no length, so that a way is cut where it passes one.
  for (const Town& town : towns) {
    const int own = junction(town.place(ground));
    network.junctions[own].town = static_cast<int>(&town - towns.data());
    lines.emplace_back(2, town.place(ground));
  }
  for (LinePiece& piece : noded(lines, node_tolerance)) {
    // A piece that goes one step and comes straight back is no way.
    if (piece.line >= std::ssize(ways) ||
        (piece.points.size() <= 3 && piece.points.front() == piece.points.back()))
      continue;
    const Way& whole = ways[piece.line];
    network.ways.push_back({whole.rank, junction(piece.points.front()),
                            junction(piece.points.back()), std::move(piece.points), whole.structure,
                            whole.route, whole.is_inherited});
  }
  return network;
}

std::vector<int> components_of(const WayNetwork& network) {
  DisjointSets sets(network.junctions.size());
  for (const Way& way : network.ways) sets.join(way.source, way.target);
  std::vector<int> components(network.junctions.size());
  for (int junction = 0; junction < std::ssize(components); ++junction)
    components[junction] = sets.root(junction);
  return components;
}

std::vector<std::pair<Way, bool>> cut_at_shores(const Way& way, const Ground& ground,
                                                const DryLand& dry, double setback_m) {
  if (dry.holds(way.line)) return {{way, true}};
  const MeasuredLine line(ground, way.line);
  std::vector<double> cuts{0, line.length_m()};
  for (const LineCrossing& shore : dry.shores_crossed(way.line))
    cuts.push_back(line.along_m(shore.segment, shore.at));
  std::ranges::sort(cuts);
  const auto is_dry_before = [&](std::size_t cut) {
    return dry.holds(line.at((cuts[cut - 1] + cuts[cut]) / 2));
  };
  bool only_touches = true;
  for (std::size_t i = 1; i < cuts.size(); ++i)
    only_touches &= cuts[i] - cuts[i - 1] < 1e-9 * line.length_m() || is_dry_before(i);
  if (only_touches) return {{way, true}};
  std::vector<std::pair<Way, bool>> stretches;
  double done_m = 0;
  const auto add = [&](double to_m, bool is_dry) {
    Way stretch = way;
    stretch.line = line.between(std::exchange(done_m, to_m), to_m);
    if (stretch.line.size() > 1) stretches.emplace_back(std::move(stretch), is_dry);
  };
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const double from_m = i == 1 ? 0 : cuts[i - 1] + setback_m;
    const double to_m = i + 1 == cuts.size() ? cuts[i] : cuts[i] - setback_m;
    if (to_m < from_m + 1 || !is_dry_before(i)) continue;
    if (from_m > done_m) add(from_m, false);
    add(to_m, true);
  }
  if (done_m < line.length_m()) add(line.length_m(), false);
  return stretches;
}

void prune(WayNetwork& network, const Places& loose, const Places& needed) {
  std::vector<std::vector<int>> arms(network.junctions.size());
  for (int way = 0; way < std::ssize(network.ways); ++way) {
    for (const int end : {network.ways[way].source, network.ways[way].target})
      arms[end].push_back(way);
  }
  for (int first = 0; first < std::ssize(arms); ++first) {
    if (!loose.contains(network.junctions[first].at)) continue;
    for (int end = first; arms[end].size() == 1 && network.junctions[end].town == no_node &&
                          !needed.contains(network.junctions[end].at);) {
      const int index = arms[end][0];
      Way& way = network.ways[index];
      way.line.clear();
      arms[end].clear();
      end = way.source + way.target - end;
      std::erase(arms[end], index);
    }
  }
  std::erase_if(network.ways, [](const Way& way) { return way.line.empty(); });
}

void untangle_routes(WayNetwork& roads, std::vector<Route>& routes, const Ground& ground,
                     bool is_excerpt) {
  DisjointSets chains(roads.ways.size());
  std::map<std::tuple<int, RoadClass, int>, int> first_at;
  for (int index = 0; index < std::ssize(roads.ways); ++index) {
    const Way& way = roads.ways[index];
    for (const int end : {way.source, way.target})
      chains.join(first_at.try_emplace({way.route, way.rank, end}, index).first->second, index);
  }
  struct Chain {
    double length_m = 0;
    bool leaves_map = false;
    std::vector<Way*> ways;
  };
  std::vector<Chain> all(roads.ways.size());
  for (int index = 0; index < std::ssize(roads.ways); ++index) {
    Way& way = roads.ways[index];
    if (way.route == no_node) continue;
    Chain& chain = all[chains.root(index)];
    chain.length_m += ground.length_m(way.line);
    chain.leaves_map |= is_excerpt && (is_on_edge(way.line.front(), frame_of(ground)) ||
                                       is_on_edge(way.line.back(), frame_of(ground)));
    chain.ways.push_back(&way);
  }
  std::erase_if(all, [](const Chain& chain) { return chain.ways.empty(); });
  std::ranges::stable_sort(all, {}, [](const Chain& chain) { return -chain.length_m; });
  std::set<std::string> used;
  for (const Route& route : routes) used.insert(route.ref);
  std::map<std::string, std::pair<int, RoadClass>> owners;
  std::set<std::string> ended;
  // A road that was drawn with a name and no number gets one that no other class has.
  int last_number = 9000;
  for (const Chain& chain : all) {
    const std::pair own{chain.ways[0]->route, chain.ways[0]->rank};
    std::string& ref = routes[own.first].ref;
    while (ref.empty() && own.second != RoadClass::ferry &&
           !routes[own.first].name.ends_with(" Ferry")) {
      if (const std::string fresh = "D" + std::to_string(++last_number); used.insert(fresh).second)
        ref = fresh;
    }
    const bool holds = own.second == RoadClass::ferry
                           ? ref.empty()
                           : !ref.empty() && owners.try_emplace(ref, own).first->second == own &&
                                 (chain.leaves_map || ended.insert(ref).second);
    for (Way* way : chain.ways) way->route = holds ? own.first : no_node;
  }
}

}  // namespace terrane::child
