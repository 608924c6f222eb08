#include <fmt/format.h>

#include "app/cli/console.hpp"
#include "app/cli/tile_options.hpp"
#include "app/serve/server.hpp"
#include "output/folder/world_folder.hpp"
#include "output/tiles/world_tiles.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {
namespace {

std::unique_ptr<TileSource> served_source(const Invocation& invocation) {
  if (auto endless = endless_source(invocation)) return encoded_tiles(std::move(endless));
  const std::filesystem::path given = invocation.operands[0];
  const TileSchema schema = chosen_schema(invocation.settings);
  if (container_of(given) ? !is_directory(given) : is_regular_file(world_folder(given))) {
    std::unique_ptr<TileSource> file = open_tile_file(given);
    if (invocation.given.contains("schema") && file->tileset().schema != schema) {
      throw UsageError(
          "a tile file keeps the schema that it was written in; leave out --schema, or serve the "
          "world's folder");
    }
    return file;
  }
  return encoded_tiles(world_tiles(read_world_for_tiles(invocation, {{"dem"}, all_layer_names()}),
                                   std::nullopt, schema));
}

void serve_map(const Invocation& invocation) {
  const std::string root = public_url(invocation.settings);
  const std::unique_ptr<TileSource> source = served_source(invocation);
  MapServer server(invocation.settings.text("host"), invocation.settings.integer("port"), root);
  print_line(server.url());
  invocation.say(fmt::format("Serving {}; Ctrl-C stops", source->tileset().name));
  server.run(
      *source, invocation.options.threads, [] { return interrupting_signal() != 0; }, print_error);
}

Command serve_command() {
  constexpr int last_port = 65535;
  return {"serve",
          "Show a world or a tile file in the browser, making tiles on demand",
          "terrane serve world --port 8080",
          {"DIR|FILE", 0, 1},
          with_map_parameters({{"host", ParameterType::text, "ADDRESS",
                                "Where to listen; 0.0.0.0 lets other machines in", "127.0.0.1"},
                               {"port", ParameterType::integer, "N", "The port; 0 picks a free one",
                                "8080", 0, last_port}}),
          serve_map};
}

const AddCommand add_serve(serve_command);

}  // namespace
}  // namespace terrane
