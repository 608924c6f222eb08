#include "generate/child/new_roads.hpp"

#include <map>
#include <optional>
#include <tuple>

#include "base/disjoint_sets.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/features/road_lines.hpp"

namespace terrane::child {

namespace {

/// For the search's estimate. Within a corridor it can afford to be thorough.
constexpr float course_cost_per_m = 0.9F;
constexpr float link_cost_per_m = 1.6F;
/// How many times as far a road across the sea counts, when a town looks for the nearest.
constexpr double overseas_distance = 20;

Array2D<int> landmasses_of(const Terrain& terrain) {
  Array2D<int> labels(terrain.height.width, terrain.height.height);
  for (const Component& mass : find_components(labels.width, labels.height, terrain.ground.wrap(),
                                               [&](int cell) { return terrain.is_land(cell); }))
    mass.for_each_cell([&](int cell) { labels[cell] = mass.runs.front().first; });
  return labels;
}

/// For each town, the first of those that it must be joined to.
std::vector<int> leaders_of(const std::vector<Town>& towns, const Array2D<int>& landmass) {
  DisjointSets groups(towns.size());
  std::map<int, int> first_of_region;
  std::map<int, int> first_of_land;
  for (int town = 0; town < std::ssize(towns); ++town) {
    groups.join(first_of_region.try_emplace(towns[town].region, town).first->second, town);
    groups.join(first_of_land.try_emplace(landmass[towns[town].cell], town).first->second, town);
  }
  std::map<int, int> first_of_group;
  std::vector<int> leaders;
  for (int town = 0; town < std::ssize(towns); ++town)
    leaders.push_back(first_of_group.try_emplace(groups.root(town), town).first->second);
  return leaders;
}

bool joins_all(const WayNetwork& roads, const std::vector<int>& leaders) {
  const std::vector<int> component = components_of(roads);
  for (std::size_t town = 0; town < leaders.size(); ++town) {
    if (component[town] != component[leaders[town]]) return false;
  }
  return true;
}

Way stub_between(Point from, Point to, const DryLand& dry) {
  return {dry.holds(Path{from, to}) ? RoadClass::local : RoadClass::ferry, 0, 0, {from, to}};
}

/// A link joins two groups of towns, so there are fewer links than towns.
std::size_t most_strands(const Roadworks& works) {
  std::size_t count = works.gaps.size() + works.towns.size();
  for (const auto& [course, route] : works.courses) count += course->line.size();
  return count;
}

/// Builds on a grid that has the older roads in it. Each road or town on it is a strand.
class Extension {
 public:
  Extension(const WayNetwork& older, const Roadworks& works, Random random)
      : older_(older),
        works_(works),
        ground_(works.country.terrain.ground),
        builder_(works.country, random),
        strand_at_(ground_.width(), ground_.height(), no_node),
        joined_(older.junctions.size() + most_strands(works)),
        strands_(older.junctions.size()) {
    for (const Path& line : works.shunned) {
      for (const PassedCell& passed : along(line)) builder_.shun(passed.cell);
    }
    for (const Way& road : older.ways) adopt(road);
    for (int town = 0; town < std::ssize(works.towns); ++town) {
      mark({works.towns[town].cell}, town);
      termini_.push_back(works.towns[town].cell);
    }
  }

  void follow(const RoadCourse& course, int route) {
    const Box frame = frame_of(ground_);
    // `keep_near` allows 2.2 coarse cells.
    const double coarse_cell = course.leeway_cells / 2.2;
    const Ground coarse =
        ground_.resized(std::max(1, static_cast<int>(ground_.width() / coarse_cell)),
                        std::max(1, static_cast<int>(ground_.height() / coarse_cell)));
    for (Path& piece : clipped(course.line, frame)) {
      const int start = end_of(piece.front(), course);
      const int goal = end_of(piece.back(), course);
      piece.insert(piece.begin(), ground_.centre(start));
      piece.push_back(ground_.centre(goal));
      for (Point& point : piece)
        point = {point.x * coarse.width() / ground_.width(),
                 point.y * coarse.height() / ground_.height()};
      std::vector<int> corridor;
      for (const PassedCell& passed : cells_along(piece, coarse.width(), coarse.height()))
        corridor.push_back(passed.cell);
      builder_.keep_near(coarse, corridor);
      build(start, goal, {course.rank, route}, course_cost_per_m);
    }
  }

  void bridge(const RoadGap& gap) {
    builder_.keep_near(ground_, {});
    build(cell_of(gap.from), cell_of(gap.to), {gap.rank, gap.route}, link_cost_per_m);
  }

