#include <cstdint>
#include <cstdlib>

#include "generate/import/readers/svg_references.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Whatever follows it, a picture from another file is found.
void try_svg_references(std::string_view bytes) {
  first_svg_reference(bytes);
  if (!first_svg_reference("<image href=\"a.png\"/>" + std::string(bytes))) std::abort();
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    terrane::try_svg_references({reinterpret_cast<const char*>(data), size});
  } catch (const terrane::Error&) {
    // A refusal is a right answer.
  }
  return 0;
}
