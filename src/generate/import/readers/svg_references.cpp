#include "generate/import/readers/svg_references.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace terrane {
namespace {

std::string_view after_any_of(std::string_view text, std::string_view letters) {
  return text.substr(std::min(text.find_first_not_of(letters), text.size()));
}

/// `tag` is the text from the last `<`, and `rest` that from the place in hand.
bool starts_reference(std::string_view tag, std::string_view rest) {
  constexpr std::string_view blanks = " \t\r\n";
  if (rest.starts_with("@import") || rest.starts_with("<?xml-stylesheet")) return true;
  if (rest.starts_with("<!entity")) {
    constexpr std::size_t longest_name = 200;
    const std::string_view words =
        rest.substr(0, rest.substr(0, longest_name).find_first_of("\"'"));
    const std::string_view last = trimmed(words.substr(0, longest_name));
    return last.ends_with("system") || last.ends_with("public");
  }
  if (rest.starts_with("url(")) {
    const std::string_view target = after_any_of(rest.substr(4), " \t\r\n\"'");
    const std::array<std::string_view, 5> harmless{"#", "&quot;#", "&apos;#", "data:font",
                                                   "data:application"};
    return std::ranges::none_of(harmless, [&](auto start) { return target.starts_with(start); });
  }
  if (!rest.starts_with("href")) return false;
  const std::string_view value = after_any_of(rest.substr(4), blanks);
  const bool is_link = tag.size() > 2 && tag[1] == 'a' && blanks.find(tag[2]) != blanks.npos;
  return value.starts_with('=') && !is_link &&
         !after_any_of(value.substr(1), " \t\r\n\"'").starts_with('#');
}

}  // namespace

std::optional<std::string> first_svg_reference(std::string_view text) {
  constexpr std::size_t shown_bytes = 60;
  const std::string lowered = lower_case(text);
  const std::string_view plain = lowered;
  std::size_t tag = 0;
  for (std::size_t at = 0; at < plain.size(); ++at) {
    if (plain[at] == '<') tag = at;
    if (plain.substr(at).starts_with("<!--")) {
      at = std::min(plain.find("-->", at), plain.size());
    } else if (starts_reference(plain.substr(tag), plain.substr(at))) {
      return std::string(text.substr(at, shown_bytes));
    }
  }
  return std::nullopt;
}

}  // namespace terrane
