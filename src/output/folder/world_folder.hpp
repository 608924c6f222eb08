#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/parameters.hpp"
#include "formats/files/staged.hpp"
#include "schema/folder/read_world.hpp"
#include "terrane/terrane.hpp"

namespace terrane {

/// The options for GeoTIFFs that the recipe asks for with `--co`.
std::string creation_options_of(const Recipe& recipe);

/// Writes the world's files into a folder staged with `manifest_name` as its marker, and commits.
/// `parameters` is the table of its generator.
void write_world(const World& world, const std::vector<Parameter>& parameters, StagedFolder& folder,
                 const Options& options);

}  // namespace terrane
