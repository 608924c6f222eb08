#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "geo/crs/projection.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "output/check/laws.hpp"
#include "schema/catalogue.hpp"

namespace terrane::check {
namespace {

void check_field(Audit& audit, const std::string& layer, const schema::FieldDefinition& field) {
  using enum schema::Constraint;
  const std::string& name = field.name;
  if (!field.refers_to.empty()) {
    const Lookup by_id(audit.world.layer(field.refers_to));
    audit.each_row(
        layer, fmt::format("whose {} is not in {}", name, field.refers_to), [&](const Row& row) {
          return row.has(name) ? by_id.follow(row, name).has_value() : field.constraint == none;
        });
  } else if (!field.choices.empty()) {
    audit.each_row(layer, "of an unknown " + name, [&](const Row& row) {
      return std::ranges::count(field.choices, row.text(name)) > 0;
    });
  } else if (field.constraint == required) {
    audit.each_row(layer, "with no " + name, [&](const Row& row) { return row.has(name); });
  } else if (field.constraint == positive) {
    audit.each_row(layer, fmt::format("whose {} is not positive", name),
                   [&](const Row& row) { return row.number(name) > 0; });
  } else if (field.constraint == unique) {
    std::map<std::string_view, int> uses;
    audit.each_row(
        layer, fmt::format("whose {} is missing or another's", name),
        [&](const Row& row) { return !row.text(name).empty() && ++uses[row.text(name)] == 1; });
  }
}

/// The same line in steps of at most `longest`, since a long one is straight only in the CRS.
Path in_short_steps(const Path& path, double longest) {
  constexpr double most_steps = 1e5;
  Path result{path.front()};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const double steps = std::min(most_steps, std::ceil(length(path[i] - path[i - 1]) / longest));
    for (int step = 1; step <= steps; ++step)
      result.push_back(mix(path[i - 1], path[i], step / steps));
  }
  return result;
}

/// Measures rings by the ellipsoid's exact area between a parallel and the nearer pole.
class AreaGauge {
 public:
  explicit AreaGauge(const Audit& audit) : projection_(audit.grid().crs) {
    // A coarse grid's cells can span many degrees.
    constexpr double fewest_steps_across = 2048;
    step_ = audit.cell_side() * std::min(1.0, audit.grid().width / fewest_steps_across);
    const double semi_minor = projection_.crs().GetSemiMinor();
    half_square_ = squared(semi_minor) / 2;
    // A sphere's formula is the limit of the ellipsoid's.
    eccentricity_ =
        std::max(1e-6, std::sqrt(1 - squared(semi_minor / projection_.crs().GetSemiMajor())));
    const Box frame = bounds(audit.grid());
    pole_ = zone_m2(std::copysign(90, projection_.unproject(mix(frame.low, frame.high, 0.5)).y));
  }

  double area_m2(const MultiPolygon& polygons) const {
    double total = 0;
    for (const Polygon& polygon : polygons) {
      for (const Path& ring : polygon) total += (&ring == polygon.data() ? 1 : -1) * ring_m2(ring);
    }
    return total;
  }

 private:
  /// From the equator to a latitude, for one radian of longitude.
  double zone_m2(double latitude) const {
    const double sine = std::sin(latitude * radians_per_degree);
    return half_square_ * (sine / (1 - squared(eccentricity_ * sine)) +
                           std::atanh(eccentricity_ * sine) / eccentricity_);
  }

  double ring_m2(const Path& ring) const {
    double sum = 0;
    Point last = projection_.unproject(ring.front());
    for (const Point place : in_short_steps(ring, step_)) {
      const Point next = projection_.unproject(place);
      sum += std::remainder(next.x - last.x, 360) * radians_per_degree *
             (zone_m2((last.y + next.y) / 2) - pole_);
      last = next;
    }
    return std::abs(sum);
  }

  Projection projection_;
  double step_ = 0;
  double half_square_ = 0;
  double eccentricity_ = 0;
  double pole_ = 0;
};

}  // namespace

void check_fields(Audit& audit) {
  for (const Layer& layer : audit.world.layers) {
    for (const schema::FieldDefinition& field : schema::find_definition(layer.name)->fields) {
      if (!schema::predates(audit.world.recipe, field.since)) check_field(audit, layer.name, field);
    }
  }
  audit.each_row("towns", "whose size is not 1 to 5",
                 [](const Row& row) { return row.id("size") >= 1 && row.id("size") <= 5; });
}

void check_towns(Audit& audit) {
  const Mask land = audit.land();
  const auto& heights = audit.cells<float>("dem");
  const ShapeIndex lakes(audit.world.layer("lakes"));
  const ShapeIndex rivers(audit.world.layer("rivers"));
  audit.each_row("towns", "in the sea, a lake or a river", [&](const Row& town) {
    const GeosGeometry place(town.point());
    return land[audit.cell_at(town.point())] != 0 && lakes.meeting(place).empty() &&
           rivers.meeting(place).empty();
  });
  audit.each_row("towns", "that are not at the DEM's height", [&](const Row& town) {
    return std::abs(town.number("elevation_m") - heights[audit.cell_at(town.point())]) <= 1;
  });

  const ShapeIndex areas(audit.world.layer("regions"));
  const Lookup regions(audit.world.layer("regions"));
  audit.each_row("towns", "outside their region", [&](const Row& town) {
    const std::optional<Row> region = regions.follow(town, "region_id");
    return region && areas[region->feature].covers(GeosGeometry(town.point()));
  });
  const Layer& towns = audit.world.layer("towns");
  std::map<std::int64_t, std::int64_t> people;
  for (const Feature& feature : towns.features) {
    const Row town{towns, feature};
    people[town.id("region_id")] += town.id("population");
  }
  audit.each_row("regions", "whose population is not that of their towns", [&](const Row& region) {
    return region.id("population") == people[region.feature.id];
  });
  const Lookup town_by_id(towns);
  audit.each_row("regions", "whose capital is missing or elsewhere", [&](const Row& region) {
    const std::optional<Row> capital = town_by_id.follow(region, "capital_id");
    return capital ? capital->id("region_id") == region.feature.id : people[region.feature.id] == 0;
  });
}

void check_measures(Audit& audit) {
  constexpr double rounding = 1e-3;
  const auto is_close = [](double stated, double measured, double share) {
    return std::abs(stated - measured) <= share * measured + rounding;
  };
  const Projection projection(audit.grid().crs);
  for (const char* layer :
       {"coast", "rivers", "roads", "borders", "railways", "streets", "faults"}) {
    audit.each_row(
        layer, "whose length_km is not their ground length, within 0.5%", [&](const Row& row) {
          return is_close(row.number("length_km"), projection.length_m(row.path()) / 1e3, 0.005);
        });
  }
  const AreaGauge gauge(audit);
  for (const char* layer : {"land", "lakes", "watersheds", "biomes", "regions", "municipalities",
                            "urban_areas", "landuse", "rock_units"}) {
    audit.each_row(
        layer, "whose area_km2 is not their ground area, within 2%", [&](const Row& row) {
          return is_close(row.number("area_km2"),
                          gauge.area_m2(std::get<MultiPolygon>(row.feature.geometry)) / 1e6, 0.02);
        });
  }
  audit.each_row(
      "parcels", "whose area_m2 is not their ground area, within 2%", [&](const Row& row) {
        return is_close(row.number("area_m2"),
                        gauge.area_m2(std::get<MultiPolygon>(row.feature.geometry)), 0.02);
      });
}

}  // namespace terrane::check
