#include "formats/tiles/metadata.hpp"

#include "terrane/error.hpp"

namespace terrane {

Json parse_metadata(std::string_view text) {
  const auto keep_shallow = [](int depth, Json::parse_event_t, Json&) {
    if (depth > deepest_json) throw Error("its metadata is nested too deeply");
    return true;
  };
  Json json = Json::parse(text, keep_shallow, false);
  if (json.is_discarded()) throw Error("its metadata is not JSON");
  return json;
}

std::string json_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace terrane
