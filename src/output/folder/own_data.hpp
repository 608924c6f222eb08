#pragma once

#include <filesystem>

#include "terrane/world.hpp"

namespace terrane {

/// Throws UsageError if `folder` is the recipe's parent, which is never changed.
void refuse_to_replace_parent(const Recipe& recipe, const std::filesystem::path& folder);

/// For a rebuilt world, whose files have just been written to `folder`: copies the layers and
/// fields that the user has added to the parent's GeoPackage. A field's values go with the
/// features' ids.
void carry_own_layers(const World& world, const std::filesystem::path& folder);

/// The same for the other files of the parent's folder. Those in `target`, the folder that is being
/// replaced, stay as they are.
void carry_own_files(const World& world, const std::filesystem::path& folder,
                     const std::filesystem::path& target);

}  // namespace terrane
