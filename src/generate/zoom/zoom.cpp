#include "generate/zoom/zoom.hpp"

#include "generate/child/known_climate.hpp"
#include "generate/child/streams.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/zoom/cover.hpp"
#include "generate/zoom/frame.hpp"
#include "generate/zoom/lanes.hpp"
#include "generate/zoom/refinery.hpp"
#include "generate/zoom/town_cutting.hpp"
#include "geo/crs/measures.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/relief/landscape.hpp"
#include "terrane/error.hpp"

namespace terrane::zoom {

namespace {

constexpr double narrowest_zoom_km = 0.2;
/// A road that was laid on larger cells than this knows too little of the ground to keep its line.
constexpr double coarsest_kept_road_cell_m = 250;
/// So that the smallest of the parent's rivers is still one.
constexpr double most_threshold_share = 0.9;
/// Of the threshold: less water than this is not brought in over the edge.
constexpr double least_inflow_share = 0.1;

double threshold_of(const child::Draft& draft, const View& view) {
  const Ground& ground = draft.terrain.ground;
  const auto usual = [&](const Ground& plan) {
    return river_threshold_m3s(draft.terrain, draft.climate, plan, ground, child::least_source_m2);
  };
  const double parents = to_significant(most_threshold_share * view.rasters.river_threshold_m3s, 3);
  // New streams would run through the parent's houses.
  const double wanted =
      view.has_streets ? parents : std::min(parents, usual(ground.with_long_side(512)));
  // But a grid that is coarser than the parent's cannot hold all its rivers.
  const double by_grid =
      river_threshold_m3s(draft.terrain, draft.climate, ground.with_long_side(32768), ground);
  return cell_side_m(ground) > view.lattice.side_m() ? std::max(wanted, by_grid) : wanted;
}

std::vector<int> closed_lakes(const View& view, const Terrain& terrain) {
  const Layer& lakes = view.features.layer("lakes");
  std::vector<int> cells;
  for (const Feature& lake : lakes.features) {
    if (Row{lakes, lake}.number("endorheic") == 0) continue;
    for (const auto [first, end] : runs_inside(child::rings_in_cells(terrain.ground, lake),
                                               terrain.height.width, terrain.height.height)) {
      if (first < end && terrain.surface[(first + end) / 2] == Surface::lake)
        cells.push_back((first + end) / 2);
    }
  }
  return cells;
}

void add_water(child::Draft& draft, View& view, const Shapes& shapes, const Refinery& refinery) {
  Terrain& terrain = draft.terrain;
  const Ground& ground = terrain.ground;
  const child::StoredClimate stored(view.rasters);
  const Atmosphere air = child::atmosphere_of(
      ground, [&](Point place) { return stored(view.on_parent(ground.to_crs(place))); });
  draft.climate = settle_climate(air, terrain);
  draft.river_threshold_m3s = threshold_of(draft, view);

  draft.streams = std::move(view.streams);
  for (child::Stream& stream : draft.streams)
    stream.line = child::in_cells(ground, std::move(stream.line));
  std::vector<child::Channel> channels =
      child::lay_streams(terrain, draft.streams, closed_lakes(view, terrain));
  std::vector<Inflow> inflows;
  for (const auto& [cell, area_m2] : refinery.entering()) {
    const double m3s = to_significant(1.0 * area_m2 * draft.climate.runoff[cell] * m3s_a_mm_m2, 4);
    if (terrain.is_land(cell) && m3s > least_inflow_share * draft.river_threshold_m3s)
      inflows.push_back({cell, m3s});
  }
  const Array2D<std::uint8_t> built =
      view.has_streets ? shapes.built_on({ground.grid()}) : Array2D<std::uint8_t>();
  child::water_channels(draft, std::move(channels), std::move(inflows), child::Hold::discharge,
                        [&](int cell) { return !built.empty() && built[cell] != 0; });
  draft.climate_rasters = climate_rasters(air, terrain, draft.climate);
}

child::Draft draft_zoom(Settings& settings, const Ground& ground, Progress& progress) {
  progress.begin("parent", 0.1);
  View view = view_of_parent(settings, ground, progress);
  const Random random = Random(settings.text("seed")).of("zoom");
  const double parent_cell_m = view.lattice.side_m();
  const bool keeps_roads =
      view.has_streets ||
      parent_cell_m <= std::max(coarsest_kept_road_cell_m, nominal_width_m(ground) / 1000);

  progress.begin("relief", 0.55);
  Shapes shapes(view, keeps_roads);
  Refinery refinery(view, shapes, ground, settings.real("erosion"), random.of("relief"));
  const Level& plan = refinery.plan();
  const Array2D<std::uint8_t> built_on = shapes.built_on(plan);
  const std::vector<Settlement> towns = found_villages(
      view, plan, built_on, ground,
      settings.has("towns") ? settings.integer("towns") : std::numeric_limits<int>::max(),
      random.of("villages"));
  std::vector<child::RoadCourse> courses =
      plan_lanes(view, plan, built_on, ground, towns, keeps_roads, random.of("lanes"));
  if (!keeps_roads) {
    for (const char* name : {"roads", "junctions", "level_crossings"})
      layer_in(view.features, name).features.clear();
  }
  child::Draft draft{refinery.finish(progress)};
  if (std::ranges::count(draft.terrain.surface.cells, Surface::dry) == 0)
    throw UsageError(
        "this part of the world is all water; choose another --center or --bbox, or leave both out "
        "for its largest town");

  progress.begin("water", 0.7);
  add_water(draft, view, shapes, refinery);
  progress.begin("biomes", 0.75);
  inherit_cover(draft, view, random.of("biomes"));

  if (view.has_streets) cut_town_layers(view.features, ground, view.is_reprojected);
  // A town's size is its rank on its own map.
  for (Feature& town : layer_in(view.features, "towns").features)
    set_field(view.features.layer("towns"), town, "size", {});
  std::ranges::move(view.features.layers, std::back_inserter(draft.parent.layers));
  draft.region_of = child::labels_of(draft.parent.layer("regions"), ground);
  draft.peak_leeway_cells = parent_cell_m / cell_side_m(ground);
  draft.courses = std::move(courses);
  draft.speech = std::move(view.speech);
  draft.keeps_streets = draft.keeps_river_areas = view.has_streets;
  return draft;
}

std::vector<Parameter> zoom_parameters() {
  std::vector<Parameter> table = regional_parameters(child::parent_parameters());
  std::erase_if(table, [](const Parameter& row) {
    return std::ranges::count(std::array{"max-elevation", "temperature", "rainfall", "axial-tilt",
                                         "population", "regions"},
                              row.name) > 0;
  });
  for (Parameter& row : table) {
    if (row.name == "crs")
      row.help =
          "EPSG code, WKT, PROJ string or .prj file (default: the parent's, or UTM under a planet)";
    if (row.name == "center")
      row.help = "Middle of the map, in degrees (default: the parent's largest town)";
    if (row.name == "width-km")
      row.help =
          "Width of the map on the ground (default: a tenth of the parent's, or 300 under a "
          "planet)";
    if (row.name == "width-km") row.minimum = narrowest_zoom_km;
    if (row.name == "erosion") row.help = "How deeply water has carved the added detail";
    if (row.name == "towns")
      row.help =
          "Add villages only up to this many towns in all (default: all that the scale allows)";
    if (row.name == "streets")
      row.help =
          "Streets, parcels, buildings and fields; auto keeps the parent's, or adds them to maps "
          "up to 50 km wide";
  }
  return table;
}

}  // namespace

}  // namespace terrane::zoom

terrane::Generator terrane::zoom_generator() {
  return {.name = "zoom",
          .summary = "A part of a stored world as a map of its own, in more detail",
          .example = "terrane zoom world --width-km 20 -o valley",
          .parameters = zoom::zoom_parameters(),
          .lay_grid = zoom::lay_zoom_grid,
          .draft = zoom::draft_zoom};
}
