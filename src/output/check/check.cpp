#include "output/check/check.hpp"

#include <array>
#include <atomic>

#include "base/progress.hpp"
#include "output/check/laws.hpp"
#include "output/folder/world_folder.hpp"

namespace terrane::check {
namespace {

struct Law {
  const char* name;
  const char* promise;
  void (*check)(Audit&);
};

constexpr std::array laws{
    Law{"hashes", "every file is there and unchanged", check_hashes},
    Law{"rasters", "rasters are described, compressed COGs on one grid", check_rasters},
    Law{"geopackage", "every layer is there, typed and indexed", check_geopackage},
    Law{"project", "the QGIS project finds its layers by relative paths", check_project},
    Law{"drainage", "water takes the steepest way down and always gets out", check_drainage},
    Law{"flux", "discharge is the sum of the runoff upstream", check_flux},
    Law{"geometry", "shapes are valid, smooth and inside the grid", check_geometry},
    Law{"shores", "land, ocean, coast and lakes agree with the rasters", check_shores},
    Law{"coverages", "watersheds, biomes and regions each tile the land", check_coverages},
    Law{"rivers", "rivers join, grow and fall along the channels to an outlet", check_rivers},
    Law{"watersheds", "basins hold the cells that drain to one place", check_watersheds},
    Law{"towns", "towns stand on dry land in their region", check_towns},
    Law{"borders", "borders are the regions' inland edges", check_borders},
    Law{"roads", "roads form a routable graph, on land and over bridges", check_roads},
    Law{"routes", "a route keeps its number and name from end to end", check_routes},
    Law{"grades", "roads and railways climb gently, but in tunnels and on bridges", check_grades},
    Law{"railways", "railways keep to land, cross roads cleanly and serve towns", check_railways},
    Law{"municipalities", "each town has one, and they tile its region", check_municipalities},
    Law{"river_areas", "wide rivers have banks, with no town or open way between",
        check_river_areas},
    Law{"urban_areas", "built-up areas are dry, apart and of a town's density", check_urban_areas},
    Law{"streets", "streets and roads are one graph that strands no one", check_streets},
    Law{"parcels", "parcels tile their block and front a way", check_parcels},
    Law{"buildings", "buildings stand clear, have addresses and house their town", check_buildings},
    Law{"landuse", "land uses are dry and do not overlap", check_landuse},
    Law{"fields", "ids resolve, values are in range and names are unique", check_fields},
    Law{"measures", "lengths and areas are those on the ground", check_measures},
};

/// Leaves out what cannot be read, so that the laws that do not need it are still checked.
World readable_parts(const std::filesystem::path& folder, const Manifest& manifest,
                     std::vector<std::string>& faults) {
  std::vector<WorldParts> parts{{{}, all_layer_names()}};
  for (const std::string& name : all_raster_names()) parts.push_back({{name}, {}});
  World world{manifest.recipe, manifest.grid, manifest.river_threshold_m3s};
  for (const WorldParts& part : parts) {
    try {
      World piece = read_world(folder, part);
      for (Raster& raster : piece.rasters) world.rasters.push_back(std::move(raster));
      for (Layer& layer : piece.layers) world.layers.push_back(std::move(layer));
    } catch (const Error& error) {
      faults.emplace_back(error.what());
    }
  }
  return world;
}

Verdict judge(const Law& law, Audit audit) {
  try {
    law.check(audit);
  } catch (const std::exception& error) {
    audit.faults.push_back(std::string("could not be checked: ") + error.what());
  }
  return {law.name, law.promise, std::move(audit.faults)};
}

}  // namespace
}  // namespace terrane::check

namespace terrane {

std::vector<Verdict> check_world(const std::filesystem::path& folder, const Options& options) {
  using check::laws;
  Progress progress(options);
  progress.begin("reading", 0.1);
  const Manifest manifest = read_manifest(folder);
  std::vector<Verdict> verdicts(1 + laws.size());
  verdicts[0] = {"reading", "every raster and layer can be read"};
  const World world = check::readable_parts(folder, manifest, verdicts[0].faults);

  progress.begin("checking", 1);
  std::atomic<int> finished = 0;
  parallel_for(laws.size(), [&](int law) {
    verdicts[1 + law] = check::judge(laws[law], {folder, manifest, world});
    progress.advance(++finished / static_cast<double>(laws.size()));
  });
  return verdicts;
}

}  // namespace terrane
