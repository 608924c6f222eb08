#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace terrane {

/// What to make: `{"island", {{"seed", "7"}, {"size", "512"}}}`.
struct Recipe {
  std::string generator;
  /// Keys are the flags' names; values are written as on the command line.
  std::map<std::string, std::string> parameters;
  /// The model that the recipe was recorded with, if it came from a world.
  std::optional<int> model_version = std::nullopt;
};

/// Reads a JSON recipe, or a `world.json`. Throws UsageError if it is not one.
Recipe read_recipe(const std::filesystem::path& file);

}  // namespace terrane
