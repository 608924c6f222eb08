#include <fmt/format.h>

#include "app/cli/command.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "output/folder/world_folder.hpp"
#include "output/heightmap/heightmap.hpp"
#include "output/osm/osm_tagging.hpp"
#include "schema/catalogue.hpp"

namespace terrane {
namespace {

std::vector<Parameter> heightmap_parameters() {
  using enum ParameterType;
  return {{"size", integers, "N|W,H",
           "Heightmaps: samples on each tile's long side, or on both, such as 1009, 1025 or 4097 "
           "(default: one for each cell)",
           "", 2, most_tile_samples, 1, 2},
          {"tiles", integer, "N", "Heightmaps: write N by N tiles that share their border samples",
           "", 1, most_tiles_across},
          {"height-range", reals, "LOW,HIGH",
           "Heightmaps: the metres that 0 and 65535 stand for (default: the world's lowest and "
           "highest)",
           "", -100000, 100000, 2, 2},
          {"weights", flag, "", "Heightmaps: also write an 8-bit weight map for each biome"},
          {"beds", flag, "",
           "Heightmaps: carve the beds of lakes and rivers, and also write the water's mask and "
           "surface"}};
}

void export_osm(const Invocation& invocation, OsmFormat format) {
  for (const Parameter& parameter : heightmap_parameters()) {
    if (invocation.settings.has(parameter.name)) {
      throw UsageError(fmt::format("--{} is for heightmaps; leave it out, or write a .png or .r16",
                                   parameter.name));
    }
  }
  const std::filesystem::path folder = invocation.operands[0];
  StagedFile file(invocation.output(), invocation.if_exists());
  Progress progress(invocation.options);
  progress.begin("reading", 0.2);
  const World world = read_world(folder, {{}, osm_layers()});
  for (const std::string& name : schema::lost_layers(world, osm_layers())) {
    throw Error(fmt::format("the world in {} has lost its layer '{}'; {}",
                            in_quotes(folder.string()), name, advice_to_remake(folder)));
  }
  progress.begin("joining", 0.8);
  const OsmMap map = to_osm(world);
  progress.begin("writing", 1);
  write_osm(map, format, file.path());
  progress.advance(1);
  file.commit();
  invocation.say(fmt::format("Wrote {}: {} nodes, {} ways, {} relations",
                             invocation.output().string(), map.nodes.size(), map.ways.size(),
                             map.relations.size()));
}

HeightmapRequest heightmap_request(const Settings& settings, HeightFormat format) {
  HeightmapRequest request{
      .format = format, .weights = settings.has("weights"), .beds = settings.has("beds")};
  if (settings.has("size")) {
    for (const double side : settings.numbers("size"))
      request.size.push_back(static_cast<int>(side));
  }
  if (settings.has("tiles")) request.tiles = settings.integer("tiles");
  if (settings.has("height-range")) {
    const std::vector<double> ends = settings.numbers("height-range");
    if (ends[0] >= ends[1]) {
      throw UsageError(fmt::format("--height-range {} does not rise; give the lower height first",
                                   settings.text("height-range")));
    }
    request.height_range = {ends[0], ends[1]};
  }
  return request;
}

void export_heightmap(const Invocation& invocation, HeightFormat format) {
  const HeightmapRequest request = heightmap_request(invocation.settings, format);
  WorldParts parts{{"dem"}, {}};
  if (request.weights || request.beds) parts.rasters.emplace_back("biome");
  if (request.beds) parts.layers.emplace_back("rivers");
  const std::vector<std::filesystem::path> files =
      write_heightmap(read_world(invocation.operands[0], parts), request, invocation.output(),
                      invocation.if_exists(), invocation.options);
  invocation.say(fmt::format("Wrote {} files; the scale to enter is in {}", files.size(),
                             files.back().string()));
}

void run_export(const Invocation& invocation) {
  const std::string extension = lower_case(invocation.output().extension().string());
  if (extension == ".pbf") return export_osm(invocation, OsmFormat::pbf);
  if (extension == ".osm") return export_osm(invocation, OsmFormat::xml);
  if (extension == ".png") return export_heightmap(invocation, HeightFormat::png);
  if (extension == ".r16" || extension == ".raw") {
    return export_heightmap(invocation, HeightFormat::r16);
  }
  throw UsageError(fmt::format(
      "{} does not end in .osm.pbf, .osm, .png, .r16 or .raw; for other formats, run ogr2ogr on "
      "world.gpkg or gdal_translate on a raster",
      in_quotes(invocation.output().string())));
}

Command export_command() {
  return {"export",
          "Write a world as OpenStreetMap data, or as a heightmap for a game engine",
          "terrane export world -o world.r16 --size 1009 --weights",
          {"DIR", 1, 1},
          output_parameters("FILE", "An .osm.pbf or .osm file, or a 16-bit .png, .r16 or .raw",
                            heightmap_parameters()),
          run_export};
}

const AddCommand add_export(export_command);

}  // namespace
}  // namespace terrane
