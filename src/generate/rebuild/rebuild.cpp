#include "generate/rebuild/rebuild.hpp"

#include <fmt/format.h>
#include <bit>
#include <map>

#include "base/text.hpp"
#include "generate/child/parent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/rebuild/painted_climate.hpp"
#include "generate/rebuild/painted_land.hpp"
#include "generate/rebuild/renames.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/relief/landscape.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/read_world.hpp"
#include "schema/rock_classes.hpp"
#include "terrane/error.hpp"

namespace terrane::rebuild {

namespace {

Array2D<std::uint8_t> codes_of(const World& world, const Raster& raster) {
  Array2D<std::uint8_t> codes(world.grid.width, world.grid.height);
  codes.cells = std::get<std::vector<std::uint8_t>>(raster.cells);
  return codes;
}

/// An excerpt's rivers cross its lakes as its own parent's did, which the heights do not tell.
LakeCourses stored_courses(const Terrain& terrain, const World& world) {
  const GridGraph graph(terrain.ground);
  const auto& codes = std::get<std::vector<std::uint8_t>>(world.raster("flowdir").cells);
  LakeCourses courses;
  for (int cell = 0; cell < graph.size(); ++cell) {
    if (terrain.surface[cell] == Surface::lake && std::has_single_bit(codes[cell]))
      courses[cell] = graph.neighbour(cell, std::countr_zero(codes[cell]));
  }
  return courses;
}

void keep_water(child::Draft& draft, World& world) {
  Terrain& terrain = draft.terrain;
  std::vector<Inflow> inflows;
  LakeCourses courses;
  if (find_layer(world, "inflows") != nullptr) {
    courses = stored_courses(terrain, world);
    Layer& layer = layer_in(world, "inflows");
    const auto cell_of = [&](const Feature& inflow) {
      return terrain.ground.cell_at(terrain.ground.from_crs(std::get<Point>(inflow.geometry)));
    };
    std::erase_if(layer.features, [&](const Feature& inflow) {
      return !terrain.is_land(cell_of(inflow)) || !(Row{layer, inflow}.finite("discharge_m3s") > 0);
    });
    for (const Feature& inflow : layer.features)
      inflows.push_back({cell_of(inflow), Row{layer, inflow}.finite("discharge_m3s")});
  }
  draft.water = route_water(terrain, draft.climate, inflows, courses);
  draft.river_threshold_m3s = world.river_threshold_m3s;
  const Layer& rivers = world.layer("rivers");
  for (const Feature& feature : rivers.features) {
    const Row reach{rivers, feature};
    draft.streams.push_back({reach.string("name"),
                             child::in_cells(terrain.ground, reach.path()),
                             {},
                             {static_cast<float>(reach.finite("discharge_m3s"))}});
  }
}

void keep_cover(child::Draft& draft, const World& world, const Array2D<std::uint8_t>& changed,
                Random random) {
  const Terrain& terrain = draft.terrain;
  draft.biome = codes_of(world, world.raster("biome"));
  const auto is_unknown = [](std::uint8_t code) {
    return code == 0 || code > biome_classes().back().code;
  };
  if (std::ranges::count(changed.cells, 1) > 0 ||
      std::ranges::any_of(draft.biome.cells, is_unknown)) {
    const Array2D<std::uint8_t> fresh = map_biomes(terrain, draft.climate, draft.water, {}, random);
    for_each_cell(terrain, [&](int, int, int cell) {
      if (changed[cell] != 0 || is_unknown(draft.biome[cell])) draft.biome[cell] = fresh[cell];
    });
  }
  const Raster* geology = find_raster(world, "geology");
  if (geology == nullptr) return;
  draft.rock = codes_of(world, *geology);
  std::ranges::replace_if(
      draft.rock.cells, [](std::uint8_t code) { return code > rock_classes().back().code; }, 0);
  spread_into_gaps<std::uint8_t>(draft.rock, 0);
  if (draft.rock[0] == 0) draft.rock = {};
  for (int cell = 0; cell < draft.rock.size(); ++cell) {
    if (!terrain.is_land(cell)) draft.rock[cell] = 0;
  }
}

/// What the other layers still say of each town tells how it was edited. Returns the ids of those
/// that must be laid out afresh, and refuses one that was put where no town can be.
std::vector<std::int64_t> review_towns(const World& world, const Terrain& terrain,
                                       const std::filesystem::path& folder, Progress& progress) {
  std::map<std::int64_t, Point> old_places;
  const Layer& junctions = world.layer("junctions");
  for (const Feature& junction : junctions.features)
    old_places[Row{junctions, junction}.id("town_id")] = std::get<Point>(junction.geometry);
  const Layer& municipalities = world.layer("municipalities");
  std::map<std::int64_t, const Feature*> records;
  for (const Feature& area : municipalities.features)
    records[Row{municipalities, area}.id("town_id")] = &area;
  const ShapeIndex ocean(world.layer("ocean"));
  const Layer& towns = world.layer("towns");
  std::vector<std::int64_t> changed;
  for (const Feature& feature : towns.features) {
    const Row town{towns, feature};
    const std::string name =
        town.has("name") ? in_quotes(town.text("name")) : fmt::format("feature {}", feature.id);
    const bool is_new = !old_places.contains(feature.id);
    const bool has_moved = is_new || old_places[feature.id] != town.point();
    old_places.erase(feature.id);
    const int cell = terrain.ground.cell_at(terrain.ground.from_crs(town.point()));
    const bool is_off_map = !bounds(world.grid).contains(town.point());
    // The shore runs through cells, so a town may be dry in a cell of the sea.
    const bool is_at_sea =
        !terrain.is_land(cell) && (!ocean.meeting(GeosGeometry(town.point())).empty() ||
                                   world.raster("flowdir").value(cell) != sea_direction);
    if (has_moved && (is_off_map || is_at_sea || terrain.surface[cell] == Surface::lake)) {
      throw UsageError(fmt::format(
          "layer 'towns' of {}, feature {}{}: it lies {}; move it on to dry land, or delete it",
          in_quotes((folder / geopackage_name).string()), feature.id,
          town.has("name") ? " (" + name + ")" : "",
          is_off_map  ? "off the map"
          : is_at_sea ? "in the sea"
                      : "in a lake"));
    }
    const auto record = records.find(feature.id);
    const bool has_grown = record != records.end() && Row{municipalities, *record->second}.id(
                                                          "population") != town.id("population");
    if (has_moved || has_grown) {
      changed.push_back(feature.id);
      progress.notice(fmt::format("edit: the town {} {}", name,
                                  is_new      ? "was added"
                                  : has_moved ? "was moved"
                                              : "has another population"));
    }
    if (record != records.end() &&
        Row{municipalities, *record->second}.text("name") != town.text("name"))
      progress.notice(fmt::format("edit: the town {} was renamed {}",
                                  in_quotes(Row{municipalities, *record->second}.text("name")),
                                  name));
  }
  for (const auto& [id, place] : old_places) {
    if (id != 0)
      progress.notice(fmt::format("edit: the town {} was deleted",
                                  records.contains(id)
                                      ? in_quotes(Row{municipalities, *records[id]}.text("name"))
                                      : std::to_string(id)));
  }
  return changed;
}

child::Draft draft_rebuild(Settings& settings, const Ground& ground, Progress& progress) {
  progress.begin("parent", 0.2);
  const child::Parent parent = child::open_parent(settings);
  const bool has_new_heights = child::fingerprint(parent, settings);
  std::vector<std::string> rasters = all_raster_names();
  std::erase(rasters, "flux");
  World world = read_world(parent.folder, {rasters, all_layer_names()});
  child::require_layers(world, {"towns", "regions", "lakes", "rivers", "roads", "junctions"},
                        parent.folder);
  child::require_valid_areas(world, parent.folder);
  const bool has_railways = find_layer(world, "railways") != nullptr;
  const bool has_river_areas = find_layer(world, "river_areas") != nullptr;
  child::add_missing_layers(world);
  complete_renames(world);

  progress.begin("relief", 0.45);
  child::Draft draft{painted_terrain(world)};
  if (std::ranges::count(draft.terrain.surface.cells, Surface::dry) == 0)
    throw UsageError(
        fmt::format("{} has no dry land left", in_quotes((parent.folder / "dem.tif").string())));
  const Array2D<std::uint8_t> changed = changed_cells(world, draft.terrain, has_new_heights);
  const auto changed_count = std::ranges::count(changed.cells, 1);
  if (changed_count > 0)
    progress.notice(
        fmt::format("edit: the ground or its water has changed in about {} cells", changed_count));
  draft.changed_towns = review_towns(world, draft.terrain, parent.folder, progress);

  progress.begin("water", 0.75);
  keep_climate(draft, world, changed);
  keep_water(draft, world);
  keep_cover(draft, world, changed, Random(settings.text("seed")).of("biomes"));
  draft.region_of = child::labels_of(world.layer("regions"), ground);
  draft.speech = child::speech_of(parent, world.layer("regions"), world.layer("towns"), settings);
  draft.keeps_streets =
      settings.text("streets") != "off" && !world.layer("streets").features.empty();
  draft.keeps_river_areas = has_river_areas && changed_count == 0 && draft.changed_towns.empty();
  draft.keeps_railways = has_railways;
  draft.peak_leeway_cells = HUGE_VAL;
  draft.finds_peaks = changed_count > 0;
  draft.is_rebuild = true;
  draft.parent.layers = std::move(world.layers);
  return draft;
}

Grid lay_parents_grid(Settings& settings, Progress& /*progress*/) {
  const child::Parent parent = child::open_parent(settings);
  const auto& recorded = parent.manifest.recipe.parameters;
  if (!settings.has("co") && recorded.contains("co")) settings.record("co", recorded.at("co"));
  return parent.manifest.grid;
}

std::vector<Parameter> rebuild_parameters() {
  std::vector<Parameter> table = child::parent_parameters();
  for (Parameter row : planet_parameters({})) {
    if (row.name == "streets")
      row.help = "Streets, parcels, buildings and fields; auto is on if the parent has them";
    if (row.name == "towns") row.help = "Recorded as 0 if there are none";
    if (row.name == "streets" || row.name == "co" || row.name == "towns")
      table.push_back(std::move(row));
  }
  return table;
}

}  // namespace

}  // namespace terrane::rebuild

terrane::Generator terrane::rebuild_generator() {
  return {.name = "rebuild",
          .summary = "An edited world, with all that follows from the edits derived again",
          .example = "terrane rebuild world -o mended",
          .parameters = rebuild::rebuild_parameters(),
          .lay_grid = rebuild::lay_parents_grid,
          .draft = rebuild::draft_rebuild};
}
