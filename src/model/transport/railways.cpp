#include "model/transport/railways.hpp"

#include <map>
#include <span>

#include "geo/raster/components.hpp"
#include "model/settlement/built_up.hpp"
#include "model/settlement/population.hpp"
#include "model/transport/alignment.hpp"
#include "model/transport/rail_crossings.hpp"
#include "model/transport/regrading.hpp"
#include "schema/standards.hpp"

namespace terrane {
namespace {

constexpr DesignStandard rail_standard{
    .traffic = Traffic::railway,
    .grade = 0.025,
    .ground_grade = 0.027,
    .earthwork_m = 10,
    .structure_cost = 11,
    .step_m = 125,
    .curve_radius_m = 450,
    .curve_cost = 4,
    .clearance = {.gap_m = 20, .end_zone_m = 260, .least_fork_degrees = 4, .crosses_roads = true}};
/// On a coarse grid, steps are this share of a cell.
constexpr double rail_step_cells = 0.3;
constexpr double most_rail_ground_grade = 0.97 * most_railway_grade;
constexpr double rail_span_m = 140;

// The few largest towns are served, and one in so many of the rest.
constexpr int towns_always_served = 4;
constexpr int towns_a_station = 7;
constexpr int most_served_towns = 160;
/// After these, the other towns lie beyond the same mountains.
constexpr int most_failures_in_a_row = 4;
/// A town that was not reached is tried again when more tracks have been laid.
constexpr int most_tries_a_town = 3;
constexpr double longest_rail_link_m = 1500e3;
/// A line that needs more of its length in tunnels and on viaducts is not built.
constexpr double most_structure_share = 0.65;
constexpr double most_viaduct_share = 0.25;
/// But a large town pays for long tunnels.
constexpr double structure_m_a_person = 0.5;
/// Of the straight distance to the town: through lines are better than branches.
constexpr double branch_cost_share = 0.5;
constexpr double rail_greed = 2.2;
/// A search that fails has mostly been misled by a coarse survey, so a finer one follows.
constexpr std::array rail_survey_steps{60, 95};
constexpr double least_rail_reach_m = 2000;
constexpr double longest_rail_detour = 1.5;

// A station lies at the edge of the old town, and tracks keep out of its middle.
constexpr double station_share_of_radius = 0.3;
constexpr double nearest_station_m = 320;
constexpr double farthest_station_m = 900;
constexpr double town_heart_m = 90;

double station_distance_m(const Town& town) {
  return std::clamp(station_share_of_radius * built_up_radius_m(town.population), nearest_station_m,
                    farthest_station_m);
}

class RailwayBuilder {
 public:
  RailwayBuilder(Worksite& site, const std::vector<Town>& towns, const Waterways& rivers)
      : site_(site), towns_(towns), rivers_(rivers), standard_(rail_standard) {
    const Ground& ground = site.ground;
    standard_.step_m =
        std::max(standard_.step_m, rail_step_cells * ground.extent_m().y / ground.height());
    standard_.clearance.end_zone_m = 2 * standard_.step_m;
    for (int town = 0; town < std::ssize(towns); ++town) {
      const CellShape shape = ground.shape(centre(town));
      for (const Point arm :
           {Point{town_heart_m / shape.width_m, 0}, Point{0, town_heart_m / shape.height_m}})
        site.obstacles.add({centre(town) - arm, centre(town) + arm}, Obstacle::barrier);
    }
  }

  /// `waiting` are the towns of one landmass, the largest first. Those that one network cannot
  /// reach start another.
  void join(std::vector<int> waiting) {
    while (waiting.size() > 1) {
      const int first = waiting.front();
      waiting.erase(waiting.begin());
      grow_network(first, waiting);
    }
  }

  Railways result;

 private:
  Point centre(int town) const { return site_.ground.centre(towns_[town].cell); }

  /// On the map, since no track crosses a planet's seam.
  double distance_m(Point from, int town) const {
    const Point step = centre(town) - from;
    return site_.ground.shape(from + step * 0.5).length_m(step);
  }

  /// Takes the towns that it reaches out of `waiting`.
  void grow_network(int first, std::vector<int>& waiting) {
    first_track_ = result.tracks.ways.size();
    // From the tracks that have been laid since a town was last tried.
    std::map<int, double> gap_m;
    std::map<int, int> tries;
    for (const int town : waiting) gap_m[town] = distance_m(centre(first), town);
    for (int failures = 0; failures < most_failures_in_a_row;) {
      std::pair<double, int> nearest{HUGE_VAL, no_node};
      for (const int town : waiting) {
        if (gap_m[town] < longest_rail_link_m && tries[town] < most_tries_a_town)
          nearest = std::min(nearest, {gap_m[town], town});
      }
      const auto [nearest_m, town] = nearest;
      if (town == no_node) return;
      const std::size_t laid = result.tracks.ways.size();
      if (!reach(town, first, nearest_m)) {
        gap_m[town] = HUGE_VAL;
        ++tries[town];
        ++failures;
        continue;
      }
      failures = 0;
      std::erase(waiting, town);
      for (const Way& track : std::span(result.tracks.ways).subspan(laid)) {
        if (track.structure != WayStructure::none) continue;
        for (const int other : waiting) {
          for (const Point at : {track.line[track.line.size() / 2], track.line.back()})
            gap_m[other] = std::min(gap_m[other], distance_m(at, other));
        }
      }
    }
  }

