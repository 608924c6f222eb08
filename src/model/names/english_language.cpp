#include <array>

#include "model/names/english_fragments.hpp"
#include "model/names/language.hpp"

namespace terrane {
namespace {

std::string one_of(std::span<const std::string_view> words, Random random) {
  return std::string(words[random.below(words.size())]);
}

/// A start and an ending that do not stammer.
std::string compound(const std::string& start, std::span<const std::string_view> endings,
                     Random random) {
  for (int attempt = 0;; ++attempt) {
    const std::string ending = one_of(endings, random.of(attempt));
    if (!stammers(start, ending)) return start + ending;
  }
}

class EnglishLanguage final : public Language {
 public:
  std::string root(Random random, int rarity) const override {
    constexpr auto river_endings =
        std::to_array<std::string_view>({"brook", "beck", "burn", "water", "lode", "fleet", "ey"});
    const std::string word = stem(random, rarity / 2);
    return rarity == 0 ? word : compound(word, river_endings, random.of("ending"));
  }

  std::string name(PlaceKind kind, Random random, int rarity) const override {
    constexpr auto region_endings =
        std::to_array<std::string_view>({"shire", "land", "mark", "wold", "dale", "ness"});
    constexpr auto land_endings = std::to_array<std::string_view>({"ey", "holm", "say", "land"});
    const std::string word = stem(random, rarity / 2);
    if (kind == PlaceKind::region) return compound(word, region_endings, random.of("ending"));
    if (kind == PlaceKind::land) return compound(word, land_endings, random.of("ending"));
    return with_affixes(compound(word, fragments_.endings, random.of("ending")), random, rarity);
  }

  std::string town_on(std::string_view root, Random random) const override {
    constexpr auto river_towns =
        std::to_array<std::string_view>({"ford", "bridge", "ton", "ham", "side", "chester"});
    return compound(std::string(root), river_towns, random);
  }

 private:
  std::string stem(Random random, int endings) const {
    std::string word = one_of(fragments_.starts, random.of("start"));
    for (int i = 0; i < endings; ++i) word = compound(word, fragments_.endings, random.of(i));
    return word;
  }

  EnglishFragments fragments_ = english_fragments();
};

}  // namespace

std::unique_ptr<Language> english_language() { return std::make_unique<EnglishLanguage>(); }

}  // namespace terrane
