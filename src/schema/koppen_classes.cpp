#include "schema/koppen_classes.hpp"

#include <array>

namespace terrane {

std::span<const Category> koppen_classes() {
  static constexpr std::array<Category, 30> classes{{
      {1, "Af", rgb(0x2a4fd0)},   {2, "Am", rgb(0x3f86e8)},   {3, "Aw", rgb(0x74b4f0)},
      {4, "BWh", rgb(0xe8483a)},  {5, "BWk", rgb(0xf4a09a)},  {6, "BSh", rgb(0xeea33c)},
      {7, "BSk", rgb(0xf8da80)},  {8, "Csa", rgb(0xf4ee4c)},  {9, "Csb", rgb(0xc8c83c)},
      {10, "Csc", rgb(0x98983a)}, {11, "Cwa", rgb(0xa4f0a0)}, {12, "Cwb", rgb(0x6cc470)},
      {13, "Cwc", rgb(0x44984a)}, {14, "Cfa", rgb(0xc8f064)}, {15, "Cfb", rgb(0x78e058)},
      {16, "Cfc", rgb(0x44b830)}, {17, "Dsa", rgb(0xea5ce8)}, {18, "Dsb", rgb(0xc044c0)},
      {19, "Dsc", rgb(0x964696)}, {20, "Dsd", rgb(0x966e96)}, {21, "Dwa", rgb(0xb0b4f8)},
      {22, "Dwb", rgb(0x6c84dc)}, {23, "Dwc", rgb(0x5458b4)}, {24, "Dwd", rgb(0x402c8c)},
      {25, "Dfa", rgb(0x5cecf0)}, {26, "Dfb", rgb(0x50c0f0)}, {27, "Dfc", rgb(0x248888)},
      {28, "Dfd", rgb(0x185468)}, {29, "ET", rgb(0xb4b4b4)},  {30, "EF", rgb(0x707070)},
  }};
  return classes;
}

}  // namespace terrane
