#include "generate/pipeline/child_world.hpp"

#include <map>
#include <set>

#include "generate/child/identity.hpp"
#include "generate/child/landmarks.hpp"
#include "generate/child/people.hpp"
#include "generate/child/ways.hpp"
#include "generate/pipeline/stages.hpp"
#include "generate/pipeline/streets.hpp"
#include "geo/geometry/clipping.hpp"
#include "model/features/geology_layers.hpp"
#include "model/relief/relief.hpp"
#include "model/relief/shores.hpp"
#include "model/towns/site/town_site.hpp"
#include "model/water/drainage.hpp"
#include "schema/catalogue.hpp"
#include "schema/version.hpp"

namespace terrane {

namespace {

using child::Draft;

/// A coarse copy of a draft's land, for the stages that work on a plan.
struct DraftPlan {
  Terrain terrain;
  Climate climate;
  Hydrology water;

  explicit DraftPlan(const Draft& draft) : terrain{coarse_ground(draft.terrain.ground)} {
    const Ground& fine = draft.terrain.ground;
    const Ground& ground = terrain.ground;
    const auto sampled = [&]<class T>(const Array2D<T>& array) {
      return make_array<T>(ground.width(), ground.height(), [&](int, int, int cell) {
        return array[fine.cell_at(ground.on(array, ground.centre(cell)))];
      });
    };
    terrain.height = sampled(draft.terrain.height);
    terrain.surface = sampled(draft.terrain.surface);
    const Climate& own = draft.climate;
    climate = {sampled(own.temperature),
               sampled(own.precipitation),
               sampled(own.runoff),
               sampled(own.summer_temperature),
               sampled(own.winter_temperature),
               sampled(own.summer_precipitation)};
    tidy_shores(terrain, {});
    drain(terrain, GridGraph(ground));
    water = route_water(terrain, climate, {});
  }

