#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// How far below today's level the sea stood while the valleys were cut, in metres: far along
/// rugged and sinking coasts, less along others, and hardly at all near `lakes`.
Array2D<float> lowstand_depth(const Ground& ground, const Array2D<float>& uplift,
                              const Array2D<float>& lakes, const ReliefModel& model);

/// Lets the sea rise into the valleys, which makes bays of them and islets of the hills between.
/// Inlets too narrow to stay open silt up.
void raise_sea(Landscape& land, const Array2D<float>& lowstand, const ReliefModel& model);

/// Puts the coast back where `given_land` has it: waves cut cliffs, and silt fills drowned valleys.
/// A smoothly drawn line is frayed by a few cells, and a ragged one kept.
void restore_coast(Terrain& terrain, const Array2D<float>& given_land, const ReliefModel& model);

/// Adds canyons to the slope and low hills to the deep floor.
void roughen_sea_floor(Terrain& terrain, const ReliefModel& model);

}  // namespace terrane
