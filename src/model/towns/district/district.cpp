#include "model/towns/district/district.hpp"

#include <array>

#include "model/towns/district/blocks.hpp"
#include "model/towns/district/fields.hpp"
#include "model/towns/district/residents.hpp"
#include "model/towns/district/streets.hpp"

namespace terrane::towns {

const char* word_for(Use use) {
  constexpr std::array words{"residential", "commercial", "industrial", "civic",
                             "park",        "cemetery",   "square",     "farmyard",
                             "farmland",    "meadow",     "orchard",    "forest"};
  return words[static_cast<int>(use)];
}

const char* word_for(BuildingKind kind) {
  constexpr std::array words{"house",  "terrace",    "apartments", "retail",
                             "office", "industrial", "farm",       "civic"};
  return words[static_cast<int>(kind)];
}

const char* word_for(LineKind kind) {
  if (kind == LineKind::collector) return "collector";
  if (kind == LineKind::service) return "service";
  if (kind == LineKind::pedestrian) return "pedestrian";
  return kind == LineKind::track ? "track" : "residential";
}

Layout lay_out(const TownSite& town, const LineMap& around, const District& district, Depth depth) {
  Layout layout;
  if (district.use == DistrictUse::countryside) {
    lay_fields(town, around, district, layout);
    return layout;
  }
  // As far as a street looks for others.
  constexpr double margin_m = 50;
  LineMap map = around.part(widened(bounds(ring_of(district.outline)), margin_m));
  const std::vector<Plot> blocks = lay_streets(town, district, map, layout);
  if (district.use == DistrictUse::park) {
    static constexpr Amenity large_park{"", "Park"};
    layout.landuse.push_back({ring_of(district.outline), Use::park, &large_park});
    return layout;
  }
  if (depth == Depth::streets) return layout;
  build_blocks(town, district, map, blocks, layout);
  house_people(town, district, layout.buildings);
  seat_tenants(district, layout.buildings);
  return layout;
}

}  // namespace terrane::towns
