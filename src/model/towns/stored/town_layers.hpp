#pragma once

#include <functional>

#include "base/progress.hpp"
#include "base/random.hpp"
#include "model/names/language.hpp"
#include "model/towns/stored/bequest.hpp"

namespace terrane::towns {

/// If a town has no room for one house, `streets` is refused, and `streets_if_possible` makes none.
enum class Detail { urban_areas, streets, streets_if_possible };

/// The language at a place in the CRS.
using Languages = std::function<const Language&(Point)>;

/// Adds `urban_areas`, `streets`, `parcels`, `buildings`, `landuse` and `pois` to a world that has
/// all else; with `Detail::urban_areas`, all but the first are empty. It reads only the world's
/// layers, `dem` and `biome`, and changes only its roads, which it splits where streets join them.
void add_town_layers(World& world, Detail detail, const Languages& language_at,
                     const Bequest& bequest, Random random, Progress& progress);

}  // namespace terrane::towns
