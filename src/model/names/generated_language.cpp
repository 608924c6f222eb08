#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "model/names/language.hpp"
#include "model/names/letters.hpp"

namespace terrane {
namespace {

// Sounds are single characters. S, Z, C and T are those of ship, azure, chin and thin; K is that of
// loch; upper-case vowels are the language's long or rounded ones.
constexpr std::array consonant_sets{"ptkmnlsh",    "ptkbdgmnlrs",   "tkdgmnrsvh", "ptkbdmnlrsSCy",
                                    "tkbdmnlrvfT", "tkdbmnszSKrlh", "pkmnlhwtr",  "tkdgvmnlrzZC"};
constexpr std::array vowel_sets{"aeiou", "aiu", "aeio", "aeiouA", "aeiouOU", "aeiouE", "aiouI"};
constexpr std::array sibilant_sets{"s", "s", "sS"};
constexpr std::array liquid_sets{"rl", "r", "l", "rlw"};
constexpr std::array final_sets{"mn", "nrl", "sk", "nsr", "lrnT", "ndr", "mnSr"};
// A lower-case slot is filled half the time.
constexpr std::array syllable_patterns{"CVf",  "CVf", "cVf", "ClVf", "CVc",
                                       "sCVf", "CV",  "ClV", "CVv",  "cVC"};

using Spelling = std::map<char, std::string_view>;

const std::array<Spelling, 4>& consonant_spellings() {
  static const std::array<Spelling, 4> spellings{{
      {{'S', "sh"}, {'Z', "zh"}, {'C', "ch"}, {'T', "th"}, {'K', "kh"}},
      {{'S', "š"}, {'Z', "ž"}, {'C', "č"}, {'T', "th"}, {'K', "ch"}, {'y', "j"}},
      {{'S', "sch"}, {'Z', "j"}, {'C', "tz"}, {'T', "th"}, {'K', "ch"}, {'v', "w"}},
      {{'S', "sh"}, {'Z', "j"}, {'C', "ch"}, {'T', "th"}, {'K', "gh"}, {'k', "c"}},
  }};
  return spellings;
}

const std::array<Spelling, 4>& vowel_spellings() {
  static const std::array<Spelling, 4> spellings{{
      {{'A', "á"}, {'E', "é"}, {'I', "í"}, {'O', "ó"}, {'U', "ú"}},
      {{'A', "ä"}, {'E', "ë"}, {'I', "y"}, {'O', "ö"}, {'U', "ü"}},
      {{'A', "ai"}, {'E', "ei"}, {'I', "ie"}, {'O', "ou"}, {'U', "au"}},
      {{'A', "å"}, {'E', "ae"}, {'I', "y"}, {'O', "ø"}, {'U', "y"}},
  }};
  return spellings;
}

template <class List>
auto any_of_list(const List& list, Random random) {
  return list[random.below(list.size())];
}

/// The first few of a list come up most often.
template <class List>
auto favoured(const List& list, Random random) {
  return list[static_cast<std::size_t>(squared(random.uniform()) *
                                       static_cast<double>(list.size()))];
}

std::string shuffled(std::string sounds, Random random) {
  for (std::size_t i = sounds.size(); i > 1; --i)
    std::swap(sounds[i - 1], sounds[random.of(i).below(i)]);
  return sounds;
}

bool among(char sound, std::string_view sounds) {
  return sounds.find(sound) != std::string_view::npos;
}
bool is_vowel(char sound) { return among(sound, "aeiouAEIOU"); }

bool can_start(char first, char second) {
  if (among(first, "sS")) return among(second, "ptkmnlw");
  if (second == 'l') return among(first, "pbkgfv");
  return second == 'r' ? among(first, "pbtdkgfvT") : second == 'w' && among(first, "tdkg");
}

bool can_meet(char first, char second) {
  if (first == 'm') return among(second, "pbr");
  if (first == 'n') return among(second, "tdkgszvCTSZ");
  if (among(first, "lr")) return !among(second, "lrh");
  return can_start(first, second) || (among(first, "kp") && among(second, "st"));
}

/// No doubled sound, no hard cluster, no run of three vowels and no stammered syllable.
bool is_pronounceable(std::string_view sounds) {
  for (std::size_t i = 1; i < sounds.size(); ++i) {
    const char a = sounds[i - 1];
    const char b = sounds[i];
    const bool third = i >= 2 && is_vowel(sounds[i - 2]) == is_vowel(b);
    if (a == b || (i >= 3 && sounds.substr(i - 3, 2) == sounds.substr(i - 1, 2))) return false;
    if (is_vowel(a) != is_vowel(b)) continue;
    if (is_vowel(a) && (third || among(a, "AEIOU") || among(b, "AEIOU"))) return false;
    if (!is_vowel(a) && !(i == 1 || third ? can_start(a, b) : can_meet(a, b))) return false;
  }
  return !among(sounds.back(), "hwy");
}

class GeneratedLanguage final : public Language {
 public:
  explicit GeneratedLanguage(Random random)
      : pattern_(any_of_list(syllable_patterns, random.of("pattern"))),
        spelling_(any_of_list(consonant_spellings(), random.of("consonant spelling"))),
        joiner_(random.of("joiner").chance(0.7) ? " " : "-") {
    const auto choose = [&](char slot, const auto& sets) {
      const Random own = random.of("sounds").of(slot);
      sounds_[slot] = shuffled(any_of_list(sets, own), own);
    };
    choose('C', consonant_sets);
    choose('V', vowel_sets);
    choose('S', sibilant_sets);
    choose('L', liquid_sets);
    choose('F', final_sets);
    // Marked vowels stay rare.
    std::stable_partition(sounds_['V'].begin(), sounds_['V'].end(),
                          [](char sound) { return sound >= 'a'; });
    spelling_.merge(any_of_list(vowel_spellings(), random.of("vowel spelling")));
    for (int i = 0; i < 4; ++i) town_parts_.push_back(word(random.of("town").of(i), 1));
    for (int i = 0; i < 2; ++i) region_parts_.push_back(word(random.of("region").of(i), 1));
    of_ = spelt(word(random.of("of"), 1));
  }

