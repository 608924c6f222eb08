#include "schema/biomes.hpp"

#include <array>

namespace terrane {
namespace {

constexpr Category row(Biome biome, std::string_view name, Colour colour) {
  return {static_cast<std::uint8_t>(biome), name, colour};
}

constexpr std::array biome_table{
    row(Biome::ocean, "ocean", palette::deep_sea),
    row(Biome::shallow_sea, "shallow sea", palette::shallow_sea),
    row(Biome::sea_ice, "sea ice", rgb(0xdfebf2)),
    row(Biome::lake, "lake", palette::lake),
    row(Biome::salt_lake, "salt lake", rgb(0xbcdcd8)),
    row(Biome::ice, "ice", rgb(0xe6f2f8)),
    row(Biome::marsh, "marsh", rgb(0x9cc2a6)),
    row(Biome::beach, "beach", rgb(0xeee2b8)),
    row(Biome::snow, "snow", rgb(0xf9fafb)),
    row(Biome::tundra, "tundra", rgb(0xcdcdb2)),
    row(Biome::bare, "bare", rgb(0xd2cbc0)),
    row(Biome::scorched, "scorched", rgb(0xb3a99e)),
    row(Biome::taiga, "taiga", rgb(0x94b99a)),
    row(Biome::shrubland, "shrubland", rgb(0xcbca98)),
    row(Biome::temperate_desert, "temperate desert", rgb(0xe0d5ad)),
    row(Biome::grassland, "grassland", rgb(0xcfdba0)),
    row(Biome::temperate_deciduous_forest, "temperate deciduous forest", rgb(0xb0cf98)),
    row(Biome::temperate_rain_forest, "temperate rain forest", rgb(0x98c492)),
    row(Biome::subtropical_desert, "subtropical desert", rgb(0xefdcae)),
    row(Biome::tropical_seasonal_forest, "tropical seasonal forest", rgb(0xabcc86)),
    row(Biome::tropical_rain_forest, "tropical rain forest", rgb(0x80b984)),
    row(Biome::savanna, "savanna", rgb(0xd9d692)),
};

}  // namespace

std::span<const Category> biome_classes() { return biome_table; }

const Category& biome_class(Biome biome) { return biome_table.at(static_cast<int>(biome) - 1); }

}  // namespace terrane
