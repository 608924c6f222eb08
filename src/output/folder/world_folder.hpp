#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/parameters.hpp"
#include "formats/files/staged.hpp"
#include "terrane/terrane.hpp"

namespace terrane {

/// The options for GeoTIFFs that the recipe asks for with `--co`.
std::string creation_options_of(const Recipe& recipe);

/// Writes the world's files into a folder staged with `manifest_name` as its marker, and commits.
/// `parameters` is the table of its generator.
void write_world(const World& world, const std::vector<Parameter>& parameters, StagedFolder& folder,
                 const Options& options);

/// The end of a message about a world that has lost something.
std::string advice_to_remake(const std::filesystem::path& folder);

/// Some of a world's rasters and layers, by name.
struct WorldParts {
  std::vector<std::string> rasters;
  std::vector<std::string> layers;
};

std::vector<std::string> all_raster_names();
std::vector<std::string> all_layer_names();

/// Reads the recipe, the grid and those of the parts that the world was made with, so other files
/// may be lost. Throws Error, with the remedy, if a wanted one is lost or damaged.
World read_world(const std::filesystem::path& folder, const WorldParts& parts);

}  // namespace terrane
