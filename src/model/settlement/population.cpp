#include "model/settlement/population.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "geo/crs/measures.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// The land of a default island, which the figures below are scaled from.
constexpr double island_m2 = 16e9;
constexpr double towns_an_island = 150;
constexpr double town_count_exponent = 0.22;  // Of the area.
constexpr double least_m2_a_town = 12e6;
constexpr double fewest_usual_towns = 3;
constexpr double least_mean_town_people = 400;
/// At this density towns have grown together, and half as many are left.
constexpr double merging_people_a_m2 = 1000e-6;
/// Half the land built on, as densely as a large European city.
constexpr double most_people_a_km2 = 4000;

// An island 20 km wide has some 20,000 people, one of 200 km a million, and the largest city of a
// planet some 20 million.
constexpr double island_zipf_scale = 190e3;
constexpr double small_land_exponent = 0.75;
constexpr double large_land_exponent = 0.65;
constexpr double least_habitability = 0.03;  // Miners, herders and fishers.
constexpr double least_zipf_scale = 300;
constexpr double least_zipf_offset = 0.7;
constexpr double zipf_offset_a_tenfold_land = 0.33;
/// Of the offset. It is less than the step between ranks, so that towns keep their order.
constexpr double zipf_scatter = 0.15;
constexpr double hamlet_people = 12;
constexpr double largest_city_people = 40e6;

double zipf_offset(LivingSpace space) {
  return least_zipf_offset +
         zipf_offset_a_tenfold_land * std::log10(std::max(1.0, space.land_m2 / island_m2));
}

std::vector<double> zipf_weights(int towns, double offset, Random random) {
  std::vector<double> weights(towns);
  for (int rank = 0; rank < towns; ++rank)
    weights[rank] = 1 / (rank + offset + random.of(rank).between(-zipf_scatter, zipf_scatter));
  return weights;
}

template <class Number>
double total_of(const std::vector<Number>& numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), 0.0);
}

}  // namespace

const char* town_kind(std::int64_t population, Seat seat) {
  if (seat == Seat::capital) return "capital";
  if (population >= fewest_city_people) return "city";
  return population >= fewest_town_people ? "town" : "village";
}

int default_town_count(double land_m2) {
  return static_cast<int>(
      std::max(fewest_usual_towns,
               std::min(towns_an_island * std::pow(land_m2 / island_m2, town_count_exponent),
                        land_m2 / least_m2_a_town)));
}

int town_count_for(std::int64_t people, LivingSpace space) {
  const auto wanted = static_cast<double>(people);
  const int usual = default_town_count(space.land_m2);
  const double by_people =
      usual * std::cbrt(wanted / total_of(default_populations(usual, space, {})));
  const double room =
      space.land_m2 / least_m2_a_town / (1 + wanted / space.land_m2 / merging_people_a_m2);
  return static_cast<int>(
      std::max(1.0, std::min({by_people, room, wanted / least_mean_town_people})));
}

std::vector<std::int64_t> default_populations(int towns, LivingSpace space, Random random) {
  const double islands =
      space.land_m2 * std::max(space.habitability, least_habitability) / island_m2;
  // A few hectares hold a farm, not a village.
  const double least = std::min(least_zipf_scale, space.land_m2 * merging_people_a_m2);
  const double scale =
      std::max(least, island_zipf_scale * std::pow(islands, islands < 1 ? small_land_exponent
                                                                        : large_land_exponent));
  std::vector<std::int64_t> people;
  for (const double weight : zipf_weights(towns, zipf_offset(space), random))
    people.push_back(std::llround(to_significant(std::max(hamlet_people, scale * weight), 3)));
  return people;
}

std::vector<std::int64_t> populations_for(std::int64_t people, int towns, LivingSpace space,
                                          Random random) {
  if (towns == 0) return {};
  double offset = zipf_offset(space);
  std::vector<double> weights = zipf_weights(towns, offset, random);
  // A crowded planet has many great cities, and not one of a billion.
  while (static_cast<double>(people) * weights[0] / total_of(weights) > largest_city_people &&
         offset < towns) {
    offset *= 1.1;
    weights = zipf_weights(towns, offset, random);
  }
  return shared_out(people, weights);
}

std::vector<std::int64_t> shared_out(std::int64_t people, const std::vector<double>& weights) {
  if (weights.empty()) return {};
  const double each = static_cast<double>(people - std::ssize(weights)) / total_of(weights);
  std::vector<std::int64_t> shares;
  for (const double weight : weights) {
    shares.push_back(1 + static_cast<std::int64_t>(each * weight));
    people -= shares.back();
  }
  for (std::int64_t spare = 0; spare < people; ++spare) ++shares[spare % std::ssize(shares)];
  return shares;
}

void check_population(const Settings& settings, double area_m2, std::string_view area_name) {
  if (!settings.has("population")) return;
  const double people = settings.real("population");
  if (people != std::floor(people))
    throw UsageError(fmt::format("--population: {} has a fraction; give a whole number", people));
  const int towns = settings.has("towns") ? settings.integer("towns") : 1;
  if (towns == 0 || towns > people) {
    throw UsageError(fmt::format(
        "{:.0f} people cannot live in {} towns; give --towns from 1 to {:.0f}, or leave it out",
        people, towns, people));
  }
  const double km2 = area_m2 / 1e6;
  if (people <= km2 * most_people_a_km2) return;
  throw UsageError(fmt::format(
      "{:.0f} people need about {} km2 of land, and {} has about {} km2, which holds {:.0f}; "
      "give a smaller --population or a wider map",
      people, to_significant(people / most_people_a_km2, 3), area_name, to_significant(km2, 3),
      std::floor(km2 * most_people_a_km2)));
}

}  // namespace terrane
