#include "generate/zoom/lanes.hpp"

#include <bit>
#include <functional>
#include <set>

#include "generate/zoom/refinery.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/divided.hpp"
#include "geo/geometry/noding.hpp"
#include "geo/graph/cost_distance.hpp"
#include "geo/graph/grid_graph.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/features/transport_layers.hpp"
#include "model/settlement/built_up.hpp"
#include "model/settlement/slope_cost.hpp"

namespace terrane::zoom {

namespace {

constexpr double legs_across_map = 6;
/// As shares of a leg: how far a waypoint may move, and how near two may be.
constexpr double waypoint_search = 0.1;
constexpr double shortest_leg = 0.35;
constexpr double leeway_plan_cells = 0.8;
constexpr double least_leeway_cells = 1.8;
/// How far one of the parent's roads may go from its line before `stray_cost` is added.
constexpr double tether_parent_cells = 0.6;

// In spacings of a village's tier.
constexpr double longest_link = 2;
constexpr double longest_link_to_older = 3;
constexpr double most_wet_share = 0.3;
constexpr std::int64_t fewest_main_road_people = 8000;

// What a metre costs, in metres of level road.
constexpr double reuse_cost = 0.55;
constexpr double ferry_cost = 5;
constexpr double bridge_cost = 3;
constexpr double built_cost = 15;
constexpr double stray_cost = 3;
constexpr double landing_cells = 12;
/// Cells larger than this average steep ground away.
constexpr double true_slope_cell_m = 150;

/// A road that is wanted, on the plan.
struct Wish {
  Path line;
  RoadClass rank = RoadClass::local;
  Route route;
  double tether_cells = HUGE_VAL;
};

class LegFinder {
 public:
  LegFinder(const Level& plan, const Array2D<std::uint8_t>& built_on, double leg_cells,
            Random random)
      : plan_(plan),
        built_on_(built_on),
        leg_cells_(leg_cells),
        steepening_(std::sqrt(std::clamp(plan.side_m() / true_slope_cell_m, 1.0, 9.0))),
        random_(random),
        is_road_(plan.height.size()),
        is_settled_(plan.height.size()),
        so_far_(plan.height.size(), unreachable),
        came_from_(plan.height.size()) {}

  void mark(const Path& line) {
    for (const PassedCell& passed : cells_along(line, plan_.grid.width, plan_.grid.height))
      is_road_[passed.cell] = true;
  }

  /// The stretches of a road that lie near the map. `sites` are the places that must not move.
  std::vector<Path> find(const Wish& wish, const Box& near_map,
                         const std::set<Point, PointOrder>& sites) {
    Path stops = waypoints_of(wish.line);
    const Box inner = widened({{0, 0}, {1.0 * plan_.grid.width, 1.0 * plan_.grid.height}},
                              Point{-1, -1} * (2 + waypoint_search * leg_cells_));
    for (Point& stop : stops) {
      if (inner.contains(stop) && !sites.contains(stop))
        stop = easiest_near(stop, std::min(waypoint_search * leg_cells_, wish.tether_cells));
    }
    const std::vector<Path> lines{wish.line};
    const SegmentIndex index(lines);
    const auto strays = [&](Point at) {
      return wish.tether_cells < leg_cells_ &&
             !nearest_on_lines(at, wish.tether_cells, lines, index);
    };
    std::vector<Path> stretches;
    for (std::size_t i = 1; i < stops.size(); ++i) {
      if (!segment_bounds(stops[i - 1], stops[i]).meets(near_map)) continue;
      const Path leg =
          cheapest_way(clamped(stops[i - 1], inner), clamped(stops[i], inner), wish.rank, strays);
      if (stretches.empty() || stretches.back().back() != leg.front())
        stretches.push_back({leg.front()});
      stretches.back().insert(stretches.back().end(), leg.begin() + 1, leg.end());
    }
    return stretches;
  }

 private:
  int cell_at(Point place) const {
    return floor_to_int(place.y) * plan_.grid.width + floor_to_int(place.x);
  }

