#pragma once

#include <memory>
#include <vector>

#include "app/cli/command.hpp"
#include "output/folder/world_folder.hpp"
#include "output/tiles/tile_file.hpp"

namespace terrane {

/// `own`, then the rows for `--schema`, `--public-url`, `--endless` and `--seed`.
std::vector<Parameter> with_map_parameters(std::vector<Parameter> own);

TileSchema chosen_schema(const Settings& settings);

/// Ending in a slash; empty if none is given. Throws UsageError.
std::string public_url(const Settings& settings);

/// The endless world if the flags ask for it; null if the operand names the source instead.
/// Throws UsageError if they give both or neither.
std::unique_ptr<TileMaker> endless_source(const Invocation& invocation);

/// Reads the operand's world, with a notice for each wanted layer that an edit has removed.
World read_world_for_tiles(const Invocation& invocation, const WorldParts& parts);

/// The container that `-o` asks for by its ending. Throws UsageError if there is none.
Container output_container(const Invocation& invocation);

/// Says what was written to `-o`.
void report_tile_file(const Invocation& invocation, std::uint64_t tiles);

}  // namespace terrane
