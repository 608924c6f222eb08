#pragma once

#include "model/relief/valley_floors.hpp"

namespace terrane {

/// Cuts each stream's bed into its valley's `sediment`. A stream of low gradient swings from side
/// to side, with a wavelength of `150 (A / 1 km2)^0.42` m, and planes a flood plain as it goes;
/// what it leaves of the fill is a terrace, and where it meets the valley's side it cuts a bluff.
/// The bends are drawn, not grown, so there are no oxbows. Those under nine cells long are left
/// out.
void cut_channels(Terrain& terrain, const Streams& streams, const Array2D<float>& sediment,
                  Random random);

}  // namespace terrane
