#include "model/features/geology_layers.hpp"

#include "geo/crs/measures.hpp"
#include "model/features/outlines.hpp"
#include "schema/layers.hpp"

namespace terrane {

std::vector<Layer> geology_layers(const Terrain& terrain, const Array2D<std::uint8_t>& rock,
                                  const std::vector<Fault>& faults, const Shoreline& shore) {
  const Ground& ground = terrain.ground;
  const auto labels = make_array<int>(rock.width, rock.height, [&](int, int, int cell) {
    return terrain.is_land(cell) ? rock[cell] : no_label;
  });
  Coverage coverage = trace_outlines(labels, rock_classes().back().code + 1, shore);
  Layer units = empty_layer("rock_units");
  for (const Category& category : rock_classes()) {
    const std::string strength(rock_strength(static_cast<Rock>(category.code)));
    for (Polygon& polygon : coverage.areas[category.code]) {
      MultiPolygon outcrop(1);
      outcrop[0] = std::move(polygon);
      const NamedValues values{{"code", category.code},
                               {"name", std::string(category.name)},
                               {"strength", strength},
                               {"area_km2", area_km2(ground, outcrop)}};
      add_feature(units, in_crs(ground, std::move(outcrop)), values);
    }
  }
  Layer traces = empty_layer("faults");
  for (const Fault& fault : faults) {
    Path line = fault.line;
    for (Point& at : line) at = {at.x * ground.width(), at.y * ground.height()};
    add_feature(traces, in_crs(ground, line),
                {{"kind", std::string(fault.is_thrust ? "thrust" : "normal")},
                 {"throw_m", std::round(fault.throw_m)},
                 {"length_km", length_km(ground, line)}});
  }
  return layer_list(std::move(units), std::move(traces));
}

}  // namespace terrane
