#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/random.hpp"

namespace terrane {

/// The parts of English-sounding place names: "Great " + "Ash" + "ford" + " Green".
struct EnglishFragments {
  std::span<const std::string_view> prefixes;
  std::span<const std::string_view> starts;
  std::span<const std::string_view> endings;
  std::span<const std::string_view> suffixes;
};

EnglishFragments english_fragments();

/// Whether an ending would repeat the end of a word, as in "Marshham" or "Bridgebridge".
bool stammers(std::string_view start, std::string_view ending);

/// A town's one word, now and then with a prefix or a suffix: more often for each step of `rarity`.
std::string with_affixes(std::string word, Random random, int rarity);

}  // namespace terrane
