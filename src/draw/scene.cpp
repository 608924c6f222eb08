#include "draw/scene.hpp"

#include <map>

#include "core/layers.hpp"
#include "draw/contents.hpp"
#include "draw/stencil.hpp"
#include "draw/warp.hpp"

namespace terrane {
namespace {

/// A layer's features, those with the most in one column first.
std::vector<const Feature*> ranked_by(const Layer& layer, std::string_view column_name) {
  const std::size_t column = layer.column(column_name);
  std::vector<const Feature*> features;
  features.reserve(layer.features.size());
  for (const Feature& feature : layer.features) features.push_back(&feature);
  std::stable_sort(features.begin(), features.end(), [&](const Feature* a, const Feature* b) {
    return as_number(a->values[column]) > as_number(b->values[column]);
  });
  return features;
}

std::string name_in(const Layer& layer, const Feature& feature) {
  return std::string(as_text(feature.values[layer.column("name")]));
}

std::vector<Path> lines_of(const Feature& feature, const View& view) {
  const auto* line = std::get_if<Path>(&feature.geometry);
  return line == nullptr ? std::vector<Path>() : view.lines(*line);
}

void move_onto(std::vector<Path>& all, std::vector<Path> more) {
  std::move(more.begin(), more.end(), std::back_inserter(all));
}

std::vector<Path> layer_lines(const World& world, std::string_view name, const View& view) {
  std::vector<Path> lines;
  for (const Feature& feature : layer_or_none(world, name).features) {
    move_onto(lines, lines_of(feature, view));
  }
  return lines;
}

double total_length(const std::vector<Path>& lines) {
  double total = 0;
  for (const Path& line : lines) total += length(line);
  return total;
}

double roominess_of(const Layer& regions, const View& view) {
  constexpr double roomy_breadth = 280;
  const std::size_t area = regions.column("area_km2");
  double total_km2 = 0;
  for (const Feature& region : regions.features) total_km2 += as_number(region.values[area]);
  if (!(total_km2 > 0)) return 1;
  const double breadth_m =
      1000 * std::sqrt(total_km2 / static_cast<double>(regions.features.size()));
  return std::clamp(breadth_m / view.metres_per_point() / roomy_breadth, 0.5, 1.0);
}

Field<int> regions_on_page(const Layer& regions, const Layer& lakes, const View& view) {
  constexpr double cell_points = 5;
  Field<int> field(static_cast<int>(std::ceil(view.size().x / cell_points)),
                   static_cast<int>(std::ceil(view.size().y / cell_points)), -1);
  Stencil stencil(view, 1 / cell_points, CAIRO_FORMAT_RGB24);
  stencil.number(regions, lakes);
  for (int first = 0; first < field.height; first += band_rows) {
    const Field<Point> places = places_in_band(view, field.width, field.height, first);
    for (int row = 1; row + 1 < places.height; ++row) {
      for (int column = 0; column < field.width; ++column) {
        const Point place = places.at(column + 1, row);
        if (is_somewhere(place)) field.at(column, first + row - 1) = stencil.feature_at(place);
      }
    }
  }
  return field;
}

/// A ring's stretches of true shore: not where the grid's edge, or a planet's seam, cuts it.
std::vector<Path> shores_of(const Path& ring, const Grid& grid) {
  const Box box = bounds(grid);
  const auto along = [&](double from, double to, double low, double high) {
    return from == to && std::min(from - low, high - from) < grid.cell_width * 1e-3;
  };
  std::vector<Path> shores{{}};
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (i > 0 && (along(ring[i - 1].x, ring[i].x, box.low.x, box.high.x) ||
                  along(ring[i - 1].y, ring[i].y, box.low.y, box.high.y))) {
      shores.emplace_back();
    }
    shores.back().push_back(ring[i]);
  }
  return shores;
}

/// Only a lake's longest shore bears its name.
std::vector<NamedLine> lake_shores(const Layer& lakes, const View& view) {
  std::vector<NamedLine> all;
  for (const Feature* lake : ranked_by(lakes, "area_km2")) {
    const auto* polygons = std::get_if<MultiPolygon>(&lake->geometry);
    if (polygons == nullptr) continue;
    std::vector<Path> lines;
    for (const Polygon& polygon : *polygons) {
      for (const Path& ring : polygon) {
        for (const Path& shore : shores_of(ring, view.ground().grid())) {
          move_onto(lines, view.lines(shore));
        }
      }
    }
    const auto longest =
        std::max_element(lines.begin(), lines.end(),
                         [](const Path& a, const Path& b) { return length(a) < length(b); });
    for (Path& line : lines) {
      all.push_back({&line == &*longest ? name_in(lakes, *lake) : "", std::move(line)});
    }
  }
  return all;
}

struct ShownReach {
  const Feature* feature = nullptr;
  double discharge = 0;
  std::vector<Path> lines;
};

/// The greatest reaches, as many as `length_allowed` takes. Discharge grows downstream, so each
/// comes after the one that it flows into.
std::vector<ShownReach> greatest_reaches(const Layer& rivers, const View& view,
                                         double length_allowed) {
  const std::size_t discharge = rivers.column("discharge_m3s");
  const std::size_t kind = rivers.column("kind");
  std::vector<ShownReach> reaches;
  for (const Feature* reach : ranked_by(rivers, "discharge_m3s")) {
    if (length_allowed < 0) break;
    const bool in_lake = as_text(reach->values[kind]) == "lake";
    reaches.push_back({reach, as_number(reach->values[discharge]),
                       in_lake ? std::vector<Path>() : lines_of(*reach, view)});
    length_allowed -= total_length(reaches.back().lines);
  }
  return reaches;
}

/// Joins the reaches of each name into as few lines as will go, from the mouth upward.
std::vector<NamedLine> river_courses(const Layer& rivers, const std::vector<ShownReach>& reaches) {
  std::vector<NamedLine> courses;
  std::map<std::string, std::size_t> latest;
  for (const ShownReach& reach : reaches) {
    const std::string name = name_in(rivers, *reach.feature);
    for (auto line = reach.lines.rbegin(); line != reach.lines.rend(); ++line) {
      const auto found = latest.find(name);
      if (found == latest.end() || length(courses[found->second].line.back() - line->back()) > 1) {
        latest[name] = courses.size();
        courses.push_back({name,
                           {line->back()},
                           std::log1p(reach.discharge / reaches.back().discharge) /
                               std::log1p(reaches.front().discharge / reaches.back().discharge)});
      }
      Path& course = courses[latest[name]].line;
      course.insert(course.end(), line->rbegin() + 1, line->rend());
    }
  }
  return courses;
}

std::vector<RiverStretch> river_stretches(const Layer& rivers, const View& view,
                                          const std::vector<ShownReach>& reaches) {
  constexpr double spring_width = 0.25;
  constexpr double shortest_headwater = 5;
  const std::size_t next = rivers.column("next_id");
  const std::size_t true_width = rivers.column("width_m");
  std::map<std::int64_t, double> entering;
  std::vector<RiverStretch> stretches;
  for (auto reach = reaches.rbegin(); reach != reaches.rend(); ++reach) {
    const double symbolic = 0.7 * std::pow(reach->discharge / reaches.back().discharge, 0.3);
    const double width =
        std::max(std::min(symbolic, 3.0),
                 as_number(reach->feature->values[true_width]) / view.metres_per_point());
    const auto fed = entering.find(reach->feature->id);
    const double whole = total_length(reach->lines);
    if (fed == entering.end() && whole > 0 && whole < shortest_headwater) continue;
    double from = fed == entering.end() ? spring_width : fed->second;
    const double growth = (width - from) / whole;
    for (const Path& line : reach->lines) {
      stretches.push_back({line, from, from + growth * length(line)});
      from = stretches.back().to_width;
    }
    double& below = entering[std::llround(as_number(reach->feature->values[next]))];
    below = std::max(below, width);
  }
  std::erase_if(stretches, [](const RiverStretch& stretch) { return !(stretch.to_width > 0); });
  return stretches;
}

/// Whole classes of road are left out, the least first, once they would crowd the land.
std::array<std::vector<Path>, 4> roads_shown(const Layer& roads, const View& view,
                                             double length_allowed) {
  const std::map<std::string_view, RoadKind> kinds{{"highway", RoadKind::highway},
                                                   {"main", RoadKind::main},
                                                   {"local", RoadKind::local},
                                                   {"ring", RoadKind::local},
                                                   {"ferry", RoadKind::ferry}};
  const std::size_t column = roads.column("class");
  std::array<std::vector<Path>, 4> shown;
  for (const Feature& road : roads.features) {
    const auto kind = kinds.find(as_text(road.values[column]));
    if (kind != kinds.end())
      move_onto(shown.at(static_cast<int>(kind->second)), lines_of(road, view));
  }
  length_allowed -= total_length(shown.back());
  for (const RoadKind kind : {RoadKind::main, RoadKind::local}) {
    std::vector<Path>& lines = shown.at(static_cast<int>(kind));
    length_allowed -= total_length(lines);
    if (length_allowed < 0) lines.clear();
  }
  return shown;
}

std::vector<NamedLine> range_crests(const World& world, const View& view) {
  std::vector<NamedLine> crests;
  const Layer& ranges = layer_or_none(world, "ranges");
  for (const Feature* range : ranked_by(ranges, "length_km")) {
    for (Path& line : lines_of(*range, view)) {
      crests.push_back({name_in(ranges, *range), std::move(line)});
    }
  }
  return crests;
}

bool is_by_the_edge(Point at, const View& view) {
  constexpr double largest_marker = 6;
  for (const Path& ring : view.outline()) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      if (distance_to_segment(at, ring[i - 1], ring[i]) < largest_marker) return true;
    }
  }
  return false;
}

