#include "generate/import/readers/zip_names.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace terrane {
namespace {

// The records are those of PKWARE's APPNOTE, sections 4.3.12 to 4.3.16.
constexpr std::string_view zip_entry_mark = "PK\1\2";
constexpr std::string_view zip_end_mark = "PK\5\6";
constexpr std::string_view zip64_end_mark = "PK\6\6";
constexpr std::size_t zip_entry_bytes = 46;
constexpr std::size_t zip_end_bytes = 22;
/// With its locator.
constexpr std::size_t zip64_end_bytes = 76;

std::size_t zip_number(std::string_view record, std::size_t at, int bytes) {
  std::size_t number = 0;
  while (bytes-- > 0) number = number << 8 | static_cast<unsigned char>(record[at + bytes]);
  return number;
}

std::string_view zip_directory(std::string_view end) {
  std::size_t stop = end.rfind(zip_end_mark);
  if (stop == std::string_view::npos || end.size() - stop < zip_end_bytes) return {};
  std::size_t size = zip_number(end, stop + 12, 4);
  if (stop >= zip64_end_bytes && end.substr(stop - zip64_end_bytes).starts_with(zip64_end_mark)) {
    stop -= zip64_end_bytes;
    size = zip_number(end, stop + 40, 8);
  }
  return size <= stop ? end.substr(stop - size, size) : std::string_view();
}

}  // namespace

std::optional<std::string> first_stray_zip_name(std::string_view end) {
  std::string_view rest = zip_directory(end);
  while (rest.size() >= zip_entry_bytes && rest.starts_with(zip_entry_mark)) {
    const std::size_t name_bytes = zip_number(rest, 28, 2);
    const std::string_view name = rest.substr(zip_entry_bytes, name_bytes);
    const std::string path = "/" + replaced(name, "\\", "/");
    if (!path.ends_with('/') &&
        (path.find("//") != std::string::npos || path.find("/../") != std::string::npos))
      return std::string(name);
    rest.remove_prefix(
        std::min(rest.size(),
                 zip_entry_bytes + name_bytes + zip_number(rest, 30, 2) + zip_number(rest, 32, 2)));
  }
  return std::nullopt;
}

}  // namespace terrane
