#include "generate/endless/window.hpp"

#include <atomic>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/endless/world.hpp"
#include "geo/crs/measures.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/geometry.hpp"
#include "model/relief/shores.hpp"
#include "model/water/drainage.hpp"
#include "schema/layers.hpp"
#include "terrane/error.hpp"

namespace terrane::endless {
namespace {

constexpr int block_cells = 192;
constexpr int usual_town_count = 300;
/// A channel that drains this many cells is cut into the grid, which would otherwise miss its bed.
constexpr double least_cut_cells = 60;

/// Cells that one patch fills, from `low` up to `high`.
struct Block {
  Box cells;
  std::vector<std::pair<Node, Point>> towns;
  std::vector<std::pair<int, float>> inflows;  ///< Cell and discharge.
};

/// Copies the endless world on to a grid, block by block.
class Surveying {
 public:
  Surveying(const EndlessWorld& world, Terrain& terrain)
      : world_(world),
        terrain_(terrain),
        ground_(terrain.ground),
        to_crs_(lonlat_crs(ground_.grid().crs), ground_.grid().crs),
        cell_m2_(ground_.shape(middle()).area_m2()) {
    while (level_ < finest_relief_level && spacing_m(level_) > 2.2 * std::sqrt(cell_m2_)) ++level_;
  }

  void fill(Block& block) const {
    const Patch patch = world_.patch(area_of(block.cells), level_);
    SpotReader reader(patch);
    const int left = floor_to_int(block.cells.low.x);
    const int right = floor_to_int(block.cells.high.x);
    for (int row = floor_to_int(block.cells.low.y); row < block.cells.high.y; ++row) {
      for (int step = 0; step < right - left; ++step) {
        const int column = row % 2 == 0 ? left + step : right - 1 - step;
        const Spot spot = reader.at(ground_.up({column + 0.5, row + 0.5}));
        terrain_.height.at(column, row) = spot.height_m;
        terrain_.surface.at(column, row) = spot.surface;
      }
    }
    cut_rivers(patch, block);
    gather_towns(patch, block);
  }

 private:
  Point middle() const { return {ground_.width() / 2.0, ground_.height() / 2.0}; }

  Area area_of(const Box& cells) const {
    constexpr int steps = 4;
    Area area{ground_.up(mix(cells.low, cells.high, 0.5)), 0};
    for (int down = 0; down <= steps; ++down) {
      for (int across = 0; across <= steps; ++across) {
        const Point place{mix(cells.low.x, cells.high.x, 1.0 * across / steps),
                          mix(cells.low.y, cells.high.y, 1.0 * down / steps)};
        area.chord = std::max(area.chord, length(ground_.up(place) - area.centre));
      }
    }
    return area;
  }

  /// In cell coordinates; NaN where the CRS has no such place.
  std::vector<Point> on_grid(const Patch& patch, const std::vector<int>& nodes,
                             const Box& near) const {
    std::vector<Point> places;
    places.reserve(nodes.size());
    for (const int node : nodes) places.push_back(to_lonlat(patch.nodes[node].at));
    to_crs_.forward(places);
    const double middle_x = ground_.to_crs(mix(near.low, near.high, 0.5)).x;
    for (Point& place : places) {
      if (ground_.is_geographic()) place.x += 360 * std::round((middle_x - place.x) / 360);
      place = ground_.from_crs(place);
    }
    return places;
  }

  static bool holds(const Box& cells, Point place) {
    return cells.contains(place) && place.x < cells.high.x && place.y < cells.high.y;
  }

  void cut_rivers(const Patch& patch, Block& block) const {
    std::vector<int> ends;
    for (int index = 0; index < patch.size(); ++index) {
      const Node& node = patch.nodes[index];
      if (node.receiver == no_node || node.streamflow.km2 * 1e6 < least_cut_cells * cell_m2_)
        continue;
      ends.insert(ends.end(), {index, node.receiver});
    }
    const std::vector<Point> places = on_grid(patch, ends, block.cells);
    const Box grid{{0, 0}, middle() * 2};
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      const double cells = length(places[i + 1] - places[i]);
      if (!(cells < block_cells)) continue;
      const Node& from = patch.nodes[ends[i]];
      const int steps = 1 + static_cast<int>(2 * cells);
      bool inside = holds(grid, places[i]);
      for (int step = 1; step <= steps; ++step) {
        const double share = 1.0 * step / steps;
        const Point place = step == steps ? places[i + 1] : mix(places[i], places[i + 1], share);
        const bool was_inside = std::exchange(inside, holds(grid, place));
        const int cell = ground_.cell_at(place);
        if (!holds(block.cells, place) || !terrain_.is_land(cell)) continue;
        if (!was_inside) block.inflows.emplace_back(cell, from.streamflow.m3s);
        if (!terrain_.is_dry(cell)) continue;
        const double bed_m =
            mix<double>(from.height_m, patch.nodes[ends[i + 1]].surface_m(), share);
        terrain_.height[cell] = std::min(terrain_.height[cell], static_cast<float>(bed_m));
      }
    }
  }

  void gather_towns(const Patch& patch, Block& block) const {
    std::vector<int> towns;
    for (int index = 0; index < patch.size(); ++index) {
      if (patch.nodes[index].population > 0) towns.push_back(index);
    }
    const std::vector<Point> places = on_grid(patch, towns, block.cells);
    for (std::size_t i = 0; i < towns.size(); ++i) {
      if (holds(block.cells, places[i])) block.towns.emplace_back(patch.nodes[towns[i]], places[i]);
    }
  }

