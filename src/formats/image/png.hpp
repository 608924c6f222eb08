#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace terrane {

/// The bytes of a PNG file. `pixels` holds rows from the top, each pixel as 1 (grey), 3 (RGB) or 4
/// (RGBA) `channels`. Lossless, thread-safe, and the same bytes for the same pixels.
std::string encode_png(int width, int height, int channels, std::span<const std::uint8_t> pixels);

/// The same for 16-bit grey.
std::string encode_png(int width, int height, std::span<const std::uint16_t> greys);

}  // namespace terrane
