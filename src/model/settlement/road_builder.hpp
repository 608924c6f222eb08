#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/settlement/road_cost.hpp"
#include "model/settlement/road_plan.hpp"

namespace terrane {

/// Roads as steps between neighbouring cells. No two steps cross, and a diagonal step never cuts
/// the corner of a shore. Steps on water are ferries.
struct RoadGrid {
  /// For each cell, bit d is set if a road leaves it in direction d.
  Array2D<std::uint8_t> steps;
  /// The class of the most important road through each cell.
  Array2D<RoadClass> rank;
  /// The cells, other than towns', at which roads end: on the map's edge, or on an older road.
  std::vector<int> ends;
};

/// Builds roads one after another on one grid, each by its cheapest way. Road that is built already
/// is cheap, so they gather into a network.
class RoadBuilder {
 public:
  RoadBuilder(const Country& country, Random random);

  /// Returns the road's cells from `goal` back to `start`. `cost_per_m` is the A* heuristic.
  /// A ring road keeps to dry land, and is not built if that is a long way round.
  std::vector<int> build(int start, int goal, RoadClass rank, float cost_per_m);

  /// Leads the highways round a town, at least `radius_m` from its cell, and leaves main roads
  /// within. They stay as they are if there is no dry way round.
  void bypass(int town, double radius_m);

  /// Takes in a road that exists already, whose cells each share a side with the one before.
  void adopt(const std::vector<int>& way, RoadClass rank) { lay(way, rank); }
  /// New roads keep out of the cell if they can.
  void shun(int cell);

  /// Holds the next roads close to a route on a coarser grid; an empty one frees them.
  void keep_near(const Ground& coarse, const std::vector<int>& route);

  float straight_distance_m(int from, int to) const;

  /// Removes the dead ends that ring roads leave. A road may end on one of the `termini`.
  RoadGrid finish(const std::vector<int>& termini) &&;

 private:
  bool has_step(int cell, int direction) const;
  float step_cost(int from, int to, int direction, float distance, RoadClass rank) const;
  bool is_avoided(int cell) const;
  std::vector<int> along_roads(int from, int to, std::size_t most_steps) const;
  std::vector<int> without_braids(const std::vector<int>& way) const;
  void mark_roadside(int cell);
  std::vector<int> search(int start, int goal, RoadClass rank, float cost_per_m);
  bool is_open_water(int cell) const;
  std::vector<int> straight_crossing(int from, int to) const;
  std::vector<int> with_straight_crossings(const std::vector<int>& way) const;
  std::vector<int> without_loops(const std::vector<int>& way) const;
  void lay(const std::vector<int>& way, RoadClass rank);

  const Country& country_;
  RoadCost cost_;
  int width_;
  int roadside_cells_;
  RoadGrid roads_;
  std::vector<float> so_far_;
  std::vector<std::uint8_t> state_;
  /// The cells that a search may enter; empty for all.
  std::vector<int> corridor_;
  /// While a bypass is built: its town's cell, and how far to keep from it.
  std::optional<std::pair<int, double>> avoided_;
};

}  // namespace terrane
