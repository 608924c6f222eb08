#pragma once

#include <string>
#include <string_view>

#include "generate/endless/root.hpp"
#include "model/names/language.hpp"

namespace terrane::endless {

/// English-sounding names that tell where their places are.
///
/// The land round each node of the root is a *district*, whose name encodes that node. A town's
/// main word encodes its square on a grid over its district. So "Great Ashford, Elmbury Vale" can
/// be read back as a place without looking at any other town.
class PlaceNames {
 public:
  /// The root must outlive this.
  explicit PlaceNames(const Root& root);

  std::string town(const Node& node) const;
  /// With its district, after a comma.
  std::string full_name(const Node& town) const;
  std::string region(int capital) const;
  /// A river's name, from its key; or that of a lake without its title.
  std::string water(Random key) const;
  /// These two have their titles.
  std::string lake(const Node& water_node) const;
  std::string peak(const Node& summit) const;
  /// The start of a street's name. With one key, no two numbers give the same.
  std::string street_word(Random key, int number) const;

  /// Where a town of that full name, as `search_key` spells it, would be.
  std::vector<Area> whereabouts(std::string_view town_key, std::string_view district_key) const;

 private:
  std::string district(int node) const;
  std::optional<int> number_of(std::string_view word_key) const;

  const Root& root_;
  std::unique_ptr<Language> language_ = english_language();
  std::vector<std::string> words_;  ///< In alphabetical order.
  std::map<int, std::string> regions_;
};

}  // namespace terrane::endless
