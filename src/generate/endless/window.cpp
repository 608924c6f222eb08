#include "generate/endless/window.hpp"

#include <map>
#include <set>

#include "base/text.hpp"
#include "generate/child/known_climate.hpp"
#include "generate/child/streams.hpp"
#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/endless/tile_context.hpp"
#include "generate/endless/towns.hpp"
#include "generate/endless/window_survey.hpp"
#include "geo/crs/measures.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/biomes/sieve.hpp"
#include "model/relief/finished_land.hpp"
#include "model/relief/shores.hpp"
#include "model/settlement/naming.hpp"
#include "model/settlement/population.hpp"
#include "model/water/drainage.hpp"
#include "terrane/error.hpp"

namespace terrane::endless {

namespace {

constexpr int usual_town_count = 300;
constexpr std::size_t most_window_peaks = 60;
constexpr double usual_tilt = 23.44;
/// Tracks and roads share the mesh's edges, so a track is moved to its left. Where tracks meet, all
/// move by the same step, right and down.
constexpr double track_offset_m = 28;
constexpr Point track_end_offset_m{9, 13};

[[noreturn]] void refuse_open_sea(const EndlessWorld& world, const Ground& ground,
                                  const Settings& settings) {
  const Patch& root = world.root().mesh;
  const Vector3 middle = ground.up(ground.centre(ground.size() / 2));
  const Node& city = root.nodes[std::ranges::min(
      world.root().cities, {}, [&](int node) { return length(root.nodes[node].at - middle); })];
  const Point place = to_lonlat(city.at);
  throw UsageError(
      "this window of seed " + in_quotes(settings.text("seed")) +
      " is all sea, or has no land as large as a cell; the nearest city is at --center " +
      number_text(to_decimals(place.x, 2)) + "," + number_text(to_decimals(place.y, 2)));
}

bool has_own_climate(const Settings& settings) {
  return settings.has("temperature") || settings.has("rainfall") ||
         settings.real("axial-tilt") != usual_tilt;
}

/// The tiles' climate. If another is asked for, what is not given of it is their mean over the
/// land.
Atmosphere atmosphere_over(const Terrain& terrain, const Array2D<LocalClimate>& climates,
                           Settings& settings, Random random) {
  const Ground& ground = terrain.ground;
  const auto tiles = [&](Point place) {
    const Point at = ground.on(climates, place);
    return climates.near(floor_to_int(at.x), floor_to_int(at.y), Wrap::none);
  };
  if (!has_own_climate(settings))
    return child::atmosphere_of(ground, [&](Point place) {
      return child::KnownClimate{tiles(place),
                                 std::max(0.0F, terrain.height[ground.cell_at(place)])};
    });
  Vector3 sum;
  for (int cell = 0; cell < ground.size(); ++cell) {
    const LocalClimate here = tiles(ground.centre(cell));
    if (terrain.is_land(cell)) sum = sum + Vector3{here.annual_c, here.rain_mm, 1};
  }
  settings.real_or("temperature", to_decimals(sum.x / sum.z, 1));
  settings.real_or("rainfall", std::round(sum.y / sum.z));
  return *simulate_atmosphere(terrain, {}, settings, random);
}

void add_nature(child::Draft& draft, WindowSurvey& survey, Settings& settings, Random random,
                Progress& progress) {
  Terrain& terrain = draft.terrain;
  const Ground ground = terrain.ground;
  const Ground plan = ground.with_long_side(plan_side);
  if (settings.real("erosion") > 0) {
    drain(terrain, GridGraph(ground), {hidden_grid_jitter, random});
    terrain = finish_given_land(terrain, plan, ground,
                                {0, settings.real("erosion"), random.of("relief")}, progress)
                  .terrain;
  }
  const bool keeps_biomes = !has_own_climate(settings);
  const Atmosphere air = atmosphere_over(terrain, survey.climate, settings, random.of("climate"));
  draft.climate = settle_climate(air, terrain);
  draft.river_threshold_m3s =
      river_threshold_m3s(terrain, draft.climate, plan, ground, child::least_source_m2);
  draft.streams = std::move(survey.streams);
  child::water_channels(draft, child::lay_streams(terrain, draft.streams, {}), {},
                        child::Hold::inflow);
  draft.climate_rasters = climate_rasters(air, terrain, draft.climate);
  draft.biome = map_biomes(terrain, draft.climate, draft.water, {}, random.of("biomes"));
  if (!keeps_biomes) return;
  for_each_cell(terrain, [&](int, int, int cell) {
    if (terrain.is_dry(cell) && survey.biome[cell] != 0) draft.biome[cell] = survey.biome[cell];
  });
  sieve_patches(draft.biome, terrain, 4);
}

/// Returns the id of each town, by its key.
std::map<std::uint64_t, std::int64_t> add_window_towns(child::Draft& draft,
                                                       const EndlessWorld& world,
                                                       std::vector<Sighting> towns,
                                                       const Settings& settings) {
  const Ground& ground = draft.terrain.ground;
  const auto is_on_map = [&](const Sighting& town) {
    return child::frame_of(ground).contains(town.at);
  };
  // On a smaller body the towns stand closer, and have room for fewer people, or for none.
  const double room = std::min(1.0, squared(body_scale(ground)));
  std::erase_if(towns, [&](const Sighting& town) { return room * town.node.population < 1; });
  const auto beyond = std::stable_partition(towns.begin(), towns.end(), is_on_map);
  auto most = std::min<std::ptrdiff_t>(
      beyond - towns.begin(), settings.has("towns") ? settings.integer("towns") : usual_town_count);
  const std::int64_t people =
      settings.has("population") ? std::llround(settings.real("population")) : 0;
  if (people > 0) most = std::min<std::ptrdiff_t>(most, people);
  towns.erase(towns.begin() + most, people > 0 ? towns.end() : beyond);
  std::vector<double> weights;
  weights.reserve(towns.size());
  for (const Sighting& town : towns) weights.push_back(std::round(room * town.node.population));
  const std::vector<std::int64_t> shares =
      people > 0 ? shared_out(people, weights)
                 : std::vector<std::int64_t>(weights.begin(), weights.end());

  Layer& layer = layer_in(draft.parent, "towns");
  std::set<std::string> taken;
  std::map<std::uint64_t, std::int64_t> ids;
  for (std::size_t i = 0; i < towns.size(); ++i) {
    const Node& node = towns[i].node;
    // Within one world folder, no two towns have one name.
    std::string name = world.names().town(node);
    if (!taken.insert(name).second) name = world.names().full_name(node);
    ids[node.key.bits()] = add_feature(layer, ground.to_crs(towns[i].at),
                                       {{"name", name},
                                        {"kind", town_kind(world, node)},
                                        {"size", people > 0 ? Value() : town_size(node.population)},
                                        {"population", shares[i]}});
  }
  return ids;
}

void add_window_regions(child::Draft& draft, const EndlessWorld& world, Array2D<int> capitals,
                        const std::map<std::uint64_t, std::int64_t>& town_ids) {
  Layer& regions = layer_in(draft.parent, "regions");
  std::vector<int> index_of(world.root().mesh.size(), no_node);
  for (int& capital : capitals.cells) {
    if (capital == no_node) continue;
    if (index_of[capital] == no_node) {
      index_of[capital] = static_cast<int>(regions.features.size());
      const auto town = town_ids.find(world.root().mesh.nodes[capital].key.bits());
      add_feature(regions, MultiPolygon(),
                  {{"name", world.names().region(capital)},
                   {"capital_id", town == town_ids.end() ? Value() : town->second}});
    }
    capital = index_of[capital];
  }
  draft.region_of = std::move(capitals);
}

Path moved_aside(Path track, CellShape cell) {
  for (Point& point : track) point = {point.x * cell.width_m, point.y * cell.height_m};
  // A long first or last stretch turns aside soon.
  for (int side = 0; side < 2; ++side, std::ranges::reverse(track)) {
    const double share = 4 * track_offset_m / length(track.end()[-2] - track.back());
    if (share < 0.25) track.insert(track.end() - 1, mix(track.back(), track.end()[-2], share));
  }
  Path moved;
  for (std::size_t i = 0; i < track.size(); ++i) {
    Point step = track_end_offset_m;
    if (i > 0 && i + 1 < track.size()) {
      const Point along = track[i + 1] - track[i - 1];
      const double room_m =
          std::min(length(track[i] - track[i - 1]), length(track[i + 1] - track[i]));
      step = Point{-along.y, along.x} * (std::min(track_offset_m, room_m / 3) / length(along));
    }
    moved.push_back({(track[i].x + step.x) / cell.width_m, (track[i].y + step.y) / cell.height_m});
  }
  return moved;
}

void add_window_ways(child::Draft& draft, std::vector<std::pair<Way, Path>>& ways) {
  const Ground& ground = draft.terrain.ground;
  const CellShape cell = ground.shape({ground.width() / 2.0, ground.height() / 2.0});
  for (auto& [way, line] : ways) {
    if (way != Way::railway) {
      add_feature(layer_in(draft.parent, "roads"), in_crs(ground, std::move(line)),
                  {{"class", way == Way::highway ? "highway"
                             : way == Way::main  ? "main"
                                                 : "local"}});
      continue;
    }
    add_feature(layer_in(draft.parent, "railways"),
                in_crs(ground, moved_aside(std::move(line), cell)));
  }
}

void add_window_landmarks(child::Draft& draft, const EndlessWorld& world,
                          const WindowSurvey& survey) {
  const Ground& ground = draft.terrain.ground;
  for (const auto& [node, at] : survey.lakes) {
    // A speck of it is enough to give a lake its name.
    constexpr double speck = 1e-3;
    add_feature(
        layer_in(draft.parent, "lakes"),
        in_crs(ground, MultiPolygon{{{at, at + Point{0, speck}, at + Point{speck, 0}, at}}}),
        {{"name", world.names().lake(node)}});
  }
  Layer& peaks = layer_in(draft.parent, "peaks");
  std::set<std::string> taken;
  for (const auto& [peak, at] : survey.peaks) {
    if (peaks.features.size() < most_window_peaks && taken.insert(peak.name).second)
      add_feature(peaks, ground.to_crs(at),
                  {{"name", peak.name},
                   {"elevation_m", peak.elevation_m},
                   {"prominence_m", peak.prominence_m}});
  }
  draft.finds_peaks = peaks.features.empty();
}

child::Draft draft_window(Settings& settings, const Ground& ground, Progress& progress) {
  check_population(settings, ground.extent_m().x * ground.extent_m().y, "the whole map");
  const Random random(settings.text("seed"));
  progress.begin("endless", 0.5);
  const EndlessWorld world(settings.text("seed"));
  WindowSurvey survey = survey_window(world, ground, progress);
  child::Draft draft{std::move(survey.terrain)};
  tidy_shores(draft.terrain, specks(ground));
  if (std::ranges::count(draft.terrain.surface.cells, Surface::dry) == 0)
    refuse_open_sea(world, ground, settings);
  if (settings.has("population"))
    check_population(settings, land_area_m2(draft.terrain), "this map's land");

  progress.begin("water", 0.75);
  add_nature(draft, survey, settings, random, progress);
  child::add_missing_layers(draft.parent);
  const std::map<std::uint64_t, std::int64_t> town_ids =
      add_window_towns(draft, world, std::move(survey.towns), settings);
  if (!settings.has("regions"))
    add_window_regions(draft, world, std::move(survey.capital), town_ids);
  add_window_ways(draft, survey.ways);
  add_window_landmarks(draft, world, survey);
  draft.speech.languages.push_back(
      numbered_language(settings.text("names"), 0, random.of("society").of("names")));
  return draft;
}

std::vector<Parameter> window_parameters() {
  std::vector<Parameter> table = regional_parameters({});
  // The relief is the tiles'.
  std::erase_if(table, [](const Parameter& row) { return row.name == "max-elevation"; });
  for (Parameter& row : table) {
    if (row.name == "erosion") row.default_value = "0";
    if (row.name == "names") row.default_value = "english";
    if (row.name == "towns")
      row.help = "How many of the largest towns to keep (default: up to 300)";
    if (row.name == "regions") row.help = "Number of regions to found in place of the tiles' own";
  }
  return table;
}

}  // namespace

}  // namespace terrane::endless

terrane::Generator terrane::endless_generator() {
  return {.name = "endless",
          .summary = "A window of the endless world, with the land, towns and roads of its tiles",
          .example = "terrane endless --seed 7 --center=-14.6,39.1 --width-km 100 -o world",
          .parameters = endless::window_parameters(),
          .lay_grid = lay_regional_grid,
          .draft = endless::draft_window};
}