  std::vector<Departure> departures_round(int town) const {
    constexpr int places = 16;
    const CellShape shape = site_.ground.shape(centre(town));
    std::vector<Departure> departures;
    for (int i = 0; i < places; ++i) {
      const Point outward{std::cos(2 * pi * (i + 0.3) / places),
                          std::sin(2 * pi * (i + 0.3) / places)};
      const Point at = centre(town) + Point{outward.x / shape.width_m, outward.y / shape.height_m} *
                                          station_distance_m(towns_[town]);
      if (site_.obstacles.crosses(Obstacle::shore, centre(town), at) || site_.is_by_river(at))
        continue;
      // Side on to the town, so that the line can be carried on the other way.
      for (const double side : {-1, 1})
        departures.push_back({at, Point{-outward.y, outward.x} * side});
      departures.push_back({at, outward, 4 * standard_.step_m});
    }
    return departures;
  }

  /// From the open tracks of this network; `origins` gets each one's track and vertex.
  std::vector<Departure> departures_from_tracks(int town, double gap_m,
                                                std::vector<std::pair<int, int>>& origins) const {
    std::vector<Departure> departures;
    const CellShape shape = site_.ground.shape(centre(town));
    const std::vector<Way>& tracks = result.tracks.ways;
    for (auto track = static_cast<int>(first_track_); track < std::ssize(tracks); ++track) {
      const Path& line = tracks[track].line;
      const int last = static_cast<int>(line.size()) - 1;
      for (int vertex = 0; vertex <= last; ++vertex) {
        const Point at = line[vertex];
        const bool is_terminus = std::ranges::count(termini_, at) > 0;
        const bool may_branch =
            vertex > 0 && vertex < last && tracks[track].structure == WayStructure::none;
        if ((!is_terminus && !may_branch) ||
            shape.length_m(at - centre(town)) > longest_rail_detour * gap_m)
          continue;
        for (const int behind : {vertex - 1, vertex + 1}) {
          if (behind < 0 || behind > last) continue;
          departures.push_back(
              {at, site_.step_m(line[behind], at), is_terminus ? 0 : branch_cost_share * gap_m});
          origins.emplace_back(track, vertex);
        }
      }
    }
    return departures;
  }

  std::optional<Alignment> line_to(int town, const std::vector<Departure>& departures,
                                   double gap_m) const {
    for (const int steps : rail_survey_steps) {
      std::optional<Alignment> found =
          find_alignment(site_, standard_, departures,
                         {.at = centre(town),
                          .radius_m = station_distance_m(towns_[town]),
                          .reach_m = longest_rail_detour * gap_m + least_rail_reach_m,
                          .survey_steps = steps,
                          .greed = rail_greed,
                          .farthest_m = farthest_station_m});
      if (found && is_worth_building(built(*found), towns_[town])) return found;
    }
    return std::nullopt;
  }

  bool reach(int town, int first_town, double gap_m) {
    const bool is_first = result.tracks.ways.size() == first_track_;
    std::vector<std::pair<int, int>> origins;
    const std::vector<Departure> departures =
        is_first ? departures_round(first_town) : departures_from_tracks(town, gap_m, origins);
    // A line that passes the town already gives it a station later.
    if (!is_first && std::ranges::any_of(departures, [&](const Departure& departure) {
          return length(site_.step_m(centre(town), departure.at)) < farthest_station_m;
        }))
      return true;
    const std::optional<Alignment> found = line_to(town, departures, gap_m);
    if (!found) return false;
    WayNetwork link = built(*found);

    if (is_first) {
      add_terminus(found->line.front(), first_town);
    } else if (std::erase(termini_, found->line.front()) == 0) {
      cut_track(origins[found->departure]);
    }
    add_terminus(found->line.back(), town);
    site_.obstacles.add(found->line, Obstacle::barrier);
    std::ranges::move(link.ways, std::back_inserter(result.tracks.ways));
    return true;
  }

  bool is_worth_building(const WayNetwork& link, const Town& town) const {
    std::map<WayStructure, double> length_m;
    for (const Way& way : link.ways) length_m[way.structure] += site_.ground.length_m(way.line);
    const double structures_m = length_m[WayStructure::bridge] + length_m[WayStructure::tunnel];
    const double whole_m = structures_m + length_m[WayStructure::none];
    return structures_m <=
               std::max(most_structure_share * whole_m, structure_m_a_person * town.population) &&
           length_m[WayStructure::bridge] <= most_viaduct_share * whole_m;
  }

