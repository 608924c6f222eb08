#include "generate/child/people.hpp"

#include <fmt/format.h>
#include <map>
#include <set>

#include "base/text.hpp"
#include "generate/child/dry_land.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/names/titles.hpp"
#include "model/settlement/municipalities.hpp"
#include "model/settlement/naming.hpp"
#include "model/settlement/population.hpp"
#include "model/settlement/regions.hpp"

namespace terrane::child {

namespace {

/// Of a town that was added without any.
constexpr std::int64_t usual_village_people = 500;

Gazetteer inherit_gazetteer(Draft& draft, const Country& plan, Random random) {
  const Ground& coarse = plan.terrain.ground;
  const std::vector<int>& speaks = draft.speech.of_region;
  auto language_of = make_array<int>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    if (speaks.empty() || draft.region_of.empty()) return 0;
    const int region = draft.region_of[draft.terrain.ground.cell_at(
        coarse.on(draft.region_of, coarse.centre(cell)))];
    return region == no_node ? 0 : speaks[region];
  });
  Gazetteer gazetteer(std::move(draft.speech.languages), std::move(language_of), find_valleys(plan),
                      random);
  for (const char* name : {"towns", "regions", "land", "lakes", "peaks", "ranges", "watersheds"}) {
    const Layer& layer = draft.parent.layer(name);
    for (const Feature& feature : layer.features)
      gazetteer.reserve(Row{layer, feature}.text("name"));
  }
  for (const Stream& stream : draft.streams) gazetteer.reserve(stream.name);
  return gazetteer;
}

/// An editor leaves a new feature without a name, and gives a copy that of its original.
void name_the_nameless(Draft& draft, Gazetteer& gazetteer, Progress& progress) {
  const Ground& ground = draft.terrain.ground;
  for (const auto& [name, kind] : {std::pair("towns", PlaceKind::town),
                                   {"regions", PlaceKind::region},
                                   {"lakes", PlaceKind::lake},
                                   {"peaks", PlaceKind::peak}}) {
    Layer& layer = layer_in(draft.parent, name);
    std::set<std::string> taken;
    for (Feature& feature : layer.features) {
      const std::string old = Row{layer, feature}.string("name");
      if (!trimmed(old).empty() && taken.insert(old).second) continue;
      Point place;
      for_each_point(feature.geometry, [&](Point point) { place = point; });
      std::string fresh = gazetteer.name(kind, ground.share(ground.from_crs(place)));
      if (kind == PlaceKind::peak)
        fresh = summit_title(fresh, draft.terrain.height[ground.cell_at(ground.from_crs(place))],
                             Row{layer, feature}.finite("prominence_m"));
      set_field(layer, feature, "name", fresh);
      if (draft.is_rebuild)
        progress.notice(fmt::format(
            "{}: feature {} {}, and is now {}", name, feature.id,
            trimmed(old).empty() ? "had no name" : "had the name of another, " + in_quotes(old),
            in_quotes(fresh)));
    }
  }
}

