#include "app/gdal_driver/connection.hpp"

#include <charconv>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr std::string_view connection_prefix = "TERRANE:";
constexpr const char* raster_key = "raster";

[[noreturn]] void refuse_connection(const std::string& cause) {
  throw UsageError(cause + "; write it as TERRANE:island?seed=7&size=512");
}

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '%') {
      plain += text[i];
      continue;
    }
    const std::string_view digits = text.substr(i + 1, 2);
    unsigned char byte = 0;
    if (std::from_chars(digits.begin(), digits.end(), byte, 16).ptr - digits.begin() != 2) {
      throw UsageError(in_quotes(text) + " has a % without two hex digits; write a % as %25");
    }
    plain += static_cast<char>(byte);
    i += 2;
  }
  if (plain.find('\0') != std::string::npos || first_invalid_utf8(plain)) {
    throw UsageError(in_quotes(text) + " is not text in UTF-8");
  }
  return std::string(trimmed(plain));
}

std::string escaped(std::string_view text) {
  // Besides our own separators, QGIS splits names at '|' and GDAL's lists at '"'.
  constexpr std::string_view special = "%&|\"";
  constexpr std::string_view hex_digits = "0123456789ABCDEF";
  std::string safe;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < ' ' || special.find(letter) != std::string_view::npos) {
      safe += {'%', hex_digits[byte / 16], hex_digits[byte % 16]};
    } else {
      safe += letter;
    }
  }
  return safe;
}

std::string checked_name(std::string_view text) {
  std::string name = normalised_name(text);
  if (name.empty() || name.front() == '-' ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
    refuse_connection(in_quotes(text) + " is not the name of a generator or a parameter");
  }
  return name;
}

}  // namespace

bool is_connection(std::string_view text) {
  return upper_case(text.substr(0, connection_prefix.size())) == connection_prefix;
}

Connection parse_connection(std::string_view text) {
  if (!is_connection(text)) refuse_connection(in_quotes(text) + " names no Terrane world");
  if (text.size() > longest_connection) {
    throw UsageError("a world's name may have " + std::to_string(longest_connection) +
                     " bytes at most, not " + std::to_string(text.size()));
  }
  text.remove_prefix(connection_prefix.size());
  const std::size_t query = std::min(text.find('?'), text.size());
  Connection connection{{checked_name(text.substr(0, query))}};
  auto& parameters = connection.recipe.parameters;
  for (const std::string& pair : split(text.substr(std::min(query + 1, text.size())), "&")) {
    if (pair.empty()) continue;
    const std::size_t equals = pair.find('=');
    const std::string key = checked_name(pair.substr(0, equals));
    // A bare key sets a flag.
    const std::string value =
        equals == std::string::npos ? "true" : unescaped(pair.substr(equals + 1));
    if (value.empty()) refuse_connection(in_quotes(key) + " has no value");
    if (!parameters.emplace(key, value).second)
      refuse_connection(in_quotes(key) + " is given twice");
  }
  if (auto raster = parameters.extract(raster_key)) connection.raster = lower_case(raster.mapped());
  return connection;
}

std::string connection_text(const Connection& connection) {
  std::vector<std::string> pairs;
  for (const auto& [key, value] : connection.recipe.parameters) {
    pairs.push_back(key + "=" + escaped(value));
  }
  if (!connection.raster.empty()) pairs.push_back(raster_key + ("=" + escaped(connection.raster)));
  return std::string(connection_prefix) + connection.recipe.generator + (pairs.empty() ? "" : "?") +
         join(pairs, "&");
}

}  // namespace terrane
