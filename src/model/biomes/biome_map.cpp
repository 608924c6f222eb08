#include "model/biomes/biome_map.hpp"

#include "geo/noise/noise_array.hpp"
#include "model/biomes/shore_rules.hpp"
#include "model/biomes/sieve.hpp"
#include "model/climate/row_reader.hpp"

namespace terrane {
namespace {

constexpr int site_cells = 384;
constexpr int cells_per_smallest_patch = 120'000;

constexpr float sea_ice_c = -10;
constexpr float frozen_lake_summer_c = 4;
constexpr float cliff_steepness = 0.42F;

// Water gathers in valleys and along rivers, so that woods follow them into dry country.
constexpr float valley_depth_m = 250;  // That would double the rain, without the limit below.
constexpr float most_valley_rain = 0.15F;
constexpr float waterside_rain = 0.15F;

// Soil, aspect and fire shift each limit from place to place by about this much.
constexpr float patchy_rain = 0.33F;
constexpr float patchy_summer_c = 1.2F;

/// The local terrain, on a grid that is the same at every size but a thumbnail's.
struct Sites {
  Array2D<float> patchiness;  ///< Noise.
  Array2D<float> height_m;
  /// The slope, as it would be measured over 500 m, so that one limit suits maps of any scale.
  Array2D<float> steepness;
  Array2D<float> waterside;  ///< Near 1 beside large rivers and lakes.
};

Array2D<float> waterside_of(const Terrain& terrain, const Hydrology& hydrology,
                            const Ground& coarse) {
  const Ground& ground = terrain.ground;
  // A large river carries half a metre a year from this share of the map.
  constexpr double basin_share = 0.0015;
  constexpr double runoff_m_per_s = 0.5 / 31'557'600;
  const double map_m2 = ground.extent_m().x * ground.extent_m().y;
  const double large_m3s =
      map_m2 * runoff_m_per_s * basin_share * (ground.wrap() == Wrap::around ? 0.3 : 1);
  const auto water =
      make_array<float>(coarse.width(), coarse.height(), [&](int column, int row, int) {
        const int left = column * ground.width() / coarse.width();
        const int top = row * ground.height() / coarse.height();
        const int right = std::max(left + 1, (column + 1) * ground.width() / coarse.width());
        const int bottom = std::max(top + 1, (row + 1) * ground.height() / coarse.height());
        for (int y = top; y < bottom; ++y) {
          for (int x = left; x < right; ++x) {
            if (hydrology.flux.at(x, y) > large_m3s || terrain.surface.at(x, y) == Surface::lake)
              return 3;
          }
        }
        return 0;
      });
  return blurred(water, 1.5, ground.wrap());
}

Sites survey_sites(const Terrain& terrain, const Hydrology& hydrology, Random random) {
  const Ground coarse = terrain.ground.with_long_side(
      std::min(site_cells, std::max(terrain.height.width, terrain.height.height)));
  const Wrap wrap = coarse.wrap();
  Sites sites;
  sites.height_m = resampled(terrain.height, coarse.width(), coarse.height(), wrap);
  for (float& height : sites.height_m.cells) height = std::max(height, 0.0F);
  sites.patchiness = noise_array(coarse, random, {wrap == Wrap::around ? 36.0 : 22.0, 4, 0.7});
  const double cell_m = coarse.extent_m().y / coarse.height();
  const double to_standard = std::pow(cell_m / 500, 0.7);
  const auto steepness = make_array<
      float>(coarse.width(), coarse.height(), [&](int column, int row, int) {
    const CellShape shape = coarse.shape({column + 0.5, row + 0.5});
    const auto rise = [&](int across, int down) {
      return sites.height_m.near(column + across, row + down, wrap) -
             sites.height_m.near(column - across, row - down, wrap);
    };
    return to_standard * length(Point{rise(1, 0) / shape.width_m, rise(0, 1) / shape.height_m}) / 2;
  });
  sites.steepness = blurred(steepness, 0.7, wrap);
  sites.waterside = waterside_of(terrain, hydrology, coarse);
  return sites;
}

/// Sites, read at one cell.
struct Site : Lowland {
  float above_surroundings_m = 0;
};

Biome physical_biome(LocalClimate climate, const Site& site) {
  const float hollow =
      std::clamp(-site.above_surroundings_m / valley_depth_m, -most_valley_rain, most_valley_rain);
  const float watered =
      1 + patchy_rain * site.patchiness + hollow + waterside_rain * site.waterside;
  climate.rain_mm *= watered;
  climate.summer_rain_mm *= watered;
  climate.summer_c += patchy_summer_c * site.patchiness;
  climate.winter_c += patchy_summer_c * site.patchiness;
  const Biome biome = climate_biome(climate);
  if (biome == Biome::tundra && site.steepness > cliff_steepness) return Biome::bare;
  return holds_marsh(site, climate, biome) ? Biome::marsh : biome;
}

Biome sea_biome(float height_m, float temperature_c) {
  constexpr double shallows_chill_c = 3;
  if (temperature_c - shallows_chill_c * smoothstep(-3000, 0, height_m) < sea_ice_c)
    return Biome::sea_ice;
  return height_m > -shelf_depth_m ? Biome::shallow_sea : Biome::ocean;
}

bool near_sea(const Terrain& terrain, int column, int row, int reach) {
  const int slant = std::max(1, reach * 3 / 4);
  for (int down = -1; down <= 1; ++down) {
    for (int across = -1; across <= 1; ++across) {
      const int steps = across != 0 && down != 0 ? slant : reach;
      for (const int step : {steps, (steps + 1) / 2}) {
        const Surface there =
            terrain.surface.near(column + across * step, row + down * step, terrain.ground.wrap());
        if (there == Surface::sea) return true;
      }
    }
  }
  return false;
}

/// In cells; 0 where a cell is far wider than any beach.
int beach_reach(const Ground& ground, double width_m) {
  const double cell_m = ground.extent_m().y / ground.height();
  return cell_m > 3 * width_m
             ? 0
             : static_cast<int>(std::ceil(std::min(width_m / cell_m, ground.height() / 100.0)));
}

Biome physical_lake(const Lake& lake, const Climate& climate) {
  const LocalClimate here = climate_at(climate, lake.cells.front());
  if (here.summer_c < frozen_lake_summer_c) return Biome::ice;
  return lake.endorheic ? Biome::salt_lake : Biome::lake;
}

/// Patel's table expects heights spread as he spreads them, and erosion leaves far more lowland.
class HeightRanks {
 public:
  explicit HeightRanks(const Array2D<float>& height_m) {
    constexpr int stride = 17;
    for (int cell = 0; cell < height_m.size(); cell += stride) {
      if (height_m[cell] > 0) sorted_m_.push_back(height_m[cell]);
    }
    std::ranges::sort(sorted_m_);
  }