  Path waypoints_of(const Path& line) const {
    const auto square_of = [&](Point at) {
      return std::pair(floor_to_int((at.x + plan_.left) / leg_cells_),
                       floor_to_int((at.y + plan_.top) / leg_cells_));
    };
    const Path points = divided(line, 1);
    Path stops{line.front()};
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (square_of(points[i]) != square_of(points[i - 1]) &&
          std::min(length(points[i] - stops.back()), length(points[i] - line.back())) >
              shortest_leg * leg_cells_)
        stops.push_back(points[i]);
    }
    stops.push_back(line.back());
    return stops;
  }

  /// Roads keep to low, dry ground.
  Point easiest_near(Point place, double reach) const {
    const int own = cell_at(place);
    std::pair best{HUGE_VAL, own};
    for_each_cell_near(plan_.height, own, static_cast<int>(reach), [&](int cell) {
      if (plan_.surface[cell] != Surface::dry || plan_.is_river[cell] != 0) return;
      const double off_m = plan_.side_m() * length(plan_.centre(cell) - place);
      best = std::min(
          best, {plan_.height[cell] + easy_grade(Traffic::highway) / steepening_ * off_m, cell});
    });
    return plan_.centre(best.second);
  }

  double step_cost(int from, int to, double distance_m, Traffic traffic) const {
    const bool is_afloat = plan_.surface[to] != Surface::dry;
    if (is_road_[from] && is_road_[to])
      return distance_m * reuse_cost * (is_afloat ? ferry_cost : 1);
    const double landing_m =
        is_afloat == (plan_.surface[from] == Surface::dry) ? landing_cells * plan_.side_m() : 0;
    if (is_afloat) return landing_m + ferry_cost * distance_m;
    const double friction =
        plan_.random_at(random_, to % plan_.grid.width, to / plan_.grid.width).between(0.7, 1.5);
    return landing_m +
           distance_m * (friction +
                         slope_cost(traffic, steepening_ * (plan_.height[to] - plan_.height[from]) /
                                                 distance_m) +
                         bridge_cost * plan_.is_river[to] + built_cost * built_on_[to]);
  }

  /// A* search, within half a leg of the box round its ends.
  Path cheapest_way(Point from, Point to, RoadClass rank,
                    const std::function<bool(Point)>& strays) {
    const Box room = segment_bounds(from, to, leg_cells_ / 2);
    const Box inner{{1, 1}, {plan_.grid.width - 1.0, plan_.grid.height - 1.0}};
    const auto metres = [&](Point step) {
      return length(Point{step.x * plan_.cell_m.x, step.y * plan_.cell_m.y});
    };
    const Traffic traffic = rank == RoadClass::highway ? Traffic::highway : Traffic::road;
    const int start = cell_at(from);
    const int goal = cell_at(to);
    std::vector<int> touched{start};
    so_far_[start] = 0;
    RisingQueue queue;
    queue.push(0, start);
    for (int cell = start; cell != goal && !queue.empty();) {
      cell = queue.pop().node;
      if (is_settled_[cell]) continue;
      is_settled_[cell] = true;
      for (int direction = 0; direction < 8; ++direction) {
        const Point step{1.0 * column_step[direction], 1.0 * row_step[direction]};
        const Point at = plan_.centre(cell) + step;
        if (!room.contains(at) || !inner.contains(at)) continue;
        const int next = cell_at(at);
        if (is_settled_[next]) continue;
        const auto total =
            static_cast<float>(so_far_[cell] + step_cost(cell, next, metres(step), traffic) +
                               (strays(at) ? stray_cost * metres(step) : 0));
        if (total >= so_far_[next]) continue;
        touched.push_back(next);
        so_far_[next] = total;
        came_from_[next] = cell;
        queue.push(total + static_cast<float>(metres(plan_.centre(goal) - at)), next);
      }
    }
    Path way{to};
    for (int cell = goal; cell != start; cell = came_from_[cell]) {
      is_road_[cell] = true;
      if (cell != goal) way.push_back(plan_.centre(cell));
    }
    is_road_[start] = true;
    way.push_back(from);
    std::ranges::reverse(way);
    for (const int cell : touched) {
      so_far_[cell] = unreachable;
      is_settled_[cell] = false;
    }
    return way;
  }

