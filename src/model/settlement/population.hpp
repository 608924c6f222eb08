// How many people a land has, and how they are shared among its towns.
//
// The town of rank r, from 0, has `scale / (r + offset)` people: Zipf's law in Mandelbrot's form.
// The offset is 0.7 for one country, and grows for a land of many, whose largest cities are more
// alike. The scale grows more slowly than the habitable area, since a larger map leaves out the
// smaller places.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/parameters.hpp"
#include "base/random.hpp"

namespace terrane {

inline constexpr int fewest_town_people = 1800;
inline constexpr int fewest_city_people = 55'000;

enum class Seat { none, capital };

/// The `kind` of a town in any world: "capital", "city", "town" or "village".
const char* town_kind(std::int64_t population, Seat seat);

/// The land of one map.
struct LivingSpace {
  double land_m2 = 0;
  double habitability = 1;  ///< Its mean, from 0 to 1.
};

/// How many towns suit this much land.
int default_town_count(double land_m2);
/// How many suit so many people on it.
int town_count_for(std::int64_t people, LivingSpace space);

/// The people of each town, the largest first.
std::vector<std::int64_t> default_populations(int towns, LivingSpace space, Random random);
/// The same, adding up to `people`.
std::vector<std::int64_t> populations_for(std::int64_t people, int towns, LivingSpace space,
                                          Random random);

/// Shares out `people` exactly, by weights that do not rise. Each share is at least 1, so there
/// must be as many people as weights.
std::vector<std::int64_t> shared_out(std::int64_t people, const std::vector<double>& weights);

/// Throws UsageError if `--population` cannot be met on so large an area, which `area_name` names.
void check_population(const Settings& settings, double area_m2, std::string_view area_name);

}  // namespace terrane