/// Adds a site unless it is off the map, at its edge, or closer than `spacing` to another of its
/// sort.
void add_site(std::vector<Site>& sites, const Layer& layer, const Feature& feature, SiteKind kind,
              const View& view, double spacing) {
  constexpr double markers_apart = 14;
  const auto* point = std::get_if<Point>(&feature.geometry);
  if (point == nullptr) return;
  Point at = *point;
  view.crs_to_page({&at, 1});
  const auto crowds = [&](const Site& other) {
    const bool alike = (other.kind == SiteKind::peak) == (kind == SiteKind::peak);
    return length(other.at - at) < std::max(markers_apart, alike ? spacing : 0);
  };
  if (!is_somewhere(at) || std::any_of(sites.begin(), sites.end(), crowds) ||
      is_by_the_edge(at, view))
    return;
  sites.push_back(
      {kind, name_in(layer, feature), at, as_number(feature.values[layer.column("elevation_m")])});
}

std::vector<Site> sites_shown(const World& world, const View& view, const Detail& detail,
                              double roominess) {
  struct Rank {
    std::string_view name;
    SiteKind kind;
    double room;
  };
  constexpr std::array<Rank, 4> ranks{{{"capital", SiteKind::capital, 0.7},
                                       {"city", SiteKind::city, 0.8},
                                       {"town", SiteKind::town, 0.9},
                                       {"village", SiteKind::village, 1}}};
  std::vector<Site> sites;
  const Layer& towns = layer_or_none(world, "towns");
  const std::size_t kind = towns.column("kind");
  const std::vector<const Feature*> by_population = ranked_by(towns, "population");
  for (const Rank& rank : ranks) {
    for (const Feature* town : by_population) {
      if (as_text(town->values[kind]) != rank.name) continue;
      add_site(sites, towns, *town, rank.kind, view,
               detail.town_spacing *
                   (rank.kind == SiteKind::capital ? rank.room : rank.room / roominess));
    }
  }
  const Layer& peaks = layer_or_none(world, "peaks");
  const std::size_t first_peak = sites.size();
  for (const Feature* peak : ranked_by(peaks, "prominence_m")) {
    add_site(sites, peaks, *peak, SiteKind::peak, view, detail.peak_spacing);
    // A hillock is not worth its label on a map that has mountains.
    if (sites.size() > first_peak + 1 &&
        sites.back().elevation_m < sites[first_peak].elevation_m / 4) {
      sites.pop_back();
    }
  }
  return sites;
}

}  // namespace

