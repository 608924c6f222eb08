#include <limits>

#include "app/cli/tile_options.hpp"
#include "formats/files/staged.hpp"
#include "output/tiles/export.hpp"

namespace terrane {
namespace {

void merge_tile_files(const Invocation& invocation) {
  const Container container = output_container(invocation);
  StagedFile file(invocation.output(), invocation.if_exists());
  const std::vector<std::filesystem::path> parts(invocation.operands.begin(),
                                                 invocation.operands.end());
  Progress progress(invocation.options);
  const std::uint64_t tiles = merge_shards(parts, file.path(), container, progress);
  file.commit();
  report_tile_file(invocation, tiles);
}

Command merge_command() {
  return {"merge",
          "Join the shards of 'terrane tiles --shard' into one file",
          "terrane merge part-1.pmtiles part-2.pmtiles -o map.pmtiles",
          {"PART...", 1, std::numeric_limits<int>::max()},
          output_parameters("FILE", "The .mbtiles or .pmtiles file to write"),
          merge_tile_files};
}

const AddCommand add_merge(merge_command);

}  // namespace
}  // namespace terrane
