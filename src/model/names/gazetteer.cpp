#include "model/names/gazetteer.hpp"

#include <array>

#include "base/text.hpp"
#include "model/names/letters.hpp"
#include "model/names/titles.hpp"

namespace terrane {
namespace {

constexpr std::size_t shortest_part = 4;
constexpr int attempts_a_rarity = 8;

std::uint64_t hash_letters(std::uint64_t hash, char letter) {
  return (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
}

/// Calls `visit(hash, is_whole)` for the whole name and each part that could be a name.
template <class Visit>
void for_each_part(std::string_view letters, Visit visit) {
  for (std::size_t first = 0; first < letters.size(); ++first) {
    std::uint64_t hash = 0xcbf29ce484222325U;
    for (std::size_t last = first; last < letters.size(); ++last) {
      hash = hash_letters(hash, letters[last]);
      const std::size_t size = last + 1 - first;
      if (size >= std::min(shortest_part, letters.size())) visit(hash, size == letters.size());
    }
  }
}

/// Programs that read a table would take these for a heading or a missing value.
bool looks_like_no_name(std::string_view letters) {
  constexpr auto words =
      std::to_array<std::string_view>({"name", "none", "null", "nan", "true", "false"});
  return std::find(words.begin(), words.end(), letters) != words.end();
}

}  // namespace

bool is_fit_name(std::string_view name) {
  const std::string letters = folded(name);
  return !is_offensive(letters) && !looks_like_no_name(letters);
}

Gazetteer::Gazetteer(std::vector<std::unique_ptr<Language>> languages, Array2D<int> language_of,
                     Array2D<int> valley_of, Random random)
    : languages_(std::move(languages)),
      language_of_(std::move(language_of)),
      valley_of_(std::move(valley_of)),
      random_(random) {}

int Gazetteer::plan_cell(Point place) const {
  const int column =
      std::clamp(static_cast<int>(place.x * valley_of_.width), 0, valley_of_.width - 1);
  const int row =
      std::clamp(static_cast<int>(place.y * valley_of_.height), 0, valley_of_.height - 1);
  return row * valley_of_.width + column;
}

bool Gazetteer::overlaps_known(std::string_view letters) const {
  bool overlaps = false;
  for_each_part(letters, [&](std::uint64_t hash, bool whole) {
    overlaps |= (whole ? known_parts_ : known_).contains(hash);
  });
  return overlaps;
}

void Gazetteer::remember(std::string_view letters) {
  for_each_part(letters, [&](std::uint64_t hash, bool whole) {
    known_parts_.insert(hash);
    if (whole) known_.insert(hash);
  });
}

void Gazetteer::reserve(std::string_view name) {
  remember(folded(name));
  for (const std::string& word : split(name, " ")) remember(folded(word));
}

template <class Draw>
std::string Gazetteer::fresh(Random random, Draw draw) {
  for (int attempt = 0;; ++attempt) {
    const int rarity = attempt / attempts_a_rarity;
    std::string name = draw(random.of(attempt), rarity);
    const std::string letters = folded(name);
    // While short names last, none holds another; after that, they need only differ.
    if (!is_fit_name(letters) || (rarity == 0 ? overlaps_known(letters) : is_known(letters)))
      continue;
    remember(letters);
    return name;
  }
}

std::string Gazetteer::related_name(PlaceKind kind, int cell, Random random) {
  const int valley = valley_of_[cell];
  if (valley < 0 || !named_in_valley_.emplace(kind, valley).second) return "";
  if (kind != PlaceKind::river && !random.of("related").chance(0.6)) return "";
  const Language& language = *languages_[language_of_[cell]];
  std::string& root = valley_roots_[valley];
  if (root.empty()) {
    root = fresh(random_.of("valley").of(valley),
                 [&](Random own, int rarity) { return language.root(own, rarity); });
  }
  if (kind != PlaceKind::town) return root;
  std::string town = language.town_on(root, random);
  if (is_offensive(town) || is_known(folded(town))) return "";
  remember(folded(town));
  return town;
}

std::string Gazetteer::name(PlaceKind kind, Point place) {
  const int cell = plan_cell(place);
  const Language& language = *languages_[language_of_[cell]];
  // Numbered within the cell, so that the many small places of a fine grid draw different names.
  const Random random = random_.of(static_cast<int>(kind)).of(cell).of(asked_[{kind, cell}]++);
  const bool of_valley =
      kind != PlaceKind::region && kind != PlaceKind::land && kind != PlaceKind::range;
  const bool one_word =
      kind != PlaceKind::region && kind != PlaceKind::land && kind != PlaceKind::town;
  std::string name = of_valley ? related_name(kind, cell, random) : "";
  if (name.empty()) {
    name = fresh(random, [&](Random own, int rarity) {
      return one_word ? language.root(own, rarity) : language.name(kind, own, rarity);
    });
  }
  return kind == PlaceKind::lake ? lake_title(name) : name;
}

bool Gazetteer::is_known(std::string_view letters) const {
  bool known = false;
  for_each_part(letters,
                [&](std::uint64_t hash, bool whole) { known |= whole && known_.contains(hash); });
  return known;
}

}  // namespace terrane
