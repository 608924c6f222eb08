#pragma once

#include "output/draw/cover.hpp"

namespace terrane {

/// The colours of a shaded map, pixel by pixel, lit from the upper left. `slope` is the rise over
/// the run to the right (x) and upward (y), times `shading_exaggeration`.
Colour land_colour(Cover cover, float height_m, Point slope);
Colour sea_colour(Cover cover, float depth_m, Point slope);

/// Slopes flatten as they are measured over longer steps. This factor makes up for it, given the
/// ground size of a pixel or of a height cell, whichever is larger.
double shading_exaggeration(double step_m);

}  // namespace terrane
