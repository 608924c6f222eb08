#include <cstdint>
#include <cstdlib>

#include "app/serve/requests.hpp"
#include "schema/layers.hpp"
#include "schema/tiles/place_index.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Any query and limit, on two lines, are refused, or find a town that bears the query as its name.
void try_search(std::string_view bytes) {
  const std::string_view text = bytes.substr(0, bytes.find('\n'));
  search_key(bytes);
  SearchRequest request;
  try {
    request = parse_search(text, bytes.substr(std::min(text.size() + 1, bytes.size())));
  } catch (const UsageError&) {
    return;
  }
  const Layer towns = empty_layer("towns");
  Feature town{1, {}, std::vector<Value>(towns.columns.size())};
  town.values[towns.column("name")] = request.text;
  PlaceIndex gazetteer;
  gazetteer.add(towns, town, {0.5, 0.5}, 0);
  const bool is_found = gazetteer.search(request.text, request.limit).size() == 1;
  if (is_found == search_key(request.text).empty()) std::abort();
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  terrane::try_search({reinterpret_cast<const char*>(data), size});
  return 0;
}
