#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>
#include <system_error>

#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

std::string shifted(std::string_view text, char first, char last, int shift) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= first && letter <= last) letter = static_cast<char>(letter + shift);
  }
  return result;
}

std::string from_utf16(std::string_view bytes, std::size_t high_byte) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    units.push_back(static_cast<char16_t>(static_cast<unsigned char>(bytes[i + high_byte]) << 8 |
                                          static_cast<unsigned char>(bytes[i + 1 - high_byte])));
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 5> blanks{" ", "\t", "\r", "\n", "\u00a0"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) { return shifted(text, 'A', 'Z', 'a' - 'A'); }

std::string upper_case(std::string_view text) { return shifted(text, 'a', 'z', 'A' - 'a'); }

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  while (true) {
    const std::size_t end = text.find_first_of(separators);
    pieces.emplace_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string result;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) result += separator;
    result += piece;
  }
  return result;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string shown(text.substr(0, longest));
  shown.resize(first_invalid_utf8(shown).value_or(shown.size()));
  for (char& letter : shown) {
    if (static_cast<unsigned char>(letter) < ' ') letter = ' ';
  }
  return fmt::format("'{}{}'", shown, shown.size() < text.size() ? "..." : "");
}

std::string shell_word(const std::filesystem::path& path) {
  const std::string text = (path.string().starts_with('-') ? "./" : "") + path.string();
  if (text.find_first_of(" \t\n'\"\\$`&|;<>()[]{}*?!#~") == std::string::npos) return text;
  return "'" + replaced(text, "'", "'\\''") + "'";
}

std::optional<double> parse_number(std::string_view text) {
  const std::string plain = replaced(trimmed(text), "\u2212", "-");
  const bool has_plus = plain.starts_with('+') && !plain.starts_with("+-");
  const char* const last = plain.data() + plain.size();
  double number = 0;
  const auto [end, failure] = std::from_chars(plain.data() + (has_plus ? 1 : 0), last, number);
  if (failure != std::errc() || end != last || !std::isfinite(number)) return std::nullopt;
  return number;
}

std::string number_text(double number) { return fmt::format("{}", number == 0 ? 0.0 : number); }

std::string bytes_text(double bytes) {
  constexpr double step = 1000;
  if (bytes < step) return fmt::format("{:.0f} bytes", bytes);
  for (const char* unit : {"kB", "MB", "GB"}) {
    bytes /= step;
    if (bytes < step) return fmt::format("{:.1f} {}", bytes, unit);
  }
  return fmt::format("{:.1f} TB", bytes / step);
}

std::optional<std::size_t> first_invalid_utf8(std::string_view text) {
  namespace utf = boost::locale::utf;
  for (const char* next = text.begin(); next != text.end();) {
    const std::size_t offset = next - text.begin();
    const utf::code_point letter = utf::utf_traits<char>::decode(next, text.end());
    if (letter == utf::illegal || letter == utf::incomplete) return offset;
  }
  return std::nullopt;
}

std::string decode_text(std::string_view bytes, std::string_view source) {
  std::string text(bytes);
  // Without a mark, UTF-16 shows in the zero half of a first letter that is ASCII.
  if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0)) {
    text = from_utf16(bytes, 1);
  } else if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0)) {
    text = from_utf16(bytes, 0);
  }
  while (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  const std::size_t bad = std::min(first_invalid_utf8(text).value_or(text.size()), text.find('\0'));
  if (bad < text.size()) {
    const std::string_view before(text.data(), bad);
    throw UsageError(fmt::format("{}, line {}, is not UTF-8 or UTF-16 text; save it as UTF-8",
                                 source, 1 + std::count(before.begin(), before.end(), '\n')));
  }
  return text;
}

std::string read_text_file(const std::filesystem::path& file, std::size_t most_bytes) {
  const std::string source = in_quotes(file.string());
  std::ifstream stream(file, std::ios::binary);
  std::string bytes(most_bytes + 1, '\0');
  if (stream) stream.read(bytes.data(), std::ssize(bytes));
  if (!stream && !stream.eof()) {
    throw UsageError(
        fmt::format("cannot read {}: {}", source, std::generic_category().message(errno)));
  }
  bytes.resize(stream.gcount());
  if (bytes.size() > most_bytes) {
    throw UsageError(fmt::format("{} is over the limit of {}; is it the right file?", source,
                                 bytes_text(static_cast<double>(most_bytes))));
  }
  return decode_text(bytes, source);
}

}  // namespace terrane
