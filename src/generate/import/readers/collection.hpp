#pragma once

#include "generate/import/readers/input_file.hpp"
#include "generate/import/readers/stored.hpp"

namespace terrane {

/// One map of files, folders and archives. Tiles are joined; whatever else lies among them, such as
/// a mask or a preview, is left out with a notice. Throws Error if nothing can be read.
Stored read_collection(const std::vector<InputFile>& given, ReadRequest& request);

}  // namespace terrane
