#include "base/spelling.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"

namespace terrane {
namespace {

/// How many letters must be added, dropped, changed or swapped with their neighbour.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> two_above = above;
    above = row;
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string normalised_name(std::string_view name) {
  std::string result = lower_case(replaced(replaced(trimmed(name), "_", "-"), " ", "-"));
  return result.erase(0, result.find_first_not_of('-'));
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& known) {
  constexpr std::size_t longest_word = 64;
  constexpr std::size_t shortest_part = 3;
  const std::string typed = normalised_name(word.substr(0, longest_word));
  const std::size_t allowed = 1 + typed.size() / 4;
  const std::string* nearest = nullptr;
  std::size_t least = allowed + 1;
  for (const std::string& candidate : known) {
    const std::string name = normalised_name(candidate);
    std::size_t distance = edit_distance(typed, name);
    const bool is_part = name.find(typed) != std::string::npos || typed.starts_with(name);
    if (is_part && std::min(typed.size(), name.size()) >= shortest_part) {
      distance = std::min(distance, allowed);
    }
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) return "; did you mean '" + *nearest + "'?";
  return known.empty() ? "" : "; choose from " + join(known, ", ");
}

}  // namespace terrane
