#include "generate/child/ways.hpp"

#include <map>

#include "generate/child/new_roads.hpp"
#include "geo/geometry/clipping.hpp"
#include "model/features/transport_layers.hpp"

namespace terrane::child {

namespace {

/// A road that was drawn by hand is taken to end on a town or road that is this near.
constexpr double snapping_cells = 2;
constexpr double road_setback_cells = 1.5;
constexpr double rail_abutment_m = 10;
/// A railway that water covers for longer is cut there.
constexpr double longest_rail_bridge_m = 5000;

class RouteList {
 public:
  int index_of(const Route& route) {
    if (route.ref.empty() && route.name.empty()) return no_node;
    const auto [found, is_new] =
        indices_.try_emplace({route.ref, route.name}, static_cast<int>(routes.size()));
    if (is_new) routes.push_back(route);
    return found->second;
  }

  std::vector<Route> routes;

 private:
  std::map<std::pair<std::string, std::string>, int> indices_;
};

std::vector<Way> ways_on_map(const Layer& layer, const Ground& ground, RouteList& routes) {
  std::vector<Way> ways;
  for (const Feature& feature : layer.features) {
    const auto text = [&](const char* field) {
      return std::string(as_text(field_of(layer, feature.values, field)));
    };
    for (Path& line :
         clipped(in_cells(ground, std::get<Path>(feature.geometry)), frame_of(ground))) {
      ways.push_back({road_class_named(text("class")), 0, 0, std::move(line),
                      structure_named(text("structure")),
                      routes.index_of({text("ref"), text("name")}), true});
    }
  }
  return ways;
}

/// Leads each end that no junction of the parent's is at to a town or road nearby.
void tie_loose_ends(std::vector<Way>& roads, const Draft& draft, const std::vector<Town>& towns) {
  const Ground& ground = draft.terrain.ground;
  Places known;
  for (const Feature& junction : draft.parent.layer("junctions").features)
    known.insert(in_cells(ground, {std::get<Point>(junction.geometry)})[0]);
  if (known.empty()) return;
  std::vector<Path> lines;
  for (const Way& road : roads) lines.push_back(road.line);
  for (const Town& town : towns) lines.emplace_back(2, town.place(ground));
  const SegmentIndex index(lines);
  for (int own = 0; own < std::ssize(roads); ++own) {
    Path& line = roads[own].line;
    for (int side = 0; side < 2; ++side, std::ranges::reverse(line)) {
      if (known.contains(line.back()) || is_on_edge(line.back(), frame_of(ground))) continue;
      auto near = nearest_on_lines(line.back(), snapping_cells, lines, index,
                                   [&](int other) { return other >= std::ssize(roads); });
      if (!near)
        near = nearest_on_lines(line.back(), snapping_cells, lines, index,
                                [&](int other) { return other != own; });
      if (near && near->distance > node_tolerance) line.push_back(near->at);
    }
  }
}

/// Takes out what lies under water, and asks for a way round. `loose` gains the ends that are left.
std::vector<RoadGap> take_out_flooded(std::vector<Way>& roads, const Ground& ground,
                                      const DryLand& dry, const std::vector<Town>& towns,
                                      Places& loose) {
  std::vector<Way> kept;
  std::vector<Way> flooded;
  Places on_land;
  for (const Town& town : towns) on_land.insert(town.place(ground));
  for (const Way& road : roads) {
    const double setback_m = road_setback_cells * ground.shape(road.line[0]).height_m;
    for (auto& [stretch, is_dry] : road.rank == RoadClass::ferry
                                       ? std::vector{std::pair(road, true)}
                                       : cut_at_shores(road, ground, dry, setback_m)) {
      if (is_dry) on_land.insert({stretch.line.front(), stretch.line.back()});
      (is_dry ? kept : flooded).push_back(std::move(stretch));
    }
  }
  roads = std::move(kept);
  WayNetwork lost = network_of(flooded, ground);
  std::ranges::stable_sort(lost.ways, {}, &Way::rank);
  const std::vector<int> component = components_of(lost);
  std::map<int, Path> reached;
  std::vector<RoadGap> gaps;
  for (const Way& way : lost.ways) {
    for (const Point end : {way.line.front(), way.line.back()}) {
      if (on_land.erase(end) == 0) continue;
      Path& earlier = reached[component[way.source]];
      if (!earlier.empty()) {
        gaps.push_back(
            {std::ranges::min(earlier, {}, [&](Point other) { return length(other - end); }), end,
             way.rank, way.route});
        loose.insert({gaps.back().from, end});
      }
      earlier.push_back(end);
    }
  }
  return gaps;
}

/// The lines of the streets that are to be kept.
std::vector<Path> kept_streets(const Draft& draft) {
  std::set<std::int64_t> staying;
  for (const Feature& town : draft.parent.layer("towns").features) staying.insert(town.id);
  for (const std::int64_t town : draft.changed_towns) staying.erase(town);
  const Layer& streets = draft.parent.layer("streets");
  std::vector<Path> lines;
  for (const Feature& feature : streets.features) {
    const Row street{streets, feature};
    if (draft.keeps_streets && (!street.has("town_id") || staying.contains(street.id("town_id"))))
      lines.push_back(in_cells(draft.terrain.ground, street.path()));
  }
  return lines;
}

Railways inherit_railways(const Draft& draft, const DryLand& dry, const std::vector<Town>& towns) {
  const Ground& ground = draft.terrain.ground;
  RouteList none;
  std::vector<Way> tracks;
  for (const Way& track : ways_on_map(draft.parent.layer("railways"), ground, none)) {
    for (auto& [stretch, is_dry] : track.structure != WayStructure::none
                                       ? std::vector{std::pair(track, true)}
                                       : cut_at_shores(track, ground, dry, rail_abutment_m)) {
      if (!is_dry) stretch.structure = WayStructure::bridge;
      if (is_dry || ground.length_m(stretch.line) <= longest_rail_bridge_m)
        tracks.push_back(std::move(stretch));
    }
  }
  Railways railways{network_of(tracks, ground)};
  Places on_track;
  for (const Way& track : railways.tracks.ways)
    on_track.insert(track.line.begin(), track.line.end());
  const Layer& rows = draft.parent.layer("towns");
  std::map<std::int64_t, std::string_view> names;
  for (const Feature& town : rows.features) names[town.id] = Row{rows, town}.text("name");
  const Layer& stations = draft.parent.layer("stations");
  for (const Feature& feature : stations.features) {
    const Row station{stations, feature};
    const Point at = ground.from_crs(station.point());
    const auto town = std::ranges::find(towns, names[station.id("town_id")], &Town::name);
    const int index = static_cast<int>(town - towns.begin());
    if (town != towns.end() && on_track.contains(at) &&
        std::ranges::count(railways.stations, index, &Railways::Station::town) == 0)
      railways.stations.push_back({at, index});
  }
  return railways;
}

}  // namespace

Transport inherit_transport(const Draft& draft, const Country& plan, const Country& country,
                            const Society& society, const Shoreline& shore, const Waterways& rivers,
                            Random random) {
  const Ground& ground = country.terrain.ground;
  const std::vector<Town>& towns = society.towns;
  const DryLand dry(country.terrain, shore);
  Transport ways{.railways = inherit_railways(draft, dry, towns),
                 .inherits_railways = draft.keeps_railways};
  RouteList routes;
  std::vector<Way> roads = ways_on_map(draft.parent.layer("roads"), ground, routes);
  tie_loose_ends(roads, draft, towns);

  // Roads that led only to a town that has gone, or into water, are taken up.
  Places loose;
  const Layer& junctions = draft.parent.layer("junctions");
  for (const Feature& junction : junctions.features) {
    if (Row{junctions, junction}.has("town_id"))
      loose.insert(ground.from_crs(Row{junctions, junction}.point()));
  }
  Roadworks works{country, towns,
                  shore,   dry,
                  rivers,  take_out_flooded(roads, ground, dry, towns, loose),
                  {},      kept_streets(draft)};
  Places needed;
  for (const Path& street : works.shunned) needed.insert({street.front(), street.back()});
  for (const Way& track : ways.railways.tracks.ways) works.shunned.push_back(track.line);
  for (const RoadCourse& course : draft.courses)
    works.courses.emplace_back(&course, routes.index_of(course.route));

  WayNetwork network = with_new_roads(network_of(roads, ground, towns), works, random);
  prune(network, loose, needed);
  for (Way& road : network.ways) {
    if (road.rank == RoadClass::ferry && dry.holds(road.line)) road.rank = RoadClass::local;
  }
  ways.roads = network_of(network.ways, ground, towns);
  untangle_routes(ways.roads, routes.routes, ground, draft.is_excerpt());
  ways.routes = std::move(routes.routes);
  return engineer_transport(plan, country, society, std::move(ways), shore.lines(), rivers);
}

}  // namespace terrane::child