  /// Each link joins the town's roads to the nearest of another town of its group.
  void connect(const std::vector<int>& leaders, const Array2D<int>& landmass) {
    builder_.keep_near(ground_, {});
    for (int town = 0; town < std::ssize(leaders); ++town) {
      while (joined_.root(town) != joined_.root(leaders[town])) {
        std::vector<bool> is_goal(strands_.size());
        for (int other = 0; other < std::ssize(leaders); ++other)
          is_goal[joined_.root(other)] =
              is_goal[joined_.root(other)] || leaders[other] == leaders[town];
        const int own = joined_.root(town);
        const int goal = nearest_laid(works_.towns[town].cell, landmass,
                                      [&](int root) { return root != own && is_goal[root]; });
        const int start = nearest_laid(goal, landmass, [&](int root) { return root == own; });
        if (!build(start, goal, {}, link_cost_per_m)) break;
      }
    }
  }

  /// The new roads as lines.
  std::vector<Way> finish() && {
    for (const auto& [cell, at] : anchors_) termini_.push_back(cell);
    RoadGrid grid = std::move(builder_).finish(termini_);
    for (const auto& [cell, at] : anchors_) {
      works_.country.graph.for_each_step(cell, [&, from = cell](int other, float, int direction) {
        if (is_older(from) && is_older(other)) grid.steps[from] &= ~(1U << direction);
      });
      if (grid.steps[cell] != 0) grid.ends.push_back(cell);
    }
    WayNetwork drawn =
        draw_roads(works_.country.terrain, grid, works_.towns, works_.shore, works_.rivers);
    for (Way& road : drawn.ways) road.route = route_of(road);
    tie_to_anchors(drawn);
    return std::move(drawn.ways);
  }

 private:
  struct Strand {
    RoadClass rank = RoadClass::local;
    int route = no_node;
  };

  std::vector<PassedCell> along(const Path& line) const {
    return cells_along(line, ground_.width(), ground_.height());
  }
  int cell_of(Point place) const {
    return ground_.cell_at({std::min(place.x, ground_.width() - 0.5), place.y});
  }
  bool is_older(int cell) const { return older_cells_.contains(cell); }

  void mark(const std::vector<int>& cells, int strand) {
    for (const int cell : cells) {
      if (strand_at_[cell] != no_node) {
        joined_.join(strand_at_[cell], strand);
      } else {
        laid_.push_back(cell);
        strand_at_[cell] = strand;
      }
    }
  }

  void adopt(const Way& road) {
    std::vector<int> cells;
    for (const PassedCell& passed : along(road.line)) {
      cells.push_back(passed.cell);
      older_cells_.insert(passed.cell);
      anchors_.try_emplace(passed.cell, passed.at);
      if (road.structure != WayStructure::none) builder_.shun(passed.cell);
    }
    // A new road is better joined at a junction than a step away from it.
    for (const Point end : {road.line.front(), road.line.back()}) anchors_[cell_of(end)] = end;
    builder_.adopt(cells, std::min(road.rank, RoadClass::local));
    joined_.join(road.source, road.target);
    mark(cells, road.source);
  }

  /// A course ends on the map's edge, at a town, on the nearest road, or else on dry land.
  int end_of(Point place, const RoadCourse& course) {
    const int cell = cell_of(place);
    const Box frame = frame_of(ground_);
    if (is_on_edge(place, frame)) {
      // A little aside, since a river would leave the cell by its middle.
      const Point centre = ground_.centre(cell) + Point{0.13, 0.13};
      anchors_.try_emplace(cell, place.x == frame.low.x || place.x == frame.high.x
                                     ? Point{place.x, centre.y}
                                     : Point{centre.x, place.y});
      return cell;
    }
    std::tuple<int, double, int> best{3, 0, cell};
    for_each_cell_near(
        strand_at_, cell, static_cast<int>(1.5 * course.leeway_cells), [&](int other) {
          const int order = strand_at_[other] != no_node           ? 0
                            : works_.country.terrain.is_dry(other) ? 1
                                                                   : 2;
          best = std::min(best, {order, length(ground_.centre(other) - place), other});
        });
    return std::get<2>(best);
  }

  bool build(int start, int goal, Strand strand, float cost_per_m) {
    const std::vector<int> way =
        builder_.build(start, goal, std::min(strand.rank, RoadClass::local), cost_per_m);
    if (way.empty()) return false;
    strands_.push_back(strand);
    mark(way, static_cast<int>(strands_.size()) - 1);
    return true;
  }

  template <class Counts>
  int nearest_laid(int from, const Array2D<int>& landmass, Counts counts) {
    std::pair<double, int> nearest{HUGE_VAL, from};
    for (const int cell : laid_) {
      const double distance = builder_.straight_distance_m(from, cell) *
                              (landmass[cell] == landmass[from] ? 1 : overseas_distance);
      if (distance < nearest.first && counts(joined_.root(strand_at_[cell])))
        nearest = {distance, cell};
    }
    return nearest.second;
  }

  /// That of the strand which most of the road lies on.
  int route_of(const Way& road) const {
    std::map<int, int> votes;
    for (const Point point : road.line) {
      for_each_cell_round(strand_at_, point, [&](int cell) {
        if (strand_at_[cell] != no_node && strands_[strand_at_[cell]].rank == road.rank)
          ++votes[strands_[strand_at_[cell]].route];
      });
    }
    if (votes.size() > 1) votes.erase(no_node);
    return votes.empty()
               ? no_node
               : std::ranges::max_element(votes, {}, &std::pair<const int, int>::second)->first;
  }

