#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Rounds of river erosion and hillslope creep.
///
/// Each round routes the flow and moves every dry cell toward the steady state of the stream power
/// law, `slope = k uplift area^-0.45` (Flint 1974), by the implicit step of Braun and Willett
/// (2013). Large rivers move far and ridges little, so the heights of coarser levels survive.
/// Seas and lakes keep their outlines.
void erode(Landscape& land, const ReliefModel& model, int rounds, Random random);

}  // namespace terrane
