#include "app/serve/requests.hpp"

#include <fmt/format.h>

#include <charconv>

#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Takes digits, and then the `following` text, off the front of `text`.
std::optional<int> take_number(std::string_view& text, std::string_view following) {
  int number = 0;
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (problem != std::errc() || text.starts_with('-')) return std::nullopt;
  text.remove_prefix(end - text.data());
  if (!text.starts_with(following)) return std::nullopt;
  text.remove_prefix(following.size());
  return number;
}

TileId parse_tile_id(std::string_view text, const Endpoint& endpoint) {
  const auto z = take_number(text, "/");
  const auto x = take_number(text, "/");
  const auto y = take_number(text, ".");
  if (!z || !x || !y || text != endpoint.ending) {
    throw UsageError("a tile's address is " + tile_url_template(endpoint, "/") +
                     ", in whole numbers");
  }
  if (*z > deepest_zoom) {
    throw UsageError(fmt::format("there is no zoom {}; the deepest is {}", *z, deepest_zoom));
  }
  if (std::max(*x, *y) >= 1 << *z) {
    throw UsageError(fmt::format("at zoom {}, x and y run from 0 to {}", *z, (1 << *z) - 1));
  }
  return {*z, *x, *y};
}

}  // namespace

std::optional<TileRoute> parse_tile_route(std::string_view path) {
  for (const Endpoint& endpoint : endpoints) {
    const std::string start = fmt::format("/{}/", endpoint.folder);
    if (path.starts_with(start)) {
      return TileRoute{endpoint, parse_tile_id(path.substr(start.size()), endpoint)};
    }
  }
  return std::nullopt;
}

SearchRequest parse_search(std::string_view text, std::string_view limit) {
  if (text.size() > longest_search_bytes) {
    throw UsageError(
        fmt::format("q has {} bytes; the most is {}", text.size(), longest_search_bytes));
  }
  if (first_invalid_utf8(text)) throw UsageError("q is not UTF-8");
  SearchRequest request{std::string(trimmed(text))};
  if (request.text.empty()) throw UsageError("give a name to look for, as in /search?q=NAME");
  if (limit.empty()) return request;
  request.limit = take_number(limit, "").value_or(0);
  if (!limit.empty() || request.limit < 1 || request.limit > most_search_results) {
    throw UsageError(fmt::format("limit is a whole number from 1 to {}", most_search_results));
  }
  return request;
}

bool accepts_gzip(std::string_view header) {
  bool accepts_any = false;
  for (const std::string& choice : split(lower_case(header), ",")) {
    const std::vector<std::string> parts = split(choice, ";=");
    if (parts.empty()) continue;
    const bool refused = parts.size() == 3 && parse_number(parts[2]) == 0;
    if (parts[0] == "gzip") return !refused;
    if (parts[0] == "*") accepts_any = !refused;
  }
  return accepts_any;
}

bool is_plain_host(std::string_view header) {
  return !header.empty() && lower_case(header).find_first_not_of(
                                "abcdefghijklmnopqrstuvwxyz0123456789.-_:[]") == std::string::npos;
}

}  // namespace terrane
