#pragma once

#include "generate/import/readers/input_file.hpp"
#include "generate/import/readers/side_file_text.hpp"
#include "generate/import/readers/stored.hpp"

namespace terrane {

/// Nothing for a file of another kind.
std::optional<SideFile> read_side_file(const InputFile& file, ReadRequest& request);

/// The side file that lists a heightmap, if one lies beside it.
std::optional<SideFile> find_side_file(const InputFile& heightmap, ReadRequest& request);

/// Gives a bare picture the heights and the place that its side file states, if it has one.
void apply_side_file(StoredRaster& raster, const InputFile& file, ReadRequest& request);

/// The column and row in a name such as `land_x2_y0.png`, and the name without them.
struct EngineTile {
  std::string whole_name;
  int column = 0;
  int row = 0;
};

std::optional<EngineTile> engine_tile(const std::string& file_name);

}  // namespace terrane
