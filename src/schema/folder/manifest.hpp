#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "base/parameters.hpp"
#include "terrane/world.hpp"

namespace terrane {

inline constexpr const char* manifest_name = "world.json";
inline constexpr const char* geopackage_name = "world.gpkg";
inline constexpr const char* preview_name = "preview.png";
inline constexpr const char* project_name = "world.qgz";
inline constexpr const char* style_table_name = "layer_styles";

/// What `world.json` holds.
struct Manifest {
  Recipe recipe;
  Grid grid;
  double river_threshold_m3s = 0;
  /// Every other file's name and SHA-256.
  std::map<std::string, std::string> files;
};

/// Such as "island, seed 7".
std::string recipe_summary(const Recipe& recipe);

/// `parameters` is the generator's table, which gives their types.
std::string manifest_text(const Manifest& manifest, const std::vector<Parameter>& parameters);

/// Reads a folder's `world.json`. Throws UsageError if the folder is no world, and Error if the
/// file is damaged or of a later format.
Manifest read_manifest(const std::filesystem::path& folder);

/// The folder itself, where people name its `world.json` or another of its files instead.
std::filesystem::path world_folder(const std::filesystem::path& given);

}  // namespace terrane
