#include "generate/pipeline/streets.hpp"

#include <fmt/format.h>

#include "generate/pipeline/memory.hpp"
#include "geo/crs/measures.hpp"
#include "model/towns/site/town_site.hpp"

namespace terrane {
namespace {

/// With a little over for the rounding of an extent to whole cells.
constexpr double widest_map_with_streets_m = 50.5e3;
constexpr double most_buildings_unasked = 100e3;

}  // namespace

void check_streets(const Settings& settings, const Ground& ground) {
  // One city has the fewest buildings for its people.
  if (settings.text("streets") == "on" && settings.has("population"))
    check_memory(ground.grid(), towns::buildings_for(settings.real("population")));
}

towns::Detail town_detail(const Settings& settings, const Ground& ground,
                          const std::vector<Town>& places, Progress& progress) {
  const std::string& wish = settings.text("streets");
  if (wish == "off" || (wish == "auto" && ground.long_side_m() > widest_map_with_streets_m))
    return towns::Detail::urban_areas;
  double buildings = 0;
  for (const Town& town : places)
    buildings += towns::buildings_for(static_cast<double>(town.population));
  if (wish == "auto" && buildings > most_buildings_unasked) {
    progress.notice(fmt::format(
        "streets are left out, as there would be about {:.0f} buildings; --streets on adds them",
        to_significant(buildings, 2)));
    return towns::Detail::urban_areas;
  }
  check_memory(ground.grid(), buildings);
  return wish == "on" ? towns::Detail::streets : towns::Detail::streets_if_possible;
}

towns::Languages languages_of(const Gazetteer& gazetteer, const Ground& ground) {
  return [&gazetteer, ground](Point place) -> const Language& {
    return gazetteer.language_at(ground.share(ground.from_crs(place)));
  };
}

}  // namespace terrane
