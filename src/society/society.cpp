#include "society/society.hpp"

#include <utility>

#include "society/naming.hpp"
#include "society/regions.hpp"
#include "society/town_sites.hpp"

namespace terrane {
namespace {

/// Drops the regions that the world's grid has no cell for, and gives the rest their capitals.
void match_regions_to_towns(Society& society) {
  std::vector<int> renumbered(society.regions.size(), no_node);
  for (const int region : society.region_of.cells) {
    if (region != no_node) renumbered[region] = 0;
  }
  std::vector<Region> kept;
  for (std::size_t region = 0; region < renumbered.size(); ++region) {
    if (renumbered[region] == no_node) continue;
    renumbered[region] = static_cast<int>(kept.size());
    kept.push_back(std::move(society.regions[region]));
  }
  if (kept.size() < renumbered.size()) {
    for (int& region : society.region_of.cells)
      region = region == no_node ? no_node : renumbered[region];
  }
  society.regions = std::move(kept);
  for (int index = 0; index < std::ssize(society.towns); ++index) {
    Town& town = society.towns[index];
    town.region = society.region_of[town.cell];
    if (society.regions[town.region].capital == no_node)
      society.regions[town.region].capital = index;
  }
}

void report_shortfall(Progress& progress, std::size_t made, int wanted, const std::string& things) {
  if (std::cmp_greater_equal(made, wanted)) return;
  progress.notice("the land has room for only " + std::to_string(made) + " of " +
                  std::to_string(wanted) + " " + things + " on this grid");
}

}  // namespace

Society found_society(const Country& plan, const Climate& plan_climate, const Country& country,
                      const std::vector<Path>& ring_roads, Settings& settings, Random random,
                      Progress& progress) {
  constexpr int towns_a_region = 20;
  const Ground& plan_ground = plan.terrain.ground;
  const double land_m2 = land_area_m2(plan.terrain);
  const int town_count = settings.integer_or("towns", default_town_count(land_m2));
  const int region_count =
      settings.integer_or("regions", std::max(1, default_town_count(land_m2) / towns_a_region));

  // The first sites are the regions' seats.
  const std::vector<int> sites =
      choose_town_sites(plan, plan_climate, std::max(town_count, region_count), random.of("sites"));
  const std::vector<int> seats(
      sites.begin(), sites.begin() + std::min<std::ptrdiff_t>(region_count, std::ssize(sites)));
  const Field<int> planned = spread_regions(plan, seats, random.of("regions"));

  Society society{.gazetteer = make_gazetteer(plan, seats, planned, settings.text("names"),
                                              random.of("names"))};
  const auto name = [&](PlaceKind kind, int cell) {
    return society.gazetteer.name(kind, plan_ground.share(plan_ground.centre(cell)));
  };
  for (const int seat : seats) society.regions.push_back({name(PlaceKind::region, seat)});
  if (seats.empty()) society.regions.push_back({name(PlaceKind::region, 0)});
  for (int rank = 0; rank < std::min<std::ptrdiff_t>(town_count, std::ssize(sites)); ++rank) {
    society.towns.push_back(
        {.name = name(PlaceKind::town, sites[rank]),
         .plan_cell = sites[rank],
         .population = town_population(rank, land_m2, random.of("people").of(rank)),
         .region = rank < region_count ? rank : no_node});
  }
  settle_towns(society.towns, plan_ground, country);

  std::vector<Source> capitals;
  for (const Town& town : society.towns) {
    if (town.region != no_node) capitals.push_back({town.cell, town.region});
  }
  parallel_do(
      {[&] {
         society.region_of = settle_regions(planned, country, capitals, random.of("regions"));
       },
       [&] {
         const std::vector<TownLink> links = plan_roads(plan, society.towns, random.of("roads"));
         society.roads =
             build_roads(country, society.towns, links, ring_roads, random.of("roads"), progress);
       }});
  match_regions_to_towns(society);
  report_shortfall(progress, society.towns.size(), town_count, "towns");
  report_shortfall(progress, society.regions.size(), region_count, "regions");
  return society;
}

}  // namespace terrane
