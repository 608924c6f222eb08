#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "terrane/error.hpp"
#include "terrane/recipe.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// How to work. Nothing here changes a byte of the result.
struct Options {
  /// 0 uses every core.
  int threads = 0;
  /// Told the stage in hand and the share of the call that is done, from 0 to 1, by one thread at
  /// a time. Return false to cancel: the call then throws Cancelled.
  std::function<bool(std::string_view stage, double done)> on_progress = nullptr;
  /// Told of anything that was assumed or could not be honoured.
  std::function<void(std::string_view message)> on_notice = nullptr;
};

enum class IfExists { refuse, overwrite };

/// Makes the recipe's world. A bad recipe throws UsageError before any work is done.
World generate(const Recipe& recipe, const Options& options = {});

/// Writes a world folder, whole or not at all.
void write_world(const World& world, const std::filesystem::path& folder,
                 IfExists if_exists = IfExists::refuse, const Options& options = {});

/// Reads a world folder written by this or any earlier release.
World read_world(const std::filesystem::path& folder);

/// The library's release, such as "0.1.0".
std::string version();

}  // namespace terrane
