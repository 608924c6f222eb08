#pragma once

#include <functional>

#include "geo/geometry/vector.hpp"

namespace terrane {

/// Whether a curve may take the place of a corner.
using CurveTest = std::function<bool(const Path& curve, Point corner)>;

/// Rounds each corner with a parabola that is tangent to both its sides, and is drawn in pieces
/// that turn by about `piece_degrees`. A curve takes up to half of each side, and shrinks until it
/// is accepted; a corner for which none is accepted stays.
Path with_curves(const Path& line, double piece_degrees, const CurveTest& accepts);

}  // namespace terrane
