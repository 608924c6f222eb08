#include <cstdint>
#include <cstdlib>

#include "generate/import/readers/raw_heights.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// The first two bytes give the size, or leave it open. Every sample can then be read.
void try_raw_heights(std::string_view bytes) {
  if (bytes.size() < 2) return;
  RawLayout layout{bytes[0] & 15, bytes[1] & 15};
  const StoredRaster raster = parse_raw_heights(std::string(bytes.substr(2)), layout, "it");
  if (layout.types.size() != 1 || raster.width != layout.width) std::abort();
  std::vector<double> values(raster.width);
  for (int row = 0; row < raster.height; ++row) raster.read_row(0, 0, row, values);
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    terrane::try_raw_heights({reinterpret_cast<const char*>(data), size});
  } catch (const terrane::Error&) {
    // A refusal is a right answer.
  }
  return 0;
}
