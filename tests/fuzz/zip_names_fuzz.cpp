#include <cstdint>
#include <cstdlib>

#include "generate/import/readers/zip_names.hpp"

/// A name that is found stands in the file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::optional<std::string> name = terrane::first_stray_zip_name(bytes);
  if (name && bytes.find(*name) == std::string_view::npos) std::abort();
  return 0;
}
