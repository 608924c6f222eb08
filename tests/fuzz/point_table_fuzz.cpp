#include <cstdint>
#include <cstdlib>

#include "generate/import/readers/point_table.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A table has a value in each field for each of its points.
void try_point_table(std::string_view bytes) {
  if (!starts_point_table(bytes)) return;
  const PointTable table = parse_point_table(bytes, "it");
  if (const auto* grid = std::get_if<StoredRaster>(&table.content)) {
    std::vector<double> values(grid->width);
    return grid->read_row(0, 0, grid->height - 1, values);
  }
  const auto& shapes = std::get<StoredShapes>(table.content);
  if (shapes.fields.empty()) std::abort();
  for (const StoredShapes::Field& field : shapes.fields) {
    if (field.values.size() != shapes.points.size()) std::abort();
  }
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    terrane::try_point_table({reinterpret_cast<const char*>(data), size});
  } catch (const terrane::Error&) {
    // A refusal is a right answer.
  }
  return 0;
}
