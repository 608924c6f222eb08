#pragma once

#include <set>
#include <span>

#include "model/names/language.hpp"

namespace terrane {

/// A word of the language and one of the nouns, such as "Hapsap Lane": a pure function of its
/// arguments. Each `attempt` gives another, and later ones are longer.
std::string street_name(const Language& language, std::span<const char* const> nouns, Random random,
                        int attempt = 0);

/// Names the streets, parks and shops of one town, each name once.
class StreetNames {
 public:
  /// The language must outlive it.
  explicit StreetNames(const Language& language) : language_(language) {}

  /// A name that is in use already.
  void reserve(std::string name) { given_.insert(std::move(name)); }
  std::string fresh(std::span<const char* const> nouns, Random random);

 private:
  const Language& language_;
  std::set<std::string> given_;
};

}  // namespace terrane
