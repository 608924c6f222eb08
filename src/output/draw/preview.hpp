#pragma once

#include <filesystem>

#include "terrane/world.hpp"

namespace terrane {

/// Writes the whole world as a PNG in the atlas style, at a size that suits its grid.
void write_preview(const World& world, const std::filesystem::path& file);

}  // namespace terrane
