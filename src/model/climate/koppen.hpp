#pragma once

#include "model/climate/climate.hpp"

namespace terrane {

/// The code, in `koppen_classes`, by the rules of Peel, Finlayson and McMahon (2007). The last two
/// arguments are the rain of one month each.
std::uint8_t koppen_code(const LocalClimate& climate, float midsummer_mm, float midwinter_mm);

}  // namespace terrane