  const Level& plan_;
  const Array2D<std::uint8_t>& built_on_;
  double leg_cells_;
  double steepening_;
  Random random_;
  std::vector<bool> is_road_;
  std::vector<bool> is_settled_;
  std::vector<float> so_far_;
  std::vector<int> came_from_;
};

/// From fork to fork, the most important first.
std::vector<Wish> parent_roads(const View& view, const Level& plan,
                               const std::set<Point, PointOrder>& sites) {
  const Layer& layer = view.features.layer("roads");
  std::vector<Path> lines;
  for (const Feature& road : layer.features)
    lines.push_back(plan.to_cells(std::get<Path>(road.geometry)));
  const auto wish_of = [&](int road) {
    const Row row{layer, layer.features[road]};
    return Wish{{},
                road_class_named(row.text("class")),
                {row.string("ref"), row.string("name")},
                std::max(1.0, tether_parent_cells * view.lattice.side_m() / plan.side_m())};
  };
  const auto joins = [&](int one, int other, Point place) {
    return wish_of(one).rank == wish_of(other).rank &&
           wish_of(one).route.ref == wish_of(other).route.ref && !sites.contains(place);
  };
  std::vector<Wish> wishes;
  for (LinePiece& chain : chained(lines, joins))
    wishes.emplace_back(wish_of(chain.line)).line = std::move(chain.points);
  std::ranges::stable_sort(wishes, {}, &Wish::rank);
  return wishes;
}

bool is_mostly_dry(const View& view, const Level& plan, Point from, Point to) {
  constexpr int samples = 12;
  const Grid& grid = view.rasters.grid;
  int wet = 0;
  for (int i = 0; i < samples; ++i) {
    const Point at = clamped(view.on_parent(plan.to_crs(mix(from, to, (i + 0.5) / samples))),
                             {{0, 0}, {grid.width - 0.5, grid.height - 0.5}});
    wet += view.rasters.raster("flowdir").value(floor_to_int(at.y) * grid.width +
                                                floor_to_int(at.x)) == sea_direction
               ? 1
               : 0;
  }
  return wet <= most_wet_share * samples;
}

/// A village that lies far off the map has no name.
std::string lane_name(const std::string& one, const std::string& other) {
  if (one.empty() && other.empty()) return "";
  return other + (one.empty() || other.empty() ? "" : "–") + one + " Road";
}

/// A village is joined to each neighbour that no third is nearer to both (the relative
/// neighbourhood graph), and to an older town or the parent's road if that leaves it without one.
std::vector<Wish> lanes_of(std::size_t village, const std::vector<Settlement>& towns,
                           const View& view, const Level& plan, const std::vector<Path>& roads,
                           const SegmentIndex& index) {
  const Settlement& own = towns[village];
  const auto apart_m = [&](const Settlement& one, const Settlement& other) {
    return length(in_metres(plan, one.home) - in_metres(plan, other.home));
  };
  std::vector<const Settlement*> near;
  for (const Settlement& other : towns) {
    if (&other != &own && other.spacing_m >= own.spacing_m &&
        apart_m(own, other) < longest_link_to_older * own.spacing_m &&
        is_mostly_dry(view, plan, own.home, other.home))
      near.push_back(&other);
  }
  std::ranges::stable_sort(near, {}, [&](const Settlement* other) { return apart_m(own, *other); });
  std::vector<Wish> lanes;
  const auto add = [&](Point to, Random key, std::int64_t people, const std::string& name) {
    const bool is_main = std::min(own.people, people) >= fewest_main_road_people;
    const std::string ref =
        (is_main ? "B" : "D") +
        std::to_string(10'000 + Random().of(own.key.bits() + key.bits()).below(90'000));
    lanes.push_back({{own.at, to},
                     is_main ? RoadClass::main : RoadClass::local,
                     {ref, lane_name(own.name, lanes.empty() && !own.name.empty() ? "" : name)}});
  };
  const auto road = nearest_on_lines(own.home, own.spacing_m / plan.side_m(), roads, index);
  const bool is_by_road =
      road && is_mostly_dry(view, plan, own.home, road->at) &&
      (near.empty() || road->distance * plan.side_m() < 0.7 * apart_m(own, *near[0]));
  if (is_by_road) add(road->at, {}, own.people, "");
  bool reaches_older = is_by_road;
  for (auto other = near.begin(); other != near.end(); ++other) {
    const double distance_m = apart_m(own, **other);
    const bool is_older = (*other)->spacing_m > own.spacing_m;
    const bool is_neighbour = distance_m < longest_link * own.spacing_m &&
                              std::none_of(near.begin(), other, [&](const Settlement* third) {
                                return apart_m(*third, **other) < distance_m;
                              });
    const bool is_needed = is_older && !reaches_older && other == near.begin();
    // A pair of one tier is joined once, and the road serves for the town that it leads to.
    if ((is_neighbour && *other < &own && !(is_by_road && !(*other)->is_new())) || is_needed)
      add((*other)->at, (*other)->key, (*other)->people, (*other)->name);
    reaches_older |= is_older && is_neighbour;
  }
  return lanes;
}

}  // namespace

