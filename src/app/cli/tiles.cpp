#include <fmt/format.h>

#include "app/cli/tile_options.hpp"
#include "app/serve/site.hpp"
#include "base/text.hpp"
#include "output/folder/world_folder.hpp"
#include "output/tiles/export.hpp"
#include "output/tiles/pyramid.hpp"
#include "output/tiles/raster_tiles.hpp"
#include "output/tiles/world_tiles.hpp"
#include "schema/folder/manifest.hpp"
#include "schema/tiles/shortbread.hpp"

namespace terrane {
namespace {

/// The whole numbers between the separators; nothing if any piece is not one.
std::vector<int> whole_numbers(std::string_view text, std::string_view separators) {
  constexpr double largest = 1e9;
  std::vector<int> numbers;
  for (const std::string& piece : split(text, separators)) {
    const double number = parse_number(piece).value_or(-1);
    if (number < 0 || number > largest || number != std::floor(number)) return {};
    numbers.push_back(static_cast<int>(number));
  }
  return numbers;
}

ZoomRange parse_zooms(const std::string& text) {
  const std::vector<int> ends = whole_numbers(replaced(replaced(text, "–", "-"), "..", "-"), "-,:");
  if (ends.empty() || ends.size() > 2 || ends.front() > ends.back() || ends.back() > deepest_zoom) {
    throw UsageError(fmt::format("--zoom {} is not a zoom or a rising range from 0 to {}; try 0-10",
                                 in_quotes(text), deepest_zoom));
  }
  return {ends.front(), ends.back()};
}

Shard parse_shard(const std::string& text) {
  const std::vector<int> numbers = whole_numbers(text, "/");
  if (numbers.size() != 2 || numbers[0] < 1 || numbers[0] > numbers[1]) {
    throw UsageError(
        fmt::format("--shard {} is not I/N with I from 1 to N; try 1/4", in_quotes(text)));
  }
  return {numbers[0], numbers[1]};
}

Box parse_lonlat_box(const Settings& settings) {
  const std::vector<double> sides = settings.numbers("bbox");
  Box box{{sides[0], sides[1]}, {sides[2], sides[3]}};
  if (box.high.x < box.low.x) box.high.x += 360;
  const Box globe{{-360, -90}, {540, 90}};
  if (!globe.contains(box.low) || !globe.contains(box.high) || box.low.x >= box.high.x ||
      box.low.y >= box.high.y || box.high.x - box.low.x > 360) {
    throw UsageError(fmt::format("--bbox {} is not WEST,SOUTH,EAST,NORTH in degrees",
                                 in_quotes(settings.text("bbox"))));
  }
  const Point turns{360 * std::floor((box.low.x + 180) / 360), 0};
  return {box.low - turns, box.high - turns};
}

/// The part of a tileset that the flags ask for.
Tileset planned(Tileset tileset, const Settings& settings) {
  if (settings.has("zoom")) tileset.zooms = parse_zooms(settings.text("zoom"));
  if (chosen_schema(settings) == TileSchema::shortbread &&
      tileset.zooms.max > schema::last_shortbread_zoom) {
    throw UsageError(
        fmt::format("Shortbread ends at zoom {0}, which viewers enlarge; try --zoom 0-{0}",
                    schema::last_shortbread_zoom));
  }
  if (settings.has("shard")) tileset.shard = parse_shard(settings.text("shard"));
  if (settings.has("bbox")) {
    const Box world = tileset.bounds;
    const std::optional<Box> overlap = overlap_of(world, parse_lonlat_box(settings));
    if (!overlap) {
      throw UsageError(fmt::format(
          "--bbox {} misses the map, which in degrees is {:.4f},{:.4f},{:.4f},{:.4f}",
          in_quotes(settings.text("bbox")), world.low.x, world.low.y, world.high.x, world.high.y));
    }
    tileset.bounds = *overlap;
  }
  require_sensible_count(tileset);
  return tileset;
}

TileContent chosen_content(const Invocation& invocation) {
  const std::string& content = invocation.settings.text("content");
  if (content != "vector" && chosen_schema(invocation.settings) != TileSchema::terrane) {
    throw UsageError("--schema is for vector tiles; leave it or --content out");
  }
  if (content == "terrain") {
    return invocation.settings.text("encoding") == "mapbox" ? TileContent::mapbox
                                                            : TileContent::terrarium;
  }
  if (invocation.given.contains("encoding")) {
    throw UsageError("--encoding is for heights; add --content terrain");
  }
  return content == "image" ? TileContent::image : TileContent::vector;
}

WorldParts parts_for(TileContent content) {
  if (content == TileContent::vector) return {{}, all_layer_names()};
  if (content != TileContent::image) return {{"dem"}, {}};
  return {{"dem"}, image_tile_layers()};
}

std::unique_ptr<TileMaker> exported_source(const Invocation& invocation, const WorldParts& parts) {
  const Settings& settings = invocation.settings;
  if (auto endless = endless_source(invocation)) {
    const int deepest = endless->tileset().zooms.max;
    if (!settings.has("zoom") || parse_zooms(settings.text("zoom")).max > deepest) {
      throw UsageError(fmt::format("--endless needs a --zoom within 0-{}, such as 0-4", deepest));
    }
    return endless;
  }
  const std::filesystem::path given = invocation.operands[0];
  if (container_of(given) && is_regular_file(given)) {
    throw UsageError(
        fmt::format("{} is a tile file, not a world; 'terrane merge' changes its container",
                    in_quotes(given.string())));
  }
  // The grid alone tells whether the request makes sense.
  const TileSchema tile_schema = chosen_schema(settings);
  const Tileset plan =
      planned(grid_tileset(read_manifest(world_folder(given)).grid, tile_schema), settings);
  const auto max_zoom = settings.has("zoom") ? std::optional(plan.zooms.max) : std::nullopt;
  return world_tiles(read_world_for_tiles(invocation, parts), max_zoom, tile_schema);
}

constexpr double share_for_reading = 0.3;

void export_site(const Invocation& invocation) {
  const std::string root = public_url(invocation.settings);
  StagedFolder folder(invocation.settings.text("site"), invocation.if_exists(), site_marker);
  Progress progress(invocation.options);
  progress.begin("reading", share_for_reading);
  const auto source = encoded_tiles(exported_source(invocation, {{"dem"}, all_layer_names()}));
  Tileset plan = planned(source->tileset(), invocation.settings);
  if (!invocation.settings.has("zoom")) {
    // Features may go on to zooms at which the heights have nothing more to show.
    const Grid grid = read_manifest(world_folder(invocation.operands[0])).grid;
    plan.last_terrain_zoom = grid_tileset(grid).zooms.max;
  }
  const std::uint64_t tiles = write_site(*source, plan, folder.path(), root, progress);
  folder.commit({"tiles", "terrain"});
  invocation.say(fmt::format("{}: a page and {} tiles, for any static web host",
                             invocation.settings.text("site"), tiles));
}

void export_tile_file(const Invocation& invocation) {
  if (invocation.settings.has("public-url")) {
    throw UsageError("--public-url is for --site and 'terrane serve'; a tile file has no address");
  }
  const Container container = output_container(invocation);
  const TileContent content = chosen_content(invocation);
  StagedFile file(invocation.output(), invocation.if_exists());
  Progress progress(invocation.options);
  progress.begin("reading", share_for_reading);
  const auto source = encoded_tiles(exported_source(invocation, parts_for(content)));
  const Tileset plan = planned(source->tileset(), invocation.settings);
  progress.begin("tiles", 1);
  const auto writer = create_tile_file(file.path(), container, plan, content);
  const std::uint64_t tiles = copy_tiles(*source, content, plan, *writer, progress);
  writer->close();
  file.commit();
  report_tile_file(invocation, tiles);
}

void export_tiles(const Invocation& invocation) {
  invocation.settings.has("site") ? export_site(invocation) : export_tile_file(invocation);
}

Command tiles_command() {
  using enum ParameterType;
  return {
      "tiles",
      "Write a world as MBTiles, PMTiles or a static web site",
      "terrane tiles world -o world.pmtiles",
      {"DIR", 0, 1},
      output_parameters(
          "FILE", "The .mbtiles or .pmtiles file to write",
          with_map_parameters(
              {{.name = "content",
                .type = choice,
                .placeholder = "KIND",
                .help = "Features, heights or the shaded map",
                .default_value = "vector",
                .choices = {"vector", "terrain", "image"}},
               {.name = "encoding",
                .type = choice,
                .placeholder = "NAME",
                .help = "How terrain tiles hold heights",
                .default_value = "terrarium",
                .choices = {"terrarium", "mapbox"}},
               {"zoom", text, "MIN-MAX",
                "The zooms (default: from 0 to the world's resolution, or to 14 for buildings)"},
               {.name = "bbox",
                .type = reals,
                .placeholder = "WEST,SOUTH,EAST,NORTH",
                .help = "Only the tiles that meet this box, in degrees",
                .fewest = 4,
                .most = 4},
               {"shard", text, "I/N", "Only part I of N, for 'terrane merge' to join"},
               {.name = "site",
                .type = text,
                .placeholder = "OUT",
                .help = "In place of -o, write the web map as a folder for any static host",
                .conflicts = {"output", "content", "encoding", "shard"}}})),
      export_tiles};
}

const AddCommand add_tiles(tiles_command);

}  // namespace
}  // namespace terrane
