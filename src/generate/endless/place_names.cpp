#include "generate/endless/place_names.hpp"

#include <set>

#include "base/text.hpp"
#include "model/names/english_fragments.hpp"
#include "model/names/letters.hpp"
#include "model/names/titles.hpp"

namespace terrane::endless {
namespace {

constexpr auto district_kinds = std::to_array<std::string_view>(
    {"Vale",   "Hundred", "March",  "Riding",  "County", "Weald",  "Downs",
     "Fields", "Reach",   "Ward",   "Liberty", "Soke",   "Honour", "Forest",
     "Levels", "Chase",   "Parish", "Moors",   "Lands",  "Hills"});

// The grid over a district. It wraps, so a town that lies beyond it still has a square.
constexpr int squares_across = 96;
constexpr double square_m = 1600;

/// A prime above any count of names, so that multiplying by it shuffles them one to one.
constexpr std::int64_t shuffler = 2'654'435'761;

int shuffled(int number, Random key, std::size_t count) {
  return static_cast<int>((number * shuffler + key.below(count)) % std::int64_t(count));
}

/// The number that `shuffled` turns into `result`.
int unshuffled(int result, Random key, std::size_t count) {
  const auto modulus = static_cast<std::int64_t>(count);
  // Euclid's algorithm, extended.
  std::array<std::int64_t, 2> remainder{modulus, shuffler % modulus};
  std::array<std::int64_t, 2> factor{0, 1};
  while (remainder[1] != 0) {
    const std::int64_t quotient = remainder[0] / remainder[1];
    remainder = {remainder[1], remainder[0] - quotient * remainder[1]};
    factor = {factor[1], factor[0] - quotient * factor[1]};
  }
  return static_cast<int>((result - key.below(count) + modulus) * (factor[0] + modulus) % modulus);
}

/// The axes of a district's grid, each one square long on the unit sphere.
std::array<Vector3, 2> grid_axes(const Node& centre) {
  const Vector3 east = normalised(cross({0, 0, 1}, centre.at));
  return {east * (square_m / radius_m), cross(centre.at, east) * (square_m / radius_m)};
}

int square_of(Vector3 place, const Node& centre) {
  int square = 0;
  for (const Vector3 axis : grid_axes(centre)) {
    const int step = floor_to_int(dot(place - centre.at, axis) / dot(axis, axis));
    square = square * squares_across + (step + 9 * squares_across / 2) % squares_across;
  }
  return square;
}

}  // namespace

PlaceNames::PlaceNames(const Root& root) : root_(root) {
  std::set<std::string> words;
  for (const std::string_view start : english_fragments().starts) {
    for (const std::string_view ending : english_fragments().endings) {
      const std::string word = std::string(start).append(ending);
      if (!stammers(start, ending) && !is_offensive(word)) words.insert(word);
    }
  }
  words_.assign(words.begin(), words.end());

  std::set<std::string> taken;
  for (const auto& [capital, region] : root.regions) {
    std::string name;
    for (int attempt = 0; name.empty() || is_offensive(name) || !taken.insert(name).second;
         ++attempt) {
      name =
          language_->name(PlaceKind::region, root.mesh.nodes[capital].key.of(attempt), attempt / 8);
    }
    regions_[capital] = name;
  }
}

std::string PlaceNames::town(const Node& node) const {
  const Node& centre = root_.mesh.nodes[node.district];
  const std::string& word = words_[shuffled(square_of(node.at, centre), centre.key, words_.size())];
  const std::string name = with_affixes(word, node.key.of("name"), 0);
  return name != word && is_offensive(name) ? word : name;
}

std::string PlaceNames::district(int node) const {
  const std::size_t number =
      shuffled(node, root_.mesh.nodes[0].key, words_.size() * district_kinds.size());
  return words_[number % words_.size()] + " " + std::string(district_kinds[number / words_.size()]);
}

std::string PlaceNames::full_name(const Node& town_node) const {
  return town(town_node) + ", " + district(town_node.district);
}

std::string PlaceNames::region(int capital) const { return regions_.at(capital); }

std::string PlaceNames::water(Random key) const {
  // One of the few short names would soon be met again.
  constexpr double short_share = 0.2;
  for (int attempt = 0;; ++attempt) {
    const Random own = key.of("name").of(attempt);
    std::string word = language_->root(own, own.chance(short_share) ? 0 : 1);
    if (!is_offensive(word)) return word;
  }
}

std::string PlaceNames::lake(const Node& water_node) const {
  return lake_title(water(water_node.body));
}

std::string PlaceNames::peak(const Node& summit) const {
  // The node's own key names the stream that leaves it.
  return summit_title(water(summit.key.of("peak")), summit.height_m, summit.prominence_m);
}

std::string PlaceNames::street_word(Random key, int number) const {
  constexpr std::array qualifiers{"North ", "South ", "East ", "West ", "Old ", "New "};
  const int count = static_cast<int>(words_.size());
  std::string word = words_[shuffled(number % count, key, words_.size())];
  // Once the words have run out, they come round again.
  for (std::size_t round = number / count; round > 0; round = (round - 1) / qualifiers.size())
    word.insert(0, qualifiers[(round - 1) % qualifiers.size()]);
  return word;
}

std::optional<int> PlaceNames::number_of(std::string_view word_key) const {
  const std::string word = capitalised(std::string(word_key));
  const auto found = std::ranges::lower_bound(words_, word);
  if (found == words_.end() || *found != word) return std::nullopt;
  return static_cast<int>(found - words_.begin());
}

std::vector<Area> PlaceNames::whereabouts(std::string_view town_key,
                                          std::string_view district_key) const {
  const std::vector<std::string> parts = terrane::split(district_key, " ");
  if (parts.size() != 2) return {};
  const std::optional<int> district_word = number_of(parts[0]);
  const auto kind = std::ranges::find(district_kinds, capitalised(parts[1]));
  if (!district_word || kind == district_kinds.end()) return {};
  const auto number = (kind - district_kinds.begin()) * std::ssize(words_) + *district_word;
  const int node = unshuffled(static_cast<int>(number), root_.mesh.nodes[0].key,
                              words_.size() * district_kinds.size());
  if (node >= root_.mesh.size()) return {};
  const Node& centre = root_.mesh.nodes[node];
  const auto [east, north] = grid_axes(centre);
  std::vector<Area> areas;
  for (const std::string& part : terrane::split(town_key, " ")) {
    const std::optional<int> word = number_of(part);
    if (!word) continue;
    const std::div_t square =
        std::div(unshuffled(*word, centre.key, words_.size()), squares_across);
    for (const int column :
         {square.quot, square.quot - squares_across, square.quot + squares_across}) {
      for (const int row : {square.rem, square.rem - squares_across, square.rem + squares_across}) {
        const Point offset = Point{column + 0.5, row + 0.5} - Point{0.5, 0.5} * squares_across;
        if (length(offset) > squares_across) continue;
        areas.push_back(
            {normalised(centre.at + east * offset.x + north * offset.y), square_m / radius_m});
      }
    }
  }
  return areas;
}

}  // namespace terrane::endless