std::vector<Town> inherit_towns(const Draft& draft, const Country& plan, const Country& country,
                                const DryLand& dry, Progress& progress) {
  const Ground& ground = country.terrain.ground;
  const Layer& layer = draft.parent.layer("towns");
  std::vector<Town> towns;
  for (const Feature& feature : layer.features) {
    const Row row{layer, feature};
    const Point at = ground.from_crs(row.point());
    if (!frame_of(ground).contains(at)) continue;
    const std::int64_t people =
        row.id("population") > 0 ? row.id("population") : usual_village_people;
    towns.push_back({row.string("name"),
                     plan.terrain.ground.cell_at(ground.on(plan.terrain.height, at)),
                     ground.cell_at(at), people, no_node, at});
  }
  std::ranges::stable_sort(towns, {}, [](const Town& town) { return -town.population; });
  // A town owns the cells round its place, so that its municipality is sure to hold it.
  std::set<int> owned;
  std::set<std::string> displaced;
  for (Town& town : towns) {
    const Point at = town.place(ground);
    const Point centre = ground.centre(town.cell);
    std::vector<int> cells;
    for_each_cell_round(country.terrain.height, at, [&](int cell) { cells.push_back(cell); });
    const bool is_in_river = country.is_river(town.cell) && length(at - centre) < 1e-3;
    if (country.terrain.is_dry(town.cell) && dry.holds(at) && !is_in_river &&
        std::ranges::none_of(cells, [&](int cell) { return owned.contains(cell); })) {
      owned.insert(cells.begin(), cells.end());
    } else {
      town.fixed_place.reset();
      displaced.insert(town.name);
    }
  }
  settle_towns(towns, plan.terrain.ground, country);
  for (const Town& town : towns) {
    if (displaced.erase(town.name) > 0 && draft.is_rebuild)
      progress.notice(
          fmt::format("towns: {} had no room where it stood, and has moved to dry land nearby",
                      in_quotes(town.name)));
  }
  if (!displaced.empty()) {
    constexpr std::size_t most_named = 10;
    std::string names;
    std::size_t count = 0;
    for (const std::string& name : displaced) {
      if (count++ < most_named) names += (names.empty() ? "" : ", ") + in_quotes(name);
    }
    if (count > most_named) names += fmt::format(" and {} more", count - most_named);
    progress.notice("towns that have no room on this grid are left out: " + names);
  }
  return towns;
}

/// Gives the cells round each town the region of its own cell. Returns those regions.
std::vector<int> hold_round_towns(Array2D<int>& region_of, const Terrain& terrain,
                                  const std::vector<Town>& towns) {
  std::vector<int> homes;
  for (const Town& town : towns) homes.push_back(region_of[town.cell]);
  for (std::size_t town = 0; town < towns.size(); ++town) {
    for_each_cell_round(region_of, towns[town].place(terrain.ground), [&](int cell) {
      if (terrain.is_land(cell)) region_of[cell] = homes[town];
    });
  }
  return homes;
}

std::map<std::int64_t, int> towns_by_id(const Layer& rows, const std::vector<Town>& towns) {
  std::map<std::string_view, int> by_name;
  for (const Town& town : towns) by_name[town.name] = static_cast<int>(&town - towns.data());
  std::map<std::int64_t, int> by_id;
  for (const Feature& row : rows.features) {
    if (const auto found = by_name.find(Row{rows, row}.text("name")); found != by_name.end())
      by_id[row.id] = found->second;
  }
  return by_id;
}

Array2D<int> inherit_regions(Draft& draft, Society& society,
                             const std::map<std::int64_t, int>& town_of_id) {
  const Layer& layer = draft.parent.layer("regions");
  for (const Feature& feature : layer.features) {
    const auto capital = town_of_id.find(Row{layer, feature}.id("capital_id"));
    society.regions.push_back({Row{layer, feature}.string("name"),
                               capital == town_of_id.end() ? no_node : capital->second});
  }
  Array2D<int> region_of = std::move(draft.region_of);
  for_each_cell(region_of.width, region_of.height, [&](int, int, int cell) {
    if (!draft.terrain.is_land(cell)) region_of[cell] = no_node;
  });
  return region_of;
}

Array2D<int> found_regions(Society& society, const Country& plan, const Country& country, int count,
                           Random random) {
  const Ground& coarse = plan.terrain.ground;
  std::vector<int> seats;
  for (int town = 0; town < count && town < std::ssize(society.towns); ++town) {
    society.towns[town].region = town;
    seats.push_back(society.towns[town].plan_cell);
  }
  for (const int seat : seats.empty() ? std::vector{0} : seats)
    society.regions.push_back(
        {society.gazetteer.name(PlaceKind::region, coarse.share(coarse.centre(seat)))});
  return settle_regions(spread_regions(plan, seats, random), country, society.towns, random);
}

