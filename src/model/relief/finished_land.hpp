#pragma once

#include "model/relief/relief.hpp"

namespace terrane {

/// About how much the land rises across a cell, as a local mean.
Array2D<float> typical_rise(const Terrain& terrain);

/// The form of detail that is added to given land: soil-covered hillsides where that is gentle, and
/// gullied rock where it is steep.
SlopeForm natural_form(double gradient);

/// Carries land that is finished already to the plan and to the world's grid, keeping its heights.
///
/// `given` spans the ground's extent, has tidy shores and is drained; a lake of it that has no way
/// out stays closed. It gains eroded detail on a finer grid, and on its own if `model.erosion` is
/// above 0. Otherwise, on its own grid, it comes back unchanged.
Relief finish_given_land(const Terrain& given, const Ground& plan, const Ground& ground,
                         const ReliefModel& model, Progress& progress);

}  // namespace terrane
