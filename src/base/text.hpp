#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace terrane {

/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);
/// These change ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// The trimmed pieces between any of the separator characters, empty ones included.
std::vector<std::string> split(std::string_view text, std::string_view separators);
std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// A user's value for a message: in quotes, on one line, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// A path as it would be typed into a shell, for advice on what to do next.
std::string shell_word(const std::filesystem::path& path);

/// A finite number with a decimal point, whatever the locale; nothing if the text is not one.
std::optional<double> parse_number(std::string_view text);
/// The shortest text that `parse_number` turns into the same bits.
std::string number_text(double number);
/// Such as "12.3 MB".
std::string bytes_text(double bytes);

/// The offset of the first byte that is not part of valid UTF-8, if there is one.
std::optional<std::size_t> first_invalid_utf8(std::string_view text);

/// A small file that a person may have saved as UTF-8 or UTF-16, as UTF-8 with no byte-order
/// mark. Throws UsageError if it cannot be read, is longer than the limit or is in neither.
std::string read_text_file(const std::filesystem::path& file, std::size_t most_bytes);
/// The same for bytes in hand; `source` names them in messages.
std::string decode_text(std::string_view bytes, std::string_view source);

}  // namespace terrane
