#include <cstdint>
#include <cstdlib>

#include "app/gdal_driver/connection.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Any bytes are refused as bad usage, or give a connection that survives being written out.
void try_connection(std::string_view bytes) {
  Connection connection;
  try {
    connection = parse_connection(bytes);
  } catch (const UsageError&) {
    return;
  }
  const std::string text = connection_text(connection);
  if (text.size() > longest_connection) return;
  const Connection again = parse_connection(text);
  if (again.recipe.generator != connection.recipe.generator ||
      again.recipe.parameters != connection.recipe.parameters ||
      again.raster != connection.raster) {
    std::abort();
  }
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  terrane::try_connection({reinterpret_cast<const char*>(data), size});
  return 0;
}
