#include "generate/import/readers/side_file_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/json.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

void check_tile_names(const std::vector<std::string>& files, int tiles, const std::string& name) {
  if (std::ssize(files) != std::ptrdiff_t{tiles} * tiles)
    throw Error(name + " does not list a file for each tile; export it again");
  for (const std::string& file : files) {
    if (file.empty() || file == ".." ||
        file.find_first_of(std::string_view("/\\\0", 3)) != std::string::npos)
      throw Error(fmt::format("{} refers to {}, which is not beside it", name, in_quotes(file)));
  }
}

}  // namespace

bool starts_side_file(std::string_view bytes) {
  std::string letters(bytes);
  std::erase(letters, '\0');  // It may be UTF-16.
  return letters.find("\"height_range_m\"") != std::string::npos;
}

SideFile parse_side_file(std::string_view bytes, const std::string& name) try {
  constexpr double longest_side = 1e5;
  constexpr double most_tiles = 64;
  constexpr double beyond_any_length = 1e9;
  // Its lists of weight maps can be longer than `parse_json` allows.
  const auto wanted = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > deepest_json) throw Error(name + " is nested too deeply");
    return event != Json::parse_event_t::key || value != "weights";
  };
  const Json json = Json::parse(decode_text(bytes, name), wanted, true, true);
  const auto within = [&](const Json& value, double low, double high) {
    if (value.get<double>() >= low && value.get<double>() <= high) return value.get<double>();
    throw Error(fmt::format("{} holds {}, which is too large or too small", name, value.dump()));
  };
  const auto signed_length = [&](const char* key, int index) {
    return within(json.at(key).at(index), -beyond_any_length, beyond_any_length);
  };
  SideFile side{static_cast<int>(within(json.at("width"), 2, longest_side)),
                static_cast<int>(within(json.at("height"), 2, longest_side)),
                static_cast<int>(within(json.at("tiles"), 1, most_tiles)),
                {within(json.at("spacing_m").at(0), 1e-6, beyond_any_length),
                 within(json.at("spacing_m").at(1), 1e-6, beyond_any_length)},
                {signed_length("height_range_m", 0), signed_length("height_range_m", 1)},
                json.at("files").get<std::vector<std::string>>()};
  check_tile_names(side.files, side.tiles, name);
  if (json.contains("water_surface")) {
    json.at("water_surface").get_to(side.water_surface);
    check_tile_names(side.water_surface, side.tiles, name);
  }
  for (const std::string& water : side.water_surface) {
    if (std::ranges::count(side.files, water) > 0)
      throw Error(name + " lists a file twice; export it again");
  }
  if (!json.contains("crs")) return side;
  side.crs = json.at("crs");
  for (const int i : {0, 1, 3, 5}) side.transform[i] = signed_length("geotransform", i);
  if (!std::isnormal(side.transform[1] * side.transform[5]))
    throw Error(name + " gives its samples no size");
  return side;
} catch (const Json::exception& failure) {
  throw Error(fmt::format("{} is damaged or cut short: {}", name,
                          in_quotes(split(failure.what(), "]").back())));
}

}  // namespace terrane
