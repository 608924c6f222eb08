#pragma once

#include <cstdint>
#include <span>

#include "schema/biomes.hpp"

namespace terrane {

/// The codes of `geology.tif`. Loose deposits come first, then weak rock, then strong.
enum class Rock : std::uint8_t {
  none,  ///< At sea.
  alluvium,
  sand,
  gravel,
  till,
  clay,
  shale,
  schist,
  sandstone,
  limestone,
  quartzite,
  gneiss,
  granite,
  basalt
};

/// Every rock but `none`, in the order of their codes.
std::span<const Category> rock_classes();

/// "loose", "weak" or "strong".
std::string_view rock_strength(Rock rock);

}  // namespace terrane
