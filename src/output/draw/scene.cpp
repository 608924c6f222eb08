#include "output/draw/scene.hpp"

#include "output/draw/contents.hpp"
#include "output/draw/figures.hpp"
#include "output/draw/rivers.hpp"
#include "output/draw/sites.hpp"
#include "output/draw/stencil.hpp"
#include "output/draw/warp.hpp"

namespace terrane {
namespace {

void move_onto(std::vector<Path>& all, std::vector<Path> more) {
  std::move(more.begin(), more.end(), std::back_inserter(all));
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

Array2D<int> regions_on_page(const Layer& regions, const Layer& lakes, const View& view) {
  constexpr double cell_points = 5;
  Array2D<int> array(static_cast<int>(std::ceil(view.size().x / cell_points)),
                     static_cast<int>(std::ceil(view.size().y / cell_points)), -1);
  Stencil stencil(view, 1 / cell_points, CAIRO_FORMAT_RGB24);
  stencil.number(regions, lakes);
  for (int first = 0; first < array.height; first += band_rows) {
    const Array2D<Point> places = places_in_band(view, array.width, array.height, first);
    for (int row = 1; row + 1 < places.height; ++row) {
      for (int column = 0; column < array.width; ++column) {
        const Point place = places.at(column + 1, row);
        if (is_somewhere(place)) array.at(column, first + row - 1) = stencil.feature_at(place);
      }
    }
  }
  return array;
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

}  // namespace

std::span<const Path> Scene::lines_in(std::string_view layer) const {
  const auto found =
      std::ranges::find_if(figures, [&](const Figures& one) { return one.layer->name == layer; });
  return found == figures.end() ? std::span<const Path>() : found->lines;
}

Scene compose_scene(const World& world, const View& view, const Detail& detail) {
  Scene scene;
  const Layer& regions = layer_or_none(world, "regions");
  for (const Feature& region : regions.features) {
    scene.region_names.push_back(name_in(regions, region));
  }
  scene.roominess = roominess_of(regions, view);
  scene.zoom = schema::web_zoom(view.metres_per_point());
  scene.regions = regions_on_page(regions, layer_or_none(world, "lakes"), view);
  const auto at_sea = std::count(scene.regions.cells.begin(), scene.regions.cells.end(), -1);
  // Regions tile the land, where there are any.
  const double land_share =
      regions.features.empty() ? 0.4 : 1 - static_cast<double>(at_sea) / scene.regions.size();
  const double land_area = land_share * view.size().x * view.size().y;

  parallel_do({[&] {
                 add_rivers(scene, layer_or_none(world, "rivers"), view,
                            land_area / detail.river_spacing);
                 scene.lakes = lake_shores(layer_or_none(world, "lakes"), view);
                 scene.ranges = range_crests(world, view);
                 scene.sites = sites_shown(world, view, detail, scene.roominess);
               },
               [&] { add_figures(scene, world, view, detail, land_area); }});
  return scene;
}

}  // namespace terrane
