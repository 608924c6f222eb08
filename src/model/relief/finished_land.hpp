#pragma once

#include "model/relief/relief.hpp"

namespace terrane {

/// Carries land that is finished already to the plan and to the world's grid, keeping its heights.
///
/// `given` spans the ground's extent, has tidy shores and is drained; a lake of it that has no way
/// out stays closed. It gains eroded detail on a finer grid, and on its own if `model.erosion` is
/// above 0. Otherwise, on its own grid, it comes back unchanged.
Relief finish_given_land(const Terrain& given, const Ground& plan, const Ground& ground,
                         const ReliefModel& model, Progress& progress);

}  // namespace terrane
