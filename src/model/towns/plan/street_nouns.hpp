#pragma once

#include <span>

#include "model/towns/plane/line_map.hpp"

namespace terrane::towns {

/// The words that may end the name of a street of this kind and length.
std::span<const char* const> nouns_for(const Line& street);

}  // namespace terrane::towns