  const EndlessWorld& world_;
  Terrain& terrain_;
  const Ground& ground_;
  Reprojection to_crs_;
  double cell_m2_;
  int level_ = 0;
};

std::vector<Block> blocks_of(const Ground& ground) {
  std::vector<Block> blocks;
  for (int row = 0; row < ground.height(); row += block_cells) {
    for (int column = 0; column < ground.width(); column += block_cells) {
      blocks.push_back({{{1.0 * column, 1.0 * row},
                         {1.0 * std::min(column + block_cells, ground.width()),
                          1.0 * std::min(row + block_cells, ground.height())}}});
    }
  }
  return blocks;
}

std::vector<GivenTown> largest_towns(const EndlessWorld& world, const std::vector<Block>& blocks,
                                     int most) {
  std::vector<std::pair<Node, Point>> all;
  for (const Block& block : blocks) all.insert(all.end(), block.towns.begin(), block.towns.end());
  std::ranges::sort(all, {}, [](const auto& town) {
    return std::pair(-town.first.population, town.first.key.bits());
  });
  std::vector<GivenTown> towns;
  std::set<std::string> taken;
  for (const auto& [node, place] : all) {
    if (std::ssize(towns) == most) break;
    // Within one world folder, no two towns have one name.
    std::string name = world.names().town(node);
    if (taken.contains(name)) name = world.names().full_name(node);
    if (taken.insert(name).second) towns.push_back({place, name, node.population});
  }
  return towns;
}

Layer inflow_layer(const std::vector<Block>& blocks, const Terrain& terrain) {
  std::map<int, double> by_cell;
  for (const Block& block : blocks) {
    for (const auto& [cell, discharge] : block.inflows) by_cell[cell] += discharge;
  }
  Layer layer = empty_layer("inflows");
  for (const auto& [cell, discharge] : by_cell) {
    if (!terrain.is_land(cell) || discharge <= 0) continue;
    add_feature(layer, terrain.ground.to_crs(terrain.ground.centre(cell)),
                {{"discharge_m3s", to_significant(discharge, 4)}});
  }
  return layer;
}

/// Gives the shared stages the planet's warmth and rain here, unless others were asked for.
void record_climate(const EndlessWorld& world, const Terrain& terrain, Settings& settings) {
  constexpr int samples = 200;
  const Patch& root = world.root().mesh;
  std::vector<int> land;
  for (int cell = 0; cell < terrain.ground.size(); ++cell) {
    if (terrain.is_land(cell)) land.push_back(cell);
  }
  if (land.empty()) {
    const Vector3 middle = terrain.ground.up(terrain.ground.centre(terrain.ground.size() / 2));
    const Node& city = root.nodes[std::ranges::min(
        world.root().cities, {}, [&](int node) { return length(root.nodes[node].at - middle); })];
    const Point place = to_lonlat(city.at);
    throw UsageError(
        "this window of seed " + in_quotes(settings.text("seed")) +
        " is all sea, or has no land as large as a cell; the nearest city is at --center " +
        number_text(to_decimals(place.x, 2)) + "," + number_text(to_decimals(place.y, 2)));
  }
  Point sum;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const Point place = terrain.ground.centre(land[sample * land.size() / samples]);
    const Blend blend = root.locate(terrain.ground.up(place), 0).value();
    for (int i = 0; i < 3; ++i) {
      const LocalClimate& climate = root.nodes[blend.nodes[i]].climate;
      sum = sum + Point{climate.annual_c, climate.rain_mm} * (blend.weights[i] / samples);
    }
  }
  settings.real_or("temperature", to_decimals(sum.x, 1));
  settings.real_or("rainfall", std::round(sum.y));
}

Sketch sketch_window(Settings& settings, const Ground& ground, Random random, Progress& progress) {
  const EndlessWorld world(settings.text("seed"));
  Terrain terrain{ground, {ground.width(), ground.height()}, {ground.width(), ground.height()}};
  std::vector<Block> blocks = blocks_of(ground);
  const Surveying surveying(world, terrain);
  std::atomic<int> done = 0;
  parallel_for(static_cast<int>(blocks.size()), [&](int block) {
    surveying.fill(blocks[block]);
    progress.advance(++done / static_cast<double>(blocks.size()));
  });
  tidy_shores(terrain, specks(ground));
  record_climate(world, terrain, settings);
  drain(terrain, GridGraph(ground), {0.5F, random});

  Sketch sketch;
  sketch.towns = largest_towns(
      world, blocks, settings.has("towns") ? settings.integer("towns") : usual_town_count);
  sketch.layers.push_back(inflow_layer(blocks, terrain));
  sketch.finished = std::move(terrain);
  return sketch;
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
  }
  return table;
}

}  // namespace
}  // namespace terrane::endless

terrane::Generator terrane::endless_generator() {
  return {"endless",
          "A window of the endless world, with the land and towns of its tiles",
          "terrane endless --seed 7 --center=-14.6,39.1 --width-km 100 -o world",
          endless::window_parameters(),
          lay_regional_grid,
          endless::sketch_window};
}
