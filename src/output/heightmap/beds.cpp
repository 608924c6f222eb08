#include "output/heightmap/beds.hpp"

#include <utility>

#include "geo/crs/ground.hpp"
#include "geo/raster/distance.hpp"
#include "schema/biomes.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

/// k, in m^0.5, and s: 4 m deep at 100 m from the shore, 20 m at 1 km and 75 m at 10 km.
constexpr double lake_deepening = 0.8;
constexpr double lake_shelf_m = 50;
/// c and f: 1.6 m deep at 100 m3/s, and 10 m at 10,000.
constexpr double unit_river_depth_m = 0.27;
constexpr double river_depth_power = 0.39;
constexpr double least_river_depth_m = 0.5;
/// A channel this many samples from middle to bank is unbroken whichever way it runs.
constexpr double least_half_width = 0.75;

Array2D<float> distance_into(const World& world, std::initializer_list<Biome> biomes) {
  const auto& codes = std::get<std::vector<std::uint8_t>>(world.raster("biome").cells);
  return signed_distance(make_array<std::uint8_t>(world.grid.width, world.grid.height,
                                                  [&](int, int, int cell) {
                                                    return std::ranges::count(
                                                        biomes, static_cast<Biome>(codes[cell]));
                                                  }),
                         Wrap::none);
}

double place_of_sample(SampleRun run, int sample) {
  return run.origin + (run.first + sample) * run.spacing;
}

/// The run's samples between two places, as the first and one past the last.
std::pair<int, int> samples_between(SampleRun run, double from, double to) {
  const auto after = [&](double place) {
    const double sample = std::ceil((place - run.origin) / run.spacing) - run.first;
    return static_cast<int>(std::clamp(sample, 0.0, 1.0 * run.count));
  };
  return {after(from), after(to)};
}

}  // namespace

Beds::Beds(const World& world, const Array2D<float>& heights)
    : heights_(heights),
      into_sea_(distance_into(world, {Biome::ocean, Biome::shallow_sea, Biome::sea_ice})),
      into_lake_(distance_into(world, {Biome::lake, Biome::salt_lake, Biome::ice})),
      lowest_m_(std::ranges::min(heights.cells)) {
  const Point extent_m = Ground(world.grid).extent_m();
  cell_m_ = {extent_m.x / heights.width, extent_m.y / heights.height};
  for (int cell = 0; cell < heights.size(); ++cell) {
    if (into_lake_[cell] > 0)
      lowest_m_ = std::min(lowest_m_, heights[cell] - lake_depth_m(into_lake_[cell]));
  }
  add_channels(world);
}

void Beds::add_channels(const World& world) {
  const Grid& grid = world.grid;
  const Layer& rivers = world.layer("rivers");
  std::vector<Box> boxes;
  for (const Feature& feature : rivers.features) {
    const Row reach{rivers, feature};
    const auto* line = std::get_if<Path>(&feature.geometry);
    if (line == nullptr || reach.text("kind") == "lake") continue;
    const double discharge = std::max(reach.finite("discharge_m3s"), 0.0);
    Channel channel{.half_width_m = std::max(reach.finite("width_m"), 0.0) / 2,
                    .depth_m = std::max(unit_river_depth_m * std::pow(discharge, river_depth_power),
                                        least_river_depth_m)};
    for (const Point& point : *line) {
      const Point place{
          std::clamp((point.x - grid.left) / grid.cell_width, 0.0, 1.0 * grid.width),
          std::clamp((grid.top - point.y) / grid.cell_height, 0.0, 1.0 * grid.height)};
      lowest_m_ = std::min(lowest_m_, sample(heights_, place, Wrap::none) - channel.depth_m);
      channel.from = std::exchange(channel.to, {place.x * cell_m_.x, place.y * cell_m_.y});
      if (&point == line->data()) continue;
      channels_.push_back(channel);
      boxes.push_back(segment_bounds(channel.from, channel.to, channel.half_width_m));
    }
  }
  index_ = SpatialIndex(boxes);
}

double Beds::lake_depth_m(double cells_from_shore) const {
  const double from_shore_m = cells_from_shore * std::sqrt(cell_m_.x * cell_m_.y);
  return lake_deepening * (std::sqrt(from_shore_m + lake_shelf_m) - std::sqrt(lake_shelf_m));
}

float Beds::lake_level_m(Point place) const {
  float level = std::numeric_limits<float>::lowest();
  for (int corner = 0; corner < 4; ++corner) {
    const int column = floor_to_int(place.x - 0.5) + corner % 2;
    const int row = floor_to_int(place.y - 0.5) + corner / 2;
    if (into_lake_.near(column, row, Wrap::none) > 0)
      level = std::max(level, heights_.near(column, row, Wrap::none));
  }
  return level;
}

Array2D<float> Beds::river_depths(SampleRun columns, SampleRun rows) const {
  const double least_m =
      least_half_width * std::max(columns.spacing * cell_m_.x, rows.spacing * cell_m_.y);
  const auto metres = [&](int column, int row) {
    return Point{place_of_sample(columns, column) * cell_m_.x,
                 place_of_sample(rows, row) * cell_m_.y};
  };
  Array2D<float> depths(columns.count, rows.count);
  const Box tile = segment_bounds(metres(0, 0), metres(columns.count, rows.count), least_m);
  index_.visit(tile, [&](std::size_t found) {
    const Channel& channel = channels_[found];
    const double bank_m = std::max(channel.half_width_m, least_m);
    const Box box = segment_bounds(channel.from, channel.to, bank_m);
    const auto [left, right] =
        samples_between(columns, box.low.x / cell_m_.x, box.high.x / cell_m_.x);
    const auto [top, bottom] = samples_between(rows, box.low.y / cell_m_.y, box.high.y / cell_m_.y);
    for (int row = top; row < bottom; ++row) {
      for (int column = left; column < right; ++column) {
        const double out = distance_to_segment(metres(column, row), channel.from, channel.to);
        const auto depth = static_cast<float>(channel.depth_m * (1 - squared(out / bank_m)));
        depths.at(column, row) = std::max(depths.at(column, row), depth);
      }
    }
  });
  return depths;
}

WetSamples Beds::carve(Array2D<float> samples, SampleRun columns, SampleRun rows) const {
  const Array2D<float> rivers = river_depths(columns, rows);
  WetSamples wet{samples, std::move(samples), Array2D<std::uint8_t>(columns.count, rows.count)};
  for_each_cell(columns.count, rows.count, [&](int column, int row, int i) {
    const Point place{place_of_sample(columns, column), place_of_sample(rows, row)};
    const float into_lake = sample(into_lake_, place, Wrap::none);
    const auto lake = static_cast<float>(into_lake > 0 ? lake_depth_m(into_lake) : 0);
    float& ground = wet.ground[i];
    // Standing water reaches as far as the ground is below it, so that its shore is a contour.
    const bool is_sea = ground < 0 && sample(into_sea_, place, Wrap::none) > -1;
    // The sea keeps its floor and a river its level to the mouth, so the two maps lose no height.
    if (!is_sea) ground -= std::max(lake, rivers[i]);
    if (is_sea) {
      wet.surface[i] = 0;
    } else if (ground < lake_level_m(place) && into_lake > 0) {
      wet.surface[i] = lake_level_m(place);
    } else if (rivers[i] == 0) {
      wet.surface[i] = ground;
    }
    wet.mask[i] = wet.surface[i] > ground ? 255 : 0;
  });
  return wet;
}

}  // namespace terrane
