#include "generate/zoom/refinery.hpp"

#include <ogr_spatialref.h>

#include "geo/crs/crs.hpp"
#include "geo/crs/measures.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "geo/raster/bilinear.hpp"
#include "geo/raster/distance.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/relief/erosion.hpp"
#include "model/relief/finished_land.hpp"
#include "model/relief/shores.hpp"

namespace terrane::zoom {

namespace {

// A tile, in cells: its own part, what it is eroded with on each side, and half the width of a
// blend.
constexpr int tile_core = 112;
constexpr int tile_pad = 12;
constexpr int tile_blend = 5;
constexpr int tile_side = tile_core + 2 * tile_pad;

constexpr double fewest_plan_cells = 181;  // To the zoom's width; and under twice as many.
constexpr double plan_margin_share = 0.42;
/// Ground is smooth at lengths below this, and lines below the next.
constexpr double finest_eroded_m = 7;
constexpr double finest_bend_m = 18;
/// A level's cells are at least this many of the zoom's own, whose grid is the last level.
constexpr double least_last_gain = 1.41;
/// Bends that were longer than this share of the zoom would move its coast too far.
constexpr double widest_bend_share = 1.0 / 16;

constexpr double bump_share = 0.5;         // Of the rise across a cell of the level before.
constexpr double least_rise_share = 0.15;  // Of a steady hillside's, so that flats are eroded too.
constexpr double widest_detail_cells = 3;
constexpr float least_uplift = 0.01F;
constexpr float most_uplift = 1.2F;
constexpr double gradient_an_uplift = 0.6;
constexpr float shallowest_m = 0.05F;

SlopeForm form_at(float uplift) { return natural_form(gradient_an_uplift * uplift); }

/// Flat ground with cells of one size: a small map of a very large sphere.
Ground flat_ground(int columns, int rows, Point cell_m) {
  constexpr double radius_m = 1e10;
  static const std::string sphere =
      to_wkt(spatial_reference("+proj=longlat +R=10000000000 +no_defs"));
  const Point cell = cell_m * (1 / (radius_m * radians_per_degree));
  return Ground({columns, rows, 0, cell.y * rows / 2, cell.x, cell.y, sphere});
}

int tile_of(double cell) { return floor_to_int(cell / tile_core); }

/// The first and last tiles, each way, that have a share in a box of the lattice's own cells.
Box tiles_over(const Box& cells) {
  return {{1.0 * tile_of(cells.low.x - tile_blend), 1.0 * tile_of(cells.low.y - tile_blend)},
          {1.0 * tile_of(cells.high.x + tile_blend), 1.0 * tile_of(cells.high.y + tile_blend)}};
}

Array2D<float> uplift_of(const Terrain& terrain) {
  const double cell_m = cell_side_m(terrain.ground);
  const SlopeForm usual = form_at(0.3F);
  // `typical_rise` is a mean over both axes, and most cells drain two or so.
  const double per_rise = pi / 2 / cell_m;
  const double per_slope =
      std::pow((2 * cell_m * cell_m + squared(usual.hillslope_m)) / 1e6, stream_concavity) /
      usual.gradient;
  Array2D<float> uplift = typical_rise(terrain);
  const Array2D<float> land =
      blurred(make_array<float>(uplift.width, uplift.height,
                                [&](int, int, int cell) { return terrain.is_land(cell); }),
              1.5, Wrap::none);
  for_each_cell(terrain, [&](int, int, int cell) {
    const double slope =
        std::min(per_rise * uplift[cell] / std::max(land[cell], 0.2F), 0.8 * usual.steepest);
    uplift[cell] = std::clamp(static_cast<float>(per_slope * slope / (1 - slope / usual.steepest)),
                              least_uplift, most_uplift);
  });
  return uplift;
}

std::vector<int> held_cells(const Array2D<Surface>& surface,
                            const Array2D<std::uint8_t>& is_river) {
  std::vector<int> held;
  for (int cell = 0; cell < surface.size(); ++cell) {
    if (surface[cell] == Surface::lake || is_river[cell] != 0) held.push_back(cell);
  }
  return held;
}

std::int8_t direction_of(const GridGraph& graph, const Flow& flow, int cell) {
  const int receiver = flow.receiver[cell];
  return static_cast<std::int8_t>(receiver == no_node ? -1 : graph.direction(cell, receiver));
}

/// The heights, uplift and surface of a finer lattice, before its own waters are painted.
Level drawn_from(const Level& coarse, const Lattice& lattice, const Push& push, double roughness,
                 Random random) {
  constexpr int steps = 64;
  const double gain = coarse.grid.cell_height / lattice.grid.cell_height;
  std::array<Point, steps + 1> bumps;  // By uplift: the share of a rise, and the least rise.
  for (int step = 0; step <= steps; ++step) {
    const float uplift = most_uplift * static_cast<float>(step) / steps;
    const SlopeForm form = form_at(uplift);
    bumps[step] = {
        roughness * bump_share * std::clamp(gain - 1, 0.0, 1.0) * form.dissected(lattice.side_m()),
        least_rise_share * form.rise_m(uplift, coarse.side_m())};
  }
  const int width = lattice.grid.width;
  const int height = lattice.grid.height;
  Level fine{lattice, {width, height}, {width, height}, {width, height}};
  for_each_cell(width, height, [&](int column, int row, int cell) {
    const Point pushed = push.x.empty() ? Point{} : Point{push.x[cell], push.y[cell]};
    const Point at = coarse.to_cells(lattice.to_crs(Point{column + 0.5, row + 0.5} - pushed));
    const Bilinear blend(coarse.height, at, Wrap::none);
    const auto near = [&](int across, int down) {
      return coarse.height.near(floor_to_int(at.x) + across, floor_to_int(at.y) + down, Wrap::none);
    };
    const float here = near(0, 0);
    const float rise = (std::abs(near(1, 0) - here) + std::abs(near(-1, 0) - here) +
                        std::abs(near(0, 1) - here) + std::abs(near(0, -1) - here)) /
                       4;
    fine.uplift[cell] = blend(coarse.uplift);
    fine.surface[cell] = coarse.surface.near(floor_to_int(at.x), floor_to_int(at.y), Wrap::none);
    const Point bump = bumps[static_cast<int>(fine.uplift[cell] * (steps / most_uplift))];
    const float level = blend(coarse.height);
    const auto own = static_cast<float>(sample_cubic(coarse.height, at, Wrap::none) +
                                        bump.x * std::max<double>(rise, bump.y) *
                                            fine.random_at(random, column, row).between(-1, 1));
    fine.height[cell] = fine.surface[cell] == Surface::lake ? here
                        : level >= 0                        ? std::max(own, level / 2)
                                                            : own;
  });
  return fine;
}

/// The cells on the rim of a box of a finer level that the coarser one's streams enter by, each
/// with its drainage area. They are numbered within the box.
std::vector<std::pair<int, float>> streams_entering(const Level& coarse, const Level& fine,
                                                    const Box& box) {
  const Box outline{coarse.to_cells(fine.to_crs(box.low)), coarse.to_cells(fine.to_crs(box.high))};
  const Box near = widened(outline, Point{1.5, 1.5});
  const Box rim{box.low + Point{0.5, 0.5}, box.high - Point{0.5, 0.5}};
  const int reach = static_cast<int>(coarse.grid.cell_height / fine.grid.cell_height);
  const int width = static_cast<int>(box.high.x - box.low.x);
  std::vector<std::pair<int, float>> entering;
  for (int row = std::max(0, floor_to_int(near.low.y));
       row < std::min<double>(near.high.y, coarse.grid.height); ++row) {
    for (int column = std::max(0, floor_to_int(near.low.x));
         column < std::min<double>(near.high.x, coarse.grid.width); ++column) {
      const Point from{column + 0.5, row + 0.5};
      const std::int8_t direction = coarse.direction.at(column, row);
      if (direction < 0 || outline.contains(from)) continue;
      const auto shares = shares_within(
          from, from + Point{1.0 * column_step[direction], 1.0 * row_step[direction]}, outline);
      if (!shares || shares->second == shares->first) continue;
      const Point at = clamped(
          fine.to_cells(
              coarse.to_crs(from + Point{1.0 * column_step[direction], 1.0 * row_step[direction]} *
                                       shares->first)),
          rim);
      int lowest = floor_to_int(at.y) * fine.grid.width + floor_to_int(at.x);
      for_each_cell_near(fine.height, lowest, reach, [&](int cell) {
        if (rim.contains(fine.centre(cell)) && is_on_edge(fine.centre(cell), rim) &&
            fine.height[cell] < fine.height[lowest])
          lowest = cell;
      });
      const Point within = fine.centre(lowest) - box.low;
      entering.emplace_back(floor_to_int(within.y) * width + floor_to_int(within.x),
                            coarse.area_m2.at(column, row));
    }
  }
  return entering;
}

/// What erosion makes of a piece of land.
struct Erosion {
  Array2D<float> change;
  Streams streams;
};

Erosion eroded(Landscape land, const BoundaryConditions& boundaries, double erosion,
               Random random) {
  constexpr int cells_a_form = 8;
  const Array2D<float> before = land.terrain.height;
  ReliefModel model{1, erosion, random};
  model.forms = make_array<SlopeForm>(
      std::max(1, before.width / cells_a_form), std::max(1, before.height / cells_a_form),
      [&](int column, int row, int) {
        return form_at(land.uplift.near(cells_a_form * column + cells_a_form / 2,
                                        cells_a_form * row + cells_a_form / 2, Wrap::none));
      });
  Streams streams = erode_level(land, model, random, boundaries);
  Array2D<float>& change = land.terrain.height;
  for (int cell = 0; cell < change.size(); ++cell) change[cell] -= before[cell];
  const Array2D<float> broad = blurred(change, widest_detail_cells, Wrap::none);
  for (int cell = 0; cell < change.size(); ++cell) change[cell] -= broad[cell];
  return {std::move(change), std::move(streams)};
}

void add_change(Level& level, const Array2D<float>& change) {
  for_each_cell(change.width, change.height, [&](int, int, int cell) {
    float& height = level.height[cell];
    if (level.surface[cell] == Surface::dry && level.is_river[cell] == 0)
      height = height > 0 ? std::max(height + change[cell], height / 2) : height + change[cell];
  });
}

template <class T>
Array2D<T> tile_from(const Array2D<T>& array, int left, int top) {
  Array2D<T> tile(tile_side, tile_side);
  for (int row = 0; row < tile_side; ++row)
    std::copy_n(&array.at(left, top + row), tile_side, &tile.at(0, row));
  return tile;
}

/// The level holds a whole number of tiles.
void erode_in_tiles(Level& level, const Level& coarse, double erosion, Random random) {
  const Ground ground = flat_ground(tile_side, tile_side, level.cell_m);
  const GridGraph graph(ground);
  const int across = level.grid.width / tile_core;
  std::vector<Array2D<float>> changes(static_cast<std::size_t>(across) *
                                      (level.grid.height / tile_core));
  level.area_m2 = Array2D<float>(level.grid.width, level.grid.height);
  level.direction = Array2D<std::int8_t>(level.grid.width, level.grid.height, -1);
  const auto corner_of = [&](std::size_t tile) {
    return std::pair(static_cast<int>(tile % across) * tile_core,
                     static_cast<int>(tile / across) * tile_core);
  };
  parallel_for(static_cast<int>(changes.size()), [&](int tile) {
    const auto [left, top] = corner_of(tile);
    Landscape land{
        {ground, tile_from(level.height, left, top), tile_from(level.surface, left, top)},
        tile_from(level.uplift, left, top)};
    if (std::ranges::count(land.terrain.surface.cells, Surface::dry) == 0) return;
    const Point low{1.0 * left, 1.0 * top};
    const BoundaryConditions boundaries{
        held_cells(land.terrain.surface, tile_from(level.is_river, left, top)),
        streams_entering(coarse, level, {low, low + Point{tile_side, tile_side}})};
    Erosion done = eroded(std::move(land), boundaries, erosion, level.random_at(random, left, top));
    changes[tile] = std::move(done.change);
    for (int row = tile_pad; row < tile_pad + tile_core; ++row) {
      for (int column = tile_pad; column < tile_pad + tile_core; ++column) {
        const int cell = row * tile_side + column;
        level.area_m2.at(left + column, top + row) = done.streams.area[cell];
        if (level.surface.at(left + column, top + row) == Surface::dry)
          level.direction.at(left + column, top + row) =
              direction_of(graph, done.streams.flow, cell);
      }
    }
  });
  std::array<float, tile_side> weights{};
  for (int i = 0; i < tile_side; ++i)
    weights[i] = static_cast<float>(smoothstep(
        -tile_blend, tile_blend, std::min(i + 0.5 - tile_pad, tile_pad + tile_core - 0.5 - i)));
  Array2D<float> change(level.grid.width, level.grid.height);
  for (std::size_t tile = 0; tile < changes.size(); ++tile) {
    const auto [left, top] = corner_of(tile);
    for (int row = 0; row < changes[tile].height; ++row) {
      for (int column = 0; column < tile_side; ++column)
        change.at(left + column, top + row) +=
            weights[row] * weights[column] * changes[tile].at(column, row);
    }
  }
  add_change(level, change);
}

}  // namespace

double nominal_width_m(const Ground& ground) { return to_significant(ground.long_side_m(), 2); }

Refinery::Refinery(View& view, Shapes& shapes, const Ground& ground, double erosion, Random random)
    : view_(view),
      shapes_(shapes),
      ground_(ground),
      erosion_(erosion),
      random_(random),
      width_m_(nominal_width_m(ground)),
      lattices_{view.lattice} {
  const Lattice& first = view.lattice;
  const double own_cell_m = width_m_ / std::max(ground.width(), ground.height());
  for (double side_m = first.side_m(); side_m / 2 >= finest_eroded_m; side_m /= 2) {
    if (side_m > width_m_ / fewest_plan_cells) {
      plan_depth_ = lattices_.size();
    } else if (side_m / 2 < least_last_gain * own_cell_m) {
      break;
    }
    lattices_.emplace_back();
  }
  // From the finest level up, each needs the tiles of the one after it.
  const Box map = bounds(ground.grid());
  const Point origin = first.to_crs({-1.0 * first.left, -1.0 * first.top});
  Box needed;
  for (std::size_t depth = lattices_.size() - 1; depth > 0; --depth) {
    const double scale = std::ldexp(1, -static_cast<int>(depth));
    const Lattice whole{
        {0, 0, origin.x, origin.y, first.grid.cell_width * scale, first.grid.cell_height * scale},
        0,
        0,
        first.cell_m * scale};
    const double margin =
        3 + (depth == plan_depth_ ? plan_margin_share * width_m_ / whole.side_m() : 0);
    const Box own = segment_bounds(whole.to_cells(map.low), whole.to_cells(map.high), margin);
    needed.add(own.low);
    needed.add(own.high);
    const Box tiles = tiles_over(needed);
    const Box cells{tiles.low * tile_core - Point{tile_pad, tile_pad},
                    tiles.high * tile_core + Point{tile_core + tile_pad, tile_core + tile_pad}};
    const Point corner = whole.to_crs(cells.low);
    lattices_[depth] = {
        {static_cast<int>(cells.high.x - cells.low.x), static_cast<int>(cells.high.y - cells.low.y),
         corner.x, corner.y, whole.grid.cell_width, whole.grid.cell_height},
        static_cast<int>(cells.low.x),
        static_cast<int>(cells.low.y),
        whole.cell_m};
    needed = segment_bounds(cells.low * 0.5, cells.high * 0.5, 3);
  }

  const World& rasters = view.rasters;
  const Raster& flowdir = rasters.raster("flowdir");
  const Raster& dem = rasters.raster("dem");
  parent_land_m_ =
      make_array<float>(rasters.grid.width, rasters.grid.height, [&](int, int, int cell) {
        return flowdir.value(cell) == sea_direction ? 0 : dem.value(cell);
      });
  const int width = first.grid.width;
  const int height = first.grid.height;
  level_ = {first, {width, height}, {}, {width, height}};
  for_each_cell(width, height, [&](int, int, int cell) {
    const Point at = view.on_parent(first.to_crs(first.centre(cell)));
    const float level = sample(parent_land_m_, at, Wrap::none);
    const float own = sample_cubic(parent_land_m_, at, Wrap::none);
    level_.height[cell] = level >= 0 ? std::max(own, level / 2) : own;
    level_.surface[cell] = level == 0 ? Surface::sea : Surface::dry;
  });
  shapes.paint_waters(level_);
  Terrain terrain{flat_ground(width, height, first.cell_m), level_.height, level_.surface};
  level_.uplift = uplift_of(terrain);
  shapes.paint_rivers(level_);
  terrain.height = level_.height;
  const GridGraph graph(terrain.ground);
  const Flow flow = drain(terrain, graph, {}, {}, held_cells(level_.surface, level_.is_river));
  level_.area_m2 = Array2D<float>(width, height);
  level_.area_m2.cells = upstream_area(terrain, graph, flow);
  level_.direction = make_array<std::int8_t>(width, height, [&](int, int, int cell) {
    return terrain.is_dry(cell) ? direction_of(graph, flow, cell) : -1;
  });
}

float Refinery::parent_ground_m(Point crs) const {
  return sample(parent_land_m_, view_.on_parent(crs), Wrap::none);
}

void Refinery::descend() {
  const Lattice& lattice = lattices_[++depth_];
  const Random random = random_.of(depth_);
  const bool bends =
      lattice.side_m() >= finest_bend_m && lattice.side_m() <= widest_bend_share * width_m_;
  Level fine =
      drawn_from(level_, lattice, bends ? shapes_.bend(lattice, random.of("bends")) : Push(),
                 std::min(erosion_, 1.0), random.of("bumps"));
  shapes_.paint_waters(fine);
  const auto hold_ways = [&] {
    shapes_.level_ways(fine, 0.5, [&](Point crs) { return parent_ground_m(crs); });
  };
  hold_ways();
  shapes_.paint_rivers(fine);
  erode_in_tiles(fine, level_, erosion_, random.of("erosion"));
  hold_ways();
  shapes_.paint_rivers(fine);
  level_ = std::move(fine);
}

const Level& Refinery::plan() {
  while (depth_ < plan_depth_) descend();
  return level_;
}

void Refinery::add_sea_floor(Terrain& terrain) const {
  constexpr float depth_step_m = 0.125F;
  const World& rasters = view_.rasters;
  const Raster& dem = rasters.raster("dem");
  const auto floor_m = make_array<float>(
      rasters.grid.width, rasters.grid.height,
      [&](int, int, int cell) { return std::min(0.0, dem.value(cell) - parent_land_m_[cell]); });
  const Array2D<float> offshore = distance_to(
      make_array<std::uint8_t>(ground_.width(), ground_.height(),
                               [&](int, int, int cell) { return terrain.is_land(cell); }),
      Wrap::none);
  // The shore has moved a little, so the floor must rise to meet it where it is now.
  const double shelving_cells =
      std::min(view_.lattice.side_m() / 2, width_m_ / 4) / cell_side_m(ground_);
  for_each_cell(terrain, [&](int, int, int cell) {
    if (terrain.is_land(cell)) return;
    const float depth_m =
        -sample_cubic(floor_m, view_.on_parent(ground_.to_crs(ground_.centre(cell))), Wrap::none);
    const auto shelved_m =
        static_cast<float>(depth_m * std::min(1.0, offshore[cell] / shelving_cells));
    terrain.height[cell] =
        -depth_step_m * std::ceil(std::max(shelved_m, shallowest_m) / depth_step_m);
  });
}

Terrain Refinery::finish(Progress& progress) {
  while (depth_ + 1 < lattices_.size()) {
    descend();
    progress.advance(0.5 * static_cast<double>(depth_) / static_cast<double>(lattices_.size()));
  }
  const CellShape cell = ground_.shape({ground_.width() / 2.0, ground_.height() / 2.0});
  const Lattice own{ground_.grid(), 0, 0, {cell.width_m, cell.height_m}};
  const bool erodes =
      own.side_m() >= finest_eroded_m && level_.side_m() > 1.3 * own.side_m() && erosion_ > 0;
  Level last =
      drawn_from(level_, own, {}, erodes ? std::min(erosion_, 1.0) : 0, random_.of("bumps"));
  shapes_.paint_waters(last);
  shapes_.reclaim(last);
  entering_ = streams_entering(level_, last, child::frame_of(ground_));
  level_ = {};
  if (erodes) {
    shapes_.paint_rivers(last);
    const BoundaryConditions boundaries{held_cells(last.surface, last.is_river), entering_};
    add_change(last, eroded({{ground_, last.height, last.surface}, std::move(last.uplift)},
                            boundaries, erosion_, random_.of("erosion"))
                         .change);
  }
  shapes_.level_ways(last, 1.5, [&](Point crs) { return parent_ground_m(crs); });
  Terrain terrain{ground_, std::move(last.height), std::move(last.surface)};
  constexpr int smallest_inlet_cells = 9;
  tidy_shores(terrain, {.enclosed_sea = smallest_inlet_cells});
  add_sea_floor(terrain);
  return terrain;
}

}  // namespace terrane::zoom
