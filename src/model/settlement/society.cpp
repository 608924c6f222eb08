#include "model/settlement/society.hpp"

#include <optional>
#include <utility>

#include "model/settlement/municipalities.hpp"
#include "model/settlement/naming.hpp"
#include "model/settlement/regions.hpp"
#include "model/settlement/town_sites.hpp"

namespace terrane {
namespace {

void report_shortfall(Progress& progress, std::size_t made, int wanted, const std::string& things) {
  if (std::cmp_greater_equal(made, wanted)) return;
  progress.notice("the land has room for only " + std::to_string(made) + " of " +
                  std::to_string(wanted) + " " + things + " on this grid");
}

void populate(std::vector<Town>& towns, std::optional<std::int64_t> total, LivingSpace space,
              Random random) {
  const int count = static_cast<int>(towns.size());
  const std::vector<std::int64_t> people = total ? populations_for(*total, count, space, random)
                                                 : default_populations(count, space, random);
  for (std::size_t rank = 0; rank < people.size(); ++rank) towns[rank].population = people[rank];
}

void name_places(Society& society, const Ground& plan, const std::vector<int>& seats) {
  const auto name = [&](PlaceKind kind, int cell) {
    return society.gazetteer.name(kind, plan.share(plan.centre(cell)));
  };
  for (const int seat : seats) society.regions.push_back({name(PlaceKind::region, seat)});
  // Land too small for the plan to hold is one region.
  if (seats.empty()) society.regions.push_back({name(PlaceKind::region, 0)});
  for (Town& town : society.towns) town.name = name(PlaceKind::town, town.plan_cell);
}

}  // namespace

void match_regions_to_towns(Society& society, Array2D<int>& region_of) {
  std::vector<int> renumbered(society.regions.size(), no_node);
  for (const int region : region_of.cells) {
    if (region != no_node) renumbered[region] = 0;
  }
  std::vector<Region> kept;
  for (std::size_t region = 0; region < renumbered.size(); ++region) {
    if (renumbered[region] == no_node) continue;
    renumbered[region] = static_cast<int>(kept.size());
    kept.push_back(std::move(society.regions[region]));
  }
  if (kept.size() < renumbered.size()) {
    for (int& region : region_of.cells) region = region == no_node ? no_node : renumbered[region];
  }
  society.regions = std::move(kept);
  for (int index = 0; index < std::ssize(society.towns); ++index) {
    Town& town = society.towns[index];
    town.region = region_of[town.cell];
    int& capital = society.regions[town.region].capital;
    if (capital == no_node) capital = index;
  }
}

Society found_society(const Country& plan, const Climate& plan_climate, const Country& country,
                      const Sketch& sketch, Settings& settings, Random random, Progress& progress) {
  constexpr int towns_a_region = 20;
  const LivingSpace space = living_space(plan, plan_climate);
  std::optional<std::int64_t> people;
  if (settings.has("population")) people = std::llround(settings.real("population"));
  const int usual_count =
      people ? town_count_for(*people, space) : default_town_count(space.land_m2);
  const int town_count = settings.integer_or("towns", usual_count);
  const int usual_regions = std::max(1, usual_count / towns_a_region);
  const int region_count = settings.integer_or("regions", usual_regions);
  // The smallest village's houses and yards, and as much again several times over, since towns
  // crowd into the best land.
  constexpr double least_site_m2 = 8e4;
  const int sites = static_cast<int>(std::min<double>(
      std::max(town_count, region_count), std::max(1.0, space.land_m2 / least_site_m2)));
  std::vector<Town> towns;
  for (const int site : choose_town_sites(plan, plan_climate, sites, random.of("sites")))
    towns.push_back({.plan_cell = site});

  // The first towns are the regions' seats, even if there are to be fewer towns than regions.
  std::vector<int> seats;
  for (Town& town : towns) {
    if (std::ssize(seats) == region_count) break;
    town.region = static_cast<int>(seats.size());
    seats.push_back(town.plan_cell);
  }
  towns.resize(std::min<std::size_t>(towns.size(), town_count));

  // The roads need no names or regions, so they are built meanwhile, for a copy of the towns.
  const auto peopled = [&](std::vector<Town> sited) {
    settle_towns(sited, plan.terrain.ground, country);
    populate(sited, people, space, random.of("people"));
    return sited;
  };
  std::optional<Society> society;
  RoadGrid roads;
  parallel_do({[&] {
                 roads = build_roads(plan, country, peopled(towns), sketch.ring_roads,
                                     random.of("roads"), progress);
               },
               [&] {
                 const Array2D<int> planned = spread_regions(plan, seats, random.of("regions"));
                 society =
                     Society{.towns = towns,
                             .gazetteer = make_gazetteer(
                                 plan, seats, planned, settings.text("names"), random.of("names"))};
                 name_places(*society, plan.terrain.ground, seats);
                 society->towns = peopled(std::move(society->towns));
                 Array2D<int> region_of =
                     settle_regions(planned, country, society->towns, random.of("regions"));
                 match_regions_to_towns(*society, region_of);
                 society->municipality_of = divide_regions(region_of, plan, country, society->towns,
                                                           random.of("municipalities"));
               }});
  society->roads = std::move(roads);
  if (town_count != usual_count)
    report_shortfall(progress, society->towns.size(), town_count, "towns");
  if (region_count != usual_regions)
    report_shortfall(progress, society->regions.size(), region_count, "regions");
  return std::move(*society);
}

}  // namespace terrane
