#include <fmt/format.h>

#include "geo/geometry/geos_geometry.hpp"
#include "output/check/laws.hpp"
#include "output/check/lines.hpp"
#include "schema/catalogue.hpp"

namespace terrane::check {
namespace {

/// An area that is only the rounding of coordinates, in cells.
constexpr double negligible_cells = 1e-3;

double in_cells(const Audit& audit, double area) {
  return area / (audit.grid().cell_width * audit.grid().cell_height);
}

double summed(const Layer& layer, double (GeosGeometry::*measure)() const) {
  double total = 0;
  for (const Feature& feature : layer.features)
    total += (GeosGeometry(feature.geometry).*measure)();
  return total;
}

bool lies_beside(const ShapeIndex& areas, const Lookup& by_id, const Row& line, const char* field,
                 double side) {
  const std::optional<Row> area = by_id.follow(line, field);
  return area && areas[area->feature].covers(beside(line.path(), side));
}

/// The length of a path, without its steps along the grid's edge.
double length_off_edge(const Audit& audit, const Path& path) {
  const Box frame = bounds(audit.grid());
  const auto on = [&](double a, double b, double edge) {
    return std::abs(a - edge) + std::abs(b - edge) < 1e-6 * audit.cell_side();
  };
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point a = path[i - 1];
    const Point b = path[i];
    if (on(a.x, b.x, frame.low.x) || on(a.x, b.x, frame.high.x) || on(a.y, b.y, frame.low.y) ||
        on(a.y, b.y, frame.high.y))
      continue;
    total += length(b - a);
  }
  return total;
}

double outlines_off_edge(const Audit& audit, std::string_view layer) {
  double total = 0;
  for (const Feature& feature : audit.world.layer(layer).features) {
    if (const auto* line = std::get_if<Path>(&feature.geometry)) {
      total += length_off_edge(audit, *line);
      continue;
    }
    for (const Polygon& polygon : std::get<MultiPolygon>(feature.geometry)) {
      for (const Path& ring : polygon) total += length_off_edge(audit, ring);
    }
  }
  return total;
}

void check_smoothness(Audit& audit, const Layer& layer) {
  // A dike, the edge of a survey or a ruled border is straight in the input. Stairs turn every few
  // cells.
  constexpr double shortest_given_straight = 8;
  const bool may_be_given =
      (layer.name == "coast" && audit.manifest.recipe.generator == "import") ||
      audit.manifest.recipe.parameters.contains("parent");
  double whole = 0;
  double stepped = 0;
  for (const Feature& feature : layer.features) {
    const Path& drawn = std::get<Path>(feature.geometry);
    const Path path = may_be_given ? simplified(drawn, 1e-6 * audit.cell_side()) : drawn;
    for (std::size_t i = 1; i < path.size(); ++i) {
      const Point step{std::abs(path[i].x - path[i - 1].x) / audit.grid().cell_width,
                       std::abs(path[i].y - path[i - 1].y) / audit.grid().cell_height};
      whole += length(step);
      if (may_be_given && length(step) >= shortest_given_straight) continue;
      if (std::min({step.x, step.y, std::abs(step.x - step.y)}) < 1e-4 * length(step))
        stepped += length(step);
    }
  }
  constexpr double enough_to_judge = 500;
  constexpr double most_stepped = 0.6;
  audit.require(whole < enough_to_judge || stepped < most_stepped * whole,
                layer.name + " follow the grid's rows, columns and diagonals");
}

void check_coast(Audit& audit) {
  const Layer& land = audit.world.layer("land");
  const ShapeIndex masses(land);
  const Lookup by_id(land);
  audit.each_row("coast", "without their land on the left and sea on the right",
                 [&](const Row& row) {
                   return lies_beside(masses, by_id, row, "land_id", 1) &&
                          !lies_beside(masses, by_id, row, "land_id", -1);
                 });
  const double drawn = outlines_off_edge(audit, "coast");
  const double shore = outlines_off_edge(audit, "land");
  audit.require(std::abs(drawn - shore) <= 1e-6 * shore,
                fmt::format("coast is {:.7g} long, but the shore of land {:.7g}", drawn, shore));
  audit.require(audit.wrap() == Wrap::around ||
                    summed(audit.world.layer("coast"), &GeosGeometry::length) <= drawn * (1 + 1e-9),
                "coast runs along the map's edge");
}

void check_lake_levels(Audit& audit) {
  const Layer& lakes = audit.world.layer("lakes");
  const Array2D<int> lake = audit.burn("lakes", Audit::Burn::centres);
  const Mask rim = audit.near(audit.mask([&](int cell) { return lake[cell] < 0; }), 1);
  const auto& heights = audit.cells<float>("dem");
  constexpr double rounding_m = 0.06;
  audit.each_cell("in a lake that are not at its level", [&](int cell) {
    return rim[cell] != 0 ||
           std::abs(heights[cell] - Row{lakes, lakes.features[lake[cell]]}.number("elevation_m")) <=
               rounding_m;
  });
}

/// Of a layer whose polygons outline the codes of a raster.
void check_class_outlines(Audit& audit, const char* layer, const char* raster) {
  const Layer& areas = audit.world.layer(layer);
  const Array2D<int> drawn = audit.burn(layer, Audit::Burn::centres);
  Mask codes(drawn.width, drawn.height);
  codes.cells = audit.cells<std::uint8_t>(raster);
  const Wrap wrap = audit.wrap();
  const std::string fault =
      fmt::format("whose {0} polygon has a code that {0}.tif lacks there", raster);
  audit.each_cell(fault, [&](int cell) {
    if (drawn[cell] < 0) return true;
    const std::int64_t code = Row{areas, areas.features[drawn[cell]]}.id("code");
    for (const int down : {0, -1, 1}) {
      for (const int across : {0, -1, 1}) {
        if (codes.near(cell % codes.width + across, cell / codes.width + down, wrap) == code)
          return true;
      }
    }
    return false;
  });
}

}  // namespace