  WayNetwork built(const Alignment& alignment) const {
    WayNetwork link{{}, {{.line = alignment.line}}};
    // A tunnel passes under a river.
    std::vector<StructureSpan> spans = rivers_.bridges(alignment.line);
    std::ranges::copy(alignment.spans, std::back_inserter(spans));
    build_structures(site_.ground, link, {spans});
    return link;
  }

  void add_terminus(Point at, int town) {
    termini_.push_back(at);
    result.stations.push_back({at, town});
  }

  void cut_track(std::pair<int, int> track_and_vertex) {
    const auto [track, vertex] = track_and_vertex;
    Path& line = result.tracks.ways[track].line;
    Path rest(line.begin() + vertex, line.end());
    line.resize(vertex + 1);
    result.tracks.ways.push_back({.line = std::move(rest)});
  }

  Worksite& site_;
  const std::vector<Town>& towns_;
  const Waterways& rivers_;
  DesignStandard standard_;
  std::vector<Point> termini_;
  std::size_t first_track_ = 0;  ///< Of the network that is being built.
};

/// The towns that deserve a railway, by landmass.
std::map<int, std::vector<int>> towns_to_serve(const Terrain& plan,
                                               const std::vector<Town>& towns) {
  const Ground& ground = plan.ground;
  std::vector<int> landmass(ground.size());
  for (const Component& component : find_components(ground.width(), ground.height(), Wrap::none,
                                                    [&](int cell) { return plan.is_land(cell); }))
    component.for_each_cell([&](int cell) { landmass[cell] = component.runs.front().first; });
  const int count = static_cast<int>(towns.size());
  std::map<int, std::vector<int>> by_landmass;
  const int served =
      std::min({count, towns_always_served + count / towns_a_station, most_served_towns});
  for (int town = 0; town < served && towns[town].population >= fewest_town_people; ++town)
    by_landmass[landmass[towns[town].plan_cell]].push_back(town);
  return by_landmass;
}

/// Gives a station to every other town that a track passes closely.
void add_wayside_stations(const Worksite& site, const std::vector<Town>& towns,
                          Railways& railways) {
  std::vector<Path> lines;
  for (const Way& track : railways.tracks.ways) {
    if (track.structure == WayStructure::none) lines.push_back(track.line);
  }
  const SegmentIndex index(lines);
  std::vector<bool> has_station(towns.size());
  for (const Railways::Station& station : railways.stations) has_station[station.town] = true;
  std::vector<SegmentIndex::Segment> near;
  for (int town = 0; town < std::ssize(towns); ++town) {
    const Point centre = site.ground.centre(towns[town].cell);
    const CellShape shape = site.ground.shape(centre);
    index.find(segment_bounds(centre, centre,
                              farthest_station_m / std::min(shape.width_m, shape.height_m)),
               near);
    double nearest_m = farthest_station_m;
    Point best;
    for (const auto [line, start] : near) {
      const double distance_m = shape.length_m(lines[line][start] - centre);
      if (distance_m >= nearest_m) continue;
      nearest_m = distance_m;
      best = lines[line][start];
    }
    if (has_station[town] || nearest_m == farthest_station_m) continue;
    // Villages that lie side by side share one.
    const auto is_close = [&](const Railways::Station& other) {
      return shape.length_m(other.at - best) < farthest_station_m;
    };
    if (std::ranges::none_of(railways.stations, is_close))
      railways.stations.push_back({best, town});
  }
  std::ranges::sort(railways.stations, {}, &Railways::Station::town);
}

}  // namespace

Railways build_railways(Worksite& site, const Country& plan, const std::vector<Town>& towns,
                        const Waterways& rivers, WayNetwork& roads) {
  RailwayBuilder builder(site, towns, rivers);
  for (const auto& [landmass, its_towns] : towns_to_serve(plan.terrain, towns))
    builder.join(its_towns);
  Railways railways = std::move(builder.result);
  finish_railways(site, towns, roads, railways);
  return railways;
}

void finish_railways(const Worksite& site, const std::vector<Town>& towns, WayNetwork& roads,
                     Railways& railways) {
  bridge_highways(site.ground, railways.tracks, roads);
  span_steep_runs(site, railways.tracks, RoadClass::local, most_rail_ground_grade, rail_span_m);
  railways.level_crossings = make_level_crossings(railways.tracks, roads);
  add_wayside_stations(site, towns, railways);
  // A town may have moved, and near a pole a cell's own metres hold only within it.
  constexpr double farthest_kept_station_m = 995;
  std::erase_if(railways.stations, [&](const Railways::Station& station) {
    return site.ground.distance_m(station.at, towns[station.town].place(site.ground)) >
           farthest_kept_station_m;
  });
}

}  // namespace terrane
