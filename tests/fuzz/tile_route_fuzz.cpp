#include <fmt/format.h>

#include <cstdint>
#include <cstdlib>

#include "app/serve/requests.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Any path is refused, is no tile's, or names a tile that exists and is found again by its name.
void try_tile_route(std::string_view path) {
  std::optional<TileRoute> route;
  try {
    parse_glyph_route(path);
    route = parse_tile_route(path);
  } catch (const UsageError&) {
    return;
  }
  if (!route) return;
  const auto [endpoint, id] = *route;
  const auto again = parse_tile_route(
      fmt::format("/{}/{}/{}/{}.{}", endpoint.folder, id.z, id.x, id.y, endpoint.ending));
  if (!again || again->id != id || numbered_tile(tile_number(id)) != id) std::abort();
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  terrane::try_tile_route(text);
  terrane::accepts_gzip(text);
  const auto part = terrane::parse_byte_range(text, size);
  if (part && (part->first > size || part->count > size - part->first)) std::abort();
  if (terrane::is_plain_host(text) && text.find_first_of("/\"<> ") != text.npos) std::abort();
  return 0;
}
