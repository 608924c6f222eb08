#include "formats/image/colour.hpp"

#include <fmt/format.h>

namespace terrane {

std::string hex(Colour colour) {
  return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
}

}  // namespace terrane
