#include <map>

#include "output/check/laws.hpp"
#include "schema/standards.hpp"

namespace terrane::check {
namespace {

/// In the CRS's unit squared: what rounding can leave between two shapes.
double speck_area(const Audit& audit) {
  return 1e-3 * audit.grid().cell_width * audit.grid().cell_height;
}

}  // namespace

void check_municipalities(Audit& audit) {
  if (audit.predates("municipalities")) return;
  const Layer& layer = audit.world.layer("municipalities");
  const ShapeIndex shapes(layer);
  const Lookup towns(audit.world.layer("towns"));
  std::map<std::int64_t, int> count_of_town;
  std::map<std::int64_t, std::vector<Feature>> parts_of_region;
  audit.each_row("municipalities", "that lack their town, or differ from it", [&](const Row& row) {
    ++count_of_town[row.id("town_id")];
    parts_of_region[row.id("region_id")].push_back(row.feature);
    const std::optional<Row> town = towns.follow(row, "town_id");
    return town && shapes[row.feature].covers(GeosGeometry(town->point())) &&
           row.id("region_id") == town->id("region_id") &&
           row.id("population") == town->id("population");
  });
  audit.each_row("towns", "that have no municipality, or several",
                 [&](const Row& town) { return count_of_town[town.feature.id] == 1; });
  audit.each_row("regions", "that their municipalities do not tile", [&](const Row& region) {
    const std::vector<Feature>& parts = parts_of_region[region.feature.id];
    if (parts.empty()) return !region.has("capital_id");
    double area = 0;
    for (const Feature& part : parts) area += GeosGeometry(part.geometry).area();
    const GeosGeometry whole(parts);
    return area - whole.area() <= speck_area(audit) &&
           whole.misfit(GeosGeometry(region.feature.geometry)) <= speck_area(audit);
  });
}

void check_river_areas(Audit& audit) {
  if (audit.predates("river_areas")) return;
  const Layer& layer = audit.world.layer("river_areas");
  const ShapeIndex areas(layer);
  for (const char* name : {"river_areas", "ocean", "lakes"}) {
    const ShapeIndex others(audit.world.layer(name));
    audit.each_row("river_areas", std::string("that overlap ") + name, [&](const Row& row) {
      const GeosGeometry& own = areas[row.feature];
      return std::ranges::all_of(others.meeting(own), [&](const Feature* other) {
        return other == &row.feature || own.shared_with(others[*other]).area() <= speck_area(audit);
      });
    });
  }
  audit.each_row("towns", "between a river's banks", [&](const Row& town) {
    return areas.meeting(GeosGeometry(town.point())).empty();
  });
  for (const char* name : {"roads", "railways"}) {
    audit.each_row(name, "between a river's banks without a bridge", [&](const Row& way) {
      return way.has("structure") ||
             as_text(field_of(way.layer, way.feature.values, "class")) == "ferry" ||
             areas.meeting(GeosGeometry(way.feature.geometry)).empty();
    });
  }
  audit.each_row("rivers", "that are wide, but have no banks", [&](const Row& reach) {
    // A reach that is hardly longer than wide may be all mouth. Widths are rounded.
    const double width_m = reach.number("width_m");
    return reach.text("kind") == "lake" || width_m <= narrowest_river_area_m ||
           1e3 * reach.number("length_km") < 3 * width_m ||
           !areas.meeting(GeosGeometry(reach.feature.geometry)).empty();
  });
}

}  // namespace terrane::check
