#include "schema/rock_classes.hpp"

#include <array>

namespace terrane {

std::span<const Category> rock_classes() {
  // As on geological maps: pale deposits, blue limestone, and reds for what was once molten.
  static constexpr std::array<Category, 13> classes{{
      {1, "alluvium", rgb(0xfbf6c8)},
      {2, "sand", rgb(0xfde77c)},
      {3, "gravel", rgb(0xecd9ae)},
      {4, "till", rgb(0xd9e8d4)},
      {5, "clay", rgb(0xc9dc9c)},
      {6, "shale", rgb(0x9fb8a0)},
      {7, "schist", rgb(0xb7a6cf)},
      {8, "sandstone", rgb(0xe3a665)},
      {9, "limestone", rgb(0x7db9e0)},
      {10, "quartzite", rgb(0xa9794f)},
      {11, "gneiss", rgb(0xdc9fbd)},
      {12, "granite", rgb(0xe5675f)},
      {13, "basalt", rgb(0x75558c)},
  }};
  return classes;
}

std::string_view rock_strength(Rock rock) {
  if (rock <= Rock::till) return "loose";
  return rock <= Rock::schist ? "weak" : "strong";
}

}  // namespace terrane
