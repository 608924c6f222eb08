#pragma once

#include "model/relief/landscape.hpp"
#include "model/water/drainage.hpp"

namespace terrane {

/// What ties a piece of land to a larger one.
struct BoundaryConditions {
  /// Cells that keep their heights, and take all the water that reaches them.
  std::vector<int> held;
  /// Cells, each with an area in m2 that drains to it from beyond the piece.
  std::vector<std::pair<int, float>> inflows;
};

/// Rounds of river erosion and hillslope creep.
///
/// Each round routes the flow and moves every dry cell toward the steady slope of the stream power
/// law (Flint 1974), by the implicit step of Braun and Willett (2013). Hillslopes then diffuse:
///
///     S = k U ((A + L^2) / 1 km2)^-theta,      1 / S' = 1 / S + 1 / Smax
///     z <- (z + w (zr + S' d)) / (1 + w),      w = E p (A / a)^m e(U) max(s, g)
///     z <- z + c (1 - s) sum(zn - z),          s = A^2 / (A^2 + L^4)
///
///     z, zr, zn  height of the cell, its receiver (0 if sea) and its four neighbours, m
///     d          distance to the receiver, m
///     A, a       drainage area and mean cell area, m2
///     U, e(U)    uplift, about 0 to 1, and the erodibility that follows from it, up to 1
///     E, s       `--erosion`, and how far the cell is a stream, from 0 to 1
///     k, L, Smax, c, g   the `SlopeForm`: gradient, hillslope length in m, steepest slope, creep
///                and gullying
///
/// A cell takes for A no less than `exp(-d / F)` of its receiver's, with F the form's footslope in
/// m, so valleys widen downstream. A stream that is gentler than S' is raised only to a third of
/// it. Theta is `stream_concavity`, and erosion.cpp gives p and m. Streams need an area of L^2, so
/// valleys are spaced by L on any grid, and cells much smaller than L only smooth the hillsides and
/// sharpen the streams' beds. Large rivers move far and ridges little, so the heights of coarser
/// levels survive. A round is no span of time, and no sediment is kept. Seas and lakes keep their
/// outlines. Returns the streams of the last round.
Streams erode(Landscape& land, const ReliefModel& model, int rounds, Random random,
              const BoundaryConditions& boundaries = {});

/// As much erosion as a level needs that has just been made twice as fine.
Streams erode_level(Landscape& land, ReliefModel model, Random random,
                    const BoundaryConditions& boundaries = {});

/// Slopes whose lengths follow the map's width, for ground where no true hillslope shows: a planet,
/// or the sea's floor. An uplift of 1 builds about `height_scale_m`.
SlopeForm map_scale_form(const Ground& ground, double height_scale_m);

}  // namespace terrane
