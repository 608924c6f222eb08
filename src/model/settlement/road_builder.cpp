#include "model/settlement/road_builder.hpp"

#include <bit>
#include <set>
#include <unordered_map>

#include "geo/graph/cost_distance.hpp"

namespace terrane {
namespace {

/// What a metre of road that is built already costs.
constexpr float reuse_cost = 0.55F;
/// Added to a metre beside a road, so that a new one keeps its distance or joins it.
constexpr float beside_road_cost = 2;
/// The same for a wider strip, so that roads meet squarely and do not fan out side by side.
constexpr float roadside_cost = 1.2F;
/// And for a metre through houses, along a railway or into the side of a tunnel.
constexpr float shunned_cost = 25;
constexpr double roadside_m = 220;
constexpr double least_roadside_share = 1.0 / 300;  // Of the map's longer side.
constexpr double most_roadside_share = 1.0 / 60;
/// A new road takes the old one that it leaves and joins again, if that is not this much longer.
constexpr double longest_braid_detour = 1.2;
/// A bypass leaves the highway this many times as far from the town as it keeps.
constexpr double gate_distance = 1.7;
constexpr float most_ring_cost = 8;  // For each metre of the straight distance.

// A cell's state: the direction that the search entered it by, and these flags.
constexpr std::uint8_t direction_bits = 7;
constexpr std::uint8_t settled = 8;
constexpr std::uint8_t beside_road = 16;
constexpr std::uint8_t in_corridor = 32;
constexpr std::uint8_t on_roadside = 64;
constexpr std::uint8_t shunned = 128;
constexpr std::uint8_t lasting_flags = beside_road | in_corridor | on_roadside | shunned;

int roadside_cells(const Ground& ground) {
  return static_cast<int>(
      std::max(ground.width(), ground.height()) *
      std::clamp(roadside_m / ground.long_side_m(), least_roadside_share, most_roadside_share));
}

}  // namespace

RoadBuilder::RoadBuilder(const Country& country, Random random)
    : country_(country),
      cost_(country, random),
      width_(country.terrain.ground.width()),
      roadside_cells_(roadside_cells(country.terrain.ground)),
      roads_{Array2D<std::uint8_t>(width_, country.terrain.ground.height()),
             Array2D<RoadClass>(width_, country.terrain.ground.height(), RoadClass::local)},
      so_far_(country.graph.size(), unreachable),
      state_(country.graph.size()) {}

std::vector<int> RoadBuilder::build(int start, int goal, RoadClass rank, float cost_per_m) {
  const std::vector<int> touched = search(start, goal, rank, cost_per_m);
  std::vector<int> way;
  if ((state_[goal] & settled) != 0) {
    way.push_back(goal);
    while (way.back() != start) {
      way.push_back(
          country_.graph.neighbour(way.back(), turned(state_[way.back()] & direction_bits, 4)));
    }
  }
  for (const int cell : touched) {
    so_far_[cell] = unreachable;
    state_[cell] &= lasting_flags;
  }
  way = without_loops(with_straight_crossings(way));
  way = without_loops(without_braids(way));
  lay(way, rank);
  return way;
}

void RoadBuilder::bypass(int town, double radius_m) {
  const Ground& ground = country_.terrain.ground;
  std::vector<int> within{town};
  std::set<int> seen{town};
  std::vector<std::pair<double, int>> gates;  // Each with its bearing from the town.
  for (std::size_t i = 0; i < within.size(); ++i) {
    for (int direction = 0; direction < 8; ++direction) {
      const int next = country_.graph.neighbour(within[i], direction);
      if (!has_step(within[i], direction) || roads_.rank[next] != RoadClass::highway ||
          !seen.insert(next).second || !country_.terrain.is_dry(next))
        continue;
      const Point offset = ground.centre(next) - ground.centre(town);
      if (straight_distance_m(town, next) < gate_distance * radius_m) {
        within.push_back(next);
      } else {
        gates.emplace_back(std::atan2(offset.y, offset.x), next);
      }
    }
  }
  if (gates.empty()) return;
  std::ranges::sort(gates);
  std::vector<std::pair<double, std::size_t>> gaps;
  for (std::size_t i = 0; i < gates.size(); ++i)
    gaps.emplace_back(
        std::fmod(gates[(i + 1) % gates.size()].first - gates[i].first + 2 * pi, 2 * pi), i);
  std::ranges::sort(gaps);

  for (const int cell : std::exchange(corridor_, {})) state_[cell] &= ~in_corridor;
  avoided_ = {town, radius_m};
  std::set<int> bypassing;
  std::size_t apart = gates.size();
  for (const auto& [angle, gate] : gaps) {
    if (apart == 1) break;
    const std::vector<int> way = build(gates[gate].second, gates[(gate + 1) % gates.size()].second,
                                       RoadClass::highway, 1.5F);
    bypassing.insert(way.begin(), way.end());
    apart -= way.empty() ? 0 : 1;
  }
  avoided_.reset();
  for (const int cell : within) {
    if (apart == 1 && !bypassing.contains(cell)) roads_.rank[cell] = RoadClass::main;
  }
}

void RoadBuilder::shun(int cell) { state_[cell] |= shunned; }

void RoadBuilder::keep_near(const Ground& coarse, const std::vector<int>& route) {
  constexpr double reach_coarse_cells = 2.2;
  const Ground& ground = country_.terrain.ground;
  for (const int cell : corridor_) state_[cell] &= ~in_corridor;
  corridor_.clear();
  const auto admit_around = [&](int waypoint) {
    const Point reach{reach_coarse_cells, reach_coarse_cells};
    const Point low = coarse.on(roads_.steps, coarse.centre(waypoint) - reach);
    const Point high = coarse.on(roads_.steps, coarse.centre(waypoint) + reach);
    for (int row = floor_to_int(low.y); row < high.y; ++row) {
      for (int column = floor_to_int(low.x); column < high.x; ++column) {
        const int cell = ground.cell_at({1.0 * column, 1.0 * row});
        if ((state_[cell] & in_corridor) == 0) corridor_.push_back(cell);
        state_[cell] |= in_corridor;
      }
    }
  };
  for (std::size_t i = 0; i < route.size(); i += 2) admit_around(route[i]);
  if (!route.empty()) admit_around(route.back());
}

float RoadBuilder::straight_distance_m(int from, int to) const {
  const int column = from % width_;
  const int row = from / width_;
  int across = std::abs(column - to % width_);
  if (country_.terrain.ground.wrap() == Wrap::around) across = std::min(across, width_ - across);
  const int down = row - to / width_;
  const GridGraph::Steps& steps = country_.graph.steps(column, row);
  return static_cast<float>(
      length(Point{1.0 * across * steps.length_m[0], 1.0 * down * steps.length_m[2]}));
}

RoadGrid RoadBuilder::finish(const std::vector<int>& termini) && {
  std::vector<bool> is_terminus(country_.graph.size());
  for (const int cell : termini) is_terminus[cell] = true;
  for (int end = 0; end < country_.graph.size(); ++end) {
    for (int cell = end; std::has_single_bit(roads_.steps[cell]) && !is_terminus[cell];) {
      const int direction = std::countr_zero(roads_.steps[cell]);
      roads_.steps[cell] = 0;
      cell = country_.graph.neighbour(cell, direction);
      roads_.steps[cell] &= ~(1U << turned(direction, 4));
    }
  }
  return std::move(roads_);
}

bool RoadBuilder::has_step(int cell, int direction) const {
  return ((roads_.steps[cell] >> direction) & 1) != 0;
}

bool RoadBuilder::is_avoided(int cell) const {
  return avoided_ && straight_distance_m(avoided_->first, cell) < avoided_->second;
}

float RoadBuilder::step_cost(int from, int to, int direction, float distance,
                             RoadClass rank) const {
  const Terrain& terrain = country_.terrain;
  if (is_avoided(to)) return unreachable;
  // A bypass turns off at once, and gently.
  if (has_step(from, direction) && !avoided_)
    return distance * reuse_cost * (terrain.is_dry(to) ? 1 : RoadCost::by_water);
  if (is_diagonal(direction)) {
    const auto [in_row, in_column] = country_.cells_passed(from, to, direction);
    const bool dry = terrain.is_dry(from);
    const int across_step = direction % 4 == 1 ? turned(direction, 2) : turned(direction, -2);
    if (terrain.is_dry(to) != dry || terrain.is_dry(in_row) != dry ||
        terrain.is_dry(in_column) != dry || has_step(in_row, across_step)) {
      return unreachable;
    }
  }
  float crowding = (state_[to] & beside_road) != 0 ? beside_road_cost : 0;
  if ((state_[to] & on_roadside) != 0 && !avoided_ && terrain.is_dry(to)) crowding += roadside_cost;
  if ((state_[to] & shunned) != 0) crowding += shunned_cost;
  const Traffic traffic = rank == RoadClass::highway ? Traffic::highway : Traffic::road;
  return cost_(from, to, direction, distance, traffic) + crowding * distance;
}

/// A* search. Returns the cells that it touched.
std::vector<int> RoadBuilder::search(int start, int goal, RoadClass rank, float cost_per_m) {
  const bool keeps_dry = rank == RoadClass::ring || avoided_;
  const float limit = keeps_dry ? most_ring_cost * straight_distance_m(start, goal) : unreachable;
  const std::uint8_t needed = corridor_.empty() ? 0 : in_corridor;
  RisingQueue queue;
  queue.push(0, start);
  so_far_[start] = 0;
  std::vector<int> touched{start};
  while (!queue.empty()) {
    const int cell = queue.pop().node;
    if ((state_[cell] & settled) != 0) continue;
    state_[cell] |= settled;
    if (cell == goal) break;
    country_.graph.for_each_step(cell, [&](int next, float distance, int direction) {
      if ((state_[next] & (settled | needed)) != needed) return;
      if (keeps_dry && !country_.terrain.is_dry(next)) return;
      // No step is cheaper than one along a road.
      if (so_far_[cell] + distance * reuse_cost >= so_far_[next]) return;
      const float total = so_far_[cell] + step_cost(cell, next, direction, distance, rank);
      if (total >= so_far_[next] || total > limit) return;
      if (so_far_[next] == unreachable) touched.push_back(next);
      so_far_[next] = total;
      state_[next] = static_cast<std::uint8_t>((state_[next] & lasting_flags) | direction);
      queue.push(total + cost_per_m * straight_distance_m(next, goal), next);
    });
  }
  return touched;
}

/// Water with no shore or ferry beside it.
bool RoadBuilder::is_open_water(int cell) const {
  if (country_.terrain.is_dry(cell) || (state_[cell] & beside_road) != 0) return false;
  bool open = true;
  country_.graph.for_each_neighbour(
      cell, [&](int other, float) { open &= !country_.terrain.is_dry(other); });
  return open;
}

/// The cells after `from` on the straight line to `to`; none unless all are open water.
std::vector<int> RoadBuilder::straight_crossing(int from, int to) const {
  const Ground& ground = country_.terrain.ground;
  Point span = ground.centre(to) - ground.centre(from);
  if (ground.wrap() == Wrap::around) span.x = std::remainder(span.x, width_);
  const int steps = static_cast<int>(std::max(std::abs(span.x), std::abs(span.y)));
  std::vector<int> cells;
  for (int step = 1; step <= steps; ++step) {
    cells.push_back(ground.cell_at(ground.centre(from) + span * (1.0 * step / steps)));
    if (!is_open_water(cells.back())) return {};
  }
  return cells;
}

/// On open water the search steers by the grid's eight directions; a ship would not.
std::vector<int> RoadBuilder::with_straight_crossings(const std::vector<int>& way) const {
  std::vector<int> straightened;
  for (std::size_t i = 0; i < way.size(); ++i) {
    straightened.push_back(way[i]);
    if (!is_open_water(way[i])) continue;
    std::size_t last = i;
    while (last + 1 < way.size() && !country_.terrain.is_dry(way[last + 1])) ++last;
    for (; last > i + 2; last -= 1 + (last - i) / 16) {
      const std::vector<int> crossing = straight_crossing(way[i], way[last]);
      if (crossing.empty()) continue;
      straightened.insert(straightened.end(), crossing.begin(), crossing.end() - 1);
      i = last - 1;
      break;
    }
  }
  return straightened;
}

/// A hairpin can cross its own diagonal step, and a straightened crossing its own way.
std::vector<int> RoadBuilder::without_loops(const std::vector<int>& way) const {
  std::vector<int> kept;
  std::unordered_map<int, int> places;
  const auto place_of = [&](int cell) {
    const auto found = places.find(cell);
    return found == places.end() ? no_node : found->second;
  };
  const auto cut_back_to = [&](int length) {
    for (; std::ssize(kept) > length; kept.pop_back()) places.erase(kept.back());
  };
  for (const int cell : way) {
    if (place_of(cell) != no_node) {
      cut_back_to(place_of(cell));
    } else if (!kept.empty()) {
      const int direction = country_.graph.direction(kept.back(), cell);
      if (is_diagonal(direction)) {
        const auto [in_row, in_column] = country_.cells_passed(kept.back(), cell, direction);
        const int earlier = std::min(place_of(in_row), place_of(in_column));
        const int later = std::max(place_of(in_row), place_of(in_column));
        if (earlier != no_node && later == earlier + 1) cut_back_to(later);
      }
    }
    places[cell] = static_cast<int>(kept.size());
    kept.push_back(cell);
  }
  return kept;
}

/// The cells after `from` on the way of fewest steps to `to` by dry road; none if it is too long.
std::vector<int> RoadBuilder::along_roads(int from, int to, std::size_t most_steps) const {
  std::unordered_map<int, int> onward{{to, no_node}};
  std::vector<int> front{to};
  for (std::size_t step = 0; step < most_steps && !onward.contains(from); ++step) {
    for (const int cell : std::exchange(front, {})) {
      for (int direction = 0; direction < 8; ++direction) {
        if (!has_step(cell, direction)) continue;
        const int next = country_.graph.neighbour(cell, direction);
        if (country_.terrain.is_dry(next) && !is_avoided(next) && onward.emplace(next, cell).second)
          front.push_back(next);
      }
    }
  }
  std::vector<int> way;
  if (!onward.contains(from)) return way;
  for (int cell = onward[from]; cell != no_node; cell = onward[cell]) way.push_back(cell);
  return way;
}

/// The search is greedy, so it cuts the corners of the roads that it follows.
std::vector<int> RoadBuilder::without_braids(const std::vector<int>& way) const {
  std::vector<int> kept;
  std::size_t left_at = 0;  // How many were kept when the way was last on a road.
  for (const int cell : way) {
    kept.push_back(cell);
    if (roads_.steps[cell] == 0) continue;
    if (left_at > 0) {
      const auto most_steps = static_cast<std::size_t>(
          longest_braid_detour * static_cast<double>(kept.size() - left_at) + 3 * roadside_cells_ +
          4);
      const std::vector<int> old = along_roads(kept[left_at - 1], cell, most_steps);
      if (!old.empty()) kept.resize(left_at);
      kept.insert(kept.end(), old.begin(), old.end());
    }
    left_at = kept.size();
  }
  return kept;
}

void RoadBuilder::mark_roadside(int cell) {
  const Ground& ground = country_.terrain.ground;
  const Point centre = ground.centre(cell);
  for (int down = -roadside_cells_; down <= roadside_cells_; ++down) {
    const int half = static_cast<int>(std::sqrt(squared(roadside_cells_ + 0.5) - squared(down)));
    for (int across = -half; across <= half; ++across)
      state_[ground.cell_at(centre + Point{1.0 * across, 1.0 * down})] |= on_roadside;
  }
}

void RoadBuilder::lay(const std::vector<int>& way, RoadClass rank) {
  for (std::size_t i = 0; i < way.size(); ++i) {
    const int cell = way[i];
    roads_.rank[cell] = std::min(roads_.rank[cell], rank);
    country_.graph.for_each_neighbour(cell,
                                      [&](int other, float) { state_[other] |= beside_road; });
    if (roadside_cells_ > 1 && i % (roadside_cells_ / 2) == 0) mark_roadside(cell);
    if (i == 0) continue;
    const int direction = country_.graph.direction(way[i - 1], cell);
    roads_.steps[way[i - 1]] |= 1U << direction;
    roads_.steps[cell] |= 1U << turned(direction, 4);
  }
}

}  // namespace terrane
