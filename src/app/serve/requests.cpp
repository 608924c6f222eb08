#include "app/serve/requests.hpp"

#include <fmt/format.h>

#include <charconv>

#include "base/text.hpp"
#include "output/glyphs/glyphs.hpp"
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

std::optional<GlyphRoute> parse_glyph_route(std::string_view path) {
  constexpr std::size_t longest_fonts = 300;
  const std::string start = fmt::format("/{}/", glyph_folder);
  if (!path.starts_with(start)) return std::nullopt;
  path.remove_prefix(start.size());
  const std::string_view fonts = path.substr(0, path.find('/'));
  path.remove_prefix(std::min(fonts.size() + 1, path.size()));
  const int first = take_number(path, "-").value_or(-1);
  const int last = take_number(path, ".pbf").value_or(-1);
  const int range = first / glyphs_a_range;
  if (fonts.empty() || fonts.size() > longest_fonts || first_invalid_utf8(fonts) || !path.empty() ||
      range >= glyph_range_count || first != range * glyphs_a_range ||
      last != first + glyphs_a_range - 1) {
    throw UsageError("glyphs are at " + start + "FONTS/0-255.pbf, and so on to 65280-65535.pbf");
  }
  return GlyphRoute{std::string(fonts), range};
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

std::optional<ByteRange> parse_byte_range(std::string_view header, std::size_t body_size) {
  const std::vector<std::string> parts = split(lower_case(header), "=-");
  if (parts.size() != 3 || parts[0] != "bytes" || (parts[1] + parts[2]).empty() ||
      (parts[1] + parts[2]).find_first_not_of("0123456789") != std::string::npos)
    return std::nullopt;
  const auto size = static_cast<double>(body_size);
  double first = parse_number(parts[1]).value_or(size);
  double end = parse_number(parts[2]).value_or(size) + 1;
  if (parts[1].empty()) {
    first = std::max(size - (end - 1), 0.0);
    end = size;
  } else if (!parts[2].empty() && end <= first) {
    return std::nullopt;
  }
  first = std::min(first, size);
  return ByteRange{static_cast<std::size_t>(first),
                   static_cast<std::size_t>(std::min(end, size) - first)};
}

bool is_plain_host(std::string_view header) {
  return !header.empty() && lower_case(header).find_first_not_of(
                                "abcdefghijklmnopqrstuvwxyz0123456789.-_:[]") == std::string::npos;
}

}  // namespace terrane
