#include "model/settlement/roads.hpp"

#include <optional>

#include "model/settlement/built_up.hpp"

namespace terrane {
namespace {

/// Builds each road on the plan first. On a finer grid the search then keeps to that route, which
/// makes it quick and keeps the roads the same at every size.
class Surveyor {
 public:
  Surveyor(const Country& plan, const Country& country, Random random)
      : plan_(plan.terrain), ground_(country.terrain.ground), builder_(country, random) {
    if (ground_.size() > 2 * plan_.ground.size()) guide_.emplace(plan, random);
  }

  std::vector<int> build(int start, int goal, RoadClass rank, float cost_per_m) {
    if (!guide_) return builder_.build(start, goal, rank, cost_per_m);
    const auto on_plan = [&](int cell) {
      return plan_.ground.cell_at(ground_.on(plan_.height, ground_.centre(cell)));
    };
    const std::vector<int> route = guide_->build(on_plan(start), on_plan(goal), rank, cost_per_m);
    if (route.empty()) return {};
    builder_.keep_near(plan_.ground, route);
    return builder_.build(start, goal, rank, cost_per_m);
  }

  void build_link(const TownLink& link, const std::vector<Town>& towns) {
    const int start = towns[link.from].cell;
    const int goal = towns[link.to].cell;
    build(start, goal, link.rank,
          std::clamp(0.75F * link.cost / builder_.straight_distance_m(start, goal), 0.7F, 3.0F));
  }

  void bypass(const Town& town) {
    constexpr int fewest_bypassed_people = 20'000;
    constexpr double share_of_radius = 0.8;  // Suburbs grow out past it.
    constexpr double most_share_of_map = 0.08;
    constexpr double fewest_cells = 3;
    const double radius_m = std::min(share_of_radius * built_up_radius_m(town.population),
                                     most_share_of_map * ground_.long_side_m());
    if (town.population >= fewest_bypassed_people &&
        radius_m >= fewest_cells * ground_.shape(ground_.centre(town.cell)).height_m)
      builder_.bypass(town.cell, radius_m);
  }

  void build_ring(const Country& country, const Path& ring) {
    const double leg_cells = std::max(3.0, 0.05 * std::max(ground_.width(), ground_.height()));
    int start = no_node;
    Point last_stop;
    for (const Point& point : ring) {
      const int cell = ground_.cell_at(point);
      const bool too_soon =
          start != no_node && length(point - last_stop) < leg_cells && &point != &ring.back();
      if (too_soon || !country.terrain.is_dry(cell) || country.is_river(cell)) continue;
      const std::vector<int> leg =
          start == no_node ? std::vector<int>() : build(start, cell, RoadClass::ring, 1.1F);
      // The next leg branches off short of the end, so the road need not touch each stop.
      start = leg.empty() ? cell : leg[leg.size() / 3];
      last_stop = point;
    }
  }

  RoadGrid finish(const std::vector<Town>& towns) && {
    std::vector<int> cells;
    for (const Town& town : towns) cells.push_back(town.cell);
    return std::move(builder_).finish(cells);
  }

 private:
  const Terrain& plan_;
  const Ground& ground_;
  RoadBuilder builder_;
  std::optional<RoadBuilder> guide_;
};

}  // namespace

RoadGrid build_roads(const Country& plan, const Country& country, const std::vector<Town>& towns,
                     const std::vector<Path>& rings, Random random, Progress& progress) {
  const std::vector<TownLink> links = plan_roads(plan, towns, random);
  Surveyor surveyor(plan, country, random);
  double built = 0;
  const auto build_links = [&](RoadClass rank) {
    for (const TownLink& link : links) {
      if (link.rank != rank) continue;
      surveyor.build_link(link, towns);
      progress.advance(++built / static_cast<double>(links.size()));
    }
  };
  build_links(RoadClass::highway);
  for (const Town& town : towns) surveyor.bypass(town);
  build_links(RoadClass::main);
  for (const Path& ring : rings) surveyor.build_ring(country, ring);
  build_links(RoadClass::local);
  return std::move(surveyor).finish(towns);
}

}  // namespace terrane