  /// Carries each road that ends in an anchor's cell on to the anchor.
  void tie_to_anchors(WayNetwork& drawn) const {
    std::vector<Path> lines;
    for (const Way& road : older_.ways) lines.push_back(road.line);
    const SegmentIndex index(lines);
    std::set<int> needs_stub;
    for (Way& road : drawn.ways) {
      // Each turn brings one end to the back, and the two leave the line as it was.
      for (const int end : {road.source, road.target}) {
        std::ranges::reverse(road.line);
        const auto anchor = anchors_.find(cell_of(road.line.back()));
        if (drawn.junctions[end].town != no_node || anchor == anchors_.end() ||
            road.line.back() != drawn.junctions[end].at)
          continue;
        const Path last{road.line.end()[-2], anchor->second};
        if (road.rank == RoadClass::ferry || last[0] == last[1] ||
            is_on_edge(mix(last[0], last[1], 0.5), frame_of(ground_)) || !works_.dry.holds(last)) {
          needs_stub.insert(end);
          continue;
        }
        road.line.back() = last[1];
        // It ends where it first meets the older road.
        const std::vector<LineCrossing> met = find_crossings(last, lines, index);
        for (const LineCrossing& one : met) {
          const double distance = length(one.at - last[0]);
          if (distance > 0.05 && distance < length(road.line.back() - last[0]) - 0.05)
            road.line.back() = one.at;
        }
      }
    }
    for (const int end : needs_stub) {
      const Point at = drawn.junctions[end].at;
      drawn.ways.push_back(stub_between(at, anchors_.at(cell_of(at)), works_.dry));
    }
  }

  const WayNetwork& older_;
  const Roadworks& works_;
  const Ground& ground_;
  RoadBuilder builder_;
  Array2D<int> strand_at_;
  DisjointSets joined_;
  /// First one for each older junction, so that a town's has the town's index.
  std::vector<Strand> strands_;
  std::vector<int> laid_;
  std::vector<int> termini_;
  std::set<int> older_cells_;
  /// By cell: the point of an older road, or of the map's edge, at which a new road may end.
  std::map<int, Point> anchors_;
};

/// Roads that pass through the same or neighbouring cells are joined on the grid, but not as lines.
WayNetwork with_gaps_closed(WayNetwork roads, const Roadworks& works) {
  const Ground& ground = works.country.terrain.ground;
  const std::vector<int> component = components_of(roads);
  std::multimap<int, std::pair<int, Point>> passing;
  for (const Way& road : roads.ways) {
    for (const PassedCell& passed : cells_along(road.line, ground.width(), ground.height()))
      passing.insert({passed.cell, {component[road.source], passed.at}});
  }
  for (std::size_t town = 0; town < works.towns.size(); ++town)
    passing.insert({works.towns[town].cell, {component[town], roads.junctions[town].at}});
  std::vector<std::pair<std::pair<int, int>, Path>> links;
  for (const auto& entry : passing) {
    for_each_cell_near(works.country.terrain.height, entry.first, 2, [&](int other) {
      for (auto [there, end] = passing.equal_range(other); there != end; ++there) {
        if (there->second.first > entry.second.first)
          links.push_back({{entry.second.first, there->second.first},
                           {entry.second.second, there->second.second}});
      }
    });
  }
  std::ranges::stable_sort(links, {}, [&](const auto& link) {
    return std::pair(!works.dry.holds(link.second), length(link.second));
  });
  DisjointSets joined(component.size());
  for (const auto& [ends, line] : links) {
    if (joined.join(ends.first, ends.second))
      roads.ways.push_back(stub_between(line[0], line[1], works.dry));
  }
  return network_of(roads.ways, ground, works.towns);
}

}  // namespace

WayNetwork with_new_roads(WayNetwork roads, const Roadworks& works, Random random) {
  const Terrain& terrain = works.country.terrain;
  const bool has_wishes = !works.courses.empty() || !works.gaps.empty();
  if (!has_wishes && joins_all(roads, std::vector<int>(works.towns.size()))) return roads;
  const Array2D<int> landmass = landmasses_of(terrain);
  const std::vector<int> leaders = leaders_of(works.towns, landmass);
  if (!has_wishes && joins_all(roads, leaders)) return roads;

  Extension extension(roads, works, random);
  for (const auto& [course, route] : works.courses) extension.follow(*course, route);
  for (const RoadGap& gap : works.gaps) extension.bridge(gap);
  extension.connect(leaders, landmass);
  std::vector<Way> added = std::move(extension).finish();
  std::ranges::move(added, std::back_inserter(roads.ways));
  roads = network_of(roads.ways, terrain.ground, works.towns);
  return joins_all(roads, leaders) ? roads : with_gaps_closed(std::move(roads), works);
}

}  // namespace terrane::child
