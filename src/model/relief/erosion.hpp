#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Rounds of river erosion and hillslope creep.
///
/// Each round routes the flow and moves every dry cell toward the steady slope of the stream power
/// law (Flint 1974), by the implicit step of Braun and Willett (2013). Hillslopes then diffuse:
///
///     S = k U (H / L) (A / L^2 + A0)^-theta,   1 / S' = 1 / S + 1 / Smax
///     z <- (z + w (zr + S' d)) / (1 + w),      w = E p (A / a)^m e(U)
///     z <- z + c sum(zn - z)
///
///     z, zr, zn  height of the cell, its receiver (0 if sea) and its four neighbours, m
///     d          distance to the receiver, m
///     A, a       drainage area and mean cell area, m2
///     U, e(U)    uplift, about 0 to 1, and the erodibility that follows from it, up to 1
///     H, L, E    `height_scale_m`, `unit_length_m` and `--erosion`
///     c          creep, 0.03 to 0.16 by rock, and 0 in channels
///
/// erosion.cpp gives k, A0, theta, Smax, p and m. Large rivers move far and ridges little, so the
/// heights of coarser levels survive. A round is no span of time, lengths scale with the map, and
/// no sediment is kept. Seas and lakes keep their outlines.
void erode(Landscape& land, const ReliefModel& model, int rounds, Random random);

}  // namespace terrane
