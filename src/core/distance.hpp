#pragma once

#include <cstdint>

#include "core/field.hpp"

namespace terrane {

/// The straight distance, in cells, from each cell to the nearest marked one; the grid's width
/// plus its height where none is marked.
Field<float> distance_to(const Field<std::uint8_t>& marked, Wrap wrap);

/// The distance to the outline of the marked cells: positive inside, negative outside.
Field<float> signed_distance(const Field<std::uint8_t>& marked, Wrap wrap);

}  // namespace terrane