  static Ground coarse_ground(const Ground& ground) {
    return std::max(ground.width(), ground.height()) <= plan_side
               ? ground
               : ground.with_long_side(plan_side);
  }
};

/// Of a disc as large as a town's built-up area, about how much lies on the map.
double share_on_map(const Ground& ground, Point place, double population) {
  const CellShape cell = ground.shape(clamped(place, child::frame_of(ground)));
  const double half_m = std::sqrt(built_up_m2(population)) / 2;
  const auto overlap = [&](double at, int cells, double cell_m) {
    return std::max(0.0, std::min(at * cell_m + half_m, cells * cell_m) -
                             std::max(at * cell_m - half_m, 0.0)) /
           (2 * half_m);
  };
  return overlap(place.x, ground.width(), cell.width_m) *
         overlap(place.y, ground.height(), cell.height_m);
}

std::vector<towns::Bequest::Outlier> outliers_of(const Draft& draft) {
  constexpr double farthest_radii = 2;
  const Ground& ground = draft.terrain.ground;
  const Layer& layer = draft.parent.layer("towns");
  std::vector<towns::Bequest::Outlier> outliers;
  for (const Feature& feature : layer.features) {
    const Row town{layer, feature};
    const Point at = ground.from_crs(town.point());
    const Point nearest = clamped(at, child::frame_of(ground));
    const double people = std::max(1.0, town.finite("population"));
    if (at != nearest &&
        ground.shape(nearest).length_m(at - nearest) <
            farthest_radii * towns::radius_of(built_up_m2(people) + towns::countryside_m2(people)))
      outliers.push_back({town.string("name"), people, town.point()});
  }
  return outliers;
}

towns::Detail child_detail(const Draft& draft, std::vector<Town> places, const Settings& settings,
                           Progress& progress) {
  if (draft.keeps_streets) return towns::Detail::streets;
  if (draft.is_rebuild && settings.text("streets") == "auto") return towns::Detail::urban_areas;
  const Ground& ground = draft.terrain.ground;
  for (const auto& [name, people, at] : outliers_of(draft))
    places.push_back({.population = std::llround(people), .fixed_place = ground.from_crs(at)});
  for (Town& town : places) {
    const auto people = static_cast<double>(town.population);
    if (draft.is_excerpt())
      town.population = std::llround(
          people *
          share_on_map(ground, town.fixed_place.value_or(ground.centre(town.cell)), people));
  }
  return town_detail(settings, ground, places, progress);
}

/// Copies the parent's town layers, with the ids that the towns have now.
towns::Bequest bequest_of(const Draft& draft, const World& world, towns::Detail detail) {
  towns::Bequest bequest{draft.is_excerpt(), draft.is_rebuild};
  if (!draft.keeps_streets && !draft.is_rebuild) bequest.outliers = outliers_of(draft);
  if (!draft.keeps_streets && (!draft.is_rebuild || detail != towns::Detail::urban_areas))
    return bequest;
  const Layer& now = world.layer("towns");
  std::map<std::string_view, const Feature*> by_name;
  for (const Feature& town : now.features) by_name[Row{now, town}.text("name")] = &town;
  const Layer& before = draft.parent.layer("towns");
  std::map<std::int64_t, Value> ids;
  for (const Feature& feature : before.features) {
    const auto town = by_name.find(Row{before, feature}.text("name"));
    if (town == by_name.end()) {
      ids[feature.id] = draft.is_rebuild ? Value(0) : Value();
    } else if (town->second->geometry == feature.geometry &&
               std::ranges::count(draft.changed_towns, feature.id) == 0) {
      ids[feature.id] = town->second->id;
    }
  }
  for (const std::string_view name :
       {"urban_areas", "streets", "parcels", "buildings", "pois", "landuse", "junctions"}) {
    const bool is_wanted = draft.keeps_streets || name == "urban_areas";
    Layer& layer =
        bequest.older.layers.emplace_back(is_wanted ? draft.parent.layer(name) : empty_layer(name));
    if (name == "landuse" || name == "junctions") continue;
    for (Feature& feature : layer.features) {
      const Row row{layer, feature};
      if (row.has("town_id") || !draft.is_excerpt())
        set_field(layer, feature, "town_id", ids.try_emplace(row.id("town_id"), 0).first->second);
    }
  }
  bequest.older.layers.push_back(
      draft.is_rebuild && draft.keeps_streets ? draft.parent.layer("roads") : empty_layer("roads"));
  return bequest;
}

std::vector<Layer> draw_child_features(Draft& draft, const Country& plan, const Country& country,
                                       Society& society, Nature nature, Random random) {
  std::vector<RiverArea> banks = outline_rivers(country, nature, society.towns);
  if (draft.keeps_river_areas) banks = child::inherit_river_areas(draft, nature, banks);
  return draw_features(country, std::move(nature), society, banks,
                       [&](const Shoreline& shore, const Waterways& rivers) {
                         return child::inherit_transport(draft, plan, country, society, shore,
                                                         rivers, random);
                       });
}

/// Those that only some worlds have are the parent's, as they are.
void add_own_layers(World& world, const World& parent) {
  for (const Layer& layer : parent.layers) {
    if (schema::find_definition(layer.name)->worlds != schema::Worlds::all)
      world.layers.push_back(layer);
  }
}

}  // namespace

World make_child_world(const std::string& generator, Draft draft, Settings& settings,
                       Progress& progress) {
  const Random random(settings.text("seed"));
  Terrain& terrain = draft.terrain;
  const Ground ground = terrain.ground;

  progress.begin("society", 0.85);
  const DraftPlan coarse(draft);
  const Country plan{coarse.terrain, coarse.water,
                     std::max(draft.river_threshold_m3s,
                              river_threshold_m3s(coarse.terrain, coarse.climate,
                                                  coarse.terrain.ground, coarse.terrain.ground))};
  const Country country{terrain, draft.water, draft.river_threshold_m3s};
  if (draft.rock.empty() || !draft.is_rebuild)
    map_rock(draft.rock, coarse.terrain, coarse.climate, terrain, random.of("rock"));
  const Shoreline shore(terrain, child::known_shores(draft));
  std::optional<Society> society;
  std::optional<Nature> nature;
  parallel_do({[&] {
                 society = child::inherit_society(draft, plan, country, shore, settings,
                                                  random.of("society"), progress);
               },
               [&] {
                 nature = trace_nature(coarse.terrain, country, draft.biome, shore,
                                       child::known_rivers(draft));
                 nature->river_names = child::inherit_river_names(draft, *nature);
                 std::ranges::move(geology_layers(terrain, draft.rock, {}, shore),
                                   std::back_inserter(nature->layers));
               }});
  const towns::Detail detail = child_detail(draft, society->towns, settings, progress);
  if (society->towns.empty()) settings.record("towns", "0");

  progress.begin("features", 0.93);
  World world{
      {generator, settings.values(), model_version}, ground.grid(), draft.river_threshold_m3s};
  world.layers =
      draw_child_features(draft, plan, country, *society, std::move(*nature), random.of("roads"));
  child::restore_points(world, draft);
  child::keep_town_ranks(world, draft);
  child::inherit_landmarks(world, draft);
  world.rasters = std::move(draft.climate_rasters);
  add_rasters(world, terrain, std::move(draft.water), std::move(draft.biome),
              std::move(draft.rock));

  progress.begin("towns", 1);
  towns::add_town_layers(world, detail, languages_of(society->gazetteer, ground),
                         bequest_of(draft, world, detail), random.of("towns"), progress);
  child::restore_ids(world, draft.parent);
  add_own_layers(world, draft.parent);
  put_layers_in_order(world);
  if (draft.is_rebuild) {
    const std::vector<std::string> changes = child::list_changes(world, draft.parent);
    for (const std::string& line : changes) progress.notice(line);
    if (changes.empty()) progress.notice("no feature has changed");
  }
  progress.advance(1);
  return world;
}

}  // namespace terrane
