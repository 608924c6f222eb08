#pragma once

#include "generate/import/readers/input_file.hpp"

namespace terrane {

/// The files in a folder or archive, or else the file itself, without those that only describe
/// another, such as a `.prj`. A side file stands for the heightmaps that it lists. Throws Error if
/// an archive is damaged or names a path outside itself.
std::vector<InputFile> members_of(const InputFile& whole, ReadRequest& request);

}  // namespace terrane
