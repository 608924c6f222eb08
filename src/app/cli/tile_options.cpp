#include "app/cli/tile_options.hpp"

#include <fmt/format.h>

#include "app/serve/public_url.hpp"
#include "base/text.hpp"
#include "generate/endless/endless_tiles.hpp"
#include "output/tiles/shortbread_tiles.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {

std::vector<Parameter> with_map_parameters(std::vector<Parameter> own) {
  own.push_back({.name = "schema",
                 .type = ParameterType::choice,
                 .placeholder = "NAME",
                 .help = "The layers of vector tiles: the world's own, or OpenStreetMap's standard",
                 .default_value = "terrane",
                 .choices = {"terrane", "shortbread"}});
  own.push_back({"public-url", ParameterType::text, "URL",
                 "Where clients reach the server or site, such as https://example.org/maps/"});
  own.push_back(
      {"endless", ParameterType::flag, "", "Use the endless world of --seed, not a folder"});
  own.push_back(
      {"seed", ParameterType::text, "S", "The endless world's seed: any integer or text"});
  return own;
}

TileSchema chosen_schema(const Settings& settings) {
  return settings.text("schema") == "shortbread" ? TileSchema::shortbread : TileSchema::terrane;
}

std::string public_url(const Settings& settings) {
  return settings.has("public-url") ? parse_public_url(settings.text("public-url")) : "";
}

std::unique_ptr<TileMaker> endless_source(const Invocation& invocation) {
  const Settings& settings = invocation.settings;
  if (!settings.has("endless")) {
    if (settings.has("seed")) {
      throw UsageError("--seed goes with --endless; a world folder has its own seed");
    }
    if (invocation.operands.empty()) {
      throw UsageError("no world is given; name its folder, or use --endless --seed S");
    }
    return nullptr;
  }
  if (!invocation.operands.empty()) {
    throw UsageError(fmt::format("--endless and {} both name a world; leave one out",
                                 in_quotes(invocation.operands[0])));
  }
  if (!settings.has("seed")) throw UsageError("--endless needs a seed, such as --seed 7");
  std::unique_ptr<TileMaker> own = endless_tiles(settings.text("seed"));
  if (chosen_schema(settings) == TileSchema::shortbread) return shortbread_tiles(std::move(own));
  return own;
}

World read_world_for_tiles(const Invocation& invocation, const WorldParts& parts) {
  const std::filesystem::path folder = world_folder(invocation.operands[0]);
  World world = read_world(folder, parts);
  for (const std::string& name : schema::lost_layers(world, parts.layers)) {
    invocation.options.on_notice(
        fmt::format("the world has lost its layer '{}', so the map lacks it; {}", name,
                    advice_to_remake(folder)));
  }
  return world;
}

Container output_container(const Invocation& invocation) {
  const std::optional<Container> container = container_of(invocation.output());
  if (container) return *container;
  throw UsageError(fmt::format("{} must end in .mbtiles or .pmtiles, which picks the format",
                               in_quotes(invocation.output().string())));
}

void report_tile_file(const Invocation& invocation, std::uint64_t tiles) {
  const auto bytes = static_cast<double>(std::filesystem::file_size(invocation.output()));
  invocation.say(fmt::format("{}: {} {}, {}", invocation.output().string(), tiles,
                             tiles == 1 ? "tile" : "tiles", bytes_text(bytes)));
}

}  // namespace terrane
