#include "formats/image/png.hpp"

#include <libdeflate.h>

#include <array>
#include <cstring>
#include <memory>
#include <new>
#include <string_view>
#include <vector>

namespace terrane {
namespace {

// On shaded relief, level 6 takes four times as long for a tenth fewer bytes.
constexpr int png_deflate_level = 1;

void append_big_endian(std::string& bytes, std::uint32_t value) {
  for (int shift = 24; shift >= 0; shift -= 8) bytes.push_back(static_cast<char>(value >> shift));
}

void append_chunk(std::string& file, std::string_view type, std::string_view content) {
  append_big_endian(file, static_cast<std::uint32_t>(content.size()));
  const std::size_t start = file.size();
  file.append(type).append(content);
  append_big_endian(file, libdeflate_crc32(0, &file[start], file.size() - start));
}

/// Each row as its difference from the row above: PNG's filter 2.
std::vector<std::uint8_t> filtered_rows(std::span<const std::uint8_t> pixels, std::size_t stride) {
  using Block = std::uint8_t __attribute__((vector_size(16)));
  constexpr std::uint8_t filter_up = 2;
  const std::size_t rows = pixels.size() / stride;
  std::vector<std::uint8_t> filtered(rows * (stride + 1));
  std::memcpy(&filtered[1], pixels.data(), stride);
  for (std::size_t row = 1; row < rows; ++row) {
    const std::uint8_t* here = &pixels[row * stride];
    const std::uint8_t* above = here - stride;
    std::uint8_t* out = &filtered[row * (stride + 1)];
    *out++ = filter_up;
    std::size_t i = 0;
    for (; i + sizeof(Block) <= stride; i += sizeof(Block)) {
      Block value;
      Block previous;
      std::memcpy(&value, here + i, sizeof(Block));
      std::memcpy(&previous, above + i, sizeof(Block));
      value -= previous;
      std::memcpy(out + i, &value, sizeof(Block));
    }
    for (; i < stride; ++i) out[i] = here[i] - above[i];
  }
  return filtered;
}

std::string zlib_stream(const std::vector<std::uint8_t>& bytes) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(png_deflate_level), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
  const auto packed = std::make_unique_for_overwrite<char[]>(room);
  return {packed.get(), libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                                 packed.get(), room)};
}

std::string png_file(int width, int height, int channels, char bits_per_channel,
                     std::span<const std::uint8_t> pixels) {
  constexpr std::array<char, 4> colour_types{0, 4, 2, 6};
  const char colour_type = colour_types.at(channels - 1);
  std::string header;
  append_big_endian(header, width);
  append_big_endian(header, height);
  header.append({bits_per_channel, colour_type, 0, 0, 0});

  std::string file = "\x89PNG\r\n\x1a\n";
  append_chunk(file, "IHDR", header);
  append_chunk(file, "IDAT", zlib_stream(filtered_rows(pixels, pixels.size() / height)));
  append_chunk(file, "IEND", "");
  return file;
}

}  // namespace

std::string encode_png(int width, int height, int channels, std::span<const std::uint8_t> pixels) {
  return png_file(width, height, channels, 8, pixels);
}

std::string encode_png(int width, int height, std::span<const std::uint16_t> greys) {
  std::vector<std::uint8_t> bytes(2 * greys.size());
  for (std::size_t i = 0; i < greys.size(); ++i) {
    bytes[2 * i] = static_cast<std::uint8_t>(greys[i] >> 8);
    bytes[2 * i + 1] = static_cast<std::uint8_t>(greys[i]);
  }
  return png_file(width, height, 1, 16, bytes);
}

}  // namespace terrane
