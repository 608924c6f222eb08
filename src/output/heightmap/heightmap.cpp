#include "output/heightmap/heightmap.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "base/json.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "formats/files/staged.hpp"
#include "formats/image/png.hpp"
#include "geo/crs/ground.hpp"
#include "geo/raster/resampling.hpp"
#include "output/heightmap/beds.hpp"
#include "schema/biomes.hpp"

namespace terrane {
namespace {

constexpr double highest_value = 65535;

struct TileLayout {
  int tiles = 1;  ///< Along each side.
  int width = 0;  ///< Of one tile, in samples.
  int height = 0;

  /// The first sample of all lies on the centre of the first cell, and the last on that of the
  /// last.
  SampleRun run(int cells, int samples, int tile) const {
    return {0.5, (cells - 1.0) / (tiles * (samples - 1)), tile * (samples - 1), samples};
  }
  SampleRun columns(const Grid& grid, int tile) const {
    return run(grid.width, width, tile % tiles);
  }
  SampleRun rows(const Grid& grid, int tile) const {
    return run(grid.height, height, tile / tiles);
  }
};

TileLayout lay_tiles(const Grid& grid, const HeightmapRequest& request) {
  if (request.size.size() == 2) return {request.tiles, request.size[0], request.size[1]};
  const auto samples = [&](int cells) {
    if (request.size.empty()) return (cells + request.tiles - 2) / request.tiles + 1;
    const double share = (cells - 1.0) / (std::max(grid.width, grid.height) - 1);
    return std::max(static_cast<int>(std::lround((request.size[0] - 1) * share)), 1) + 1;
  };
  return {request.tiles, samples(grid.width), samples(grid.height)};
}

Array2D<float> checked_heights(const World& world) {
  const Raster& dem = world.raster("dem");
  Array2D<float> heights = make_array<float>(world.grid.width, world.grid.height,
                                             [&](int, int, int cell) { return dem.value(cell); });
  constexpr float beyond_any_relief_m = 1e5;
  const auto is_void = [&](float height) {
    return !(std::abs(height) < beyond_any_relief_m) || height == dem.nodata;
  };
  if (const auto voids = std::ranges::count_if(heights.cells, is_void); voids > 0) {
    throw Error(fmt::format(
        "dem.tif has no height in {} of its cells, and a heightmap cannot have holes; fill them "
        "with gdal_fillnodata.py",
        voids));
  }
  return heights;
}

HeightRange range_of(const Array2D<float>& heights, const std::optional<Beds>& beds) {
  const auto [lowest, highest] = std::ranges::minmax(heights.cells);
  return {beds ? beds->lowest_m() : lowest, lowest < highest ? highest : lowest + 1};
}

/// The biomes that the world has, in order of code.
std::vector<Category> biomes_in(const World& world) {
  const auto& codes = std::get<std::vector<std::uint8_t>>(world.raster("biome").cells);
  std::array<bool, 256> present{};
  for (const std::uint8_t code : codes) present[code] = true;
  std::vector<Category> biomes;
  for (const Category& biome : biome_classes()) {
    if (std::exchange(present[biome.code], false)) biomes.push_back(biome);
  }
  if (auto* unknown = std::ranges::find(present, true); unknown != present.end()) {
    throw Error(fmt::format(
        "biome.tif holds the code {}, which is no biome's; mend it, or leave out --weights",
        unknown - present.begin()));
  }
  return biomes;
}

/// The names of one image's tiles, row after row.
std::vector<std::string> tile_names(const std::string& stem, const std::string& extension,
                                    int tiles) {
  if (tiles == 1) return {stem + extension};
  std::vector<std::string> names;
  for (int tile = 0; tile < tiles * tiles; ++tile) {
    names.push_back(fmt::format("{}_x{}_y{}{}", stem, tile % tiles, tile / tiles, extension));
  }
  return names;
}

std::string encode_heights(const Array2D<float>& heights, HeightRange range, HeightFormat format) {
  const double values_a_metre = highest_value / (range.high_m - range.low_m);
  const auto values =
      make_array<std::uint16_t>(heights.width, heights.height, [&](int, int, int i) {
        return floor_to_int(
            std::clamp((heights[i] - range.low_m) * values_a_metre, 0.0, highest_value) + 0.5);
      });
  if (format == HeightFormat::png) return encode_png(values.width, values.height, values.cells);
  std::string little_endian(2 * values.cells.size(), '\0');
  for (std::size_t i = 0; i < values.cells.size(); ++i) {
    little_endian[2 * i] = static_cast<char>(values.cells[i] & 0xff);
    little_endian[2 * i + 1] = static_cast<char>(values.cells[i] >> 8);
  }
  return little_endian;
}

/// The sea is told from other water by its value, so a river within half a step of it takes the
/// next nearest.
void part_rivers_from_sea(WetSamples& wet, HeightRange range) {
  const double step_m = (range.high_m - range.low_m) / highest_value;
  const double sea_m = range.low_m + step_m * std::round(-range.low_m / step_m);
  for (int i = 0; i < wet.surface.size(); ++i) {
    float& level = wet.surface[i];
    if (level != 0 && std::abs(level - sea_m) <= step_m / 2 && wet.ground[i] < sea_m - step_m / 2)
      level = static_cast<float>(sea_m + std::copysign(step_m, level - sea_m));
  }
}

Array2D<float> sample_window(const Array2D<float>& array, SampleRun columns, SampleRun rows,
                             Kernel kernel) {
  return convolved(array.cells, array.width, Wrap::none, taps_along(columns, kernel),
                   taps_along(rows, kernel));
}

/// A biome's share of each sample, out of 255. It is the step between two rounded running totals,
/// so that the shares of all biomes sum to exactly 255.
class BiomeWeights {
 public:
  BiomeWeights(const World& world, int code)
      : before_(indicator(world, code - 1)), through_(indicator(world, code)) {}

