#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace terrane {

/// The bytes of a JPEG file, from rows of RGB pixels. Colour keeps its full resolution, or thin
/// roads and rivers would fade.
std::string encode_jpeg(int width, int height, std::span<const std::uint8_t> pixels);

}  // namespace terrane
