#pragma once

#include "core/field.hpp"
#include "core/random.hpp"

namespace terrane {

/// Whether the voids that reach the field's edge are mostly bordered by low ground, in heights
/// that show no sea of their own: so a DEM of land alone marks its sea.
bool outer_voids_look_like_sea(const Field<float>& heights);

/// Sets the voids that reach the field's edge to 0.
void flood_outer_voids(Field<float>& heights);

/// Fills each void from its rim, with ground as rough at every scale as that around it.
/// Some cell must be known.
void fill_voids(Field<float>& heights, Wrap wrap, Random random);

int count_voids(const Field<float>& heights);

}  // namespace terrane
