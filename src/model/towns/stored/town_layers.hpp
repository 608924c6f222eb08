#pragma once

#include <functional>

#include "base/progress.hpp"
#include "base/random.hpp"
#include "model/names/language.hpp"
#include "model/towns/stored/bequest.hpp"

namespace terrane::towns {

enum class Detail { urban_areas, streets };

/// The language at a place in the CRS.
using Languages = std::function<const Language&(Point)>;

/// Adds `urban_areas`, `streets`, `parcels`, `buildings`, `landuse` and `pois` to a world that has
/// all else; without `Detail::streets`, all but the first are empty. It reads only the world's
/// layers, `dem` and `biome`, and changes only its roads, which it splits where streets join them.
void add_town_layers(World& world, Detail detail, const Languages& language_at,
                     const Bequest& bequest, Random random, Progress& progress);

}  // namespace terrane::towns