Scene compose_scene(const World& world, const View& view, const Detail& detail) {
  Scene scene;
  const Layer& regions = layer_or_none(world, "regions");
  for (const Feature& region : regions.features) {
    scene.region_names.push_back(name_in(regions, region));
  }
  scene.roominess = roominess_of(regions, view);
  scene.regions = regions_on_page(regions, layer_or_none(world, "lakes"), view);
  const auto at_sea = std::count(scene.regions.cells.begin(), scene.regions.cells.end(), -1);
  // Regions tile the land, where there are any.
  const double land_share =
      regions.features.empty() ? 0.4 : 1 - static_cast<double>(at_sea) / scene.regions.size();
  const double land_area = land_share * view.size().x * view.size().y;

  parallel_do({[&] {
                 const Layer& rivers = layer_or_none(world, "rivers");
                 const auto reaches =
                     greatest_reaches(rivers, view, land_area / detail.river_spacing);
                 scene.rivers = river_stretches(rivers, view, reaches);
                 scene.river_courses = river_courses(rivers, reaches);
                 scene.lakes = lake_shores(layer_or_none(world, "lakes"), view);
                 scene.ranges = range_crests(world, view);
                 scene.sites = sites_shown(world, view, detail, scene.roominess);
               },
               [&] {
                 scene.coast = layer_lines(world, "coast", view);
                 scene.borders = layer_lines(world, "borders", view);
                 // Dashes cannot be read on a line that winds within one of them.
                 for (Path& border : scene.borders) border = rounded(simplified(border, 1.2));
                 if (detail.road_spacing == 0) return;
                 scene.roads = roads_shown(layer_or_none(world, "roads"), view,
                                           scene.roominess * land_area / detail.road_spacing);
                 scene.railways = layer_lines(world, "railways", view);
                 scene.lava = layer_lines(world, "lava", view);
               }});
  return scene;
}

}  // namespace terrane