  std::string encode(SampleRun columns, SampleRun rows) const {
    const Array2D<float> before = sample_window(before_, columns, rows, Kernel::b_spline);
    const Array2D<float> through = sample_window(through_, columns, rows, Kernel::b_spline);
    const auto weights =
        make_array<std::uint8_t>(before.width, before.height, [&](int, int, int i) {
          return floor_to_int(through[i] + 0.5) - floor_to_int(before[i] + 0.5);
        });
    return encode_png(weights.width, weights.height, 1, weights.cells);
  }

 private:
  static Array2D<float> indicator(const World& world, int last_code) {
    const auto& codes = std::get<std::vector<std::uint8_t>>(world.raster("biome").cells);
    return make_array<float>(world.grid.width, world.grid.height, [&](int, int, int cell) {
      return codes[cell] <= last_code ? 255 : 0;
    });
  }

  Array2D<float> before_;
  Array2D<float> through_;
};

/// The most that Unity takes for a terrain's width or length, and for its height.
constexpr double widest_unity_terrain = 100'000;
constexpr double highest_unity_terrain = 10'000;

/// A terrain that is too large for Unity is shrunk alike in all three directions.
Json unity_facts(Point tile_m, HeightRange range) {
  const double height_m = range.high_m - range.low_m;
  const double unit_m = std::ceil(std::max(std::max(tile_m.x, tile_m.y) / widest_unity_terrain,
                                           height_m / highest_unity_terrain));
  return {{"metres_per_unit", unit_m},
          {"terrain_size", {tile_m.x / unit_m, height_m / unit_m, tile_m.y / unit_m}},
          {"position_y", range.low_m / unit_m}};
}

/// Empty if the terrain fits Unity at its true size.
std::string unity_advice(const Json& facts) {
  const double unit_m = facts["unity"]["metres_per_unit"];
  if (unit_m == 1) return {};
  const std::vector<double> size = facts["unity"]["terrain_size"];
  const double tiles = std::ceil(std::max(size[0], size[2]) * unit_m *
                                 facts["tiles"].get<double>() / widest_unity_terrain);
  std::vector<std::string> remedies;
  if (tiles > facts["tiles"].get<double>() && tiles <= most_tiles_across)
    remedies.push_back(fmt::format("--tiles {}", tiles));
  if (size[1] * unit_m > highest_unity_terrain)
    remedies.emplace_back("a --height-range of 10,000 m at most");
  return fmt::format(
      "this is larger than a Unity terrain can be, so its size for Unity is at 1:{}{}", unit_m,
      tiles > most_tiles_across ? "" : "; for the true size, use " + join(remedies, " and "));
}

Json scale_facts(const Grid& grid, const TileLayout& layout, HeightRange range) {
  const Point extent_m = Ground(grid).extent_m();
  // The outer samples lie on the centres of the outer cells.
  const Point tile_m = Point{extent_m.x * (grid.width - 1) / grid.width,
                             extent_m.y * (grid.height - 1) / grid.height} *
                       (1.0 / layout.tiles);
  const Point spacing_m{tile_m.x / (layout.width - 1), tile_m.y / (layout.height - 1)};
  const double step_m = (range.high_m - range.low_m) / highest_value;
  // Unreal works in centimetres, and puts a value at (value - 32768) / 128 times its Z scale.
  constexpr double cm = 100;
  const Point step{layout.columns(grid, 0).spacing * grid.cell_width,
                   layout.rows(grid, 0).spacing * grid.cell_height};
  return {{"width", layout.width},
          {"height", layout.height},
          {"tiles", layout.tiles},
          {"spacing_m", {spacing_m.x, spacing_m.y}},
          {"height_range_m", {range.low_m, range.high_m}},
          {"height_step_m", step_m},
          {"sea_level_value", -range.low_m / step_m},
          {"unreal",
           {{"scale", {spacing_m.x * cm, spacing_m.y * cm, step_m * 128 * cm}},
            {"location_z", (range.low_m + 32768 * step_m) * cm}}},
          {"unity", unity_facts(tile_m, range)},
          {"crs", grid.crs},
          {"geotransform",
           {grid.left + (grid.cell_width - step.x) / 2, step.x, 0,
            grid.top - (grid.cell_height - step.y) / 2, 0, -step.y}}};
}

/// Refuses, before any work, to replace what it may not or to write more than there is room for.
void check_targets(const std::vector<std::filesystem::path>& files, IfExists if_exists,
                   double least_bytes, const std::filesystem::path& workspace) {
  for (const std::filesystem::path& file : files) {
    if (std::filesystem::is_directory(file)) {
      throw UsageError(in_quotes(file.string()) + " is a folder; choose another name");
    }
    if (if_exists == IfExists::refuse && std::filesystem::exists(file)) {
      throw UsageError(in_quotes(file.string()) +
                       " already exists; add --overwrite to replace it, or choose another name");
    }
  }
  const auto room = static_cast<double>(std::filesystem::space(workspace).available);
  if (least_bytes > room) {
    throw UsageError(fmt::format(
        "the heightmap needs up to {}, but the disk has {} free; lower --size or --tiles",
        bytes_text(least_bytes), bytes_text(room)));
  }
}

}  // namespace

std::vector<std::filesystem::path> write_heightmap(const World& world,
                                                   const HeightmapRequest& request,
                                                   const std::filesystem::path& file,
                                                   IfExists if_exists, const Options& options) {
  const Array2D<float> heights = checked_heights(world);
  std::optional<Beds> beds;
  if (request.beds) beds.emplace(world, heights);
  const HeightRange range = request.height_range.value_or(range_of(heights, beds));
  const TileLayout layout = lay_tiles(world.grid, request);
  const std::vector<Category> biomes = request.weights ? biomes_in(world) : std::vector<Category>();

  // The heights, each biome's weights, and then the water's mask and surface.
  const std::string stem = file.stem().string();
  std::vector<std::vector<std::string>> images{tile_names(stem, file.extension(), layout.tiles)};
  Json facts = scale_facts(world.grid, layout, range);
  facts["files"] = images[0];
  for (const Category& biome : biomes) {
    images.push_back(tile_names(stem + "_" + replaced(biome.name, " ", "_"), ".png", layout.tiles));
    facts["weights"][std::string(biome.name)] = images.back();
  }
  if (beds) {
    facts["water_mask"] = images.emplace_back(tile_names(stem + "_water", ".png", layout.tiles));
    facts["water_surface"] =
        images.emplace_back(tile_names(stem + "_water_surface", file.extension(), layout.tiles));
  }
  std::vector<std::filesystem::path> files;
  for (const std::vector<std::string>& names : images) {
    for (const std::string& name : names) files.push_back(file.parent_path() / name);
  }
  files.emplace_back(file.string() + ".json");

  StagedFile staged(files.back(), if_exists);
  const std::filesystem::path workspace = staged.path().parent_path();
  check_targets(files, if_exists, 2 * squared(layout.tiles) * layout.width * layout.height,
                workspace);
  Progress progress(options);
  const auto write_tiles = [&](const char* stage, std::size_t image, const auto& write_tile) {
    progress.begin(stage,
                   (static_cast<double>(image) + 1) / static_cast<double>(biomes.size() + 1));
    parallel_for(layout.tiles * layout.tiles, [&](int tile) {
      write_tile(tile, layout.columns(world.grid, tile), layout.rows(world.grid, tile));
      progress.advance((tile + 1.0) / squared(layout.tiles));
    });
  };
  write_tiles("heights", 0, [&](int tile, SampleRun columns, SampleRun rows) {
    Array2D<float> samples = sample_window(heights, columns, rows, Kernel::catmull_rom);
    if (beds) {
      WetSamples wet = beds->carve(std::move(samples), columns, rows);
      part_rivers_from_sea(wet, range);
      samples = std::move(wet.ground);
      write_file(workspace / images[biomes.size() + 1][tile],
                 encode_png(wet.mask.width, wet.mask.height, 1, wet.mask.cells));
      write_file(workspace / images.back()[tile],
                 encode_heights(wet.surface, range, request.format));
    }
    write_file(workspace / images[0][tile], encode_heights(samples, range, request.format));
  });
  for (std::size_t image = 1; image <= biomes.size(); ++image) {
    const BiomeWeights weights(world, biomes[image - 1].code);
    write_tiles("weights", image, [&](int tile, SampleRun columns, SampleRun rows) {
      write_file(workspace / images[image][tile], weights.encode(columns, rows));
    });
  }
  if (const std::string advice = unity_advice(facts); !advice.empty()) progress.notice(advice);
  write_file(staged.path(), facts.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
  staged.commit();
  return files;
}

}  // namespace terrane