  std::string root(Random random, int rarity) const override {
    return fitted(random, 4, 8 + 2 * rarity, [&](Random own) {
      return capitalised(spelt(word(own, 2 + own.of("length").below(2) + rarity)));
    });
  }

  std::string name(PlaceKind kind, Random random, int rarity) const override {
    const std::vector<std::string>& parts = kind == PlaceKind::town ? town_parts_ : region_parts_;
    const double form = random.of("form").uniform();
    return fitted(random, 5, 12 + 3 * rarity, [&](Random own) {
      const auto plain = [&](int which, int syllables) {
        return capitalised(spelt(word(own.of(which), syllables)));
      };
      const std::string part = favoured(parts, own.of("part"));
      if (form < 0.25) return plain(0, 2 + own.below(2) + rarity);
      if (form < 0.62) return capitalised(spelt(word(own, 1 + own.below(2) + rarity, part)));
      if (form < 0.84)
        return plain(0, 2 + rarity) + joiner_ +
               (own.chance(0.5) ? capitalised(spelt(part)) : plain(1, 1 + own.below(2)));
      return plain(0, 1 + own.below(2)) + joiner_ + of_ + joiner_ + plain(1, 2 + rarity);
    });
  }

  std::string town_on(std::string_view root, Random random) const override {
    const std::string part = spelt(favoured(town_parts_, random));
    const bool joins = is_vowel(folded(root).back()) != is_vowel(folded(part).front());
    return std::string(root) + (joins ? part : joiner_ + capitalised(part));
  }

 private:
  /// Draws until a name has a fitting number of letters; some languages seldom manage.
  template <class Draw>
  static std::string fitted(Random random, int fewest, int most, Draw draw) {
    for (int attempt = 0;; ++attempt) {
      std::string name = draw(random.of(attempt));
      const auto letters = std::ssize(folded(name));
      if (letters >= fewest - attempt / 20 && letters <= most + attempt / 20) return name;
    }
  }

  std::string syllable(Random random) const {
    std::string sounds;
    for (std::size_t i = 0; i < pattern_.size(); ++i) {
      const bool optional = pattern_[i] >= 'a';
      if (optional && random.of(i).of("shows").chance(0.5)) continue;
      sounds +=
          favoured(sounds_.at(static_cast<char>(optional ? pattern_[i] - 'a' + 'A' : pattern_[i])),
                   random.of(i));
    }
    return sounds;
  }

  /// Grown backwards from `ending`, a syllable at a time.
  std::string word(Random random, int syllables, std::string ending = "") const {
    constexpr int patience = 200;
    for (int attempt = 0; syllables > 0 && attempt < patience; ++attempt) {
      std::string longer = syllable(random.of(attempt)) + ending;
      if (longer.size() < 2 || !is_pronounceable(longer)) continue;
      ending = std::move(longer);
      --syllables;
    }
    return ending;
  }

  std::string spelt(std::string_view sounds) const {
    std::string letters;
    for (const char sound : sounds) {
      const auto special = spelling_.find(sound);
      letters += special == spelling_.end() ? std::string_view(&sound, 1) : special->second;
    }
    return letters;
  }

  std::string_view pattern_;
  Spelling spelling_;
  std::string joiner_;
  std::map<char, std::string> sounds_;
  std::vector<std::string> town_parts_;
  std::vector<std::string> region_parts_;
  std::string of_;
};

}  // namespace

std::unique_ptr<Language> generated_language(Random random) {
  return std::make_unique<GeneratedLanguage>(random);
}

}  // namespace terrane
