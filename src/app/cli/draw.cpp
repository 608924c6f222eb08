#include <fmt/format.h>

#include "app/cli/command.hpp"
#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "geo/crs/crs.hpp"
#include "output/draw/map.hpp"
#include "output/folder/world_folder.hpp"
#include "schema/catalogue.hpp"

namespace terrane {
namespace {

MapFormat map_format_of(const std::filesystem::path& file) {
  const std::map<std::string, MapFormat> formats{{".png", MapFormat::png},
                                                 {".jpg", MapFormat::jpeg},
                                                 {".jpeg", MapFormat::jpeg},
                                                 {".svg", MapFormat::svg},
                                                 {".pdf", MapFormat::pdf}};
  const auto found = formats.find(lower_case(file.extension().string()));
  if (found == formats.end()) {
    throw UsageError(
        fmt::format("--output: {} does not name a format; end it in .png, .jpg, .svg or .pdf",
                    in_quotes(file.string())));
  }
  return found->second;
}

MapRequest map_request(const Invocation& invocation, Progress& progress) {
  const Settings& settings = invocation.settings;
  MapRequest request{settings.text("style") == "ink" ? MapStyle::ink : MapStyle::atlas,
                     map_format_of(invocation.output())};
  if (settings.has("width")) request.width = settings.integer("width");
  if (settings.has("crs")) request.crs = resolve_crs(settings.text("crs"), progress);
  if (settings.has("title")) request.title = trimmed(settings.text("title"));
  if (settings.has("bbox")) {
    const std::vector<double> sides = settings.numbers("bbox");
    request.bbox = Box{{sides[0], sides[1]}, {sides[2], sides[3]}};
  }
  return request;
}

World read_what_is_drawn(const std::filesystem::path& folder, Progress& progress) {
  World world = read_world(folder, {{"dem", "biome"}, drawn_layers()});
  for (const std::string& name : schema::lost_layers(world, drawn_layers())) {
    progress.notice(fmt::format("the world has lost its layer '{}', so the map lacks it", name));
  }
  return world;
}

void draw_world(const Invocation& invocation) {
  Progress progress(invocation.options);
  const MapRequest request = map_request(invocation, progress);
  StagedFile file(invocation.output(), invocation.if_exists());
  progress.begin("reading", 0.4);
  const World world = read_what_is_drawn(invocation.operands[0], progress);
  const std::string bytes = draw_map(world, request, progress);
  write_file(file.path(), bytes);
  file.commit();
  invocation.say(fmt::format("Drew {} ({})", invocation.output().string(),
                             bytes_text(static_cast<double>(bytes.size()))));
}

Command draw_command() {
  using enum ParameterType;
  return {"draw",
          "Draw a world as a labelled map",
          "terrane draw world -o map.pdf --style ink --title 'The Western Isle'",
          {"DIR", 1, 1},
          output_parameters(
              "FILE", "The map: a .png, .jpg, .svg or .pdf file",
              {{.name = "style",
                .type = choice,
                .placeholder = "STYLE",
                .help = "Shaded relief in colour, or pen and ink",
                .default_value = "atlas",
                .choices = {"atlas", "ink"}},
               {"width", integer, "PIXELS",
                "Width of the sheet (default: 1600 for a square map, 2048 for a planet)", "",
                narrowest_map, widest_map},
               {.name = "bbox",
                .type = reals,
                .placeholder = "XMIN,YMIN,XMAX,YMAX",
                .help = "The part to show, in --crs; without that, in degrees or the world's CRS",
                .fewest = 4,
                .most = 4},
               {"crs", text, "CRS",
                "The map's projection (default: the world's own, or Equal Earth for a planet)"},
               {"title", text, "TEXT", "A title above the map"}}),
          draw_world};
}

const AddCommand add_draw(draw_command);

}  // namespace
}  // namespace terrane
