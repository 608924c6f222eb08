#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_set>
#include <vector>

#include "geo/raster/array2d.hpp"
#include "model/names/language.hpp"

namespace terrane {

/// Whether a drawn name may be used: it offends no one, and no program takes it for a missing
/// value.
bool is_fit_name(std::string_view name);

/// Names a world's places: each name once, none offensive, and related within a valley.
/// Ask for the most important places of a kind first; they get the valleys' names.
class Gazetteer {
 public:
  /// On the plan's grid: each cell's language, and its valley or -1.
  Gazetteer(std::vector<std::unique_ptr<Language>> languages, Array2D<int> language_of,
            Array2D<int> valley_of, Random random);

  /// Places are shares of the extent, from 0 to 1. A peak or range still needs its title.
  std::string name(PlaceKind kind, Point place);
  /// Keeps a name that is in use already, and each of its words, from being given.
  void reserve(std::string_view name);
  const Language& language_at(Point place) const {
    return *languages_[language_of_[plan_cell(place)]];
  }
  /// The valley that holds a place, or -1.
  int valley_at(Point place) const { return valley_of_[plan_cell(place)]; }

 private:
  int plan_cell(Point place) const;
  std::string related_name(PlaceKind kind, int cell, Random random);
  /// Draws until it finds a name that is decent and new.
  template <class Draw>
  std::string fresh(Random random, Draw draw);
  bool is_known(std::string_view letters) const;
  bool overlaps_known(std::string_view letters) const;
  void remember(std::string_view letters);

  std::vector<std::unique_ptr<Language>> languages_;
  Array2D<int> language_of_;
  Array2D<int> valley_of_;
  Random random_;
  std::map<int, std::string> valley_roots_;
  std::set<std::pair<PlaceKind, int>> named_in_valley_;
  std::map<std::pair<PlaceKind, int>, int> asked_;
  // Hashes of the names given, and of their parts. They are only looked up, never walked.
  std::unordered_set<std::uint64_t> known_;
  std::unordered_set<std::uint64_t> known_parts_;
};

}  // namespace terrane
