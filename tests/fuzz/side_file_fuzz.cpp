#include <cstdint>
#include <cstdlib>

#include "generate/import/readers/side_file_text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A side file names a file in its own folder for each tile.
void try_side_file(std::string_view bytes) {
  starts_side_file(bytes);
  const SideFile side = parse_side_file(bytes, "it");
  if (static_cast<int>(side.files.size()) != side.tiles * side.tiles) std::abort();
  for (const std::string& file : side.files) {
    if (file.find('/') != std::string::npos) std::abort();
  }
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    terrane::try_side_file({reinterpret_cast<const char*>(data), size});
  } catch (const terrane::Error&) {
    // A refusal is a right answer.
  }
  return 0;
}
