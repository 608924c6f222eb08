#include "formats/files/zip.hpp"

#include <libdeflate.h>

#include <cstdint>

#include "formats/files/deflate.hpp"

namespace terrane {
namespace {

std::string little_endian(std::size_t value, int byte_count) {
  std::string bytes;
  for (int i = 0; i < byte_count; ++i) bytes.push_back(static_cast<char>(value >> (8 * i)));
  return bytes;
}

std::string deflated(std::string_view bytes) {
  return packed_by<libdeflate_deflate_compress_bound, libdeflate_deflate_compress>(bytes);
}

}  // namespace

std::string zipped(std::string_view name, std::string_view contents) {
  const auto two = [](std::size_t value) { return little_endian(value, 2); };
  const auto four = [](std::size_t value) { return little_endian(value, 4); };
  constexpr int version = 20;
  constexpr int deflate_method = 8;
  constexpr int first_of_2000 = (2000 - 1980) << 9 | 1 << 5 | 1;
  const std::string packed = deflated(contents);
  const std::string facts = two(version) + two(0) + two(deflate_method) + two(0) +
                            two(first_of_2000) +
                            four(libdeflate_crc32(0, contents.data(), contents.size())) +
                            four(packed.size()) + four(contents.size()) + two(name.size()) + two(0);
  const std::string entry = "PK\3\4" + facts + std::string(name) + packed;
  // No comment, the first disk, no attributes, and the entry at offset 0.
  const std::string directory = "PK\1\2" + two(version) + facts + two(0) + two(0) + two(0) +
                                four(0) + four(0) + std::string(name);
  return entry + directory + "PK\5\6" + two(0) + two(0) + two(1) + two(1) + four(directory.size()) +
         four(entry.size()) + two(0);
}

}  // namespace terrane
