#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// The next grid on the way from a landscape's to `goal`: twice as fine, or `goal` if that is near.
Ground next_level(const Landscape& land, const Ground& goal);

/// The same land on another grid over the extent. Where that is finer, it is drawn through a small
/// warp and roughened, which gives erosion new valleys to find and the shores new coves. Ground
/// whose `forms` have hillslopes much longer than a cell stays smooth.
Landscape regrid(Landscape land, const Ground& ground, Random random,
                 const Array2D<SlopeForm>& forms = {});

}  // namespace terrane
