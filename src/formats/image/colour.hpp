#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace terrane {

struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
};

constexpr Colour rgb(std::uint32_t packed) {
  return {static_cast<std::uint8_t>(packed >> 16), static_cast<std::uint8_t>(packed >> 8),
          static_cast<std::uint8_t>(packed)};
}

/// As `#rrggbb`.
std::string hex(Colour colour);

/// One value of a raster of categories.
struct Category {
  std::uint8_t code = 0;
  std::string_view name;
  Colour colour;
};

}  // namespace terrane