/// A cell stays with its town, unless that is gone, has moved away, or lies in another region now.
/// A town that had no municipality takes what the usual rule gives it.
void keep_municipalities(Society& society, const Draft& draft, const Array2D<int>& region_of,
                         const std::map<std::int64_t, int>& town_of_id) {
  const Layer& layer = draft.parent.layer("municipalities");
  if (layer.features.empty()) return;
  const Array2D<int> old = labels_of(layer, draft.terrain.ground);
  std::vector<int> owners;
  std::vector<std::uint8_t> is_old(society.towns.size() + society.regions.size());
  for (const Feature& feature : layer.features) {
    const auto town = town_of_id.find(Row{layer, feature}.id("town_id"));
    const bool stays =
        town != town_of_id.end() && old[society.towns[town->second].cell] == std::ssize(owners);
    owners.push_back(stays ? town->second : no_node);
    if (stays) is_old[town->second] = 1;
  }
  for_each_cell(old.width, old.height, [&](int, int, int cell) {
    int& town = society.municipality_of[cell];
    const int owner = old[cell] == no_node ? no_node : owners[old[cell]];
    if (town != no_node && owner != no_node && is_old[town] != 0 &&
        society.towns[owner].region == region_of[cell])
      town = owner;
  });
}

}  // namespace

Society inherit_society(Draft& draft, const Country& plan, const Country& country,
                        const Shoreline& shore, const Settings& settings, Random random,
                        Progress& progress) {
  Array2D<int>& given = draft.region_of;
  if (std::ranges::all_of(given.cells, [](int region) { return region == no_node; })) given = {};
  spread_into_gaps(given, no_node);
  Society society{.gazetteer = inherit_gazetteer(draft, plan, random.of("names"))};
  name_the_nameless(draft, society.gazetteer, progress);
  society.towns = inherit_towns(draft, plan, country, DryLand(country.terrain, shore), progress);
  const std::map<std::int64_t, int> town_of_id =
      towns_by_id(draft.parent.layer("towns"), society.towns);

  Array2D<int> region_of =
      given.empty() ? found_regions(society, plan, country,
                                    settings.has("regions") ? settings.integer("regions") : 1,
                                    random.of("regions"))
                    : inherit_regions(draft, society, town_of_id);
  const std::vector<int> homes = hold_round_towns(region_of, country.terrain, society.towns);
  for (Region& region : society.regions) {
    if (region.capital != no_node && homes[region.capital] != &region - society.regions.data())
      region.capital = no_node;
  }
  match_regions_to_towns(society, region_of);

  society.municipality_of =
      divide_regions(region_of, plan, country, society.towns, random.of("municipalities"));
  keep_municipalities(society, draft, region_of, town_of_id);
  for (int town = 0; town < std::ssize(society.towns); ++town) {
    for_each_cell_round(region_of, society.towns[town].place(country.terrain.ground),
                        [&](int cell) {
                          if (region_of[cell] == society.towns[town].region)
                            society.municipality_of[cell] = town;
                        });
  }
  return society;
}

void keep_town_ranks(World& world, const Draft& draft) {
  const Layer& old = draft.parent.layer("towns");
  std::map<std::string_view, const Feature*> by_name;
  for (const Feature& town : old.features) by_name[Row{old, town}.text("name")] = &town;
  Layer& towns = layer_in(world, "towns");
  for (Feature& feature : towns.features) {
    const Row town{towns, feature};
    const Row before{old, *by_name.at(town.text("name"))};
    // The largest town on the map only stands in for a capital that lies off it.
    if (draft.is_excerpt() && before.text("kind") != "capital")
      set_field(towns, feature, "kind", town_kind(town.id("population"), Seat::none));
    if (before.id("size") >= 1 && before.id("size") <= 5 &&
        std::ranges::count(draft.changed_towns, before.feature.id) == 0)
      set_field(towns, feature, "size", before.id("size"));
  }
}

}  // namespace terrane::child