  double patel_height(float height_m) const {
    const auto below = std::ranges::lower_bound(sorted_m_, height_m) - sorted_m_.begin();
    const double rank = static_cast<double>(below) / static_cast<double>(sorted_m_.size() + 1);
    return std::sqrt(1.1) - std::sqrt(1.1 * (1 - rank));
  }

 private:
  std::vector<float> sorted_m_;
};

}  // namespace

Array2D<std::uint8_t> map_biomes(const Terrain& terrain, const Climate& climate,
                                 const Hydrology& hydrology, const Array2D<float>& moisture,
                                 Random random) {
  const Ground& ground = terrain.ground;
  const bool by_table = !moisture.empty();

  const Sites sites = survey_sites(terrain, hydrology, random.of("patches"));
  const HeightRanks ranks(sites.height_m);
  const auto ragged_ice_c = static_cast<float>(3 * std::min(ground.long_side_m() / 1e7, 1.0));
  const RowReader reader(sites.height_m, ground.width(), ground.height(), ground.wrap());
  const RowReader moisture_reader(moisture, ground.width(), ground.height(), ground.wrap());
  // In Patel's maps every shore is a beach, and wide enough to see.
  const int reach = beach_reach(ground, by_table ? ground.extent_m().y / 300 : beach_width_m);

  Array2D<std::uint8_t> codes(ground.width(), ground.height());
  parallel_for(ground.height(), [&](int row) {
    const std::vector<float> patchiness = reader.read(sites.patchiness, row);
    const std::vector<float> surroundings = reader.read(sites.height_m, row);
    const std::vector<float> steepness = reader.read(sites.steepness, row);
    const std::vector<float> waterside = reader.read(sites.waterside, row);
    const auto damp = by_table ? moisture_reader.read(moisture, row) : std::vector<float>();
    const auto biome_at = [&](int column, int cell) {
      const float height = terrain.height[cell];
      const LocalClimate here = climate_at(climate, cell);
      if (!terrain.is_land(cell))
        return sea_biome(height, here.annual_c + ragged_ice_c * patchiness[column]);
      const Site site{{height, steepness[column], waterside[column], patchiness[column]},
                      height - surroundings[column]};
      const bool gentle =
          by_table ? ranks.patel_height(height) < 0.3 : holds_beach(site, here.summer_c);
      if (gentle && reach > 0 && near_sea(terrain, column, row, reach)) return Biome::beach;
      return by_table
                 ? polygon_biome(ranks.patel_height(height), damp[column] + 0.06 * site.patchiness)
                 : physical_biome(here, site);
    };
    for (int column = 0; column < ground.width(); ++column) {
      codes.at(column, row) =
          static_cast<std::uint8_t>(biome_at(column, row * ground.width() + column));
    }
  });

  sieve_patches(codes, terrain, std::max(4, ground.size() / cells_per_smallest_patch));
  for (const Lake& lake : hydrology.lakes) {
    const Biome biome =
        by_table ? polygon_lake_biome(ranks.patel_height(terrain.height[lake.cells.front()]))
                 : physical_lake(lake, climate);
    for (const int cell : lake.cells) codes[cell] = static_cast<std::uint8_t>(biome);
  }
  return codes;
}

}  // namespace terrane
