#include "model/names/street_names.hpp"

#include "model/names/letters.hpp"

namespace terrane {

std::string street_name(const Language& language, std::span<const char* const> nouns, Random random,
                        int attempt) {
  constexpr int tries_a_rarity = 5;
  for (int draw = 0;; ++draw) {
    const Random own = random.of(attempt).of(draw);
    const std::string word = language.root(own, attempt / tries_a_rarity);
    if (!is_offensive(word)) return word + " " + nouns[own.of("noun").below(nouns.size())];
  }
}

std::string StreetNames::fresh(std::span<const char* const> nouns, Random random) {
  for (int attempt = 0;; ++attempt) {
    const auto [name, is_new] = given_.insert(street_name(language_, nouns, random, attempt));
    if (is_new) return *name;
  }
}

}  // namespace terrane
