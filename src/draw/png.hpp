#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace terrane {

/// The bytes of a PNG file. `pixels` holds rows from the top, each pixel as 3 (RGB) or 4 (RGBA)
/// `channels`. Lossless, thread-safe, and the same bytes for the same pixels.
std::string encode_png(int width, int height, int channels, std::span<const std::uint8_t> pixels);

}  // namespace terrane
