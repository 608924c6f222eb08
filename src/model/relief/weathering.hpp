#pragma once

#include "model/geology/geology.hpp"
#include "model/relief/landscape.hpp"

namespace terrane {

/// The old surface into which a land's valleys are cut: its heights, evened out.
Array2D<float> old_surface(const Terrain& plan);

/// Planes the ground that rises above `old_surface_m`, where the geology has kept that surface.
/// Then it brings out the beds as cliffs and benches, lays the drumlins, and returns the rock at
/// the surface as codes of `Rock`. It is done once, on the finest grid, so that every cliff is as
/// sharp as that allows. The result is not drained.
Array2D<std::uint8_t> expose_rock(Landscape& land, const Geology& geology,
                                  const Array2D<float>& old_surface_m, const ReliefModel& model);

}  // namespace terrane
