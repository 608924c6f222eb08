#include "society/road_builder.hpp"

#include <bit>

#include "core/spread.hpp"
#include "relief/tune.hpp"
#include "society/road_cost.hpp"

namespace terrane {
namespace {

class RoadBuilder {
 public:
  RoadBuilder(const Country& country, Random random)
      : country_(country),
        cost_(country, random),
        width_(country.terrain.ground.width()),
        roads_{Field<std::uint8_t>(width_, country.terrain.ground.height()),
               Field<RoadClass>(width_, country.terrain.ground.height(), RoadClass::local)},
        so_far_(country.graph.size(), unreachable),
        state_(country.graph.size()) {}

  /// A* search. `pace` is the cost expected of a metre of the way still to go. A ring road keeps to
  /// dry land, and gives up where that would be a long way round.
  void build(int start, int goal, RoadClass rank, float pace) {
    const float limit = rank == RoadClass::ring ? 8 * crow_flies(start, goal) : unreachable;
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
        if ((state_[next] & settled) != 0 ||
            (rank == RoadClass::ring && !country_.terrain.is_dry(next)))
          return;
        const float total = so_far_[cell] + step_cost(cell, next, direction, distance);
        if (total >= so_far_[next] || total > limit) return;
        if (so_far_[next] == unreachable) touched.push_back(next);
        so_far_[next] = total;
        state_[next] = static_cast<std::uint8_t>((state_[next] & beside_road) | direction);
        queue.push(total + pace * crow_flies(next, goal), next);
      });
    }
    if ((state_[goal] & settled) != 0) lay(start, goal, rank);
    for (const int cell : touched) {
      so_far_[cell] = unreachable;
      state_[cell] &= beside_road;
    }
  }

  float crow_flies(int from, int to) const {
    int across = std::abs(from % width_ - to % width_);
    if (country_.terrain.ground.wrap() == Wrap::around) across = std::min(across, width_ - across);
    const int down = from / width_ - to / width_;
    const GridGraph::Steps& steps = country_.graph.steps(from);
    return static_cast<float>(
        length(Point{1.0 * across * steps.length_m[0], 1.0 * down * steps.length_m[2]}));
  }

  /// Removes the dead ends that ring roads leave where they turn back.
  RoadGrid finish(const std::vector<Town>& towns) && {
    std::vector<bool> is_town(country_.graph.size());
    for (const Town& town : towns) is_town[town.cell] = true;
    for (int end = 0; end < country_.graph.size(); ++end) {
      for (int cell = end; std::has_single_bit(roads_.steps[cell]) && !is_town[cell];) {
        const int direction = std::countr_zero(roads_.steps[cell]);
        roads_.steps[cell] = 0;
        cell = country_.graph.neighbour(cell, direction);
        roads_.steps[cell] &= ~(1U << turned(direction, 4));
      }
    }
    return std::move(roads_);
  }

 private:
  // A cell's state: the direction that the search entered it by, and these.
  static constexpr std::uint8_t direction_bits = 7;
  static constexpr std::uint8_t settled = 8;
  static constexpr std::uint8_t beside_road = 16;

  bool has_step(int cell, int direction) const {
    return ((roads_.steps[cell] >> direction) & 1) != 0;
  }

  float step_cost(int from, int to, int direction, float distance) const {
    constexpr float reuse = 0.55F;
    const Terrain& terrain = country_.terrain;
    if (has_step(from, direction))
      return distance * reuse * (terrain.is_dry(to) ? 1 : RoadCost::by_water);
    if (is_diagonal(direction)) {
      const int left = country_.graph.neighbour(from, turned(direction, -1));
      const int right = country_.graph.neighbour(from, turned(direction, 1));
      const bool dry = terrain.is_dry(from);
      if (terrain.is_dry(to) != dry || terrain.is_dry(left) != dry ||
          terrain.is_dry(right) != dry || has_step(left, turned(direction, 2))) {
        return unreachable;
      }
    }
    // A new road keeps its distance from the old ones, or joins them.
    const float crowding = (state_[to] & beside_road) != 0 ? 2 * distance : 0;
    return cost_(from, to, direction, distance) + crowding;
  }

  void lay(int start, int goal, RoadClass rank) {
    for (int cell = goal;;) {
      roads_.rank[cell] = std::min(roads_.rank[cell], rank);
      country_.graph.for_each_neighbour(cell,
                                        [&](int other, float) { state_[other] |= beside_road; });
      if (cell == start) return;
      const int direction = state_[cell] & direction_bits;
      roads_.steps[cell] |= 1U << turned(direction, 4);
      cell = country_.graph.neighbour(cell, turned(direction, 4));
      roads_.steps[cell] |= 1U << direction;
    }
  }

  const Country& country_;
  RoadCost cost_;
  int width_;
  RoadGrid roads_;
  std::vector<float> so_far_;
  std::vector<std::uint8_t> state_;
};

void build_ring(RoadBuilder& builder, const Country& country, const Path& ring) {
  const Ground& ground = country.terrain.ground;
  const double leg_cells = std::max(3.0, 0.05 * std::max(ground.width(), ground.height()));
  int before = no_node;
  for (const Point& point : ring) {
    const int cell = ground.cell_at(point);
    const bool too_soon = before != no_node && length(point - ground.centre(before)) < leg_cells &&
                          &point != &ring.back();
    if (too_soon || !country.terrain.is_dry(cell) || country.is_river(cell)) continue;
    if (before != no_node) builder.build(before, cell, RoadClass::ring, 1.15F);
    before = cell;
  }
}

}  // namespace

RoadGrid build_roads(const Country& country, const std::vector<Town>& towns,
                     const std::vector<TownLink>& links, const std::vector<Path>& rings,
                     Random random, Progress& progress) {
  RoadBuilder builder(country, random);
  const auto build_links = [&](RoadClass rank) {
    for (const TownLink& link : links) {
      if (link.rank != rank) continue;
      const int start = towns[link.from].cell;
      const int goal = towns[link.to].cell;
      builder.build(start, goal, rank,
                    std::clamp(float(tune("rp", 0.9)) * link.cost / builder.crow_flies(start, goal),
                               0.8F, 3.0F));
      progress.advance(static_cast<double>(&link - links.data()) /
                       static_cast<double>(links.size()));
    }
  };
  build_links(RoadClass::highway);
  build_links(RoadClass::main);
  for (const Path& ring : rings) build_ring(builder, country, ring);
  build_links(RoadClass::local);
  return std::move(builder).finish(towns);
}

}  // namespace terrane
