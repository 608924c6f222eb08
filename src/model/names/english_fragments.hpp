#pragma once

#include <span>
#include <string_view>

namespace terrane {

/// The parts of English-sounding place names: "Great " + "Ash" + "ford" + " Green".
struct EnglishFragments {
  std::span<const std::string_view> prefixes;
  std::span<const std::string_view> starts;
  std::span<const std::string_view> endings;
  std::span<const std::string_view> suffixes;
};

EnglishFragments english_fragments();

}  // namespace terrane
