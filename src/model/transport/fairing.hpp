#pragma once

#include <array>
#include <optional>

#include "model/transport/way_network.hpp"
#include "model/transport/worksite.hpp"

namespace terrane {

/// For each end of a road, the unit vector along which it should leave, if it runs on as another.
using EndTangents = std::array<std::optional<Point>, 2>;

/// At each junction, the two most important roads that are about in line run through as one curve.
std::vector<EndTangents> through_tangents(const Ground& ground, const WayNetwork& roads);

/// A road's line as straights and curves in place of the grid's steps; for a ferry, as long arcs.
/// It crosses nothing new. The road itself must not be among the obstacles.
Path faired(const Worksite& site, const Way& road, const EndTangents& tangents);

}  // namespace terrane
