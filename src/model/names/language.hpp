#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "base/random.hpp"

namespace terrane {

enum class PlaceKind { town, region, land, river, lake, peak, range };

/// A source of place names, in UTF-8 and capitalised. Each is a pure function of its arguments.
class Language {
 public:
  virtual ~Language() = default;

  /// One word: a river's name, which the places in its valley build on. Each step of `rarity`
  /// above 0 draws from many more, longer names.
  virtual std::string root(Random random, int rarity) const = 0;
  /// The name of a town, a region or a land.
  virtual std::string name(PlaceKind kind, Random random, int rarity) const = 0;
  /// The name of a town on the river `root`.
  virtual std::string town_on(std::string_view root, Random random) const = 0;
};

/// A language with sounds, syllables and spelling of its own, after Martin O'Leary's.
std::unique_ptr<Language> generated_language(Random random);

/// Names that sound English, from fragments, prefixes and suffixes, after Bennett's.
std::unique_ptr<Language> english_language();

}  // namespace terrane