std::vector<child::RoadCourse> plan_lanes(const View& view, const Level& plan,
                                          const Array2D<std::uint8_t>& built_on,
                                          const Ground& ground,
                                          const std::vector<Settlement>& towns, bool keeps_roads,
                                          Random random) {
  const double leg_cells = std::bit_floor(static_cast<unsigned>(
      std::max(4.0, 1.4 * nominal_width_m(ground) / plan.side_m() / legs_across_map)));
  const Box map = bounds(ground.grid());
  const Box on_plan = segment_bounds(plan.to_cells(map.low), plan.to_cells(map.high));
  const double leeway = std::max(
      least_leeway_cells, leeway_plan_cells * plan.grid.cell_height / ground.grid().cell_height);
  std::set<Point, PointOrder> sites;
  for (const Settlement& town : towns) sites.insert(town.at);
  LegFinder finder(plan, built_on, leg_cells, random);
  std::vector<child::RoadCourse> courses;
  const auto follow = [&](const Wish& wish) {
    for (Path& line :
         finder.find(wish, widened(on_plan, Point{leg_cells, leg_cells} * 0.5), sites)) {
      for (Point& point : line) point = ground.from_crs(plan.to_crs(point));
      courses.push_back({std::move(line), wish.rank, wish.route, leeway});
    }
  };
  std::vector<Path> roads;
  for (const Wish& road : parent_roads(view, plan, sites)) {
    if (road.rank != RoadClass::ferry) roads.push_back(road.line);
    if (keeps_roads) finder.mark(road.line);
    if (!keeps_roads) follow(road);
  }
  const SegmentIndex index(roads);
  for (std::size_t village = 0; village < towns.size(); ++village) {
    if (towns[village].is_new())
      std::ranges::for_each(lanes_of(village, towns, view, plan, roads, index), follow);
  }

  // A map of a city's outskirts needs a road for its streets to start from.
  const auto is_on_map = [&](const Path& line) { return !clipped(line, on_plan).empty(); };
  const bool has_road = (keeps_roads && std::ranges::any_of(roads, is_on_map)) ||
                        std::ranges::any_of(courses, [&](const child::RoadCourse& course) {
                          return !clipped(course.line, child::frame_of(ground)).empty();
                        });
  for (const Settlement& town : towns) {
    const Point middle = mix(on_plan.low, on_plan.high, 0.5);
    const double distance = length(town.at - middle);
    if (has_road || view.has_streets || on_plan.contains(town.at) ||
        distance * plan.side_m() > 1.5 * built_up_radius_m(std::max<std::int64_t>(1, town.people)))
      continue;
    const Point outward = (middle - town.at) * (length(on_plan.high - on_plan.low) / distance);
    follow({{middle - outward, middle + outward}, RoadClass::main, {}});
    break;
  }
  return courses;
}

}  // namespace terrane::zoom
