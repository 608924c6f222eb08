#include "base/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Where the string that opens at `start` ends.
std::size_t end_of_string(std::string_view text, std::size_t start) {
  std::size_t at = start + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at;
}

/// Where the comment that opens at `start` ends, or `start` if none does.
std::size_t end_of_comment(std::string_view text, std::size_t start) {
  const std::string_view rest = text.substr(start);
  if (rest.starts_with("//") || rest.starts_with('#')) {
    return std::min(text.find_first_of("\r\n", start), text.size());
  }
  if (!rest.starts_with("/*")) return start;
  return std::min(text.find("*/", start + 2), text.size() - 2) + 2;
}

/// Blanks out comments, no-break spaces and trailing commas, so that errors keep their place.
std::string strict_json(std::string_view loose) {
  std::string text(loose);
  std::size_t last_mark = std::string::npos;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t blank_until =
        loose.substr(at).starts_with("\u00a0") ? at + 2 : end_of_comment(loose, at);
    if (blank_until > at) {
      for (; at < blank_until; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
      --at;
    } else if (std::string_view(" \t\r\n").find(text[at]) == std::string_view::npos) {
      const bool closes = text[at] == '}' || text[at] == ']';
      if (closes && last_mark < at && text[last_mark] == ',') text[last_mark] = ' ';
      last_mark = at;
      if (text[at] == '"') at = end_of_string(text, at);
    }
  }
  return text;
}

/// The parser's complaint without its exception code or its echo of the input.
std::string plain_complaint(const Json::exception& error) {
  std::string_view reason = error.what();
  reason.remove_prefix(reason.find("] ") + 2);
  constexpr std::string_view preamble = "parse error ";
  if (reason.starts_with(preamble)) reason.remove_prefix(preamble.size());
  constexpr std::size_t longest = 200;
  return std::string(reason.substr(0, std::min(longest, reason.find("; last read"))));
}

}  // namespace

Json parse_json(std::string_view text, std::string_view source) {
  std::vector<std::set<std::string>> open_objects;
  int values = 0;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    using Event = Json::parse_event_t;
    if (depth > deepest_json) {
      throw UsageError(
          fmt::format("{} is nested past the limit of {} levels", source, deepest_json));
    }
    if ((event == Event::value || event == Event::object_end || event == Event::array_end) &&
        ++values > most_json_values) {
      throw UsageError(
          fmt::format("{} holds more than the limit of {} values", source, most_json_values));
    }
    if (event == Event::object_start) open_objects.emplace_back();
    if (event == Event::object_end) open_objects.pop_back();
    if (event == Event::key && !open_objects.back().insert(parsed.get<std::string>()).second) {
      throw UsageError(fmt::format("{} has the key {} twice; keep one", source,
                                   in_quotes(parsed.get<std::string>())));
    }
    return true;
  };
  try {
    return Json::parse(strict_json(text), watch);
  } catch (const Json::exception& error) {
    const bool has_curly_quotes = text.find("\u201c") != std::string_view::npos;
    throw UsageError(fmt::format("{} is not valid JSON: {}{}", source, plain_complaint(error),
                                 has_curly_quotes ? "; use straight double quotes" : ""));
  }
}

}  // namespace terrane