void check_geometry(Audit& audit) {
  Box frame = bounds(audit.grid());
  const Point rounding = Point{1, 1} * (1e-6 * audit.cell_side());
  frame = {frame.low - rounding, frame.high + rounding};
  for (const Layer& layer : audit.world.layers) {
    if (layer.geometry_type == GeometryType::none) continue;
    audit.each_row(layer.name, "that are not valid",
                   [](const Row& row) { return GeosGeometry(row.feature.geometry).is_valid(); });
    audit.each_row(layer.name, "that leave the grid", [&](const Row& row) {
      bool is_inside = true;
      for_each_point(row.feature.geometry,
                     [&](Point point) { is_inside = is_inside && frame.contains(point); });
      return is_inside;
    });
  }
  for (const char* name : {"coast", "rivers", "roads", "borders"}) {
    audit.each_row(name, "that cross themselves",
                   [](const Row& row) { return GeosGeometry(row.feature.geometry).is_simple(); });
    check_smoothness(audit, audit.world.layer(name));
  }
}

void check_shores(Audit& audit) {
  const Array2D<int> drawn = audit.burn("land", Audit::Burn::centres);
  const Mask near_land = audit.near(audit.land(), 1);
  const Mask near_sea = audit.near(audit.sea(), 1);
  audit.each_cell("where the land polygons are over a cell from the rasters' shore",
                  [&](int cell) { return (drawn[cell] >= 0 ? near_land : near_sea)[cell] != 0; });

  const GeosGeometry land(audit.world.layer("land").features);
  const GeosGeometry ocean(audit.world.layer("ocean").features);
  const double misfit =
      in_cells(audit, rectangle(bounds(audit.grid())).without(land).misfit(ocean));
  audit.require(misfit <= negligible_cells,
                fmt::format("land and ocean overlap or leave gaps, over {:.3g} cells", misfit));
  audit.each_row("lakes", "that leave the land",
                 [&](const Row& row) { return land.covers(GeosGeometry(row.feature.geometry)); });
  check_coast(audit);
  check_lake_levels(audit);
}

void check_coverages(Audit& audit) {
  const GeosGeometry land(audit.world.layer("land").features);
  std::vector<const char*> names{"watersheds", "biomes", "regions"};
  const bool has_rock =
      !schema::predates(audit.world.recipe, schema::find_definition("rock_units")->since);
  if (has_rock) names.push_back("rock_units");
  for (const char* name : names) {
    const Layer& layer = audit.world.layer(name);
    const GeosGeometry whole(layer.features);
    const double overlap = in_cells(audit, summed(layer, &GeosGeometry::area) - whole.area());
    const double misfit = in_cells(audit, whole.misfit(land));
    audit.require(overlap <= negligible_cells,
                  fmt::format("{} overlap, over {:.3g} cells", name, overlap));
    audit.require(
        misfit <= negligible_cells,
        fmt::format("{} leave gaps or spill past the land, over {:.3g} cells", name, misfit));
  }
  check_class_outlines(audit, "biomes", "biome");
  if (has_rock) check_class_outlines(audit, "rock_units", "geology");
}

void check_borders(Audit& audit) {
  const Layer& regions = audit.world.layer("regions");
  const ShapeIndex areas(regions);
  const Lookup by_id(regions);
  audit.each_row("borders", "that do not have their regions to the left and right",
                 [&](const Row& row) {
                   return row.id("left_id") != row.id("right_id") &&
                          lies_beside(areas, by_id, row, "left_id", 1) &&
                          lies_beside(areas, by_id, row, "right_id", -1);
                 });
  const double outlines = outlines_off_edge(audit, "regions");
  const double inland = (outlines - outlines_off_edge(audit, "land")) / 2;
  const double drawn = outlines_off_edge(audit, "borders");
  audit.require(
      std::abs(drawn - inland) <= 1e-6 * outlines,
      fmt::format("borders are {:.7g} long, but the regions' inland edges {:.7g}", drawn, inland));
}

}  // namespace terrane::check
